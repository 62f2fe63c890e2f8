//! Lower bounds on a code's distance, from the roots of xⁿ − λ at which its words vanish.
//!
//! `roots` numbers the roots and tests each, and `progressions` has the bounds for one block. There is no bound
//! where xⁿ − λ has repeated roots, or where finding the zeros would pass the [`Budget`].

mod budget;
mod progressions;
mod roots;

use std::collections::BTreeSet;

use budget::Budget;
use roots::Roots;

use super::bounds::Bound;
use super::construct::Block;
use super::generator::Generator;
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomials, degree, trimmed};
use crate::control::Control;
use crate::error::Result;
use crate::limits;

/// Jensen's bound on a quasi-twisted code, which for one block is the bound from its zeros.
///
/// The values of a word's blocks at a root make a word of that root's *constituent* code. Of the roots at which a
/// word is not zero, take the one whose constituent has the greatest distance, w. Then at least w blocks are not zero,
/// and each vanishes at every root whose constituent is zero or has a distance above w. Lower bounds on the
/// constituents' distances serve as well as the distances.
pub(super) fn of_blocks(field: &Field, blocks: &[Block], control: &Control) -> Result<Bound> {
    let (n, lambda) = (blocks[0].n(), blocks[0].lambda());
    if blocks.iter().any(|block| block.n() != n || block.lambda() != lambda) {
        return Ok(Bound::TRIVIAL);
    }
    let mut budget = Budget::new(control);
    let terms = blocks.iter().flat_map(Block::polynomials).map(Vec::len).sum();
    let Some(roots) = Roots::new(field, n, lambda, terms, &mut budget)? else {
        return Ok(Bound::TRIVIAL);
    };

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

/// It is 0 for the zero code, exact if one generator row spans the constituent, and otherwise just 1.
fn constituent_distance(blocks: &[Block], roots: &Roots, root: usize) -> u64 {
    let weight = |row: usize| {
        blocks.iter().filter(|block| !roots.is_zero(&block.polynomials()[row], root)).count() as u64
    };
    let weights = (0..blocks[0].polynomials().len()).map(weight);
    weights.filter(|&weight| weight > 0).reduce(|_, _| 1).unwrap_or(0)
}

/// The bound on the multiples of a polynomial that have degrees below a length. If the polynomial divides xⁿ − λ
/// for an n that is no less, they are words of a constacyclic code.
pub(super) fn of_multiples(
    field: &Field,
    generator: &[u16],
    length: usize,
    control: &Control,
) -> Result<Bound> {
    // A factor x only puts a zero in front of every word.
    let padding = generator.iter().take_while(|&&c| c == 0).count();
    let (generator, length) = (&generator[padding..], length - padding);
    let (ring, mut budget) = (Polynomials::over(field), Budget::new(control));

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

/// The bound on a constacyclic code that is known by its rows. They are all multiples of their gcd.
pub(super) fn of_rows(code: &Generator, control: &Control) -> Result<Bound> {
    let (k, length) = (code.dimension(), code.length());
    if !Budget::new(control).spend((k * k).saturating_mul(length - k))? {
        return Ok(Bound::TRIVIAL);
    }
    let (ring, mut generator) = (Polynomials::over(&code.field), Vec::new());
    for row in code.matrix.rows() {
        control.check()?;
        generator = ring.gcd(&trimmed(row.to_vec()), &generator);
    }
    of_multiples(&code.field, &generator, length, control)
}
