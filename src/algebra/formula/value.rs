//! Polynomials as papers and algebra systems print them.
//!
//! ```text
//! sum    = [sign] term {sign term}
//! term   = factor {["*" | "/"] factor}
//! factor = (number | name | "(" sum ")") [power]
//! ```
//!
//! What is more likely a slip than a formula is refused: two like terms in one sum, a number or a
//! second power of the variable with no sign before it, and a lone power of too high a degree.

use std::collections::HashSet;

use super::cursor::{Cursor, EXAMPLE};
use super::names::{self, Name};
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, trimmed};
use crate::error::{Error, Result, quoted};

const TIMES: [&str; 7] = ["*", "·", "⋅", "×", "∗", r"\cdot", r"\times"];
const DEEPEST: usize = 32;
/// The highest degree in the working, and the most products of coefficients in it.
const HIGHEST: usize = 1 << 14;
const MOST_PRODUCTS: usize = 1 << 27;

pub(crate) struct Formula<'a> {
    pub(crate) cursor: Cursor,
    q: u64,
    /// Plain colours may have none.
    field: Option<&'a Field>,
    /// A lone power must have a lower degree.
    n: usize,
    pub(crate) variable: Option<String>,
    depth: usize,
    products: usize,
}

/// x to the power `shift`, times a polynomial.
struct Term {
    shift: usize,
    rest: Polynomial,
    /// The power of the generator that it was written with.
    generator: Option<u64>,
    /// How many of its factors hold the variable, and whether one of them is in brackets.
    powers: usize,
    has_brackets: bool,
}

impl<'a> Formula<'a> {
    pub(crate) fn new(cursor: Cursor, q: u64, field: Option<&'a Field>, n: usize) -> Self {
        Self { cursor, q, field, n, variable: None, depth: 0, products: 0 }
    }

    /// All the rest of the text.
    pub(crate) fn whole(&mut self) -> Result<Polynomial> {
        let value = self.sum()?;
        if self.cursor.peek().is_some() { Err(self.cursor.unexpected()) } else { Ok(value) }
    }

    /// An entry of a list that has only spaces between its entries. A space ends it, unless a sign
    /// that stands alone comes next.
    pub(crate) fn lone_entry(&mut self) -> Result<Polynomial> {
        let (start, chars) = (self.cursor.start_of_next(), &self.cursor.chars);
        let is_sign = |at: usize| chars.get(at).is_some_and(|c| "+-*".contains(*c));
        let is_gap = |at: usize| chars.get(at).is_some_and(|c| c.is_whitespace());
        let is_joined = |at: usize| is_sign(at - 1) || is_sign(at + 1) && is_gap(at + 2);
        let end =
            (start..chars.len()).find(|&at| is_gap(at) && !is_joined(at)).unwrap_or(chars.len());
        let mut entry = Self::new(
            Cursor::new(&String::from_iter(&chars[start..end])),
            self.q,
            self.field,
            self.n,
        );
        let value = entry.sum();
        (self.cursor.at, self.variable) = (start + entry.cursor.at, entry.variable);
        value
    }

    /// Forgets a reading that was given up.
    pub(crate) fn restart(&mut self, at: usize) {
        (self.cursor.at, self.variable, self.depth) = (at, None, 0);
    }

    pub(crate) fn sum(&mut self) -> Result<Polynomial> {
        let (mut sum, mut seen) = (Vec::new(), HashSet::new());
        let mut negative = self.cursor.sign().unwrap_or(false);
        loop {
            let start = self.cursor.start_of_next();
            let term = self.term()?;
            let (degree, is_lone) = (term.shift, !term.has_brackets && term.powers <= 1);
            if is_lone && self.depth == 0 && degree >= self.n {
                return Err(self.too_high(degree as u64, start));
            }
            // a·x + x is how some systems print (a + 1)·x, but x + x is a slip.
            if is_lone && !seen.insert((degree, term.generator)) {
                let cause = format!("there are two terms of degree {degree}");
                return Err(Error::invalid(cause, "combine them").at_column(start + 1));
            }
            sum.resize(sum.len().max(degree + term.rest.len()), 0);
            for (sum, &c) in sum[degree..].iter_mut().zip(&term.rest) {
                let c = if negative { self.negated(c) } else { c };
                *sum = if *sum == 0 { c } else { self.field(start)?.tables().add(*sum, c) };
            }
            match self.cursor.sign() {
                Some(next) => negative = next,
                None => return Ok(trimmed(sum)),
            }
        }
    }

    fn term(&mut self) -> Result<Term> {
        let mut term =
            Term { shift: 0, rest: vec![1], generator: None, powers: 0, has_brackets: false };
        let (mut is_due, mut divides) = (true, false);
        loop {
            let start = self.cursor.start_of_next();
            let Some(factor) = self.factor(&mut term, is_due, divides)? else {
                return if is_due { Err(self.cursor.unexpected()) } else { Ok(term) };
            };
            term.rest = match divides {
                true => self.quotient(&mut term, &factor, start)?,
                false => self.product(&term.rest, &factor, start)?,
            };
            if term.shift + term.rest.len() > HIGHEST {
                return Err(too_large(start));
            }
            if matches!(self.cursor.peek(), None | Some('+' | '-')) {
                return Ok(term);
            }
            divides = self.cursor.take("/");
            is_due = divides || TIMES.iter().any(|sign| self.cursor.take(sign));
        }
    }

