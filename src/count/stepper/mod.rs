//! Stepping forwards or backwards through the three algorithms of Venkaiah's paper for counting
//! necklaces. Each fills some tables, tests every scalar t with every shift i, and divides a sum. A
//! test is a *match* if t^(n/g)·λ^(i/g) = 1, where g = gcd(n, i).
//!
//! [`Stepper`] derives each step from its *position*, the number of steps taken. It does **not**
//! run `methods/grouped.rs`, `cached.rs` or `direct.rs`, where the algorithms are written as the
//! paper gives them. That is why it can go back or jump far ahead without keeping a history. The
//! test `steps_add_up_to_what_the_methods_find_and_spend` in `tests/library/stepping.rs` checks
//! that stepping and running give the same count and the same number of field operations.
//!
//! A run has a *set-up* that fills the tables, then one *round* for each scalar t, then the final
//! division. A round tests that scalar with each shift i.
//!
//! - `step.rs` lists the kinds of step, and `schedule.rs` maps positions to steps. Begin with
//!   these.
//! - `groups.rs` finds the matches of one t, and `scan.rs` counts those of many t for a long jump.
//! - `view.rs` reports the tables and the running count at the current position.
//! - `trace.rs` and `race.rs` build on `Stepper`: a table like the paper's Example 7, and the three
//!   algorithms side by side.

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

/// An iterator over the [`Step`]s of one counting algorithm, which can also go back and jump. It
/// keeps no history, so its memory does not grow, and cloning it is cheap.
///
/// Each step is computed from its number alone, without running the code behind
/// [`Method::run`](crate::count::Method::run).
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
    /// The number of steps taken.
    position: u128,
    /// The scalar that is being tested. It is 1 before the tests begin, and stays at the last
    /// scalar after they end.
    t: u64,
    /// The number of matches found for the scalars below `t`, counted separately for each value of
    /// gcd(n, i). The running sum is computed from these counts.
    matches_before: Vec<u64>,
    /// The step numbers of the matches for the current scalar `t`, where step 1 is the first step
    /// that uses `t`. There is one list for each value of gcd(n, i).
    match_offsets: Vec<Vec<u64>>,
}

impl Stepper {
    /// Makes a stepper positioned before its first step. Fails unless n ≤ 10⁴ and ord(λ)·n ≤ 10⁷.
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
        let matches_before = vec![0; schedule.groups.all.len()];
        let match_offsets = match_offsets_of(&schedule, 1);
        Ok(Self { schedule, position: 0, t: 1, matches_before, match_offsets })
    }

    /// The problem (q, n, λ and the kind of necklace) whose classes are being counted.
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

    /// Whether the algorithm has taken its last step, the division that gives the number of
    /// classes.
    pub fn is_finished(&self) -> bool {
        self.position == self.total_steps()
    }

    /// The last step taken, or `None` at the start.
    pub fn current(&self) -> Option<Step> {
        self.schedule.step(self.position)
    }

    /// Goes to the step that `jump` names, with the same result as taking every step on the way.
    ///
    /// A jump takes time at most roughly proportional to ord(λ)·n, however large q is. If `control`
    /// cancels the jump, the stepper stays where it was.
    pub fn jump(&mut self, jump: Jump, control: &Control) -> Result<()> {
        let schedule = &self.schedule;
        let here = self.position;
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

    /// Goes to the state after `position` steps, or to the end if there are fewer steps.
    fn seek(&mut self, position: u128, control: &Control) -> Result<()> {
        let position = position.min(self.total_steps());
        let (t, _) = self.schedule.locate(position);
        if t != self.t {
            self.matches_before =
                self.schedule.groups.matches_before(t, self.t, &self.matches_before, control)?;
            self.t = t;
            self.match_offsets = match_offsets_of(&self.schedule, t);
        }
        self.position = position;
        Ok(())
    }

    /// Goes to the last step that the algorithm can reach from its start with at most `budget`
    /// field operations.
    fn spend(&mut self, budget: u128, control: &Control) -> Result<()> {
        self.seek(self.last_position(|position| self.schedule.spent(position) <= budget), control)
    }

    /// Finds by binary search the greatest number of steps for which `holds` is true. `holds` must
    /// be true from 0 up to some number, and false after it.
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

    /// The step number of the next match if `forward`, or else of the previous match. `None` if
    /// there is no match in that direction.
    fn nearest_match(&self, forward: bool, control: &Control) -> Result<Option<u128>> {
        let nearest_in = |t: u64, matches: &[Vec<u64>]| {
            let start = self.schedule.end_of(t - 1);
            let positions = matches.iter().flatten().map(|&offset| start + u128::from(offset));
            match forward {
                true => positions.filter(|&position| position > self.position).min(),
                false => positions.filter(|&position| position < self.position).max(),
            }
        };
        if let Some(position) = nearest_in(self.t, &self.match_offsets) {
            return Ok(Some(position));
        }
        let t = self.schedule.groups.nearest_matching(self.t, forward, control)?;
        Ok(t.and_then(|t| nearest_in(t, &match_offsets_of(&self.schedule, t))))
    }
}

/// Returns the step numbers of the matches for the scalar `t`, where step 1 is the first step that
/// uses `t`. There is one list for each value of gcd(n, i).
fn match_offsets_of(schedule: &Schedule, t: u64) -> Vec<Vec<u64>> {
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
