//! Counts, times and amounts of memory, formatted for people to read.

use std::fmt::Display;
use std::time::Duration;

use necklaces::count::Summary;

use super::scripts::power;

/// A long number is abbreviated to its first and last digits. This is the minimum number of digits
/// shown, counting both ends.
const FEWEST_DIGITS: usize = 14;
/// A long number is abbreviated to its first and last digits. This is the maximum number of digits
/// shown, counting both ends.
const MOST_DIGITS: usize = 40;
/// When a long number is abbreviated, at least this many of its leading digits are shown.
const FEWEST_LEADING: usize = 10;
/// The number of significant digits in a count that is rounded, as in `≈1.61×10⁶⁰`.
const ROUNDED_DIGITS: usize = 3;
/// How long work must have run, in seconds, before its remaining time is estimated.
const SECONDS_BEFORE_ESTIMATE: f64 = 0.1;
/// If the estimated time remaining is at least this many seconds, it is shown only as "a million
/// years or more".
const LONGEST_ESTIMATE: u64 = 1 << 45;

/// Formats a number of occurrences, as in `once` or `3 times`.
pub fn times(count: u64) -> String {
    if count == 1 { "once".into() } else { format!("{} times", commas(count)) }
}

/// Formats a whole number with commas between its thousands, as in `65,536`.
pub fn commas(number: impl Display) -> String {
    let digits = number.to_string();
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>().join(",")
}

