//! A *family* is the quasi-twisted codes with one block size n, shift constant λ and set of check
//! polynomials. A *pool* lists the families from which the search picks, for all the wanted codes
//! of one dimension. Each wanted length and dimension is called a *goal*, or a *cell* of the code
//! table.
//!
//! The pool also keeps what has been learnt about its families.
//!
//! Listing every family at once would delay the first results. So a wide (`--any`) search lists
//! more families in each round.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;
use libm::pow;

use super::cache::FamilyCache;
use super::groups::GroupStore;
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

/// The estimated bytes that a listed family takes, apart from the part that grows with its
/// dimension.
const FAMILY_BYTES: usize = 500;
/// The estimated bytes that a listed family takes per dimension. A family of dimension k takes k
/// times this, on top of a fixed amount.
const DIMENSION_BYTES: usize = 20;

/// The families to search for codes of one dimension, with their cached data and a record of how
/// well they have done.
#[derive(Debug)]
pub struct Pool {
    /// The goal with the greatest length among those that the pool serves.
    goal: Goal,
    /// The least code length that the pool serves.
    shortest: usize,
    /// Whether the search is limited to one-generator quasi-twisted codes. The pool then holds only
    /// families that give the goal's length and dimension exactly, with full-size blocks.
    pub is_one_generator: bool,
    /// If there are too many families to list, a random sample is taken. This factor enlarges the
    /// sample, so that a pool that serves more goals gets more families.
    breadth: u128,
    /// Whether the search also looks for an [N + 1, k + 1] code, for most of this pool's goals
    /// [N, k]. Those larger codes get shortened anyway, so this pool can skip most families of
    /// dimension above k.
    is_shortened_elsewhere: bool,
    /// The seed from which each family's own random seed is derived. It keeps the results
    /// independent of which thread uses a family first.
    seed: u64,
    /// The pairs (n, λ) whose families have yet to be listed, the most promising last.
    unlisted: Vec<(usize, u16)>,
    families: Vec<PooledFamily>,
    strata: Vec<Stratum>,
    pub groups: GroupStore,
    pub priors: Priors,
    pub leaders: Leaders,
    /// Lookup tables for fast arithmetic on messages, built on first use and shared by all the
    /// families of one dimension. If the wanted codes have dimension k, entry i is for the families
    /// of dimension k + i.
    numberings: [OnceLock<Arc<Numbering>>; MOST_SHORTENED_ALONE + 1],
}

/// A family in a pool, with its cache, which is created on first use.
#[derive(Debug)]
struct PooledFamily {
    family: Family,
    cache: OnceLock<Arc<FamilyCache>>,
}

/// A range of similar families in the pool. They share n, λ and dimension, and are either all
/// one-generator or all multi-generator. To pick a random family, the pool picks one such range,
/// and then picks uniformly within it.
#[derive(Debug)]
struct Stratum {
    families: Range<usize>,
    /// The relative probability of picking this range of families, plus that of all earlier ranges.
    /// The running total lets a random range be found by binary search.
    chances: f64,
}

