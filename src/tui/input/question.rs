//! The questions that a prompt can ask, with the title and advice for each. A class is an
//! equivalence class of words (a necklace). A search looks for a good code of one length and
//! dimension, and a survey does so for a range of lengths and dimensions.

use std::path::PathBuf;

use super::command::Tab;
use crate::common::text::counted;

/// The greatest length in bytes of a code's text, whether it is pasted or opened as a file. There
/// is a limit because the text is parsed again for each possible reading.
pub const LONGEST_CODE: usize = 1 << 24;
/// The greatest length in bytes of a typed word, which is that of a line of a file.
const LONGEST_WORD: usize = 1 << 22;
/// The greatest length in bytes of any other answer, such as a number or the name of a file.
pub const LONGEST_ANSWER: usize = 1 << 16;

/// A question whose answer is typed into a prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    /// Asks for a scalar t. The counting algorithm on display, which loops over the scalars, then
    /// jumps to its last step for that t.
    Scalar,
    /// Asks for the number of a row of Burnside's table, to which the Step screen then jumps.
    BurnsideRow,
    /// Asks for a length n, to jump to that row in the table of necklace counts.
    Row,
    /// Asks for the name of a file in which to save the given screen's result.
    File(Tab),
    /// Asks for a word, to jump to its class in the list of classes.
    Word,
    /// Asks for a position to jump to in the list of classes, as an index or a percentage.
    Index,
    /// Asks for a Hamming weight, so that only the classes of that weight are shown. The string is
    /// the name of colour 0, which a weight does not count, if the colours have names.
    Weight(Option<String>),
    /// Asks how many beads (coordinates) of each colour (value) a word must have, so that only the
    /// classes of such words are shown.
    Content,
    /// Asks for the runs of beads that may not occur in a necklace. The string is a sample answer,
    /// in the notation or alphabet on show.
    Avoided(String),
    /// The length of the code to search for, or a range of lengths.
    Length,
    /// The dimension of the code to search for, or a range of dimensions.
    Dimension,
    /// Asks for a code, as defining polynomials or a matrix. The string is shown in the prompt, to
    /// tell the user which parameters (such as q and n) apply to the polynomials.
    Polynomials(String),
    /// Asks for a code's file or a survey's folder to open. The string is shown in the prompt, to
    /// tell the user which parameters (such as q and n) apply to any polynomials in the file.
    Open(String),
    /// The name of a file in which a search saves each better code that it finds.
    SearchFile,
    /// The name of a folder in which a survey saves its codes as it finds them.
    Folder,
    /// The name of a folder in which to save the unsaved surveys before quitting.
    Leave {
        /// The number of codes in the unsaved surveys.
        codes: usize,
        /// The folder in which saving has already failed, if there is one.
        failed_in: Option<PathBuf>,
    },
    /// Asks for the name of a file in which to save a survey's table of distances.
    SurveyFile,
    /// The name of a CSV file of best-known distances.
    KnownDistancesFile,
    /// Asks which column of this CSV file holds the best-known distances. The string lists the
    /// column headings to choose from.
    Column(PathBuf, String),
    /// Asks whether to overwrite the existing file at this path. The bytes are the new contents.
    Overwrite(PathBuf, Vec<u8>),
}

impl Question {
    /// Whether the answer may have many lines.
    pub fn takes_lines(&self) -> bool {
        matches!(self, Self::Polynomials(_))
    }

    /// The greatest length of the answer, in bytes.
    pub fn longest_answer(&self) -> usize {
        match self {
            Self::Polynomials(_) => LONGEST_CODE,
            Self::Word => LONGEST_WORD,
            _ => LONGEST_ANSWER,
        }
    }

    /// Whether the answer is the name of a file or a folder, which Tab can complete.
    pub fn names_file(&self) -> bool {
        matches!(
            self,
            Self::File(_)
                | Self::Open(_)
                | Self::SearchFile
                | Self::Folder
                | Self::Leave { .. }
                | Self::SurveyFile
                | Self::KnownDistancesFile
        )
    }

    /// Whether the answer may lead to a file being written or opened.
    pub fn touches_file(&self) -> bool {
        self.names_file() || matches!(self, Self::Overwrite(..))
    }

