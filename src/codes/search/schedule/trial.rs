//! One trial: an orbit type of a family, and how near its runs have come.

use super::cache::Cache;
use super::handicap::handicap;
use super::scope::Scope;
use super::survey_tuning::*;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::{Block, OrbitType};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{Budget, Outcome};
use crate::codes::weights::messages::monic_count;
use libm::{log, log1p, pow};

/// What a trial is of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subject {
    /// An index into the pool.
    pub family: usize,
    pub orbit_type: OrbitType,
}

#[derive(Debug)]
pub struct Trial {
    pub subject: Subject,
    /// The least cost that a run has reached.
    cost: f64,
    /// The target that that was for; 0 before any run.
    target: u64,
    /// The blocks that its last run ended nearest with.
    pub nearest: Vec<Block>,
    /// How often a run has only equalled that cost, which shows a trial that is stalling.
    repeats: u32,
    /// The cycles that it has been given.
    given: f64,
    /// Those of its first run.
    first_budget: f64,
    /// The cost that resizing may still be hoped to make up for.
    tolerance: f64,
    /// That of its orbit type. It counts in a survey alone.
    handicap: f64,
    /// How many there are to choose. That too counts in a survey alone.
    orbits: usize,
}

impl Trial {
    pub fn new(subject: Subject, cache: &Cache, goal: &Goal, target: u64) -> Self {
        Self {
            cost: f64::INFINITY,
            target: 0,
            nearest: Vec::new(),
            repeats: 0,
            given: 0.0,
            first_budget: first_budget(cache, &subject.orbit_type),
            tolerance: subject.orbit_type.tolerance(goal, &cache.space, target),
            handicap: handicap(&subject.orbit_type, &cache.space),
            orbits: subject.orbit_type.orbits(&cache.space),
            subject,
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
        let old = self.cost_at(outcome.target);
        if cost < old || outcome.target > self.target {
            self.cost = cost;
            self.target = outcome.target;
            self.repeats = 0;
        } else if cost == old {
            self.repeats += 1;
        }
        self.nearest = outcome.nearest;
        self.tolerance *= TOLERANCE_DECAY;
    }

    /// In a divisible code, each light class falls short by the whole divisor, which is allowed for.
    pub fn cost_of(&self, outcome: &Outcome) -> f64 {
        outcome.cost / pow(self.subject.orbit_type.divisor() as f64, DIVISOR_POWER)
    }

    /// What its best blocks are likely to cost at a higher target.
    fn cost_at(&self, target: u64) -> f64 {
        let steps = (self.target..target).take(MOST_GROWTH_STEPS);
        steps.fold(self.cost, |cost, _| COST_GROWTH * cost + 1.0)
    }

    fn cost_after_resizing(&self, target: u64) -> f64 {
        let cost = self.cost_at(self.subject.orbit_type.needs(target));
        (cost - RESIZING_CREDIT * self.tolerance.min(cost)).max(LEAST_COST)
    }

    pub fn handicapped_ln_cost(&self, target: u64) -> f64 {
        log1p(self.cost_after_resizing(target)) + PROSPECT_HANDICAP_WEIGHT * self.handicap
    }

    /// The less, the sooner it should run again.
    pub fn wait(&self, target: u64, scope: Scope) -> f64 {
        let for_cost = log(self.cost_after_resizing(target) + COST_OFFSET) * COST_POWER;
        let stall_factor = |penalty: f64| match self.subject.orbit_type.has_one_block() {
            true => SINGLE_STALL,
            false => 1.0 + f64::from(self.repeats) * penalty,
        };
        if scope != Scope::Survey {
            return for_cost + log(self.given * stall_factor(STALL_PENALTY));
        }
        for_cost
            + SURVEY_CYCLES_POWER * log(self.given)
            + log(stall_factor(SURVEY_STALL_PENALTY))
            + WAIT_HANDICAP_WEIGHT * self.handicap
            - ORBITS_POWER * log(self.orbits.min(MOST_COUNTED_ORBITS) as f64)
    }

    /// Gives it the cycles of its next run.
    pub fn next_budget(&mut self) -> f64 {
        let most = LONGEST_RUN.max(self.first_budget);
        let budget = (self.given * NEXT_RUN_SHARE).clamp(self.first_budget, most);
        self.given += budget;
        budget
    }
}

/// Enough cycles for a few moves at every block.
fn first_budget(cache: &Cache, orbit_type: &OrbitType) -> f64 {
    let (space, blocks) = (&cache.space, orbit_type.kinds.len());
    if let Some(group) = orbit_type.group() {
        let orbits = orbit_type.full_orbits(space) as f64;
        return GROUP_LOOKS
            * (SPARE_BLOCKS + MOST_BUDGETED_BLOCKS.min(orbits))
            * cycles::look_at_block(group.classes(space));
    }
    if orbit_type.has_one_block() {
        return SINGLE_RUN;
    }
    if !cache.can_have_matrix() {
        return FIRST_REPLACEMENT;
    }
    let classes = monic_count(&space.field, space.dimension()) / space.family.n as f64;
    FIRST_LOOKS
        * (SPARE_BLOCKS + MOST_BUDGETED_BLOCKS.min(blocks as f64))
        * cycles::look_at_block(classes)
}
