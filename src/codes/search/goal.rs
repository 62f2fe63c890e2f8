//! What to search for, and why it may not be possible.

use std::time::Duration;

use super::families::{self, Family};
use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::category::Category;
use crate::codes::code::check_length;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words;

/// The field, length and dimension of the code that a search looks for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(super) field: Field,
    pub(super) length: u64,
    pub(super) dimension: u64,
    pub(super) block_size: Option<u64>,
    pub(super) lambda: Option<u64>,
}

impl Goal {
    /// Any code with these parameters.
    pub fn new(field: &Field, length: u64, dimension: u64) -> Self {
        Self { field: field.clone(), length, dimension, block_size: None, lambda: None }
    }

    /// Only codes with this block size n.
    pub fn block_size(self, n: u64) -> Self {
        Self { block_size: Some(n), ..self }
    }

    /// Only codes with this shift constant.
    pub fn lambda(self, lambda: u64) -> Self {
        Self { lambda: Some(lambda), ..self }
    }

    pub(super) fn size(&self) -> (usize, usize) {
        (self.length as usize, self.dimension as usize)
    }

    pub(super) fn is_pinned(&self) -> bool {
        self.block_size.is_some() || self.lambda.is_some()
    }

    /// The shift constants to try with a block size.
    pub(super) fn lambdas(&self, n: usize) -> Vec<u16> {
        self.lambda.map_or_else(
            || families::distinct_lambdas(&self.field, n),
            |lambda| vec![lambda as u16],
        )
    }

    pub(super) fn check(&self) -> Result<()> {
        let (q, length, k) = (self.field.q(), self.length, self.dimension);
        let (n, lambda) = (self.block_size.unwrap_or(1), self.lambda.unwrap_or(1));
        words::check_size(&Problem::new(q, n, lambda, Category::TwistedScaled)?)?;
        check_length(length)?;
        if !(1..=length).contains(&k) {
            return Err(Error::invalid(
                format!("no code has length {length} and dimension {k}"),
                "use 1 ≤ dimension ≤ length",
            ));
        }
        if length * k > limits::SEARCH_ENTRIES {
            let cause = format!("[{length}, {k}] is too large for its distance to be proved");
            let fix =
                format!("keep length × dimension within {}", with_commas(limits::SEARCH_ENTRIES));
            return Err(Error::limit(cause, fix));
        }
        Ok(())
    }

    /// The kinds of one-generator code to search among. There is at least one.
    pub(super) fn families(
        &self,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Vec<Family>> {
        self.check()?;
        let (length, k, families) =
            (self.length, self.dimension, families::exact(self, rng, control));
        if !families.is_empty() {
            return Ok(families);
        }
        let sizes = match self.block_size {
            Some(n) => format!("the block size {n} does not fit"),
            None if length > families::LARGEST_BLOCK => {
                format!("no block size up to {} fits", with_commas(families::LARGEST_BLOCK))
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
        self.check().is_ok()
            && !families::exact(self, &mut fastrand::Rng::with_seed(0), &hurried).is_empty()
    }

    /// The nearest goals that can be searched for.
    fn alternatives(&self) -> String {
        const REACH: u64 = 64;
        let patience = Control::new().within(Duration::from_millis(500));
        let works = |goal: &Self| !patience.is_cancelled() && goal.has_one_generator_codes();
        let with_length = |length| Self { length, ..self.clone() };
        let with_dimension = |dimension| Self { dimension, ..self.clone() };
        let nearest = [
            (1..self.dimension.min(REACH)).rev().map(with_dimension).find(works),
            (self.length.saturating_sub(REACH)..self.length).rev().map(with_length).find(works),
            (self.length + 1..=self.length + REACH).map(with_length).find(works),
            (self.dimension + 1..=self.dimension + 2).map(with_dimension).find(works),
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
