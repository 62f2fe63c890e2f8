//! Lists the families of quasi-twisted codes that a search can use for its *goal*, the wanted
//! length and dimension. A *family* is a choice of block size n, shift constant λ and check
//! polynomials. If no one-generator code fits the goal, the error suggests nearby goals.

use std::ops::RangeInclusive;
use std::time::Duration;

use fastrand::Rng;

use super::binomial::{Binomial, distinct_lambdas};
use super::family::Family;
use super::limits::LARGEST_BLOCK;
use super::tuning::*;
use crate::algebra::integers::divisors;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::Polynomials;
use crate::codes::search::goal::Goal;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};

/// If no one-generator code fits a goal, the error may suggest another length. The suggestion
/// differs from the goal's length by at most this number.
const LENGTH_REACH: u64 = 64;
/// If no one-generator code fits a goal, the error may suggest a higher dimension. The suggestion
/// exceeds the goal's dimension by at most this number.
const DIMENSION_REACH: u64 = 2;
/// If no one-generator code fits a goal, this much time is allowed for finding other goals to
/// suggest. The limit affects only the text of the error.
const PATIENCE: Duration = Duration::from_millis(500);

/// Lists the families of one-generator codes that fit the goal exactly: the dimension is the
/// goal's, and the block size divides the goal's length. If `control` is cancelled, the listing
/// stops as soon as it has at least one family.
fn list_one_generator(goal: &Goal, rng: &mut Rng, control: &Control) -> Vec<Family> {
    let k = goal.dimension as usize;
    let mut families = Vec::new();
    for n in goal.one_generator_block_sizes() {
        for lambda in goal.lambdas(n) {
            if control.is_cancelled() && !families.is_empty() || !can_have_period(goal, n, k) {
                return families;
            }
            let binomial = Binomial::new(&goal.field, n, lambda, k, control);
            let distinct = binomial.distinct_families(1, k, MOST_CHECKS, rng, control);
            families.extend(distinct.into_iter().filter(|family| is_wanted(goal, family)));
        }
    }
    families
}

/// If there are too many families to list, the search takes a random sample of them. These factors
/// multiply the default sample sizes, so that the search can cover more families.
#[derive(Clone, Copy)]
pub struct Breadth {
    /// Multiplies the default size of a random sample of the families with one generator row.
    pub one_row: u128,
    /// Multiplies the default size of a random sample of the families with several generator rows.
    pub several_rows: u128,
}

/// Lists the families with block size `n`, shift constant `lambda` and one of the given
/// `dimensions`, for a search over all kinds of code (`--any`). For each dimension, the
/// one-generator families and the multi-generator families are returned as separate lists.
pub fn wide(
    goal: &Goal,
    n: usize,
    lambda: u16,
    dimensions: RangeInclusive<usize>,
    breadth: Breadth,
    rng: &mut Rng,
    control: &Control,
) -> Vec<Vec<Family>> {
    if !can_have_period(goal, n, *dimensions.end()) {
        return Vec::new();
    }
    let binomial = Binomial::new(&goal.field, n, lambda, *dimensions.end(), control);
    let mut strata = Vec::new();
    for k in dimensions.take_while(|_| !control.is_cancelled()) {
        let mut add_stratum = |rows: usize, most: u128| {
            // The sample is halved for each coordinate at which the codes must be shortened.
            let most = (most >> (k - goal.dimension as usize)).max(FEWEST_CHECKS);
            let mut stratum = binomial.distinct_families(rows, k, most, rng, control);
            stratum.retain(|family| {
                (family.checks.len() > 1) == (rows > 1) && is_wanted(goal, family)
            });
            strata.push(stratum);
        };
        add_stratum(1, breadth.one_row * MOST_WIDE_CHECKS);
        // Several generator rows are possible only if the goal's length has room for two blocks.
        let most_rows = (k.div_ceil(n) + 1).min(goal.length as usize / n);
        if most_rows > 1 {
            add_stratum(most_rows, breadth.several_rows * MOST_CHECKS_OF_ROWS);
        }
    }
    strata
}

/// Whether a family is worth trying. It is not if its blocks would only repeat a smaller block, up
/// to scalars, unless the user has fixed n or λ.
fn is_wanted(goal: &Goal, family: &Family) -> bool {
    // If the check polynomials divide x^m − c, for some m < n and constant c, each block is scaled
    // repeats of m columns. A search with block size m then covers the same codes.
    goal.is_pinned() || Polynomials::over(&goal.field).period(&family.checks[0]) == family.n
}

