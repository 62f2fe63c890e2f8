//! A [`Cursor`] over the text of a polynomial, which reads its tokens (numbers, signs, brackets and
//! exponents) and skips spaces and TeX layout commands.

use crate::algebra::numeral::{is_minus, superscript};
use crate::error::{Error, Result, quoted};

/// The TeX and Markdown tokens that affect only how a formula looks, and are skipped. If one token
/// is a prefix of another, the longer must come first.
pub(crate) const LAYOUT: &[&str] = &[
    r"\left.",
    r"\left",
    r"\right.",
    r"\right",
    r"\middle",
    r"\bigl",
    r"\bigr",
    r"\big",
    r"\mathrm",
    r"\mathbf",
    r"\mathbb",
    r"\displaystyle",
    r"\nonumber",
    r"\hline",
    r"\langle",
    r"\rangle",
    r"\(",
    r"\)",
    r"\[",
    r"\]",
    r"\,",
    r"\;",
    r"\:",
    r"\!",
    r"\ ",
    "~",
    "`",
];

/// The advice that is shown with a syntax error.
pub(crate) const EXAMPLE: &str = "write it like 2x^2+x+1";
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), (r"\{", r"\}")];

/// A position in the text of a polynomial, with methods that consume the next token.
pub(crate) struct Cursor {
    pub(crate) chars: Vec<char>,
    /// The index in `chars` of the next character to read.
    pub(crate) at: usize,
    /// The index in `chars` at which the polynomial starts, after any label such as `g(x) =`.
    pub(crate) body: usize,
    /// Whether the text has a name, such as `x`, that must be the polynomial's variable. If so, `w`
    /// elsewhere in the text is read as a field element, not as the variable. `None` until first
    /// needed.
    pub(crate) has_plain_variable: Option<bool>,
    /// Whether the text contains a `+` or a `^`, and so looks like a formula. If not, a word such
    /// as `hello` is not accepted as a variable's name. `None` until first needed.
    pub(crate) is_formula: Option<bool>,
}

impl Cursor {
    pub(crate) fn new(text: &str) -> Self {
        Self {
            // Pad the replacement to the same length, so that errors report the right column.
            chars: text.replace(r"\oplus", "+     ").replace('⊕', "+").chars().collect(),
            at: 0,
            body: 0,
            has_plain_variable: None,
            is_formula: None,
        }
    }

    /// Consumes `text` if it starts exactly at the cursor, without skipping spaces. Returns whether
    /// it did.
    #[inline]
    pub(crate) fn take_here(&mut self, text: &str) -> bool {
        let mut end = self.at;
        for c in text.chars() {
            if self.chars.get(end) != Some(&c) {
                return false;
            }
            end += 1;
        }
        self.at = end;
        true
    }

    /// Whether the text `.1` starts at index `at`. Magma writes a generator with this suffix, as in
    /// `F.1` and `$.1`.
    pub(crate) fn is_at_dot_one(&self, at: usize) -> bool {
        self.chars.get(at..).is_some_and(|rest| rest.starts_with(&['.', '1']))
    }

    /// Skips spaces and TeX layout commands, and returns the index of the next character.
    #[inline]
    pub(crate) fn start_of_next(&mut self) -> usize {
        match self.chars.get(self.at) {
            None | Some('%'..='[' | ']'..='_' | 'a'..='}') => self.at,
            Some(_) => self.skip_layout(),
        }
    }

    fn skip_layout(&mut self) -> usize {
        loop {
            match self.chars.get(self.at).copied() {
                Some('$') if !self.is_at_dot_one(self.at + 1) => self.at += 1,
                Some('\u{200b}' | '\u{feff}') => self.at += 1,
                Some(c) if c.is_whitespace() => self.at += 1,
                Some('\\' | '~' | '`') if LAYOUT.iter().any(|layout| self.take_here(layout)) => {}
                _ => return self.at,
            }
        }
    }

    /// Skips spaces and layout tokens, and returns the next character without consuming it.
    pub(crate) fn peek(&mut self) -> Option<char> {
        let at = self.start_of_next();
        self.chars.get(at).copied()
    }

    /// Skips spaces and layout tokens, then consumes `text` if it comes next. Returns whether it
    /// did.
    #[inline]
    pub(crate) fn take(&mut self, text: &str) -> bool {
        self.start_of_next();
        self.take_here(text)
    }

    /// Consumes `text`, or fails with a syntax error if something else comes next.
    pub(crate) fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Consumes an opening bracket if one comes next, and returns the matching closing bracket.
    pub(crate) fn open(&mut self) -> Option<&'static str> {
        BRACKETS.into_iter().find(|(opening, _)| self.take(opening)).map(|(_, closing)| closing)
    }

    /// Consumes a sign if one comes next. Returns `Some(true)` for a minus, `Some(false)` for a
    /// plus, and `None` if there is no sign.
    pub(crate) fn sign(&mut self) -> Option<bool> {
        let sign = self.peek().filter(|&c| c == '+' || is_minus(c))?;
        self.at += 1;
        Some(sign != '+')
    }

    /// Consumes a decimal number. The function `digit` converts a character to its digit value, so
    /// that the caller can choose ordinary or superscript digits.
    pub(crate) fn number(&mut self, digit: fn(char) -> Option<u32>) -> Result<u64> {
        let start = self.start_of_next();
        let mut value = Some(0u64);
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

    /// Consumes an exponent such as `^2`, `^{2}`, `^(2)`, `**2` or `²`, and returns its value.
    /// `None` if no exponent comes next.
    pub(crate) fn exponent(&mut self) -> Result<Option<u64>> {
        if self.peek().and_then(superscript).is_some() {
            return self.number(superscript).map(Some);
        }
        if !self.take("^") && !self.take("**") {
            return Ok(None);
        }
        let closing = self.open();
        let exponent = self.number(|c| c.to_digit(10))?;
        closing.map_or(Ok(()), |closing| self.expect(closing))?;
        Ok(Some(exponent))
    }

    /// The text from index `start` up to the cursor.
    pub(crate) fn since(&self, start: usize) -> String {
        self.chars[start..self.at].iter().collect()
    }

    /// The syntax error for whatever comes next, including the end of the text.
    pub(crate) fn unexpected(&mut self) -> Error {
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
