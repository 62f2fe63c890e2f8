//! The families that a search may draw on. A wide search lists more of them in each round.

use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use super::cache::Cache;
use super::groups::Groups;
use super::lessons::Lessons;
use super::survey_tuning::*;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::{self, Breadth, Family, LARGEST_BLOCK, MessageSpace};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::Numbering;
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::workers;

#[derive(Debug)]
pub struct Pool {
    /// The longest goal that it serves. They all have its dimension.
    goal: Goal,
    /// The choices of n and λ whose families are yet to be listed, the most promising last.
    unlisted: Vec<(usize, u16)>,
    /// There is none if it serves a lone goal.
    sharing: Option<Sharing>,
    families: Vec<Member>,
    cohorts: Vec<Cohort>,
    pub groups: Groups,
    pub lessons: Lessons,
    /// One for each dimension, from the goal's up.
    numberings: [OnceLock<Arc<Numbering>>; MOST_SHORTENED_ALONE + 1],
}

/// What a pool knows of the several goals that it serves.
#[derive(Debug)]
struct Sharing {
    /// It takes so many times the usual sample of families, as separate searches would each have drawn their own.
    breadth: u128,
    /// The least of their lengths.
    shortest: usize,
    /// Whether goals of the next dimension have codes to shorten for nearly all of these.
    is_shortened_elsewhere: bool,
    /// They plan side by side, and a cache must not depend on which of them makes it. So its seed comes from this.
    seed: u64,
}

#[derive(Debug)]
struct Member {
    family: Family,
    cache: OnceLock<Arc<Cache>>,
}

/// The families that share n, λ and a dimension.
#[derive(Debug)]
struct Cohort {
    families: Range<usize>,
    /// The sum of its chance of being drawn, and those of the cohorts before it.
    chances: f64,
}

impl Pool {
    /// Just these families.
    pub fn of(goal: &Goal, families: &[Family]) -> Self {
        let mut pool = Self::empty(goal, Vec::new());
        for alike in families.chunk_by(|a, b| (a.n, a.lambda) == (b.n, b.lambda)) {
            pool.add_cohort(alike.to_vec(), 1.0);
        }
        pool
    }

    /// Every family that could serve some goals of one dimension, of which the longest is the last. They are some of `all`.
    pub fn wide(goals: &[Goal], all: &[Goal], seed: u64) -> Self {
        /// The order of the sizes is worked out in integers, to one part in this many.
        const PRECISION: usize = 64;
        let goal = &goals[goals.len() - 1];
        let length = goal.length as usize;
        let sizes = match goal.block_size {
            Some(n) => n as usize..=n as usize,
            None => 1..=(length + MOST_SHORTENED + MOST_OVERLENGTH).min(LARGEST_BLOCK as usize),
        };
        let with_lambdas = |n: usize| goal.lambdas(n).into_iter().map(move |lambda| (n, lambda));
        let mut unlisted: Vec<_> = sizes.flat_map(with_lambdas).collect();

        if goals.len() == 1 {
            // Sizes that nearly divide the length are listed first, and of those the larger.
            let misfit = |n: usize| (length % n).min(n - length % n);
            unlisted.sort_by_key(|&(n, _)| (n * PRECISION / (MISFIT_OFFSET + misfit(n)), n));
            return Self::empty(goal, unlisted);
        }
        // The small sizes serve every length.
        unlisted.reverse();
        let sharing = Sharing {
            breadth: goals.len().min(GREATEST_BREADTH) as u128,
            shortest: goals[0].length as usize,
            is_shortened_elsewhere: is_shortened_elsewhere(goals, all),
            seed,
        };
        Self { sharing: Some(sharing), ..Self::empty(goal, unlisted) }
    }

    fn empty(goal: &Goal, unlisted: Vec<(usize, u16)>) -> Self {
        Self {
            goal: goal.clone(),
            unlisted,
            sharing: None,
            families: Vec::new(),
            cohorts: Vec::new(),
            groups: Groups::default(),
            lessons: Lessons::default(),
            numberings: Default::default(),
        }
    }

