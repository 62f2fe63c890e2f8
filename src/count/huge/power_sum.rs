//! [`Count`], an exact number that is kept as a short formula, (Σ c·q^e) / divisor, until its
//! digits are needed.

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, ToPrimitive};

/// An exact non-negative integer, which may be far too large to write out. Where possible it is
/// held as a formula, (Σ c·q^e) / divisor, rather than as digits.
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
    /// The exponent e and coefficient c of each term c·q^e of the numerator, by descending e. No c
    /// is zero.
    pub(super) terms: Vec<(u64, i128)>,
    /// The denominator, which divides the sum of the terms exactly.
    pub(super) divisor: u128,
    /// The value of a count that was made from a big integer, in which case `terms` is empty.
    /// `None` for a count that is held as a formula.
    pub(super) built: Option<BigUint>,
}

impl From<BigUint> for Count {
    fn from(number: BigUint) -> Self {
        Self { q: 2, terms: Vec::new(), divisor: 1, built: Some(number) }
    }
}

impl Count {
    /// Makes the count (Σ c·(q^e − 1)) / `divisor` + `plus`, summed over the pairs (e, c) in
    /// `terms`. The exponents e must be distinct and positive.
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
        Self { q, terms, divisor, built: None }
    }

    /// The approximate base-10 logarithm of the count, or −∞ if the count is zero.
    pub fn log10(&self) -> f64 {
        if let Some(number) = &self.built {
            let dropped = number.bits().saturating_sub(64);
            return (number >> dropped).to_f64().unwrap_or(0.0).log10()
                + dropped as f64 * 2f64.log10();
        }
        let top = self.terms.first().map_or(0, |&(e, _)| e);
        let relative = |&(e, c): &(u64, i128)| c as f64 * (self.q as f64).powf(-((top - e) as f64));
        let factor = self.terms.iter().map(relative).sum::<f64>() / self.divisor as f64;
        self.rough_digits() + factor.max(0.0).log10()
    }

    /// A cheap estimate of the count's number of decimal digits, correct to within 40. Returns 0 if
    /// the count is held as a big integer instead of a formula.
    pub(super) fn rough_digits(&self) -> f64 {
        self.terms.first().map_or(0.0, |&(e, _)| e as f64 * (self.q as f64).log10())
    }

    /// Computes the count as a big integer, without checking its size first.
    pub(super) fn evaluate(&self) -> BigUint {
        let summed = || sum_above(self.q, &self.terms, 0).into_parts().1 / self.divisor;
        self.built.clone().unwrap_or_else(summed)
    }
}

/// Returns Σ c·q^(e − `base`) over the `terms` (e, c), by Horner's rule. The exponents e must
/// descend, and none may be below `base`.
pub(super) fn sum_above(q: u64, terms: &[(u64, i128)], base: u64) -> BigInt {
    let lower = terms.iter().skip(1).map(|&(e, _)| e).chain([base]);
    let step = |sum: BigInt, (&(e, c), next): (&(u64, i128), u64)| {
        (sum + c) * BigInt::from(q).pow(e - next)
    };
    terms.iter().zip(lower).fold(BigInt::ZERO, step)
}
