//! Lower bounds on a code's distance from its *zeros*: the roots of xⁿ − λ at which all its
//! codewords vanish. These are the BCH, Hartmann–Tzeng and Jensen bounds.
//!
//! Begin with this file, which has an entry point for each way of giving a code. `roots.rs` numbers
//! the roots and tests which are zeros, and `progressions.rs` turns the zeros of one block into a
//! bound. The result is the trivial bound 1 if xⁿ − λ has repeated roots, or if finding the zeros
//! would exceed the [`OperationBudget`].

mod budget;
mod progressions;
mod roots;

use std::collections::BTreeSet;

use budget::OperationBudget;
use roots::Roots;

use super::bounds::Bound;
use super::construct::Block;
use super::generator::Generator;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomials, degree, trimmed};
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// Returns Jensen's lower bound on the distance of a quasi-twisted code, whose `blocks` each hold n
/// coordinates modulo xⁿ − λ. For a single block, this is the BCH or Hartmann–Tzeng bound. If the
/// blocks differ in n or λ, the result is the trivial bound 1.
pub(super) fn of_blocks(field: &Field, blocks: &[Block], control: &Control) -> Result<Bound> {
    let (n, lambda) = (blocks[0].n(), blocks[0].lambda());
    if blocks.iter().any(|block| block.n() != n || block.lambda() != lambda) {
        return Ok(Bound::TRIVIAL);
    }
    let mut budget = OperationBudget::new(control);
    let terms = blocks.iter().flat_map(Block::polynomials).map(Vec::len).sum();
    let Some(roots) = Roots::new(field, n, lambda, terms, &mut budget)? else {
        return Ok(Bound::TRIVIAL);
    };

    // Evaluating each block of a codeword at a root gives a word of that root's constituent code.
    // Among the roots where this word is nonzero, take the one whose constituent has the greatest
    // distance, w. Then at least w blocks are nonzero. Each block also vanishes at every root whose
    // constituent is zero or has a distance above w, and those zeros bound the block's weight. The
    // argument works equally with lower bounds on the constituents' distances.
    let distances = roots.map(control, |root| constituent_distance(blocks, &roots, root))?;
    let mut bounds = Vec::new();
    for w in BTreeSet::from_iter(distances.iter().copied().filter(|&w| w > 0)) {
        let is_zero = Vec::from_iter(distances.iter().map(|&own| own == 0 || own > w));
        let block = progressions::bound(&is_zero, field.q(), &mut budget)?;
        let name = if blocks.len() == 1 { block.name() } else { "Jensen" };
        bounds.push(Bound::new(w * block.distance(), name));
    }
    Ok(bounds.into_iter().min_by_key(Bound::distance).unwrap_or(Bound::TRIVIAL))
}

/// Returns a lower bound on the distance of a quasi-twisted code's *constituent* at `root`. Each
/// generator row has one polynomial per block, and evaluating them at the root gives a vector. The
/// constituent is the span of those vectors.
///
/// The result is 0 if all the vectors are zero. If just one is nonzero, the result is its weight.
/// If several are, the result is the trivial bound 1.
fn constituent_distance(blocks: &[Block], roots: &Roots, root: usize) -> u64 {
    let weight = |row: usize| {
        blocks.iter().filter(|block| !roots.is_zero(&block.polynomials()[row], root)).count() as u64
    };
    let weights = (0..blocks[0].polynomials().len()).map(weight);
    weights.filter(|&weight| weight > 0).reduce(|_, _| 1).unwrap_or(0)
}

/// Returns a lower bound on the distance of the code whose codewords are the multiples of
/// `generator` with degree below `length`.
///
/// It finds the least n for which `generator` divides some xⁿ − λ. If n ≥ `length`, the code is a
/// shortened constacyclic code, and its zeros give the bound. Otherwise the bound is 1.
pub(super) fn of_multiples(
    field: &Field,
    generator: &[u16],
    length: usize,
    control: &Control,
) -> Result<Bound> {
    // A factor x of the generator only adds a zero coordinate at the start of every codeword.
    let padding = generator.iter().take_while(|&&c| c == 0).count();
    let (generator, length) = (&generator[padding..], length - padding);
    let ring = Polynomials::over(field);
    let mut budget = OperationBudget::new(control);

    let longest = (budget.left() / 2 / generator.len()).min(limits::CODE_LENGTH as usize);
    let period = ring.period_within(generator, longest);
    let Some((n, lambda)) = period.filter(|&(n, _)| n >= length && degree(generator) > 0) else {
        return Ok(Bound::TRIVIAL);
    };
    let Some(roots) = Roots::new(field, n, lambda, generator.len(), &mut budget)? else {
        return Ok(Bound::TRIVIAL);
    };
    let is_zero = roots.map(control, |root| roots.is_zero(generator, root))?;
    progressions::bound(&is_zero, field.q(), &mut budget)
}

/// Returns a lower bound on the distance of a constacyclic code that is given by a generator
/// matrix. The gcd of the rows, read as polynomials, serves as the generator polynomial.
pub(super) fn of_rows(code: &Generator, control: &Control) -> Result<Bound> {
    let (k, length) = (code.dimension(), code.length());
    if !OperationBudget::new(control).spend((k * k).saturating_mul(length - k))? {
        return Ok(Bound::TRIVIAL);
    }
    let ring = Polynomials::over(&code.field);
    let mut generator = Vec::new();
    for row in code.matrix.rows() {
        control.check()?;
        generator = ring.gcd(&trimmed(row.to_vec()), &generator);
    }
    of_multiples(&code.field, &generator, length, control)
}
