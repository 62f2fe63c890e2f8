//! The digits of a huge count, computed in base 10¹⁰ so that no radix conversion is needed.
//!
//! Powers of q come from repeated squaring. A square is a convolution of limbs, found exactly by
//! number-theoretic transforms modulo three 30-bit primes. Their product is above 9·10²⁶, and a
//! coefficient of the square of 5·10⁶ limbs (a count of 10⁸ digits) is at most about 5·10²⁶.

use std::collections::{BTreeMap, BTreeSet};
use std::thread;

use tfhe_ntt::prime32::Plan;

use super::power_sum::Count;
use crate::control::Control;
use crate::error::Result;

const BASE: u64 = 10_000_000_000;
const BASE_DIGITS: usize = 10;
/// Each is 1 modulo 2²², which allows transforms of up to 2²¹ limbs.
const PRIMES: [u64; 3] = [943_718_401, 985_661_441, 998_244_353];
/// A number is squared in at most this many blocks. One long transform would spend most of its time
/// and memory on its plan, and would round the whole size up to a power of two.
const BLOCKS: usize = 12;
const SHORTEST_BLOCK: usize = 16;
/// Shorter squares are over before threads would have started.
const THREADED_LIMBS: usize = 1 << 12;

/// A number in base 10¹⁰, lowest limb first.
type Limbs = Vec<u64>;

/// Whether a limb times the count's small numbers fits 128 bits. It does for every count of classes
/// within the limit on digits, though not for every single term of one.
pub(super) fn can_hold(count: &Count) -> bool {
    count.terms.iter().map(|(_, c)| c.unsigned_abs()).sum::<u128>().max(count.divisor) < 1 << 92
}

pub(super) fn digits(count: &Count, control: &Control) -> Result<String> {
    let coefficients: BTreeMap<u64, i128> = count.terms.iter().copied().collect();
    let halvings = |&e: &u64| std::iter::successors(Some(e), |&e| (e > 0).then_some(e / 2));
    let exponents: BTreeSet<u64> = coefficients.keys().flat_map(halvings).collect();
    let total: f64 = exponents.iter().map(|&e| e as f64).sum();

    // In ascending order each power's half is ready, and the transforms only grow.
    let (mut squarer, mut done) = (Squarer::default(), 0.0);
    let mut halves = BTreeMap::<u64, Limbs>::new();
    let mut sum = Vec::<i128>::new();
    for &e in &exponents {
        control.report(done / total)?;
        done += e as f64;
        halves.retain(|&half, _| half >= e / 2);
        let mut power = halves.get(&(e / 2)).map_or_else(|| vec![1], |half| squarer.square(half));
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
    drop((squarer, halves));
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

/// Squares numbers, keeping the transform plans of the latest size.
#[derive(Default)]
struct Squarer {
    plans: [Option<Plan>; 3],
}

impl Squarer {
    fn square(&mut self, limbs: &[u64]) -> Limbs {
        let length = 2 * limbs.len() - 1;
        let size = 2 * limbs.len().div_ceil(BLOCKS).next_power_of_two().max(SHORTEST_BLOCK);
        let [first, second, third] = &mut self.plans;
        let mut first = || square_modulo::<{ PRIMES[0] }>(limbs, size, first);
        let mut second = || square_modulo::<{ PRIMES[1] }>(limbs, size, second);
        let mut third = || square_modulo::<{ PRIMES[2] }>(limbs, size, third);
        let [a, b, c] = if limbs.len() < THREADED_LIMBS {
            [first(), second(), third()]
        } else {
            thread::scope(|scope| {
                [scope.spawn(first), scope.spawn(second), scope.spawn(third)]
                    .map(|worker| worker.join().expect("a transform does not panic"))
            })
        };
        carried((0..length).map(|i| from_residues([a[i], b[i], c[i]].map(u64::from))))
    }
}

fn square_modulo<const P: u64>(limbs: &[u64], size: usize, plan: &mut Option<Plan>) -> Vec<u32> {
    plan.take_if(|plan| plan.ntt_size() != size);
    let plan =
        plan.get_or_insert_with(|| Plan::try_new(size, P as u32).expect("2·size divides P − 1"));
    let transformed = |block: &[u64]| {
        let mut values = vec![0; size];
        values.iter_mut().zip(block).for_each(|(value, limb)| *value = (limb % P) as u32);
        plan.fwd(&mut values);
        values
    };
    let blocks: Vec<Vec<u32>> = limbs.chunks(size / 2).map(transformed).collect();
    let add = |a: u32, b: u32| (a + b).min((a + b).wrapping_sub(P as u32));

    // Block k of the square is the sum of the products of blocks i and k − i.
    let (mut square, mut sum) = (vec![0; blocks.len() * size], vec![0; size]);
    for k in 0..2 * blocks.len() - 1 {
        sum.fill(0);
        for i in (k + 1).saturating_sub(blocks.len())..k.div_ceil(2) {
            plan.mul_accumulate(&mut sum, &blocks[i], &blocks[k - i]);
        }
        sum.iter_mut().for_each(|value| *value = add(*value, *value));
        if k % 2 == 0 {
            plan.mul_accumulate(&mut sum, &blocks[k / 2], &blocks[k / 2]);
        }
        plan.normalize(&mut sum);
        plan.inv(&mut sum);
        square[k * size / 2..]
            .iter_mut()
            .zip(&sum)
            .for_each(|(total, &value)| *total = add(*total, value));
    }
    square
}

/// Garner's form of the Chinese remainder theorem.
fn from_residues([a, b, c]: [u64; 3]) -> i128 {
    const P: u64 = PRIMES[0];
    const Q: u64 = PRIMES[1];
    const R: u64 = PRIMES[2];
    let low = a + P * ((b + Q - a) * const { inverse(P, Q) } % Q);
    let high = (c + R - low % R) * const { inverse(P * Q % R, R) } % R;
    i128::from(low) + i128::from(P * Q) * i128::from(high)
}

const fn inverse(mut a: u64, prime: u64) -> u64 {
    let (mut result, mut exponent) = (1, prime - 2);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * a % prime;
        }
        (a, exponent) = (a * a % prime, exponent / 2);
    }
    result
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
        let limbs = i128::from(crate::limits::EXACT_DIGITS + 100) / BASE_DIGITS as i128 / 2 + 1;
        let largest = limbs * i128::from(BASE - 1).pow(2);
        assert_eq!(from_residues(PRIMES.map(|p| (largest % i128::from(p)) as u64)), largest);
    }
}