    /// A cohort's chance grows as the fourth root of its size, so that no n takes all the draws.
    fn add_cohort(&mut self, families: Vec<Family>, chance: f64) {
        let before = self.cohorts.last().map_or(0.0, |cohort| cohort.chances);
        let chances = before + chance * (families.len() as f64).sqrt().sqrt();
        let first = self.families.len();
        let member = |family| Member { family, cache: OnceLock::new() };
        self.families.extend(families.into_iter().map(member));
        self.cohorts.push(Cohort { families: first..self.families.len(), chances });
    }

    pub fn dimension(&self) -> usize {
        self.goal.dimension as usize
    }

    pub fn len(&self) -> usize {
        self.families.len()
    }

    /// Lists the families of more choices of n and λ, for about so many cycles. If it is cancelled, it adds none.
    pub fn list_more(
        &mut self,
        budget: f64,
        most_families: usize,
        rng: &mut Rng,
        control: &Control,
    ) {
        if self.unlisted.is_empty() {
            return;
        }
        let k = self.dimension();
        let mut left = budget;
        let is_affordable = |&&(n, _): &&(usize, u16)| {
            left -= self.breadth(n, most_families).one_row as f64 * cycles::listing_families(n, k);
            left > 0.0
        };
        let count = self.unlisted.iter().rev().take_while(is_affordable).count();
        let first = self.unlisted.len().saturating_sub(count.max(FEWEST_LISTED));

        let seed = rng.u64(..);
        let listed =
            workers::each((0..).zip(&self.unlisted[first..]), control, |(task, &(n, lambda))| {
                let mut rng = Rng::with_seed(seed ^ task);
                families::wide(
                    &self.goal,
                    n,
                    lambda,
                    self.dimensions(n),
                    self.breadth(n, most_families),
                    &mut rng,
                    control,
                )
            });
        if control.is_cancelled() {
            return;
        }

        self.unlisted.truncate(first);
        for cohort in listed.into_iter().flatten().flatten() {
            let Some(family) = cohort.first() else { continue };
            let chance = (k..family.dimension()).fold(1.0, |chance, _| chance * SHORTENING_CHANCE);
            self.add_cohort(cohort, chance);
        }
    }

    /// A long constacyclic code is quick to try, and serves many goals if it is good. So more of those are listed
    /// while there is room.
    fn breadth(&self, n: usize, most_families: usize) -> Breadth {
        let Some(Sharing { breadth, shortest, .. }) = self.sharing else {
            return Breadth { one_row: 1, several_rows: 1 };
        };
        let is_long = n as f64 >= LONG_BLOCK_SHARE * shortest as f64;
        let has_room =
            ((self.len() + LONG_BLOCK_FAMILIES) as f64) < ROOMY_SHARE * most_families as f64;
        let factor = if is_long && has_room { LONG_BLOCK_BREADTH } else { 1 };
        Breadth { one_row: factor * breadth, several_rows: breadth }
    }

    /// The dimensions that are tried with blocks of n, and shortened to the goal's.
    fn dimensions(&self, n: usize) -> RangeInclusive<usize> {
        let size = self.goal.size();
        let most_shortened = match &self.sharing {
            Some(sharing) if sharing.is_shortened_elsewhere && n <= size.length => 0,
            Some(sharing) if !sharing.is_shortened_elsewhere && n >= sharing.shortest => {
                MOST_SHORTENED_ALONE
            }
            _ if is_single(&self.goal, n) => {
                (n.saturating_sub(size.length) + 1).clamp(MOST_SHORTENED, MOST_SHORTENED_ALONE)
            }
            _ => MOST_SHORTENED,
        };
        size.dimension..=size.dimension + most_shortened
    }

    /// The index of a random family that is not too long for a goal.
    pub fn draw(&self, goal: &Goal, rng: &mut Rng) -> Option<usize> {
        (0..MOST_REDRAWS).map_while(|_| self.draw_any(rng)).find(|&index| self.serves(index, goal))
    }

