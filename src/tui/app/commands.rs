//! Turns a key or a click into a [`Command`], and carries the command out. An overlay is a box,
//! such as a prompt or the help, that opens on top of the current screen.

use crossterm::event::{Event, KeyCode, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use necklaces::{Category, Problem, Restriction};
use ratatui::layout::Rect;

use super::{App, InputOutcome, Mode};
use crate::tui::dialogs::{leaving, restricting};
use crate::tui::input::actions::RestrictAction;
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::keys::{self, Scope};
use crate::tui::layout;
use crate::tui::overlays::help;
use crate::tui::overlays::question_panel::SETTINGS;
use crate::tui::screens::Screens;
use crate::tui::session::presets;

impl App {
    /// Handles one key, mouse event, paste or resize, and returns what the event loop must do next.
    /// Input that is not a command is text for the open prompt or the parameter editor.
    pub fn handle(&mut self, event: &Event) -> InputOutcome {
        let command = match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return InputOutcome::Ignored,
            Event::Key(key) => keys::command(*key, &self.scopes()),
            Event::Mouse(mouse) => match self.mouse_command(mouse) {
                None => return InputOutcome::Ignored,
                command => command,
            },
            Event::Paste(_) => None,
            &Event::Resize(width, height) => {
                self.size = Rect::new(0, 0, width, height);
                return InputOutcome::Redraw;
            }
            Event::FocusGained | Event::FocusLost => return InputOutcome::Ignored,
        };

        if command.is_none() && layout::is_too_small(self.size) {
            return InputOutcome::Ignored;
        }

        if event.as_key_event().is_some_and(|key| key.code == KeyCode::Esc) {
            self.note_esc();
        }
        self.status_message = None;
        match (command, &mut self.mode) {
            (Some(command), _) => {
                let outcome = self.command(command);
                if matches!(self.mode, Mode::Screen) {
                    self.mode = self.setting_asked.take().map_or(Mode::Screen, Mode::Question);
                }
                return outcome;
            }
            (None, Mode::Prompt(prompt)) => prompt.input(event),
            (None, Mode::Editor { editor, .. }) => {
                editor.input(event);
                self.follow_editor();
            }
            (None, _) if matches!(event, Event::Paste(_)) => {
                self.status_message =
                    Some("Nothing here takes pasted text. Press e to edit the parameters.".into());
            }
            (None, _) => {}
        }
        InputOutcome::Redraw
    }

    /// The command for a click or a scroll of the mouse wheel, or `None` if the event does nothing.
    fn mouse_command(&self, mouse: &MouseEvent) -> Option<Command> {
        // The wheel acts as the arrow keys. On screens where ← and → step through a run, sideways
        // scrolling acts as [ and ] instead.
        let scopes = self.scopes();
        let key = |code: KeyCode| keys::command(code.into(), &scopes);
        let arrows_step = scopes.contains(&Scope::Stepping);
        match mouse.kind {
            MouseEventKind::ScrollUp => key(KeyCode::Up),
            MouseEventKind::ScrollDown => key(KeyCode::Down),
            MouseEventKind::ScrollLeft => {
                key(if arrows_step { KeyCode::Char('[') } else { KeyCode::Left })
            }
            MouseEventKind::ScrollRight => {
                key(if arrows_step { KeyCode::Char(']') } else { KeyCode::Right })
            }
            MouseEventKind::Down(MouseButton::Left) => {
                let under =
                    |(area, _): &&(Rect, Command)| area.contains((mouse.column, mouse.row).into());
                self.clicks.iter().rev().find(under).map(|&(_, command)| command)
            }
            _ => None,
        }
    }

    /// Carries out a command. Its effect may depend on whether an overlay or the parameter editor
    /// is open.
    fn command(&mut self, command: Command) -> InputOutcome {
        match (command, &mut self.mode) {
            (Command::Quit, _) => return InputOutcome::Quit,
            (Command::Leave, _) => return self.reply(leaving::ask(&self.session.shelf)),
            (Command::Suspend, _) => return InputOutcome::Suspend,
            (Command::Repaint, _) => return InputOutcome::Repaint,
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
            (Command::ClearField, Mode::Prompt(prompt)) => prompt.clear(),
            (Command::Complete, Mode::Prompt(prompt)) => prompt.complete(),
            (Command::Accept, Mode::Prompt(prompt)) => {
                let confirmed = prompt.confirm().then(|| prompt.clone());
                return confirmed.map_or(InputOutcome::Redraw, |prompt| self.submit(prompt));
            }
            (Command::Accept, &mut Mode::Examples(index)) | (Command::OpenExample(index), _) => {
                self.open_example(index)
            }
            (Command::ScrollOverlay(motion), Mode::Examples(index)) => {
                *index = motion.row(*index, presets::all().len() as u64 - 1)
            }
            (Command::ScrollOverlay(motion), Mode::Question(index)) => {
                *index = motion.row(*index, SETTINGS.len() as u64 - 1)
            }
            (Command::Accept, &mut Mode::Question(index)) => {
                return self.change_setting(SETTINGS[index as usize].action, index);
            }
            (Command::Restrict(action), &mut Mode::Question(index)) => {
                return self.change_setting(action, index);
            }
            (Command::Ordinary, Mode::Question(_)) => self.count_ordinary(),
            (Command::ScrollOverlay(motion), Mode::Readings(readings)) => {
                readings.move_selection(motion)
            }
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
                    help::most_scroll(
                        self.tab,
                        &self.screens,
                        &self.cut,
                        self.session.theme,
                        self.size,
                    ),
                );
            }
            _ => {}
        }
        InputOutcome::Redraw
    }

    /// Carries out a command while neither an overlay nor the parameter editor is open.
    fn screen_command(&mut self, command: Command) -> InputOutcome {
        self.age_ordinary_tip();
        match command {
            Command::Show(tab) => self.tab = tab,
            Command::NextTab => self.tab = self.tab.neighbour(true),
            Command::PreviousTab => self.tab = self.tab.neighbour(false),
            Command::Edit(field) => self.start_edit(field),
            Command::Examples => self.mode = Mode::Examples(self.example().unwrap_or(1) - 1),
            Command::EditQuestion => self.mode = Mode::Question(0),
            Command::Ordinary => self.count_ordinary(),
            // Esc first leaves an inner view, which the guard does. Only otherwise does it stop
            // work.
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
                    self.status_message = Some("The search is paused; screen 5 keeps it.".into());
                }
                let reply = self.screens.act(self.tab, command, &mut self.session);
                return self.reply(reply);
            }
        }
        InputOutcome::Redraw
    }

    /// Carries out `action` in the overlay that edits the question, and selects the action's row.
    /// If it has no row, the row `selected` stays selected.
    fn change_setting(&mut self, action: RestrictAction, selected: u64) -> InputOutcome {
        let row = SETTINGS.iter().position(|setting| setting.action == action);
        self.setting_asked = Some(row.map_or(selected, |row| row as u64));
        self.mode = Mode::Screen;
        self.reply(restricting::act(action, self.screens.problem(), &self.session))
    }

    /// Notes that the user is giving a command, for the tip that offers ordinary necklaces. The tip
    /// has been followed if they are being counted, and is passed by if the last frame showed it.
    fn age_ordinary_tip(&mut self) {
        if self.screens.problem().category() == Category::Plain {
            self.session.ordinary_tip.follow();
        } else if self.clicks.iter().any(|&(_, command)| command == Command::Ordinary) {
            self.session.ordinary_tip.pass_by();
        }
    }

    /// Opens the example with this index in the list of examples. If it is one of the everyday
    /// examples, such as a rhythm, this also switches to the Classes screen and draws each necklace
    /// as a ring of beads.
    fn open_example(&mut self, index: u64) {
        let Some(preset) = presets::all().into_iter().nth(index as usize) else { return };
        self.session.open_example(&preset.opening);
        self.replace_screens(Screens::new(preset.opening.problem));
        self.mode = Mode::Screen;
        if preset.opening.example.is_none() {
            self.session.shows_gallery = true;
            self.tab = Tab::Classes;
        }
    }

    /// Switches to counting ordinary necklaces (rotation only, with no twist or scaling) for the
    /// displayed q and n. It also removes any restriction on the necklaces, such as a required
    /// weight.
    fn count_ordinary(&mut self) {
        let shown = self.shown_problem();
        let Ok(ordinary) = Problem::new(shown.q(), shown.n(), 1, Category::Plain) else { return };
        self.restrict(Restriction::default());
        if ordinary != shown {
            self.replace_screens(self.screens.for_edited_problem(ordinary));
        }
        self.status_message =
            Some("These are all the ordinary necklaces. e sets another category.".into());
    }
}
