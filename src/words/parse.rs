//! Reading words as people write them.
//!
//! ```text
//! sum    = [sign] term {sign term}
//! term   = factor {["*"] factor}     at most one of each kind of factor
//! factor = number | "a" [power] | "x" [power] | "(" sum with no x ")"
//! ```

use std::collections::HashSet;

use super::notation::Notation;
use crate::algebra::numeral::{is_minus, superscript};
use crate::error::{Error, Remedy, Result, quoted};
use crate::problem::Problem;

const EXAMPLE: &str = "write it like 2x^2+x+1";
const TRY_DIGITS: &str = "for a string of digits use the digits or digits-low notation";

/// The coefficients of a string of digits, highest degree first.
pub(super) fn digits(problem: &Problem, text: &str, notation: Notation) -> Result<Vec<u16>> {
    let (q, n) = (problem.q(), problem.n() as usize);
    let indent = text.chars().take_while(|c| c.is_whitespace()).count();
    let mut digits = Vec::new();
    for (column, c) in (indent + 1..).zip(text.trim().chars()) {
        let shown = || quoted(&c.to_string());
        let fault = match c.to_digit(32) {
            None if c.is_whitespace() => {
                Error::invalid("a space stands among the digits", "separate words with commas")
            }
            None => Error::invalid(
                format!("{} is not a digit", shown()),
                "for a polynomial use the poly notation",
            )
            .remedied(Remedy::ReadPolynomial),
            Some(value) if u64::from(value) >= q => Error::invalid(
                format!("the digit {} is not below q = {q}", shown()),
                "check q and the word",
            ),
            Some(_) if digits.len() == n => Error::invalid(
                format!("the word has more than n = {n} digits"),
                "check n and the word",
            ),
            Some(value) => {
                digits.push(value as u16);
                continue;
            }
        };
        return Err(fault.at_column(column));
    }
    if digits.is_empty() {
        return Err(Error::invalid("the word is empty", "write 0 for the zero word").at_column(1));
    }
    if notation == Notation::Digits {
        digits.reverse();
    }
    digits.resize(n, 0);
    digits.reverse();
    Ok(digits)
}

/// The coefficients of a polynomial, highest degree first.
pub(super) fn polynomial(problem: &Problem, text: &str) -> Result<Vec<u16>> {
    let looks_like_digits =
        problem.q() <= 32 && text.trim().len() > 1 && text.trim().chars().all(|c| c.is_digit(32));
    let mut parser = Parser { problem, chars: text.chars().collect(), at: 0 };
    match parser.word() {
        Err(error) if looks_like_digits => Err(Error::invalid(error.cause(), TRY_DIGITS)
            .remedied(Remedy::ReadDigits)
            .at_column(error.column().unwrap_or(1))),
        result => result,
    }
}

struct Parser<'a> {
    problem: &'a Problem,
    chars: Vec<char>,
    at: usize,
}

/// A term, with the power of `a` that it was written with.
struct Term {
    coefficient: u16,
    degree: Option<usize>,
    power_of_a: Option<u64>,
}

