//! A *word* is a sequence of n symbols, viewed as a polynomial of degree below n. The q possible
//! symbols, also called *colours*, are the elements of GF(q), or just the numbers below q for
//! ordinary necklaces.
//!
//! This file has [`Word`] itself. `notation.rs` writes words, `parse/` reads them, and `moves.rs`
//! shifts and scales them.

mod moves;
pub(crate) mod notation;
pub(crate) mod parse;

use std::fmt;

pub use self::moves::Move;
pub use self::notation::Notation;
use self::notation::push_polynomial;
pub use self::parse::Reader;
use crate::algebra::numeral::with_commas;
use crate::algebra::polynomial::Polynomials;
use crate::category::Category;
use crate::error::{Error, Parameter, Result};
use crate::limits;
use crate::problem::Problem;

/// A word of length n over q symbols, where q and n come from a [`Problem`]. Words are ordered by
/// their coefficients from the highest degree down, and are displayed as polynomials.
///
/// ```
/// use necklaces::{Category, Notation, Problem, Word};
///
/// let problem = Problem::new(3, 4, 2, Category::TwistedScaled)?;
/// let word = Word::parse(&problem, "1 + X + 2X²", Notation::Poly)?;
/// assert_eq!(word.to_string(), "2x^2+x+1");
/// assert_eq!(word.text(Notation::Digits)?, "0211");
/// assert_eq!(word, Word::new(&problem, &[2, 1, 1])?);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word {
    /// All n coefficients, highest degree first.
    digits: Vec<u16>,
    q: u32,
}

impl Word {
    /// Makes the word with these coefficients, highest degree first. Leading zeros may be left out.
    pub fn new(problem: &Problem, coefficients: &[u16]) -> Result<Self> {
        check_size(problem)?;
        let (q, n) = (problem.q(), problem.n() as usize);
        if coefficients.len() > n || coefficients.iter().any(|&c| u64::from(c) >= q) {
            let fix = format!("give at most {n} coefficients, each below {q}");
            return Err(Error::invalid("the coefficients do not make a word", fix));
        }
        Ok(Self::from_digits(problem, [&vec![0; n - coefficients.len()], coefficients].concat()))
    }

    /// The product of two words of `problem`, modulo xⁿ − λ.
    pub fn times(&self, other: &Self, problem: &Problem) -> Result<Self> {
        let low_first = |word: &Self| {
            word.digits_in(problem).map(|digits| Vec::from_iter(digits.iter().rev().copied()))
        };
        let ring = Polynomials::over(problem.field().ok_or_else(no_arithmetic)?);
        Self::reduced(problem, &ring.mul(&low_first(self)?, &low_first(other)?))
    }

    /// Reduces a polynomial of any degree modulo xⁿ − λ, and returns it as a word. `polynomial` has
    /// its constant term first.
    fn reduced(problem: &Problem, polynomial: &[u16]) -> Result<Self> {
        let n = problem.n() as usize;
        let mut digits = polynomial.to_vec();
        if digits.len() > n {
            let ring = Polynomials::over(problem.field().ok_or_else(no_arithmetic)?);
            digits = ring.div_rem(&digits, &ring.binomial(n, problem.lambda() as u16)).1;
        }
        digits.resize(n, 0);
        digits.reverse();
        Ok(Self::from_digits(problem, digits))
    }

    /// Makes a word without checking it. `digits` must be all n coefficients, highest degree first.
    pub(crate) fn from_digits(problem: &Problem, digits: Vec<u16>) -> Self {
        Self { digits, q: problem.q() as u32 }
    }

    /// All n coefficients, highest degree first.
    pub fn coefficients(&self) -> &[u16] {
        &self.digits
    }

    /// Whether every coefficient is zero.
    pub fn is_zero(&self) -> bool {
        self.digits.iter().all(|&digit| digit == 0)
    }

    /// The word with its coefficients in the opposite order.
    pub fn reversed(&self) -> Self {
        Self { digits: self.digits.iter().rev().copied().collect(), q: self.q }
    }

    /// Writes the word in a notation. Fails if q is too large for the notation: a string of digits
    /// needs q ≤ 32, and octal, hex and set need q = 2.
    pub fn text(&self, notation: Notation) -> Result<String> {
        notation.check(self.q.into())?;
        Ok(notation.text(&self.digits))
    }

    /// Returns the coefficients, highest degree first. Fails if the word was made for a different q
    /// or n from `problem`'s.
    pub(crate) fn digits_in(&self, problem: &Problem) -> Result<&[u16]> {
        if u64::from(self.q) == problem.q() && self.digits.len() as u64 == problem.n() {
            return Ok(&self.digits);
        }
        let cause = format!("the word was made for q = {} and n = {}", self.q, self.digits.len());
        Err(Error::invalid(
            cause,
            format!("use one for q = {} and n = {}", problem.q(), problem.n()),
        ))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        push_polynomial(&mut text, &self.digits);
        f.pad(&String::from_utf8_lossy(&text))
    }
}

/// The error for arithmetic on words whose q is not the size of a field.
fn no_arithmetic() -> Error {
    Error::invalid("plain colours have no arithmetic", "use a q that is a prime power")
}

/// Fails if q is below 2, or too large for a word's 16-bit coefficients.
pub(crate) fn check_colours(q: u64) -> Result<()> {
    check_size(&Problem::new(q, 1, 1, Category::Plain)?)
}

/// Fails if the problem's q or n is too large for its words to be stored: see [`limits::WORD_Q`]
/// and [`limits::WORD_N`].
pub(crate) fn check_size(problem: &Problem) -> Result<()> {
    let sizes = [
        (Parameter::Q, 'q', problem.q(), limits::WORD_Q),
        (Parameter::N, 'n', problem.n(), limits::WORD_N),
    ];
    match sizes.into_iter().find(|&(_, _, value, limit)| value > limit) {
        None => Ok(()),
        Some((parameter, name, value, limit)) => {
            let cause = format!(
                "{name} = {} is past the limit of {} for words",
                with_commas(value),
                with_commas(limit)
            );
            Err(Error::limit(cause, format!("use a smaller {name}, or ask for the count alone"))
                .about(parameter))
        }
    }
}
