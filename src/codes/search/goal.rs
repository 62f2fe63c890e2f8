//! What to search for, and why it may not be possible.

use std::time::Duration;

use super::families::{self, Family, Obstacle};
use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::category::Category;
use crate::codes::code::check_length;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::words;

/// The field, length and dimension of the code that a [`Search`](super::Search) looks for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(super) field: Field,
    pub(super) length: u64,
    pub(super) dimension: u64,
    pub(super) block_size: Option<u64>,
    pub(super) lambda: Option<u64>,
}

impl Goal {
    /// Any quasi-twisted code with these parameters.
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

    /// The kinds of code to search among. There is at least one.
    pub(super) fn families(
        &self,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Vec<Family>> {
        let (q, length, k) = (self.field.q(), self.length, self.dimension);
        words::check_size(&Problem::new(
            q,
            self.block_size.unwrap_or(1),
            self.lambda.unwrap_or(1),
            Category::TwistedScaled,
        )?)?;
        check_length(length)?;
        if !(1..=length).contains(&k) {
            return Err(Error::invalid(
                format!("no code has length {length} and dimension {k}"),
                "use 1 ≤ dimension ≤ length",
            ));
        }
        families::of(self, rng, control).map_err(|obstacle| {
            let (wanted, fix) =
                (format!("[{length}, {k}] over {}", self.field), self.alternatives());
            match (obstacle, self.block_size) {
                (Obstacle::TooLarge, _) => Error::limit(
                    format!("the weight matrix for {wanted} would pass the limit of 2 GiB"),
                    fix,
                ),
                (Obstacle::NoFit, Some(n)) if !length.is_multiple_of(n) => Error::invalid(
                    format!("the block size {n} does not divide the length {length}"),
                    fix,
                ),
                (Obstacle::NoFit, _) => {
                    let sizes = match self.block_size {
                        Some(n) => format!("the block size {n} does not fit"),
                        None if length > families::LARGEST_BLOCK => format!(
                            "no block size up to {} fits",
                            with_commas(families::LARGEST_BLOCK)
                        ),
                        None => "no block size fits".into(),
                    };
                    Error::invalid(
                        format!("{sizes} {wanted}, as xⁿ − λ needs a divisor of degree {k}"),
                        fix,
                    )
                }
            }
        })
    }

    /// The nearest goals that can be searched for.
    fn alternatives(&self) -> String {
        const REACH: u64 = 64;
        let (patience, hurried) =
            (Control::new().within(Duration::from_millis(500)), Control::new());
        hurried.cancel();
        let works = |goal: &Self| {
            let valid =
                (1..=goal.length).contains(&goal.dimension) && check_length(goal.length).is_ok();
            valid
                && !patience.is_cancelled()
                && families::of(goal, &mut fastrand::Rng::with_seed(0), &hurried).is_ok()
        };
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
        if (self.block_size.is_some() || self.lambda.is_some())
            && works(&Self::new(&self.field, self.length, self.dimension))
        {
            ways.push(format!("[{}, {}] with n and λ left free", self.length, self.dimension));
        }
        if ways.is_empty() {
            "try a smaller dimension".into()
        } else {
            format!("try {}", ways.join(" or "))
        }
    }
}
