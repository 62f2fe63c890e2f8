//! The paper's three algorithms, advancing on an equal budget of operations.

use super::{Jump, Stepper};
use crate::control::Control;
use crate::count::methods::Algorithm;
use crate::error::Result;
use crate::problem::Problem;

/// Three [`Stepper`]s that may each spend the same number of field operations.
///
/// ```
/// use necklaces::count::{Jump, Race};
/// use necklaces::{Control, Example};
///
/// let mut race = Race::new(Example::get(7)?.problem())?;
/// race.jump(Jump::Forward(130), &Control::new())?;
/// let finished: Vec<bool> = race.runners().iter().map(|runner| runner.is_finished()).collect();
/// assert_eq!(finished, [false, false, true]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Race {
    budget: u128,
    runners: Vec<Stepper>,
}

impl Race {
    /// A race at its start, within the limits of [`Stepper::new`].
    pub fn new(problem: &Problem) -> Result<Self> {
        let runners = Algorithm::ALL.iter().map(|&algorithm| Stepper::new(problem, algorithm));
        Ok(Self { budget: 0, runners: runners.collect::<Result<_>>()? })
    }

    /// The runners, in the order of [`Algorithm::ALL`].
    pub fn runners(&self) -> &[Stepper] {
        &self.runners
    }

    /// The operations that each runner has been allowed.
    pub fn budget(&self) -> u128 {
        self.budget
    }

    /// The budget at which the last runner finishes.
    pub fn full_budget(&self) -> u128 {
        self.runners.iter().map(Stepper::total_operations).max().unwrap_or(0)
    }

    /// Moves the race. A step is one operation; a jump to a t or a match follows the fastest runner
    /// that it would move. If it is cancelled, the race stays where it was.
    pub fn jump(&mut self, jump: Jump, control: &Control) -> Result<()> {
        let budget = match jump {
            Jump::Start => 0,
            Jump::End => self.full_budget(),
            Jump::Forward(operations) => {
                self.budget.saturating_add(operations).min(self.full_budget())
            }
            Jump::Back(operations) => self.budget.saturating_sub(operations),
            _ => self.leader_after(jump, control)?,
        };
        let mut runners = self.runners.clone();
        runners.iter_mut().try_for_each(|runner| runner.spend(budget, control))?;
        *self = Self { budget, runners };
        Ok(())
    }

    fn leader_after(&self, jump: Jump, control: &Control) -> Result<u128> {
        let can_lead = |runner: &&Stepper| match jump {
            Jump::NextT | Jump::NextMatch => !runner.is_finished(),
            Jump::PreviousT | Jump::PreviousMatch => runner.total_operations() >= self.budget,
            _ => true,
        };
        let leader =
            self.runners.iter().filter(can_lead).min_by_key(|runner| runner.total_operations());
        let Some(mut leader) = leader.cloned() else { return Ok(self.budget) };
        leader.jump(jump, control)?;
        if leader.operations() == self.budget {
            // The step crossed cost nothing, as the division does.
            leader.jump(jump, control)?;
        }
        Ok(leader.operations())
    }
}
