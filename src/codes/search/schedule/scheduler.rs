//! The [`Scheduler`] searches for good codes in one or more *cells*, each of which is a length and
//! a dimension. It works in *rounds*: batches of local searches (*runs*) done in parallel. A cell's
//! part of a round is its *turn*. Each run works on a *trial*, which is one structure of code.
//!
//! All the cells are over one field. They share the processor's cores, and cells of one dimension
//! share their families of codes.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::Arc;

use fastrand::Rng;

use super::drawing::{Drawing, Drawn};
use super::pool::Pool;
use super::queues::Queues;
use super::round::TurnLimits;
use super::run::{PlannedRun, RunReport, RunResources, unless_cancelled};
use super::short_codes::ShortCodes;
use super::trial::SearchTrial;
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

/// The memory limit, in bytes, for the data that is cached between rounds about each shift and its
/// check polynomials, such as tables of codeword weights. All cells share the limit.
const MATRIX_BYTES: usize = 1 << 29;
/// The memory limit, in bytes, for each kind of record that the search keeps, such as its trials or
/// its lists of check polynomials. All cells share the limit.
// The five kinds are the lists of families, the shift matrices that one round builds, the trials,
// the learnt forecasts, and the weight tables for larger groups.
const STORE_BYTES: usize = 1 << 28;
/// The bytes that are counted for one stored index. It is the size on a 64-bit machine, and is used
/// on every machine so that a seed gives the same search.
const INDEX_BYTES: usize = 8;

/// Plans and carries out rounds of search for a set of cells. It reports the codes that it finds,
/// and leaves the caller to keep the best.
#[derive(Debug)]
pub struct Scheduler {
    shared: RunResources,
    /// For each dimension, the list of code families (shifts with check polynomials) that its cells
    /// pick from.
    pools: Vec<Pool>,
    /// The search state of each cell, in the order in which the cells were passed to
    /// [`Scheduler::new`].
    searches: Vec<CellSearch>,
}

/// The state of one cell's search, which lasts from round to round.
#[derive(Debug)]
struct CellSearch {
    goal: Goal,
    /// The index in [`Scheduler::pools`] of the list of code families for this cell's dimension.
    pool: usize,
    queues: Queues,
    drawn: Drawn,
    trials: Vec<SearchTrial>,
    /// The estimated bytes of memory for the cell's trials, counting only those that have had a
    /// run.
    trial_bytes: usize,
    /// The CPU cycles that all the cell's runs have spent so far.
    spent: f64,
}

/// A request to search one cell during a round.
pub struct Turn {
    /// The cell's index in the list of goals that was passed to [`Scheduler::new`].
    pub cell: usize,
    /// The distance that would improve on the cell's best code.
    pub target: u64,
    /// An upper bound on the minimum distance of any code with the cell's length and dimension.
    pub bound: u64,
    /// The estimated processor cycles that the turn may spend.
    pub budget: f64,
    /// The maximum number of search steps (swaps of one block for another) that the turn may make.
    pub most_swaps: u64,
}

/// What one cell's turn in a round found, and the work that it took.
#[derive(Default)]
pub struct TurnResult {
    /// The best code of the cell's length and dimension that the turn found, or `None` if no run
    /// reached the target distance.
    pub found: Option<Candidate>,
    /// The codes that successful runs found, as they were before being shortened, punctured or
    /// extended to fit this cell. Resized differently, they may give good codes for other cells.
    pub parents: Vec<Parent>,
    /// The number of search steps (swaps of one block for another) that were made. A run that made
    /// no step counts as one step.
    pub swaps: u64,
    /// The CPU cycles spent, including those for setting up the runs.
    pub cycles: f64,
}

