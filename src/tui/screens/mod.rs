//! The screens, and what they have in common.

mod classes;
mod codes;
mod compare;
mod step;
mod table;

use necklaces::count::Count;
use necklaces::{Control, Notation, Problem, Word};
use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::command::Command;
use super::keys::Scope;
use super::session::{Question, Session};
use crate::present::text::commas;

/// The most bytes to copy. Many terminals drop an OSC 52 sequence of over 100,000 after encoding.
pub const CLIPBOARD_LIMIT: usize = 74_000;

/// A screen, built for one problem and dropped when that changes.
pub trait Screen {
    fn command(&mut self, command: Command, session: &mut Session) -> Reply;

    /// Takes the answer to a question that it asked, or says what is wrong with it.
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Result<Reply, String>;

    /// Takes a defining polynomial from another screen.
    fn add_block(&mut self, _: Word, _: &mut Session) -> Reply {
        Reply::Nothing
    }

    /// Collects finished work and moves on with the clock. Says whether there is anything new to draw.
    fn tick(&mut self, session: &mut Session) -> bool;

    /// Whether the problem is too large for its own keys to do anything.
    fn is_past_limits(&self) -> bool {
        false
    }

    /// Whether it needs more ticks.
    fn is_busy(&self) -> bool;

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session);
}

/// What a screen asks of the rest of the interface.
pub enum Reply {
    Nothing,
    Say(String),
    /// Open a prompt, with this answer filled in.
    Ask(Question, String),
    /// Put text on the clipboard; the first part names it.
    Copy(&'static str, String),
    /// Step through another problem.
    Open(Problem),
    /// Add a defining polynomial to the code.
    AddBlock(Word),
}

impl Reply {
    fn copy_count(count: &Count) -> Self {
        let fits = count.summary().digits() <= CLIPBOARD_LIMIT as u128;
        match fits.then(|| count.to_decimal(&Control::new())) {
            Some(Ok(digits)) => Self::Copy("the count", digits),
            _ => Self::Say(too_long_to_copy("the count")),
        }
    }
}

/// Reads a word that starts `offset` characters into a prompt. A polynomial is understood whatever
/// notation is on show.
fn read_word(
    problem: &Problem,
    text: &str,
    notation: Notation,
    offset: usize,
) -> Result<Word, String> {
    let notation = if text.contains(['x', 'X']) { Notation::Poly } else { notation };
    Word::parse(problem, text, notation).map_err(|error| {
        let fix = if error.remedy().is_some() {
            "Esc, then a, changes the notation"
        } else {
            error.fix()
        };
        let place =
            error.column().map_or(String::new(), |column| format!("column {}: ", offset + column));
        format!("{place}{}; {fix}", error.cause())
    })
}

pub fn too_long_to_copy(what: &str) -> String {
    format!("Not copied: {what} is too long (over {} characters).", commas(CLIPBOARD_LIMIT))
}

/// A screen's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Step,
    Compare,
    Classes,
    Table,
    Codes,
}

impl Tab {
    pub const ALL: &[Self] = &[Self::Step, Self::Compare, Self::Classes, Self::Table, Self::Codes];

    pub fn neighbour(self, next: bool) -> Self {
        Self::ALL[(self as usize + if next { 1 } else { Self::ALL.len() - 1 }) % Self::ALL.len()]
    }

    /// The scopes of its keys.
    pub fn scopes(self) -> Vec<Scope> {
        let stepping = matches!(self, Self::Step | Self::Compare).then_some(Scope::Stepping);
        [Scope::Screen(self), Scope::Browsing].into_iter().chain(stepping).collect()
    }

    /// Its symbols, each with its meaning for someone who has not read the paper.
    pub fn glossary(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Step => step::GLOSSARY,
            Self::Compare => compare::GLOSSARY,
            Self::Classes => classes::GLOSSARY,
            Self::Table => table::GLOSSARY,
            Self::Codes => codes::GLOSSARY,
        }
    }

    fn build(self, problem: &Problem, session: &Session) -> Box<dyn Screen> {
        match self {
            Self::Step => Box::new(step::StepScreen::new(problem, session)),
            Self::Compare => Box::new(compare::CompareScreen::new(problem)),
            Self::Classes => Box::new(classes::ClassesScreen::new(problem)),
            Self::Table => Box::new(table::TableScreen::new(problem, session)),
            Self::Codes => Box::new(codes::CodesScreen::new(problem)),
        }
    }
}

/// One problem's screens, each built when it is first shown.
pub struct Screens {
    problem: Problem,
    built: [Option<Box<dyn Screen>>; Tab::ALL.len()],
}

impl Screens {
    pub fn new(problem: Problem) -> Self {
        Self { problem, built: Default::default() }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn get(&self, tab: Tab) -> Option<&dyn Screen> {
        self.built[tab as usize].as_deref()
    }

    pub fn open(&mut self, tab: Tab, session: &Session) -> &mut dyn Screen {
        &mut **self.built[tab as usize].get_or_insert_with(|| tab.build(&self.problem, session))
    }

    /// Ticks the screen on show, and any other that is busy. Says whether the one on show changed.
    pub fn tick(&mut self, shown: Tab, session: &mut Session) -> bool {
        for (&tab, screen) in Tab::ALL.iter().zip(&mut self.built) {
            if let Some(screen) = screen.as_mut().filter(|screen| tab != shown && screen.is_busy())
            {
                screen.tick(session);
            }
        }
        self.open(shown, session).tick(session)
    }

    pub fn is_busy(&self) -> bool {
        self.built.iter().flatten().any(|screen| screen.is_busy())
    }

    /// Stops the work of every screen.
    pub fn stop(&mut self, session: &mut Session) {
        for screen in self.built.iter_mut().flatten() {
            screen.command(Command::Cancel, session);
        }
    }
}
