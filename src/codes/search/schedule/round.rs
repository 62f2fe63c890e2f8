//! Planning a cell's part of a round: the runs that its sources give, until its cycles are used up.
//!
//! A round is planned from the results of the earlier ones alone, and its runs are independent. So a seed
//! gives the same search on any number of cores.

use std::sync::Arc;

use super::drawing::Drawing;
use super::queues::{Queues, Source};
use super::run::Run;
use super::trial::{Trial, survivors};
use super::tuning::*;
use crate::codes::search::cycles::RUN_OVERHEAD;
use crate::codes::search::optimise::Budget;

/// What a round is planned from.
pub struct Round {
    /// Its cycles.
    pub budget: f64,
    pub most_moves: u64,
    /// How many cells have a turn in it.
    pub turns: usize,
    /// The cycles of all the rounds before it.
    pub spent: f64,
    /// The distance that cannot be passed.
    pub bound: u64,
}

impl Round {
    pub fn plan(
        &self,
        queues: &mut Queues,
        trials: &mut Vec<Trial>,
        drawing: &mut Drawing,
    ) -> Vec<Run> {
        let mut reruns = survivors(trials, drawing.target).into_iter().cycle();
        let mut runs: Vec<Run> = Vec::new();
        let mut given = 0.0;
        while (given < self.budget || runs.len() * self.turns < FEWEST_RUNS)
            && (runs.len() as u64) < self.most_moves
            && drawing.may_go_on()
        {
            let Some(queue) = queues.neediest() else { break };
            let Some(trial) = self.next_trial(queue.source, &mut reruns, trials, drawing) else {
                queue.note_miss();
                continue;
            };

            let run = self.run_of(trial, trials, drawing);
            queue.note_run(run.expected_cycles);
            given += run.expected_cycles;
            runs.push(run);
        }
        queues.end_round();

        let moves_each = self.most_moves / runs.len().max(1) as u64;
        runs.iter_mut().for_each(|run| run.budget.most_moves = moves_each);
        runs
    }

    /// The index of a trial, unless the source has none to give.
    fn next_trial(
        &self,
        source: Source,
        reruns: &mut impl Iterator<Item = usize>,
        trials: &mut Vec<Trial>,
        drawing: &mut Drawing,
    ) -> Option<usize> {
        let symmetry = match source {
            Source::Rerun => return reruns.next(),
            Source::Fresh if drawing.pool.is_exact => drawing.exact()?,
            _ if drawing.pool.is_exact => return None,
            Source::Fresh => drawing.fresh()?,
            Source::Single => drawing.single()?,
            Source::Leader => drawing.of_leader()?,
            Source::Chain(lead) => drawing.of_chain(lead)?,
            Source::NewGroup | Source::KnownGroup if self.spent < FIRST_GROUP => return None,
            Source::NewGroup => drawing.of_new_group()?,
            Source::KnownGroup => drawing.of_known_group()?,
        };
        drawing.drawn.symmetries.insert(symmetry.clone());
        let cache = drawing.pool.cache(symmetry.family);
        trials.push(Trial::new(symmetry, cache));
        Some(trials.len() - 1)
    }

    fn run_of(&self, index: usize, trials: &mut [Trial], drawing: &mut Drawing) -> Run {
        let trial = &mut trials[index];
        let cycles = trial.next_budget();
        let orbit_type = trial.symmetry.orbit_type.clone();
        let cache = drawing.pool.cache(trial.symmetry.family);

        // A weight matrix that is slow to build waits until there are some results.
        let uses_matrix = cache.can_have_matrix()
            && orbit_type.kinds.len() > 1
            && cache.matrix_cost() <= LONGEST_RUN.max(self.spent);
        let setting_up = match orbit_type.group() {
            Some(group) => drawing.pool.groups.matrix_cost((trial.symmetry.family, group), cache),
            None if uses_matrix => cache.matrix_cost(),
            None => 0.0,
        };
        Run {
            goal: drawing.goal.clone(),
            trial: index,
            family: trial.symmetry.family,
            cache: Arc::clone(cache),
            group: None,
            orbit_type,
            uses_matrix,
            start: trial.nearest.clone(),
            target: drawing.target,
            bound: self.bound.max(drawing.target),
            budget: Budget::new(cycles, self.most_moves, RUN_PROOF.max(PROOF_SHARE * self.spent)),
            expected_cycles: cycles + setting_up + RUN_OVERHEAD,
            seed: drawing.rng.u64(..),
        }
    }
}
