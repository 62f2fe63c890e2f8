//! The interface's state, and what each command does to it.

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use necklaces::count::Algorithm;
use necklaces::{Example, Notation, Problem};
use ratatui::Frame;
use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::command::{Command, Motion};
use super::keys::{self, Scope};
use super::overlays::{Prompt, examples, help};
use super::parameters::Editor;
use super::screens::{Reply, Screens, Tab};
use super::session::{Question, Session};
use super::theme::Theme;
use super::{frame, saving, screens};
use crate::present::text::counted;

/// What the event loop must do after an input.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Ignored,
    Redraw,
    Repaint,
    Copy(String),
    Suspend,
    Quit,
}

/// What has the keyboard.
pub enum Mode {
    Browsing,
    /// The screens as they were before the edit are kept for Esc.
    Editing {
        editor: Box<Editor>,
        before: Option<Screens>,
    },
    Asking(Prompt),
    /// The list of examples, with this one chosen.
    Picking(u64),
    /// The help, scrolled by this many lines.
    Reading(u64),
}

pub struct App {
    pub screens: Screens,
    pub tab: Tab,
    pub mode: Mode,
    pub session: Session,
    /// A message that stays until the next key.
    pub notice: Option<String>,
    example: Option<Example>,
    theme: Theme,
    /// The terminal's size, and what a click does in each part of the last frame.
    size: Rect,
    clicks: Vec<(Rect, Command)>,
}

impl App {
    pub fn new(
        problem: Problem,
        example: Option<Example>,
        notation: Notation,
        theme: Theme,
    ) -> Self {
        let session = Session::new(algorithm_of(example.as_ref()), notation);
        let (screens, tab, mode) = (Screens::new(problem), Tab::Step, Mode::Browsing);
        Self {
            screens,
            tab,
            mode,
            session,
            notice: None,
            example,
            theme,
            size: Rect::ZERO,
            clicks: Vec::new(),
        }
    }

    /// The number of the paper's example that is on show.
    pub fn example(&self) -> Option<u64> {
        self.example
            .as_ref()
            .filter(|example| example.problem() == self.screens.problem())
            .map(Example::number)
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match self.mode {
            Mode::Browsing => self.tab.scopes(),
            Mode::Editing { .. } => vec![Scope::Editing],
            Mode::Asking(_) => vec![Scope::Asking],
            Mode::Picking(_) => vec![Scope::Picking],
            Mode::Reading(_) => vec![Scope::Reading],
        }
    }

    /// Lets the screens move on in a terminal of this size, and says whether there is
    /// anything new to draw.
    pub fn tick(&mut self, size: Rect) -> bool {
        self.size = size;
        self.session.area = frame::screen_area(size, self.screens.problem());
        self.screens.tick(self.tab, &mut self.session)
    }

