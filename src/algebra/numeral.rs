//! Whole numbers as people type them.

use num_bigint::{BigInt, BigUint, Sign};

use crate::error::{Error, Result, quoted};

const MOST_DIGITS: f64 = 100_000.0;

/// Reads a whole number below 2⁶⁴: `1000000`, `1_000_000`, `10^6`, `10**6`, `10⁶`, `1e6`, or a
/// sum such as `2^61 - 1`. Braces and brackets group, as in `10^{3+3}`.
///
/// ```
/// assert_eq!(necklaces::parse_integer(" 2^61 − 1 ")?, (1 << 61) - 1);
/// assert!(necklaces::parse_integer("2^64").is_err());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn parse_integer(text: &str) -> Result<u64> {
    integer(text, Setting::Alone)
}

/// Reads what follows the `^` of a power.
pub(crate) fn parse_exponent(text: &str) -> Result<u64> {
    integer(text, Setting::InPower)
}

/// As [`parse_integer`], for a number of up to 100,000 digits.
///
/// ```
/// assert_eq!(necklaces::parse_big_integer("10^30+1")?.to_string().len(), 31);
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn parse_big_integer(text: &str) -> Result<BigUint> {
    big_integer(text, Setting::Alone, "use at most 100,000 digits")
}

fn integer(text: &str, setting: Setting) -> Result<u64> {
    const FIX: &str = "use a number below 2^64";
    u64::try_from(big_integer(text, setting, FIX)?).map_err(|_| too_large(text, FIX))
}

fn too_large(text: &str, fix: &str) -> Error {
    Error::limit(format!("{} is too large", quoted(text.trim())), fix)
}

fn big_integer(text: &str, setting: Setting, fix_for_size: &str) -> Result<BigUint> {
    let shown = quoted(text.trim());
    match sum(&normalised(text), setting).map(BigUint::try_from) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(_)) => Err(Error::invalid(format!("{shown} is negative"), "use a positive number")),
        Err(Fault::Overflow) => Err(too_large(text, fix_for_size)),
        Err(Fault::Syntax) => {
            let cause = match text.trim() {
                "" => "the value is empty".into(),
                _ => format!("{shown} is not a whole number"),
            };
            Err(Error::invalid(cause, "write it like 12, 1_000 or 10^6"))
        }
    }
}

enum Fault {
    Syntax,
    Overflow,
}

/// Where a sum stands. Standing alone, `3-7` is more likely a range than a difference, so there a
/// sum must start with a power.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Alone,
    InPower,
}

fn sum(text: &str, setting: Setting) -> std::result::Result<BigInt, Fault> {
    let (mut total, mut rest) = (BigInt::ZERO, text);
    loop {
        let is_first = rest.len() == text.len();
        let sign = if rest.starts_with('-') { -1 } else { 1 };
        rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (term, others) = rest.split_at(find_outside(rest, &['+', '-']).unwrap_or(rest.len()));
        if setting == Setting::Alone && is_first && !others.is_empty() && !term.contains('^') {
            return Err(Fault::Syntax);
        }
        total += power(term, setting)? * sign;
        if others.is_empty() {
            return Ok(total);
        }
        rest = others;
    }
}

fn power(text: &str, setting: Setting) -> std::result::Result<BigInt, Fault> {
    let Some(at) = find_outside(text, &['^', 'e']) else { return atom(text, setting) };
    let (before, exponent) =
        (atom(&text[..at], Setting::InPower)?, atom(&text[at + 1..], Setting::InPower)?);
    let (factor, base) =
        if text[at..].starts_with('^') { (1.into(), before) } else { (before, 10.into()) };
    if exponent.sign() == Sign::Minus {
        return Err(Fault::Syntax);
    }
    let exponent = u32::try_from(exponent).map_err(|_| Fault::Overflow)?;
    let bits = factor.bits() as f64 + base.bits().saturating_sub(1) as f64 * f64::from(exponent);
    if bits * 2f64.log10() > MOST_DIGITS {
        Err(Fault::Overflow)
    } else {
        Ok(factor * base.pow(exponent))
    }
}

