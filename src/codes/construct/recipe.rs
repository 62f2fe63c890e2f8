//! The types of a recipe. Polynomials list their coefficients from the constant term up.

use crate::algebra::Field;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// How a code is built: a [`Base`], and the [`Step`]s that follow it. A base may hold the recipes of other codes.
///
/// ```
/// use necklaces::codes::{Base, Block, LinearCode, Step};
/// use necklaces::{Control, Field};
///
/// let control = Control::new();
/// let blocks = vec![Block::new(1, vec![vec![1, 1, 0, 1, 0, 0, 0]])];
/// let hamming = Base::QuasiTwisted { blocks, construction_x: None };
/// let code = LinearCode::from_base(&Field::new(2)?, hamming, &control)?.then(Step::Extend, &control)?;
/// assert_eq!(code.distance(&control)?, 4);
/// assert_eq!(code.recipe().steps(), [Step::Extend]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub(in crate::codes) field: Field,
    base: Base,
    steps: Vec<Step>,
    /// That of the base, and that after each step.
    pub(in crate::codes) sizes: Vec<Size>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::codes) struct Size {
    pub length: usize,
    pub dimension: usize,
}

/// The code that a [`Recipe`] starts from. Polynomials list their coefficients from the constant term up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// The span of some generator rows and all their shifts. A shift multiplies every block by x.
    QuasiTwisted {
        /// They may differ in size and in λ.
        blocks: Vec<Block>,
        /// Any further coordinates, after those of the blocks.
        construction_x: Option<ConstructionX>,
    },
    /// The multiples of a polynomial that have degrees below a length: a shortened cyclic code, or a CRC.
    Multiples {
        /// The polynomial.
        generator: Vec<u16>,
        /// The length.
        length: u64,
        /// Whether it is called a BCH code. That is only a name, and nothing relies on it.
        is_bch: bool,
    },
    /// The values of the polynomials of degree below the dimension, at the elements 0, 1, 2, … in turn.
    /// At the length q + 1, the last coordinate is the top coefficient.
    ReedSolomon {
        /// At most q + 1.
        length: u64,
        /// At most the length.
        dimension: u64,
    },
    /// A Reed–Solomon code over an extension field, with each symbol written in an inner code.
    Concatenated(Box<Concatenation>),
    /// Codes of one dimension, side by side. Each encodes the message by its reduced echelon form.
    Juxtaposed {
        /// Each with its number of copies.
        parts: Vec<(Recipe, u64)>,
    },
    /// The span of some rows.
    Matrix {
        /// They may depend on each other.
        rows: Vec<Vec<u16>>,
        /// Where they came from, in any words.
        description: String,
    },
}

/// The coordinates of a quasi-twisted code that make up one polynomial modulo xⁿ − λ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    lambda: u16,
    polynomials: Vec<Vec<u16>>,
}

/// Construction X. The word of a message is followed by an auxiliary code's word for its residues.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstructionX {
    moduli: Vec<Vec<u16>>,
    auxiliary: Vec<Vec<u16>>,
}

/// An outer Reed–Solomon code over GF(q)\[x\] modulo an irreducible polynomial of degree m, and an inner code of
/// dimension m. That encodes the m coefficients of each symbol by its reduced echelon form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Concatenation {
    modulus: Vec<u16>,
    length: u64,
    dimension: u64,
    inner: Recipe,
}

/// A way to make one code of another. Coordinates count from 1, in the code before the step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Removes some coordinates.
    Remove {
        /// Only the words that are zero at these are kept.
        shortened: Vec<u64>,
        /// These are just deleted.
        punctured: Vec<u64>,
    },
    /// Adds an overall parity check, so that the symbols of each word add up to zero.
    Extend,
    /// Adds coordinates that are linear combinations of some others.
    Append {
        /// Those others.
        coordinates: Vec<u64>,
        /// For each new coordinate, the coefficient of each of them.
        combinations: Vec<Vec<u16>>,
    },
    /// Adds generator rows, and pads the old words with zeros to their length.
    Lengthen {
        /// They are at least as long as the code.
        rows: Vec<Vec<u16>>,
    },
    /// Takes the words that are orthogonal to all of the code's.
    Dual,
}

impl Recipe {
    pub(in crate::codes) fn new(field: &Field, base: Base, size: Size) -> Self {
        Self { field: field.clone(), base, steps: Vec::new(), sizes: vec![size] }
    }

    /// Adds a step, which gives a code of this size.
    pub(in crate::codes) fn push(&mut self, step: Step, size: Size) {
        self.steps.push(step);
        self.sizes.push(size);
    }

    /// The code that it starts from.
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// What is done to that, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(in crate::codes) fn size(&self) -> Size {
        self.sizes[self.steps.len()]
    }

    /// The length and the dimension after so many of its steps, if it has that many.
    pub fn size_after(&self, steps: usize) -> Option<(u64, u64)> {
        self.sizes.get(steps).map(|size| (size.length as u64, size.dimension as u64))
    }
}

impl Base {
    /// The recipes of the codes that it is made of.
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
    /// That of the code of some independent rows.
    pub(in crate::codes) fn of(rows: &Matrix) -> Self {
        Self { length: rows.width(), dimension: rows.height() }
    }
}

impl Block {
    /// It has a polynomial for each generator row, each with all n coefficients.
    pub fn new(lambda: u16, polynomials: Vec<Vec<u16>>) -> Self {
        Self { lambda, polynomials }
    }

    /// Its number of coordinates.
    pub fn n(&self) -> usize {
        self.polynomials.first().map_or(0, Vec::len)
    }

    /// Its shift constant.
    pub fn lambda(&self) -> u16 {
        self.lambda
    }

    /// One for each generator row.
    pub fn polynomials(&self) -> &[Vec<u16>] {
        &self.polynomials
    }
}

impl ConstructionX {
    /// See [`moduli`](Self::moduli) and [`auxiliary`](Self::auxiliary).
    pub fn new(moduli: Vec<Vec<u16>>, auxiliary: Vec<Vec<u16>>) -> Self {
        Self { moduli, auxiliary }
    }

    /// For each generator row, the divisor of its check polynomial that its message is reduced by.
    pub fn moduli(&self) -> &[Vec<u16>] {
        &self.moduli
    }

    /// The rows of the auxiliary code: its words for the residues 1, x, x², … of each generator row in turn.
    pub fn auxiliary(&self) -> &[Vec<u16>] {
        &self.auxiliary
    }
}

impl Concatenation {
    /// The outer code is as [`Base::ReedSolomon`], where an element's number has its coefficients as digits in base q.
    pub fn new(modulus: Vec<u16>, length: u64, dimension: u64, inner: Recipe) -> Self {
        Self { modulus, length, dimension, inner }
    }

    /// It is monic.
    pub fn modulus(&self) -> &[u16] {
        &self.modulus
    }

    /// That of the outer code: at most q^m + 1.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// That of the outer code.
    pub fn dimension(&self) -> u64 {
        self.dimension
    }

    /// The inner code.
    pub fn inner(&self) -> &Recipe {
        &self.inner
    }

    /// The m coefficients of each of the outer code's points, less the one at infinity.
    pub(in crate::codes) fn points(&self) -> Vec<Vec<u16>> {
        let (q, m) = (self.inner.field.q(), self.modulus.len() as u32 - 1);
        let digits = |number: u64| {
            (0..m).map(|place| (number / q.saturating_pow(place) % q) as u16).collect()
        };
        (0..self.length.min(q.saturating_pow(m))).map(digits).collect()
    }
}

impl Step {
    /// The step that adds the columns of a matrix from `first` on, where those before have full rank.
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
