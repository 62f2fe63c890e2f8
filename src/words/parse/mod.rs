//! Reading words as people write them: a label, then a formula, a list or a string of digits.

mod digits;

use super::notation::Notation;
use super::{Word, check_size};
use crate::algebra::formula::{self, Cursor, Formula};
use crate::algebra::polynomial::{Polynomial, Polynomials, trimmed};
use crate::error::{Error, Remedy, Result, quoted};
use crate::problem::Problem;

const TRY_DIGITS: &str = "for a string of digits use the digits or digits-low notation";
const LONGEST_LABEL: usize = 40;
/// With one of these as its label, a constant is a parameter of the code rather than a word.
const PARAMETERS: [&str; 13] =
    ["n", "N", "m", "k", "d", "q", "p", "l", "a", "ℓ", "λ", "lambda", r"\lambda"];

/// Reads several words that belong together, so that they must agree on the name of the variable.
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
    variable: Option<String>,
}

impl<'a> Reader<'a> {
    /// The TeX and Markdown that only change how a formula looks, and that a reader passes over.
    /// Where one is the start of another, the longer comes first.
    #[rustfmt::skip]
    pub const LAYOUT: &'static [&'static str] = formula::LAYOUT;

    /// A reader that has met no variable yet.
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, variable: None }
    }

    /// Reads a word, as [`Word::parse`] does.
    pub fn word(&mut self, text: &str, notation: Notation) -> Result<Word> {
        let polynomial = self.polynomial(text, notation, self.problem.n() as usize)?;
        Word::reduced(self.problem, &polynomial).map_err(|error| error.at_column(1))
    }

    /// Reads a polynomial of degree below n, and gives its coefficients from the constant term up to
    /// the last that is not zero. Unlike a word, it is not reduced modulo xⁿ − λ.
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

    /// Reads a check polynomial h, whose degree may be n, and gives the word (xⁿ − λ)/h.
    pub fn generator_for_check(&mut self, text: &str, notation: Notation) -> Result<Word> {
        let (n, lambda) = (self.problem.n() as usize, self.problem.lambda() as u16);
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

    /// A polynomial whose terms, as they are written, have degrees below `length`.
    fn polynomial(&mut self, text: &str, notation: Notation, length: usize) -> Result<Polynomial> {
        let (q, field) = (self.problem.q(), self.problem.field());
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

        let mut formula = Formula::new(cursor, q, field, length);
        let (indent, inside) = unwrapped(&body);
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
            // 2b is far more likely two digits than twice a variable.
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

/// Takes `f_2(x) =`, `G :=` or `f1:`, and gives what stood before the sign.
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

/// The text within any square brackets or dollar signs, and the characters before it.
fn unwrapped(text: &str) -> (usize, &str) {
    let is_blank = |c: char| c.is_whitespace() || c == '$';
    let bare = text.trim_matches(is_blank);
    let inside =
        bare.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).map_or(bare, str::trim);
    (text.find(inside).map_or(0, |at| text[..at].chars().count()), inside)
}

/// `[1, 0, 2]` or `(1 0 2)`, constant term first. If that is not what comes, nothing is taken.
fn coefficient_list(formula: &mut Formula, length: usize) -> Result<Option<Polynomial>> {
    let start = formula.cursor.start_of_next();
    let (closing, mut listed) = (formula.cursor.open(), Vec::new());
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
