//! Dense matrices over a field of at most 2¹⁶ elements, and Gaussian elimination.

use crate::algebra::Field;
use crate::control::Control;
use crate::error::Result;

/// A matrix of field elements, stored row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Matrix {
    width: usize,
    entries: Vec<u16>,
}

/// The Hamming weight of a word: its number of nonzero coordinates.
#[inline]
pub(super) fn weight(word: &[u16]) -> usize {
    word.iter().map(|&c| u32::from(c != 0)).sum::<u32>() as usize
}

/// The inner product Σ aᵢ·bᵢ.
pub(super) fn dot(field: &Field, a: &[u16], b: &[u16]) -> u16 {
    let tables = field.tables();
    a.iter().zip(b).fold(0, |sum, (&a, &b)| tables.add(sum, tables.mul(a, b)))
}

impl Matrix {
    /// Creates a matrix from its rows. Every row must have `width` entries, and `width` must be at
    /// least 1.
    pub(super) fn from_rows<R: AsRef<[u16]>>(
        width: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let mut matrix = Self::empty(width);
        rows.into_iter().for_each(|row| matrix.push(row.as_ref()));
        matrix
    }

    /// Creates a matrix with no rows.
    pub(super) fn empty(width: usize) -> Self {
        Self { width, entries: Vec::new() }
    }

    pub(super) fn identity(size: usize) -> Self {
        let entries = (0..size * size).map(|at| u16::from(at / size == at % size)).collect();
        Self { width: size, entries }
    }

    pub(super) fn push(&mut self, row: &[u16]) {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend(row);
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    #[inline]
    pub(super) fn row(&self, index: usize) -> &[u16] {
        &self.entries[index * self.width..][..self.width]
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[u16]> + Clone {
        self.entries.chunks_exact(self.width)
    }

    pub(super) fn column(&self, index: usize) -> Vec<u16> {
        self.rows().map(|row| row[index]).collect()
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_rows(self.height(), (0..self.width).map(|index| self.column(index)))
    }

    /// Returns the matrix made of the given `columns`, padded on the right with zero columns up to
    /// `width`.
    pub(super) fn select(&self, columns: &[usize], width: usize) -> Self {
        let mut entries = vec![0; width * self.height()];
        for (chosen, row) in entries.chunks_exact_mut(width).zip(self.rows()) {
            chosen.iter_mut().zip(columns).for_each(|(entry, &column)| *entry = row[column]);
        }
        Self { width, entries }
    }

    /// Returns this matrix padded on the right with zero columns up to `width`.
    pub(super) fn padded(&self, width: usize) -> Self {
        self.select(&Vec::from_iter(0..self.width), width)
    }

    /// Returns the block matrix (`self` | `other`).
    pub(super) fn beside(&self, other: &Self) -> Self {
        let rows = self.rows().zip(other.rows()).map(|(left, right)| [left, right].concat());
        Self::from_rows(self.width + other.width, rows)
    }

    /// Returns the linear combination of the rows with these coefficients. For a generator matrix,
    /// this encodes a message.
    pub(super) fn combine(&self, field: &Field, coefficients: &[u16]) -> Vec<u16> {
        let mut word = vec![0; self.width];
        for (row, &c) in self.rows().zip(coefficients) {
            field.tables().add_multiple(&mut word, c, row);
        }
        word
    }

    /// Adds a linear combination of rows `first`, `first + 1`, … to `word`. The coefficients are
    /// the base-q digits of `message`, least significant first.
    pub(super) fn add_numbered(
        &self,
        field: &Field,
        word: &mut [u16],
        first: usize,
        mut message: u64,
    ) {
        for row in self.rows().skip(first) {
            field.tables().add_multiple(word, (message % field.q()) as u16, row);
            message /= field.q();
        }
    }

    /// Updates `word` from one linear combination of rows `first`, `first + 1`, … to the next, so
    /// that all combinations can be visited cheaply. The old coefficients are the base-q digits of
    /// `message`, least significant first, and the new ones are those of `message + 1`. On average
    /// this takes little more than one row operation.
    pub(super) fn count_up(&self, field: &Field, word: &mut [u16], first: usize, mut message: u64) {
        let q = field.q();
        let tables = field.tables();
        for row in self.rows().skip(first) {
            let (old, new) = (message % q, (message + 1) % q);
            tables.add_multiple(word, tables.add(new as u16, tables.neg(old as u16)), row);
            if new != 0 {
                return;
            }
            message /= q;
        }
    }

    /// Converts the matrix to reduced row echelon form, and returns the pivot columns.
    pub(super) fn reduce(&mut self, field: &Field, control: &Control) -> Result<Vec<usize>> {
        let mut pivots = Vec::new();
        for column in 0..self.width {
            if pivots.len() == self.height() {
                break;
            }
            control.check()?;
            if self.pivot(field, pivots.len(), column) {
                pivots.push(column);
            }
        }
        Ok(pivots)
    }

    /// Does one step of Gauss–Jordan elimination, making `column` 1 in row `rank` and 0 in every
    /// other row. The pivot is taken from row `rank` or below. Returns `false`, and changes
    /// nothing, if all those rows are zero in `column`.
    pub(super) fn pivot(&mut self, field: &Field, rank: usize, column: usize) -> bool {
        let tables = field.tables();
        let width = self.width;
        let Some(found) = (rank..self.height()).find(|&row| self.row(row)[column] != 0) else {
            return false;
        };
        let mut unit = vec![0; width];
        tables.add_multiple(&mut unit, tables.inv(self.row(found)[column]), self.row(found));
        self.entries.copy_within(rank * width..(rank + 1) * width, found * width);
        for row in self.entries.chunks_exact_mut(width) {
            tables.add_multiple(row, tables.neg(row[column]), &unit);
        }
        self.entries[rank * width..][..width].copy_from_slice(&unit);
        true
    }
}

/// A row space that is built up one row at a time, and can test whether a word lies in it.
pub(super) struct RowSpan<'a> {
    field: &'a Field,
    /// A basis in echelon form. Each row is 1 at its own pivot column, and 0 at the pivot columns
    /// of earlier rows.
    rows: Matrix,
    /// The pivot column of each row.
    pivots: Vec<usize>,
}

impl<'a> RowSpan<'a> {
    pub(super) fn new(field: &'a Field, width: usize) -> Self {
        Self { field, rows: Matrix::empty(width), pivots: Vec::new() }
    }

