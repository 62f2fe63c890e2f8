//! Construction X, of N. Sloane, S. Reddy and C. Chen, "New binary codes", IEEE Trans. Inform. Theory 18 (1972).
//!
//! The messages that are multiples of a factor of the check polynomial make a nested subcode, whose
//! distance is often larger. An *auxiliary code* on the end encodes each message modulo that factor. It is
//! zero on the subcode, and adds at least its own distance to every other word.

use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::construct::ConstructionX;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, Span};
use crate::codes::search::families::MessageSpace;
use crate::control::Control;
use crate::error::Result;

/// A code to serve as an auxiliary one.
#[derive(Debug)]
pub struct ShortCode {
    pub matrix: Matrix,
    pub distance: u64,
}

/// An auxiliary code, joined to a message space.
pub struct Auxiliary {
    factor: Polynomial,
    /// For each unit message, a row that is its residue modulo the factor, in some basis.
    pub residues: Matrix,
    /// A basis of the messages whose residue is zero.
    subcode: Matrix,
    /// For each unit message, the word that is added to its own.
    matrix: Matrix,
    /// The least weight of such a word that is not zero.
    pub gain: u64,
}

impl Auxiliary {
    /// The short code must have as many rows as there are residues.
    pub fn new(
        space: &MessageSpace,
        factor: &Polynomial,
        code: &ShortCode,
        control: &Control,
    ) -> Result<Self> {
        let field = &space.field;
        let columns = space.columns_modulo(factor);
        let mut span = Span::new(field, space.dimension());
        for column in columns.rows() {
            span.insert(column);
        }

        let residues = columns.transposed();
        let words = residues.rows().map(|residue| code.matrix.combine(field, residue));
        Ok(Self {
            factor: factor.clone(),
            matrix: Matrix::from_rows(code.matrix.width(), words),
            residues,
            subcode: span.dual(control)?,
            gain: code.distance,
        })
    }

    pub fn length(&self) -> usize {
        self.matrix.width()
    }

    /// A code with this on the end. It is no longer quasi-twisted.
    pub fn added_to(&self, code: &Generator) -> Generator {
        Generator::plain(&code.field, code.matrix.beside(&self.matrix))
    }

    /// It as a recipe states it, by its words for 1, x, x², … in each generator row.
    pub fn stated(&self, space: &MessageSpace) -> ConstructionX {
        let ring = Polynomials::over(&space.field);
        let mut moduli = Vec::new();
        let mut auxiliary = Vec::new();
        for (check, symbols) in space.family.checks.iter().zip(space.row_symbols()) {
            let modulus = ring.gcd(check, &self.factor);
            auxiliary
                .extend(symbols.take(degree(&modulus)).map(|unit| self.matrix.row(unit).to_vec()));
            moduli.push(modulus);
        }
        ConstructionX::new(moduli, auxiliary)
    }
}

/// One of the nested codes of Construction X, to each of whose words the auxiliary code adds `gain`.
pub struct Nested<'a> {
    pub code: Generator,
    pub gain: u64,
    /// The messages of its rows, unless they are the units.
    basis: Option<&'a Matrix>,
}

impl<'a> Nested<'a> {
    /// The subcode and then the whole code, or that alone if there is no auxiliary code. The result of
    /// the construction reaches a distance if each of these does with its gain.
    pub fn chain(code: Generator, auxiliary: Option<&'a Auxiliary>) -> Vec<Self> {
        let Some(Auxiliary { subcode, gain, .. }) = auxiliary else {
            return vec![Self { code, gain: 0, basis: None }];
        };
        let rows = subcode.rows().map(|message| code.matrix.combine(&code.field, message));
        let inner = Generator { matrix: Matrix::from_rows(code.length(), rows), ..code.clone() };
        vec![
            Self { code: inner, gain: 0, basis: Some(subcode) },
            Self { code, gain: *gain, basis: None },
        ]
    }

    /// The distance that it needs without the auxiliary code.
    pub fn needs(&self, target: u64) -> u64 {
        target.saturating_sub(self.gain).max(1)
    }

    /// One of its messages, as a message of the whole code.
    pub fn embedded(&self, message: Vec<u16>) -> Vec<u16> {
        match self.basis {
            Some(basis) => basis.combine(&self.code.field, &message),
            None => message,
        }
    }
}
