//! A [`Race`] between the three algorithms of Venkaiah's paper for counting necklaces. Each
//! algorithm is followed by a [`Stepper`]. All get the same *budget*, a number of field operations,
//! and the race shows how far each gets with it.

use super::{Jump, Stepper};
use crate::control::Control;
use crate::count::methods::Algorithm;
use crate::error::Result;
use crate::problem::Problem;

/// Three [`Stepper`]s, one for each counting algorithm. Each is advanced as far as it can go on the
/// same budget of field operations.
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
    /// Makes a race with a budget of 0. Fails if the problem exceeds the limits of
    /// [`Stepper::new`].
    pub fn new(problem: &Problem) -> Result<Self> {
        let runners = Algorithm::ALL.iter().map(|&algorithm| Stepper::new(problem, algorithm));
        Ok(Self { budget: 0, runners: runners.collect::<Result<_>>()? })
    }

    /// The three steppers, in the order of [`Algorithm::ALL`].
    pub fn runners(&self) -> &[Stepper] {
        &self.runners
    }

    /// The number of field operations that each stepper has been allowed so far.
    pub fn budget(&self) -> u128 {
        self.budget
    }

    /// The number of field operations that the slowest algorithm needs to finish.
    pub fn full_budget(&self) -> u128 {
        self.runners.iter().map(Stepper::total_operations).max().unwrap_or(0)
    }

    /// Changes the budget as `jump` says, and moves every stepper to match. If `control` is
    /// cancelled, the race stays where it was.
    ///
    /// `Forward` and `Back` count field operations, rather than steps. `Start` and `End` go to the
    /// start and end of the whole race. Any other jump is made by the fastest algorithm that can
    /// make it, and that algorithm's operation count becomes the budget.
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

    /// Returns how many field operations the fastest eligible algorithm would have performed after
    /// making `jump`. An algorithm that has finished may be ineligible. No stepper is moved.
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
            // The jump crossed only steps that cost nothing, such as the final division, so jump
            // again.
            leader.jump(jump, control)?;
        }
        Ok(leader.operations())
    }
}