    /// Reduces `word` by the basis. The result is zero exactly when `word` is in the span.
    fn remainder(&self, word: &[u16]) -> Vec<u16> {
        let tables = self.field.tables();
        let mut rest = word.to_vec();
        for (row, &pivot) in self.rows.rows().zip(&self.pivots) {
            let factor = tables.neg(rest[pivot]);
            tables.add_multiple(&mut rest, factor, row);
        }
        rest
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub(super) fn contains(&self, word: &[u16]) -> bool {
        weight(&self.remainder(word)) == 0
    }

    /// Adds `word` to the span. Returns whether that raised the rank.
    pub(super) fn insert(&mut self, word: &[u16]) -> bool {
        let tables = self.field.tables();
        let rest = self.remainder(word);
        let Some(pivot) = rest.iter().position(|&c| c != 0) else { return false };
        let mut unit = vec![0; rest.len()];
        tables.add_multiple(&mut unit, tables.inv(rest[pivot]), &rest);
        self.rows.push(&unit);
        self.pivots.push(pivot);
        true
    }

    /// Returns a basis of the dual space: the words that are orthogonal to the whole span.
    pub(super) fn dual(mut self, control: &Control) -> Result<Matrix> {
        // Going from the last row up creates no new entries in pivot columns, so a banded matrix,
        // such as a cyclic code's, takes few row operations.
        for (rank, &pivot) in self.pivots.iter().enumerate().rev() {
            control.report(1.0 - rank as f64 / self.pivots.len() as f64)?;
            self.rows.pivot(self.field, rank, pivot);
        }
        let width = self.rows.width;
        let tables = self.field.tables();
        let check = |free: usize| {
            let mut word = vec![0; width];
            word[free] = 1;
            for (row, &pivot) in self.rows.rows().zip(&self.pivots) {
                word[pivot] = tables.neg(row[free]);
            }
            word
        };
        Ok(Matrix::from_rows(width, (0..width).filter(|at| !self.pivots.contains(at)).map(check)))
    }
}
