//! A *trial* is one structure of quasi-twisted code (a shift, check polynomials and block sizes)
//! that is being tried for one length and dimension. A *run* is one local search on a trial. A
//! run's *cost* is the total weight that its best code's codewords lack to reach the target
//! distance.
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
/// The estimated bytes that a trial takes for each stored block, apart from the vector that
/// generates the block.
const BLOCK_BYTES: usize = 64;
// Blocks that must be chosen together, as one orbit of an automorphism, count as one.
/// The cap on the number of blocks that count towards the time budget of a trial's first run. The
/// budget is proportional to the number of blocks, so without a cap a code with many small blocks
/// would take too long.
const MOST_BUDGETED_ORBITS: usize = 32;

/// One code structure that is being tried, with the results of its runs so far.
#[derive(Debug)]
pub struct SearchTrial {
    pub symmetry: PrescribedSymmetry,
    /// How near the trial has come to its latest target distance: the least cost of any run at that
    /// target. The cost is stored as adjusted by [`Self::cost_of`], so that it can be compared
    /// between trials.
    cost: f64,
    /// The highest distance that a run of this trial has aimed at and missed, or 0 before any run.
    /// It is a distance of the quasi-twisted code itself, before any puncturing or extension to the
    /// wanted length.
    target: u64,
    /// The blocks of the code that came nearest to the target distance in the latest run.
    pub nearest: Vec<OrbitBlock>,
    /// The number of later runs that have tied with the trial's best run, without beating it. Many
    /// ties suggest that the trial is stuck, so they delay its next run.
    stalls: u32,
    /// The CPU cycles allotted to all the trial's runs, plus any that they overspent.
    allotted: f64,
    /// The CPU cycles for the trial's first run. Every later run gets at least as many.
    first_budget: f64,
    /// A handicap that lowers the trial's priority. It is large for structures that often come near
    /// the target distance but seldom reach it. See [`penalty`].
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

    /// A run's cost, adjusted so that different trials can be compared. Some trials require every
    /// weight to be a multiple of a divisor, say 4. A codeword that misses the target then lacks at
    /// least 4, not 1, which inflates the cost. So such a trial's cost is scaled down.
    pub fn cost_of(&self, outcome: &RunOutcome) -> f64 {
        outcome.cost / pow(self.symmetry.orbit_type.divisor() as f64, DIVISOR_POWER)
    }

    /// A score for how far the trial seems from reaching the distance `target`, judged mainly by
    /// the cost of its best run. Lower is more promising.
    pub fn difficulty(&self, target: u64) -> f64 {
        // The score is raised if that run aimed at a lower distance than is now needed, and if
        // structures like this one seldom succeed.
        let rise = self.symmetry.orbit_type.needed_distance(target).saturating_sub(self.target);
        log1p(self.cost) + rise as f64 * log(COST_GROWTH) + self.penalty * PENALTY_SHARE_AFTER_RUN
    }

    /// A score that decides which trials are run again, the lowest first. It rises with the trial's
    /// [`difficulty`](Self::difficulty), with the CPU cycles that the trial has had, and with its
    /// number of runs without progress.
    fn rerun_rank(&self, target: u64) -> f64 {
        let has_one_block = self.symmetry.orbit_type.has_one_block();
        let stalls = if has_one_block { SINGLE_STALLS } else { self.stalls };
        COST_POWER * self.difficulty(target) + log(self.allotted.sqrt()) + log1p(stalls.into())
    }

    /// Returns the CPU cycles for the trial's next run, and adds them to the total that the trial
    /// has been allotted.
    pub fn next_budget(&mut self) -> f64 {
        let budget = (self.allotted * NEXT_RUN_SHARE).min(LONGEST_RUN).max(self.first_budget);
        self.allotted += budget;
        budget
    }
}

/// The indices of the trials that deserve another run now, the most promising first.
pub fn due_for_rerun(trials: &[SearchTrial], target: u64) -> Vec<usize> {
    let tried = trials.iter().enumerate().filter(|(_, trial)| trial.has_run());
    let mut ranks = Vec::from_iter(tried.map(|(index, trial)| (index, trial.rerun_rank(target))));
    let least = ranks.iter().map(|&(_, rerun_rank)| rerun_rank).fold(f64::INFINITY, f64::min);
    ranks.retain(|&(_, rerun_rank)| rerun_rank <= least + RERUN_MARGIN);
    ranks.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    ranks.into_iter().map(|(index, _)| index).collect()
}

/// The CPU cycles for a trial's first run. For tabu search, this is enough to seek a replacement
/// for each of the code's blocks a few times.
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
