//! Planning a round: sharing its cycles among several sources of trials, by weighted fair queueing.
//!
//! A round is planned from the results of the earlier ones alone, and its runs are independent. So a seed
//! gives the same search on any number of cores.

use std::sync::Arc;

use super::pool::Lead;
use super::run::Run;
use super::trials::{Drawing, Scope, Trials};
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

#[derive(Clone, Copy)]
enum Source {
    /// A new orbit type of any family.
    Fresh,
    /// A single block, of each family in turn.
    Single,
    /// A new orbit type of a family that has done well.
    Sibling,
    /// A trial that has done well.
    Favourite,
    /// A new orbit type of a family that leads at a nearby length.
    Leader(Lead),
    /// A new orbit type of a new larger group.
    NewGroup,
    /// One of a larger group whose weight matrix is at hand.
    RecentGroup,
}

struct Queue {
    source: Source,
    share: f64,
    /// The cycles that it has had.
    given: f64,
    /// How many times in a row it has had nothing to give.
    misses: u32,
}

impl Round {
    pub fn plan(&self, trials: &mut Trials, drawing: &mut Drawing) -> Vec<Run> {
        let mut favourites = trials.favourites(drawing.target).into_iter().cycle();
        let mut queues = [
            (Source::Fresh, FRESH_SHARE),
            (Source::Single, SINGLE_SHARE),
            (Source::Sibling, SIBLING_SHARE),
            (Source::Favourite, FAVOURITE_SHARE),
            (Source::Leader(Lead::AnyBlocks), LEADER_SHARE),
            (Source::Leader(Lead::OneBlock), CHAIN_SHARE),
            (Source::NewGroup, NEW_GROUP_SHARE),
            (Source::RecentGroup, RECENT_GROUP_SHARE),
        ]
        .map(|(source, share)| Queue { source, share, given: 0.0, misses: 0 });

        let mut runs: Vec<Run> = Vec::new();
        let mut given = 0.0;
        while (given < self.budget || runs.len() * self.turns < FEWEST_RUNS)
            && (runs.len() as u64) < self.most_moves
            && !drawing.control.is_cancelled()
        {
            let open = queues.iter_mut().filter(|queue| queue.misses < MOST_MISSES);
            let neediest = open.min_by(|a, b| (a.given / a.share).total_cmp(&(b.given / b.share)));
            let Some(queue) = neediest else { break };
            let Some(trial) = self.next_trial(queue.source, &mut favourites, trials, drawing)
            else {
                queue.misses += 1;
                continue;
            };

            let run = self.run_of(trial, trials, drawing);
            queue.misses = 0;
            queue.given += run.expected_cycles;
            given += run.expected_cycles;
            runs.push(run);
        }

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
        let subject = match (source, drawing.scope) {
            (Source::Favourite, _) => return favourites.next(),
            (Source::Fresh, Scope::OneGenerator) => trials.fresh_exact(drawing)?,
            (_, Scope::OneGenerator) => return None,
            (Source::Fresh, _) => trials.fresh(drawing)?,
            (Source::Sibling, _) => trials.sibling(favourites.next()?, drawing)?,
            (Source::Single, _) => trials.single(drawing)?,
            (_, Scope::Wide) => return None,
            (Source::Leader(lead), _) => trials.of_leader(lead, drawing)?,
            _ if self.spent < FIRST_GROUP => return None,
            (Source::NewGroup, _) => trials.of_new_group(drawing)?,
            (Source::RecentGroup, _) => trials.of_recent_group(drawing)?,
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
        let setting_up = match orbit_type.grouping {
            Some(grouping) => {
                drawing.pool.groups.matrix_cost((trial.subject.family, grouping.group), cache)
            }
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
