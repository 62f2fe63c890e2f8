//! Construction X raises a code's distance by appending a short *auxiliary code*, which encodes
//! each message modulo a factor of the check polynomial. Construction XX appends two such codes.
//! See N. Sloane, S. Reddy and C. Chen, "New binary codes", IEEE Trans. Inform. Theory 18 (1972).
//!
//! The messages that are multiples of a factor of the check polynomial form a subcode, whose
//! distance is often larger. The auxiliary code encodes each message modulo that factor. So it is
//! zero on the subcode, and adds at least its own distance, the *gain*, to every other codeword.
//!
//! Construction XX does this for two factors at once. See W. Alltop, "A method for extending binary
//! linear codes", IEEE Trans. Inform. Theory 30 (1984). A recipe records it as Construction X for
//! the least common multiple of the factors.

use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::codes::construct::ConstructionX;
use crate::codes::generator::Generator;
use crate::codes::matrix::{Matrix, RowSpan};
use crate::codes::search::families::{AuxiliarySize, MessageSpace, subsets};
use crate::control::Control;
use crate::error::Result;

/// The generator matrix and distance of a short code that is to serve as an auxiliary code.
#[derive(Debug)]
pub struct ShortCode {
    pub matrix: Matrix,
    pub distance: u64,
}

/// The columns that Construction X or XX appends to a quasi-twisted code. They hold one or two
/// auxiliary codes, each of which encodes the message modulo a factor of the check polynomial.
pub struct Auxiliary {
    /// Each auxiliary code encodes messages modulo some polynomial. This is the least common
    /// multiple of those polynomials.
    factor: Polynomial,
    /// The generator matrix of the appended columns. Its row i extends row i of the main code's
    /// generator matrix.
    matrix: Matrix,
    pub parts: Vec<AuxiliaryPart>,
    /// The nonzero subcodes on which one or both auxiliary codes vanish, the smallest first.
    subcodes: Vec<Subcode>,
}

/// Describes the effect of one auxiliary code: which messages it adds weight to, and how much. The
/// search for the main code's blocks uses this in place of the auxiliary code itself.
pub struct AuxiliaryPart {
    /// The matrix that reduces a message modulo the factor of the check polynomial that this
    /// auxiliary code uses. The auxiliary code adds weight exactly when the result is nonzero.
    pub residues: Matrix,
    /// The auxiliary code's distance. It adds at least this much weight to every codeword, except
    /// those whose message it encodes as zero.
    pub gain: u64,
}

/// The subspace of messages on which some of the auxiliary codes are zero.
struct Subcode {
    basis: Matrix,
    /// The total distance of the auxiliary codes that are not identically zero on this subcode.
    /// They add at least this much weight to each of its codewords that lies in no smaller
    /// `Subcode`.
    gain: u64,
}

impl Auxiliary {
    /// Builds the columns to append, from one or two auxiliary `codes`. The [`AuxiliarySize`]
    /// beside each code identifies the factor of the check polynomial that the code uses.
    pub fn new(
        space: &MessageSpace,
        codes: &[(AuxiliarySize, ShortCode)],
        control: &Control,
    ) -> Result<Self> {
        let field = &space.field;
        let k = space.dimension();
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
            parts.push(AuxiliaryPart { residues, gain: code.distance });
        }

        let whole_gain: u64 = parts.iter().map(|part| part.gain).sum();
        let mut subcodes = Vec::new();
        for zero in subsets(codes).filter(|zero| !zero.is_empty()) {
            let mut span = RowSpan::new(field, k);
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

    /// The total length of the auxiliary codes.
    pub fn length(&self) -> usize {
        self.matrix.width()
    }

    /// Appends the auxiliary codes to `code`. The result is not quasi-twisted.
    pub fn added_to(&self, code: &Generator) -> Generator {
        Generator::plain(&code.field, code.matrix.beside(&self.matrix))
    }

    /// Converts the construction to the form that is stored in a recipe, the saved instructions for
    /// rebuilding a code.
    pub fn for_recipe(&self, space: &MessageSpace) -> ConstructionX {
        // A message has one polynomial for each generator row. For each of those polynomials, the
        // recipe stores the modulus that reduces it, and the symbols that are appended when it is
        // 1, x, x², … and the others are zero.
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

/// One of the nested codes of Construction X, without the auxiliary columns: a subcode, or the
/// whole code.
pub struct Nested<'a> {
    pub code: Generator,
    /// The weight that the auxiliary codes are sure to add to each codeword that lies in this code,
    /// but in none of the smaller nested codes.
    pub gain: u64,
    /// For each generator row of this subcode, the message that gives that row in the whole code.
    /// `None` if this is the whole code.
    basis: Option<&'a Matrix>,
}

impl<'a> Nested<'a> {
    /// Lists the codes whose distances bound the result of Construction X: the subcodes of `code`
    /// on which an auxiliary code is zero, and then `code` itself.
    pub fn chain(code: Generator, auxiliary: Option<&'a Auxiliary>) -> Vec<Self> {
        // If distance plus gain is at least d for every listed code, then the extended code has
        // distance at least d.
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

    /// The distance that this nested code needs, for the whole construction to reach `target`.
    pub fn needed_distance(&self, target: u64) -> u64 {
        target.saturating_sub(self.gain).max(1)
    }

    /// Converts a message of this nested code to a message of the whole code.
    pub fn embedded(&self, message: Vec<u16>) -> Vec<u16> {
        match self.basis {
            Some(basis) => basis.combine(&self.code.field, &message),
            None => message,
        }
    }
}
