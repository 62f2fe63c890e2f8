//! A generator matrix, with the symmetry that a proof may use.

use super::code::check_length;
use super::matrix::{Matrix, Span};
use super::shift::shifted;
use crate::algebra::Field;
use crate::algebra::integers::divisors;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Generator {
    pub(super) field: Field,
    /// Its rows are independent, and there is at least one.
    pub(super) matrix: Matrix,
    /// The sizes of the runs of coordinates that are rotated, all at once and up to scalars, by some map
    /// of the code onto itself. With no such map, each is 1. Columns past the last are carried along
    /// and not weighed.
    pub(super) blocks: Vec<usize>,
}

impl Generator {
    /// A code with no symmetry that is known.
    pub(super) fn plain(field: &Field, matrix: Matrix) -> Self {
        Self { field: field.clone(), blocks: vec![1; matrix.width()], matrix }
    }

    /// Keeps the rows that add to those before them, and looks for a twisted shift.
    pub(super) fn spanned_by(field: &Field, rows: &Matrix, control: &Control) -> Result<Self> {
        let (mut span, mut basis) = (Span::new(field, rows.width()), Matrix::empty(rows.width()));
        for row in rows.rows() {
            control.check()?;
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
        // Other constants are too many to try in a large field, and seldom met.
        let constants = (1..field.q().min(64)).map(|lambda| lambda as u16);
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

    pub(super) fn length(&self) -> usize {
        self.blocks.iter().sum()
    }

    pub(super) fn dimension(&self) -> usize {
        self.matrix.height()
    }

    pub(super) fn span(&self, control: &Control) -> Result<Span<'_>> {
        let mut span = Span::new(&self.field, self.matrix.width());
        for row in self.matrix.rows() {
            control.check()?;
            span.insert(row);
        }
        Ok(span)
    }
}

pub(super) fn check_size(rows: u64, length: u64) -> Result<()> {
    check_length(length)?;
    check_entries(rows, length)
}

pub(super) fn check_entries(rows: u64, length: u64) -> Result<()> {
    if rows.saturating_mul(length) <= limits::GENERATOR_ENTRIES {
        return Ok(());
    }
    let cause = format!(
        "a matrix of {} rows and {} columns is past the limit of {} entries",
        with_commas(rows),
        with_commas(length),
        with_commas(limits::GENERATOR_ENTRIES)
    );
    Err(Error::limit(cause, "use a shorter code, or a smaller dimension"))
}
