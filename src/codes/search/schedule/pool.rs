//! The families that a search may draw on. A wide search lists more of them in each round.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;
use libm::pow;

use super::cache::Cache;
use super::groups::Groups;
use super::leaders::Leaders;
use super::priors::Priors;
use super::tuning::*;
use crate::codes::search::cycles;
use crate::codes::search::families::{self, Breadth, Family, LARGEST_BLOCK, MessageSpace};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::Numbering;
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::workers;

/// The memory that a family takes, roughly, and that which each dimension adds.
const FAMILY_BYTES: usize = 500;
const DIMENSION_BYTES: usize = 20;

#[derive(Debug)]
pub struct Pool {
    /// The longest cell that it serves. They all have its dimension.
    goal: Goal,
    /// The least of their lengths.
    shortest: usize,
    /// Whether it has just the families with one generator row that fit that cell.
    pub is_exact: bool,
    /// It takes so many times the usual sample of families, as separate searches would each have drawn their own.
    breadth: u128,
    /// Whether cells of the next dimension have codes to shorten for most of these.
    is_shortened_elsewhere: bool,
    /// Cells plan side by side, and a cache must not depend on which of them makes it. So its seed comes from this.
    seed: u64,
    /// The choices of n and λ whose families are yet to be listed, the most promising last.
    unlisted: Vec<(usize, u16)>,
    families: Vec<Member>,
    strata: Vec<Stratum>,
    pub groups: Groups,
    pub priors: Priors,
    pub leaders: Leaders,
    /// One for each dimension, from its own up.
    numberings: [OnceLock<Arc<Numbering>>; MOST_SHORTENED_ALONE + 1],
}

#[derive(Debug)]
struct Member {
    family: Family,
    cache: OnceLock<Arc<Cache>>,
}

/// The families that share n, λ and a dimension.
#[derive(Debug)]
struct Stratum {
    families: Range<usize>,
    /// The sum of its chance of being drawn, and those of the strata before it.
    chances: f64,
}

impl Pool {
    /// Every family that could serve some cells of one dimension, in order of length. They are some of `all`.
    pub fn wide(goals: &[Goal], all: &[Goal], seed: u64) -> Self {
        let goal = &goals[goals.len() - 1];
        let sizes = match goal.block_size {
            Some(n) => n as usize..=n as usize,
            None => 1..=(goal.length as usize + MOST_OVERLENGTH).min(LARGEST_BLOCK as usize),
        };
        let with_lambdas = |n: usize| goal.lambdas(n).into_iter().map(move |lambda| (n, lambda));
        let mut unlisted: Vec<_> = sizes.flat_map(with_lambdas).collect();

        // Sizes that nearly divide a length are listed first, and of those the smaller.
        let misfit = |n: u64, length: u64| (length % n).min(n - length % n);
        let least_misfit = |n| goals.iter().map(|goal| misfit(n as u64, goal.length)).min();
        unlisted.sort_by_cached_key(|&(n, _)| Reverse((least_misfit(n), n)));

        let has_parent = |goal: &&Goal| {
            let parent = (goal.dimension + 1, goal.length + 1);
            all.binary_search_by_key(&parent, |other| (other.dimension, other.length)).is_ok()
        };
        Self {
            goal: goal.clone(),
            shortest: goals[0].length as usize,
            is_exact: false,
            breadth: goals.len().min(GREATEST_BREADTH) as u128,
            is_shortened_elsewhere: 2 * goals.iter().filter(has_parent).count() > goals.len(),
            seed,
            unlisted,
            families: Vec::new(),
            strata: Vec::new(),
            groups: Groups::default(),
            priors: Priors::default(),
            leaders: Leaders::default(),
            numberings: Default::default(),
        }
    }

    /// Makes it a pool of these families alone.
    pub fn confine_to(&mut self, families: &[Family]) {
        self.is_exact = true;
        self.unlisted.clear();
        for alike in families.chunk_by(|a, b| (a.n, a.lambda) == (b.n, b.lambda)) {
            self.add_stratum(alike.to_vec());
        }
    }

    /// A stratum's chance grows as the fourth root of its size, so that no n takes all the draws.
    fn add_stratum(&mut self, families: Vec<Family>) {
        let Some(family) = families.first() else { return };
        let shortened = family.dimension() - self.dimension();
        let chance =
            pow(SHORTENING_CHANCE, shortened as f64) * (families.len() as f64).sqrt().sqrt();
        let chances = chance + self.strata.last().map_or(0.0, |stratum| stratum.chances);

        let first = self.families.len();
        let member = |family| Member { family, cache: OnceLock::new() };
        self.families.extend(families.into_iter().map(member));
        self.strata.push(Stratum { families: first..self.families.len(), chances });
    }