impl Pool {
    /// Creates an empty pool for `goals`, in a search over all kinds of code (`--any`). The `goals`
    /// must share a dimension and be sorted by length. `all` holds every goal of the search, sorted
    /// by dimension and then by length.
    pub fn wide(goals: &[Goal], all: &[Goal], seed: u64) -> Self {
        let goal = &goals[goals.len() - 1];
        let sizes = match goal.block_size {
            Some(n) => n as usize..=n as usize,
            None => 1..=(goal.length as usize + MOST_OVERLENGTH).min(LARGEST_BLOCK as usize),
        };
        let with_lambdas = |n: usize| goal.lambdas(n).into_iter().map(move |lambda| (n, lambda));
        let mut unlisted: Vec<_> = sizes.flat_map(with_lambdas).collect();

        // Block sizes that nearly divide some cell's length are listed first, and the smaller on a
        // tie.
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
            is_one_generator: false,
            // Separate searches would have taken one sample for each goal.
            breadth: goals.len().min(GREATEST_BREADTH) as u128,
            is_shortened_elsewhere: 2 * goals.iter().filter(has_parent).count() > goals.len(),
            seed,
            unlisted,
            families: Vec::new(),
            strata: Vec::new(),
            groups: GroupStore::default(),
            priors: Priors::default(),
            leaders: Leaders::default(),
            numberings: Default::default(),
        }
    }

    /// Limits a newly created pool to these `families`, for a search of one-generator codes only.
    pub fn confine_to(&mut self, families: &[Family]) {
        self.is_one_generator = true;
        self.unlisted.clear();
        for alike in families.chunk_by(|a, b| (a.n, a.lambda) == (b.n, b.lambda)) {
            self.add_stratum(alike.to_vec());
        }
    }

    /// Adds `families` to the pool as one [`Stratum`]: a range of similar families that are equally
    /// likely to be picked.
    fn add_stratum(&mut self, families: Vec<Family>) {
        let Some(family) = families.first() else { return };
        let shortened = family.dimension() - self.dimension();
        // The chance of picking from a stratum grows only as the fourth root of its number of
        // families, so that no block size takes all the picks.
        let chance =
            pow(SHORTENING_CHANCE, shortened as f64) * (families.len() as f64).sqrt().sqrt();
        let chances = chance + self.strata.last().map_or(0.0, |stratum| stratum.chances);

        let first = self.families.len();
        let member = |family| PooledFamily { family, cache: OnceLock::new() };
        self.families.extend(families.into_iter().map(member));
        self.strata.push(Stratum { families: first..self.families.len(), chances });
    }

    /// The dimension of the wanted codes. A family may have a greater dimension, and its codes are
    /// then shortened.
    pub fn dimension(&self) -> usize {
        self.goal.dimension as usize
    }

    /// The number of families listed so far.
    pub fn len(&self) -> usize {
        self.families.len()
    }

    /// Adds the families of further pairs (n, λ) to the pool, spending about `budget` CPU cycles.
    /// Adds nothing if the pool's families already fill `bytes` of memory, or if `control` is
    /// cancelled.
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

    /// If there are too many families of block size `n` to list, random samples are taken. This
    /// returns the factors by which to enlarge those samples. `most_families` is the pool's
    /// capacity.
    fn breadth(&self, n: usize, most_families: usize) -> Breadth {
        // If one block nearly fills the shortest wanted length, sample more one-generator families,
        // because a constacyclic code is quick to try and can serve many lengths. Stop doing so
        // once the pool is half full.
        let is_favoured = is_single(self.shortest, n) && 2 * self.len() < most_families;
        let one_row = if is_favoured { self.breadth.pow(2) } else { self.breadth };
        Breadth { one_row, several_rows: self.breadth }
    }

    /// The range of dimensions for which families of block size `n` are listed. It may extend above
    /// the wanted dimension, because codes can be shortened.
    fn dimensions(&self, n: usize) -> RangeInclusive<usize> {
        let most_shortened = match self.is_shortened_elsewhere && n as u64 <= self.goal.length {
            true => 0,
            false => {
                (n + 1).saturating_sub(self.shortest).clamp(MOST_SHORTENED, MOST_SHORTENED_ALONE)
            }
        };
        self.dimension()..=self.dimension() + most_shortened
    }

    /// Picks the index of a random family whose blocks are not too long for `goal`. Returns `None`
    /// if a limited number of attempts find none.
    pub fn draw(&self, goal: &Goal, rng: &mut Rng) -> Option<usize> {
        (0..DRAWS).map_while(|_| self.draw_any(rng)).find(|&index| self.serves(index, goal))
    }

    /// Whether the family at `index` is usable at the length of `goal`. The pool's families are
    /// listed for its longest goal, so some have blocks that are too long for a shorter goal.
    fn serves(&self, index: usize, goal: &Goal) -> bool {
        let family = self.family(index);
        let length = goal.length as usize;
        let rows = family.checks.len();
        goal.length == self.goal.length
            || family.n <= length + MOST_OVERLENGTH && (rows == 1 || rows * family.n <= length)
    }

    /// The indices of the families whose block size is near enough to the length of `goal` to try a
    /// code of just one block. Indices below `first` are skipped.
    pub fn singles(&self, first: usize, goal: &Goal) -> impl Iterator<Item = usize> {
        let is_wanted = |&index: &usize| {
            is_single(goal.length as usize, self.family(index).n) && self.serves(index, goal)
        };
        (first..self.len()).filter(is_wanted)
    }

    /// Picks the index of a random family, whatever its block size. Returns `None` if the pool is
    /// empty.
    fn draw_any(&self, rng: &mut Rng) -> Option<usize> {
        let chance = rng.f64() * self.strata.last()?.chances;
        let stratum = self.strata.get(self.strata.partition_point(|own| own.chances < chance))?;
        Some(stratum.families.start + rng.u32(..stratum.families.len() as u32) as usize)
    }

    pub fn family(&self, index: usize) -> &Family {
        &self.families[index].family
    }

    /// The cache of the family at `index`, which is created on first use.
    pub fn cache(&self, index: usize) -> &Arc<FamilyCache> {
        let PooledFamily { family, cache } = &self.families[index];
        cache.get_or_init(|| {
            let field = &self.goal.field;
            let k = family.dimension();
            let seed = derived_seed(self.seed, &[index as u64]);
            let shared = &self.numberings[k - self.dimension()];
            let numbering = FamilyCache::fits_matrix(field, family)
                .then(|| Arc::clone(shared.get_or_init(|| Arc::new(Numbering::new(field, k)))));
            Arc::new(FamilyCache::new(MessageSpace::new(field, family.clone()), numbering, seed))
        })
    }

    /// The estimated bytes of memory that all the families' caches take.
    pub fn cache_bytes(&self) -> usize {
        self.families
            .iter()
            .filter_map(|member| member.cache.get())
            .map(|cache| cache.bytes())
            .sum()
    }

    /// Frees every family's cached data, to save memory. It also changes the pool's random seed, so
    /// that the rebuilt caches will offer the search different candidate blocks.
    pub fn drop_caches(&mut self, rng: &mut Rng) {
        for member in &mut self.families {
            member.cache.take();
        }
        // A new seed gives the families other multipliers, so forget what was learnt about their
        // groups.
        self.seed = rng.u64(..);
        self.priors.forget_varieties();
        self.leaders.forget_groups();
        self.groups.forget_unusable();
    }

    /// Frees the cached data of each family whose table of codeword weights was left half built by
    /// cancellation.
    pub fn drop_unfinished(&mut self) {
        for member in &mut self.families {
            if member.cache.get().is_some_and(|cache| cache.was_cut_short()) {
                member.cache.take();
            }
        }
    }
}

/// Whether a block of size `n` covers enough of the wanted `length` to be tried as a code's only
/// block. It must cover at least the fraction [`SINGLE_LENGTH_SHARE`], and added columns make up
/// the rest.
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