    pub fn is_busy(&self) -> bool {
        self.screens.is_busy()
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let size = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut(), self.theme);
        frame::draw(self, &mut canvas, size);
        canvas.finish();
        self.clicks = canvas.clicks;
        if let Some(cursor) = canvas.cursor {
            frame.set_cursor_position(cursor);
        }
    }

    pub fn handle(&mut self, event: &Event) -> Effect {
        let command = match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return Effect::Ignored,
            Event::Key(key) => keys::command(*key, &self.scopes()),
            Event::Mouse(mouse) => match self.mouse_command(mouse) {
                None => return Effect::Ignored,
                command => command,
            },
            Event::Paste(_) => None,
            Event::Resize(..) => return Effect::Redraw,
            Event::FocusGained | Event::FocusLost => return Effect::Ignored,
        };
        self.notice = None;
        match (command, &mut self.mode) {
            (Some(command), _) => return self.command(command),
            (None, Mode::Asking(prompt)) => prompt.input(event),
            (None, Mode::Editing { editor, .. }) => {
                editor.input(event);
                self.follow_editor();
            }
            (None, _) if matches!(event, Event::Paste(_)) => {
                self.notice =
                    Some("Nothing here takes pasted text. Press e to edit the parameters.".into());
            }
            (None, _) => {}
        }
        Effect::Redraw
    }

    fn mouse_command(&self, mouse: &MouseEvent) -> Option<Command> {
        match mouse.kind {
            MouseEventKind::ScrollUp => Some(Command::Move(Motion::Up)),
            MouseEventKind::ScrollDown => Some(Command::Move(Motion::Down)),
            MouseEventKind::ScrollLeft => Some(Command::Move(Motion::Left)),
            MouseEventKind::ScrollRight => Some(Command::Move(Motion::Right)),
            MouseEventKind::Down(MouseButton::Left) => {
                let under =
                    |(area, _): &&(Rect, Command)| area.contains((mouse.column, mouse.row).into());
                self.clicks.iter().rev().find(under).map(|&(_, command)| command)
            }
            _ => None,
        }
    }

    fn command(&mut self, command: Command) -> Effect {
        match (command, &mut self.mode) {
            (Command::Quit, _) => return Effect::Quit,
            (Command::Suspend, _) => return Effect::Suspend,
            (Command::Repaint, _) => return Effect::Repaint,
            (_, Mode::Browsing) => return self.browse(command),
            (Command::Accept | Command::Cancel, Mode::Editing { .. }) => {
                self.end_edit(command == Command::Accept)
            }
            (_, Mode::Editing { editor, .. }) => {
                editor.command(command, self.screens.problem());
                self.follow_editor();
            }
            (Command::Cancel, _) => self.mode = Mode::Browsing,
            (Command::Clear, Mode::Asking(prompt)) => prompt.clear(),
            (Command::Accept, Mode::Asking(prompt)) => {
                let screen = self.screens.open(self.tab, &self.session);
                let reply = match &prompt.question {
                    Question::Overwrite(path, bytes) => {
                        saving::overwrite(path, bytes, prompt.answer())
                    }
                    question => screen.answer(question, prompt.answer(), &mut self.session),
                };
                match reply {
                    Err(problem) => prompt.refuse(problem),
                    Ok(reply) => {
                        self.mode = Mode::Browsing;
                        return self.reply(reply);
                    }
                }
            }
            (Command::Accept, &mut Mode::Picking(number)) | (Command::Example(number), _) => {
                self.open_example(number)
            }
            (Command::Move(motion), Mode::Picking(number)) => {
                *number = examples::moved(*number, motion)
            }
            (Command::Move(motion), Mode::Reading(scroll)) => {
                *scroll = motion.row(*scroll, help::most_scroll(self.tab, self.theme, self.size));
            }
            _ => {}
        }
        Effect::Redraw
    }

    fn browse(&mut self, command: Command) -> Effect {
        match command {
            Command::Show(tab) => self.tab = tab,
            Command::Next => self.tab = self.tab.neighbour(true),
            Command::Previous => self.tab = self.tab.neighbour(false),
            Command::Edit(field) => {
                self.mode = Mode::Editing {
                    editor: Box::new(Editor::new(self.screens.problem(), field)),
                    before: None,
                };
            }
            Command::Examples => self.mode = Mode::Picking(self.example().unwrap_or(1)),
            Command::Help => self.mode = Mode::Reading(0),
            _ => {
                let reply =
                    self.screens.open(self.tab, &self.session).command(command, &mut self.session);
                return self.reply(reply);
            }
        }
        Effect::Redraw
    }

    fn reply(&mut self, reply: Reply) -> Effect {
        match reply {
            Reply::Nothing => {}
            Reply::Say(message) => self.notice = Some(message),
            Reply::Ask(question, answer) => self.mode = Mode::Asking(Prompt::new(question, answer)),
            Reply::AddBlock(word) => {
                let reply =
                    self.screens.open(Tab::Codes, &self.session).add_block(word, &mut self.session);
                return self.reply(reply);
            }
            Reply::Open(problem) => {
                self.change_problem(problem);
                self.tab = Tab::Step;
            }
            Reply::Copy(what, text) if text.len() > screens::CLIPBOARD_LIMIT => {
                self.notice = Some(screens::too_long_to_copy(what));
            }
            Reply::Copy(what, text) => {
                self.notice = Some(format!(
                    "Copied {what}: {}.",
                    counted(text.len(), "character", "characters")
                ));
                return Effect::Copy(text);
            }
        }
        Effect::Redraw
    }

    /// Starts every screen afresh, so that none can show a result for other parameters. Gives back
    /// the old screens, with their work stopped.
    fn change_problem(&mut self, problem: Problem) -> Screens {
        self.screens.stop(&mut self.session);
        std::mem::replace(&mut self.screens, Screens::new(problem))
    }

    fn open_example(&mut self, number: u64) {
        if let Ok(example) = Example::get(number) {
            self.change_problem(example.problem().clone());
            self.session.algorithm = algorithm_of(Some(&example));
            (self.example, self.mode) = (Some(example), Mode::Browsing);
        }
    }

    /// Shows the values in the editor as soon as they are valid.
    fn follow_editor(&mut self) {
        if let Mode::Editing { editor, .. } = &self.mode
            && let Ok(problem) = editor.problem.clone()
            && &problem != self.screens.problem()
        {
            let old = self.change_problem(problem);
            if let Mode::Editing { before, .. } = &mut self.mode {
                before.get_or_insert(old);
            }
        }
    }

    fn end_edit(&mut self, keep: bool) {
        let Mode::Editing { editor, before } = &mut self.mode else { return };
        if keep && editor.problem.is_err() {
            return editor.focus_fault();
        }
        let unchanged = |before: &Screens| before.problem() == self.screens.problem();
        if let Some(before) = before.take().filter(|before| !keep || unchanged(before)) {
            self.screens = before;
        }
        self.mode = Mode::Browsing;
    }
}

/// Example 6 is the paper's direct evaluation.
fn algorithm_of(example: Option<&Example>) -> Algorithm {
    if example.is_some_and(|example| example.number() == 6) {
        Algorithm::Direct
    } else {
        Algorithm::Grouped
    }
}
