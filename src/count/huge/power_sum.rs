//! [`Count`], an exact number that is kept as a short formula, (Σ c·q^e) / divisor, until its
//! digits are needed.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, ToPrimitive};

/// The terms of a formula may have cancelled if their sum is less than this fraction of its highest
/// power.
const CANCELLED_BELOW: f64 = 0.5;
/// A formula whose highest power has fewer decimal digits than this takes no time to evaluate.
const SHORT_DIGITS: f64 = 100.0;
/// The most memory that `num-bigint` holds while it computes or prints a number, in bytes for each
/// of the number's decimal digits.
const BYTES_PER_DIGIT: f64 = 5.0;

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
    /// `terms`. The exponents e must be positive.
    pub(crate) fn new(
        q: u64,
        terms: impl IntoIterator<Item = (u64, i128)>,
        divisor: u128,
        plus: u8,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        let ones: i128 = terms.iter().map(|&(_, c)| c).sum();
        terms.push((0, i128::from(plus) * divisor as i128 - ones));
        Self::of_powers(q, terms, divisor)
    }

    /// Makes the count (Σ c·q^e) / `divisor`, summed over the pairs (e, c) in `terms`.
    pub(crate) fn of_powers(q: u64, mut terms: Vec<(u64, i128)>, divisor: u128) -> Self {
        terms.sort_unstable_by(|a, b| b.cmp(a));
        terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 += next.1;
            }
            is_alike
        });
        terms.retain(|&(_, c)| c != 0);
        Self { q, terms, divisor, built: None }
    }

    /// Makes the count (Σ m·x) / `divisor`, summed over the pairs (m, x) in `terms`. The result is
    /// still a formula if every x is a formula with no divisor, and their powers have one base.
    pub(crate) fn combination<'a>(
        terms: impl IntoIterator<Item = (i128, &'a Self)>,
        divisor: u128,
    ) -> Self {
        let terms: Vec<_> = terms.into_iter().collect();
        let has_powers = |count: &Self| count.terms.first().is_some_and(|&(e, _)| e > 0);
        let q = terms.iter().find(|(_, count)| has_powers(count)).map_or(2, |(_, count)| count.q);
        let is_alike = |count: &Self| {
            count.built.is_none() && count.divisor == 1 && (count.q == q || !has_powers(count))
        };
        if terms.iter().all(|(_, count)| is_alike(count)) {
            let scaled =
                |&(m, count): &(i128, &'a Self)| count.terms.iter().map(move |&(e, c)| (e, m * c));
            return Self::of_powers(q, terms.iter().flat_map(scaled).collect(), divisor);
        }
        let sum: BigInt = terms.iter().map(|&(m, count)| BigInt::from(count.evaluate()) * m).sum();
        (sum.into_parts().1 / divisor).into()
    }

    /// Returns the count modulo the nonzero `modulus`. A formula is an exact quotient N/D, so its
    /// remainder is (N mod D·`modulus`)/D, and the huge N is never computed in full.
    pub(crate) fn remainder(&self, modulus: &BigUint) -> BigUint {
        /// An exponent is compared with its quotients by the numbers below this one, to find a
        /// power that is already known.
        const SMALL_QUOTIENTS: u64 = 48;
        if let Some(number) = &self.built {
            return number % modulus;
        }
        let modulus = modulus * self.divisor;
        let mut powers = HashMap::<u64, BigUint>::with_capacity(self.terms.len());
        let mut sum = BigInt::ZERO;
        for &(e, c) in self.terms.iter().rev() {
            // The exponents are divisors of n, so most are a small multiple of an earlier one.
            let earlier = |p: u64| powers.get(&(e / p)).filter(|_| e.is_multiple_of(p));
            let power = match (2..SMALL_QUOTIENTS).find_map(|p| Some((earlier(p)?, p))) {
                Some((root, p)) => root.pow(p as u32) % &modulus,
                None => BigUint::from(self.q).modpow(&e.into(), &modulus),
            };
            sum += BigInt::from(power.clone()) * c;
            powers.insert(e, power);
        }
        sum.mod_floor(&modulus.into()).into_parts().1 / self.divisor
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
        // Rounding would leave a trace of terms that cancel, as in 49¹ − 49.
        if factor * (self.divisor as f64) < CANCELLED_BELOW && self.rough_digits() < SHORT_DIGITS {
            return Self::from(self.evaluate()).log10();
        }
        self.rough_digits() + factor.max(0.0).log10()
    }

    /// A cheap estimate of the count's number of decimal digits, correct to within 40. Returns 0 if
    /// the count is held as a big integer instead of a formula.
    pub(super) fn rough_digits(&self) -> f64 {
        self.terms.first().map_or(0.0, |&(e, _)| e as f64 * (self.q as f64).log10())
    }

    /// Estimates the most memory that computing or printing the count as a big integer holds.
    pub(crate) fn evaluation_bytes(&self) -> u64 {
        let built = self.built.as_ref().map(|number| number.bits() as f64 * 2f64.log10());
        (built.unwrap_or_else(|| self.rough_digits()) * BYTES_PER_DIGIT) as u64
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
