//! The families that a search may draw on. A wide search lists more of them in each round.

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use super::tuning::*;
use crate::algebra::polynomial::Polynomials;
use crate::codes::search::cycles;
use crate::codes::search::families::{self, Family, LARGEST_BLOCK, MessageSpace};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{Numbering, WeightMatrix};
use crate::codes::sliced::LARGEST_Q;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::workers;

#[derive(Debug)]
pub struct Pool {
    /// The longest goal that it serves. They all have its dimension.
    goal: Goal,
    /// The choices of n and λ whose families are yet to be listed, the most promising last.
    unlisted: Vec<(usize, u16)>,
    families: Vec<(Family, Option<Arc<Cache>>)>,
    groups: Vec<Group>,
    /// One for each dimension.
    numberings: HashMap<usize, Arc<Numbering>>,
}

/// The families that share n, λ and a dimension.
#[derive(Debug)]
struct Group {
    families: Range<usize>,
    /// The sum of its chance of being drawn, and those of the groups before it.
    chances: f64,
}

/// What the runs of one family share.
#[derive(Debug)]
pub struct Cache {
    pub space: Arc<MessageSpace>,
    /// There is none if the family is too large for a weight matrix.
    numbering: Option<Arc<Numbering>>,
    /// It holds `None` if building it was cancelled.
    matrix: OnceLock<Option<WeightMatrix>>,
    seed: u64,
}

impl Cache {
    pub fn can_have_matrix(&self) -> bool {
        self.numbering.is_some()
    }

    /// The cycles that must still be spent on its weight matrix.
    pub fn matrix_cost(&self) -> f64 {
        if self.matrix.get().is_some() { 0.0 } else { WeightMatrix::cost(&self.space) }
    }

    /// Builds it if need be. There is none if that is cancelled.
    pub fn matrix(&self, control: &Control) -> Option<&WeightMatrix> {
        let numbering = self.numbering.as_ref()?;
        let build = || WeightMatrix::new(&self.space, numbering, self.seed, control).ok();
        self.matrix.get_or_init(build).as_ref()
    }
}

impl Pool {
    /// Just these families.
    pub fn of(goal: &Goal, families: &[Family]) -> Self {
        let mut pool = Self {
            goal: goal.clone(),
            unlisted: Vec::new(),
            families: Vec::new(),
            groups: Vec::new(),
            numberings: HashMap::new(),
        };
        for alike in families.chunk_by(|a, b| (a.n, a.lambda) == (b.n, b.lambda)) {
            pool.add_group(alike.to_vec(), 1.0);
        }
        pool
    }

    /// Every family that could serve the goal.
    pub fn wide(goal: &Goal) -> Self {
        /// The order of the sizes is worked out in integers, to one part in this many.
        const PRECISION: usize = 64;
        let length = goal.length as usize;
        let sizes = match goal.block_size {
            Some(n) => n as usize..=n as usize,
            None => 1..=(length + MOST_SHORTENED + MOST_OVERLENGTH).min(LARGEST_BLOCK as usize),
        };
        let with_lambdas = |n: usize| goal.lambdas(n).into_iter().map(move |lambda| (n, lambda));
        let mut unlisted: Vec<_> = sizes.flat_map(with_lambdas).collect();

        // Sizes that nearly divide the length are listed first, and of those the larger.
        let misfit = |n: usize| (length % n).min(n - length % n);
        unlisted.sort_by_key(|&(n, _)| (n * PRECISION / (MISFIT_OFFSET + misfit(n)), n));
        Self { unlisted, ..Self::of(goal, &[]) }
    }

    /// A group's chance grows as the fourth root of its size, so that no n takes all the draws.
    fn add_group(&mut self, families: Vec<Family>, chance: f64) {
        let before = self.groups.last().map_or(0.0, |group| group.chances);
        let chances = before + chance * (families.len() as f64).sqrt().sqrt();
        let first = self.families.len();
        self.families.extend(families.into_iter().map(|family| (family, None)));
        self.groups.push(Group { families: first..self.families.len(), chances });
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
            left -= cycles::listing_families(n, k);
            left > 0.0
        };
        let count = self.unlisted.iter().rev().take_while(is_affordable).count();
        let first = self.unlisted.len().saturating_sub(count.max(FEWEST_LISTED));