    /// Returns the prompt's title, and the advice that says what to type.
    pub fn wording(&self) -> (&'static str, String) {
        let (title, advice) = match self {
            Self::Scalar => ("Go to t", "The run moves to the last test of this scalar."),
            Self::BurnsideRow => ("Go to a row", "The table is worked out as far as this row."),
            Self::Row => ("Go to n", "Any length up to 10^18."),
            Self::File(Tab::Step) => (
                "Save a worked example",
                "The name's ending sets the format: .md for Markdown, or .tex for LaTeX.",
            ),
            Self::File(Tab::Compare) => {
                ("Save the costs", "The name's ending sets the format: .md, .tex or .csv.")
            }
            Self::File(Tab::Classes) => (
                "Save the classes",
                "The name's ending sets the format: .svg or .tex for a sheet of rings, or .txt, .csv or .json for a list. \
                 A name that holds \"members\" saves every member.",
            ),
            Self::File(Tab::Table) => (
                "Save the cells in view",
                "The name's ending sets the format: .csv, .json, .md, .tex, or .txt for an OEIS b-file of the selected column.",
            ),
            Self::Word => (
                "Find a word's class",
                "A polynomial such as 2x^2+x+1, or its beads or digits if those are on show.",
            ),
            Self::Index => (
                "Go to a class",
                "Its index, counting from 0, such as 10^20; or a share of the list, such as 12.5%.",
            ),
            Self::Weight(zero) => {
                let beads = match zero {
                    Some(zero) => format!("beads other than '{zero}'"),
                    None => "nonzero beads".into(),
                };
                let advice = format!("The number of {beads}. Leave it empty for every weight.");
                return ("Only one weight", advice);
            }
            Self::Avoided(sample) => {
                return (
                    "Words to avoid",
                    format!(
                        "Runs of beads that may occur nowhere round the ring, a comma apart, such as '{sample}'. Leave it empty to avoid none."
                    ),
                );
            }
            Self::Content => (
                "How many beads of each colour?",
                "Such as 3 red, 2 blue, 1 green, or 3,2,1, or the beads AAABBC. That is the content, and sets q, n and category 0. Leave it empty for every content.",
            ),
            Self::Length => (
                "Length of the code",
                "The number of coordinates in a codeword. A range such as 21..60 makes a survey.",
            ),
            Self::Dimension => (
                "Dimension of the code",
                "The code will have q to this power words. A range such as 4..6 makes a survey.",
            ),
            Self::File(Tab::Codes) => (
                "Save the code",
                "The name's ending sets the format: .json, .txt, a matrix (.mat), or a script for GAP (.g), Magma (.m) or Sage (.sage).",
            ),
            Self::Polynomials(parameters) => {
                return (
                    "Defining polynomials",
                    format!(
                        "Type or paste them, a comma or a line apart, or the rows of a matrix. They are read with {parameters}."
                    ),
                );
            }
            Self::Open(parameters) => {
                return (
                    "Open a code or a survey",
                    format!(
                        "A survey's folder, a saved .json, or a matrix or polynomials, which are read with {parameters}."
                    ),
                );
            }
            Self::SearchFile => (
                "Keep saving the search",
                "The file takes each better code as it is found, as JSON. A better code that is already there stays.",
            ),
            Self::Folder => (
                "Keep saving the survey",
                "The folder takes each cell's best code as it is found, and the survey goes on from any that are there.",
            ),
            Self::Leave { codes, failed_in } => {
                let state = match failed_in {
                    Some(path) => format!("Some codes could not be saved in {}.", path.display()),
                    None => format!("It has {}, not yet saved.", counted(codes, "code", "codes")),
                };
                let choices = "Enter saves to this folder, and quits. To quit without saving, clear the name first.";
                return ("Keep the survey before quitting?", format!("{state} {choices}"));
            }
            Self::SurveyFile => (
                "Save the table",
                "The name's ending sets the format: .txt or .csv, .json with every code, or .md or .tex as in a paper.",
            ),
            Self::KnownDistancesFile => (
                "Aim at known distances",
                "A CSV file with the columns q, length and dimension, and one of distances.",
            ),
            Self::Column(_, headings) => {
                return ("Which column has the distances?", format!("One of {headings}."));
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
