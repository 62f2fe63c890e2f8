//! Builds Burnside's table for the Step screen, at once if that is quick and otherwise in the
//! background.

use std::sync::Arc;
use std::time::Duration;

use necklaces::count::{BurnsideTable, Jump};
use necklaces::{Control, Error, Problem, Restriction};

use super::working::{RowRun, Working};
use crate::tui::counting::is_small;
use crate::tui::input::actions::PlayerAction;
use crate::tui::input::command::Command;
use crate::tui::jobs::Job;
use crate::tui::screens::player::Player;
use crate::tui::shared_table::SharedTable;

/// The time allowed for building the table on the drawing thread. If that is not enough, the work
/// is repeated in the background.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(2);

/// The command that goes to the result.
pub const TO_END: Command = Command::Player(PlayerAction::Jump(Jump::End));

/// How far the building of the table has got.
pub enum State {
    /// The table is being built in the background. The keys that step or scroll meanwhile are kept,
    /// and are carried out when it is ready.
    Building(Building, Vec<Command>),
    Ready(Player<RowRun>),
    /// The user stopped the work before the table was built.
    Stopped,
    /// The question is past a limit, which the error names.
    Refused(Error),
}

/// The background work that makes a [`Working`].
pub struct Building {
    /// The table itself, which other panes may be waiting for too.
    pub table: SharedTable,
    /// The job that waits for the table, and then finds its totals.
    job: Job<necklaces::Result<Working>>,
}

impl Building {
    /// Returns the state that follows this work, or `None` if the work has not ended.
    pub fn next_state(&self) -> Option<State> {
        self.job.result_by(FOREGROUND_TIME_LIMIT).map(|result| State::of(result, false))
    }
}

impl State {
    /// Builds the table at once if that is quick, and otherwise starts to build it in the
    /// background. The table opens at its result if `finished` is true.
    pub fn start(problem: &Problem, restriction: &Restriction, finished: bool) -> Self {
        let quick = Control::new().within(FOREGROUND_TIME_LIMIT);
        let attempt = is_small(problem).then(|| {
            let table = BurnsideTable::new(problem, restriction, &quick)?;
            Ok(Working::new(problem, restriction, Arc::new(table), &quick))
        });
        if let Some(result) = attempt.filter(|_| !quick.is_cancelled()) {
            return Self::of(result, finished);
        }

        let table = SharedTable::of(problem, restriction);
        let wait = table.waiter();
        let problem = problem.clone();
        let restriction = restriction.clone();
        let job =
            Job::spawn(move |control| Ok(Working::new(&problem, &restriction, wait()?, control)));
        Self::Building(Building { table, job }, Vec::from_iter(finished.then_some(TO_END)))
    }

    /// Returns the state that follows from the result of building the table.
    fn of(result: necklaces::Result<Working>, finished: bool) -> Self {
        result.map_or_else(Self::Refused, |working| {
            Self::Ready(Player::at(RowRun::new(working), finished))
        })
    }
}
