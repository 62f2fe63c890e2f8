//! [`Code`], a quasi-twisted code with one generator row (b₁, …, b_p) of *defining polynomials*
//! modulo xⁿ − λ. Each polynomial gives one *block* of n coordinates. The checks on a code's length
//! and number of codewords are here too.

use super::bounds::griesmer_bound;
use super::shift;
use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::category::Category;
use crate::error::{Error, Remedy, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words::Word;

/// A quasi-twisted code with one generator row: the span of the rows xⁱ·(b₁, …, b_p) modulo xⁿ − λ,
/// for defining polynomials b₁ … b_p.
///
/// A codeword has one block of n coordinates for each polynomial. A block lists its coefficients
/// from the constant term up, so the shift takes (c₀, …, cₙ₋₁) to (λcₙ₋₁, c₀, …).
///
/// ```
/// use necklaces::codes::Code;
/// use necklaces::{Category, Control, Problem, Word};
///
/// let problem = Problem::new(2, 7, 1, Category::TwistedScaled)?;
/// let hamming = Code::new(&problem, vec![Word::new(&problem, &[1, 0, 1, 1])?])?;
/// let weights = hamming.weigh(&Control::new())?;
/// assert_eq!((hamming.length(), hamming.dimension(), weights.distance()), (7, 4, 3));
/// assert_eq!(weights.iter().collect::<Vec<_>>(), [(0, 1), (3, 7), (4, 7), (7, 1)]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    problem: Problem,
    polynomials: Vec<Word>,
    /// The check polynomial: the monic h of least degree with h·b = 0 modulo xⁿ − λ for every
    /// defining polynomial b.
    pub(super) check: Polynomial,
}

impl Code {
    /// Creates the code with these defining polynomials, which must not all be zero. Only q, n and
    /// λ are taken from `problem`.
    pub fn new(problem: &Problem, polynomials: Vec<Word>) -> Result<Self> {
        let problem = ring_of(problem)?;
        polynomials.iter().try_for_each(|word| word.digits_in(&problem).map(drop))?;
        if polynomials.iter().all(Word::is_zero) {
            let cause = if polynomials.is_empty() {
                "there are no defining polynomials"
            } else {
                "the polynomials give the zero code, which has no distance"
            };
            return Err(Error::invalid(cause, "give at least one that is not zero"));
        }
        check_length(problem.n().saturating_mul(polynomials.len() as u64))?;

        let ring = Polynomials::over(problem.scalar_field());
        let modulus = ring.binomial(problem.n() as usize, problem.lambda() as u16);
        let common = polynomials.iter().fold(modulus.clone(), |common, word| {
            ring.gcd(&common, &trimmed(block(word).collect()))
        });
        let check = ring.div_rem(&modulus, &common).0;
        Ok(Self { problem, polynomials, check })
    }

    /// Creates the constacyclic code with this `generator`, whose `check` polynomial is already
    /// known. `ring` must come from [`ring_of`].
    pub(super) fn with_check(ring: &Problem, generator: Word, check: Polynomial) -> Self {
        Self { problem: ring.clone(), polynomials: vec![generator], check }
    }

    /// The code's field size q, block size n and shift constant λ, held in a [`Problem`].
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The defining polynomials, as they were given.
    pub fn polynomials(&self) -> &[Word] {
        &self.polynomials
    }

    /// The length of the code: the block size n times the number of defining polynomials.
    pub fn length(&self) -> u64 {
        self.problem.n() * self.polynomials.len() as u64
    }

    /// The dimension of the code: n minus the degree of gcd(xⁿ − λ, b₁, …, b_p).
    pub fn dimension(&self) -> u64 {
        degree(&self.check) as u64
    }

    /// The rows of a generator matrix: xⁱ·(b₁, …, b_p) for i below the dimension.
    pub fn rows(&self) -> impl Iterator<Item = Vec<u16>> {
        let (n, lambda) = (self.problem.n() as usize, self.problem.lambda() as u16);
        shift::shifts(self.field(), n, lambda, self.first_row()).take(degree(&self.check))
    }

    /// The [`griesmer_bound`] for the code's length and dimension.
    pub fn griesmer_bound(&self) -> u64 {
        griesmer_bound(self.field(), self.length(), self.dimension())
    }

    pub(super) fn field(&self) -> &Field {
        self.problem.scalar_field()
    }

    /// The first row of the generator matrix: the codeword (b₁, …, b_p).
    pub(super) fn first_row(&self) -> Vec<u16> {
        self.polynomials.iter().flat_map(block).collect()
    }
}

/// Returns a [`Problem`] that stands only for the ring GF(q)\[x\]/(xⁿ − λ) of `problem`. A problem
/// also has a [`Category`], which says which words count as equivalent. That is irrelevant to a
/// code, so it is always set to `TwistedScaled`. Fails unless q is a prime power.
pub(super) fn ring_of(problem: &Problem) -> Result<Problem> {
    if problem.field().is_none() {
        let cause = format!("a code needs a field, and there is none for q = {}", problem.q());
        return Err(Error::invalid(cause, "use a prime power"));
    }
    Problem::new(problem.q(), problem.n(), problem.lambda(), Category::TwistedScaled)
}

/// The coefficients of a polynomial in the order of a codeword's block: from the constant term up.
pub(super) fn block(word: &Word) -> impl Iterator<Item = u16> {
    word.coefficients().iter().rev().copied()
}

/// Fails if `length` is above the limit on the length of a code.
pub(super) fn check_length(length: u64) -> Result<()> {
    if length <= limits::CODE_LENGTH {
        return Ok(());
    }
    let cause = format!(
        "the length {} is past the limit of {}",
        with_commas(length),
        with_commas(limits::CODE_LENGTH)
    );
    Err(Error::limit(cause, "use a shorter code"))
}

/// Fails if a code of this dimension has too many codewords for its weights to be counted.
pub(super) fn check_words(field: &Field, dimension: u64) -> Result<()> {
    if dimension <= limits::CODEWORDS.ilog(field.q()).into() {
        return Ok(());
    }
    let cause = format!("the code has {}^{dimension} words, past the limit of 10^11", field.q());
    Err(Error::limit(cause, "prove its distance alone, or export it to another system")
        .remedied(Remedy::Export))
}
