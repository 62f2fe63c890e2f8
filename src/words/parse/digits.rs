//! Parsing a word that is written as a string of digits, such as `0211`, or as a program's integer
//! literal, such as `0b1011`.

use crate::error::{Error, Remedy, Result, quoted};
use crate::words::Notation;

/// Parses a string of digits in `notation`, and returns its n coefficients, constant term first.
/// `indent` is the number of characters before `text` on its line, which is needed to report the
/// column of an error.
pub(super) fn read(
    q: u64,
    n: usize,
    text: &str,
    indent: usize,
    notation: Notation,
) -> Result<Vec<u16>> {
    let indent = indent + text.chars().take_while(|c| c.is_whitespace()).count();
    let text = text.trim();
    let bits = notation.bits_in_a_digit();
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

/// Recognises an integer literal such as `0b1011`, `0o13` or `0xb`, and returns the notation of the
/// digits after its prefix. Returns `None` if `text` is not such a literal.
///
/// `asked` is the notation that the user chose. If the letter `b` or `o` could be a digit in that
/// notation, the text is not treated as a literal.
pub(super) fn literal(text: &str, q: u64, asked: Notation) -> Option<Notation> {
    let (prefix, digits) = text.split_at_checked(2)?;
    let notation = match (prefix.to_lowercase().as_str(), asked) {
        ("0b" | "0o", Notation::Digits | Notation::DigitsLow) if q > 2 => return None,
        ("0b", Notation::Hex) => return None,
        // Over a field larger than GF(2), `0xa` may be the product 0·x·a.
        ("0x", Notation::Poly) if q > 2 && !digits.contains(char::is_numeric) => return None,
        ("0b", _) => Notation::Digits,
        ("0o", _) => Notation::Octal,
        ("0x", _) => Notation::Hex,
        _ => return None,
    };
    let is_digit = |c: char| c.is_ascii_hexdigit() || c == '_';
    (digits.starts_with(|c: char| c.is_ascii_hexdigit()) && digits.chars().all(is_digit))
        .then_some(notation)
}

/// Parses an integer literal that [`literal`] has recognised, and returns its n coefficients,
/// constant term first. Bit j is the coefficient of xʲ, so q must be 2.
pub(super) fn read_literal(
    q: u64,
    n: usize,
    text: &str,
    indent: usize,
    notation: Notation,
) -> Result<Vec<u16>> {
    if q != 2 {
        let cause = format!("{} is a number in bits, but q = {q}", quoted(text));
        return Err(
            Error::invalid(cause, "use q = 2, or write the polynomial out").at_column(indent + 1)
        );
    }
    let digits = text[2..].replace('_', "");
    let zeros = digits.len() - digits.trim_start_matches('0').len().max(1);
    read(q, n, &digits[zeros..], indent + 2 + zeros, notation)
}