    /// Whether a family would be in a pool for that goal alone.
    fn serves(&self, index: usize, goal: &Goal) -> bool {
        let (family, length) = (self.family(index), goal.length as usize);
        let rows = family.checks.len();
        goal.length == self.goal.length
            || family.n <= length + MOST_SHORTENED + MOST_OVERLENGTH
                && (rows == 1 || rows * family.n <= length)
    }

    /// The families from `first` on of which one block is about long enough for a goal.
    pub fn singles(&self, first: usize, goal: &Goal) -> impl Iterator<Item = usize> {
        let is_wanted =
            |&index: &usize| is_single(goal, self.family(index).n) && self.serves(index, goal);
        (first..self.len()).filter(is_wanted)
    }

    fn draw_any(&self, rng: &mut Rng) -> Option<usize> {
        let chance = rng.f64() * self.cohorts.last()?.chances;
        let cohort =
            self.cohorts.get(self.cohorts.partition_point(|cohort| cohort.chances < chance))?;
        Some(cohort.families.start + rng.u32(..cohort.families.len() as u32) as usize)
    }

    pub fn family(&self, index: usize) -> &Family {
        &self.families[index].family
    }

    /// It is made when it is first wanted.
    pub fn cache(&self, index: usize, rng: &mut Rng) -> &Arc<Cache> {
        let Member { family, cache } = &self.families[index];
        cache.get_or_init(|| {
            let (field, k) = (&self.goal.field, family.dimension());
            let seed = match &self.sharing {
                Some(sharing) => derived_seed(sharing.seed, &[index as u64]),
                None => rng.u64(..),
            };
            let shared = &self.numberings[k - self.dimension()];
            let numbering = Cache::fits_matrix(field, family)
                .then(|| Arc::clone(shared.get_or_init(|| Arc::new(Numbering::new(field, k)))));
            Arc::new(Cache::new(MessageSpace::new(field, family.clone()), numbering, seed))
        })
    }

    pub fn cache_bytes(&self) -> usize {
        self.families
            .iter()
            .filter_map(|member| member.cache.get())
            .map(|cache| cache.bytes())
            .sum()
    }

    /// Each weight matrix is built again, with other columns, when it is next wanted.
    pub fn drop_caches(&mut self, rng: &mut Rng) {
        for member in &mut self.families {
            member.cache.take();
        }
        if let Some(sharing) = &mut self.sharing {
            sharing.seed = rng.u64(..);
        }
        self.lessons.forget_groups();
        self.groups.forget_barren();
    }

    /// Drops the weight matrices whose building was cancelled.
    pub fn drop_unfinished(&mut self) {
        for member in &mut self.families {
            if member.cache.get().is_some_and(|cache| cache.was_cut_short()) {
                member.cache.take();
            }
        }
    }
}

fn is_shortened_elsewhere(goals: &[Goal], all: &[Goal]) -> bool {
    let has_parent = |goal: &&Goal| {
        let parent = (goal.dimension + 1, goal.length + 1);
        all.binary_search_by_key(&parent, |other| (other.dimension, other.length)).is_ok()
    };
    goals.iter().filter(has_parent).count() as f64 >= SHORTENED_ELSEWHERE_SHARE * goals.len() as f64
}

fn is_single(goal: &Goal, n: usize) -> bool {
    n as f64 >= SINGLE_LENGTH_SHARE * goal.length as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    #[test]
    fn families_are_listed_for_shortening_unless_the_next_dimension_supplies_their_codes() {
        let field = Field::new(2).unwrap();
        let dimensions = |lengths: Vec<u64>, n| {
            let of = |k| Vec::from_iter(lengths.iter().map(|&length| Goal::new(&field, length, k)));
            [5, 6].map(|k| Pool::wide(&of(k), &[of(5), of(6)].concat(), 1).dimensions(n))
        };
        assert_eq!(dimensions((50..=100).collect(), 17), [5..=5, 6..=8]);
        assert_eq!(dimensions((50..=100).collect(), 63), [5..=5, 6..=12]);
        assert_eq!(dimensions(vec![50, 100], 17), [5..=7, 6..=8]);
        assert_eq!(dimensions(vec![50, 51], 17), [5..=7, 6..=8]);
    }
}
