//! A trial, and how near its runs have come.
//!
//! Trials that have run compete by successive halving: a trial waits less the lower its cost, and longer the more
//! cycles it has had. Each run is half as long as all its earlier ones.

use libm::{log, log1p, pow};

use super::cache::Cache;
use super::priors::penalty;
use super::symmetry::Symmetry;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::Block;
use crate::codes::search::optimise::{Budget, Outcome};
use crate::codes::weights::messages::monic_count;

/// The memory that a trial takes, roughly, and that which each block adds besides the symbols of its point.
const TRIAL_BYTES: usize = 700;
const BLOCK_BYTES: usize = 64;

#[derive(Debug)]
pub struct Trial {
    pub symmetry: Symmetry,
    /// The least cost that a run has reached.
    cost: f64,
    /// The target that that was for; 0 before any run.
    target: u64,
    /// The blocks that its last run ended nearest with.
    pub nearest: Vec<Block>,
    /// How often a run has only equalled that cost.
    stalls: u32,
    /// The cycles that it has been given.
    given: f64,
    /// Those of its first run.
    first_budget: f64,
    penalty: f64,
    pub bytes: usize,
}

impl Trial {
    pub fn new(symmetry: Symmetry, cache: &Cache) -> Self {
        let (space, orbit_type) = (&cache.space, &symmetry.orbit_type);
        let blocks = orbit_type.orbits(space) * orbit_type.index();
        Self {
            cost: f64::INFINITY,
            target: 0,
            nearest: Vec::new(),
            stalls: 0,
            given: 0.0,
            first_budget: first_budget(&symmetry, cache),
            penalty: penalty(orbit_type, space),
            bytes: TRIAL_BYTES + blocks * (BLOCK_BYTES + size_of::<u16>() * space.dimension()),
            symmetry,
        }
    }

    pub fn has_run(&self) -> bool {
        self.target > 0
    }

    /// Takes the result of a run.
    pub fn note(&mut self, outcome: Outcome, budget: &Budget) {
        let overrun = (budget.spent - budget.cycles).max(0.0);
        self.given += overrun;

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

    /// In a divisible code, each light class falls short by the whole divisor, which is allowed for.
    pub fn cost_of(&self, outcome: &Outcome) -> f64 {
        outcome.cost / pow(self.symmetry.orbit_type.divisor() as f64, DIVISOR_POWER)
    }

    /// The logarithm of what its best blocks are likely to cost at a target, with half its penalty. The other half
    /// is for what a run has since shown.
    pub fn difficulty(&self, target: u64) -> f64 {
        let rise = self.symmetry.orbit_type.needs(target).saturating_sub(self.target);
        log1p(self.cost) + rise as f64 * log(COST_GROWTH) + self.penalty / 2.0
    }

    /// The less, the sooner it should run again.
    fn wait(&self, target: u64) -> f64 {
        let has_one_block = self.symmetry.orbit_type.has_one_block();
        let stalls = if has_one_block { SINGLE_STALLS } else { self.stalls };
        COST_POWER * self.difficulty(target) + log(self.given.sqrt()) + log1p(stalls.into())
    }

    /// Gives it the cycles of its next run.
    pub fn next_budget(&mut self) -> f64 {
        let budget = (self.given / 2.0).min(LONGEST_RUN).max(self.first_budget);
        self.given += budget;
        budget
    }
}

/// The indices of the trials that should run again, the most deserving first.
pub fn survivors(trials: &[Trial], target: u64) -> Vec<usize> {
    let tried = trials.iter().enumerate().filter(|(_, trial)| trial.has_run());
    let mut waits = Vec::from_iter(tried.map(|(index, trial)| (index, trial.wait(target))));
    let least = waits.iter().map(|&(_, wait)| wait).fold(f64::INFINITY, f64::min);
    waits.retain(|&(_, wait)| wait <= least + NEAR_WAIT);
    waits.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    waits.into_iter().map(|(index, _)| index).collect()
}

/// Enough cycles for a few moves at every orbit.
fn first_budget(Symmetry { orbit_type, .. }: &Symmetry, cache: &Cache) -> f64 {
    let space = &cache.space;
    if orbit_type.has_one_block() {
        return SINGLE_RUN;
    }
    if !cache.can_have_matrix() {
        return FIRST_REPLACEMENT;
    }
    let classes = monic_count(&space.field, space.dimension()) / orbit_type.order(space) as f64;
    let orbits = (orbit_type.orbits(space) + 1).min(MOST_BUDGETED_ORBITS);
    FIRST_LOOKS * orbits as f64 * cycles::look_at_block(classes)
}
