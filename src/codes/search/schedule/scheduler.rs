//! The searches for one or more cells over one field, which share their families and the cores.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::Arc;

use fastrand::Rng;

use super::drawing::{Drawing, Drawn};
use super::pool::Pool;
use super::queues::Queues;
use super::round::Round;
use super::run::{Report, Run, Shared, unless_cancelled};
use super::short_codes::ShortCodes;
use super::trial::Trial;
use super::tuning::*;
use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::search::candidate::{Candidate, Unproved};
use crate::codes::search::families::WHOLE;
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::SieveTable;
use crate::codes::search::parent::Parent;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

#[derive(Debug)]
pub struct Scheduler {
    shared: Shared,
    /// One for each dimension.
    pools: Vec<Pool>,
    searches: Vec<Search>,
}

/// The search for one cell.
#[derive(Debug)]
struct Search {
    goal: Goal,
    /// An index into the pools.
    pool: usize,
    queues: Queues,
    drawn: Drawn,
    trials: Vec<Trial>,
    /// The memory that those take.
    trial_bytes: usize,
    /// The cycles of all its runs so far.
    spent: f64,
}

/// One cell's part in a round.
pub struct Turn {
    /// The index of the cell.
    pub cell: usize,
    /// The distance that would be an improvement.
    pub target: u64,
    /// The distance that cannot be passed.
    pub bound: u64,
    /// Its cycles.
    pub budget: f64,
    pub most_moves: u64,
}

#[derive(Default)]
pub struct TurnResult {
    /// The best code of the cell's size.
    pub found: Option<Candidate>,
    /// The codes that reached the target, as they were before they were resized.
    pub parents: Vec<Parent>,
    pub moves: u64,
    /// Its cycles, with those of setting up.
    pub cycles: f64,
}

impl Scheduler {
    /// There is at least one goal, and they are in order of dimension and then of length.
    pub fn new(goals: &[Goal], short_codes: ShortCodes, seed: u64) -> Self {
        let mut pools = Vec::new();
        let mut searches = Vec::new();
        for alike in goals.chunk_by(|a, b| a.dimension == b.dimension) {
            searches.extend(alike.iter().map(|goal| Search::new(goal, pools.len())));
            pools.push(Pool::wide(alike, goals, seed));
        }
        let shared = Shared { sieve_table: SieveTable::new(&goals[0].field), short_codes };
        Self { shared, pools, searches }
    }

