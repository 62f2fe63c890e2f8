//! The twisted shift of a word.

use crate::algebra::Field;

/// `first`, x·`first`, x²·`first` and so on, in blocks of `n` modulo xⁿ − λ.
pub(super) fn shifts(
    field: &Field,
    n: usize,
    lambda: u16,
    first: Vec<u16>,
) -> impl Iterator<Item = Vec<u16>> {
    std::iter::successors(Some(first), move |row| Some(shifted(field, n, lambda, row)))
}

pub(super) fn shifted(field: &Field, n: usize, lambda: u16, word: &[u16]) -> Vec<u16> {
    let mut next = word.to_vec();
    for block in next.chunks_exact_mut(n) {
        block.rotate_right(1);
        block[0] = field.tables().mul(block[0], lambda);
    }
    next
}
