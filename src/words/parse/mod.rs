//! Parsing words as people write them: an optional label such as `g(x) =`, and then a formula, a
//! list of coefficients, a string of digits or a set of places.
//!
//! [`Reader`] decides which form a text has. Formulas are evaluated by `algebra/formula/`.
//! Strings of digits are parsed by `digits.rs`, and sets by `set.rs`.

mod digits;
mod set;

use super::notation::Notation;
use super::{Word, check_size};
use crate::algebra::formula::{self, Cursor, Formula};
use crate::algebra::polynomial::{Polynomial, Polynomials, trimmed};
use crate::error::{Error, Remedy, Result, quoted};
use crate::problem::Problem;

/// The advice that is shown if text is not a valid polynomial but looks like a string of digits.
const TRY_DIGITS: &str = "for a string of digits use the digits or digits-low notation";
/// The advice that is shown if text is not a valid word but looks like a set of places.
const TRY_SET: &str = "for the places of a word's ones use the set notation";
/// A label such as `g(x) =` is recognised only if its `=` or `:` is within this many characters of
/// the start of the text.
const LONGEST_LABEL: usize = 40;
/// The labels that name a code's parameters. A plain number with such a label, as in `n = 7`, is
/// rejected rather than read as a constant word.
const PARAMETERS: [&str; 13] =
    ["n", "N", "m", "k", "d", "q", "p", "l", "a", "ℓ", "λ", "lambda", r"\lambda"];

impl Word {
    /// Parses a word from a formula, a string of digits, or a bracketed list of coefficients with
    /// the constant term first. In [`Notation::Set`], a list is instead the places of the ones.
    ///
    /// A product such as `(x^3+1)(x^4+1)` is reduced modulo xⁿ − λ. Any other term of degree n or
    /// more is an error, and so is a coefficient of q or more. [`Error::column`] gives the position
    /// of the error.
    pub fn parse(problem: &Problem, text: &str, notation: Notation) -> Result<Self> {
        Reader::new(problem).word(text, notation)
    }
}

/// A parser for several words that belong together. It remembers the name of the variable in the
/// first polynomial, and requires later polynomials to use the same name.
///
/// ```
/// use necklaces::{Category, Notation, Problem, Reader};
///
/// let problem = Problem::new(4, 5, 1, Category::TwistedScaled)?;
/// let mut reader = Reader::new(&problem);
/// assert_eq!(reader.word("g = (T + w)(T + w^2)", Notation::Poly)?.to_string(), "x^2+x+1");
/// assert!(reader.word("y + 1", Notation::Poly).is_err());
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    problem: &'a Problem,
    /// The name of the variable, such as `x`, in the polynomials read so far. Later polynomials
    /// must use the same name. `None` until a variable has been seen.
    variable: Option<String>,
}

