//! A *family* is the set of quasi-twisted codes that share a block size n, a shift constant λ, and
//! a check polynomial for each generator row. It fixes the shift and the dimension, and leaves the
//! blocks to be chosen.

use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, degree};
use crate::category::Category;
use crate::classes::Classes;
use crate::codes::code::Code;
use crate::error::Result;
use crate::problem::Problem;
use crate::words::Word;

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

/// Returns a one-generator code equivalent to the one that `row` generates, in blocks of size `n`.
/// Each defining polynomial is the least of its block's shifts and scalar multiples.
pub fn code_of_blocks(field: &Field, n: usize, lambda: u16, row: &[u16]) -> Result<Code> {
    let problem = Problem::new(field.q(), n as u64, lambda.into(), Category::TwistedScaled)?;
    let classes = Classes::new(&problem)?;
    let necklace = |block: &[u16]| {
        let word = Word::from_digits(&problem, block.iter().rev().copied().collect());
        Ok(classes.classify(&word)?.class().representative().clone())
    };

    let mut polynomials = row.chunks(n).map(necklace).collect::<Result<Vec<Word>>>()?;
    polynomials.sort_unstable();
    Code::new(&problem, polynomials)
}
