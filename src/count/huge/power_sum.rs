//! An exact count that is kept as a short formula until its digits are wanted.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::decimal;
use super::summary::Summary;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::limits;

/// Counts with more digits are printed by [`decimal`], and shorter ones by `num-bigint`. Below
/// this size there is little to gain, as `cargo bench -- threshold` shows.
const FAST_DECIMAL_DIGITS: f64 = 10_000.0;

/// An exact whole number of any size, held as a sum of powers of q.
///
/// ```
/// use necklaces::{Category, Control, Problem, count::closed_form};
///
/// let count = closed_form(&Problem::new(2, 100, 1, Category::Plain)?);
/// assert_eq!(count.to_decimal(&Control::new())?, "12676506002282305273966813560");
///
/// let huge = closed_form(&Problem::new(10, 1_000_000_000_000, 1, Category::Plain)?);
/// assert_eq!(huge.summary().digits(), 999_999_999_989);
/// assert!(huge.to_biguint().is_err());
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Count {
    pub(super) q: u64,
    /// (e, c) for each c·q^e of the numerator, by descending e. No c is zero.
    pub(super) terms: Vec<(u64, i128)>,
    /// It divides the numerator exactly.
    pub(super) divisor: u128,
}

impl Count {
    /// (Σ c·(q^e − 1)) / divisor + plus, over the pairs (e, c), whose e must differ and exceed 0.
    pub(crate) fn new(
        q: u64,
        terms: impl IntoIterator<Item = (u64, i128)>,
        divisor: u128,
        plus: u8,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        let ones: i128 = terms.iter().map(|&(_, c)| c).sum();
        terms.push((0, i128::from(plus) * divisor as i128 - ones));
        terms.retain(|&(_, c)| c != 0);
        terms.sort_unstable_by(|a, b| b.cmp(a));
        Self { q, terms, divisor }
    }

    /// The number's length and its first and last digits, without building it.
    pub fn summary(&self) -> Summary {
        Summary::of_formula(self)
    }

    /// Its base-10 logarithm, roughly; −∞ for zero.
    pub fn log10(&self) -> f64 {
        let top = self.terms.first().map_or(0, |&(e, _)| e);
        let relative = |&(e, c): &(u64, i128)| c as f64 * (self.q as f64).powf(-((top - e) as f64));
        let factor = self.terms.iter().map(relative).sum::<f64>() / self.divisor as f64;
        self.rough_digits() + factor.max(0.0).log10()
    }

    /// The number itself, if it has at most 10⁸ digits. To print it, [`Count::to_decimal`] is far
    /// quicker.
    pub fn to_biguint(&self) -> Result<BigUint> {
        self.check_size()?;
        Ok(self.evaluate())
    }

    /// All its decimal digits, if there are at most 10⁸.
    pub fn to_decimal(&self, control: &Control) -> Result<String> {
        self.check_size()?;
        if self.rough_digits() < FAST_DECIMAL_DIGITS || !decimal::can_hold(self) {
            return Ok(self.evaluate().to_string());
        }
        decimal::digits(self, control)
    }

    /// Refuses a number that is too long to build, as the two conversions would.
    pub fn check_size(&self) -> Result<()> {
        let near_limit = self.rough_digits() > 0.99 * limits::EXACT_DIGITS as f64;
        match near_limit.then(|| self.summary().digits()) {
            Some(digits) if digits > limits::EXACT_DIGITS.into() => Err(Error::limit(
                format!("the count has {} digits, past the limit of 10^8", with_commas(digits)),
                "use its summary for its length and both ends",
            )
            .remedied(Remedy::Summarise)),
            _ => Ok(()),
        }
    }

    /// The length of the largest power, which is within 40 digits of the number's own.
    pub(super) fn rough_digits(&self) -> f64 {
        self.terms.first().map_or(0.0, |&(e, _)| e as f64 * (self.q as f64).log10())
    }

    pub(super) fn evaluate(&self) -> BigUint {
        sum_above(self.q, &self.terms, 0).into_parts().1 / self.divisor
    }
}

/// Σ c·q^(e − base), by Horner's rule. No e may be below `base`.
pub(super) fn sum_above(q: u64, terms: &[(u64, i128)], base: u64) -> BigInt {
    let lower = terms.iter().skip(1).map(|&(e, _)| e).chain([base]);
    let step = |sum: BigInt, (&(e, c), next): (&(u64, i128), u64)| {
        (sum + c) * BigInt::from(q).pow(e - next)
    };
    terms.iter().zip(lower).fold(BigInt::ZERO, step)
}
