//! Timing the methods that count necklace classes. One run may be too quick to time, so runs are
//! repeated back to back in *batches*, until the best time stops improving.
//!
//! A processor's speed drifts, so methods that are timed one after another cannot be compared. The
//! methods take turns instead, one batch at a time. Each keeps its best time, because other work on
//! the computer can only slow a batch down.

use std::time::{Duration, Instant};

use super::method::{Method, Outcome};
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;

/// The target duration of one batch of runs: long enough that reading the clock is negligible, and
/// short enough to fit between interrupts.
const BATCH: Duration = Duration::from_micros(100);
/// If one run of a method takes longer than this, it is timed only once and is not repeated.
const LONGEST_REPEATED: Duration = Duration::from_millis(100);
/// A new time counts as an improvement only if it is below the best time multiplied by this factor.
const IMPROVEMENT: f64 = 0.99;

/// The rule for when to stop repeating runs.
struct Patience {
    /// Timing stops once no method's best time has improved for this long.
    without_improvement: Duration,
    /// Timing stops after this long in any case.
    longest: Duration,
}

/// The stopping rule for timing one method. It is brief, so that a first figure appears quickly.
const ALONE: Patience =
    Patience { without_improvement: Duration::from_millis(3), longest: Duration::from_millis(100) };
/// When to stop timing several methods against each other. It allows some hundreds of batches for
/// each method, without a noticeable wait.
const TOGETHER: Patience = Patience {
    without_improvement: Duration::from_millis(150),
    longest: Duration::from_millis(800),
};

impl Method {
    /// Counts the classes as [`Method::run`] does, but gives a more reliable time. If the run takes
    /// at most 100 ms, it is repeated until its best time stops improving, and that time is
    /// reported.
    pub fn time(self, problem: &Problem, control: &Control) -> Result<Outcome> {
        let mut outcome = self.run(problem, control)?;
        repeat(problem, vec![(self, &mut outcome)], &ALONE, control)?;
        Ok(outcome)
    }

    /// Times several methods again, alternating between them so that their times can be compared
    /// fairly. Each outcome's `time` is lowered to the best time seen.
    ///
    /// Outcomes of runs longer than 100 ms are left unchanged. The call takes about a second at
    /// most.
    pub fn time_together<'a>(
        problem: &Problem,
        outcomes: impl IntoIterator<Item = (Self, &'a mut Outcome)>,
        control: &Control,
    ) -> Result<()> {
        repeat(problem, outcomes.into_iter().collect(), &TOGETHER, control)
    }
}

/// Reruns the methods alternately until `patience` says to stop, and lowers each outcome's `time`
/// to the best time seen. Methods that took longer than [`LONGEST_REPEATED`] are left out.
fn repeat(
    problem: &Problem,
    mut outcomes: Vec<(Method, &mut Outcome)>,
    patience: &Patience,
    control: &Control,
) -> Result<()> {
    outcomes.retain(|(_, outcome)| outcome.time <= LONGEST_REPEATED);
    let start = Instant::now();
    let mut improved = start;
    while !outcomes.is_empty()
        && improved.elapsed() < patience.without_improvement
        && start.elapsed() < patience.longest
    {
        for (method, outcome) in &mut outcomes {
            control.check()?;
            method.check(problem)?;
            let runs = (BATCH.as_nanos() / outcome.time.as_nanos().max(1)).max(1);
            let time = method.run_batch(problem, control, runs as u32)?.time;
            if time < outcome.time.mul_f64(IMPROVEMENT) {
                improved = Instant::now();
            }
            outcome.time = outcome.time.min(time);
        }
    }
    Ok(())
}