/// Whether the block size `n` is small enough to be worth trying at this `dimension`. It is too
/// large if a block would have to repeat a column, up to scalars. Any size is accepted if the user
/// has fixed n or λ.
fn can_have_period(goal: &Goal, n: usize, dimension: usize) -> bool {
    // At dimension k, there are only (q^k − 1)/(q − 1) nonzero columns up to scalars.
    goal.is_pinned() || n as f64 <= monic_count(&goal.field, dimension)
}

impl Goal {
    /// The block sizes to try for a one-generator code, in increasing order.
    pub(in crate::codes::search) fn one_generator_block_sizes(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> {
        let is_allowed = |&n: &u64| {
            n >= self.dimension && self.block_size.map_or(n <= LARGEST_BLOCK, |pinned| n == pinned)
        };
        divisors(self.length).into_iter().filter(is_allowed).map(|n| n as usize)
    }

    /// The shift constants λ to try with the block size `n`.
    pub(in crate::codes::search) fn lambdas(&self, n: usize) -> Vec<u16> {
        self.lambda.map_or_else(|| distinct_lambdas(&self.field, n), |lambda| vec![lambda as u16])
    }

    /// The families for a one-generator search. If there are none, returns an error that suggests
    /// nearby goals.
    pub(in crate::codes::search) fn one_generator_families(
        &self,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Family>> {
        self.check()?;
        let length = self.length;
        let k = self.dimension;
        let families = list_one_generator(self, rng, control);
        if !families.is_empty() {
            return Ok(families);
        }

        let sizes = match self.block_size {
            Some(n) => format!("the block size {n} does not fit"),
            None if length > LARGEST_BLOCK => {
                format!("no block size up to {} fits", with_commas(LARGEST_BLOCK))
            }
            None => "no block size fits".into(),
        };
        let cause = match self.block_size.filter(|&n| !length.is_multiple_of(n)) {
            Some(n) => format!("the block size {n} does not divide the length {length}"),
            None => format!(
                "{sizes} [{length}, {k}] over {}, as xⁿ − λ needs a divisor of degree {k}",
                self.field
            ),
        };
        Err(Error::invalid(cause, self.alternatives()).remedied(Remedy::SearchWidely))
    }

    /// Whether the search can build a one-generator quasi-twisted code with this goal's length and
    /// dimension. If the goal fixes the block size or λ, the code must have those too.
    pub fn has_one_generator_codes(&self) -> bool {
        // A cancelled control makes the listing stop at the first families that it finds.
        let hurried = Control::new();
        hurried.cancel();
        self.check().is_ok()
            && !list_one_generator(self, &mut Rng::with_seed(0), &hurried).is_empty()
    }

    /// Advice that names the nearest goals with one-generator codes, such as "try [21, 5] or
    /// [24, 6]".
    fn alternatives(&self) -> String {
        let patience = Control::new().within(PATIENCE);
        let works = |goal: &Self| !patience.is_cancelled() && goal.has_one_generator_codes();
        let with_length = |length| Self { length, ..self.clone() };
        let with_dimension = |dimension| Self { dimension, ..self.clone() };
        let nearest = [
            // `LENGTH_REACH` also caps the search for a smaller dimension.
            (1..self.dimension.min(LENGTH_REACH)).rev().map(with_dimension).find(works),
            (self.length.saturating_sub(LENGTH_REACH)..self.length)
                .rev()
                .map(with_length)
                .find(works),
            (self.length + 1..=self.length + LENGTH_REACH).map(with_length).find(works),
            (self.dimension + 1..=self.dimension + DIMENSION_REACH).map(with_dimension).find(works),
        ];

        let mut ways: Vec<String> = nearest
            .iter()
            .flatten()
            .map(|goal| format!("[{}, {}]", goal.length, goal.dimension))
            .collect();
        if self.is_pinned() && works(&Self::new(&self.field, self.length, self.dimension)) {
            ways.push(format!("[{}, {}] with n and λ left free", self.length, self.dimension));
        }
        if ways.is_empty() {
            "try a smaller dimension".into()
        } else {
            format!("try {}", ways.join(" or "))
        }
    }
}
