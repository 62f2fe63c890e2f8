//! A recursive-descent parser that evaluates a polynomial as it reads it, in the forms that papers
//! and algebra systems print.
//!
//! ```text
//! sum    = [sign] term {sign term}
//! term   = factor {["*" | "/"] factor}
//! factor = (number | name | "(" sum ")") [power]
//! ```
//!
//! Text that is more likely a typing error than a formula is rejected:
//!
//! - two like terms in one sum, as in `x + x`;
//! - a number or a second power of the variable with no operator before it, as in `x^2 x`;
//! - a simple term whose degree is too high for the word. Only products may exceed that degree.

use std::collections::HashSet;

use super::cursor::{Cursor, EXAMPLE};
use super::names::{self, Name};
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomial, Polynomials, trimmed};
use crate::error::{Error, Result, quoted};

/// The ways of writing a multiplication sign.
const TIMES: [&str; 7] = ["*", "·", "⋅", "×", "∗", r"\cdot", r"\times"];
/// The maximum number of brackets that may be nested.
const MOST_NESTING: usize = 32;
/// The limit on the degree of any intermediate polynomial.
const DEGREE_LIMIT: usize = 1 << 14;
/// The maximum number of coefficient multiplications in evaluating one formula. A formula that
/// needs more is rejected.
const MOST_PRODUCTS: usize = 1 << 27;

/// A parser that evaluates the text of one polynomial over GF(q).
pub(crate) struct Formula<'a> {
    pub(crate) cursor: Cursor,
    q: u64,
    /// GF(q), or `None` if the coefficients are just q symbols with no field arithmetic, as in
    /// ordinary necklaces with q = 6.
    field: Option<&'a Field>,
    /// The length of a word. A term written directly as a power, such as `x^7`, is rejected unless
    /// its degree is below n. Products such as `x^3 * x^4` are not checked in this way.
    n: usize,
    /// The name of the variable, once one has been read.
    pub(crate) variable: Option<String>,
    /// The number of brackets that are open.
    depth: usize,
    /// The number of coefficient multiplications so far. The formula is rejected if this exceeds
    /// [`MOST_PRODUCTS`].
    products: usize,
}

/// A term that is being parsed. Its value so far is x^`shift` times the polynomial `rest`.
struct ParsedTerm {
    shift: usize,
    rest: Polynomial,
    /// The exponent of the field's primitive element `a` in this term, or `None` if `a` has not
    /// appeared. It is used to detect a repeated term: `x + x` is rejected as a typing error, but
    /// `a·x + x` is accepted.
    generator: Option<u64>,
    /// How many of the term's factors are powers of the variable. It is used to tell a simple term
    /// such as `x^7` from a product such as `x^3 * x^4`.
    powers: usize,
    /// Whether the term has a division, or a bracketed factor that contains the variable. Such a
    /// term skips the checks for typing errors, such as a degree that appears twice in a sum.
    has_brackets: bool,
}

impl<'a> Formula<'a> {
    pub(crate) fn new(cursor: Cursor, q: u64, field: Option<&'a Field>, n: usize) -> Self {
        Self { cursor, q, field, n, variable: None, depth: 0, products: 0 }
    }

    /// Parses all the remaining text as one polynomial, and fails if anything is left over.
    pub(crate) fn whole(&mut self) -> Result<Polynomial> {
        let value = self.sum()?;
        if self.cursor.peek().is_some() { Err(self.cursor.unexpected()) } else { Ok(value) }
    }

    /// Parses one entry of a list whose entries are separated only by spaces. A space ends the
    /// entry unless an operator joins the two sides: `a + 1` is one entry, but `a -1` is two.
    pub(crate) fn lone_entry(&mut self) -> Result<Polynomial> {
        let start = self.cursor.start_of_next();
        let chars = &self.cursor.chars;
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
        self.cursor.at = start + entry.cursor.at;
        self.variable = entry.variable;
        value
    }

    /// Abandons the current attempt at parsing, and moves back to index `at` of the text.
    pub(crate) fn restart(&mut self, at: usize) {
        self.cursor.at = at;
        self.variable = None;
        self.depth = 0;
    }

