//! The families that can serve a goal, and what to try instead if there are none.

use std::ops::RangeInclusive;
use std::time::Duration;

use fastrand::Rng;

use super::binomial::{Binomial, distinct_lambdas};
use super::family::Family;
use super::tuning::*;
use crate::algebra::integers::divisors;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::Polynomials;
use crate::codes::search::goal::Goal;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};

/// Other goals are looked for this far from one that cannot be met.
const LENGTH_REACH: u64 = 64;
/// A greater dimension is looked for only this far.
const DIMENSION_REACH: u64 = 2;
/// That may take this long. It changes only the advice in an error.
const PATIENCE: Duration = Duration::from_millis(500);

/// The families with one generator row whose block size divides the length. Once the control is
/// cancelled, it stops as soon as it has found any.
fn exact(goal: &Goal, rng: &mut Rng, control: &Control) -> Vec<Family> {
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

/// How many times the usual sample of families is listed, where there are too many to list all.
#[derive(Clone, Copy)]
pub struct Breadth {
    pub one_row: u128,
    pub several_rows: u128,
}

/// For each dimension, a stratum of the families with one generator row, and one of those with several.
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
            // Each coordinate that must be shortened halves the sample.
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

/// Unless n or λ is pinned, a shift of a shorter period is left to that smaller block, where it has
/// more freedom.
fn is_wanted(goal: &Goal, family: &Family) -> bool {
    goal.is_pinned() || Polynomials::over(&goal.field).period(&family.checks[0]) == family.n
}

fn can_have_period(goal: &Goal, n: usize, dimension: usize) -> bool {
    goal.is_pinned() || n as f64 <= monic_count(&goal.field, dimension)
}

impl Goal {
    /// The shift constants to try with a block size.
    pub(in crate::codes::search) fn lambdas(&self, n: usize) -> Vec<u16> {
        self.lambda.map_or_else(|| distinct_lambdas(&self.field, n), |lambda| vec![lambda as u16])
    }

    /// The kinds of one-generator code to search among. There is at least one.
    pub(in crate::codes::search) fn one_generator_families(
        &self,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Family>> {
        self.check()?;
        let (length, k) = (self.length, self.dimension);
        let families = exact(self, rng, control);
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

    /// Whether any quasi-twisted code with one generator row meets it.
    pub fn has_one_generator_codes(&self) -> bool {
        let hurried = Control::new();
        hurried.cancel();
        self.check().is_ok() && !exact(self, &mut Rng::with_seed(0), &hurried).is_empty()
    }

    /// The nearest goals that can be searched for.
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
