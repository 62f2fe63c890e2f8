//! The counts in the Table screen's cells. Quick ones are found before the frame is drawn, and the
//! rest on a background thread, so that drawing is never held up.

use std::collections::{HashMap, HashSet};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use necklaces::{Control, Problem, Restriction};

use crate::tui::counting::{Counted, count};
use crate::tui::jobs::Job;

/// The time spent on counts before the frame is drawn. The remaining counts go to the background.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(4);
/// The time that each count may take in the background thread's first pass. It is short, so that
/// slow counts do not hold up quick ones.
const FIRST_TIME_LIMIT: Duration = Duration::from_millis(5);
/// The time that each remaining count may take in the second pass.
const SECOND_TIME_LIMIT: Duration = Duration::from_millis(250);

/// The place of a table cell, as (n, column key).
pub type Place = (u64, u64);

/// What a table cell holds.
pub enum Cell {
    Known(Counted),
    /// The count is past a limit, or the restriction does not suit the cell's parameters.
    Refused,
    /// The count takes too long to find unless the user selects the cell.
    Slow,
}

/// A table cell that is to be counted.
pub struct Wanted {
    pub place: Place,
    pub problem: Problem,
    pub restriction: Restriction,
}

impl Wanted {
    /// Counts the cell's classes. Returns `None` if `control` stops the work first.
    fn cell(&self, control: &Control) -> Option<Cell> {
        if control.is_cancelled() {
            return None;
        }
        let result = count(&self.problem, &self.restriction, control)?;
        Some(result.map_or(Cell::Refused, Cell::Known))
    }
}

/// The table cells in view that have been dealt with, and the work on the others.
#[derive(Default)]
pub struct Cells {
    pub filled: HashMap<Place, Cell>,
    worker: Option<Worker>,
}

/// The background job that fills cells, with the channel on which it sends each one.
struct Worker {
    job: Job<()>,
    receiver: Receiver<(Place, Cell)>,
}

impl Cells {
    /// Starts to fill the cells in `wanted`, in order, in place of any earlier work.
    pub fn fill(&mut self, wanted: Vec<Wanted>) {
        self.stop();
        let foreground = Control::new().within(FOREGROUND_TIME_LIMIT);
        let mut left = Vec::new();
        for wanted in wanted {
            match wanted.cell(&foreground) {
                Some(cell) => drop(self.filled.insert(wanted.place, cell)),
                None => left.push(wanted),
            }
        }
        if left.is_empty() {
            return;
        }

        let (sender, receiver) = mpsc::channel();
        let job = Job::spawn(move |control| {
            left.retain(|wanted| {
                let cell = wanted.cell(&control.within(FIRST_TIME_LIMIT));
                cell.is_none_or(|cell| sender.send((wanted.place, cell)).is_err())
            });
            // Once a count runs out of time, those below it in its column are not tried.
            let mut slow_columns = HashSet::new();
            for wanted in left {
                let is_hopeful = !slow_columns.contains(&wanted.place.1);
                let cell = is_hopeful.then(|| wanted.cell(&control.within(SECOND_TIME_LIMIT)));
                let cell = cell.flatten().unwrap_or_else(|| {
                    slow_columns.insert(wanted.place.1);
                    Cell::Slow
                });
                drop(sender.send((wanted.place, cell)));
            }
        });
        self.worker = Some(Worker { job, receiver });
    }

    /// Collects the cells that the background thread has filled. Returns whether it was at work.
    pub fn tick(&mut self) -> bool {
        let Some(Worker { job, receiver }) = &self.worker else { return false };
        let has_ended = job.result_by(Duration::ZERO).is_some();
        for (place, cell) in receiver.try_iter() {
            self.filled.entry(place).or_insert(cell);
        }
        if has_ended {
            self.stop();
        }
        true
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_some()
    }

    /// Cancels the background work. The cells that it has not reached stay empty.
    pub fn stop(&mut self) {
        self.worker = None;
    }
}
