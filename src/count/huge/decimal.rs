//! Computing all the decimal digits of a huge [`Count`]. The arithmetic is on *limbs* (digits in
//! base 10¹⁰), so no radix conversion is needed.
//!
//! Powers of q come from repeated squaring. A square is a convolution of limbs, found exactly by
//! number-theoretic transforms modulo three 30-bit primes. Their product is above 9·10²⁶, and a
//! coefficient of the square of 5·10⁶ limbs (a count of 10⁸ digits) is at most about 5·10²⁶.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::power_sum::Count;
use crate::algebra::numeral::with_commas;
use crate::algebra::transform::{Coefficient, LOW_BOUND, Squarer};
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::limits;
use crate::memory::ensure_memory;

/// The number of digits from which a count is converted to decimal by this module, instead of by
/// `num-bigint`. For shorter counts, `cargo bench -- threshold` shows little gain.
const FAST_DECIMAL_DIGITS: f64 = 10_000.0;
const BASE: u64 = 10_000_000_000;
const BASE_DIGITS: usize = 10;
/// The number of extra limbs to reserve when a number is squared. They leave room for the square's
/// carries, and for multiplying it afterwards by q and by a coefficient.
const SPARE_LIMBS: usize = 8;

/// A number in base 10¹⁰, lowest limb first.
type Limbs = Vec<u64>;

impl Count {
    /// Evaluates the count as a big integer. Fails if it has more than 10⁸ digits, or if memory
    /// is short. For printing, [`Count::to_decimal`] is far faster.
    pub fn to_biguint(&self) -> Result<BigUint> {
        self.check_size()?;
        ensure_room(self.evaluation_bytes())?;
        Ok(self.evaluate())
    }

    /// Returns the count in decimal. Fails if it has more than 10⁸ digits, if memory is short, or
    /// if `control` is cancelled.
    pub fn to_decimal(&self, control: &Control) -> Result<String> {
        self.check_size()?;
        if self.rough_digits() < FAST_DECIMAL_DIGITS || !fits_limb_arithmetic(self) {
            return Ok(self.to_biguint()?.to_string());
        }
        digits(self, control)
    }

