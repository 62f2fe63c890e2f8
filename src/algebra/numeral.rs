//! Whole numbers as people type them.

use crate::error::{Error, Result, quoted};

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

fn integer(text: &str, setting: Setting) -> Result<u64> {
    let shown = quoted(text.trim());
    let too_large = || Error::limit(format!("{shown} is too large"), "use a number below 2^64");
    match sum(&normalised(text), setting) {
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

/// Where a sum stands. Standing alone, `3-7` is more likely a range than a difference, so there a
/// sum must start with a power.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Alone,
    InPower,
}

fn sum(text: &str, setting: Setting) -> std::result::Result<i128, Fault> {
    let (mut total, mut rest) = (0i128, text);
    loop {
        let is_first = rest.len() == text.len();
        let sign = if rest.starts_with('-') { -1 } else { 1 };
        rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (term, others) = rest.split_at(find_outside(rest, &['+', '-']).unwrap_or(rest.len()));
        if setting == Setting::Alone && is_first && !others.is_empty() && !term.contains('^') {
            return Err(Fault::Syntax);
        }
        let value = power(term, setting)?.checked_mul(sign);
        total = value.and_then(|value| total.checked_add(value)).ok_or(Fault::Overflow)?;
        if others.is_empty() {
            return Ok(total);
        }
        rest = others;
    }
}

fn power(text: &str, setting: Setting) -> std::result::Result<i128, Fault> {
    let Some(at) = find_outside(text, &['^', 'e']) else { return atom(text, setting) };
    let (before, exponent) =
        (atom(&text[..at], Setting::InPower)?, atom(&text[at + 1..], Setting::InPower)?);
    let (factor, base) = if text[at..].starts_with('^') { (1, before) } else { (before, 10) };
    if exponent < 0 {
        return Err(Fault::Syntax);
    }
    let exponent = u32::try_from(exponent).map_err(|_| Fault::Overflow)?;
    base.checked_pow(exponent).and_then(|power| power.checked_mul(factor)).ok_or(Fault::Overflow)
}

fn atom(text: &str, setting: Setting) -> std::result::Result<i128, Fault> {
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
