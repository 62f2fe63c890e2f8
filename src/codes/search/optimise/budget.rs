//! The budget and the outcome of one run of local search among blocks, whether by tabu search or by
//! block replacement.

use crate::codes::search::families::OrbitBlock;

/// The work that one run of local search may do, and the work that it has done so far.
#[derive(Clone, Copy, Debug)]
pub struct RunBudget {
    /// The estimated processor cycles that the run may spend.
    pub cycles: f64,
    /// The most swaps that the run may make.
    pub most_swaps: u64,
    /// The cycles that each proof of a distance may take, however few of `cycles` are left.
    pub proof_limit: f64,
    /// The cycles spent so far.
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

/// The result of one run of local search. A run raises its target distance each time that it meets
/// it, so it ends with one target that it has not met.
pub struct RunOutcome {
    /// The best blocks that met a target, and a proved lower bound on their distance. `None` if the
    /// run met no target.
    pub reached: Option<(Vec<OrbitBlock>, u64)>,
    /// The run's last target distance, which it did not meet.
    pub target: u64,
    /// The blocks that came nearest to `target`.
    pub nearest: Vec<OrbitBlock>,
    /// The total by which the classes of codewords of `nearest` fall short of `target`. Block
    /// replacement gives only an estimate.
    pub cost: f64,
    /// The least weight that was seen in the code of `nearest`, or 0 if none was recorded. If the
    /// blocks met a target by a proof, this is the proved lower bound instead.
    pub lightest: u64,
}

impl RunOutcome {
    /// The outcome of a run that has no blocks to offer. Its cost is infinite.
    pub fn hopeless(target: u64) -> Self {
        Self { reached: None, target, nearest: Vec::new(), cost: f64::INFINITY, lightest: 0 }
    }
}
