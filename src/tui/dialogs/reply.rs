//! [`Reply`], the request that a screen or a dialog returns to the application after it has handled
//! a command or an answer, and [`Waiting`], the file work that a reply can start.

use std::time::Duration;

use necklaces::count::Count;
use necklaces::{Control, Problem, Restriction, Word};

use crate::common::text::{Fallible, commas};
use crate::tui::input::question::Question;
use crate::tui::jobs::Job;
use crate::tui::overlays::Readings;
use crate::tui::session::Session;

/// The length, in bytes, of the longest text that is copied to the clipboard. Many terminals drop
/// an OSC 52 sequence of over 100,000 bytes, and base64 encoding adds a third.
const CLIPBOARD_LIMIT: usize = 74_000;
/// How long the interface blocks for file work before it shows a waiting box. Quicker work shows no
/// box, and so keys that were typed in the meantime are not lost.
const BLOCKING_WAIT: Duration = Duration::from_millis(250);

/// What a screen or a dialog asks the application to do next.
pub enum Reply {
    Nothing,
    /// Show this message in the footer.
    Say(String),
    /// Quit once every survey has saved its codes.
    Leave,
    /// Open a prompt for the question, with the string filled in as the answer.
    Ask(Question, String),
    /// Open the list of the ways in which a pasted code can be read.
    Offer(Box<Readings>),
    /// Wait for file work that has started on a background thread.
    Wait(Waiting),
    /// Put the second string on the clipboard. The first describes it to the user, as in
    /// `the count`.
    Copy(&'static str, String),
    /// Switch to this problem, and show it on the Step screen.
    Open(Problem),
    /// Set the restriction on the classes. A restriction that gives the number of beads of each
    /// colour also changes the problem to match.
    Restrict(Restriction),
    /// Show a word on the Classes screen.
    ShowWord(Word),
}

impl Reply {
    /// The reply that copies `text` to the clipboard, or that says it is too long. `what` describes
    /// the text to the user, as in `the count`.
    pub fn copy(what: &'static str, text: String) -> Self {
        if text.len() > CLIPBOARD_LIMIT { Self::too_long(what) } else { Self::Copy(what, text) }
    }

    /// The reply that copies all the digits of a count to the clipboard, or that says there are too
    /// many.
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

/// The last step of some background file work. It runs on the main thread, where it can put the
/// result into the session.
pub type Finish = Box<dyn FnOnce(&mut Session) -> Reply + Send>;

/// A file that is being read or written on a background thread, while the user waits.
pub struct Waiting {
    /// The title of the box that is shown during the wait, such as `Saving`.
    pub doing: &'static str,
    job: Job<Fallible<Finish>>,
}

impl Waiting {
    /// Starts `work` on a background thread, and returns the reply that waits for it. `doing` is
    /// the title of the waiting box, such as `Saving`.
    pub fn reply(
        doing: &'static str,
        work: impl FnOnce(&Control) -> Fallible<Finish> + Send + 'static,
    ) -> Reply {
        Reply::Wait(Self { doing, job: Job::spawn(work) })
    }

    /// Takes the result of the work, or returns `None` if it is still running. A call blocks until
    /// the work has finished or has run for [`BLOCKING_WAIT`].
    pub fn result(&self) -> Option<Fallible<Finish>> {
        self.job.result_by(BLOCKING_WAIT)
    }
}
