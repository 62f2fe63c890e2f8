//! Lists the families (choices of n, λ and check polynomials) that can serve a goal. If a
//! one-generator search has none, the error suggests nearby goals that do.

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

/// How far from an impossible goal's length other lengths are tried, to suggest in the error. It is
/// also the bound below which smaller dimensions are tried.
const LENGTH_REACH: u64 = 64;
/// How far above an impossible goal's dimension other dimensions are tried, to suggest in the
/// error.
const DIMENSION_REACH: u64 = 2;
/// The time allowed for finding goals to suggest. It affects only the advice in an error.
const PATIENCE: Duration = Duration::from_millis(500);

/// Lists the families with one generator row and the goal's dimension whose block size divides the
/// goal's length. Once `control` is cancelled, it returns as soon as it has found any.
fn list_one_generator(goal: &Goal, rng: &mut Rng, control: &Control) -> Vec<Family> {
    let k = goal.dimension as usize;
    let is_allowed = |&n: &u64| {
        n >= goal.dimension && goal.block_size.map_or(n <= LARGEST_BLOCK, |pinned| n == pinned)
    };
    let mut families = Vec::new();
    for n in divisors(goal.length).into_iter().filter(is_allowed).map(|n| n as usize) {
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

/// The factors by which the usual samples of families are enlarged, where there are too many
/// families to list them all.
#[derive(Clone, Copy)]
pub struct Breadth {
    /// The factor for families with one generator row.
    pub one_row: u128,
    /// The factor for families with several generator rows.
    pub several_rows: u128,
}

/// Lists the families of xⁿ − λ for a wide (`--any`) search. For each of the `dimensions` it
/// returns a list of families with one generator row and, if several rows fit, a list with several.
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
        let most_rows = (k.div_ceil(n) + 1).min(goal.length as usize / n);
        if most_rows > 1 {
            add_stratum(most_rows, breadth.several_rows * MOST_CHECKS_OF_ROWS);
        }
    }
    strata
}

/// Whether a family is worth trying. Unless the caller has fixed n or λ, a family whose period is
/// below n is skipped, because that smaller block size gives the same codes and more.
fn is_wanted(goal: &Goal, family: &Family) -> bool {
    goal.is_pinned() || Polynomials::over(&goal.field).period(&family.checks[0]) == family.n
}

/// Whether a shift of period `n` could act on messages of this dimension, which needs at least n
/// messages up to scalars. Always true if the caller has fixed n or λ.
fn can_have_period(goal: &Goal, n: usize, dimension: usize) -> bool {
    goal.is_pinned() || n as f64 <= monic_count(&goal.field, dimension)
}

impl Goal {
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

    /// Whether any quasi-twisted code with one generator row meets this goal.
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
