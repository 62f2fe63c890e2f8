//! What a screen asks of the rest of the interface, and of the user.

use std::time::Duration;

use necklaces::count::Count;
use necklaces::{Control, Problem, Restriction, Word};

use crate::common::text::{Fallible, commas};
use crate::tui::input::question::Question;
use crate::tui::jobs::Job;
use crate::tui::overlays::Readings;
use crate::tui::session::Session;

/// The most bytes to copy. Many terminals drop an OSC 52 sequence of over 100,000 after encoding.
const CLIPBOARD_LIMIT: usize = 74_000;
/// Work that is done within this long shows nothing, and loses no key that was typed behind it.
const UNNOTICED: Duration = Duration::from_millis(250);

pub enum Reply {
    Nothing,
    Say(String),
    /// Quit once every survey has saved its codes.
    Leave,
    /// Open a prompt, with this answer filled in.
    Ask(Question, String),
    /// Open the list of the ways to read a paste.
    Offer(Box<Readings>),
    /// Wait for work that has started off the drawing thread.
    Wait(Waiting),
    /// Put text on the clipboard; the first part names it.
    Copy(&'static str, String),
    /// Step through another problem.
    Open(Problem),
    /// Narrow the classes, which changes the problem too if there is a content.
    Restrict(Restriction),
    /// Show a word on the Classes screen.
    ShowWord(Word),
}

impl Reply {
    pub fn copy(what: &'static str, text: String) -> Self {
        if text.len() > CLIPBOARD_LIMIT { Self::too_long(what) } else { Self::Copy(what, text) }
    }

    pub fn copy_count(count: &Count) -> Self {
        let fits = count.summary().digits() <= CLIPBOARD_LIMIT as u128;
        match fits.then(|| count.to_decimal(&Control::new())) {
            Some(Ok(digits)) => Self::Copy("the count", digits),
            _ => Self::too_long("the count"),
        }
    }

    fn too_long(what: &str) -> Self {
        let limit = commas(CLIPBOARD_LIMIT);
        Self::Say(format!("Not copied: {what} is too long (over {limit} characters)."))
    }
}

/// What is left to do on the drawing thread.
pub type Finish = Box<dyn FnOnce(&mut Session) -> Reply + Send>;

/// Reading or writing a file off the drawing thread, while the user waits for it.
pub struct Waiting {
    /// Such as `Saving`.
    pub doing: &'static str,
    job: Job<Fallible<Finish>>,
}

impl Waiting {
    pub fn reply(
        doing: &'static str,
        work: impl FnOnce(&Control) -> Fallible<Finish> + Send + 'static,
    ) -> Reply {
        Reply::Wait(Self { doing, job: Job::spawn(work) })
    }

    pub fn result(&self) -> Option<Fallible<Finish>> {
        self.job.result_by(UNNOTICED)
    }
}
