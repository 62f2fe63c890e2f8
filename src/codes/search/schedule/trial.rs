//! A *trial* is one family and orbit type being tried for one table cell, with a record of how near
//! its runs have come to the target. Its cost is the least total shortfall that a run has reached.
//!
//! Trials compete for reruns by successive halving. A trial runs again sooner if its cost is low,
//! and later if it has already had many cycles. Each rerun gets half as many cycles as the trial
//! has had in all, within limits.

use libm::{log, log1p, pow};

use super::cache::FamilyCache;
use super::priors::penalty;
use super::symmetry::PrescribedSymmetry;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::OrbitBlock;
use crate::codes::search::optimise::{RunBudget, RunOutcome};
use crate::codes::weights::messages::monic_count;

/// The estimated bytes that a trial takes, apart from its blocks.
const TRIAL_BYTES: usize = 700;
/// The estimated bytes that each block of a trial takes, apart from the symbols of its point.
const BLOCK_BYTES: usize = 64;
/// The most orbits that the budget of a first run allows for. This bounds the work on a code with
/// very many small blocks.
const MOST_BUDGETED_ORBITS: usize = 32;

/// A family and orbit type that are being tried for one cell, with the results of their runs so
/// far.
#[derive(Debug)]
pub struct SearchTrial {
    pub symmetry: PrescribedSymmetry,
    /// The least cost that a run has reached at `target`, as adjusted by [`Self::cost_of`].
    cost: f64,
    /// The distance, before resizing, at which `cost` was measured. It is 0 before any run.
    target: u64,
    /// The blocks that came nearest to the target in the latest run.
    pub nearest: Vec<OrbitBlock>,
    /// The number of runs that have equalled `cost` without improving on it.
    stalls: u32,
    /// The cycles allotted to all the trial's runs, plus any that they overspent.
    allotted: f64,
    /// The cycles for the trial's first run, and the least for any later run.
    first_budget: f64,
    /// The [`penalty`] of the trial's orbit type.
    penalty: f64,
    /// The estimated bytes of memory that the trial takes once it has run.
    pub bytes: usize,
}

impl SearchTrial {
    pub fn new(symmetry: PrescribedSymmetry, cache: &FamilyCache) -> Self {
        let space = &cache.space;
        let orbit_type = &symmetry.orbit_type;
        let blocks = orbit_type.orbits(space) * orbit_type.index();
        Self {
            cost: f64::INFINITY,
            target: 0,
            nearest: Vec::new(),
            stalls: 0,
            allotted: 0.0,
            first_budget: first_budget(&symmetry, cache),
            penalty: penalty(orbit_type, space),
            bytes: TRIAL_BYTES + blocks * (BLOCK_BYTES + size_of::<u16>() * space.dimension()),
            symmetry,
        }
    }

    pub fn has_run(&self) -> bool {
        self.target > 0
    }

    /// Records the outcome of a run, and the budget that it used.
    pub fn note(&mut self, outcome: RunOutcome, budget: &RunBudget) {
        let overrun = (budget.spent - budget.cycles).max(0.0);
        self.allotted += overrun;

        let cost = self.cost_of(&outcome);
        if cost < self.cost || outcome.target > self.target {
            self.cost = cost;
            self.target = outcome.target;
            self.stalls = 0;
        } else if cost == self.cost {
            self.stalls += 1;
        }
        self.nearest = outcome.nearest;
    }

    /// An outcome's cost, scaled down for a divisible code so that it can be compared with other
    /// trials' costs. Each light class of a divisible code falls short by a whole divisor.
    pub fn cost_of(&self, outcome: &RunOutcome) -> f64 {
        outcome.cost / pow(self.symmetry.orbit_type.divisor() as f64, DIVISOR_POWER)
    }

    /// How far the trial seems from reaching the distance `target`: the logarithm of the cost that
    /// its best blocks are likely to have there, plus part of its penalty.
    pub fn difficulty(&self, target: u64) -> f64 {
        let rise = self.symmetry.orbit_type.needed_distance(target).saturating_sub(self.target);
        log1p(self.cost) + rise as f64 * log(COST_GROWTH) + self.penalty * PENALTY_SHARE_AFTER_RUN
    }

    /// The trial's place in the queue for reruns, where lower runs sooner. The rank rises with the
    /// trial's difficulty, the cycles that it has had, and its runs without progress.
    fn rerun_rank(&self, target: u64) -> f64 {
        let has_one_block = self.symmetry.orbit_type.has_one_block();
        let stalls = if has_one_block { SINGLE_STALLS } else { self.stalls };
        COST_POWER * self.difficulty(target) + log(self.allotted.sqrt()) + log1p(stalls.into())
    }

    /// Returns the cycles for the trial's next run, and adds them to its total.
    pub fn next_budget(&mut self) -> f64 {
        let budget = (self.allotted * NEXT_RUN_SHARE).min(LONGEST_RUN).max(self.first_budget);
        self.allotted += budget;
        budget
    }
}

/// The indices of the trials that should run again in this round, the most promising first.
pub fn due_for_rerun(trials: &[SearchTrial], target: u64) -> Vec<usize> {
    let tried = trials.iter().enumerate().filter(|(_, trial)| trial.has_run());
    let mut ranks = Vec::from_iter(tried.map(|(index, trial)| (index, trial.rerun_rank(target))));
    let least = ranks.iter().map(|&(_, rerun_rank)| rerun_rank).fold(f64::INFINITY, f64::min);
    ranks.retain(|&(_, rerun_rank)| rerun_rank <= least + RERUN_MARGIN);
    ranks.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    ranks.into_iter().map(|(index, _)| index).collect()
}

/// The cycles for a trial's first run. With a weight matrix, that is enough to reconsider each
/// orbit a few times.
fn first_budget(
    PrescribedSymmetry { orbit_type, .. }: &PrescribedSymmetry,
    cache: &FamilyCache,
) -> f64 {
    let space = &cache.space;
    if orbit_type.has_one_block() {
        return SINGLE_RUN;
    }
    if !cache.can_have_matrix() {
        return FIRST_REPLACEMENT;
    }
    let classes = monic_count(&space.field, space.dimension()) / orbit_type.order(space) as f64;
    let orbits = (orbit_type.orbits(space) + 1).min(MOST_BUDGETED_ORBITS);
    FIRST_LOOKS * orbits as f64 * cycles::best_replacement(classes)
}
