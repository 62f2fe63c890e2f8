//! The constacyclic shift of a codeword, which multiplies each block of n coordinates by x modulo
//! xⁿ − λ.

use crate::algebra::Field;

/// The endless sequence `first`, x·`first`, x²·`first`, …, where each block of `n` coordinates is
/// multiplied modulo xⁿ − λ.
pub(super) fn shifts(
    field: &Field,
    n: usize,
    lambda: u16,
    first: Vec<u16>,
) -> impl Iterator<Item = Vec<u16>> {
    std::iter::successors(Some(first), move |row| Some(shifted(field, n, lambda, row)))
}

/// Returns `word` with each block of `n` coordinates multiplied by x modulo xⁿ − λ.
pub(super) fn shifted(field: &Field, n: usize, lambda: u16, word: &[u16]) -> Vec<u16> {
    let mut next = word.to_vec();
    for block in next.chunks_exact_mut(n) {
        block.rotate_right(1);
        block[0] = field.tables().mul(block[0], lambda);
    }
    next
}
