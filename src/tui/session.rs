//! What the screens keep when the parameters change, and what they can ask the user.

use std::path::PathBuf;

use necklaces::count::Algorithm;
use necklaces::{Notation, Problem};
use ratatui::layout::Rect;

use super::kept::Kept;
use super::player::Speed;
use super::screens::Reply;

pub struct Session {
    /// The room that the screens have.
    pub area: Rect,
    pub algorithm: Algorithm,
    pub speed: Speed,
    /// Whether the chart of costs runs over q, rather than n.
    pub chart_over_q: bool,
    /// Whether the table's columns are values of λ, rather than q.
    pub table_by_lambda: bool,
    notation: Notation,
    pub rng: fastrand::Rng,
    /// The length and dimension to search for.
    pub length: u64,
    pub dimension: u64,
    pub kept: Kept,
}

impl Session {
    pub fn new(algorithm: Algorithm, notation: Notation) -> Self {
        Self {
            area: Rect::ZERO,
            algorithm,
            speed: Speed::default(),
            chart_over_q: false,
            table_by_lambda: false,
            notation,
            rng: fastrand::Rng::new(),
            length: 24,
            dimension: 4,
            kept: Kept::default(),
        }
    }

    /// The chosen notation, if it has enough digits for the problem.
    pub fn notation(&self, problem: &Problem) -> Notation {
        self.notation.check(problem.q()).map_or(Notation::Poly, |()| self.notation)
    }

    pub fn next_notation(&mut self, problem: &Problem) -> Reply {
        let next = after(Notation::ALL, self.notation(problem));
        if let Err(why) = next.check(problem.q()) {
            return Reply::Say(format!("Words stay polynomials: {}.", why.cause()));
        }
        self.notation = next;
        Reply::Say(format!("Notation: {next}."))
    }
}

/// The item after `current`, going round.
pub fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    all.iter().copied().skip_while(|&item| item != current).nth(1).unwrap_or(all[0])
}

/// A question whose answer is typed into a prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Scalar,
    Row,
    TableFile,
    Word,
    Length,
    Dimension,
    /// Defining polynomials, for these parameters.
    Polynomials(String),
    CodeFile,
    /// Whether to replace this file with these bytes.
    Overwrite(PathBuf, Vec<u8>),
}

impl Question {
    /// The prompt's title, and a line that says what to type.
    pub fn wording(&self) -> (&'static str, String) {
        let (title, advice) = match self {
            Self::Scalar => ("Go to t", "The run moves to the last test of this scalar."),
            Self::Row => ("Go to n", "Any length up to 10^18."),
            Self::TableFile => (
                "Save the cells in view",
                "The name's ending sets the format: .csv, .json, .md, .tex, or .txt for an OEIS b-file of the selected column.",
            ),
            Self::Word => (
                "Find a word's class",
                "A polynomial such as 2x^2+x+1, or digits if those are on show.",
            ),
            Self::Length => (
                "Length of the code",
                "The number of places in a codeword. The block size will divide it.",
            ),
            Self::Dimension => {
                ("Dimension of the code", "The code will have q to this power words.")
            }
            Self::CodeFile => (
                "Save the code",
                "The name's ending sets the format: .json, .txt, or a script for GAP (.g), Magma (.m) or Sage (.sage).",
            ),
            Self::Polynomials(parameters) => {
                return (
                    "Defining polynomials",
                    format!("Separate them with commas. They are read with {parameters}."),
                );
            }
            Self::Overwrite(path, _) => {
                return (
                    "Replace the file?",
                    format!("{} exists. Type yes to replace it; Esc keeps it.", path.display()),
                );
            }
        };
        (title, advice.into())
    }
}
