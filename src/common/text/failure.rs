//! The program's error type, [`Failure`], and how it becomes a message. A message about bad input
//! gives the *cause* (what is wrong) and then the *fix* (what to do). The two *front ends*, the
//! command line and the terminal interface, name settings by their flags and their keys
//! respectively.
//!
//! Each front end supplies a [`Wording`] for that purpose.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};

use necklaces::{Parameter, Remedy};

/// The advice given when input ends too soon.
pub const PASTE_ALL: &str = "check that all of it was pasted";

/// The advice given when the user has no permission to read a file.
pub const PERMISSION_ADVICE: &str =
    "ask the owner to run chmod -R go+rX, and to work with umask 022";

/// The result of any operation of the program that can fail.
pub type Fallible<T = ()> = Result<T, Failure>;

/// An error that the program reports to the user. The variant decides the exit code.
#[derive(Debug)]
pub enum Failure {
    /// The input or a setting is invalid or past a limit, and the user must change it.
    Input(Box<Refusal>),
    /// Output could not be written.
    Write(io::Error),
    /// Any other error, with its complete message.
    Other(String),
    /// A signal with this number ended the work.
    Signal(u8),
}

/// The details of an error that the user can correct: where it is, its cause and its fix.
#[derive(Debug, Default)]
pub struct Refusal {
    /// The prefix that locates the bad input, such as `line 3, column 5: `. Empty if unknown.
    place: String,
    /// The parameter at fault, such as q or n, if the error is about one.
    parameter: Option<Parameter>,
    /// What is wrong.
    cause: String,
    /// What the user should do, in words that suit either front end.
    fix: String,
    /// A change of setting that would avoid the error, if there is one. Each front end can then
    /// tell the user which flag or key makes the change.
    remedy: Option<Remedy>,
}

/// Where a piece of input came from, for use in messages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InputPlace {
    /// A line of a file or of pasted text, counting from 1.
    Line(usize),
    /// A positional argument of the command, counting from 1.
    Argument(usize),
    /// The value of the flag with this name.
    Flag(&'static str),
    /// The user's one-line answer to a prompt. Messages give no location for it.
    Alone,
}

impl InputPlace {
    /// Creates an input error at this place, from what is wrong and what the user should do.
    pub fn refusal(self, cause: impl Display, fix: impl Display) -> Failure {
        Failure::input(cause, fix).at(self)
    }
}

impl Display for InputPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Flag(flag) => f.write_str(flag),
            Self::Alone => Ok(()),
        }
    }
}

/// How error messages refer to settings: by flags on the command line, or by keys in the terminal
/// interface.
pub struct Wording {
    /// Returns the front end's name for the parameter at fault, such as `-q`, or `None` to omit it.
    pub parameter: fn(Parameter) -> Option<&'static str>,
    /// Returns advice that names the flag or key for a remedy (a change of setting that avoids the
    /// error). The second argument is the library's general advice, which names neither.
    pub remedy: fn(Remedy, &str) -> String,
}

impl Failure {
    /// Creates an input error from what is wrong (`cause`) and what the user should do (`fix`).
    pub fn input(cause: impl Display, fix: impl Display) -> Self {
        let cause = cause.to_string();
        let fix = fix.to_string();
        Self::Input(Box::new(Refusal { cause, fix, ..Refusal::default() }))
    }

    /// Creates the error for a failed internal check, which asks the user to report a bug.
    pub fn bug(what: impl Display) -> Self {
        Self::Other(format!("{what}; this is a bug, so please report it"))
    }

    /// Prefixes an input error with a location, such as a file, a flag or a line. Other kinds of
    /// error are returned unchanged.
    pub fn at(mut self, place: impl Display) -> Self {
        let place = place.to_string();
        if let Self::Input(refusal) = &mut self
            && !place.is_empty()
        {
            let joint = if refusal.place.starts_with("column") { "," } else { ":" };
            refusal.place = format!("{place}{joint} {}", refusal.place);
        }
        self
    }

    /// Removes the name of the parameter at fault, such as `-q`, from the message. Use this when
    /// the bad value did not come from that flag, but from a file, for example.
    pub fn without_parameter(mut self) -> Self {
        if let Self::Input(refusal) = &mut self {
            refusal.parameter = None;
        }
        self
    }

    /// Records a change of setting that would avoid an input error, in place of any other.
    pub fn remedied(mut self, remedy: Remedy) -> Self {
        if let Self::Input(refusal) = &mut self {
            refusal.remedy = Some(remedy);
        }
        self
    }

    /// Returns the full message, using `wording` to name the front end's settings.
    pub fn message(&self, wording: &Wording) -> String {
        match self {
            Self::Input(refusal) => {
                let Refusal { place, parameter, cause, fix, remedy } = &**refusal;
                let name = parameter.and_then(wording.parameter);
                let name = name.map_or(String::new(), |name| format!("{name}: "));
                let fix = remedy.map_or(fix.clone(), |remedy| (wording.remedy)(remedy, fix));
                format!("{place}{name}{cause}; {fix}")
            }
            Self::Other(message) => message.clone(),
            Self::Write(error) => format!("cannot write the output: {error}; check where it goes"),
            Self::Signal(number) => format!("ended by signal {number}"),
        }
    }
}

impl From<necklaces::Error> for Failure {
    fn from(error: necklaces::Error) -> Self {
        if error.kind() == necklaces::ErrorKind::OutOfMemory {
            return Self::Other(error.to_string());
        }
        Self::Input(Box::new(Refusal {
            place: String::new(),
            parameter: error.parameter(),
            cause: error.cause().into(),
            fix: error.fix().into(),
            remedy: error.remedy(),
        }))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

/// Prepares a user's text for quoting in a message: on one line, without control characters, and
/// cut to 40 characters. Adds no quotation marks.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut visible = text
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']))
        .filter(|c| !c.is_control());
    let start: String = visible.by_ref().take(LONGEST).collect();
    format!("{}{}", start.trim_end(), if visible.next().is_some() { "…" } else { "" })
}

/// Creates the input error for a file or folder that cannot be read, with suitable advice.
pub fn unreadable(name: impl Display, error: &io::Error) -> Failure {
    let fix = match error.kind() {
        ErrorKind::PermissionDenied => PERMISSION_ADVICE,
        ErrorKind::IsADirectory => "name a text file",
        _ => "check the name",
    };
    Failure::input(format!("cannot read {name}: {error}"), fix)
}