    /// Fails if the count has more than 10⁸ digits, the limit of [`Count::to_biguint`] and
    /// [`Count::to_decimal`].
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

/// Fails unless `bytes` more bytes are available for working out a count's digits.
fn ensure_room(bytes: u64) -> Result<()> {
    ensure_memory(bytes, || "work out every digit of the count".into())
}

/// Whether the formula in `count`, (Σ c·q^e) / divisor, can be evaluated on limbs without
/// overflowing 128 bits. Both the divisor and Σ |c| must be below 2⁹².
fn fits_limb_arithmetic(count: &Count) -> bool {
    // Every number of classes with at most 10⁸ digits passes this check, but a single term of the
    // closed form may fail it.
    count.terms.iter().map(|(_, c)| c.unsigned_abs()).sum::<u128>().max(count.divisor) < 1 << 92
}

/// Evaluates the formula that `count` holds, (Σ c·q^e) / divisor, and returns the decimal digits.
fn digits(count: &Count, control: &Control) -> Result<String> {
    let coefficients: BTreeMap<u64, i128> = count.terms.iter().copied().collect();
    let halvings = |&e: &u64| std::iter::successors(Some(e), |&e| (e > 0).then_some(e / 2));
    let exponents: BTreeSet<u64> = coefficients.keys().flat_map(halvings).collect();
    let total: f64 = exponents.iter().map(|&e| e as f64).sum();

    // Go through the exponents in ascending order, so that q^(e/2) is ready when q^e needs it.
    let mut done = 0.0;
    let mut halves = BTreeMap::<u64, Limbs>::new();
    let mut lower_terms = Vec::<i128>::new();
    let mut limbs = Limbs::new();
    let mut squarer = Squarer::default();
    for &e in &exponents {
        control.report(done / total)?;
        done += e as f64;
        halves.retain(|&half, _| half >= e / 2);
        let mut power = match halves.get(&(e / 2)) {
            Some(half) => squared(half, &mut squarer)?,
            None => vec![1],
        };
        if e % 2 == 1 {
            multiply_and_add(&mut power, count.q.into(), &[]);
        }

        let coefficient = coefficients.get(&e).copied();
        if exponents.last() == Some(&e) {
            // The last term is as long as all the others together, so reuse its memory for the sum.
            multiply_and_add(&mut power, coefficient.unwrap_or(0), &lower_terms);
            limbs = power;
            break;
        }
        if let Some(c) = coefficient {
            ensure_room((power.len() * size_of::<i128>()) as u64)?;
            lower_terms.reserve_exact(power.len().saturating_sub(lower_terms.len()));
            lower_terms.resize(lower_terms.len().max(power.len()), 0);
            lower_terms
                .iter_mut()
                .zip(&power)
                .for_each(|(total, &limb)| *total += c * i128::from(limb));
        }
        if exponents.range(2 * e..=2 * e + 1).next().is_some() {
            halves.insert(e, power);
        }
    }
    drop((halves, lower_terms, squarer));
    divide(&mut limbs, count.divisor);
    ensure_room((limbs.len() * BASE_DIGITS) as u64)?;
    Ok(text(&limbs))
}

fn squared(limbs: &[u64], squarer: &mut Squarer) -> Result<Limbs> {
    ensure_room(Squarer::peak_bytes(limbs.len()))?;
    let coefficients = squarer.square(limbs);
    ensure_room((coefficients.len() * size_of::<u64>()) as u64)?;
    let mut square = Vec::with_capacity(coefficients.len() + SPARE_LIMBS);
    let mut carry = 0;
    for Coefficient { low, high } in coefficients {
        // The coefficient is low + high·LOW_BOUND. Splitting LOW_BOUND at the base keeps every
        // intermediate value within 64 bits.
        let value = low + high * (LOW_BOUND % BASE) + carry;
        square.push(value % BASE);
        carry = value / BASE + high * (LOW_BOUND / BASE);
    }
    square.extend([carry % BASE, carry / BASE]);
    trim(&mut square);
    Ok(square)
}

/// Sets `limbs` to `limbs`·`factor` + `added`. The entries of `added` are limbs, lowest first, that
/// may be negative or exceed the base. The result must not be negative.
fn multiply_and_add(limbs: &mut Limbs, factor: i128, added: &[i128]) {
    limbs.resize(limbs.len().max(added.len()), 0);
    let mut carry = 0;
    for (index, limb) in limbs.iter_mut().enumerate() {
        let value = factor * i128::from(*limb) + added.get(index).unwrap_or(&0) + carry;
        // Use 64-bit division where the value fits, because 128-bit division is slow.
        carry = match i64::try_from(value) {
            Ok(short) => short.div_euclid(BASE as i64).into(),
            Err(_) => value.div_euclid(BASE.into()),
        };
        *limb = (value - carry * i128::from(BASE)) as u64;
    }
    while carry > 0 {
        limbs.push((carry % i128::from(BASE)) as u64);
        carry /= i128::from(BASE);
    }
    trim(limbs);
}

/// Removes leading zero limbs, leaving at least one limb.
fn trim(limbs: &mut Limbs) {
    limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1));
}

fn divide(limbs: &mut Limbs, divisor: u128) {
    let mut rest = 0;
    for limb in limbs.iter_mut().rev() {
        let value = rest * u128::from(BASE) + u128::from(*limb);
        *limb = match (u64::try_from(value), u64::try_from(divisor)) {
            (Ok(value), Ok(divisor)) => value / divisor,
            _ => (value / divisor) as u64,
        };
        rest = value - u128::from(*limb) * divisor;
    }
    trim(limbs);
}

/// Writes a number in decimal, two digits at a time.
fn text(limbs: &[u64]) -> String {
    let Some((top, others)) = limbs.split_last() else { return "0".into() };
    let pairs: [[u8; 2]; 100] =
        std::array::from_fn(|pair| [pair / 10, pair % 10].map(|digit| b'0' + digit as u8));
    let mut bytes = top.to_string().into_bytes();
    bytes.reserve_exact(others.len() * BASE_DIGITS);
    for &limb in others.iter().rev() {
        let (first, rest) = (limb / 100_000_000, limb % 100_000_000);
        let (upper, lower) = (rest as u32 / 10_000, rest as u32 % 10_000);
        let digits = [first as u32, upper / 100, upper % 100, lower / 100, lower % 100];
        bytes.extend_from_slice(digits.map(|pair| pairs[pair as usize]).as_flattened());
    }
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
        assert!(largest < crate::algebra::transform::BOUND);
    }
}
