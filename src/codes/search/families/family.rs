//! A shift, with the check polynomials that fix the messages which it acts on.

use crate::algebra::polynomial::{Polynomial, degree};

/// The codes whose defining polynomials in each generator row are multiples of (xⁿ − λ)/check.
#[derive(Clone, Debug)]
pub struct Family {
    pub n: usize,
    pub lambda: u16,
    /// One for each generator row. Each divides the one before it.
    pub checks: Vec<Polynomial>,
    /// The irreducible factors of the first, each as often as it divides it.
    pub factors: Vec<Polynomial>,
}

impl Family {
    pub fn dimension(&self) -> usize {
        self.checks.iter().map(|check| degree(check)).sum()
    }
}
