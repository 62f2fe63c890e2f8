//! Timing short runs so that the figures hold still.
//!
//! A processor's speed drifts, so methods that are timed one after another cannot be compared.
//! They take turns instead, in short batches, and each keeps its best time: other work on the
//! computer can only add to a batch.

use std::time::{Duration, Instant};

use super::method::{Method, Outcome};
use crate::control::Control;
use crate::error::Result;
use crate::problem::Problem;

/// A batch is long enough to dwarf reading the clock, and short enough to fall between interrupts.
const BATCH: Duration = Duration::from_micros(100);
/// A run that takes longer than this is timed only once.
const LONGEST_REPEATED: Duration = Duration::from_millis(100);
/// A best time has improved if it falls below this share of what it was.
const IMPROVEMENT: f64 = 0.99;

/// How long no best time may improve before timing ends, and when it ends anyway.
struct Patience {
    stillness: Duration,
    longest: Duration,
}

/// A first figure, which is soon on the screen.
const ALONE: Patience =
    Patience { stillness: Duration::from_millis(3), longest: Duration::from_millis(100) };
/// Enough for some hundreds of turns each, and short enough not to be waited for.
const TOGETHER: Patience =
    Patience { stillness: Duration::from_millis(150), longest: Duration::from_millis(800) };

impl Method {
    /// As [`Method::run`], but a short run is repeated until its best time stops improving.
    pub fn time(self, problem: &Problem, control: &Control) -> Result<Outcome> {
        let mut outcome = self.run(problem, control)?;
        repeat(problem, vec![(self, &mut outcome)], &ALONE, control)?;
        Ok(outcome)
    }

    /// Times the short runs among some outcomes again, in turns, so that their times can be
    /// compared. It takes under a second or so.
    pub fn time_together<'a>(
        problem: &Problem,
        outcomes: impl IntoIterator<Item = (Self, &'a mut Outcome)>,
        control: &Control,
    ) -> Result<()> {
        repeat(problem, outcomes.into_iter().collect(), &TOGETHER, control)
    }
}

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
        && improved.elapsed() < patience.stillness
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
