//! Unicode superscripts and subscripts, as in 11² and G₁.

use std::borrow::Cow;
use std::fmt::Display;

use regex_lite::Captures;

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// Formats `number`, replacing each decimal digit d with `digits[d]`.
fn with_digits(number: impl Display, digits: [char; 10]) -> String {
    number.to_string().chars().map(|c| c.to_digit(10).map_or(c, |d| digits[d as usize])).collect()
}

pub fn superscript(number: impl Display) -> String {
    with_digits(number, SUPERSCRIPTS)
}

pub fn subscript(number: impl Display) -> String {
    with_digits(number, SUBSCRIPTS)
}

/// Replaces Unicode subscripts with an underscore and plain digits: `F₄` becomes `F_4`.
pub fn with_plain_subscripts(text: &str) -> Cow<'_, str> {
    let digit = |c| SUBSCRIPTS.iter().position(|&digit| digit == c).unwrap_or(0).to_string();
    let plain = |found: &Captures| format!("_{}", String::from_iter(found[0].chars().map(digit)));
    if text.is_ascii() { text.into() } else { pattern!("[₀-₉]+").replace_all(text, plain) }
}

/// Formats `base` with `exponent` as a superscript, as in 11².
pub fn power(base: impl Display, exponent: impl Display) -> String {
    format!("{base}{}", superscript(exponent))
}

/// Turns the exponents in a polynomial's text into superscripts: `2x^2+1` becomes `2x²+1`.
pub fn raised(word: &str) -> String {
    let mut parts = word.split('^');
    let first = parts.next().unwrap_or_default().to_owned();
    let rest = parts
        .map(|part| part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len())));
    rest.fold(first, |text, (exponent, rest)| text + &superscript(exponent) + rest)
}
