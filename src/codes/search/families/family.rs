//! A *family* is the set of quasi-twisted codes that share a block size n, a shift constant λ, and
//! a check polynomial for each generator row. It fixes the shift and the dimension, and leaves the
//! blocks to be chosen.

use crate::algebra::polynomial::{Polynomial, degree};

/// A set of quasi-twisted codes with the same block size n, shift constant λ and check polynomials.
/// Each generator row is a list of polynomials, one for each block. If the row's check polynomial
/// is h, they are all multiples of (xⁿ − λ)/h.
#[derive(Clone, Debug)]
pub struct Family {
    /// The block size.
    pub n: usize,
    /// The shift constant λ.
    pub lambda: u16,
    /// The check polynomial of each generator row. Each divides the one before it.
    pub checks: Vec<Polynomial>,
    /// The irreducible factors of the first check polynomial, repeated by multiplicity.
    pub factors: Vec<Polynomial>,
}

impl Family {
    pub fn dimension(&self) -> usize {
        self.checks.iter().map(|check| degree(check)).sum()
    }
}
