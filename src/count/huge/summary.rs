//! The [`Summary`] of a count: its number of digits and its first and last digits, found without
//! computing the whole number.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Pow, Zero};

use super::power_sum::{Count, sum_above};

/// The number of digits that a summary keeps at each end of a long number.
const END_DIGITS: usize = 20;
/// If a number has at most this many digits, its summary keeps all of them.
const SHORT_DIGITS: usize = 400;

/// The length of a number and its first and last 20 digits, all exact.
///
/// ```
/// use necklaces::{Category, Problem, count::closed_form};
///
/// let summary = closed_form(&Problem::new(10, 100_000, 1, Category::Plain)?).summary();
/// assert_eq!((summary.digits(), summary.leading()), (99_996, "10000000000000000000"));
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    digits: u128,
    /// All the number's digits if it has at most 400. Otherwise, the first 20 followed by the last
    /// 20.
    known: String,
}

impl Count {
    /// Returns the count's number of digits, and its first and last 20 digits. This is fast even if
    /// the count is too large to compute in full.
    pub fn summary(&self) -> Summary {
        Summary::of_formula(self)
    }
}

impl Summary {
    /// How many decimal digits the number has.
    pub fn digits(&self) -> u128 {
        self.digits
    }

    /// The number's first 20 digits, or all its digits if it has fewer.
    pub fn leading(&self) -> &str {
        &self.known[..self.known.len().min(END_DIGITS)]
    }

    /// The number's last 20 digits, or all its digits if it has fewer.
    pub fn trailing(&self) -> &str {
        &self.known[self.known.len().saturating_sub(END_DIGITS)..]
    }

    /// All the number's digits, or `None` if it has more than 400.
    pub fn whole(&self) -> Option<&str> {
        (self.known.len() as u128 == self.digits).then_some(&self.known)
    }

    /// Summarises a count, doubling the working precision until the leading digits are certain.
    fn of_formula(count: &Count) -> Self {
        let mut precision = 60;
        // The divisor removes at most 40 digits, so a number short enough to keep whole never
        // enters the loop.
        while count.rough_digits() > (SHORT_DIGITS + precision) as f64 {
            if let Some((digits, leading)) = leading_digits(count, precision) {
                return Self { digits, known: leading + &trailing_digits(count) };
            }
            precision *= 2;
        }
        Self::from(&count.evaluate())
    }
}

impl From<&BigUint> for Summary {
    fn from(number: &BigUint) -> Self {
        // Drop low digits, underestimating how many can go, so that the quotient keeps all the
        // digits that are needed.
        let dropped =
            ((number.bits() as f64 * 2f64.log10()) as usize).saturating_sub(SHORT_DIGITS + 2);
        let top = ((number >> dropped) / BigUint::from(5u8).pow(dropped)).to_string();
        let digits = dropped + top.len();
        let known = match digits {
            ..=SHORT_DIGITS => top,
            _ => format!("{}{:0END_DIGITS$}", &top[..END_DIGITS], number % ten_to(END_DIGITS)),
        };
        Self { digits: digits as u128, known }
    }
}

fn ten_to(exponent: usize) -> BigUint {
    BigUint::from(10u8).pow(exponent)
}

/// Returns the count's number of digits and its first 20 digits. They are read from a lower and an
/// upper bound, each accurate to `precision` digits. Returns `None` if the two bounds disagree.
fn leading_digits(count: &Count, precision: usize) -> Option<(u128, String)> {
    // The largest terms (`head`) are summed exactly. The rest (`tail`) are so much smaller that
    // only their sign can matter. That sign distinguishes 10ⁿ + 1 from 10ⁿ − 1, which no finite
    // precision could.
    let mut parts = parts(count, precision).filter(|(sum, _)| !sum.is_zero());
    let (head, base) = parts.next()?;
    let tail = parts.next().map_or(Sign::NoSign, |(sum, _)| sum.sign());

    // Each squaring doubles the relative error, and 20 extra digits allow for 64 squarings.
    let (low, high, exponent) = power_bounds(count.q, base, precision + 20);
    let guard = precision + 60;
    let scale = head.magnitude() * ten_to(guard);
    let (low, high) =
        (low * &scale / count.divisor, (high * scale).div_ceil(&count.divisor.into()));
    let slack = &high / ten_to(precision) + 1u8;
    let (low, high) = match tail {
        Sign::Plus => (low, high + slack),
        Sign::Minus => (low - slack, high - 1u8),
        Sign::NoSign => (low, high),
    };
    let (low, high) = (low.to_string(), high.to_string());
    let settled = low.len() == high.len() && low[..END_DIGITS] == high[..END_DIGITS];
    settled.then(|| (exponent + low.len() as u128 - guard as u128, low[..END_DIGITS].to_string()))
}

