//! The paper's algorithms, a step at a time and in either direction.

mod groups;
mod race;
mod scan;
mod schedule;
mod step;
mod trace;
mod view;

use std::fmt;
use std::sync::Arc;

pub use race::Race;
use schedule::Schedule;
pub use step::{Jump, Stage, Step};
pub use trace::{Trace, TraceRow};
pub use view::{Cell, GroupState};

use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::count::methods::Algorithm;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;

/// A run of one of the paper's algorithms: an iterator of its [`Step`]s that can also go back and
/// jump. It keeps no history, so its memory does not grow, and cloning it is cheap.
///
/// ```
/// use necklaces::count::{Algorithm, Jump, Stepper};
/// use necklaces::{Control, Example};
///
/// let mut stepper = Stepper::new(Example::get(7)?.problem(), Algorithm::Grouped)?;
/// assert_eq!(stepper.clone().filter(|step| step.is_match()).count(), 15);
///
/// stepper.jump(Jump::ToT(3), &Control::new())?;
/// assert_eq!(stepper.running_count().to_biguint()?, 270u32.into());
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone)]
pub struct Stepper {
    schedule: Arc<Schedule>,
    position: u128,
    /// The round that `position` lies in.
    t: u64,
    /// Each group's matches in all earlier rounds.
    hits_before: Vec<u64>,
    /// Each group's matches in this round, as offsets into the round.
    matches: Vec<Vec<u64>>,
}

impl Stepper {
    /// A run that stands before its first step. It needs n ≤ 10⁴ and ord(λ)·n ≤ 10⁷.
    pub fn new(problem: &Problem, algorithm: Algorithm) -> Result<Self> {
        let refuse = |what: &str, value: u128, limit: &str, fix: &str| {
            let cause =
                format!("{what} = {} is past the stepping limit of {limit}", with_commas(value));
            Err(Error::limit(cause, format!("use {fix}, or ask for the count alone")))
        };
        if problem.n() > limits::STEPPING_N {
            return refuse("n", problem.n().into(), "10^4", "a smaller n");
        }
        if problem.shifts() > limits::TABLE_ENTRIES.into() {
            return refuse(
                "ord(λ)·n",
                problem.shifts(),
                "10^7",
                "a smaller n or a λ of lower order",
            );
        }
        let schedule = Arc::new(Schedule::new(problem, algorithm));
        let (hits_before, matches) = (vec![0; schedule.groups.all.len()], matches_of(&schedule, 1));
        Ok(Self { schedule, position: 0, t: 1, hits_before, matches })
    }

    /// The problem that is being counted.
    pub fn problem(&self) -> &Problem {
        self.schedule.problem()
    }

    /// The algorithm that is being followed.
    pub fn algorithm(&self) -> Algorithm {
        self.schedule.algorithm
    }

    /// How many steps have been taken.
    pub fn position(&self) -> u128 {
        self.position
    }

    /// How many steps the whole run has.
    pub fn total_steps(&self) -> u128 {
        self.schedule.last()
    }

    /// Whether the final division has been made.
    pub fn is_finished(&self) -> bool {
        self.position == self.total_steps()
    }

    /// The last step taken; `None` at the start.
    pub fn current(&self) -> Option<Step> {
        self.schedule.step(self.position)
    }

    /// Moves, with the same outcome as taking every step on the way. Any jump takes time at most in
    /// proportion to ord(λ)·n, whatever q is. If it is cancelled, the run stays where it was.
    pub fn jump(&mut self, jump: Jump, control: &Control) -> Result<()> {
        let (schedule, here) = (&self.schedule, self.position);
        let done = schedule.rounds_done(here);
        let target = match jump {
            Jump::Start => 0,
            Jump::End => schedule.last(),
            Jump::Forward(steps) => here.saturating_add(steps),
            Jump::Back(steps) => here.saturating_sub(steps),
            Jump::ToT(t) => schedule.end_of(t),
            Jump::ToTest(t, i) => {
                let i = i.clamp(1, schedule.shifts);
                let offset = schedule.offset_of(schedule.groups.index_of(i), i);
                schedule.end_of(t.saturating_sub(1)) + u128::from(offset)
            }
            Jump::ToTestNumber(0) => schedule.end_of(0),
            Jump::ToTestNumber(number) => {
                self.last_position(|position| schedule.tests_and_texps(position).0 < number) + 1
            }
            Jump::NextT => schedule.end_of(done + 1),
            Jump::PreviousT if schedule.end_of(done) < here => schedule.end_of(done),
            Jump::PreviousT => done.checked_sub(1).map_or(0, |t| schedule.end_of(t)),
            Jump::NextMatch => self.nearest_match(true, control)?.unwrap_or(schedule.last()),
            Jump::PreviousMatch => self.nearest_match(false, control)?.unwrap_or(0),
        };
        self.seek(target, control)
    }

    fn seek(&mut self, position: u128, control: &Control) -> Result<()> {
        let position = position.min(self.total_steps());
        let (t, _) = self.schedule.locate(position);
        if t != self.t {
            self.hits_before =
                self.schedule.groups.hits_before(t, self.t, &self.hits_before, control)?;
            (self.t, self.matches) = (t, matches_of(&self.schedule, t));
        }
        self.position = position;
        Ok(())
    }

    /// Moves to the furthest position that this many field operations reach.
    fn spend(&mut self, budget: u128, control: &Control) -> Result<()> {
        self.seek(self.last_position(|position| self.schedule.spent(position) <= budget), control)
    }

    /// The last position at which something holds, which it must do from the start up to there.
    fn last_position(&self, holds: impl Fn(u128) -> bool) -> u128 {
        let (mut reached, mut beyond) = (0, self.total_steps() + 1);
        while beyond - reached > 1 {
            let middle = reached.midpoint(beyond);
            if holds(middle) {
                reached = middle;
            } else {
                beyond = middle;
            }
        }
        reached
    }

    fn nearest_match(&self, forward: bool, control: &Control) -> Result<Option<u128>> {
        let nearest_in = |t: u64, matches: &[Vec<u64>]| {
            let start = self.schedule.end_of(t - 1);
            let positions = matches.iter().flatten().map(|&offset| start + u128::from(offset));
            match forward {
                true => positions.filter(|&position| position > self.position).min(),
                false => positions.filter(|&position| position < self.position).max(),
            }
        };
        if let Some(position) = nearest_in(self.t, &self.matches) {
            return Ok(Some(position));
        }
        let t = self.schedule.groups.nearest_matching(self.t, forward, control)?;
        Ok(t.and_then(|t| nearest_in(t, &matches_of(&self.schedule, t))))
    }
}

fn matches_of(schedule: &Schedule, t: u64) -> Vec<Vec<u64>> {
    let offsets = |(index, group)| {
        schedule
            .groups
            .matches(t, group)
            .into_iter()
            .map(|k| schedule.offset_of(index, k))
            .collect()
    };
    schedule.groups.all.iter().enumerate().map(offsets).collect()
}

impl Iterator for Stepper {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.is_finished() {
            return None;
        }
        self.seek(self.position + 1, &Control::new()).ok()?;
        self.current()
    }
}

impl std::iter::FusedIterator for Stepper {}

impl fmt::Debug for Stepper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Stepper({:?}, {}, at {})", self.problem(), self.algorithm(), self.position)
    }
}
