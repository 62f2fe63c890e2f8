//! Codewords as plain vectors: the rows of a code, and sums of them.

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

/// A word and its first few shifts, which are rows of a generator matrix.
pub(super) struct Rows<'a> {
    pub(super) field: &'a Field,
    pub(super) length: usize,
    pub(super) rows: Vec<Vec<u16>>,
}

impl<'a> Rows<'a> {
    /// The first `count` of [`shifts`].
    pub(super) fn shifts(
        field: &'a Field,
        n: usize,
        lambda: u16,
        first: Vec<u16>,
        count: usize,
    ) -> Self {
        Self {
            field,
            length: first.len(),
            rows: shifts(field, n, lambda, first).take(count).collect(),
        }
    }

    /// Adds the rows from `first` on to `word`, times the base-q digits of `message`.
    pub(super) fn add_to(&self, word: &mut [u16], first: usize, mut message: u64) {
        for row in &self.rows[first..] {
            self.field.tables().add_multiple(word, (message % self.field.q()) as u16, row);
            message /= self.field.q();
        }
    }

    /// The codeword of a polynomial of degree below the number of rows.
    pub(super) fn times(&self, polynomial: &[u16]) -> Vec<u16> {
        let mut word = vec![0; self.length];
        self.rows
            .iter()
            .zip(polynomial)
            .for_each(|(row, &c)| self.field.tables().add_multiple(&mut word, c, row));
        word
    }

    /// Turns `word` from holding the rows from `first` on times `message`, into holding them times
    /// `message + 1`. On average that takes little more than one row.
    pub(super) fn count_up(&self, word: &mut [u16], first: usize, mut message: u64) {
        let (q, tables) = (self.field.q(), self.field.tables());
        for row in &self.rows[first..] {
            let (old, new) = (message % q, (message + 1) % q);
            tables.add_multiple(word, tables.add(new as u16, tables.neg(old as u16)), row);
            if new != 0 {
                return;
            }
            message /= q;
        }
    }
}
