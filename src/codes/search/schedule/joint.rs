//! The searches for one or more goals over one field, which share their families and the cores.

use std::cmp::Reverse;

use fastrand::Rng;

use super::auxiliary_codes::AuxiliaryCodes;
use super::parent::Parent;
use super::pool::Pool;
use super::round::Round;
use super::run::{Report, Run, Shared, unless_cancelled};
use super::trials::{Drawing, Prospect, Trials};
use super::tuning::KEPT_BYTES;
use crate::codes::search::candidate::Candidate;
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::SieveTable;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

#[derive(Debug)]
pub struct JointSearch {
    pub shared: Shared,
    pub rng: Rng,
    /// Whether it searches among all the codes that it can build.
    pub is_wide: bool,
    /// One for each dimension.
    pools: Vec<Pool>,
    searches: Vec<Search>,
}

/// The search for one goal.
#[derive(Debug)]
struct Search {
    goal: Goal,
    /// An index into the pools.
    pool: usize,
    trials: Trials,
    /// The cycles of all its runs so far.
    spent: f64,
}

/// One goal's part in a round.
pub struct Turn {
    /// The index of the goal.
    pub search: usize,
    /// The distance that would be an improvement.
    pub target: u64,
    /// The distance that cannot be passed.
    pub bound: u64,
    /// Its cycles.
    pub budget: f64,
    pub most_moves: u64,
}

/// What a turn has brought.
#[derive(Default)]
pub struct Harvest {
    /// The best code of the goal's size.
    pub found: Option<Candidate>,
    /// The codes that reached the target, as they were before they were resized.
    pub parents: Vec<Parent>,
    pub moves: u64,
    /// Its cycles, with those of setting up.
    pub cycles: f64,
}

impl JointSearch {
    /// Among the families of a pool alone.
    pub fn among(goal: &Goal, pool: Pool, auxiliary_codes: AuxiliaryCodes, rng: Rng) -> Self {
        Self {
            shared: Shared { sieve_table: SieveTable::new(&goal.field), auxiliary_codes },
            rng,
            is_wide: false,
            pools: vec![pool],
            searches: vec![Search::new(goal, 0)],
        }
    }

    /// Among every family. There is at least one goal, and those of one dimension are together, the longest last.
    pub fn wide(goals: &[Goal], auxiliary_codes: AuxiliaryCodes, seed: u64) -> Self {
        let mut pools = Vec::new();
        let mut searches = Vec::new();
        for alike in goals.chunk_by(|a, b| a.dimension == b.dimension) {
            searches.extend(alike.iter().map(|goal| Search::new(goal, pools.len())));
            pools.push(Pool::wide(&alike[alike.len() - 1]));
        }
        let shared = Shared { sieve_table: SieveTable::new(&goals[0].field), auxiliary_codes };
        Self { shared, rng: Rng::with_seed(seed), is_wide: true, pools, searches }
    }

    pub fn families(&self) -> usize {
        self.pools.iter().map(Pool::len).sum()
    }

    /// How near a goal's trials have come to a target.
    pub fn prospect(&self, search: usize, target: u64) -> Prospect {
        self.searches[search].trials.prospect(target)
    }

    /// Runs a round, and gives the harvest of each turn. Cancelling ends it early, and keeps what it had found.
    pub fn run(&mut self, turns: &[Turn], control: &Control) -> Result<Vec<Harvest>> {
        for (index, pool) in self.pools.iter_mut().enumerate() {
            let own = turns.iter().filter(|turn| self.searches[turn.search].pool == index);
            if let Some(budget) = own.map(|turn| turn.budget).reduce(|sum, budget| sum + budget) {
                pool.list_more(budget, &mut self.rng, control);
            }
        }

        let mut runs = Vec::new();
        for (index, turn) in turns.iter().enumerate() {
            runs.extend(self.plan(turn, turns.len(), control).into_iter().map(|run| (index, run)));
        }
        // The longest go first, so that the cores finish together.
        runs.sort_by(|(_, a), (_, b)| b.expected_cycles.total_cmp(&a.expected_cycles));

        let mut harvests: Vec<Harvest> = turns.iter().map(|_| Harvest::default()).collect();
        let reports = workers::each(&runs, control, |(_, run)| run.carry_out(&self.shared, control));
        for ((index, run), report) in runs.iter().zip(reports) {
            if let Some(report) = unless_cancelled(report.transpose())? {
                self.searches[turns[*index].search].note(run, report, &mut harvests[*index]);
            }
        }
        self.tidy();
        Ok(harvests)
    }

    fn plan(&mut self, turn: &Turn, turns: usize, control: &Control) -> Vec<Run> {
        let search = &mut self.searches[turn.search];
        let round = Round {
            is_wide: self.is_wide,
            budget: turn.budget,
            most_moves: turn.most_moves,
            turns,
            spent: search.spent,
            bound: turn.bound,
        };
        let mut drawing = Drawing {
            goal: &search.goal,
            pool: &mut self.pools[search.pool],
            target: turn.target,
            rng: &mut self.rng,
            control,
        };
        round.plan(&mut search.trials, &mut drawing)
    }

    /// Keeps its memory within bounds.
    fn tidy(&mut self) {
        self.pools.iter_mut().for_each(Pool::drop_unfinished);
        let bytes: Vec<usize> = self.pools.iter().map(Pool::matrix_bytes).collect();
        if bytes.iter().sum::<usize>() > KEPT_BYTES {
            let largest = (0..bytes.len()).max_by_key(|&index| bytes[index]).unwrap_or(0);
            self.pools[largest].drop_matrices();
        }
    }
}

impl Search {
    fn new(goal: &Goal, pool: usize) -> Self {
        Self { goal: goal.clone(), pool, trials: Trials::default(), spent: 0.0 }
    }

    fn note(&mut self, run: &Run, report: Report, harvest: &mut Harvest) {
        let Report { found, parent, outcome, budget } = report;
        self.spent += budget.spent;
        self.trials.all[run.trial].note(outcome, &budget);

        harvest.moves += budget.moves.max(1);
        harvest.cycles += run.expected_cycles - budget.cycles + budget.spent;
        harvest.parents.extend(parent);
        if found.as_ref().map(merit) > harvest.found.as_ref().map(merit) {
            harvest.found = found;
        }
    }
}

/// Of equal distances, a code that is plainly one-generator is the more useful, and then one of few blocks.
fn merit(found: &Candidate) -> impl PartialOrd + use<> {
    let is_one_generator = found.code().one_generator().is_some();
    (found.bracket().at_least(), is_one_generator, Reverse(found.parts().len()))
}
