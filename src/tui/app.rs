//! The interface's state, and what each command does to it.

use crossterm::event::{Event, KeyCode, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use necklaces::{Category, Problem, Restriction, Word};
use ratatui::layout::Rect;

use super::canvas::Text;
use super::command::{Command, Tab};
use super::keys::Scope;
use super::overlays::{Prompt, Readings, help};
use super::parameters::Editor;
use super::question::Question;
use super::reply::{Reply, Waiting};
use super::screens::Screens;
use super::session::{Naming, Session};
use super::theme::Theme;
use super::wording::worded;
use super::{keys, layout, leaving, restricting, saving, starts};
use crate::common::Opening;
use crate::common::text::{Outcome, Spelling, counted};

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
    /// The screens and the spelling as they were before the edit are kept for Esc.
    Editing {
        editor: Box<Editor>,
        before: Option<Box<Screens>>,
        naming: Naming,
    },
    Asking(Prompt),
    /// The prompt that the work is the answer to comes back if it fails.
    Waiting(Waiting, Option<Prompt>),
    /// The surveys are saving their last codes.
    Leaving,
    /// The list of examples, with this one chosen.
    Picking(u64),
    Choosing(Box<Readings>),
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
    size: Rect,
    /// What a click does in each part of the last frame.
    pub clicks: Vec<(Rect, Command)>,
    /// The text that the screen cut short in the last frame.
    pub cut: Vec<Text>,
}

impl App {
    pub fn new(opening: Opening, theme: Theme) -> Self {
        let mut session = Session::new(theme);
        session.open(&opening);
        Self {
            screens: Screens::new(opening.problem),
            tab: Tab::Step,
            mode: Mode::Browsing,
            session,
            notice: None,
            size: Rect::ZERO,
            clicks: Vec::new(),
            cut: Vec::new(),
        }
    }

    /// The number of the paper's example that is on show.
    pub fn example(&self) -> Option<u64> {
        let shows_own_work = self.tab == Tab::Codes && self.session.shelf.selected().is_some();
        self.session.example(self.screens.problem()).filter(|_| !shows_own_work)
    }

    /// The parameters that are set or, on the Codes screen, those of the entry on show.
    pub fn problem_on_show(&self) -> Problem {
        match self.tab {
            Tab::Codes => self.session.shelf.problem(self.screens.problem()),
            _ => self.screens.problem().clone(),
        }
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match self.mode {
            _ if layout::is_too_small(self.size) => vec![Scope::TooSmall],
            Mode::Browsing => self.tab.scopes(),
            Mode::Editing { .. } => vec![Scope::Editing],
            Mode::Asking(_) => vec![Scope::Asking],
            Mode::Waiting(..) | Mode::Leaving => vec![Scope::Waiting],
            Mode::Picking(_) => vec![Scope::Picking],
            Mode::Choosing(_) => vec![Scope::Choosing],
            Mode::Reading(_) => vec![Scope::Reading],
        }
    }

