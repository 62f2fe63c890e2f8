//! The searches for one or more goals over one field, which share their families and the cores.

use std::cmp::Reverse;

use fastrand::Rng;

use super::auxiliary_codes::AuxiliaryCodes;
use super::drawing::{Drawing, Drawn, Room};
use super::parent::Parent;
use super::pool::Pool;
use super::queues::Queues;
use super::round::Round;
use super::run::{Report, Run, Shared, unless_cancelled};
use super::scope::Scope;
use super::survey_tuning::*;
use super::trials::Trials;
use super::tuning::*;
use crate::codes::search::candidate::Candidate;
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::SieveTable;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

#[derive(Debug)]
pub struct JointSearch {
    shared: Shared,
    scope: Scope,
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
    queues: Queues,
    drawn: Drawn,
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

/// How near a goal's trials have come to a target.
pub struct Prospect {
    /// That of the likeliest subject that has been drawn for it.
    pub hardness: Option<f64>,
    /// The logarithm of the least cost of any trial, with its handicap.
    pub ln_cost: f64,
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
    pub fn among(goal: &Goal, pool: Pool, auxiliary_codes: AuxiliaryCodes) -> Self {
        Self {
            shared: Shared { sieve_table: SieveTable::new(&goal.field), auxiliary_codes },
            scope: Scope::OneGenerator,
            pools: vec![pool],
            searches: vec![Search::new(goal, 0, Scope::OneGenerator)],
        }
    }

    /// Among every family. There is at least one goal, and they are in order of dimension and then of length.
    pub fn wide(goals: &[Goal], scope: Scope, auxiliary_codes: AuxiliaryCodes, seed: u64) -> Self {
        let mut pools = Vec::new();
        let mut searches = Vec::new();
        for alike in goals.chunk_by(|a, b| a.dimension == b.dimension) {
            searches.extend(alike.iter().map(|goal| Search::new(goal, pools.len(), scope)));
            pools.push(Pool::wide(alike, goals, seed));
        }
        let shared = Shared { sieve_table: SieveTable::new(&goals[0].field), auxiliary_codes };
        Self { shared, scope, pools, searches }
    }

    /// Whether it searches among all the codes that it can build.
    pub fn is_wide(&self) -> bool {
        self.scope != Scope::OneGenerator
    }

    pub fn sieve_table(&self) -> Option<&SieveTable> {
        self.shared.sieve_table.as_ref()
    }

    pub fn families(&self) -> usize {
        self.pools.iter().map(Pool::len).sum()
    }

    pub fn prospect(&self, search: usize, target: u64) -> Prospect {
        let Search { drawn, trials, .. } = &self.searches[search];
        Prospect { hardness: drawn.least_hardness(target), ln_cost: trials.least_ln_cost(target) }
    }

    /// Runs a round, and gives the harvest of each turn. The turns are of different goals, in the order of
    /// those. Cancelling ends it early, and keeps what it had found.
    pub fn run(
        &mut self,
        turns: &[Turn],
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Harvest>> {
        self.list_families(turns, rng, control);
        let runs = self.plan(turns, rng, control);
        let reports =
            workers::each(&runs, control, |(_, run)| run.carry_out(&self.shared, control));

        let mut harvests: Vec<Harvest> = turns.iter().map(|_| Harvest::default()).collect();
        for ((turn, run), report) in runs.iter().zip(reports) {
            if let Some(report) = unless_cancelled(report.transpose())? {
                let search = &mut self.searches[turns[*turn].search];
                if self.scope == Scope::Survey {
                    let trial = &search.trials.all[run.trial];
                    self.pools[search.pool].lessons.learn(trial, run, &report.outcome);
                }
                search.note(run, report, &mut harvests[*turn]);
            }
        }
        self.tidy(rng);
        Ok(harvests)
    }

    fn list_families(&mut self, turns: &[Turn], rng: &mut Rng, control: &Control) {
        let pools = self.pools.len();
        for (index, pool) in self.pools.iter_mut().enumerate() {
            let most_families = KEPT_FAMILIES.min(KEPT_FAMILY_SYMBOLS / pool.dimension()) / pools;
            let own = turns.iter().filter(|turn| self.searches[turn.search].pool == index);
            let budget: f64 = own.map(|turn| turn.budget).sum();
            if budget > 0.0 && pool.len() < most_families {
                pool.list_more(budget, most_families, rng, control);
            }
        }
    }

    /// The runs of a round, each after the index of its turn. The longest are first, so that the cores finish together.
    fn plan(&mut self, turns: &[Turn], rng: &mut Rng, control: &Control) -> Vec<(usize, Run)> {
        let has_turn = |index: usize| turns.iter().any(|turn| turn.search == index);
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
                scope: self.scope,
                goal: &search.goal,
                pool: &self.pools[search.pool],
                target: turn.target,
                drawn: &mut search.drawn,
                room: Room::new(turns.len()),
                rng,
                control,
            };
            round.plan(&mut search.queues, &mut search.trials, &mut drawing)
        });

