//! [`App`], the whole state of the terminal interface. Its screens all work on one problem: the
//! parameters q, n, λ and the category (whether twisting and scaling apply). The Codes screen also
//! runs surveys, which search for codes over a range of lengths and dimensions.
//!
//! Its methods are in six files. Begin with this one, which has the state. `commands.rs` turns
//! input into commands and carries them out, `replies.rs` does what a screen asks for in return,
//! `editing.rs` applies the values that are typed into the parameter editor, `asking.rs` changes
//! the user's question and counts its answer, and `pasting.rs` handles pastes that come in pieces.

mod asking;
mod commands;
mod editing;
mod pasting;
mod replies;

use necklaces::Problem;
use ratatui::layout::Rect;

use self::asking::Answer;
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
use super::session::{Session, SpellingChoice};
use super::terminal::bursts::Typing;
use crate::common::Opening;

/// What the event loop must do after an input.
#[derive(Debug, PartialEq, Eq)]
pub enum InputOutcome {
    /// Nothing, because the input changed nothing.
    Ignored,
    /// Draw the next frame.
    Redraw,
    /// Clear the terminal, and draw the next frame from scratch.
    Repaint,
    /// Put this text on the clipboard.
    Copy(String),
    /// Suspend the program and return to the shell, as Ctrl-Z usually does.
    Suspend,
    Quit,
}

/// Which part of the interface is on top, and so receives the key presses.
pub enum Mode {
    /// The current screen, with no prompt or other box open over it.
    Screen,
    /// The editor of q, n, λ and the category.
    Editor {
        editor: Box<Editor>,
        /// The screens as they were before the edit, kept so that Esc can restore them. `None`
        /// until the edit has changed a parameter.
        screens_before: Option<Box<Screens>>,
        /// The user's choice of how words are written (as polynomials, digits or named colours)
        /// before the edit, kept so that Esc can restore it.
        spelling_before: SpellingChoice,
    },
    /// A question whose answer is being typed.
    Prompt(Prompt),
    /// A box which says that a file is being read or written. If the user typed the file's name
    /// into a prompt, that prompt is kept here, to be reopened if the reading or writing fails.
    Waiting(Waiting, Option<Prompt>),
    /// A box which says that the user's surveys are being saved, after which the program quits.
    SavingToQuit,
    /// The list of examples, with the index of the selected one.
    Examples(u64),
    /// The overlay that edits the question, with the index of the selected setting.
    Question(u64),
    /// A list of the possible interpretations of a pasted code, such as a generator matrix or a
    /// parity-check matrix, for the user to choose from.
    Readings(Box<Readings>),
    /// The help, scrolled down by this many lines.
    Help(u64),
}

