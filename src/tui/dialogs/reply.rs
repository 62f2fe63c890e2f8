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
/// How long the interface blocks while a file is read or written, before it shows a "please wait"
/// box. That box discards most key presses, so blocking briefly keeps the keys that are typed
/// during a quick read or write.
const BLOCKING_WAIT: Duration = Duration::from_millis(250);

/// What a screen or a dialog asks the application to do next.
pub enum Reply {
    Nothing,
    /// Show this message in the footer.
    Say(String),
    /// Quit, as soon as every survey (a search over many code sizes) has finished saving its codes.
    Leave,
    /// Open a prompt that asks the question, with the string as the suggested answer.
    Ask(Question, String),
    /// Let the user choose how to interpret a pasted code, such as a generator matrix or a
    /// parity-check matrix.
    Offer(Box<Readings>),
    /// Wait for a file that is being read or written on a background thread.
    Wait(Waiting),
    /// Put the second string on the clipboard. The first string, such as `the count`, names the
    /// copied text in the confirmation message.
    Copy(&'static str, String),
    /// Switch to these parameters, and open the Step screen, which counts their necklaces step by
    /// step.
    Open(Problem),
    /// Switch to these parameters, and start the Compare screen's race between the algorithms.
    Race(Problem),
    /// Set the restriction, which says which necklaces are counted and listed. The parameters also
    /// change, if the restriction needs ordinary necklaces or fixes q and n.
    Restrict(Restriction),
    /// Set the restriction, and show this note about it in the footer.
    RestrictAndSay(Restriction, String),
    /// Switch to the Classes screen, and select the equivalence class of this word.
    ShowWord(Word),
}

impl Reply {
    /// Returns a request to copy `text` to the clipboard or, if `text` is too long, to show a
    /// message saying so. `what`, such as `the count`, names the text in messages.
    pub fn copy(what: &'static str, text: String) -> Self {
        if text.len() > CLIPBOARD_LIMIT { Self::too_long(what) } else { Self::Copy(what, text) }
    }

    /// Returns a request to copy all the digits of `count` to the clipboard or, if there are too
    /// many digits, to show a message saying so.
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

/// A closure that a background thread returns once it has read or written a file. The main thread
/// calls the closure to store the result in the [`Session`].
pub type Finish = Box<dyn FnOnce(&mut Session) -> Reply + Send>;

/// A file that is being read or written on a background thread, while the user waits.
pub struct Waiting {
    /// The title of the box that is shown during the wait, such as `Saving`.
    pub doing: &'static str,
    job: Job<Fallible<Finish>>,
}

impl Waiting {
    /// Starts `work` on a background thread, and returns a request that the application wait for
    /// it. `doing`, such as `Saving`, is the title of the box that is shown during the wait.
    pub fn reply(
        doing: &'static str,
        work: impl FnOnce(&Control) -> Fallible<Finish> + Send + 'static,
    ) -> Reply {
        Reply::Wait(Self { doing, job: Job::spawn(work) })
    }

    /// Takes the result of the background work, or returns `None` if the work is still running. If
    /// the work started less than [`BLOCKING_WAIT`] ago, this first waits up to the rest of that
    /// time.
    pub fn result(&self) -> Option<Fallible<Finish>> {
        self.job.result_by(BLOCKING_WAIT)
    }
}
