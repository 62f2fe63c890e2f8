//! Parsing integers as people type them, such as `1_000`, `10^6` or `2^61 - 1`, and printing them
//! with commas.

use num_bigint::{BigInt, BigUint, Sign};

use crate::error::{Error, Result, quoted};

/// The maximum number of decimal digits in a parsed number.
const MOST_DIGITS: f64 = 100_000.0;

/// Parses a non-negative integer below 2⁶⁴: `1000000`, `1_000_000`, `10^6`, `10**6`, `10⁶`, `1e6`,
/// or a sum such as `2^61 - 1`. Braces and parentheses can be used for grouping, as in `10^{3+3}`.
///
/// ```
/// assert_eq!(necklaces::parse_integer(" 2^61 − 1 ")?, (1 << 61) - 1);
/// assert!(necklaces::parse_integer("2^64").is_err());
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn parse_integer(text: &str) -> Result<u64> {
    integer(text, SumContext::Alone)
}

/// Parses the exponent that follows a `^`. The exponent may be a plain sum such as `3+3`, which
/// [`parse_integer`] would reject.
pub(crate) fn parse_exponent(text: &str) -> Result<u64> {
    integer(text, SumContext::InPower)
}

/// Parses a non-negative integer of up to 100,000 digits, in the forms that [`parse_integer`]
/// accepts.
///
/// ```
/// assert_eq!(necklaces::parse_big_integer("10^30+1")?.to_string().len(), 31);
/// # Ok::<(), necklaces::Error>(())
/// ```
pub fn parse_big_integer(text: &str) -> Result<BigUint> {
    big_integer(text, SumContext::Alone, "use at most 100,000 digits")
}

fn integer(text: &str, context: SumContext) -> Result<u64> {
    const FIX: &str = "use a number below 2^64";
    u64::try_from(big_integer(text, context, FIX)?).map_err(|_| too_large(text, FIX))
}

fn too_large(text: &str, fix: &str) -> Error {
    Error::limit(format!("{} is too large", quoted(text.trim())), fix)
}

fn big_integer(text: &str, context: SumContext, fix_for_size: &str) -> Result<BigUint> {
    let shown = quoted(text.trim());
    match sum(&normalised(text), context).map(BigUint::try_from) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(_)) => Err(Error::invalid(format!("{shown} is negative"), "use a positive number")),
        Err(NumeralError::Overflow) => Err(too_large(text, fix_for_size)),
        Err(NumeralError::Syntax) => {
            let cause = match text.trim() {
                "" => "the value is empty".into(),
                _ => format!("{shown} is not a whole number"),
            };
            Err(Error::invalid(cause, "write it like 12, 1_000 or 10^6"))
        }
    }
}

/// Why the text of an integer could not be parsed.
enum NumeralError {
    Syntax,
    Overflow,
}

/// Whether a sum is the whole text, or is inside a power such as `10^{3+3}`. The parser accepts
/// more sums inside a power.
#[derive(Clone, Copy, PartialEq)]
enum SumContext {
    Alone,
    InPower,
}

fn sum(text: &str, context: SumContext) -> std::result::Result<BigInt, NumeralError> {
    let mut total = BigInt::ZERO;
    let mut rest = text;
    loop {
        let is_first = rest.len() == text.len();
        let sign = if rest.starts_with('-') { -1 } else { 1 };
        rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (term, others) = rest.split_at(find_outside(rest, &['+', '-']).unwrap_or(rest.len()));
        // A sum that is the whole text must start with a power, as `2^61 - 1` and `1e9+7` do.
        // This rejects text such as `3-7`, which is more likely a range than a difference.
        if context == SumContext::Alone
            && is_first
            && !others.is_empty()
            && !term.contains(['^', 'e'])
        {
            return Err(NumeralError::Syntax);
        }
        total += power(term, context)? * sign;
        if others.is_empty() {
            return Ok(total);
        }
        rest = others;
    }
}

/// Parses one term of a sum: a power such as `2^61` or `1e6`, a string of digits, or a sum in
/// brackets.
fn power(text: &str, context: SumContext) -> std::result::Result<BigInt, NumeralError> {
    let Some(at) = find_outside(text, &['^', 'e']) else { return atom(text, context) };
    let (before, exponent) =
        (atom(&text[..at], SumContext::InPower)?, atom(&text[at + 1..], SumContext::InPower)?);
    let (factor, base) =
        if text[at..].starts_with('^') { (1.into(), before) } else { (before, 10.into()) };
    if exponent.sign() == Sign::Minus {
        return Err(NumeralError::Syntax);
    }
    let exponent = u32::try_from(exponent).map_err(|_| NumeralError::Overflow)?;
    let bits = factor.bits() as f64 + base.bits().saturating_sub(1) as f64 * f64::from(exponent);
    if bits * 2f64.log10() > MOST_DIGITS {
        Err(NumeralError::Overflow)
    } else {
        Ok(factor * base.pow(exponent))
    }
}

/// Parses a run of digits, or a sum in braces or parentheses.
fn atom(text: &str, context: SumContext) -> std::result::Result<BigInt, NumeralError> {
    ungrouped(text).map_or_else(|| digits(text), |inside| sum(inside, context))
}

/// Returns the byte index of the first character in `text` that is one of `marks` and is not inside
/// braces or parentheses.
pub(crate) fn find_outside(text: &str, marks: &[char]) -> Option<usize> {
    let mut depth = 0;
    text.find(|c: char| {
        depth += i32::from("{(".contains(c)) - i32::from("})".contains(c));
        depth == 0 && marks.contains(&c)
    })
}

/// If one pair of braces or parentheses encloses the whole text, as in `{3+3}`, returns the text
/// inside. Otherwise returns `None`.
///
/// Also returns `None` if the text has more than 32 opening brackets. This bounds the recursion of
/// every parser that calls this function.
pub(crate) fn ungrouped(text: &str) -> Option<&str> {
    const MOST_GROUPS: usize = 32;
    let inside = |(open, close)| text.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    let is_one_group = find_outside(text, &['}', ')']) == text.len().checked_sub(1);
    let is_plain = text.matches(['{', '(']).count() <= MOST_GROUPS;
    [('{', '}'), ('(', ')')].into_iter().find_map(inside).filter(|_| is_one_group && is_plain)
}

fn digits(text: &str) -> std::result::Result<BigInt, NumeralError> {
    if !text.split('_').all(|run| !run.is_empty() && run.bytes().all(|b| b.is_ascii_digit())) {
        return Err(NumeralError::Syntax);
    }
    let plain = Some(text.replace('_', "")).filter(|plain| plain.len() as f64 <= MOST_DIGITS);
    plain.and_then(|plain| plain.parse().ok()).ok_or(NumeralError::Overflow)
}

/// The value of a superscript digit such as `²`, or `None` for any other character.
pub(crate) fn superscript(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|s| s == c).map(|digit| digit as u32)
}

/// Whether `c` is a hyphen, a minus sign, or one of the dashes that documents use for a minus.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－')
}

/// Rewrites the text of a number in a standard form: lower case, `-` for every minus, and `^` for
/// `**` and superscripts. Spaces and `$` are removed, but a space is kept between two letters or
/// digits, so that `1 2` does not become `12`.
pub(crate) fn normalised(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    let mut spaced = false;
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
        raised = digit.is_some();
        spaced = c.is_whitespace();
    }
    plain
}

/// Formats an unsigned integer with commas between thousands, as in `1,000,000`.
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
        assert_eq!(parse_integer("1e9+7"), Ok(1_000_000_007));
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
