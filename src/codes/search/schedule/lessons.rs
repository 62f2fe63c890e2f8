//! What the runs of each goal of a survey show that may help the others of its dimension.

use std::collections::HashMap;

use super::experience::Experience;
use super::leaders::Leaders;
use super::run::Run;
use super::trial::Trial;
use crate::codes::search::optimise::Outcome;

#[derive(Debug, Default)]
pub struct Lessons {
    pub leaders: Leaders,
    pub experience: Experience,
    /// For each family that has been tried as a single block, the weight of the lightest word that was seen in it.
    lightest_alone: HashMap<usize, u64>,
}

impl Lessons {
    /// Takes a run that its trial has yet to note.
    pub fn learn(&mut self, trial: &Trial, run: &Run, outcome: &Outcome) {
        if !trial.has_run() {
            let cost = if outcome.reached.is_some() { 0.0 } else { trial.cost_of(outcome) };
            self.experience.note_cost(&trial.subject, &run.cache.space, run.target, cost);
        }
        if outcome.lightest == 0 {
            return;
        }
        self.leaders.note(run, outcome.lightest);

        // Where a target was reached, the weight may be only what a proof had time to show.
        if run.orbit_type.is_one_block_alone() && outcome.reached.is_none() {
            let lightest = self.lightest_alone.entry(run.family).or_insert(outcome.lightest);
            *lightest = outcome.lightest.min(*lightest);
        }
    }

    /// Whether a single block of a family is known to have a word below a weight.
    pub fn falls_short_alone(&self, family: usize, weight: u64) -> bool {
        self.lightest_alone.get(&family).is_some_and(|&lightest| lightest < weight)
    }

    /// The families have new seeds, and so will have other multipliers.
    pub fn forget_groups(&mut self) {
        self.experience.forget_varieties();
        self.leaders.forget_groups();
    }
}