/// Groups the terms c·q^e of a count's numerator into *parts*, each the sum of terms with nearby
/// exponents. A part is returned as (s, b), meaning s·q^b, with the highest exponents first.
fn parts(count: &Count, precision: usize) -> impl Iterator<Item = (BigInt, u64)> {
    // The gap between parts is so wide that, if a part is nonzero, all the later ones together are
    // less than 10^−precision times its size. So the leading digits depend on the largest parts
    // alone.
    let gap = ((precision + 50) as f64 / (count.q as f64).log10()).ceil() as u64;
    count.terms.chunk_by(move |a, b| a.0 - b.0 < gap).map(|terms| {
        let base = terms[terms.len() - 1].0;
        (sum_above(count.q, terms, base), base)
    })
}

/// Bounds q^`exponent` to about `precision` digits. Returns (low, high, x) such that
/// low·10^x ≤ q^exponent ≤ high·10^x.
fn power_bounds(q: u64, exponent: u64, precision: usize) -> (BigUint, BigUint, u128) {
    let (mut low, mut high) = (BigUint::from(1u8), BigUint::from(1u8));
    let mut x = 0;
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        let factor = if exponent >> bit & 1 == 1 { q } else { 1 };
        (low, high) = (&low * &low * factor, &high * &high * factor);
        let excess = ((high.bits() as f64 * 2f64.log10()) as usize).saturating_sub(precision + 1);
        let unit = ten_to(excess);
        (low, high, x) = (low / &unit, high.div_ceil(&unit), 2 * x + excess as u128);
    }
    (low, high, x)
}

/// Returns the count's last 20 digits.
fn trailing_digits(count: &Count) -> String {
    format!("{:0END_DIGITS$}", count.remainder(&ten_to(END_DIGITS)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_summarises(count: &Count) {
        let text = count.evaluate().to_string();
        for summary in [count.summary(), Summary::from(&count.evaluate())] {
            assert_eq!(summary.digits(), text.len() as u128, "{count:?}");
            assert_eq!(summary.leading(), &text[..text.len().min(END_DIGITS)], "{count:?}");
            assert_eq!(
                summary.trailing(),
                &text[text.len().saturating_sub(END_DIGITS)..],
                "{count:?}"
            );
            assert_eq!(
                summary.whole(),
                (text.len() <= SHORT_DIGITS).then_some(&text[..]),
                "{count:?}"
            );
        }
    }

    #[test]
    fn numbers_at_and_beside_a_power_of_ten() {
        for e in [1, 19, 20, 21, 399, 400, 401, 402, 403, 459, 461, 5000] {
            for plus in 0..3 {
                assert_summarises(&Count::new(10, [(e, 1)], 1, plus));
            }
        }
        for sign in [1, -1] {
            assert_summarises(&Count::new(10, [(4000, 1), (2000, sign)], 1000, 0));
            assert_summarises(&Count::new(10, [(4000, 1), (3910, sign)], 1, 0));
            assert_summarises(&Count::new(
                10,
                [(4000, 1), (3999, -10), (3000, 1), (9, sign)],
                1,
                0,
            ));
        }
        assert_summarises(&Count::new(7, [], 1, 0));
    }

    #[test]
    fn random_sums() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let q = [2, 10, 100, 20, 13, u64::MAX][rng.usize(..6)];
            let top = rng.u64(40..1200);
            let terms =
                [top, top - rng.u64(1..9), top / 2, top / 3].map(|e| (e, rng.i128(0..1 << 70)));
            assert_summarises(&Count::new(q, terms, 1, 0));
        }
    }
}
