//! Whole numbers as people type them.

use crate::error::{Error, Result, quoted};

/// Reads a whole number below 2⁶⁴: `1000000`, `1_000_000`, `10^6`, `10**6`, `10⁶`, `1e6`, or a
/// sum such as `2^61 - 1`.
///
/// ```
/// assert_eq!(necklaces::parse_integer(" 2^61 − 1 ")?, (1 << 61) - 1);
/// assert!(necklaces::parse_integer("2^64").is_err());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn parse_integer(text: &str) -> Result<u64> {
    let shown = quoted(text.trim());
    let too_large = || Error::limit(format!("{shown} is too large"), "use a number below 2^64");
    match sum(&normalised(text)) {
        Ok(..0) => Err(Error::invalid(format!("{shown} is negative"), "use a positive number")),
        Ok(value) => u64::try_from(value).map_err(|_| too_large()),
        Err(Fault::Overflow) => Err(too_large()),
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

fn sum(text: &str) -> std::result::Result<i128, Fault> {
    let (mut total, mut rest) = (0i128, text);
    loop {
        let sign = if rest.starts_with('-') { -1 } else { 1 };
        rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (first, others) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        // "3-7" is more likely a range than a difference, so a sum must start with a power.
        if !others.is_empty() && total == 0 && !first.contains('^') {
            return Err(Fault::Syntax);
        }
        total = total.checked_add(sign * power(first)?).ok_or(Fault::Overflow)?;
        if others.is_empty() {
            return Ok(total);
        }
        rest = others;
    }
}

fn power(text: &str) -> std::result::Result<i128, Fault> {
    let (factor, base, exponent) = match (text.split_once('^'), text.split_once('e')) {
        (Some((base, exponent)), _) => (1, digits(base)?, digits(exponent)?),
        (None, Some((factor, exponent))) => (digits(factor)?, 10, digits(exponent)?),
        (None, None) => return digits(text),
    };
    let exponent = u32::try_from(exponent).map_err(|_| Fault::Overflow)?;
    base.checked_pow(exponent).and_then(|power| power.checked_mul(factor)).ok_or(Fault::Overflow)
}

fn digits(text: &str) -> std::result::Result<i128, Fault> {
    if !text.split('_').all(|run| !run.is_empty() && run.bytes().all(|b| b.is_ascii_digit())) {
        return Err(Fault::Syntax);
    }
    text.replace('_', "").parse().map_err(|_| Fault::Overflow)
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
    for c in text.replace("**", "^").to_lowercase().chars().filter(|c| !"{}$".contains(*c)) {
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
        for text in
            ["1000000", " 1_000_000 ", "10^6", "10 ** 6", "10⁶", "1E6", "+10^{6}", "10^6+1−1"]
        {
            assert_eq!(parse_integer(text), Ok(1_000_000), "{text}");
        }
        assert_eq!(parse_integer("2^64-59"), Ok(u64::MAX - 58));
    }

    #[test]
    fn doubtful_text_is_refused() {
        let doubtful =
            ["", "1 2", "1.5", "1,000", "7-3", "-1", "_1", "2^", "2^3^2", "2²3", "0x10", "9^99"];
        for text in doubtful {
            assert!(parse_integer(text).is_err(), "{text}");
        }
    }
}
