//! How a piece of work can fail, and putting that into a front end's own words.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};

use necklaces::{Parameter, Remedy};

/// The fix for input that ends too soon.
pub const PASTE_ALL: &str = "check that all of it was pasted";

/// The fix for what may not be read.
pub const SHARING: &str = "ask the owner to run chmod -R go+rX, and to work with umask 022";

pub type Fallible<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The user must change something.
    Input(Box<Refusal>),
    /// Output could not be written.
    Write(io::Error),
    /// Something else went wrong.
    Other(String),
    /// A signal with this number ended the work.
    Signal(u8),
}

#[derive(Debug, Default)]
pub struct Refusal {
    /// Where the bad input stood, as in `line 3, column 5: `; empty if that is not known.
    place: String,
    parameter: Option<Parameter>,
    cause: String,
    fix: String,
    remedy: Option<Remedy>,
}

/// Where some text stood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Line(usize),
    Argument(usize),
    Flag(&'static str),
    /// It is the only line of an answer.
    Alone,
}

impl Place {
    pub fn refusal(self, cause: impl Display, fix: impl Display) -> Failure {
        Failure::input(cause, fix).at(self)
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Flag(flag) => f.write_str(flag),
            Self::Alone => Ok(()),
        }
    }
}

/// How a front end names its settings.
pub struct Wording {
    /// What to call the parameter at fault, if anything.
    pub parameter: fn(Parameter) -> Option<&'static str>,
    /// The advice for a remedy, given that advice in general words.
    pub remedy: fn(Remedy, &str) -> String,
}

impl Failure {
    pub fn input(cause: impl Display, fix: impl Display) -> Self {
        let (cause, fix) = (cause.to_string(), fix.to_string());
        Self::Input(Box::new(Refusal { cause, fix, ..Refusal::default() }))
    }

    /// A fault of the program's own, which a check has caught.
    pub fn bug(what: impl Display) -> Self {
        Self::Other(format!("{what}; this is a bug, so please report it"))
    }

    /// Says where the bad input stood.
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

    /// For a value that came from a file, where no setting is to blame.
    pub fn without_parameter(mut self) -> Self {
        if let Self::Input(refusal) = &mut self {
            refusal.parameter = None;
        }
        self
    }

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

/// Users' text as a message shows it: short, on one line, and with no control characters.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut visible = text
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']))
        .filter(|c| !c.is_control());
    let start: String = visible.by_ref().take(LONGEST).collect();
    format!("{}{}", start.trim_end(), if visible.next().is_some() { "…" } else { "" })
}

pub fn unreadable(name: impl Display, error: &io::Error) -> Failure {
    let fix = match error.kind() {
        ErrorKind::PermissionDenied => SHARING,
        ErrorKind::IsADirectory => "name a text file",
        _ => "check the name",
    };
    Failure::input(format!("cannot read {name}: {error}"), fix)
}