fn atom(text: &str, setting: Setting) -> std::result::Result<BigInt, Fault> {
    ungrouped(text).map_or_else(|| digits(text), |inside| sum(inside, setting))
}

/// The first of some marks that stands outside all braces and brackets.
pub(crate) fn find_outside(text: &str, marks: &[char]) -> Option<usize> {
    let mut depth = 0;
    text.find(|c: char| {
        depth += i32::from("{(".contains(c)) - i32::from("})".contains(c));
        depth == 0 && marks.contains(&c)
    })
}

/// What is inside, if the whole text is one group in braces or brackets. The limit on their number
/// bounds the depth of every reader that calls itself.
pub(crate) fn ungrouped(text: &str) -> Option<&str> {
    const MOST_GROUPS: usize = 32;
    let inside = |(open, close)| text.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    let is_one_group = find_outside(text, &['}', ')']) == text.len().checked_sub(1);
    let is_plain = text.matches(['{', '(']).count() <= MOST_GROUPS;
    [('{', '}'), ('(', ')')].into_iter().find_map(inside).filter(|_| is_one_group && is_plain)
}

fn digits(text: &str) -> std::result::Result<BigInt, Fault> {
    if !text.split('_').all(|run| !run.is_empty() && run.bytes().all(|b| b.is_ascii_digit())) {
        return Err(Fault::Syntax);
    }
    let plain = Some(text.replace('_', "")).filter(|plain| plain.len() as f64 <= MOST_DIGITS);
    plain.and_then(|plain| plain.parse().ok()).ok_or(Fault::Overflow)
}

/// The value of a superscript digit.
pub(crate) fn superscript(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|s| s == c).map(|digit| digit as u32)
}

/// Whether `c` is a hyphen or one of the dashes that documents set in its place.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－')
}

/// Lower case, one spelling of minus and of powers, and no space unless it parts two numbers.
pub(crate) fn normalised(text: &str) -> String {
    let mut plain = String::new();
    let (mut raised, mut spaced) = (false, false);
    for c in text.replace("**", "^").to_lowercase().replace('$', " ").chars() {
        let digit = superscript(c).and_then(|digit| char::from_digit(digit, 10));
        let parted = spaced && plain.ends_with(char::is_alphanumeric) || raised;
        match digit {
            Some(digit) if raised => plain.push(digit),
            Some(digit) => plain.extend(['^', digit]),
            None if c.is_whitespace() => {}
            None if is_minus(c) => plain.push('-'),
            None if parted && c.is_alphanumeric() => plain.extend([' ', c]),
            None => plain.push(c),
        }
        (raised, spaced) = (digit.is_some(), c.is_whitespace());
    }
    plain
}

/// A number with its thousands set off by commas.
pub(crate) fn with_commas(value: impl ToString) -> String {
    let digits = value.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_million() {
        for text in [
            "1000000",
            " 1_000_000 ",
            "10^6",
            "10 ** 6",
            "10⁶",
            "1E6",
            "+10^{6}",
            "10^6+1−1",
            "10^{3+3}",
            "10^(2^3-2)",
            "{7+3}^6",
            "$1e{5+1}$",
        ] {
            assert_eq!(parse_integer(text), Ok(1_000_000), "{text}");
        }
        assert_eq!(parse_integer("2^64-59"), Ok(u64::MAX - 58));
    }

    #[test]
    fn doubtful_text_is_refused() {
        let doubtful = [
            "", "1 2", "1.5", "1,000", "7-3", "-1", "_1", "2^", "2^3^2", "2²3", "0x10", "9^99",
            "10^{1}1", "1{0}", "1$0", "{7-3}", "10^{-1}", "10^{2", "2^{1}{2}", "(2}",
        ];
        for text in doubtful {
            assert!(parse_integer(text).is_err(), "{text}");
        }
    }
}
