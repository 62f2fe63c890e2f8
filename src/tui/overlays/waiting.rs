//! Reading or writing a file off the drawing thread, while the user waits for it.

use std::time::Duration;

use necklaces::Control;
use ratatui::layout::Rect;

use super::Prompt;
use crate::present::Outcome;
use crate::tui::canvas::{Canvas, Parts, plain};
use crate::tui::command::Command;
use crate::tui::jobs::Job;
use crate::tui::reply::Reply;
use crate::tui::session::Session;

/// Work that is done within this long shows nothing, and loses no key that was typed behind it.
const UNNOTICED: Duration = Duration::from_millis(250);
const WIDTH: usize = 40;

/// What is left to do on the drawing thread.
pub type Finish = Box<dyn FnOnce(&mut Session) -> Reply + Send>;

pub struct Waiting {
    /// Such as `Saving`.
    doing: &'static str,
    job: Job<Outcome<Finish>>,
    /// The prompt that it is the answer to, which comes back if it fails.
    pub prompt: Option<Prompt>,
}

impl Waiting {
    pub fn reply(
        doing: &'static str,
        work: impl FnOnce(&Control) -> Outcome<Finish> + Send + 'static,
    ) -> Reply {
        Reply::Wait(Box::new(Self { doing, job: Job::spawn(work), prompt: None }))
    }

    pub fn result(&self) -> Option<Outcome<Finish>> {
        self.job.result_by(UNNOTICED)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let pane = area.middle(WIDTH, 3);
        canvas.on_click(pane, Command::Stay);
        let inside = canvas.pane(pane, self.doing);
        canvas.left(inside, &plain("This may take a moment."));
    }
}