        let mut runs = Vec::new();
        for (turn, own) in planned.into_iter().enumerate() {
            let groups = &mut self.pools[self.searches[turns[turn].search].pool].groups;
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
        let group_room = KEPT_GROUP_BYTES / self.pools.len();
        let most_effects = KEPT_EFFECTS / self.pools.len();
        for pool in &mut self.pools {
            pool.drop_unfinished();
            if pool.lessons.experience.effect_count() > most_effects {
                pool.lessons.experience.forget_varieties();
            }
            pool.groups.tidy(group_room);
        }
        while let Some(index) =
            largest_if_over(self.pools.iter().map(Pool::cache_bytes), KEPT_BYTES)
        {
            self.pools[index].drop_caches(rng);
        }
        while let Some(index) =
            largest_if_over(self.searches.iter().map(Search::bytes), KEPT_TRIAL_BYTES)
        {
            self.searches[index].forget_trials();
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
    fn new(goal: &Goal, pool: usize, scope: Scope) -> Self {
        let (drawn, trials) = Default::default();
        Self { goal: goal.clone(), pool, queues: Queues::new(scope), drawn, trials, spent: 0.0 }
    }

    fn bytes(&self) -> usize {
        self.trials.bytes + self.drawn.singles_listed * size_of::<usize>()
    }

    fn forget_trials(&mut self) {
        (self.drawn, self.trials) = Default::default();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;
    use crate::codes::matrix::weight;
    use crate::codes::search::auxiliary_codes;

    #[test]
    fn a_single_block_is_ruled_out_only_by_a_weight_that_brute_force_finds() {
        let (field, mut rng) = (Field::new(3).unwrap(), Rng::with_seed(1));
        let goals = Vec::from_iter((20..=30).map(|length| Goal::new(&field, length, 4)));
        let mut joint = JointSearch::wide(&goals, Scope::Survey, auxiliary_codes(), 1);
        let turn = |(search, goal): (usize, &Goal)| {
            let target = goal.length * 2 / 3;
            Turn { search, target, bound: target, budget: 1e7, most_moves: u64::MAX }
        };
        let turns = Vec::from_iter(goals.iter().enumerate().map(turn));
        for _ in 0..3 {
            joint.run(&turns, &mut rng, &Control::new()).unwrap();
        }

        let pool = &joint.pools[0];
        let tried =
            (0..pool.len()).filter(|&index| pool.lessons.falls_short_alone(index, u64::MAX));
        assert!(tried.clone().count() >= 10);
        for family in tried {
            let space = &pool.cache(family, &mut rng).space;
            let matrix = space.generator(&[space.unit_block()]).matrix;
            let weight_of = |message| {
                let mut word = vec![0; matrix.width()];
                matrix.add_numbered(&field, &mut word, 0, message);
                weight(&word) as u64
            };
            let distance = (1..3u64.pow(matrix.height() as u32)).map(weight_of).min().unwrap();
            assert!(!pool.lessons.falls_short_alone(family, distance), "{:?}", space.family);
        }
    }
}
