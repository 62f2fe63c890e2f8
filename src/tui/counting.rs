//! [`LiveCount`], a count of classes that never holds up the screen. Some restrictions have no
//! formula, and are counted by walking through the necklaces, which can take minutes.

use std::time::Duration;

use necklaces::count::{BurnsideTable, Count, Summary, closed_form};
use necklaces::{Control, Error, ErrorKind, Problem, Restriction, Result};

use super::shared_table::{Built, SharedTable};

/// The time for which a count is tried on the drawing thread, before it moves to the background.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(1);
/// The longest words for which Burnside's table is tried on the drawing thread. Listing its rows
/// and finding a number's digits cannot be interrupted, and may be slow for any greater n.
const LONGEST_IN_FOREGROUND: u64 = 500;

/// Whether the problem is small enough for work on its Burnside table to be tried on the drawing
/// thread.
pub fn is_small(problem: &Problem) -> bool {
    problem.n() <= LONGEST_IN_FOREGROUND
}

/// A number of classes, with the form in which it is displayed.
#[derive(Clone)]
pub struct Counted {
    pub count: Count,
    pub summary: Summary,
    /// The number of moves by which Burnside's sum was divided. It is `None` if there is no
    /// restriction, since the count then comes from the closed form.
    pub moves: Option<u128>,
}

/// Counts the classes that meet a restriction. Returns `None` if `control` stops the work first,
/// and an error if the count is refused.
pub fn count(
    problem: &Problem,
    restriction: &Restriction,
    control: &Control,
) -> Option<Result<Counted>> {
    let counted = |count: Count, moves| Counted { summary: count.summary(), count, moves };
    if restriction.is_none() {
        return Some(Ok(counted(closed_form(problem), None)));
    }
    match BurnsideTable::new(problem, restriction, control) {
        Err(error) if error.kind() == ErrorKind::Cancelled => None,
        table => Some(table.map(|table| counted(table.count(), Some(table.moves())))),
    }
}

/// The number of classes that meet a restriction, or how far the work of finding it has got.
pub enum LiveCount {
    Known(Counted),
    /// The count is past a limit, or the restriction does not suit the problem.
    Refused(Error),
    /// The count is being found in the background.
    Running(SharedTable),
    /// The work was stopped before it found the count.
    Stopped,
}

impl LiveCount {
    /// Counts at once if that is quick, and otherwise starts to count in the background.
    pub fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let quick = Control::new().within(FOREGROUND_TIME_LIMIT);
        let may_be_quick = restriction.is_none() || is_small(problem);
        if let Some(result) = may_be_quick.then(|| count(problem, restriction, &quick)).flatten() {
            return result.map_or_else(Self::Refused, Self::Known);
        }
        let mut running = Self::Running(SharedTable::of(problem, restriction));
        running.tick();
        running
    }

    /// Collects the result of the background work. Returns whether there is anything new to draw.
    pub fn tick(&mut self) -> bool {
        let Self::Running(shared) = self else { return false };
        *self = match shared.result() {
            None => return true,
            Some(Err(why)) => Self::Refused(why.clone()),
            Some(Ok(Built { table, summary })) => Self::Known(Counted {
                count: table.count(),
                summary: summary.clone(),
                moves: Some(table.moves()),
            }),
        };
        true
    }

    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Running(_))
    }

    /// Gives up any background work. It is cancelled unless another pane is waiting for it.
    pub fn stop(&mut self) {
        if self.is_busy() {
            *self = Self::Stopped;
        }
    }

    /// The count, if it has been found.
    pub fn known(&self) -> Option<&Counted> {
        match self {
            Self::Known(counted) => Some(counted),
            _ => None,
        }
    }

    /// Returns the count or, if there is none, a sentence that says why.
    pub fn or_excuse(&self) -> std::result::Result<&Counted, String> {
        match self {
            Self::Known(counted) => Ok(counted),
            Self::Refused(why) => Err(format!("No count: {}.", why.cause())),
            Self::Running(table) => Err(format!("Counting: {}.", table.status())),
            Self::Stopped => Err("The count was stopped.".into()),
        }
    }
}
