//! The one error type: a cause, and what to do about it.

use std::fmt;

/// The result of anything in this crate that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why something was refused. It displays as the cause followed by the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    parameter: Option<Parameter>,
    column: Option<usize>,
    cause: String,
    fix: String,
    remedy: Option<Remedy>,
}

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input has no meaning.
    Invalid,
    /// The input makes sense, but lies past one of the [limits](crate::limits).
    Limit,
    /// The work was stopped through its [`Control`](crate::Control).
    Cancelled,
}

/// One of the four values that make up a [`Problem`](crate::Problem).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// The number of colours.
    Q,
    /// The length of a word.
    N,
    /// The shift constant.
    Lambda,
    /// Which moves identify words.
    Category,
}

/// A way out that depends on a setting. [`Error::fix`] describes it in general words, and a program
/// can name its own flag or key for it instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Read the text as a string of digits.
    ReadDigits,
    /// Read the text as a polynomial.
    ReadPolynomial,
    /// Spell words as polynomials, which suit any q.
    SpellPolynomials,
    /// Count plain necklaces, which need no field.
    CountPlain,
    /// Ask for the [summary](crate::count::Count::summary) of a count.
    Summarise,
    /// Export the code, for another system to measure.
    Export,
    /// Search among all codes, and not only those with one generator row.
    SearchWidely,
}

impl Error {
    fn new(kind: ErrorKind, cause: String, fix: String) -> Self {
        Self { kind, parameter: None, column: None, cause, fix, remedy: None }
    }

    pub(crate) fn invalid(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, cause.into(), fix.into())
    }

    pub(crate) fn limit(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, cause.into(), fix.into())
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the work was stopped".into(), "start it again".into())
    }

    pub(crate) fn about(self, parameter: Parameter) -> Self {
        Self { parameter: Some(parameter), ..self }
    }

    /// Adds another way out.
    pub(crate) fn or_else(self, fix: &str) -> Self {
        Self { fix: format!("{}, or {fix}", self.fix), ..self }
    }

    pub(crate) fn remedied(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(crate) fn at_column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The parameter at fault, if it is a single one.
    pub fn parameter(&self) -> Option<Parameter> {
        self.parameter
    }

    /// Where the fault lies in the text of a word, counting characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What to do instead.
    pub fn fix(&self) -> &str {
        &self.fix
    }

    /// The setting that the fix would change, if there is one.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.cause, self.fix)
    }
}

impl std::error::Error for Error {}

/// Users' text as a message shows it: short, and with no control characters.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 32;
    let visible = |c: char| if c.is_control() { '?' } else { c };
    let start: String = text.chars().take(SHOWN).map(visible).collect();
    let more = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("'{start}{more}'")
}