impl Parser<'_> {
    fn word(&mut self) -> Result<Vec<u16>> {
        let mut digits = self.sum(self.problem.n() as usize, false)?;
        if self.peek().is_some() {
            return Err(self.unexpected());
        }
        digits.reverse();
        Ok(digits)
    }

    /// The coefficients of a sum, lowest degree first.
    fn sum(&mut self, length: usize, bracketed: bool) -> Result<Vec<u16>> {
        let (mut coefficients, mut seen) = (vec![0; length], HashSet::new());
        let mut negative = self.sign().unwrap_or(false);
        loop {
            let start = self.start_of_next();
            let term = self.term(bracketed)?;
            let degree = term.degree.unwrap_or(0);
            // a·x + x is how some systems print (a + 1)·x, but x + x is a slip.
            if !seen.insert((degree, term.power_of_a)) {
                return Err(Error::invalid(
                    format!("there are two terms of degree {degree}"),
                    "combine them",
                )
                .at_column(start + 1));
            }
            let value = if negative { self.negated(term.coefficient) } else { term.coefficient };
            let sum = &mut coefficients[degree];
            *sum = if *sum == 0 {
                value
            } else {
                self.problem.scalar_field().tables().add(*sum, value)
            };
            match self.sign() {
                Some(next) => negative = next,
                None => return Ok(coefficients),
            }
        }
    }

    fn term(&mut self, bracketed: bool) -> Result<Term> {
        let mut term = Term { coefficient: 1, degree: None, power_of_a: None };
        let (mut first, mut numbered, mut times) = (true, false, false);
        loop {
            let start = self.start_of_next();
            let factor = match self.peek() {
                Some('0'..='9') if (first || times) && !numbered => {
                    numbered = true;
                    self.coefficient()?
                }
                Some('(') if !bracketed && !numbered => {
                    (self.at, numbered) = (start + 1, true);
                    let value = self.sum(1, true)?[0];
                    self.expect(")")?;
                    value
                }
                Some('a' | 'A' | 'α') if term.power_of_a.is_none() => {
                    self.at += 1;
                    let exponent = *term.power_of_a.insert(self.exponent()?);
                    let no_field = || Error::invalid("plain colours have no 'a'", EXAMPLE);
                    let power = self
                        .problem
                        .field()
                        .ok_or_else(no_field)
                        .and_then(|field| field.power_of_a(exponent));
                    power.map_err(|error| error.at_column(start + 1))? as u16
                }
                Some('x' | 'X') if !bracketed && term.degree.is_none() => {
                    self.at += 1;
                    term.degree = Some(self.degree(start)?);
                    1
                }
                _ if first || times => return Err(self.unexpected()),
                _ => return Ok(term),
            };
            term.coefficient = match (term.coefficient, factor) {
                (1, value) | (value, 1) => value,
                (a, b) => self.problem.scalar_field().tables().mul(a, b),
            };
            (first, times) = (
                false,
                ["*", "·", "⋅", "×", r"\cdot", r"\times"].iter().any(|sign| self.take(sign)),
            );
        }
    }

    fn coefficient(&mut self) -> Result<u16> {
        let (start, q) = (self.at, self.problem.q());
        let value = self.number(|c| c.to_digit(10))?;
        let written: String = self.chars[start..self.at].iter().collect();
        let fault = match value {
            _ if value >= q => Error::invalid(
                format!("the coefficient {} is not below q = {q}", quoted(&written)),
                "check q and the word",
            ),
            1.. if written.starts_with('0') => Error::invalid(
                format!("the coefficient {} starts with 0", quoted(&written)),
                EXAMPLE,
            ),
            _ => return Ok(value as u16),
        };
        Err(fault.at_column(start + 1))
    }

    fn degree(&mut self, start: usize) -> Result<usize> {
        let (degree, n) = (self.exponent()?, self.problem.n());
        if degree >= n {
            let fix = format!("use degrees up to {}, or a larger n", n - 1);
            return Err(Error::invalid(format!("the degree {degree} is not below n = {n}"), fix)
                .at_column(start + 1));
        }
        Ok(degree as usize)
    }

    /// The power after a letter: `^2`, `^{2}`, `^(2)`, `**2` or `²`, and otherwise 1.
    fn exponent(&mut self) -> Result<u64> {
        if self.peek().and_then(superscript).is_some() {
            return self.number(superscript);
        }
        if !self.take("^") && !self.take("**") {
            return Ok(1);
        }
        let closing = [("{", "}"), ("(", ")")].into_iter().find(|(opening, _)| self.take(opening));
        let exponent = self.number(|c| c.to_digit(10))?;
        closing.map_or(Ok(()), |(_, closing)| self.expect(closing))?;
        Ok(exponent)
    }

    fn number(&mut self, digit: fn(char) -> Option<u32>) -> Result<u64> {
        let (start, mut value) = (self.start_of_next(), Some(0u64));
        while let Some(digit) = self.chars.get(self.at).copied().and_then(digit) {
            value = value.and_then(|value| value.checked_mul(10)?.checked_add(digit.into()));
            self.at += 1;
        }
        if self.at == start {
            return Err(self.unexpected());
        }
        value.ok_or_else(|| {
            Error::invalid("the number is too large", "check the word").at_column(start + 1)
        })
    }

    /// Plain colours with no field are negated modulo q.
    fn negated(&self, value: u16) -> u16 {
        let modulo_q = || ((self.problem.q() - u64::from(value)) % self.problem.q()) as u16;
        self.problem.field().map_or_else(modulo_q, |field| field.tables().neg(value))
    }

    /// Takes a sign if one is next, and says whether it is a minus.
    fn sign(&mut self) -> Option<bool> {
        let sign = self.peek().filter(|&c| c == '+' || is_minus(c))?;
        self.at += 1;
        Some(sign != '+')
    }

    /// Passes over spaces and TeX's dollar signs.
    fn start_of_next(&mut self) -> usize {
        while self
            .chars
            .get(self.at)
            .is_some_and(|&c| c.is_whitespace() || matches!(c, '$' | '\u{200b}' | '\u{feff}'))
        {
            self.at += 1;
        }
        self.at
    }

    fn peek(&mut self) -> Option<char> {
        let at = self.start_of_next();
        self.chars.get(at).copied()
    }

    fn take(&mut self, text: &str) -> bool {
        let (at, length) = (self.start_of_next(), text.chars().count());
        let found = self.chars[at..].iter().copied().take(length).eq(text.chars());
        self.at += if found { length } else { 0 };
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&mut self) -> Error {
        let error = match self.peek() {
            Some('\u{fffd}') => {
                Error::invalid("the text is not UTF-8 here", "save it as UTF-8 or UTF-16")
            }
            Some(c) => {
                Error::invalid(format!("{} does not belong here", quoted(&c.to_string())), EXAMPLE)
            }
            None if self.chars.iter().all(|c| c.is_whitespace()) => {
                Error::invalid("the word is empty", "write 0 for the zero word")
            }
            None => Error::invalid("the word ends too soon", EXAMPLE),
        };
        error.at_column(self.at + 1)
    }
}