/// Formats a number with a singular or plural noun, as in `1 match` and `2 matches`.
pub fn counted(number: impl Display, one: &str, many: &str) -> String {
    let number = commas(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// Formats a number in about `room` characters. A number that does not fit is abbreviated, as in
/// `1606938044…1376 (61 digits)`. The abbreviation never shows fewer digits than in that example,
/// however small `room` is.
pub fn abbreviated(number: &Summary, room: usize) -> String {
    let length = format!(" ({} digits)", commas(number.digits()));
    let digits = room.saturating_sub(length.len() + "..".len()).clamp(FEWEST_DIGITS, MOST_DIGITS);
    if let Some(whole) =
        number.whole().filter(|whole| whole.len() <= room.max(digits + length.len() + 1))
    {
        return whole.into();
    }

    let leading = digits.div_ceil(2).max(FEWEST_LEADING);
    let trailing = number.trailing();
    format!(
        "{}…{}{length}",
        &number.leading()[..leading],
        &trailing[trailing.len() - (digits - leading)..]
    )
}

/// Formats a count in the most exact form that fits in `room` characters: whole and with commas,
/// or else [`abbreviated`], or else [`rounded`]. If none fits, it takes the shortest.
pub fn fitted(number: &Summary, room: usize) -> String {
    let whole_within = |room: usize| {
        let fits = |whole: &&str| whole.len() + (whole.len() - 1) / 3 <= room;
        number.whole().filter(fits).map(commas)
    };
    let ends = || {
        // Given room for every digit, `abbreviated` would write them all without commas.
        let short_room = (number.digits() - 1).min(room as u128) as usize;
        let ends = (room > FEWEST_DIGITS).then(|| abbreviated(number, short_room));
        // In ASCII, the ellipsis takes one more character.
        ends.filter(|ends| ends.contains('…') && ends.chars().count() < room)
    };
    whole_within(room).or_else(ends).unwrap_or_else(|| {
        let rounded = rounded(number);
        whole_within(rounded.chars().count()).unwrap_or(rounded)
    })
}

/// Rounds a count to three significant digits, as in `≈1.61×10⁶⁰`. A half is rounded up. The `≈`
/// is left out if rounding changes nothing.
fn rounded(number: &Summary) -> String {
    let digits = number.leading().bytes().chain(std::iter::repeat(b'0')).take(ROUNDED_DIGITS + 1);
    let leading = digits.fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
    let kept = format!("{:0ROUNDED_DIGITS$}", (leading + 5) / 10);
    // Rounding 9.995 up carries into the exponent.
    let exponent = number.digits() - 1 + u128::from(kept.len() > ROUNDED_DIGITS);
    let dropped = number.whole().and_then(|whole| whole.get(ROUNDED_DIGITS..));
    let sign = if dropped.is_some_and(|dropped| dropped.bytes().all(|digit| digit == b'0')) {
        ""
    } else {
        "≈"
    };
    format!("{sign}{}.{}×{}", &kept[..1], &kept[1..ROUNDED_DIGITS], power(10, exponent))
}

/// Formats a duration in a suitable unit, as in `12.5 ms` or `3.0 days`.
pub fn duration(time: Duration) -> String {
    let units = [(31_557_600.0, "years"), (86_400.0, "days"), (3_600.0, "h"), (60.0, "min")];
    let seconds = time.as_secs_f64();
    let long = units.into_iter().find(|(size, _)| seconds >= 2.0 * size);
    let short =
        [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")].into_iter().find(|(size, _)| seconds >= *size);
    let (size, unit) = long.or(short).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    format!("{value:.*} {unit}", usize::from(value < 99.95 && unit != "ns"))
}

/// Estimates and formats the time remaining, given the fraction `done` (0 to 1) and the time
/// `spent` on it. Returns `None` until there is some progress and 0.1 s has passed.
pub fn time_left(done: f64, spent: Duration) -> Option<String> {
    let left = spent.as_secs_f64() * (1.0 - done) / done;
    let known = (spent.as_secs_f64() > SECONDS_BEFORE_ESTIMATE && done > 0.0)
        .then(|| Duration::try_from_secs_f64(left))?;
    Some(
        known
            .ok()
            .filter(|left| left.as_secs() < LONGEST_ESTIMATE)
            .map_or("a million years or more".into(), duration),
    )
}

/// Formats a number in at most five characters, as in `732M`.
pub fn compact(amount: f64) -> String {
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    match units.into_iter().find(|(size, _)| amount >= 0.9995 * size) {
        Some(_) if amount >= 0.9995e15 => format!("{amount:.0e}"),
        Some((size, unit)) if amount >= 1e4 => {
            format!("{:.*}{unit}", usize::from(amount < 9.95 * size), amount / size)
        }
        _ => format!("{amount:.0}"),
    }
}

/// Formats an amount of memory in decimal units, as in `732 MB`.
pub fn bytes(bytes: u64) -> String {
    let amount = compact(bytes as f64);
    let (number, prefix) =
        amount.split_at(amount.find(char::is_alphabetic).unwrap_or(amount.len()));
    format!("{number} {prefix}B")
}

#[cfg(test)]
mod tests {
    use necklaces::BigUint;

    use super::*;

    #[test]
    fn a_count_takes_the_most_exact_form_that_fits() {
        let number = Summary::from(&BigUint::from(2u8).pow(200));
        assert_eq!(fitted(&number, 11), "≈1.61×10⁶⁰");
        assert_eq!(fitted(&number, 28), "1606938044…1376 (61 digits)");
        assert!(fitted(&number, 80).ends_with("(61 digits)"));
        assert!(fitted(&number, 81).starts_with("1,606,938,044,"));
        let small = |number: u64, room| fitted(&Summary::from(&BigUint::from(number)), room);
        assert_eq!(small(999_999_999, 11), "999,999,999");
        assert_eq!(small(9_995_000_000, 11), "≈1.00×10¹⁰");
        assert_eq!(small(0, 0), "0");
        assert_eq!(small(65_536, 0), "65,536");
    }

    #[test]
    fn rounding_agrees_with_floating_point() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            // An odd number of five or more digits is never half way between two roundings.
            let number = rng.u64(1 << 52..1 << 53) >> rng.u32(..38) | 1;
            let expected = format!("{:.2e}", number as f64);
            let (mantissa, exponent) = expected.split_once('e').unwrap();
            let expected = format!("≈{mantissa}×{}", power(10, exponent));
            assert_eq!(rounded(&Summary::from(&BigUint::from(number))), expected);
        }
    }

    #[test]
    fn a_long_number_keeps_ten_leading_digits_its_end_and_its_length() {
        let number = Summary::from(&BigUint::from(2u8).pow(200));
        assert_eq!(abbreviated(&number, 0), "1606938044…1376 (61 digits)");
        assert_eq!(abbreviated(&number, 40), "1606938044258…2792835301376 (61 digits)");
        assert_eq!(abbreviated(&number, 61), BigUint::from(2u8).pow(200).to_string());
        assert_eq!(abbreviated(&Summary::from(&BigUint::from(u64::MAX)), 0), u64::MAX.to_string());
    }
}