impl<'a> Reader<'a> {
    /// The TeX and Markdown tokens that affect only how a formula looks, and that a reader skips.
    /// If one token is a prefix of another, the longer comes first.
    #[rustfmt::skip]
    pub const LAYOUT: &'static [&'static str] = formula::LAYOUT;

    /// Makes a reader for words of `problem`, which accepts any name for the variable at first.
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, variable: None }
    }

    /// Parses a word as [`Word::parse`] does, and checks that its variable is the same as in
    /// earlier words.
    pub fn word(&mut self, text: &str, notation: Notation) -> Result<Word> {
        let polynomial = self.polynomial(text, notation, self.problem.n() as usize)?;
        Word::reduced(self.problem, &polynomial).map_err(|error| error.at_column(1))
    }

    /// Parses a polynomial of degree below n, and returns its coefficients from the constant term
    /// up to the leading one. Unlike a word, the polynomial is not reduced modulo xⁿ − λ.
    pub fn coefficients(&mut self, text: &str, notation: Notation) -> Result<Vec<u16>> {
        let n = self.problem.n() as usize;
        match self.polynomial(text, notation, n)? {
            polynomial if polynomial.len() <= n => Ok(polynomial),
            polynomial => {
                let cause = format!("the degree {} is not below {n}", polynomial.len() - 1);
                Err(Error::invalid(cause, "check the polynomial").at_column(1))
            }
        }
    }

    /// Parses a check polynomial h, whose degree may be n, and returns the generator polynomial
    /// (xⁿ − λ)/h as a word. Fails unless h has positive degree and divides xⁿ − λ.
    pub fn generator_for_check(&mut self, text: &str, notation: Notation) -> Result<Word> {
        let n = self.problem.n() as usize;
        let lambda = self.problem.lambda() as u16;
        let check = self.polynomial(text, notation, n + 1)?;
        let divide = |ring: Polynomials| ring.div_rem(&ring.binomial(n, lambda), &check);
        match self.problem.field().filter(|_| check.len() > 1).map(Polynomials::over).map(divide) {
            Some((generator, rest)) if rest.is_empty() => Word::reduced(self.problem, &generator),
            _ => Err(Error::invalid(
                format!(
                    "the check polynomial is not a divisor of x^{n} − {lambda} of positive degree"
                ),
                "check q, n, λ and the order of its coefficients",
            )),
        }
    }

    /// Parses a polynomial in any of the accepted forms. Each term as written must have a degree
    /// below `length`, but a product may have a higher degree.
    fn polynomial(&mut self, text: &str, notation: Notation, length: usize) -> Result<Polynomial> {
        let q = self.problem.q();
        check_size(self.problem)?;
        notation.check(q)?;

        let mut cursor = Cursor::new(text);
        let label = take_label(&mut cursor);
        let start = cursor.at;
        cursor.body = start;
        if self.variable.as_ref().is_some_and(|name| !["$.1", "w"].contains(&name.as_str())) {
            cursor.has_plain_variable = Some(true);
        }

        let body: String = cursor.chars[start..].iter().collect();
        let is_number = body.trim_matches([' ', '$', '-']).chars().all(|c| c.is_ascii_digit());
        if let Some(label) = label.filter(|label| PARAMETERS.contains(&label.as_str()) && is_number)
        {
            let cause = format!(
                "{} is a parameter rather than a word",
                quoted(&format!("{label} ={body}"))
            );
            return Err(Error::invalid(cause, "leave it out of the words").at_column(1));
        }

        if notation == Notation::Set {
            return set::read(length, &body, start).map(trimmed);
        }
        self.after_label(cursor, &body, notation, length).map_err(|error| {
            if q != 2 || !set::is_likely(length, &body) {
                return error;
            }
            let column = error.column().unwrap_or(start + 1);
            Error::invalid(error.cause(), TRY_SET).remedied(Remedy::ReadSet).at_column(column)
        })
    }

    /// Parses `body`, the text after any label, as a formula, a list of coefficients or a string of
    /// digits. `cursor` is at the start of that text.
    fn after_label(
        &mut self,
        cursor: Cursor,
        body: &str,
        notation: Notation,
        length: usize,
    ) -> Result<Polynomial> {
        let q = self.problem.q();
        let start = cursor.at;
        let mut formula = Formula::new(cursor, q, self.problem.field(), length);
        let (indent, inside) = unwrapped(body);
        let is_string = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
        let read_digits =
            |notation| digits::read(q, length, inside, start + indent, notation).map(trimmed);
        if let Some(literal) = digits::literal(inside, q, notation) {
            return digits::read_literal(q, length, inside, start + indent, literal).map(trimmed);
        }

        let is_square = body.trim_start_matches([' ', '$']).starts_with('[');
        if notation == Notation::Poly && is_square && q <= 10 && is_string(inside) {
            return read_digits(Notation::DigitsLow);
        }
        if let Some(listed) = coefficient_list(&mut formula, length)? {
            return Ok(listed);
        }
        if notation != Notation::Poly {
            return read_digits(notation);
        }

        formula.variable = self.variable.clone();
        let looks_like_digits =
            q <= 32 && inside.len() > 1 && inside.chars().all(|c| c.is_digit(32));
        match formula.whole() {
            // Text such as `2b` is far more likely to be two digits than 2 times a variable b.
            Ok(_)
                if looks_like_digits
                    && formula.variable.as_ref().is_some_and(|name| name != "x")
                    && formula.variable != self.variable =>
            {
                Err(Error::invalid(format!("{} is not a polynomial", quoted(inside)), TRY_DIGITS)
                    .remedied(Remedy::ReadDigits)
                    .at_column(start + 1))
            }
            Ok(polynomial) => {
                self.variable = formula.variable;
                Ok(polynomial)
            }
            Err(error) if looks_like_digits => Err(Error::invalid(error.cause(), TRY_DIGITS)
                .remedied(Remedy::ReadDigits)
                .at_column(error.column().unwrap_or(1))),
            Err(error) => Err(error),
        }
    }
}

/// Consumes a leading label such as `f_2(x) =`, `G :=` or `f1:`, and returns the text before its
/// `=` or `:`. Returns `None`, and consumes nothing, if there is no label.
fn take_label(cursor: &mut Cursor) -> Option<String> {
    let find = |sign: char| cursor.chars.iter().take(LONGEST_LABEL).position(|&c| c == sign);
    let end = find('=').or_else(|| find(':'))?;
    let label: String = cursor.chars[..end].iter().collect();
    let label = label.trim_matches([' ', '\t', '$', ':', '&']);
    let is_name = label.starts_with(|c: char| c.is_alphabetic() || c == '\\')
        && !label.contains(['+', '-', '*']);
    is_name.then(|| {
        cursor.at = end + 1;
        label.to_owned()
    })
}

/// Strips surrounding spaces, dollar signs and one pair of square brackets. Returns the number of
/// characters stripped from the front, and the text that remains.
fn unwrapped(text: &str) -> (usize, &str) {
    let is_blank = |c: char| c.is_whitespace() || c == '$';
    let bare = text.trim_matches(is_blank);
    let inside =
        bare.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).map_or(bare, str::trim);
    (text.find(inside).map_or(0, |at| text[..at].chars().count()), inside)
}

/// Parses a list of coefficients such as `[1, 0, 2]` or `(1 0 2)`, constant term first. Returns
/// `None`, and consumes nothing, if the rest of the text is not such a list.
fn coefficient_list(formula: &mut Formula, length: usize) -> Result<Option<Polynomial>> {
    let start = formula.cursor.start_of_next();
    let closing = formula.cursor.open();
    let mut listed = Vec::new();
    let has_commas = formula.cursor.chars[start..].contains(&',');
    while let Some(closing) = closing {
        let column = formula.cursor.start_of_next() + 1;
        let entry = if has_commas { formula.sum() } else { formula.lone_entry() };
        match entry {
            Ok(entry) if formula.variable.is_none() => {
                listed.push(entry.first().copied().unwrap_or(0))
            }
            Err(error) if has_commas && formula.variable.is_none() => return Err(error),
            _ => break,
        }
        if listed.len() > length {
            let cause = format!("the list has more than {length} coefficients");
            return Err(Error::invalid(cause, "check n and the word").at_column(column));
        }
        formula.cursor.take(",");
        if formula.cursor.take(closing) {
            if listed.len() > 1 && formula.cursor.peek().is_none() {
                return Ok(Some(trimmed(listed)));
            }
            break;
        }
    }
    formula.restart(start);
    Ok(None)
}
