//! The whole state of the terminal interface, in [`App`].
//!
//! Its methods are in four files. This one has the state, `commands.rs` turns input into commands and
//! carries them out, `replies.rs` does what a screen asks for in return, and `editing.rs` follows
//! the parameter editor.

mod commands;
mod editing;
mod replies;

use crossterm::event::KeyCode;
use necklaces::{Problem, Restriction, Word};
use ratatui::layout::Rect;

use super::dialogs::leaving;
use super::dialogs::reply::Waiting;
use super::draw::canvas::Text;
use super::draw::theme::Theme;
use super::input::command::{Command, Tab};
use super::input::keys::Scope;
use super::layout;
use super::overlays::{Prompt, Readings};
use super::parameters::Editor;
use super::screens::Screens;
use super::session::{Naming, Session};
use crate::common::Opening;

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

/// What is in front on the terminal, and so receives the keys.
pub enum Mode {
    /// One of the five screens, with nothing over it.
    Screen,
    /// The editor of q, n, λ and the category.
    Editor {
        editor: Box<Editor>,
        /// The screens as they were before the edit replaced them, which Esc puts back.
        before: Option<Box<Screens>>,
        /// The notation and alphabet as they were before the edit, which Esc puts back.
        naming: Naming,
    },
    /// A question whose answer is being typed.
    Prompt(Prompt),
    /// A notice that a file is being read or written. If that fails, the prompt that named the file
    /// is shown again.
    Waiting(Waiting, Option<Prompt>),
    /// A notice that the user's work is being saved, after which the program quits.
    SavingToQuit,
    /// The list of examples, with the index of the selected one.
    Examples(u64),
    /// The list of the ways in which a pasted code can be read.
    Readings(Box<Readings>),
    /// The help, scrolled down by this many lines.
    Help(u64),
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
            mode: Mode::Screen,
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
            Mode::Screen => self.tab.scopes(),
            Mode::Editor { .. } => vec![Scope::InEditor],
            Mode::Prompt(_) => vec![Scope::InPrompt],
            Mode::Waiting(..) | Mode::SavingToQuit => vec![Scope::WhileWaiting],
            Mode::Examples(_) => vec![Scope::InExamples],
            Mode::Readings(_) => vec![Scope::InReadings],
            Mode::Help(_) => vec![Scope::InHelp],
        }
    }

    /// The keys that would end the typing of a text, and that a paste may hold. There are none while nothing is typed.
    pub fn pasted_keys(&self) -> &'static [KeyCode] {
        match self.mode {
            Mode::Prompt(_) => &[KeyCode::Enter, KeyCode::Tab],
            Mode::Editor { .. } => &[KeyCode::Enter],
            _ => &[],
        }
    }

    /// Whether the user has quit, and all their work is saved.
    pub fn has_left(&self) -> bool {
        matches!(self.mode, Mode::SavingToQuit) && leaving::is_saved(&self.session.shelf)
    }

    /// Asks again where to save, if the saving before quitting has ended and some of it failed.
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
}
