//! How a run can fail, and the exit code for each way.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use super::common::flag_of;
use super::text::Charset;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The user must change something: exit 2.
    Input(String),
    /// Output could not be written: exit 1, or 0 if its reader simply left.
    Write(io::Error),
    /// Something else went wrong: exit 1.
    Other(String),
    /// A signal ended the screen: exit 128 plus its number.
    Signal(u8),
}

impl Failure {
    pub fn input(cause: impl Display, fix: impl Display) -> Self {
        Self::Input(format!("{cause}; {fix}"))
    }

    /// Says where the bad input stood.
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            other => other,
        }
    }

    pub fn report(self, charset: Charset) -> ExitCode {
        let code = match &self {
            Self::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Signal(number) => return ExitCode::from(128 + number),
            Self::Write(_) | Self::Other(_) => 1,
            Self::Input(_) => 2,
        };
        note(charset, format!("error: {self}"));
        ExitCode::from(code)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Input(message) | Self::Other(message) => f.write_str(message),
            Self::Write(error) => {
                write!(f, "cannot write the output: {error}; check where it goes")
            }
            Self::Signal(number) => write!(f, "ended by signal {number}"),
        }
    }
}

/// A line on stderr. If that fails too, there is nowhere left to say so.
pub fn note(charset: Charset, message: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", charset.prose(message.as_ref()));
}

impl From<necklaces::Error> for Failure {
    fn from(error: necklaces::Error) -> Self {
        let failure = Self::Input(error.to_string());
        match error.parameter() {
            Some(parameter) => failure.at(flag_of(parameter)),
            None => failure,
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}
