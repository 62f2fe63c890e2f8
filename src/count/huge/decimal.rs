//! The digits of a huge count, computed in base 10¹⁰ so that no radix conversion is needed.
//!
//! Powers of q come from repeated squaring. A square is a convolution of limbs, found exactly by
//! number-theoretic transforms modulo three 30-bit primes. Their product is above 9·10²⁶, and a
//! coefficient of the square of 5·10⁶ limbs (a count of 10⁸ digits) is at most about 5·10²⁶.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::power_sum::Count;
use crate::algebra::numeral::with_commas;
use crate::algebra::transform;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::limits;

/// Counts with more digits are printed here, and shorter ones by `num-bigint`. Below
/// this size there is little to gain, as `cargo bench -- threshold` shows.
const FAST_DECIMAL_DIGITS: f64 = 10_000.0;
const BASE: u64 = 10_000_000_000;
const BASE_DIGITS: usize = 10;

/// A number in base 10¹⁰, lowest limb first.
type Limbs = Vec<u64>;

impl Count {
    /// The number itself, if it has at most 10⁸ digits. To print it, [`Count::to_decimal`] is far
    /// quicker.
    pub fn to_biguint(&self) -> Result<BigUint> {
        self.check_size()?;
        Ok(self.evaluate())
    }

    /// All its decimal digits, if there are at most 10⁸.
    pub fn to_decimal(&self, control: &Control) -> Result<String> {
        self.check_size()?;
        if self.rough_digits() < FAST_DECIMAL_DIGITS || !can_hold(self) {
            return Ok(self.evaluate().to_string());
        }
        digits(self, control)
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
}

/// Whether a limb times the count's small numbers fits 128 bits. It does for every count of classes
/// within the limit on digits, though not for every single term of one.
fn can_hold(count: &Count) -> bool {
    count.terms.iter().map(|(_, c)| c.unsigned_abs()).sum::<u128>().max(count.divisor) < 1 << 92
}

fn digits(count: &Count, control: &Control) -> Result<String> {
    let coefficients: BTreeMap<u64, i128> = count.terms.iter().copied().collect();
    let halvings = |&e: &u64| std::iter::successors(Some(e), |&e| (e > 0).then_some(e / 2));
    let exponents: BTreeSet<u64> = coefficients.keys().flat_map(halvings).collect();
    let total: f64 = exponents.iter().map(|&e| e as f64).sum();

    // In ascending order each power's half is ready.
    let mut done = 0.0;
    let mut halves = BTreeMap::<u64, Limbs>::new();
    let mut sum = Vec::<i128>::new();
    for &e in &exponents {
        control.report(done / total)?;
        done += e as f64;
        halves.retain(|&half, _| half >= e / 2);
        let mut power =
            halves.get(&(e / 2)).map_or_else(|| vec![1], |half| carried(transform::square(half)));
        if e % 2 == 1 {
            power = carried(power.into_iter().map(|limb| i128::from(limb) * i128::from(count.q)));
        }
        if let Some(&c) = coefficients.get(&e) {
            sum.resize(sum.len().max(power.len()), 0);
            sum.iter_mut().zip(&power).for_each(|(total, &limb)| *total += c * i128::from(limb));
        }
        if exponents.range(2 * e..=2 * e + 1).next().is_some() {
            halves.insert(e, power);
        }
    }
    drop(halves);
    let mut limbs = carried(sum.into_iter());
    divide(&mut limbs, count.divisor);
    Ok(text(&limbs))
}

/// Turns the coefficients of a polynomial in the base, whose value is not negative, into limbs.
fn carried(coefficients: impl ExactSizeIterator<Item = i128>) -> Limbs {
    let mut limbs = Vec::with_capacity(coefficients.len() + 4);
    let mut carry = 0;
    let mut push = |value: i128| {
        let carry = value.div_euclid(BASE.into());
        limbs.push((value - carry * i128::from(BASE)) as u64);
        carry
    };
    for coefficient in coefficients {
        carry = push(coefficient + carry);
    }
    while carry > 0 {
        carry = push(carry);
    }
    trim(&mut limbs);
    limbs
}

fn trim(limbs: &mut Limbs) {
    limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1));
}

fn divide(limbs: &mut Limbs, divisor: u128) {
    let mut rest = 0;
    for limb in limbs.iter_mut().rev() {
        let value = rest * u128::from(BASE) + u128::from(*limb);
        *limb = (value / divisor) as u64;
        rest = value - u128::from(*limb) * divisor;
    }
    trim(limbs);
}

fn text(limbs: &[u64]) -> String {
    let mut bytes = vec![0; limbs.len() * BASE_DIGITS];
    for (digits, &limb) in bytes.chunks_exact_mut(BASE_DIGITS).zip(limbs.iter().rev()) {
        let mut rest = limb;
        for digit in digits.iter_mut().rev() {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
    }
    bytes.drain(..bytes.iter().position(|&digit| digit != b'0').unwrap_or(bytes.len() - 1));
    String::from_utf8(bytes).expect("digits are ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_num_bigint_from_one_digit_up() {
        let mut rng = fastrand::Rng::with_seed(5);
        for round in 0..120 {
            let q = [2, 10, 11, 65_536, 9_999_999_999, u64::MAX][round % 6];
            let e = rng.u64(2..4 + 30 * round as u64);
            let count = Count::new(q, [(e, rng.i128(1..1 << 60)), (e / 2, rng.i128(-1..2))], 1, 0);
            assert_eq!(digits(&count, &Control::new()).unwrap(), count.evaluate().to_string());
        }
        assert_eq!(digits(&Count::new(2, [(1, 1)], 1, 0), &Control::new()).unwrap(), "1");
    }

    #[test]
    fn the_primes_hold_the_largest_coefficient() {
        let limbs = i128::from(limits::EXACT_DIGITS + 100) / BASE_DIGITS as i128 / 2 + 1;
        let largest = limbs * i128::from(BASE - 1).pow(2);
        assert!(largest < transform::BOUND);
    }
}
