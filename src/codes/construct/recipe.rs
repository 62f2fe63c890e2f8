//! The types that make up a [`Recipe`], which records how a code is constructed: a *base* code, and
//! the *steps* applied to it, such as puncturing. Polynomials list their coefficients from the
//! constant term up.

use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// A record of how a code is constructed: a [`Base`] code, and the [`Step`]s applied to it. The
/// base may itself contain the recipes of other codes.
///
/// ```
/// use necklaces::codes::{Base, Block, LinearCode, Step};
/// use necklaces::{Control, Field};
///
/// let control = Control::new();
/// let blocks = vec![Block::new(1, vec![vec![1, 1, 0, 1, 0, 0, 0]])];
/// let hamming = Base::QuasiTwisted { blocks, construction_x: None };
/// let code = LinearCode::from_base(&Field::new(2)?, hamming, &control)?;
/// let code = code.then(Step::Extend, &control)?;
/// assert_eq!(code.distance(&control)?, 4);
/// assert_eq!(code.recipe().steps(), [Step::Extend]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub(in crate::codes) field: Field,
    base: Base,
    steps: Vec<Step>,
    /// The length and dimension of the base code, followed by those of the code after each step.
    pub(in crate::codes) sizes: Vec<Size>,
}

/// The length and dimension of a code. It is displayed as `[23, 12]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::codes) struct Size {
    pub length: usize,
    pub dimension: usize,
}

/// The code that a [`Recipe`] starts from. Polynomials list their coefficients from the constant
/// term up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// A quasi-twisted code: the span of some generator rows and all their shifts. A shift
    /// multiplies every block by x.
    QuasiTwisted {
        /// The blocks that the coordinates are divided into. Each block has its own size n and
        /// modulus xⁿ − λ, and holds one polynomial of each generator row.
        blocks: Vec<Block>,
        /// The coordinates that Construction X appends after the blocks, if any.
        construction_x: Option<ConstructionX>,
    },
    /// The code whose codewords are the polynomials of degree below `length` that are multiples of
    /// `generator`. This is a cyclic or shortened cyclic code, such as a CRC.
    Multiples {
        /// The generator polynomial.
        generator: Vec<u16>,
        /// The length of the code.
        length: u64,
        /// Whether the code is called a BCH code when it is described in text. This is only a
        /// label, and no bound on the distance relies on it.
        is_bch: bool,
    },
    /// A Reed–Solomon code. Each polynomial of degree below the dimension k gives the codeword of
    /// its values at the field elements 0, 1, 2, …. If the length is q + 1, the last coordinate is
    /// the polynomial's coefficient of x^(k−1).
    ReedSolomon {
        /// The length of the code, at most q + 1.
        length: u64,
        /// The dimension of the code, at most its length.
        dimension: u64,
    },
    /// A concatenated code: a Reed–Solomon code over an extension field, with each symbol encoded
    /// by an inner code.
    Concatenated(Box<Concatenation>),
    /// A juxtaposition: the generator matrices of codes of equal dimension, placed side by side.
    /// Each matrix is taken in reduced row echelon form.
    Juxtaposed {
        /// The recipe of each code, with the number of times that it is repeated.
        parts: Vec<(Recipe, u64)>,
    },
    /// The code spanned by the rows of a given matrix.
    Matrix {
        /// The rows of the matrix, which need not be linearly independent.
        rows: Vec<Vec<u16>>,
        /// Free text that says where the matrix came from.
        description: String,
    },
}

/// One block of a quasi-twisted code: n coordinates that hold a polynomial modulo xⁿ − λ. It stores
/// λ and the defining polynomial that each generator row has in this block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    lambda: u16,
    polynomials: Vec<Vec<u16>>,
}

/// The extra coordinates that Construction X appends to a quasi-twisted code.
///
/// A message has one polynomial for each generator row. Each of these polynomials is reduced modulo
/// its row's modulus. An auxiliary code then encodes the remainders, which gives the extra
/// coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstructionX {
    moduli: Vec<Vec<u16>>,
    auxiliary: Vec<Vec<u16>>,
}