/// The whole state of the terminal interface. [`App::handle`] updates it with the user's input, and
/// [`App::tick`] updates it with the results of background work.
pub struct App {
    /// The state of all five screens, built for the current parameters.
    pub screens: Screens,
    /// Which screen is displayed.
    pub tab: Tab,
    pub mode: Mode,
    pub session: Session,
    /// The count that answers the user's question, if the parameter pane or an overlay shows it.
    pub answer: Option<Answer>,
    /// If the open prompt came from the overlay that edits the question, this is the setting that
    /// was selected there. The overlay reopens on it when the prompt closes.
    setting_asked: Option<u64>,
    /// The prompt that the latest Esc closed, and its screen. It is reopened if that Esc proves to
    /// be part of a paste.
    escaped: Option<(Tab, Prompt)>,
    /// A message that is shown in the footer until the next key or click.
    pub status_message: Option<String>,
    /// The area of the whole terminal.
    size: Rect,
    /// The clickable areas of the last frame, each with its command. Later entries lie on top.
    pub clicks: Vec<(Rect, Command)>,
    /// The full version of each text that was truncated in the last frame. The help overlay shows
    /// these, so that the user can read the rest.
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
            answer: None,
            setting_asked: None,
            escaped: None,
            status_message: None,
            size: Rect::ZERO,
            clicks: Vec::new(),
            cut: Vec::new(),
        }
    }

    /// If the screen shows one of the numbered examples from Venkaiah's paper on counting
    /// necklaces, returns that example's number.
    pub fn example(&self) -> Option<u64> {
        let shows_own_work = self.tab == Tab::Codes && self.session.shelf.selected().is_some();
        self.session.example(self.screens.problem()).filter(|_| !shows_own_work)
    }

    /// The parameters to display. These are normally the values that the user set. On the Codes
    /// screen, they are the parameters of the selected search, survey or code.
    pub fn shown_problem(&self) -> Problem {
        match self.tab {
            Tab::Codes => self.session.shelf.problem(self.screens.problem()),
            _ => self.screens.problem().clone(),
        }
    }

    /// The sets of key bindings that are active now. They depend on the current screen, and on what
    /// is open over it.
    pub fn scopes(&self) -> Vec<Scope> {
        match self.mode {
            _ if layout::is_too_small(self.size) => vec![Scope::TooSmall],
            Mode::Screen => self.tab.scopes(),
            Mode::Editor { .. } => vec![Scope::InEditor],
            Mode::Prompt(_) => vec![Scope::InPrompt],
            Mode::Waiting(..) | Mode::SavingToQuit => vec![Scope::WhileWaiting],
            Mode::Examples(_) => vec![Scope::InExamples],
            Mode::Question(_) => vec![Scope::InQuestion],
            Mode::Readings(_) => vec![Scope::InReadings],
            Mode::Help(_) => vec![Scope::InHelp],
        }
    }

    /// The kind of text field that is taking the keys. The event reader needs it to tell a line end
    /// or a tab inside a paste from a key press.
    pub fn typing(&self) -> Typing {
        match &self.mode {
            Mode::Prompt(prompt) if prompt.question.takes_lines() => Typing::Lines,
            Mode::Prompt(prompt) if prompt.question.touches_file() => Typing::File,
            Mode::Prompt(_) => Typing::Line,
            Mode::Editor { .. } => Typing::Parameters,
            _ => Typing::Nothing,
        }
    }

    /// Whether the user has asked to quit, and the saving of their surveys has ended.
    pub fn has_left(&self) -> bool {
        matches!(self.mode, Mode::SavingToQuit) && leaving::has_finished_saving(&self.session.shelf)
    }

    /// If the user is quitting, and saving the surveys has finished with a failure, asks again
    /// where to save them.
    fn check_leaving(&mut self) {
        if self.has_left() {
            self.reply(leaving::ask(&self.session.shelf));
        }
    }

    /// Records the terminal's size, collects the results of background work, and advances any
    /// animation. Returns whether there is anything new to draw.
    pub fn tick(&mut self, size: Rect) -> bool {
        self.size = size;
        self.session.area =
            layout::screen_area(size, self.tab, self.screens.problem(), &self.session);
        let mut has_changed = self.end_wait() | self.session.shelf.tick() | self.tick_answer();
        if let Mode::Editor { editor, .. } = &mut self.mode {
            has_changed |= editor.tick();
        }
        self.check_leaving();
        has_changed | self.screens.tick(self.tab, &mut self.session)
    }

    /// Whether background work or an animation is in progress. If so, the event loop calls
    /// [`App::tick`] more often.
    pub fn is_busy(&self) -> bool {
        let is_counting = self.answer.as_ref().is_some_and(|answer| answer.count.is_busy())
            || matches!(&self.mode, Mode::Editor { editor, .. } if editor.is_busy());
        is_counting || self.screens.is_busy() || self.session.shelf.is_busy() || self.is_waiting()
    }

    /// Whether the user is waiting for a file to be read or written.
    pub fn is_waiting(&self) -> bool {
        matches!(self.mode, Mode::Waiting(..))
    }

    /// Replaces every screen, so that no result for the old parameters stays on display. Returns
    /// the old screens, with their background work stopped. The user's searches, surveys and codes
    /// are kept.
    fn replace_screens(&mut self, screens: Screens) -> Screens {
        if self.tab == Tab::Codes {
            // The parameter pane must show the new values, and not those of a code.
            self.session.shelf.deselect();
        }
        self.screens.stop(&mut self.session);
        std::mem::replace(&mut self.screens, screens)
    }
}