    /// The next factor, if there is one. `is_due` says that a sign has announced it.
    fn factor(
        &mut self,
        term: &mut Term,
        is_due: bool,
        divides: bool,
    ) -> Result<Option<Polynomial>> {
        let start = self.cursor.start_of_next();
        if self.cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return is_due.then(|| Ok(trimmed(vec![self.coefficient()?]))).transpose();
        }
        if self.cursor.take(r"\frac") {
            let (above, below) = (self.bracketed()?, self.bracketed()?);
            let mut above =
                Term { shift: 0, rest: above.ok_or_else(|| self.cursor.unexpected())?, ..*term };
            term.has_brackets = true;
            return self.quotient(&mut above, &below.unwrap_or_default(), start).map(Some);
        }
        if let Some(base) = self.bracketed()? {
            term.has_brackets |= base.len() > 1;
            let exponent = self.cursor.exponent()?.unwrap_or(1);
            return self.power(&base, exponent, start).map(Some);
        }
        match names::read(&mut self.cursor, self.field)? {
            Some(Name::Power(power)) if is_due || term.generator.is_none() => {
                let (field, exponent) = (self.field(start)?, self.cursor.exponent()?.unwrap_or(1));
                term.generator = Some(exponent.saturating_mul(power));
                Ok(Some(vec![field.pow(field.pow(field.generator(), power), exponent) as u16]))
            }
            Some(Name::Variable(name)) if is_due || term.powers == 0 || term.has_brackets => {
                self.note_variable(name, start)?;
                let degree = self.cursor.exponent()?.unwrap_or(1);
                if degree >= HIGHEST as u64 {
                    return Err(self.too_high(degree, start));
                }
                term.powers += 1;
                if divides {
                    return Ok(Some([vec![0; degree as usize], vec![1]].concat()));
                }
                term.shift += degree as usize;
                Ok(Some(vec![1]))
            }
            _ => {
                self.cursor.at = start;
                Ok(None)
            }
        }
    }

    fn bracketed(&mut self) -> Result<Option<Polynomial>> {
        let start = self.cursor.start_of_next();
        let Some(closing) = self.cursor.open() else { return Ok(None) };
        if self.depth == DEEPEST {
            return Err(too_large(start));
        }
        self.depth += 1;
        let value = self.sum()?;
        self.depth -= 1;
        self.cursor.expect(closing)?;
        // Brackets round a whole word do not make it a product.
        if self.depth == 0 && value.len() > self.n && self.is_whole(start) {
            return Err(self.too_high(value.len() as u64 - 1, start));
        }
        Ok(Some(value))
    }

    fn is_whole(&mut self, start: usize) -> bool {
        let before = self.cursor.chars[..start].iter().rfind(|c| !c.is_whitespace() && **c != '$');
        before.is_none_or(|&c| c == '=') && self.cursor.peek().is_none()
    }

    fn note_variable(&mut self, name: String, start: usize) -> Result<()> {
        match self.variable.get_or_insert_with(|| name.clone()) {
            known if *known == name => Ok(()),
            known => Err(two_variables(known, &name).at_column(start + 1)),
        }
    }

    fn coefficient(&mut self) -> Result<u16> {
        let (start, q) = (self.cursor.at, self.q);
        let value = self.cursor.number(|c| c.to_digit(10))?;
        let written = self.cursor.since(start);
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

    fn product(&mut self, f: &[u16], g: &[u16], start: usize) -> Result<Polynomial> {
        match (f, g) {
            ([1], other) | (other, [1]) => Ok(other.to_vec()),
            _ => Ok(self.ring_for(f, g, start)?.mul(f, g)),
        }
    }

    fn power(&mut self, base: &[u16], exponent: u64, start: usize) -> Result<Polynomial> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(vec![1], |power, bit| {
            let square = self.product(&power, &power, start)?;
            if exponent >> bit & 1 == 1 { self.product(&square, base, start) } else { Ok(square) }
        })
    }

    fn quotient(&mut self, term: &mut Term, divisor: &[u16], start: usize) -> Result<Polynomial> {
        let whole = [&vec![0; std::mem::take(&mut term.shift)][..], &term.rest].concat();
        let ring = self.ring_for(&whole, divisor, start)?;
        term.has_brackets = true;
        match (!divisor.is_empty()).then(|| ring.div_rem(&whole, divisor)) {
            Some((quotient, rest)) if rest.is_empty() => Ok(trimmed(quotient)),
            _ => Err(Error::invalid("the division is not exact", "check q and the divisor")
                .at_column(start + 1)),
        }
    }

    /// The ring, if working on these two is within the limits.
    fn ring_for(&mut self, f: &[u16], g: &[u16], start: usize) -> Result<Polynomials<'a>> {
        self.products += f.len() * g.len();
        if f.len() + g.len() > HIGHEST || self.products > MOST_PRODUCTS {
            return Err(too_large(start));
        }
        self.field(start).map(Polynomials::over)
    }

    fn field(&self, start: usize) -> Result<&'a Field> {
        let refusal =
            || Error::invalid("plain colours have no arithmetic", EXAMPLE).at_column(start + 1);
        self.field.ok_or_else(refusal)
    }

    /// Plain colours with no field are negated modulo q.
    fn negated(&self, value: u16) -> u16 {
        let modulo_q = || ((self.q - u64::from(value)) % self.q) as u16;
        self.field.map_or_else(modulo_q, |field| field.tables().neg(value))
    }

    fn too_high(&self, degree: u64, start: usize) -> Error {
        let fix = format!("use degrees up to {}, or a larger n", self.n - 1);
        Error::invalid(format!("the degree {degree} is not below n = {}", self.n), fix)
            .at_column(start + 1)
    }
}

fn two_variables(first: &str, second: &str) -> Error {
    Error::invalid(
        format!("{} does not belong here, as the variable is {}", quoted(second), quoted(first)),
        "use one name for the variable, and a or w for the field's generator",
    )
}

fn too_large(start: usize) -> Error {
    Error::limit("the formula is too large to work out", "multiply it out first")
        .at_column(start + 1)
}