    /// Confines the search of a lone cell to codes with one generator row, and gives a random one.
    pub fn confine_to_one_generator(
        &mut self,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Unproved> {
        let (goal, pool) = (&self.searches[0].goal, &mut self.pools[0]);
        pool.confine_to(&goal.one_generator_families(rng, control)?);

        let space = &pool.cache(pool.len() - 1).space;
        let others =
            (1..goal.length as usize / space.family.n).map(|_| space.random_block(WHOLE, rng));
        let blocks: Vec<_> = [space.unit_block()].into_iter().chain(others).collect();
        Ok(Unproved::one_generator(space.one_generator(&blocks)?, 1))
    }

    /// Whether it searches among all the codes that it can build.
    pub fn is_wide(&self) -> bool {
        !self.pools[0].is_exact
    }

    pub fn sieve_table(&self) -> Option<&SieveTable> {
        self.shared.sieve_table.as_ref()
    }

    pub fn short_code(
        &self,
        field: &Field,
        size: Size,
        control: &Control,
    ) -> Result<Arc<Candidate>> {
        self.shared.short_codes.get(field, size, control)
    }

    pub fn families(&self) -> usize {
        self.pools.iter().map(Pool::len).sum()
    }

    /// That of the cell's most promising trial, with some regard to the forecast for its likeliest new one.
    pub fn difficulty(&self, cell: usize, target: u64) -> f64 {
        let Search { trials, drawn, .. } = &self.searches[cell];
        let tried = trials.iter().filter(|trial| trial.has_run());
        let seen = tried.map(|trial| trial.difficulty(target)).fold(f64::INFINITY, f64::min);
        let forecast = drawn.least_hardness.map_or(HOPELESS_LN_COST, |(_, least)| least);
        (1.0 - FORECAST_SHARE) * seen + FORECAST_SHARE * forecast
    }

    /// Runs a round, and gives the result of each turn. The turns are of different cells, in the order of
    /// those. Cancelling ends it early, and keeps what it had found.
    pub fn run(
        &mut self,
        turns: &[Turn],
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<TurnResult>> {
        self.list_families(turns, rng, control);
        let runs = self.plan(turns, rng, control);
        let reports =
            workers::each(&runs, control, |(_, run)| run.carry_out(&self.shared, control));

        let mut results: Vec<TurnResult> = turns.iter().map(|_| TurnResult::default()).collect();
        for ((turn, run), report) in runs.iter().zip(reports) {
            if let Some(report) = unless_cancelled(report.transpose())? {
                let search = &mut self.searches[turns[*turn].cell];
                search.note(run, report, &mut self.pools[search.pool], &mut results[*turn]);
            }
        }
        self.tidy(rng);
        Ok(results)
    }

    fn list_families(&mut self, turns: &[Turn], rng: &mut Rng, control: &Control) {
        let bytes = STORE_BYTES / self.pools.len();
        for (index, pool) in self.pools.iter_mut().enumerate() {
            let own = turns.iter().filter(|turn| self.searches[turn.cell].pool == index);
            let budget: f64 = own.map(|turn| turn.budget).sum();
            if budget > 0.0 {
                pool.list_more(budget, bytes, rng, control);
            }
        }
    }

    /// The runs of a round, each after the index of its turn. The longest are first, so that the cores finish together.
    fn plan(&mut self, turns: &[Turn], rng: &mut Rng, control: &Control) -> Vec<(usize, Run)> {
        let has_turn = |index: usize| turns.iter().any(|turn| turn.cell == index);
        let searches = self.searches.iter_mut().enumerate().filter(|(index, _)| has_turn(*index));
        let mut forks: Vec<Rng> = (1..turns.len()).map(|_| rng.fork()).collect();
        let tasks = searches.zip(turns).zip([rng].into_iter().chain(&mut forks));

        let planned = workers::each(tasks, control, |(((_, search), turn), rng)| {
            let round = Round {
                budget: turn.budget,
                most_moves: turn.most_moves,
                turns: turns.len(),
                spent: search.spent,
                bound: turn.bound,
            };
            let mut drawing = Drawing {
                goal: &search.goal,
                pool: &self.pools[search.pool],
                target: turn.target,
                drawn: &mut search.drawn,
                bytes: STORE_BYTES / turns.len(),
                charged: HashSet::new(),
                rng,
                control,
            };
            round.plan(&mut search.queues, &mut search.trials, &mut drawing)
        });

        let mut runs = Vec::new();
        for (turn, own) in planned.into_iter().enumerate() {
            let groups = &mut self.pools[self.searches[turns[turn].cell].pool].groups;
            for mut run in own.into_iter().flatten() {
                let key = run.orbit_type.group().map(|group| (run.family, group));
                run.group = key.map(|key| groups.cache(key, &run.cache));
                runs.push((turn, run));
            }
        }
        runs.sort_by(|(_, a), (_, b)| b.expected_cycles.total_cmp(&a.expected_cycles));
        runs
    }

    /// Keeps its memory within bounds. Where something must go, it is the largest of its kind.
    fn tidy(&mut self, rng: &mut Rng) {
        let bytes = STORE_BYTES / self.pools.len();
        for pool in &mut self.pools {
            pool.drop_unfinished();
            if pool.priors.bytes() > bytes {
                pool.priors.forget_varieties();
            }
            pool.groups.tidy(bytes);
        }
        while let Some(index) =
            largest_if_over(self.pools.iter().map(Pool::cache_bytes), MATRIX_BYTES)
        {
            self.pools[index].drop_caches(rng);
        }
        while let Some(index) =
            largest_if_over(self.searches.iter().map(Search::bytes), STORE_BYTES)
        {
            let Search { goal, pool, spent, .. } = &self.searches[index];
            self.searches[index] = Search { spent: *spent, ..Search::new(goal, *pool) };
        }
    }
}

/// The index of the largest of some sizes, if they add up to more than `most`.
fn largest_if_over(sizes: impl Iterator<Item = usize>, most: usize) -> Option<usize> {
    let sizes: Vec<usize> = sizes.collect();
    (0..sizes.len())
        .max_by_key(|&index| sizes[index])
        .filter(|_| sizes.iter().sum::<usize>() > most)
}

impl Search {
    fn new(goal: &Goal, pool: usize) -> Self {
        Self {
            goal: goal.clone(),
            pool,
            queues: Queues::new(),
            drawn: Drawn::default(),
            trials: Vec::new(),
            trial_bytes: 0,
            spent: 0.0,
        }
    }

    fn bytes(&self) -> usize {
        self.trial_bytes + self.drawn.untried.len() * size_of::<usize>()
    }

    fn note(&mut self, run: &Run, report: Report, pool: &mut Pool, result: &mut TurnResult) {
        let Report { found, parent, outcome, budget } = report;
        let trial = &mut self.trials[run.trial];
        if !trial.has_run() {
            let cost = if outcome.reached.is_some() { 0.0 } else { trial.cost_of(&outcome) };
            pool.priors.note_cost(&trial.symmetry, &run.cache.space, run.target, cost);
            self.trial_bytes += trial.bytes;
        }
        pool.leaders.note(&trial.symmetry, self.goal.length, run.target, &outcome);
        trial.note(outcome, &budget);
        self.spent += budget.spent;

        result.moves += budget.moves.max(1);
        result.cycles += run.expected_cycles - budget.cycles + budget.spent;
        result.parents.extend(parent);
        if found.as_ref().map(merit) > result.found.as_ref().map(merit) {
            result.found = found;
        }
    }
}

/// Of equal distances, a code that is plainly one-generator is the more useful, and then one of few blocks.
fn merit(found: &Candidate) -> impl PartialOrd + use<> {
    let is_one_generator = found.code().one_generator().is_some();
    (found.bracket().at_least(), is_one_generator, Reverse(found.parts().len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes::matrix::weight;
    use crate::codes::survey::short_codes;

    #[test]
    fn a_single_block_is_ruled_out_only_by_a_weight_that_brute_force_finds() {
        let (field, mut rng) = (Field::new(3).unwrap(), Rng::with_seed(1));
        let goals = Vec::from_iter((20..=30).map(|length| Goal::new(&field, length, 4)));
        let mut scheduler = Scheduler::new(&goals, short_codes(), 1);
        let turn = |(cell, goal): (usize, &Goal)| {
            let target = goal.length * 2 / 3;
            Turn { cell, target, bound: target, budget: 1e7, most_moves: u64::MAX }
        };
        let turns = Vec::from_iter(goals.iter().enumerate().map(turn));
        for _ in 0..3 {
            scheduler.run(&turns, &mut rng, &Control::new()).unwrap();
        }

        let pool = &scheduler.pools[0];
        let tried =
            (0..pool.len()).filter(|&index| pool.leaders.falls_short_alone(index, u64::MAX));
        assert!(tried.clone().count() >= 10);
        for family in tried {
            let space = &pool.cache(family).space;
            let matrix = space.generator(&[space.unit_block()]).matrix;
            let weight_of = |message| {
                let mut word = vec![0; matrix.width()];
                matrix.add_numbered(&field, &mut word, 0, message);
                weight(&word) as u64
            };
            let distance = (1..3u64.pow(matrix.height() as u32)).map(weight_of).min().unwrap();
            assert!(!pool.leaders.falls_short_alone(family, distance), "{:?}", space.family);
        }
    }
}