    pub fn dimension(&self) -> usize {
        self.goal.dimension as usize
    }

    pub fn len(&self) -> usize {
        self.families.len()
    }

    /// Lists the families of more choices of n and λ, for about so many cycles, while they fit in `bytes`. If it is
    /// cancelled, it adds none.
    pub fn list_more(&mut self, budget: f64, bytes: usize, rng: &mut Rng, control: &Control) {
        let k = self.dimension();
        let most_families = bytes / (FAMILY_BYTES + k * DIMENSION_BYTES);
        if self.unlisted.is_empty() || self.len() >= most_families {
            return;
        }
        let mut left = budget;
        let is_affordable = |&&(n, _): &&(usize, u16)| {
            left -= self.breadth(n, most_families).one_row as f64 * cycles::listing_families(n, k);
            left > 0.0
        };
        let count = self.unlisted.iter().rev().take_while(is_affordable).count();
        let first = self.unlisted.len().saturating_sub(count + 1);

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
        listed.into_iter().flatten().flatten().for_each(|stratum| self.add_stratum(stratum));
    }

    /// A long constacyclic code is quick to try, and serves many cells if it is good. So more of those are listed
    /// while the pool is not half full.
    fn breadth(&self, n: usize, most_families: usize) -> Breadth {
        let is_favoured = is_single(self.shortest, n) && 2 * self.len() < most_families;
        let one_row = if is_favoured { self.breadth.pow(2) } else { self.breadth };
        Breadth { one_row, several_rows: self.breadth }
    }

    /// The dimensions that are tried with blocks of n, and shortened to its own.
    fn dimensions(&self, n: usize) -> RangeInclusive<usize> {
        let most_shortened = match self.is_shortened_elsewhere && n as u64 <= self.goal.length {
            true => 0,
            false => {
                (n + 1).saturating_sub(self.shortest).clamp(MOST_SHORTENED, MOST_SHORTENED_ALONE)
            }
        };
        self.dimension()..=self.dimension() + most_shortened
    }

    /// The index of a random family that is not too long for a cell.
    pub fn draw(&self, goal: &Goal, rng: &mut Rng) -> Option<usize> {
        (0..DRAWS).map_while(|_| self.draw_any(rng)).find(|&index| self.serves(index, goal))
    }

    /// Whether a family would be in a pool for that cell alone.
    fn serves(&self, index: usize, goal: &Goal) -> bool {
        let (family, length) = (self.family(index), goal.length as usize);
        let rows = family.checks.len();
        goal.length == self.goal.length
            || family.n <= length + MOST_OVERLENGTH && (rows == 1 || rows * family.n <= length)
    }

    /// The families from `first` on of which one block is about long enough for a cell.
    pub fn singles(&self, first: usize, goal: &Goal) -> impl Iterator<Item = usize> {
        let is_wanted = |&index: &usize| {
            is_single(goal.length as usize, self.family(index).n) && self.serves(index, goal)
        };
        (first..self.len()).filter(is_wanted)
    }

    fn draw_any(&self, rng: &mut Rng) -> Option<usize> {
        let chance = rng.f64() * self.strata.last()?.chances;
        let stratum = self.strata.get(self.strata.partition_point(|own| own.chances < chance))?;
        Some(stratum.families.start + rng.u32(..stratum.families.len() as u32) as usize)
    }

    pub fn family(&self, index: usize) -> &Family {
        &self.families[index].family
    }

    /// It is made when it is first wanted.
    pub fn cache(&self, index: usize) -> &Arc<Cache> {
        let Member { family, cache } = &self.families[index];
        cache.get_or_init(|| {
            let (field, k) = (&self.goal.field, family.dimension());
            let seed = derived_seed(self.seed, &[index as u64]);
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
        // A new seed gives the families other multipliers, so what is known of their groups is void.
        self.seed = rng.u64(..);
        self.priors.forget_varieties();
        self.leaders.forget_groups();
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

/// Whether a block of n is long enough to be tried alone at a length.
fn is_single(length: usize, n: usize) -> bool {
    n as f64 >= SINGLE_LENGTH_SHARE * length as f64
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
