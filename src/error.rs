//! The library's error type. Every [`Error`] has a *cause*, which says what is wrong, and a *fix*,
//! which says what to do instead.

use std::fmt;

/// The result of any operation in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// An error from this library. It displays as its cause and then its fix, as in "n = 0 leaves a
/// word no places; use n ≥ 1".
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
    /// The input is malformed or mathematically meaningless.
    Invalid,
    /// The input is valid, but exceeds one of the [limits](crate::limits).
    Limit,
    /// The work was stopped through its [`Control`](crate::Control).
    Cancelled,
    /// The work is within the limits, but the system would not grant the memory for it.
    OutOfMemory,
}

/// One of the four values that define a set of necklaces, and so make up a
/// [`Problem`](crate::Problem). An error can name the one that is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// q, the size of the field or the number of colours.
    Q,
    /// n, the length of a word.
    N,
    /// λ, the shift constant.
    Lambda,
    /// The [`Category`](crate::Category) of necklace.
    Category,
}

/// A change of setting that would avoid an [`Error`]. [`Error::fix`] describes the change in
/// general terms. An application can instead match on this enum, and tell its user which of its own
/// options makes the change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Read the text as a string of digits.
    ReadDigits,
    /// Read the text as a polynomial.
    ReadPolynomial,
    /// Write words as polynomials, a notation that works for any q.
    SpellPolynomials,
    /// Count ordinary necklaces (rotation only), for which q need not be the size of a field.
    CountPlain,
    /// Ask for the [summary](crate::count::Count::summary) of a count instead of all its digits.
    Summarise,
    /// Export the linear code, so that a computer algebra system can measure it.
    Export,
    /// Widen the search for a code beyond quasi-twisted codes with one generator row.
    SearchWidely,
    /// Read the text as a [set](crate::Notation::Set): the places of a binary word's ones.
    ReadSet,
    /// List the classes, which has no limit on their number, instead of counting them.
    List,
}

impl Error {
    fn new(kind: ErrorKind, cause: String, fix: String) -> Self {
        Self { kind, parameter: None, column: None, cause, fix, remedy: None }
    }

    /// An error for input that is malformed or meaningless.
    pub(crate) fn invalid(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, cause.into(), fix.into())
    }

    /// An error for valid input that exceeds a limit.
    pub(crate) fn limit(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, cause.into(), fix.into())
    }

    /// An error for work that the system will not grant enough memory for.
    pub(crate) fn out_of_memory(cause: String) -> Self {
        Self::new(ErrorKind::OutOfMemory, cause, "give the program more memory".into())
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the work was stopped".into(), "start it again".into())
    }

    /// Records which parameter of the problem is at fault.
    pub(crate) fn about(self, parameter: Parameter) -> Self {
        Self { parameter: Some(parameter), ..self }
    }

    /// Adds a second suggestion to the error's advice, which becomes "existing advice, or `fix`".
    pub(crate) fn or_else(self, fix: &str) -> Self {
        Self { fix: format!("{}, or {fix}", self.fix), ..self }
    }

    /// Records the change of setting that would avoid the error.
    pub(crate) fn remedied(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// Records where in the input text the fault lies, counting characters from 1.
    pub(crate) fn at_column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    /// The broad reason for the error: invalid input, a limit, cancellation, or lack of memory.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The parameter at fault, or `None` if the error is not about a single parameter.
    pub fn parameter(&self) -> Option<Parameter> {
        self.parameter
    }

    /// Where the fault lies in the text of a word, counting characters from 1. `None` if the error
    /// has no position.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The part of the message that says what is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The part of the message that says what to do instead.
    pub fn fix(&self) -> &str {
        &self.fix
    }

    /// The change of setting that the fix suggests, or `None` if the fix is not about a setting.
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

/// Quotes a user's text for an error message. The text is cut to 32 characters, and control
/// characters become `?`.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 32;
    let visible = |c: char| if c.is_control() { '?' } else { c };
    let start: String = text.chars().take(SHOWN).map(visible).collect();
    let more = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("'{start}{more}'")
}