impl Scheduler {
    /// Creates a scheduler that may use every construction it knows (`--any`). `goals` are the
    /// cells to search. There must be at least one, and they must be sorted by dimension and then
    /// by length.
    pub fn new(goals: &[Goal], short_codes: ShortCodes, seed: u64) -> Self {
        let mut pools = Vec::new();
        let mut searches = Vec::new();
        for alike in goals.chunk_by(|a, b| a.dimension == b.dimension) {
            searches.extend(alike.iter().map(|goal| CellSearch::new(goal, pools.len())));
            pools.push(Pool::wide(alike, goals, seed));
        }
        let shared = RunResources { sieve_table: SieveTable::new(&goals[0].field), short_codes };
        Self { shared, pools, searches }
    }

    /// Limits the search to one-generator quasi-twisted codes, and returns a random such code to
    /// start from. The scheduler must have just one cell. Returns an error if no such code fits the
    /// cell's parameters.
    pub fn confine_to_one_generator(
        &mut self,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Unproved> {
        let goal = &self.searches[0].goal;
        let pool = &mut self.pools[0];
        pool.confine_to(&goal.one_generator_families(rng, control)?);

        let space = &pool.cache(pool.len() - 1).space;
        let others =
            (1..goal.length as usize / space.family.n).map(|_| space.random_block(WHOLE, rng));
        let blocks: Vec<_> = [space.unit_block()].into_iter().chain(others).collect();
        Ok(Unproved::one_generator(space.one_generator(&blocks)?, 1))
    }

    /// Whether the search covers every kind of code that it can build, and not just one-generator
    /// codes.
    pub fn is_wide(&self) -> bool {
        !self.pools[0].is_one_generator
    }

    /// The lookup table that lets the local search score many candidate blocks of columns at once.
    /// `None` if the field is too large for such a table.
    pub fn sieve_table(&self) -> Option<&SieveTable> {
        self.shared.sieve_table.as_ref()
    }

    /// Returns a good short code with the length and dimension in `size`, for use as an ingredient,
    /// such as the auxiliary code of Construction X. The first request for each size runs a search,
    /// and the result is cached.
    pub fn short_code(
        &self,
        field: &Field,
        size: Size,
        control: &Control,
    ) -> Result<Arc<Candidate>> {
        self.shared.short_codes.get(field, size, control)
    }

    /// The number of code families (shifts with check polynomials) listed so far, over all
    /// dimensions.
    pub fn families(&self) -> usize {
        self.pools.iter().map(Pool::len).sum()
    }

    /// A score for how hard it will be to reach the distance `target` in a cell, where lower is
    /// easier. It is infinite until the cell has had a run.
    pub fn difficulty(&self, cell: usize, target: u64) -> f64 {
        // Blend the best trial's score with a forecast for new trials. Each is roughly the
        // logarithm of the total weight by which a code's words fall short of the target.
        let CellSearch { trials, drawn, .. } = &self.searches[cell];
        let tried = trials.iter().filter(|trial| trial.has_run());
        let seen = tried.map(|trial| trial.difficulty(target)).fold(f64::INFINITY, f64::min);
        let forecast = drawn.least_hardness.map_or(HOPELESS_LN_COST, |(_, least)| least);
        (1.0 - FORECAST_SHARE) * seen + FORECAST_SHARE * forecast
    }

    /// Runs one round, and returns the result of each turn. The turns must be for different cells,
    /// in increasing order of cell index. If `control` is cancelled, the round ends early and
    /// returns the codes found so far.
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

    /// Extends the list of code families (shifts with check polynomials) for each dimension that
    /// has a turn in this round. The listing may take about as many CPU cycles as that dimension's
    /// turns are given.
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

    /// Plans the runs of a round, and returns each with the index of its turn. The longest runs
    /// come first, so that the cores finish together.
    fn plan(
        &mut self,
        turns: &[Turn],
        rng: &mut Rng,
        control: &Control,
    ) -> Vec<(usize, PlannedRun)> {
        let has_turn = |index: usize| turns.iter().any(|turn| turn.cell == index);
        let searches = self.searches.iter_mut().enumerate().filter(|(index, _)| has_turn(*index));
        let mut forks: Vec<Rng> = (1..turns.len()).map(|_| rng.fork()).collect();
        let tasks = searches.zip(turns).zip([rng].into_iter().chain(&mut forks));

        let planned = workers::each(tasks, control, |(((_, search), turn), rng)| {
            let limits = TurnLimits {
                budget: turn.budget,
                most_swaps: turn.most_swaps,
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
            limits.plan(&mut search.queues, &mut search.trials, &mut drawing)
        });

        let mut runs = Vec::new();
        for (turn, own) in planned.into_iter().enumerate() {
            let groups = &mut self.pools[self.searches[turns[turn].cell].pool].groups;
            for mut run in own.into_iter().flatten() {
                // A run gets its group's cache only now, once all the runs have been planned.
                let key = run.orbit_type.group().map(|group| (run.family, group));
                run.group = key.map(|key| groups.cache(key, &run.cache));
                runs.push((turn, run));
            }
        }
        runs.sort_by(|(_, a), (_, b)| b.expected_cycles.total_cmp(&a.expected_cycles));
        runs
    }

    /// Frees memory after a round, until each kind of stored data is within its limit. If the
    /// cached tables are too big, the dimension with the biggest tables loses them first. If the
    /// trials are too big, the cell whose trials take most memory starts afresh.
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
            largest_if_over(self.searches.iter().map(CellSearch::bytes), STORE_BYTES)
        {
            let CellSearch { goal, pool, spent, .. } = &self.searches[index];
            self.searches[index] = CellSearch { spent: *spent, ..CellSearch::new(goal, *pool) };
        }
    }
}

/// The index of the largest of `sizes` if their sum exceeds `most`, and otherwise `None`.
fn largest_if_over(sizes: impl Iterator<Item = usize>, most: usize) -> Option<usize> {
    let sizes: Vec<usize> = sizes.collect();
    (0..sizes.len())
        .max_by_key(|&index| sizes[index])
        .filter(|_| sizes.iter().sum::<usize>() > most)
}

impl CellSearch {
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