    /// Parses a sum of terms, and stops at the first character that cannot continue it.
    pub(crate) fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = Vec::new();
        let mut seen = HashSet::new();
        let mut negative = self.cursor.sign().unwrap_or(false);
        loop {
            let start = self.cursor.start_of_next();
            let term = self.term()?;
            let degree = term.shift;
            let is_lone = !term.has_brackets && term.powers <= 1;
            if is_lone && self.depth == 0 && degree >= self.n {
                return Err(self.too_high(degree as u64, start));
            }
            // Some systems print (a + 1)·x as a·x + x, so allow that; but x + x is a typing error.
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

    fn term(&mut self) -> Result<ParsedTerm> {
        let mut term =
            ParsedTerm { shift: 0, rest: vec![1], generator: None, powers: 0, has_brackets: false };
        let mut is_due = true;
        let mut divides = false;
        loop {
            let start = self.cursor.start_of_next();
            let Some(factor) = self.factor(&mut term, is_due, divides)? else {
                return if is_due { Err(self.cursor.unexpected()) } else { Ok(term) };
            };
            term.rest = match divides {
                true => self.quotient(&mut term, &factor, start)?,
                false => self.product(&term.rest, &factor, start)?,
            };
            if term.shift + term.rest.len() > DEGREE_LIMIT {
                return Err(too_large(start));
            }
            if matches!(self.cursor.peek(), None | Some('+' | '-')) {
                return Ok(term);
            }
            divides = self.cursor.take("/");
            is_due = divides || TIMES.iter().any(|sign| self.cursor.take(sign));
        }
    }

    /// Parses the next factor of `term`, or returns `None` if no factor comes next. `is_due` means
    /// that the grammar requires a factor here, and `divides` that the factor follows a `/`.
    fn factor(
        &mut self,
        term: &mut ParsedTerm,
        is_due: bool,
        divides: bool,
    ) -> Result<Option<Polynomial>> {
        // A factor is due at the start of a term, and after `*` or `/`. The caller must multiply or
        // divide `term.rest` by the returned polynomial.
        let start = self.cursor.start_of_next();
        if self.cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return is_due.then(|| Ok(trimmed(vec![self.coefficient()?]))).transpose();
        }
        if self.cursor.take(r"\frac") {
            let (above, below) = (self.bracketed()?, self.bracketed()?);
            let mut above = ParsedTerm {
                shift: 0,
                rest: above.ok_or_else(|| self.cursor.unexpected())?,
                ..*term
            };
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
                let field = self.field(start)?;
                let exponent = self.cursor.exponent()?.unwrap_or(1);
                term.generator = Some(exponent.saturating_mul(power));
                Ok(Some(vec![field.pow(field.pow(field.generator(), power), exponent) as u16]))
            }
            Some(Name::Variable(name)) if is_due || term.powers == 0 || term.has_brackets => {
                self.note_variable(name, start)?;
                let degree = self.cursor.exponent()?.unwrap_or(1);
                if degree >= DEGREE_LIMIT as u64 {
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

    /// Parses a sum in brackets, or returns `None` if no opening bracket comes next.
    fn bracketed(&mut self) -> Result<Option<Polynomial>> {
        let start = self.cursor.start_of_next();
        let Some(closing) = self.cursor.open() else { return Ok(None) };
        if self.depth == MOST_NESTING {
            return Err(too_large(start));
        }
        self.depth += 1;
        let value = self.sum()?;
        self.depth -= 1;
        self.cursor.expect(closing)?;
        // Brackets around the whole word do not make it a product, so its degree is still checked.
        if self.depth == 0 && value.len() > self.n && self.is_whole(start) {
            return Err(self.too_high(value.len() as u64 - 1, start));
        }
        Ok(Some(value))
    }

    /// Whether the text from index `start` to the cursor is the whole polynomial, apart from any
    /// leading label such as `g(x) =`.
    fn is_whole(&mut self, start: usize) -> bool {
        let before = self.cursor.chars[..start].iter().rfind(|c| !c.is_whitespace() && **c != '$');
        before.is_none_or(|&c| c == '=') && self.cursor.peek().is_none()
    }

    /// Records the variable's name, and fails if another name has been used already.
    fn note_variable(&mut self, name: String, start: usize) -> Result<()> {
        match self.variable.get_or_insert_with(|| name.clone()) {
            known if *known == name => Ok(()),
            known => Err(two_variables(known, &name).at_column(start + 1)),
        }
    }

    fn coefficient(&mut self) -> Result<u16> {
        let start = self.cursor.at;
        let q = self.q;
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

    /// Returns the value of `term` divided by `divisor`. Fails unless the division is exact.
    fn quotient(
        &mut self,
        term: &mut ParsedTerm,
        divisor: &[u16],
        start: usize,
    ) -> Result<Polynomial> {
        // The quotient includes the factor x^shift, so reset `term.shift` to 0. The caller stores
        // the quotient in `term.rest`.
        let whole = [&vec![0; std::mem::take(&mut term.shift)][..], &term.rest].concat();
        let ring = self.ring_for(&whole, divisor, start)?;
        term.has_brackets = true;
        match (!divisor.is_empty()).then(|| ring.div_rem(&whole, divisor)) {
            Some((quotient, rest)) if rest.is_empty() => Ok(trimmed(quotient)),
            _ => Err(Error::invalid("the division is not exact", "check q and the divisor")
                .at_column(start + 1)),
        }
    }

    /// Returns the polynomial ring in which to multiply or divide `f` and `g`, and adds the cost of
    /// that operation to the running total. Fails if the degrees or the total cost are past their
    /// limits.
    fn ring_for(&mut self, f: &[u16], g: &[u16], start: usize) -> Result<Polynomials<'a>> {
        self.products += f.len() * g.len();
        if f.len() + g.len() > DEGREE_LIMIT || self.products > MOST_PRODUCTS {
            return Err(too_large(start));
        }
        self.field(start).map(Polynomials::over)
    }

    fn field(&self, start: usize) -> Result<&'a Field> {
        let refusal =
            || Error::invalid("plain colours have no arithmetic", EXAMPLE).at_column(start + 1);
        self.field.ok_or_else(refusal)
    }

    /// Negates a coefficient: in the field if there is one, and otherwise modulo q.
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
