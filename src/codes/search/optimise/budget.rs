//! The budget and the outcome of a *run*: one local search for a good quasi-twisted code. A run
//! repeatedly *swaps* one block of the code's columns for another, to reach a target minimum
//! distance. Both local searches, tabu search and block replacement, use these types.

use crate::codes::search::families::OrbitBlock;

/// The work that one run of local search may do, and the work that it has done so far.
#[derive(Clone, Copy, Debug)]
pub struct RunBudget {
    /// The estimated processor cycles that the run may spend.
    pub cycles: f64,
    /// The maximum number of swaps that the run may make.
    pub most_swaps: u64,
    /// The CPU cycles allowed for each proof of a code's minimum distance. A proof gets this many
    /// even if the run has used up its `cycles`.
    pub proof_limit: f64,
    /// The CPU cycles spent so far.
    pub spent: f64,
    /// The swaps made so far.
    pub swaps: u64,
}

impl RunBudget {
    pub fn new(cycles: f64, most_swaps: u64, proof_limit: f64) -> Self {
        Self { cycles, most_swaps, proof_limit, spent: 0.0, swaps: 0 }
    }

    /// Counts one more swap and returns true, if the budget allows it. The first swap is allowed
    /// even if the cycles are used up.
    pub fn take_swap(&mut self) -> bool {
        let has_cycles = self.spent < self.cycles || self.swaps == 0;
        let is_allowed = has_cycles && self.swaps < self.most_swaps;
        self.swaps += u64::from(is_allowed);
        is_allowed
    }

    pub fn spend(&mut self, cycles: f64) {
        self.spent += cycles;
    }
}

/// The result of one run of local search. Whenever the run reaches its target distance, it raises
/// the target. So every run ends with a target that it has not reached.
pub struct RunOutcome {
    /// The blocks of the best code that reached a target distance, and a proved lower bound on that
    /// code's distance. `None` if no target was reached.
    pub reached: Option<(Vec<OrbitBlock>, u64)>,
    /// The run's last target distance, which it did not meet.
    pub target: u64,
    /// The blocks of the code that came nearest to the distance `target`.
    pub nearest: Vec<OrbitBlock>,
    /// How far the run's closest code is from the target distance d: the sum of d − w over its
    /// nonzero codewords of weight w < d. The sum may be only an estimate.
    // Tabu search computes the sum, and block replacement estimates it. Only one codeword is
    // counted from each orbit under the scalars and the required automorphisms, such as the shift.
    pub cost: f64,
    /// An estimate of the distance of the code that came nearest to the target, or 0 if there is
    /// none. Usually it is the least codeword weight seen in that code.
    // If that code was proved to reach an earlier, lower target, this is instead the proved lower
    // bound on its distance.
    pub lightest: u64,
}

impl RunOutcome {
    /// The outcome of a run that found no code at all. Its `cost` is infinite.
    pub fn hopeless(target: u64) -> Self {
        Self { reached: None, target, nearest: Vec::new(), cost: f64::INFINITY, lightest: 0 }
    }
}
