//! A place in the text of a word, and the small things that are read there.

use crate::algebra::numeral::{is_minus, superscript};
use crate::error::{Error, Result, quoted};

/// The marks of TeX and Markdown that only lay a formula out.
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

pub(crate) const EXAMPLE: &str = "write it like 2x^2+x+1";
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), (r"\{", r"\}")];

pub(crate) struct Cursor {
    pub(crate) chars: Vec<char>,
    pub(crate) at: usize,
    /// Where the text starts, after any label.
    pub(crate) body: usize,
    /// Whether a name in it can only be the variable, once that is known.
    pub(crate) has_plain_variable: Option<bool>,
    /// Whether it has a sum or a power, once that is known.
    pub(crate) is_formula: Option<bool>,
}

impl Cursor {
    pub(crate) fn new(text: &str) -> Self {
        Self {
            // The padding keeps the columns of what follows.
            chars: text.replace(r"\oplus", "+     ").replace('⊕', "+").chars().collect(),
            at: 0,
            body: 0,
            has_plain_variable: None,
            is_formula: None,
        }
    }

    /// Takes `text` if it comes at once.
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

    /// Whether `.1` stands here, as after Magma's names for a generator.
    pub(crate) fn is_at_dot_one(&self, at: usize) -> bool {
        self.chars.get(at..).is_some_and(|rest| rest.starts_with(&['.', '1']))
    }

    /// Passes over spaces and TeX's layout.
    #[inline]
    pub(crate) fn start_of_next(&mut self) -> usize {
        match self.chars.get(self.at) {
            None | Some('%'..='[' | ']'..='_' | 'a'..='}') => self.at,
            Some(_) => self.pass_layout(),
        }
    }

    fn pass_layout(&mut self) -> usize {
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

    pub(crate) fn peek(&mut self) -> Option<char> {
        let at = self.start_of_next();
        self.chars.get(at).copied()
    }

    #[inline]
    pub(crate) fn take(&mut self, text: &str) -> bool {
        self.start_of_next();
        self.take_here(text)
    }

    pub(crate) fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Takes an opening bracket, and gives the one that closes it.
    pub(crate) fn open(&mut self) -> Option<&'static str> {
        BRACKETS.into_iter().find(|(opening, _)| self.take(opening)).map(|(_, closing)| closing)
    }

    /// Takes a sign if one is next, and says whether it is a minus.
    pub(crate) fn sign(&mut self) -> Option<bool> {
        let sign = self.peek().filter(|&c| c == '+' || is_minus(c))?;
        self.at += 1;
        Some(sign != '+')
    }

    pub(crate) fn number(&mut self, digit: fn(char) -> Option<u32>) -> Result<u64> {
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

    /// A power, if one is next: `^2`, `^{2}`, `^(2)`, `**2` or `²`.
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

    pub(crate) fn since(&self, start: usize) -> String {
        self.chars[start..self.at].iter().collect()
    }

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
