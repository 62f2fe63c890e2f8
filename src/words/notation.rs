//! The [`Notation`]s for a word (a polynomial, digits, octal, hex or a set), and writing words in
//! them.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Remedy, Result, quoted};

const DIGITS: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";

/// How a [`Word`](crate::Word) is read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// A polynomial, such as `2x^2+x+1`.
    #[default]
    Poly,
    /// One digit from `0-9a-v` for each coefficient, highest degree first: `211` is 2x² + x + 1.
    Digits,
    /// One digit for each coefficient, constant term first, as code tables print them: `112` is
    /// 2x² + x + 1.
    DigitsLow,
    /// For GF(2), an octal number whose bit j is the coefficient of xʲ: `13` is x³ + x + 1.
    Octal,
    /// For GF(2), a hexadecimal number whose bit j is the coefficient of xʲ: `b` is x³ + x + 1.
    Hex,
    /// For GF(2), the places of the ones, where place j is the coefficient of xʲ: `{0,1,3}` is
    /// x³ + x + 1, and `{}` is the zero word.
    Set,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] =
        &[Self::Poly, Self::Digits, Self::DigitsLow, Self::Octal, Self::Hex, Self::Set];

    /// The notation's name, such as `digits-low`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Poly => "poly",
            Self::Digits => "digits",
            Self::DigitsLow => "digits-low",
            Self::Octal => "octal",
            Self::Hex => "hex",
            Self::Set => "set",
        }
    }

    /// The number of binary coefficients in one digit: 3 for octal, 4 for hex, and `None` for the
    /// other notations.
    pub(crate) fn bits_in_a_digit(self) -> Option<usize> {
        match self {
            Self::Octal => Some(3),
            Self::Hex => Some(4),
            _ => None,
        }
    }

    /// Checks that the notation can write words over q symbols. `digits` and `digits-low` need
    /// q ≤ 32, and octal, hex and set need q = 2.
    pub fn check(self, q: u64) -> Result<()> {
        let (is_enough, needed) = match self {
            Self::Poly => (true, ""),
            Self::Digits | Self::DigitsLow => (q <= DIGITS.len() as u64, "q ≤ 32"),
            Self::Octal | Self::Hex | Self::Set => (q == 2, "q = 2"),
        };
        if is_enough {
            return Ok(());
        }
        Err(Error::limit(
            format!("the {self} notation needs {needed}, but q = {q}"),
            "use the poly notation",
        )
        .remedied(Remedy::SpellPolynomials))
    }

    /// Appends a word to `text` in this notation. `digits` are its coefficients, highest degree
    /// first.
    pub(crate) fn push(self, text: &mut Vec<u8>, digits: &[u16]) {
        match self {
            Self::Poly => push_polynomial(text, digits),
            Self::Digits => text.extend(digits.iter().map(|&value| digit(value))),
            Self::DigitsLow => text.extend(digits.iter().rev().map(|&value| digit(value))),
            Self::Octal | Self::Hex => {
                let packed =
                    |bits: &[u16]| digit(bits.iter().fold(0, |value, bit| value << 1 | bit));
                text.extend(digits.rchunks(self.bits_in_a_digit().unwrap_or(1)).rev().map(packed));
            }
            Self::Set => push_set(text, digits),
        }
    }

    /// Writes a word in this notation. `digits` are its coefficients, highest degree first.
    pub(crate) fn text(self, digits: &[u16]) -> String {
        let mut text = Vec::new();
        self.push(&mut text, digits);
        String::from_utf8(text).expect("notations are ASCII")
    }
}

/// The ASCII digit, from `0-9a-v`, for a coefficient below 32.
#[inline]
pub(crate) fn digit(value: u16) -> u8 {
    DIGITS[usize::from(value) % DIGITS.len()]
}

/// Appends a polynomial such as `2x^2+x+1` to `text`. `digits` are its coefficients, highest degree
/// first.
pub(crate) fn push_polynomial(text: &mut Vec<u8>, digits: &[u16]) {
    let start = text.len();
    for (degree, &coefficient) in (0..digits.len()).rev().zip(digits) {
        push_term(text, text.len() > start, coefficient, degree);
    }
    if text.len() == start {
        text.push(b'0');
    }
}

/// Appends the places of a word's ones, such as `{0,4,7}`, to `text`. `digits` are its
/// coefficients, highest degree first.
fn push_set(text: &mut Vec<u8>, digits: &[u16]) {
    text.push(b'{');
    let start = text.len();
    for (place, _) in digits.iter().rev().enumerate().filter(|&(_, &digit)| digit != 0) {
        if text.len() > start {
            text.push(b',');
        }
        push_number(text, place);
    }
    text.push(b'}');
}

/// Appends one term such as `2x^3` to `text`, after a `+` if `plus` is true. A zero coefficient
/// appends nothing.
#[inline]
pub(crate) fn push_term(text: &mut Vec<u8>, plus: bool, coefficient: u16, degree: usize) {
    if coefficient == 0 {
        return;
    }
    if plus {
        text.push(b'+');
    }
    if coefficient > 1 || degree == 0 {
        push_number(text, coefficient.into());
    }
    if degree > 0 {
        text.push(b'x');
    }
    if degree > 1 {
        text.push(b'^');
        push_number(text, degree);
    }
}

/// Appends a number to `text` in decimal.
pub(crate) fn push_number(text: &mut Vec<u8>, number: usize) {
    if number >= 10 {
        push_number(text, number / 10);
    }
    text.push(b'0' + (number % 10) as u8);
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace('_', "-").replace("hexadecimal", "hex");
        Self::ALL.iter().copied().find(|notation| notation.name() == name).ok_or_else(|| {
            Error::invalid(
                format!("{} is not a notation", quoted(text.trim())),
                "use poly, digits, digits-low, octal, hex or set",
            )
        })
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