    /// The estimated bytes of memory for the cell's trials, and for its list of code families that
    /// have yet to be tried.
    fn bytes(&self) -> usize {
        self.trial_bytes + self.drawn.untried.len() * INDEX_BYTES
    }

    /// Records the `report` of a finished run in the run's trial, and in the turn's `result`. It
    /// also updates the statistics on which code structures do well. Those are kept in `pool`,
    /// which all cells of this dimension share.
    fn note(
        &mut self,
        run: &PlannedRun,
        report: RunReport,
        pool: &mut Pool,
        result: &mut TurnResult,
    ) {
        let RunReport { found, parent, outcome, budget } = report;
        let trial = &mut self.trials[run.trial];
        if !trial.has_run() {
            let cost = if outcome.reached.is_some() { 0.0 } else { trial.cost_of(&outcome) };
            pool.priors.note_cost(&trial.symmetry, &run.cache.space, run.target, cost);
            self.trial_bytes += trial.bytes;
        }
        pool.leaders.note(&trial.symmetry, self.goal.length, run.target, &outcome);
        trial.note(outcome, &budget);
        self.spent += budget.spent;

        result.swaps += budget.swaps.max(1);
        result.cycles += run.expected_cycles - budget.cycles + budget.spent;
        result.parents.extend(parent);
        if found.as_ref().map(merit) > result.found.as_ref().map(merit) {
            result.found = found;
        }
    }
}

/// A sort key that is greater for a better code. The proved distance counts first. Ties go to a
/// plain one-generator quasi-twisted code, which is the more useful. Remaining ties go to the code
/// with fewer parts, such as circulant blocks and auxiliary codes of Construction X.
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
        let field = Field::new(3).unwrap();
        let mut rng = Rng::with_seed(1);
        let goals = Vec::from_iter((20..=30).map(|length| Goal::new(&field, length, 4)));
        let mut scheduler = Scheduler::new(&goals, short_codes(), 1);
        let turn = |(cell, goal): (usize, &Goal)| {
            let target = goal.length * 2 / 3;
            Turn { cell, target, bound: target, budget: 1e7, most_swaps: u64::MAX }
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
