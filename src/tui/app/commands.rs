//! Turning a key or a click into a [`Command`], and carrying the command out.

use crossterm::event::{Event, KeyCode, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use necklaces::{Category, Problem, Restriction};
use ratatui::layout::Rect;

use super::{App, Effect, Mode};
use crate::tui::dialogs::{leaving, restricting};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::keys::{self, Scope};
use crate::tui::layout;
use crate::tui::overlays::help;
use crate::tui::screens::Screens;
use crate::tui::session::starts;

impl App {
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
            (None, Mode::Prompt(prompt)) => prompt.input(event),
            (None, Mode::Editor { editor, .. }) => {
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
            (_, Mode::Screen) => return self.screen_command(command),
            (Command::Accept | Command::Cancel, Mode::Editor { .. }) => {
                self.end_edit(command == Command::Accept)
            }
            (_, Mode::Editor { editor, .. }) => {
                editor.command(command, self.screens.problem());
                self.follow_editor();
                if matches!(command, Command::PickCategory(_)) {
                    self.end_edit(true);
                }
            }
            (Command::Cancel, _) => {
                leaving::cancel(&mut self.session.shelf);
                self.mode = Mode::Screen;
            }
            (Command::ClearEntry, Mode::Prompt(prompt)) => prompt.clear(),
            (Command::Complete, Mode::Prompt(prompt)) => prompt.complete(),
            (Command::Accept, Mode::Prompt(prompt)) => {
                let prompt = prompt.clone();
                return self.submit(prompt);
            }
            (Command::Accept, &mut Mode::Examples(number)) | (Command::OpenExample(number), _) => {
                self.open_example(number)
            }
            (Command::ScrollOverlay(motion), Mode::Examples(number)) => {
                *number = motion.row(*number, starts::all().len() as u64 - 1)
            }
            (Command::ScrollOverlay(motion), Mode::Readings(readings)) => readings.follow(motion),
            (Command::Accept | Command::PickReading(_), Mode::Readings(readings)) => {
                if let Command::PickReading(index) = command {
                    readings.chosen = index;
                }
                readings.accept(&mut self.session.shelf);
                self.mode = Mode::Screen;
            }
            (Command::ScrollOverlay(motion), Mode::Help(scroll)) => {
                *scroll = motion.row(
                    *scroll,
                    help::most_scroll(self.tab, &self.cut, self.session.theme, self.size),
                );
            }
            _ => {}
        }
        Effect::Redraw
    }

    fn screen_command(&mut self, command: Command) -> Effect {
        match command {
            Command::Show(tab) => self.tab = tab,
            Command::NextTab => self.tab = self.tab.neighbour(true),
            Command::PreviousTab => self.tab = self.tab.neighbour(false),
            Command::Edit(field) => self.start_edit(field),
            Command::Examples => self.mode = Mode::Examples(self.example().unwrap_or(1) - 1),
            Command::Ordinary => self.count_ordinary(),
            Command::StopWork
                if self.screens.open(self.tab, &self.session).go_back(&mut self.session) => {}
            Command::Restrict(action) => {
                return self.reply(restricting::act(action, self.screens.problem(), &self.session));
            }
            Command::Help => self.mode = Mode::Help(0),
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

    /// An everyday example opens on its rings.
    fn open_example(&mut self, index: u64) {
        let Some(start) = starts::all().into_iter().nth(index as usize) else { return };
        self.session.open_example(&start.opening);
        self.show(Screens::new(start.opening.problem));
        self.mode = Mode::Screen;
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
}
