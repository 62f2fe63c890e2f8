//! Planning a goal's part of a round: the runs that its sources give, until its cycles are used up.
//!
//! A round is planned from the results of the earlier ones alone, and its runs are independent. So a seed
//! gives the same search on any number of cores.

use std::sync::Arc;

use super::drawing::Drawing;
use super::queues::Queues;
use super::run::Run;
use super::scope::{Scope, Source};
use super::survey_tuning::*;
use super::trials::Trials;
use super::tuning::*;
use crate::codes::search::cycles::RUN_OVERHEAD;
use crate::codes::search::optimise::Budget;

/// What a round is planned from.
pub struct Round {
    /// Its cycles.
    pub budget: f64,
    pub most_moves: u64,
    /// How many goals have a turn in it.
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
        trials: &mut Trials,
        drawing: &mut Drawing,
    ) -> Vec<Run> {
        let mut favourites = trials.favourites(drawing.target, drawing.scope).into_iter().cycle();
        let mut runs: Vec<Run> = Vec::new();
        let mut given = 0.0;
        while (given < self.budget || runs.len() * self.turns < FEWEST_RUNS)
            && (runs.len() as u64) < self.most_moves
            && drawing.may_go_on()
        {
            let Some(queue) = queues.neediest() else { break };
            let Some(trial) = self.next_trial(queue.source, &mut favourites, trials, drawing)
            else {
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
        favourites: &mut impl Iterator<Item = usize>,
        trials: &mut Trials,
        drawing: &mut Drawing,
    ) -> Option<usize> {
        let subject = match source {
            Source::Favourite => return favourites.next(),
            Source::Fresh if drawing.scope == Scope::OneGenerator => drawing.fresh_exact()?,
            Source::Fresh => drawing.fresh()?,
            Source::Single => drawing.single()?,
            Source::Sibling => drawing.sibling(trials.all[favourites.next()?].subject.family)?,
            Source::Leader => drawing.of_leader()?,
            Source::Chain(lead) => drawing.of_chain(lead)?,
            Source::NewGroup | Source::KnownGroup if self.spent < FIRST_GROUP => return None,
            Source::NewGroup => drawing.of_new_group()?,
            Source::KnownGroup => drawing.of_known_group()?,
        };
        Some(trials.add(subject, drawing))
    }

    fn run_of(&self, index: usize, trials: &mut Trials, drawing: &mut Drawing) -> Run {
        let trial = &mut trials.all[index];
        let cycles = trial.next_budget();
        let orbit_type = trial.subject.orbit_type.clone();
        let cache = drawing.pool.cache(trial.subject.family, drawing.rng);

        // A weight matrix that is slow to build waits until there are some results.
        let uses_matrix = cache.can_have_matrix()
            && orbit_type.kinds.len() > 1
            && cache.matrix_cost() <= FIRST_WEIGHT_MATRIX.max(self.spent);
        let setting_up = match orbit_type.group() {
            Some(group) => drawing.pool.groups.matrix_cost((trial.subject.family, group), cache),
            None if uses_matrix => cache.matrix_cost(),
            None => 0.0,
        };
        Run {
            goal: drawing.goal.clone(),
            trial: index,
            family: trial.subject.family,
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
