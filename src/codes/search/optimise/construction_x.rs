//! Construction X, of N. Sloane, S. Reddy and C. Chen, "New binary codes", IEEE Trans. Inform. Theory 18 (1972).
//!
//! The messages that are multiples of a factor of the check polynomial make a nested subcode, whose
//! distance is often larger. An *auxiliary code* on the end encodes each message modulo that factor. It is
//! zero on the subcode, and adds at least its own distance to every other word.
//!
//! Construction XX, of W. Alltop, "A method for extending binary linear codes", IEEE Trans. Inform. Theory 30 (1984),
//! does so for two factors at once. A recipe states it as Construction X for their least common multiple.

use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::construct::ConstructionX;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, Span};
use crate::codes::search::families::{AuxiliarySize, MessageSpace, subsets};
use crate::control::Control;
use crate::error::Result;

/// A code to serve as an auxiliary one.
#[derive(Debug)]
pub struct ShortCode {
    pub matrix: Matrix,
    pub distance: u64,
}

/// One or two auxiliary codes, joined to a message space.
pub struct Auxiliary {
    /// The least common multiple of their factors.
    factor: Polynomial,
    /// For each unit message, the word that is added to its own.
    matrix: Matrix,
    pub parts: Vec<Part>,
    /// The nested subcodes, the smallest first.
    subcodes: Vec<Subcode>,
}

/// One auxiliary code.
pub struct Part {
    /// For each unit message, a row that is its residue modulo the factor, in some basis.
    pub residues: Matrix,
    /// The least weight of the word for a residue that is not zero.
    pub gain: u64,
}

/// The messages on which some of the auxiliary codes are zero.
struct Subcode {
    basis: Matrix,
    /// That of the others.
    gain: u64,
}

impl Auxiliary {
    /// Each short code has the size that it is paired with.
    pub fn new(
        space: &MessageSpace,
        codes: &[(AuxiliarySize, ShortCode)],
        control: &Control,
    ) -> Result<Self> {
        let (field, k) = (&space.field, space.dimension());
        let factor_of = |codes: &[&(AuxiliarySize, _)]| {
            space.quotient_by_all(codes.iter().map(|(size, _)| size.quotient)).modulus
        };

        let mut parts = Vec::new();
        let mut columns = Matrix::empty(k);
        for own @ (_, code) in codes {
            let residues = space.columns_modulo(&factor_of(&[own])).transposed();
            let words = residues.rows().map(|residue| code.matrix.combine(field, residue));
            Matrix::from_rows(code.matrix.width(), words)
                .transposed()
                .rows()
                .for_each(|column| columns.push(column));
            parts.push(Part { residues, gain: code.distance });
        }

        let whole_gain: u64 = parts.iter().map(|part| part.gain).sum();
        let mut subcodes = Vec::new();
        for zero in subsets(codes).filter(|zero| !zero.is_empty()) {
            let mut span = Span::new(field, k);
            for column in space.columns_modulo(&factor_of(&zero)).rows() {
                span.insert(column);
            }
            if span.rank() < k {
                let lost: u64 = zero.iter().map(|(_, code)| code.distance).sum();
                subcodes.push(Subcode { basis: span.dual(control)?, gain: whole_gain - lost });
            }
        }
        Ok(Self {
            factor: factor_of(&Vec::from_iter(codes)),
            matrix: columns.transposed(),
            parts,
            subcodes,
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
    /// The subcodes and then the whole code, or that alone if there is no auxiliary code. The result of
    /// the construction reaches a distance if each of these does with its gain.
    pub fn chain(code: Generator, auxiliary: Option<&'a Auxiliary>) -> Vec<Self> {
        let Some(Auxiliary { parts, subcodes, .. }) = auxiliary else {
            return vec![Self { code, gain: 0, basis: None }];
        };
        let inner = |Subcode { basis, gain }: &'a Subcode| {
            let rows = basis.rows().map(|message| code.matrix.combine(&code.field, message));
            let code = Generator { matrix: Matrix::from_rows(code.length(), rows), ..code.clone() };
            Self { code, gain: *gain, basis: Some(basis) }
        };
        let mut chain: Vec<Self> = subcodes.iter().map(inner).collect();
        chain.push(Self { code, gain: parts.iter().map(|part| part.gain).sum(), basis: None });
        chain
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
