//! Plans a *turn*: the local searches for one code length and dimension (a *cell*) in one parallel
//! batch (a *round*). Each search is a *run*. It works on a *trial*, which is a choice of shift,
//! check polynomials and block sizes. Runs are added until the turn's budget of CPU cycles is used
//! up.
//!
//! A round is planned only from the results of earlier rounds, and its runs are independent of each
//! other. So a seed gives the same search on any number of cores.

use std::sync::Arc;

use super::drawing::Drawing;
use super::queues::{Queues, TrialSource};
use super::run::PlannedRun;
use super::trial::{SearchTrial, due_for_rerun};
use super::tuning::*;
use crate::codes::search::cycles::RUN_OVERHEAD;
use crate::codes::search::optimise::RunBudget;

/// The minimum number of runs to plan for a whole round, so that several cores have work. It is a
/// constant, and not the number of cores, so that the plan is the same on every machine.
const FEWEST_RUNS: usize = 6;

/// The limits within which one cell's turn in a round is planned.
pub struct TurnLimits {
    /// The CPU cycles that the turn may spend.
    pub budget: f64,
    /// The maximum number of search steps (swaps of one block for another), summed over the turn's
    /// runs.
    pub most_swaps: u64,
    /// The number of cells that have a turn in the round.
    pub turns: usize,
    /// The CPU cycles that the cell has spent in earlier rounds.
    pub spent: f64,
    /// An upper bound on the minimum distance of any code with the cell's length and dimension.
    pub bound: u64,
}

impl TurnLimits {
    /// Plans and returns the turn's runs, and appends any new trials to `trials`. The limit on
    /// search steps, `most_swaps`, is divided equally among the runs.
    pub fn plan(
        &self,
        queues: &mut Queues,
        trials: &mut Vec<SearchTrial>,
        drawing: &mut Drawing,
    ) -> Vec<PlannedRun> {
        let mut reruns = due_for_rerun(trials, drawing.target).into_iter().cycle();
        let mut runs: Vec<PlannedRun> = Vec::new();
        let mut allotted = 0.0;
        while (allotted < self.budget || runs.len() * self.turns < FEWEST_RUNS)
            && (runs.len() as u64) < self.most_swaps
            && drawing.may_go_on()
        {
            let Some(queue) = queues.furthest_behind() else { break };
            let Some(trial) = self.next_trial(queue.source, &mut reruns, trials, drawing) else {
                queue.note_miss();
                continue;
            };

            let run = self.run_of(trial, trials, drawing);
            queue.note_run(run.expected_cycles);
            allotted += run.expected_cycles;
            runs.push(run);
        }
        queues.end_round();

        let swaps_each = self.most_swaps / runs.len().max(1) as u64;
        runs.iter_mut().for_each(|run| run.budget.most_swaps = swaps_each);
        runs
    }

    /// Chooses the trial to run next by the strategy `source`, such as rerunning a promising trial
    /// or making a new one. Returns the trial's index in `trials`, appending it first if it is new.
    /// Returns `None` if the strategy yields no trial this time.
    fn next_trial(
        &self,
        source: TrialSource,
        reruns: &mut impl Iterator<Item = usize>,
        trials: &mut Vec<SearchTrial>,
        drawing: &mut Drawing,
    ) -> Option<usize> {
        let symmetry = match source {
            TrialSource::Rerun => return reruns.next(),
            TrialSource::Fresh if drawing.pool.is_one_generator => drawing.one_generator()?,
            _ if drawing.pool.is_one_generator => return None,
            TrialSource::Fresh => drawing.fresh()?,
            TrialSource::Single => drawing.single()?,
            TrialSource::Leader => drawing.of_leader()?,
            TrialSource::Chain(lead) => drawing.of_chain(lead)?,
            TrialSource::NewGroup | TrialSource::KnownGroup
                if self.spent < CYCLES_BEFORE_GROUPS =>
            {
                return None;
            }
            TrialSource::NewGroup => drawing.of_new_group()?,
            TrialSource::KnownGroup => drawing.of_known_group()?,
        };
        drawing.drawn.symmetries.insert(symmetry.clone());
        let cache = drawing.pool.cache(symmetry.family);
        trials.push(SearchTrial::new(symmetry, cache));
        Some(trials.len() - 1)
    }

    /// Plans the next run of `trials[index]`. The CPU cycles allotted to the run are added to the
    /// total that the trial has received.
    fn run_of(
        &self,
        index: usize,
        trials: &mut [SearchTrial],
        drawing: &mut Drawing,
    ) -> PlannedRun {
        let trial = &mut trials[index];
        let cycles = trial.next_budget();
        let orbit_type = trial.symmetry.orbit_type.clone();
        let cache = drawing.pool.cache(trial.symmetry.family);

        // A weight matrix that is slow to build is put off until the cell has spent as many cycles,
        // so that the first results come quickly.
        let uses_matrix = cache.can_have_matrix()
            && orbit_type.kinds.len() > 1
            && cache.matrix_build_cycles() <= LONGEST_RUN.max(self.spent);
        let setting_up = match orbit_type.group() {
            Some(group) => {
                drawing.pool.groups.matrix_build_cycles((trial.symmetry.family, group), cache)
            }
            None if uses_matrix => cache.matrix_build_cycles(),
            None => 0.0,
        };
        PlannedRun {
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
            budget: RunBudget::new(
                cycles,
                self.most_swaps,
                RUN_PROOF.max(PROOF_SHARE * self.spent),
            ),
            expected_cycles: cycles + setting_up + RUN_OVERHEAD,
            seed: drawing.rng.u64(..),
        }
    }
}
