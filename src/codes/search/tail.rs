//! Construction X: a short code on the end, for the messages outside a subcode.
//!
//! The multiples of a factor of the check polynomial make a subcode, whose distance is often larger.
//! The tail encodes a message modulo that factor. It is zero on the subcode, and adds at least its own
//! distance to every other word.

use std::sync::OnceLock;

use super::engine::Explorer;
use super::goal::Goal;
use super::module::Module;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomial;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, Span};
use crate::control::Control;
use crate::error::Result;

pub(super) const LONGEST: usize = 24;
pub(super) const MOST_DIMENSION: usize = 8;
/// The search for a tail's own code has this many rounds.
const ROUNDS: usize = 3;

/// The best code found of each length and dimension that a tail may have, with its distance.
#[derive(Debug)]
pub(super) struct ShortCodes(Vec<OnceLock<(Matrix, u64)>>);

impl ShortCodes {
    pub(super) fn new() -> Self {
        Self((0..LONGEST * MOST_DIMENSION).map(|_| OnceLock::new()).collect())
    }

    fn get(
        &self,
        field: &Field,
        length: usize,
        dimension: usize,
        control: &Control,
    ) -> Result<&(Matrix, u64)> {
        let cell = &self.0[(length - 1) * MOST_DIMENSION + dimension - 1];
        if let Some(known) = cell.get() {
            return Ok(known);
        }
        let mut search =
            Explorer::any(&Goal::new(field, length as u64, dimension as u64), 0, control)?;
        for _ in 0..ROUNDS {
            if !search.is_done() {
                search.advance(u64::MAX, control)?;
            }
        }
        control.check()?;
        let (code, distance) =
            (search.best().code().generator()?, search.best().bracket().at_least());
        Ok(cell.get_or_init(|| (code.matrix.clone(), distance)))
    }
}

pub(super) struct Tail {
    /// The factor, and a row for each unit message with its residue modulo that.
    pub(super) factor: Polynomial,
    pub(super) residues: Matrix,
    /// A basis of the messages whose residue is zero.
    pub(super) subcode: Matrix,
    /// The tail of each unit message.
    pub(super) matrix: Matrix,
    /// The least weight of a tail that is not zero.
    pub(super) gain: u64,
}

impl Tail {
    pub(super) fn new(
        module: &Module,
        factor: &Polynomial,
        length: usize,
        codes: &ShortCodes,
        control: &Control,
    ) -> Result<Self> {
        let (field, columns) = (&module.field, module.columns_modulo(factor));
        let (code, gain) = codes.get(field, length, columns.height(), control)?;
        let (residues, mut span) = (columns.transposed(), Span::new(field, module.dimension()));
        columns.rows().for_each(|column| _ = span.insert(column));
        let matrix = Matrix::from_rows(length, residues.rows().map(|row| code.combine(field, row)));
        Ok(Self {
            factor: factor.clone(),
            residues,
            subcode: span.dual(control)?,
            matrix,
            gain: *gain,
        })
    }

    /// A code with this on the end. The shift no longer keeps it.
    pub(super) fn added_to(&self, code: &Generator) -> Generator {
        Generator::plain(&code.field, code.matrix.beside(&self.matrix))
    }
}

/// Some of the words of a code, to each of which a tail adds at least `gain`.
pub(super) struct Layer<'a> {
    pub(super) code: Generator,
    pub(super) gain: u64,
    /// The messages of its rows, unless they are the units.
    basis: Option<&'a Matrix>,
}

impl<'a> Layer<'a> {
    /// With its tail, a code reaches a distance if each of these does with its gain.
    pub(super) fn all(code: Generator, tail: Option<&'a Tail>) -> Vec<Self> {
        let Some(Tail { subcode, gain, .. }) = tail else {
            return vec![Self { code, gain: 0, basis: None }];
        };
        let rows = subcode.rows().map(|message| code.matrix.combine(&code.field, message));
        let inner = Generator { matrix: Matrix::from_rows(code.length(), rows), ..code.clone() };
        vec![
            Self { code: inner, gain: 0, basis: Some(subcode) },
            Self { code, gain: *gain, basis: None },
        ]
    }

    /// The distance that it needs without the tail.
    pub(super) fn needs(&self, target: u64) -> u64 {
        target.saturating_sub(self.gain).max(1)
    }

    /// One of its messages, as a message of the whole code.
    pub(super) fn lifted(&self, message: Vec<u16>) -> Vec<u16> {
        match self.basis {
            Some(basis) => basis.combine(&self.code.field, &message),
            None => message,
        }
    }
}