/// A concatenated code, made of an outer Reed–Solomon code over GF(q^m) and an inner code of
/// dimension m over GF(q).
///
/// The outer field is GF(q)\[x\] modulo an irreducible polynomial of degree m. The m coefficients
/// of each outer symbol are encoded by the inner code's generator matrix, in reduced row echelon
/// form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Concatenation {
    modulus: Vec<u16>,
    length: u64,
    dimension: u64,
    inner: Recipe,
}

/// An operation that turns one code into another. Coordinates count from 1, and refer to the code
/// before the step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Shortens and punctures the code at the given coordinates.
    Remove {
        /// The coordinates to shorten at. Only the codewords that are zero at all of them are kept,
        /// and the coordinates are then deleted.
        shortened: Vec<u64>,
        /// The coordinates to puncture, which are simply deleted from every codeword.
        punctured: Vec<u64>,
    },
    /// Appends an overall parity check, so that the symbols of each codeword sum to zero.
    Extend,
    /// Appends coordinates that are linear combinations of existing coordinates.
    Append {
        /// The existing coordinates that are combined.
        coordinates: Vec<u64>,
        /// For each new coordinate, the coefficients of its linear combination. Coefficient i
        /// multiplies the existing coordinate `coordinates[i]`.
        combinations: Vec<Vec<u16>>,
    },
    /// Adds new generator rows, after padding the existing codewords with zeros to the length of
    /// those rows.
    Lengthen {
        /// The new generator rows, which must be at least as long as the code.
        rows: Vec<Vec<u16>>,
    },
    /// Replaces the code with its dual.
    Dual,
}

impl Recipe {
    /// Creates a recipe with no steps. `size` is the length and dimension of the base code.
    pub(in crate::codes) fn new(field: &Field, base: Base, size: Size) -> Self {
        Self { field: field.clone(), base, steps: Vec::new(), sizes: vec![size] }
    }

    /// Appends a step. `size` is the length and dimension of the code after that step.
    pub(in crate::codes) fn push(&mut self, step: Step, size: Size) {
        self.steps.push(step);
        self.sizes.push(size);
    }

    /// The code that the recipe starts from.
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// The steps that are applied to the base code, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The length and dimension of the finished code.
    pub(in crate::codes) fn size(&self) -> Size {
        self.sizes[self.steps.len()]
    }

    /// The length and dimension of the code after the first `steps` steps, or `None` if the recipe
    /// has fewer steps.
    pub fn size_after(&self, steps: usize) -> Option<(u64, u64)> {
        self.sizes.get(steps).map(|size| (size.length as u64, size.dimension as u64))
    }
}

impl Base {
    /// The recipes of the codes that this base code is made from: the inner code of a
    /// concatenation, or the codes that are placed side by side in a juxtaposition. The list is
    /// empty for any other kind of base.
    pub fn parts(&self) -> Vec<&Recipe> {
        match self {
            Self::Concatenated(concatenation) => vec![concatenation.inner()],
            Self::Juxtaposed { parts } => parts.iter().map(|(part, _)| part).collect(),
            Self::QuasiTwisted { .. }
            | Self::Multiples { .. }
            | Self::ReedSolomon { .. }
            | Self::Matrix { .. } => Vec::new(),
        }
    }
}

impl Size {
    /// The size of the code generated by `rows`, which must be linearly independent.
    pub(in crate::codes) fn of(rows: &Matrix) -> Self {
        Self { length: rows.width(), dimension: rows.height() }
    }
}

impl Block {
    /// Creates one block of a quasi-twisted code: n coordinates that hold a polynomial modulo
    /// xⁿ − `lambda`. `polynomials` has this block's part of each generator row. Every polynomial
    /// must list all n coefficients, from the constant term up.
    pub fn new(lambda: u16, polynomials: Vec<Vec<u16>>) -> Self {
        Self { lambda, polynomials }
    }

