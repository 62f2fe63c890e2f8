//! Words as strings of digits.

use crate::error::{Error, Remedy, Result, quoted};
use crate::words::Notation;

/// The n coefficients, constant term first. `indent` characters came before the text.
pub(super) fn read(
    q: u64,
    n: usize,
    text: &str,
    indent: usize,
    notation: Notation,
) -> Result<Vec<u16>> {
    let mut indent = indent + text.chars().take_while(|c| c.is_whitespace()).count();
    let mut text = text.trim();
    let bits = notation.bits_in_a_digit();
    let prefixes: &[&str] = match notation {
        Notation::Octal => &["0o"],
        Notation::Hex => &["0x", "0X"],
        _ => &[],
    };
    if let Some(rest) = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix)) {
        (text, indent) = (rest, indent + 2);
    }
    let mut digits = Vec::new();
    for (column, c) in (indent + 1..).zip(text.chars()) {
        let shown = || quoted(&c.to_string());
        let fault = match (c.to_digit(32), bits) {
            (None, _) if c.is_whitespace() => Error::invalid(
                "a space stands among the digits",
                format!("for one word remove the spaces, and for several give each all {n} digits"),
            ),
            (None, _) => Error::invalid(
                format!("{} is not a digit", shown()),
                "for a polynomial use the poly notation",
            )
            .remedied(Remedy::ReadPolynomial),
            (Some(value), Some(bits)) if value >> bits != 0 => Error::invalid(
                format!("{} is not a digit of {notation}", shown()),
                "check the notation and the word",
            ),
            (Some(value), Some(bits)) => {
                digits.extend((0..bits).rev().map(|bit| (value >> bit & 1) as u16));
                continue;
            }
            (Some(value), None) if u64::from(value) >= q => Error::invalid(
                format!("the digit {} is not below q = {q}", shown()),
                "check q and the word",
            ),
            (Some(_), None) if digits.len() == n => Error::invalid(
                format!("the word has more than n = {n} digits"),
                "check n and the word",
            ),
            (Some(value), None) => {
                digits.push(value as u16);
                continue;
            }
        };
        return Err(fault.at_column(column));
    }
    if digits.is_empty() {
        return Err(Error::invalid("the word is empty", "write 0 for the zero word").at_column(1));
    }
    if notation != Notation::DigitsLow {
        digits.reverse();
    }
    if let Some(degree) = digits.iter().rposition(|&c| c != 0).filter(|&degree| degree >= n) {
        let cause = format!("the degree {degree} is not below n = {n}");
        return Err(Error::invalid(cause, "check n and the word").at_column(indent + 1));
    }
    digits.resize(n, 0);
    Ok(digits)
}
