//! A [`Move`] shifts a word i times, and then multiplies it by a scalar t. A word is a polynomial
//! of degree below n, and a shift multiplies it by x modulo xⁿ − λ. This file applies moves, and
//! finds the words that a move *fixes* (leaves unchanged).
//!
//! Write a word's coefficients a\[j\] highest degree first, and extend them for ever by
//! a\[j + n\] = λ·a\[j\]. A move fixes the word when t·a\[j + i\] = a\[j\] for all j. Let
//! g = gcd(n, i) = α·n + β·i. Then a fixed word has a\[j + g\] = λ^α·t^−β·a\[j\], so its first g
//! coefficients are free, and they determine the rest.

use num_integer::{Integer, gcd};

use super::{Word, check_size};
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::problem::Problem;

/// A symmetry of words: shift i times, then multiply by the scalar t. The paper's counting
/// algorithms test each move in turn, to see whether it fixes any nonzero word.
///
/// ```
/// use necklaces::{Example, Move};
///
/// let first_match = Move::new(Example::get(7)?.problem(), 5, 1)?;
/// let fixed: Vec<String> = first_match.fixed_words()?.map(|word| word.to_string()).collect();
/// assert_eq!(fixed.len(), 10);
/// assert_eq!(fixed[..3], ["x+5", "2x+10", "3x+4"]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    problem: Problem,
    shifts: u64,
    scalar: u64,
}

impl Move {
    /// Makes the move that shifts `shifts` times and multiplies by `scalar`. If the problem allows
    /// scaling, `scalar` must be a nonzero field element, and otherwise it must be 1.
    pub fn new(problem: &Problem, shifts: u64, scalar: u64) -> Result<Self> {
        if !(1..=problem.scalars()).contains(&scalar) {
            let fix = format!("use 1 ≤ t ≤ {}", problem.scalars());
            return Err(Error::invalid(format!("there is no scalar t = {scalar}"), fix));
        }
        Ok(Self { problem: problem.clone(), shifts, scalar })
    }

    /// i, the number of shifts.
    pub fn shifts(&self) -> u64 {
        self.shifts
    }

    /// t, the scalar.
    pub fn scalar(&self) -> u64 {
        self.scalar
    }

    /// Returns g = gcd(n, i). In a word that the move fixes, g coefficients can be chosen freely,
    /// and they determine the rest.
    pub fn free_places(&self) -> u64 {
        gcd(self.problem.n(), self.shifts)
    }

    /// Whether the move fixes any nonzero word. This is the paper's test, t^(n/g)·λ^(i/g) = 1,
    /// where g = gcd(n, i).
    pub fn is_match(&self) -> bool {
        let field = self.problem.scalar_field();
        let g = self.free_places();
        let texp = field.pow(self.scalar, self.problem.n() / g);
        field.mul(texp, field.pow(self.problem.lambda(), self.shifts / g)) == 1
    }

    /// A word that this move fixes consists of n/g blocks of g = gcd(n, i) coefficients, and each
    /// block is a scalar multiple of the first. Returns those scalars, one for each block, from the
    /// highest degree down.
    ///
    /// The iterator is empty if the move fixes no nonzero word.
    pub fn block_factors(&self) -> impl Iterator<Item = u64> + use<> {
        let field = self.problem.scalar_field().clone();
        let g = self.free_places();
        let bezout = i128::from(self.problem.n()).extended_gcd(&self.shifts.into());
        let power = |base, exponent: i128| {
            field.pow(base, exponent.rem_euclid((field.q() - 1).into()) as u64)
        };
        let ratio =
            field.mul(power(self.problem.lambda(), bezout.x), power(self.scalar, -bezout.y));
        let factors = std::iter::successors(Some(1), move |&factor| Some(field.mul(factor, ratio)));
        let blocks = if self.is_match() { self.problem.n() / g } else { 0 };
        (0..blocks).zip(factors).map(|(_, factor)| factor)
    }

    /// Applies the move to a word. Fails if the word belongs to a problem with a different q or n.
    pub fn apply(&self, word: &Word) -> Result<Word> {
        let field = self.problem.scalar_field();
        let lambda = self.problem.lambda();
        let (laps, rest) = self.shifts.div_rem(&self.problem.n());
        let (wrapped, kept) = word.digits_in(&self.problem)?.split_at(rest as usize);
        let factor = field.mul(self.scalar, field.pow(lambda, laps));
        let digits =
            self.scaled(kept, factor).chain(self.scaled(wrapped, field.mul(factor, lambda)));
        Ok(Word::from_digits(&self.problem, digits.collect()))
    }

    /// Returns the c for which the move turns `word` into c·`word`. `None` if there is no such c,
    /// or if the word is zero.
    pub fn factor_on(&self, word: &Word) -> Result<Option<u64>> {
        let moved = self.apply(word)?;
        let digits = word.coefficients();
        let Some(first) = digits.iter().position(|&digit| digit != 0) else { return Ok(None) };
        let quotient =
            |field: &Field| field.mul(moved.digits[first].into(), field.inv(digits[first].into()));
        let factor = self.problem.field().map_or(1, quotient);
        Ok(self.scaled(digits, factor).eq(moved.digits.iter().copied()).then_some(factor))
    }

    /// Builds a word that the move fixes. `free` gives the word's highest gcd(n, i) coefficients,
    /// which determine the rest. Returns `None` if the move fixes no nonzero word.
    pub fn fixed_word(&self, free: &[u16]) -> Result<Option<Word>> {
        check_size(&self.problem)?;
        let g = self.free_places();
        if free.len() as u64 != g || free.iter().any(|&c| u64::from(c) >= self.problem.q()) {
            let fix = format!("give {g} coefficients, each below {}", self.problem.q());
            return Err(Error::invalid("the coefficients do not start a fixed word", fix));
        }
        let digits: Vec<u16> =
            self.block_factors().flat_map(|factor| self.scaled(free, factor)).collect();
        Ok((!digits.is_empty()).then(|| Word::from_digits(&self.problem, digits)))
    }

    /// Returns the nonzero words that the move fixes, in ascending order. If [`Move::is_match`]
    /// holds, there are q^gcd(n, i) − 1 of them, and otherwise there are none.
    pub fn fixed_words(&self) -> Result<impl Iterator<Item = Word> + use<>> {
        check_size(&self.problem)?;
        let this = self.clone();
        let mut free = vec![0; self.free_places() as usize];
        Ok(std::iter::from_fn(move || {
            let last = free.iter().rposition(|&digit| u64::from(digit) + 1 < this.problem.q())?;
            free[last] += 1;
            free[last + 1..].fill(0);
            this.fixed_word(&free).ok()?
        }))
    }

    /// Multiplies each coefficient by `factor`. A factor of 1 uses no field arithmetic, because for
    /// ordinary necklaces q need not be the size of a field.
    fn scaled(&self, digits: &[u16], factor: u64) -> impl Iterator<Item = u16> {
        let times = move |digit: u16| self.problem.scalar_field().mul(factor, digit.into()) as u16;
        digits.iter().map(move |&digit| if factor == 1 { digit } else { times(digit) })
    }
}