    /// The keys that would end the typing of a text, and that a paste may hold. There are none while nothing is typed.
    pub fn pasted_keys(&self) -> &'static [KeyCode] {
        match self.mode {
            Mode::Asking(_) => &[KeyCode::Enter, KeyCode::Tab],
            Mode::Editing { .. } => &[KeyCode::Enter],
            _ => &[],
        }
    }

    /// Whether the user has quit, and every survey is saved.
    pub fn has_left(&self) -> bool {
        matches!(self.mode, Mode::Leaving) && !self.session.shelf.is_saving()
    }

    /// A folder that fails to take a survey brings the question back.
    fn check_leaving(&mut self) {
        if self.has_left() {
            self.reply(leaving::ask(&self.session.shelf));
        }
    }

    /// Lets the screens move on in a terminal of this size, and says whether there is
    /// anything new to draw.
    pub fn tick(&mut self, size: Rect) -> bool {
        self.size = size;
        self.session.area = layout::screen_area(size, self.tab, self.screens.problem());
        let has_changed = self.end_wait() | self.session.shelf.tick();
        self.check_leaving();
        has_changed | self.screens.tick(self.tab, &mut self.session)
    }

    pub fn is_busy(&self) -> bool {
        self.screens.is_busy() || self.session.shelf.is_busy() || self.is_waiting()
    }

    pub fn is_waiting(&self) -> bool {
        matches!(self.mode, Mode::Waiting(..))
    }

    /// Takes the result of the work that the user is waiting for, and says whether there was one.
    fn end_wait(&mut self) -> bool {
        let Mode::Waiting(waiting, prompt) = &mut self.mode else { return false };
        let Some(result) = waiting.result() else { return false };
        let prompt = prompt.take();
        let reply = result.map(|finish| finish(&mut self.session));
        self.take_answer(reply, prompt);
        true
    }

    /// Follows the reply to an answer, or brings its prompt back with what is wrong.
    fn take_answer(&mut self, reply: Outcome<Reply>, prompt: Option<Prompt>) -> Effect {
        self.mode = Mode::Browsing;
        match (reply, prompt) {
            (Ok(Reply::Wait(waiting)), prompt) => self.wait(waiting, prompt),
            (Ok(reply), _) => self.reply(reply),
            (Err(failure), Some(mut prompt)) => {
                prompt.refuse(worded(failure));
                self.mode = Mode::Asking(prompt);
                Effect::Redraw
            }
            (Err(failure), None) => self.reply(Reply::Say(worded(failure))),
        }
    }

    fn wait(&mut self, waiting: Waiting, prompt: Option<Prompt>) -> Effect {
        self.mode = Mode::Waiting(waiting, prompt);
        self.end_wait();
        Effect::Redraw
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
            &Event::Resize(width, height) => {
                self.size = Rect::new(0, 0, width, height);
                return Effect::Redraw;
            }
            Event::FocusGained | Event::FocusLost => return Effect::Ignored,
        };
        if command.is_none() && layout::is_too_small(self.size) {
            return Effect::Ignored;
        }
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
        // The wheel stands for the keys that scroll. Where ← and → step, those are [ and ].
        let scopes = self.scopes();
        let key = |code: KeyCode| keys::command(code.into(), &scopes);
        let steps = scopes.contains(&Scope::Stepping);
        match mouse.kind {
            MouseEventKind::ScrollUp => key(KeyCode::Up),
            MouseEventKind::ScrollDown => key(KeyCode::Down),
            MouseEventKind::ScrollLeft => {
                key(if steps { KeyCode::Char('[') } else { KeyCode::Left })
            }
            MouseEventKind::ScrollRight => {
                key(if steps { KeyCode::Char(']') } else { KeyCode::Right })
            }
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
            (Command::Leave, _) => return self.reply(leaving::ask(&self.session.shelf)),
            (Command::Suspend, _) => return Effect::Suspend,
            (Command::Repaint, _) => return Effect::Repaint,
            (_, Mode::Browsing) => return self.browse(command),
            (Command::Accept | Command::Cancel, Mode::Editing { .. }) => {
                self.end_edit(command == Command::Accept)
            }
            (_, Mode::Editing { editor, .. }) => {
                editor.command(command, self.screens.problem());
                self.follow_editor();
                if matches!(command, Command::PickCategory(_)) {
                    self.end_edit(true);
                }
            }
            (Command::Cancel, _) => {
                self.session.shelf.surveys_mut().for_each(|map| map.is_given_up = false);
                self.mode = Mode::Browsing;
            }
            (Command::ClearEntry, Mode::Asking(prompt)) => prompt.clear(),
            (Command::Complete, Mode::Asking(prompt)) => prompt.complete(),
            (Command::Accept, Mode::Asking(prompt)) => {
                let prompt = prompt.clone();
                let problem = self.screens.problem().clone();
                let screen = self.screens.open(self.tab, &self.session);
                let reply = match &prompt.question {
                    Question::Overwrite(path, bytes) => {
                        Ok(saving::overwrite(path, bytes, prompt.answer()))
                    }
                    Question::Leave { .. } => {
                        Ok(leaving::answer(prompt.answer(), &mut self.session.shelf))
                    }
                    question @ (Question::Weight | Question::Content) => {
                        restricting::answer(question, prompt.answer(), &problem, &mut self.session)
                    }
                    question => screen.answer(question, prompt.answer(), &mut self.session),
                };
                return self.take_answer(reply, Some(prompt));
            }
            (Command::Accept, &mut Mode::Picking(number)) | (Command::OpenExample(number), _) => {
                self.open_example(number)
            }
            (Command::ScrollOverlay(motion), Mode::Picking(number)) => {
                *number = motion.row(*number, starts::all().len() as u64 - 1)
            }
            (Command::ScrollOverlay(motion), Mode::Choosing(readings)) => readings.follow(motion),
            (Command::Accept | Command::PickReading(_), Mode::Choosing(readings)) => {
                if let Command::PickReading(index) = command {
                    readings.chosen = index;
                }
                readings.accept(&mut self.session.shelf);
                self.mode = Mode::Browsing;
            }
            (Command::ScrollOverlay(motion), Mode::Reading(scroll)) => {
                *scroll = motion.row(
                    *scroll,
                    help::most_scroll(self.tab, &self.cut, self.session.theme, self.size),
                );
            }
            _ => {}
        }
        Effect::Redraw
    }

    fn browse(&mut self, command: Command) -> Effect {
        match command {
            Command::Show(tab) => self.tab = tab,
            Command::NextTab => self.tab = self.tab.neighbour(true),
            Command::PreviousTab => self.tab = self.tab.neighbour(false),
            Command::Edit(field) => {
                // The counts in the list of categories are those that the screen would show.
                let is_restricted = self.tab.scopes().contains(&Scope::Restricting);
                let restriction = is_restricted.then(|| self.session.restriction.clone());
                let editor =
                    Editor::new(&self.problem_on_show(), restriction.unwrap_or_default(), field);
                self.mode = Mode::Editing {
                    editor: Box::new(editor),
                    before: None,
                    naming: self.session.naming.clone(),
                };
            }
            Command::Examples => self.mode = Mode::Picking(self.example().unwrap_or(1) - 1),
            Command::Ordinary => self.count_ordinary(),
            Command::StopWork
                if self.screens.open(self.tab, &self.session).go_back(&mut self.session) => {}
            Command::Restrict(action) => {
                return self.reply(restricting::act(action, self.screens.problem(), &self.session));
            }
            Command::Help => self.mode = Mode::Reading(0),
            _ => {
                if command == Command::StopWork
                    && self.session.shelf.pause()
                    && self.tab != Tab::Codes
                {
                    self.notice = Some("The search is paused; screen 5 keeps it.".into());
                }
                let reply = self.screens.act(self.tab, command, &mut self.session);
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
            Reply::Offer(readings) => self.mode = Mode::Choosing(readings),
            Reply::Wait(waiting) => return self.wait(waiting, None),
            Reply::Leave => {
                self.session.shelf.pause();
                self.mode = Mode::Leaving;
                if self.has_left() {
                    return Effect::Quit;
                }
            }
            Reply::ShowWord(word) => match self.show_word(&word) {
                Ok(()) => self.tab = Tab::Classes,
                Err(error) => self.notice = Some(worded(error)),
            },
            Reply::Restrict(restriction) => self.restrict(restriction),
            Reply::Open(problem) => {
                self.show(Screens::new(problem));
                self.tab = Tab::Step;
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

    fn restrict(&mut self, restriction: Restriction) {
        let problem = restriction.problem_of_content().ok().flatten();
        if let Some(problem) = problem.filter(|problem| problem != self.screens.problem()) {
            self.show(self.screens.carried_to(problem));
        }
        self.session.restriction = restriction;
        self.screens.follow_restriction(&self.session);
    }

    /// A word from Step is one of all the words, so a restriction that leaves it out is lifted.
    fn show_word(&mut self, word: &Word) -> necklaces::Result<()> {
        self.screens.classes(&self.session).show_word(word).or_else(|_| {
            self.restrict(Restriction::default());
            self.screens.classes(&self.session).show_word(word)
        })
    }

    /// Replaces every screen, so that none can show a result for other parameters. Gives back the
    /// old screens, with their work stopped. Searches and codes stay on the shelf.
    fn show(&mut self, screens: Screens) -> Screens {
        if self.tab == Tab::Codes {
            // The parameter pane must show the new values, and not those of a code.
            self.session.shelf.deselect();
        }
        self.screens.stop(&mut self.session);
        std::mem::replace(&mut self.screens, screens)
    }

    /// An everyday example opens on its rings.
    fn open_example(&mut self, index: u64) {
        let Some(start) = starts::all().into_iter().nth(index as usize) else { return };
        self.session.open_example(&start.opening);
        self.show(Screens::new(start.opening.problem));
        self.mode = Mode::Browsing;
        if start.opening.example.is_none() {
            self.session.shows_gallery = true;
            self.tab = Tab::Classes;
        }
    }

    /// All the ordinary necklaces of the q and n on show.
    fn count_ordinary(&mut self) {
        let shown = self.problem_on_show();
        let Ok(ordinary) = Problem::new(shown.q(), shown.n(), 1, Category::Plain) else { return };
        self.restrict(Restriction::default());
        if ordinary != shown {
            self.show(self.screens.carried_to(ordinary));
        }
        self.notice = Some("These are all the ordinary necklaces. e sets another category.".into());
    }

    /// Shows the values in the editor as soon as they are valid.
    fn follow_editor(&mut self) {
        let Mode::Editing { editor, naming, .. } = &self.mode else { return };
        self.notice = editor.notice();
        if editor.problem.is_ok() {
            self.session.naming = naming.clone();
            if let Some(alphabet) = editor.alphabet.clone() {
                self.session.spell_with(Spelling::Alphabet(alphabet));
            }
        }
        if let Ok(problem) = editor.problem.clone()
            && problem != self.problem_on_show()
        {
            let old = self.show(self.screens.carried_to(problem));
            if let Mode::Editing { before, .. } = &mut self.mode {
                before.get_or_insert(Box::new(old));
            }
        }
    }

    fn end_edit(&mut self, keep: bool) {
        let Mode::Editing { editor, before, naming } = &mut self.mode else { return };
        if keep && editor.problem.is_err() {
            return editor.focus_fault();
        }
        self.notice = editor.notice().filter(|_| keep);
        if !keep {
            self.session.naming = naming.clone();
        }
        let is_new_q = editor.has_typed_q && keep;
        let unchanged = |before: &Screens| before.problem() == self.screens.problem();
        if let Some(before) = before.take().filter(|before| !keep || unchanged(before)) {
            self.screens = *before;
        } else if is_new_q && self.session.is_restricted_by_example() {
            self.restrict(Restriction::default());
        }
        self.mode = Mode::Browsing;
    }
}
