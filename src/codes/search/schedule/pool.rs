//! The families that a search may draw on. A wide search lists more of them in each round.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use super::cache::Cache;
use super::groups::Groups;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::{self, Family, LARGEST_BLOCK, MessageSpace, OrbitType};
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
    /// How many times the usual sample of those it takes.
    breadth: u128,
    /// Several goals plan side by side, and a cache must not depend on which of them makes it. So its seed
    /// comes from this, where a lone goal draws its own.
    shared_seed: Option<u64>,
    families: Vec<Member>,
    cohorts: Vec<Cohort>,
    pub groups: Groups,
    /// For each way of leading and each length, the last family to equal or better the best code.
    leaders: BTreeMap<(Lead, u64), usize>,
    /// One for each dimension, from the goal's up.
    numberings: [OnceLock<Arc<Numbering>>; MOST_SHORTENED_ALONE + 1],
}

/// With what a family has equalled or bettered the best code of some length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    AnyBlocks,
    /// One whole block: a constacyclic code. Its chain of subcodes is quick to try, and often serves longer codes.
    OneBlock,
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

    /// Every family that could serve some goals of one dimension, of which the longest is the last.
    pub fn wide(goals: &[Goal], seed: u64) -> Self {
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
        // Separate searches would each have drawn a sample of their own.
        let breadth = goals.len().min(GREATEST_BREADTH) as u128;
        Self { breadth, shared_seed: Some(seed), ..Self::empty(goal, unlisted) }
    }

    fn empty(goal: &Goal, unlisted: Vec<(usize, u16)>) -> Self {
        Self {
            goal: goal.clone(),
            unlisted,
            breadth: 1,
            shared_seed: None,
            families: Vec::new(),
            cohorts: Vec::new(),
            groups: Groups::default(),
            leaders: BTreeMap::new(),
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

    pub fn len(&self) -> usize {
        self.families.len()
    }

    /// Lists the families of more choices of n and λ, for about so many cycles. If it is cancelled, it adds none.
    pub fn list_more(&mut self, budget: f64, rng: &mut Rng, control: &Control) {
        if self.unlisted.is_empty() {
            return;
        }
        let k = self.goal.dimension as usize;
        let mut left = budget;
        let is_affordable = |&&(n, _): &&(usize, u16)| {
            left -= self.breadth as f64 * cycles::listing_families(n, k);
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
                    self.breadth,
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

    /// The dimensions that are tried with blocks of n, and shortened to the goal's.
    fn dimensions(&self, n: usize) -> RangeInclusive<usize> {
        let size = self.goal.size();
        let most_shortened = match is_single(&self.goal, n) {
            true => (n.saturating_sub(size.length) + 1).clamp(MOST_SHORTENED, MOST_SHORTENED_ALONE),
            false => MOST_SHORTENED,
        };
        size.dimension..=size.dimension + most_shortened
    }

    /// The index of a random family that is not too long for a goal.
    pub fn draw(&self, goal: &Goal, rng: &mut Rng) -> Option<usize> {
        (0..MOST_REDRAWS).map_while(|_| self.draw_any(rng)).find(|&index| self.serves(index, goal))
    }

    pub fn note_leader(&mut self, goal: &Goal, family: usize, orbit_type: &OrbitType) {
        self.leaders.insert((Lead::AnyBlocks, goal.length), family);
        if orbit_type.whole_blocks() == 1 {
            self.leaders.insert((Lead::OneBlock, goal.length), family);
        }
    }

    /// A family that leads at another length near a goal's.
    pub fn draw_leader(&self, goal: &Goal, lead: Lead, rng: &mut Rng) -> Option<usize> {
        let near =
            (lead, goal.length.saturating_sub(LEADERS_BELOW))..=(lead, goal.length + LEADERS_ABOVE);
        let others = self.leaders.range(near).filter(|&(&(_, length), _)| length != goal.length);
        let families: Vec<usize> = others.map(|(_, &family)| family).collect();
        (!families.is_empty()).then(|| families[rng.u32(..families.len() as u32) as usize])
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
            let seed = self
                .shared_seed
                .map_or_else(|| rng.u64(..), |seed| derived_seed(seed, &[index as u64]));
            let shared = &self.numberings[k - self.goal.dimension as usize];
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
        self.shared_seed = self.shared_seed.map(|_| rng.u64(..));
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

fn is_single(goal: &Goal, n: usize) -> bool {
    n as f64 >= SINGLE_LENGTH_SHARE * goal.length as f64
}