        let seed = rng.u64(..);
        let work = |listed: &mut Vec<_>, task: u64| {
            let (n, lambda) = self.unlisted[first + task as usize];
            let mut rng = Rng::with_seed(seed ^ task);
            listed.push((
                task,
                families::wide(&self.goal, n, lambda, self.dimensions(n), &mut rng, control),
            ));
            !control.is_cancelled()
        };
        let mut listed =
            workers::share((self.unlisted.len() - first) as u64, Vec::new, work).concat();
        if control.is_cancelled() {
            return;
        }

        self.unlisted.truncate(first);
        listed.sort_by_key(|&(task, _)| task);
        for group in listed.into_iter().flat_map(|(_, groups)| groups) {
            let Some(family) = group.first() else { continue };
            let chance = (k..family.dimension()).fold(1.0, |chance, _| chance * SHORTENING_CHANCE);
            self.add_group(group, chance);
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

    /// Whether a family would be in a pool for that goal alone.
    fn serves(&self, index: usize, goal: &Goal) -> bool {
        let (family, length) = (self.family(index), goal.length as usize);
        let rows = family.checks.len();
        goal.length == self.goal.length
            || family.n <= length + MOST_SHORTENED + MOST_OVERLENGTH && (rows == 1 || rows * family.n <= length)
    }

    /// The families from `first` on of which one block is about long enough for a goal.
    pub fn singles(&self, first: usize, goal: &Goal) -> impl Iterator<Item = usize> {
        let is_wanted = |&index: &usize| is_single(goal, self.family(index).n) && self.serves(index, goal);
        (first..self.len()).filter(is_wanted)
    }

    fn draw_any(&self, rng: &mut Rng) -> Option<usize> {
        let chance = rng.f64() * self.groups.last()?.chances;
        let group = self.groups.get(self.groups.partition_point(|group| group.chances < chance))?;
        Some(group.families.start + rng.u32(..group.families.len() as u32) as usize)
    }

    pub fn family(&self, index: usize) -> &Family {
        &self.families[index].0
    }

    pub fn cache(&mut self, index: usize, rng: &mut Rng) -> Arc<Cache> {
        let field = &self.goal.field;
        let (family, cache) = &mut self.families[index];
        let make = || {
            let k = family.dimension();
            let messages = monic_count(field, k);
            let most =
                if field.q() <= LARGEST_Q { MOST_MESSAGES } else { MOST_MESSAGES_WITHOUT_SIEVE };
            let classes = messages / Polynomials::over(field).period(&family.checks[0]) as f64;
            let fits = messages <= most
                && classes <= MOST_CLASSES
                && WeightMatrix::has_room(field, family);

            let shared = || Arc::new(Numbering::new(field, k));
            Arc::new(Cache {
                space: Arc::new(MessageSpace::new(field, family.clone())),
                numbering: fits
                    .then(|| Arc::clone(self.numberings.entry(k).or_insert_with(shared))),
                matrix: OnceLock::new(),
                seed: rng.u64(..),
            })
        };
        Arc::clone(cache.get_or_insert_with(make))
    }

    pub fn matrix_bytes(&self) -> usize {
        let caches = self.families.iter().filter_map(|(_, cache)| cache.as_ref());
        caches.filter_map(|cache| cache.matrix.get()?.as_ref()).map(WeightMatrix::bytes).sum()
    }

    /// Each is built again, with other columns, when it is next wanted.
    pub fn drop_matrices(&mut self) {
        self.drop_where(|_| true);
    }

    /// Drops the weight matrices whose building was cancelled.
    pub fn drop_unfinished(&mut self) {
        self.drop_where(|matrix| matrix.as_ref().is_none_or(WeightMatrix::was_cut_short));
    }

    fn drop_where(&mut self, must_go: impl Fn(&Option<WeightMatrix>) -> bool) {
        for (_, cache) in &mut self.families {
            cache.take_if(|cache| cache.matrix.get().is_some_and(&must_go));
        }
    }

}

fn is_single(goal: &Goal, n: usize) -> bool {
    n as f64 >= SINGLE_LENGTH_SHARE * goal.length as f64
}
