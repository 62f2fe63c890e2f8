//! [`Generator`], a generator matrix together with its code's *blocks*: the ranges of coordinates
//! that a quasi-twisted shift rotates. A proof of the distance uses the blocks to skip codewords
//! that are shifts of each other.

use super::code::check_length;
use super::matrix::{Matrix, RowSpan};
use super::shift::shifted;
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::memory::ensure_memory;

/// A limit on the shift constants λ that are tried in testing whether a matrix generates a
/// quasi-twisted code. Field elements are stored as integers, and only those below this limit are
/// tried. A large field has too many to try them all, and the rest are rarely used as λ.
const TRIED_CONSTANTS: u64 = 64;
/// The memory for working on a generator matrix, in bytes for each entry. It allows for the matrix,
/// a reduced copy, and their growth row by row.
const WORKING_BYTES_PER_ENTRY: u64 = 8;

/// A generator matrix of a linear code, with the sizes of the blocks that the code's shift rotates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Generator {
    pub(super) field: Field,
    /// The generator matrix. It has at least one row, and its rows are linearly independent.
    pub(super) matrix: Matrix,
    /// The size of each block of consecutive coordinates. Some automorphism of the code rotates all
    /// the blocks at once, up to scalars. If no such automorphism is known, every size is 1.
    ///
    /// The matrix may have extra columns after the last block, for example to record each
    /// codeword's message. Row operations apply to those columns, but they do not count towards the
    /// weight.
    pub(super) blocks: Vec<usize>,
}

impl Generator {
    /// Wraps a generator matrix whose code has no known symmetry, so that every block has size 1.
    pub(super) fn plain(field: &Field, matrix: Matrix) -> Self {
        Self { field: field.clone(), blocks: vec![1; matrix.width()], matrix }
    }

    /// Returns a generator matrix for the span of `rows`, dropping each row that depends on earlier
    /// ones. It also tests whether the code is quasi-twisted, and records the largest block size
    /// for which it is. Fails if every row is zero.
    pub(super) fn spanned_by(field: &Field, rows: &Matrix, control: &Control) -> Result<Self> {
        let mut span = RowSpan::new(field, rows.width());
        let mut basis = Matrix::empty(rows.width());
        for (index, row) in rows.rows().enumerate() {
            control.report(index as f64 / rows.height() as f64)?;
            if span.insert(row) {
                basis.push(row);
            }
        }
        if basis.height() == 0 {
            return Err(Error::invalid(
                "the rows give the zero code, which has no distance",
                "give at least one that is not zero",
            ));
        }

        let constants = (1..field.q().min(TRIED_CONSTANTS)).map(|lambda| lambda as u16);
        let sizes = divisors(basis.width() as u64).into_iter().rev().filter(|&n| n > 1);
        for (n, lambda) in sizes.flat_map(|n| constants.clone().map(move |c| (n as usize, c))) {
            let stays =
                |row| !control.is_cancelled() && span.contains(&shifted(field, n, lambda, row));
            if basis.rows().all(stays) {
                let blocks = vec![n; basis.width() / n];
                return Ok(Self { field: field.clone(), matrix: basis, blocks });
            }
        }
        control.check()?;
        Ok(Self::plain(field, basis))
    }

    /// The length of the code: the sum of the block sizes. The matrix may be wider than this, if it
    /// carries extra columns for bookkeeping.
    pub(super) fn length(&self) -> usize {
        self.blocks.iter().sum()
    }

    pub(super) fn dimension(&self) -> usize {
        self.matrix.height()
    }

    /// The row space of the matrix, in a form that can test whether a word is a codeword.
    pub(super) fn span(&self, control: &Control) -> Result<RowSpan<'_>> {
        let mut span = RowSpan::new(&self.field, self.matrix.width());
        for row in self.matrix.rows() {
            control.check()?;
            span.insert(row);
        }
        Ok(span)
    }
}

/// Fails if a generator matrix of this size would exceed the limit on a code's length, or the limit
/// on the number of matrix entries.
pub(super) fn check_size(rows: u64, length: u64) -> Result<()> {
    check_length(length)?;
    check_entries(rows, length)
}

/// Fails if a matrix of `rows` × `length` is above the limit on the number of entries, or if there
/// is too little memory to work on it.
pub(super) fn check_entries(rows: u64, length: u64) -> Result<()> {
    if rows.saturating_mul(length) <= limits::GENERATOR_ENTRIES {
        let bytes = rows * length * WORKING_BYTES_PER_ENTRY;
        return ensure_memory(bytes, || format!("work on a {rows} × {length} generator matrix"));
    }
    let cause = format!(
        "a matrix of {} rows and {} columns is past the limit of {} entries",
        with_commas(rows),
        with_commas(length),
        with_commas(limits::GENERATOR_ENTRIES)
    );
    Err(Error::limit(cause, "use a shorter code, or a smaller dimension"))
}