    /// The block size: the number of coordinates in the block.
    pub fn n(&self) -> usize {
        self.polynomials.first().map_or(0, Vec::len)
    }

    /// The shift constant λ of the block's modulus xⁿ − λ.
    pub fn lambda(&self) -> u16 {
        self.lambda
    }

    /// The polynomial that each generator row of the quasi-twisted code has in this block of
    /// coordinates.
    pub fn polynomials(&self) -> &[Vec<u16>] {
        &self.polynomials
    }
}

impl ConstructionX {
    /// Describes the extra coordinates that Construction X appends to a quasi-twisted code. A
    /// message has one polynomial for each generator row, and polynomial i is reduced modulo
    /// `moduli[i]`. The generator matrix `auxiliary` encodes the remainders as the extra
    /// coordinates.
    pub fn new(moduli: Vec<Vec<u16>>, auxiliary: Vec<Vec<u16>>) -> Self {
        Self { moduli, auxiliary }
    }

    /// The polynomials by which a message is reduced to get the extra coordinates. A message has
    /// one polynomial for each generator row. Polynomial i is reduced modulo entry i, and the
    /// auxiliary code encodes the remainders. Entry i divides the check polynomial of row i.
    pub fn moduli(&self) -> &[Vec<u16>] {
        &self.moduli
    }

    /// The generator matrix of the auxiliary code, which encodes the remainders of the message
    /// polynomials modulo the [`moduli`](Self::moduli). It has one row for each coefficient of each
    /// remainder. The first remainder's rows come first, from the constant term up.
    pub fn auxiliary(&self) -> &[Vec<u16>] {
        &self.auxiliary
    }
}

impl Concatenation {
    /// Creates a concatenated code. The outer code is a \[`length`, `dimension`\] Reed–Solomon code
    /// over the field GF(q)\[x\]/`modulus`, and `inner` is the recipe of the inner code.
    ///
    /// The outer code is evaluated at field elements 0, 1, 2, …, as in [`Base::ReedSolomon`].
    /// Element i is the polynomial whose coefficients are the base-q digits of i.
    pub fn new(modulus: Vec<u16>, length: u64, dimension: u64, inner: Recipe) -> Self {
        Self { modulus, length, dimension, inner }
    }

    /// The monic irreducible polynomial, of degree m, that defines the outer code's field GF(q^m).
    pub fn modulus(&self) -> &[u16] {
        &self.modulus
    }

    /// The length of the outer Reed–Solomon code, which is at most one more than the size of its
    /// field.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The dimension of the outer Reed–Solomon code, over its own extension field.
    pub fn dimension(&self) -> u64 {
        self.dimension
    }

    /// The recipe of the inner code.
    pub fn inner(&self) -> &Recipe {
        &self.inner
    }

    /// The evaluation points of the outer Reed–Solomon code, without the point at infinity. Each
    /// point is an element of the extension field, given as its coefficients over GF(q).
    pub(in crate::codes) fn points(&self) -> Vec<Vec<u16>> {
        let q = self.inner.field.q();
        let m = self.modulus.len() as u32 - 1;
        let digits = |number: u64| {
            (0..m).map(|place| (number / q.saturating_pow(place) % q) as u16).collect()
        };
        (0..self.length.min(q.saturating_pow(m))).map(digits).collect()
    }
}

impl Step {
    /// Returns the [`Step::Append`] that turns the code generated by the first `first` columns of
    /// `matrix` into the code generated by the whole matrix. Those first columns must have full row
    /// rank.
    pub(in crate::codes) fn appending(
        field: &Field,
        matrix: &Matrix,
        first: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut reduced = matrix.clone();
        let pivots = reduced.reduce(field, control)?;
        Ok(Self::Append {
            coordinates: pivots.iter().map(|&pivot| pivot as u64 + 1).collect(),
            combinations: (first..matrix.width()).map(|column| reduced.column(column)).collect(),
        })
    }
}
