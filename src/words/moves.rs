//! A move, and the words that it leaves unchanged.
//!
//! Write a word highest degree first, and continue it for ever by a\[j + n\] = λ·a\[j\]. A move fixes
//! it when t·a\[j + i\] = a\[j\]. Now g = gcd(n, i) is α·n + β·i for some α and β, so then
//! a\[j + g\] = λ^α·t^−β·a\[j\]: the first g coefficients are free, and they force the rest.

use num_integer::{Integer, gcd};

use super::{Word, check_size};
use crate::error::{Error, Result};
use crate::problem::Problem;

/// Shifting i times and scaling by t: what one of the paper's tests is about.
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
    /// The scalar must be one of the problem's, which without scaling means 1.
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

    /// g = gcd(n, i): how many coefficients of a fixed word can be chosen freely.
    pub fn free_places(&self) -> u64 {
        gcd(self.problem.n(), self.shifts)
    }

    /// Whether it fixes any word but zero: the paper's test, t^(n/g)·λ^(i/g) = 1.
    pub fn is_match(&self) -> bool {
        let (field, g) = (self.problem.scalar_field(), self.free_places());
        let texp = field.pow(self.scalar, self.problem.n() / g);
        field.mul(texp, field.pow(self.problem.lambda(), self.shifts / g)) == 1
    }

    /// A fixed word is n/g blocks of g coefficients, each a multiple of the first. These are the
    /// factors, from the highest degree down. There are none unless the move is a match.
    pub fn block_factors(&self) -> impl Iterator<Item = u64> + use<> {
        let (field, g) = (self.problem.scalar_field().clone(), self.free_places());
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

    /// Where it takes a word.
    pub fn apply(&self, word: &Word) -> Result<Word> {
        let (field, lambda) = (self.problem.scalar_field(), self.problem.lambda());
        let (laps, rest) = self.shifts.div_rem(&self.problem.n());
        let (wrapped, kept) = word.digits_in(&self.problem)?.split_at(rest as usize);
        let factor = field.mul(self.scalar, field.pow(lambda, laps));
        let digits =
            self.scaled(kept, factor).chain(self.scaled(wrapped, field.mul(factor, lambda)));
        Ok(Word::from_digits(&self.problem, digits.collect()))
    }

    /// The c with move(word) = c·word, if there is one and the word is not zero.
    pub fn factor_on(&self, word: &Word) -> Result<Option<u64>> {
        let (moved, digits) = (self.apply(word)?, word.coefficients());
        let Some(first) = digits.iter().position(|&digit| digit != 0) else { return Ok(None) };
        let quotient = |field: &crate::Field| {
            field.mul(moved.digits[first].into(), field.inv(digits[first].into()))
        };
        let factor = self.problem.field().map_or(1, quotient);
        Ok(self.scaled(digits, factor).eq(moved.digits.iter().copied()).then_some(factor))
    }

    /// The fixed word that starts with these g coefficients; `None` if the move is no match.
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

    /// The nonzero words that it fixes, ascending: q^g − 1 for a match, and otherwise none.
    pub fn fixed_words(&self) -> Result<impl Iterator<Item = Word> + use<>> {
        check_size(&self.problem)?;
        let (this, mut free) = (self.clone(), vec![0; self.free_places() as usize]);
        Ok(std::iter::from_fn(move || {
            let last = free.iter().rposition(|&digit| u64::from(digit) + 1 < this.problem.q())?;
            free[last] += 1;
            free[last + 1..].fill(0);
            this.fixed_word(&free).ok()?
        }))
    }

    /// Plain colours may have no field, so multiplying by 1 must not use one.
    fn scaled(&self, digits: &[u16], factor: u64) -> impl Iterator<Item = u16> {
        let times = move |digit: u16| self.problem.scalar_field().mul(factor, digit.into()) as u16;
        digits.iter().map(move |&digit| if factor == 1 { digit } else { times(digit) })
    }
}
