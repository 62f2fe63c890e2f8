//! The questions that a prompt can ask.

use std::path::PathBuf;

use super::command::Tab;
use crate::common::text::counted;

/// A question whose answer is typed into a prompt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Scalar,
    Row,
    /// The name of a file to save a screen to.
    File(Tab),
    Word,
    Index,
    Weight,
    Content,
    Length,
    Dimension,
    /// Defining polynomials, for these parameters.
    Polynomials(String),
    /// The name of a file to read a code from, with these parameters if it holds polynomials.
    Open(String),
    /// The name of a file for a search to keep its best code in.
    Keep,
    /// The name of a folder for a survey to keep its codes in.
    Folder,
    /// The same before quitting, for so many codes. A folder may have failed to take them.
    Leave {
        codes: usize,
        failed_in: Option<PathBuf>,
    },
    /// The name of a file to save a survey's table to.
    SurveyFile,
    /// The name of a file of known distances.
    Known,
    /// Which column of that file, among these, holds them.
    Column(PathBuf, String),
    /// Whether to replace this file with these bytes.
    Overwrite(PathBuf, Vec<u8>),
}

impl Question {
    pub fn names_file(&self) -> bool {
        matches!(
            self,
            Self::File(_)
                | Self::Open(_)
                | Self::Keep
                | Self::Folder
                | Self::Leave { .. }
                | Self::SurveyFile
                | Self::Known
        )
    }

    /// The prompt's title, and a line that says what to type.
    pub fn wording(&self) -> (&'static str, String) {
        let (title, advice) = match self {
            Self::Scalar => ("Go to t", "The run moves to the last test of this scalar."),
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
            Self::Weight => {
                ("Only one weight", "The number of nonzero beads. Leave it empty for every weight.")
            }
            Self::Content => (
                "How many beads of each colour?",
                "Such as 3 red, 2 blue, 1 green, or just 3,2,1. That is the content, and sets q, n and category 0. Leave it empty for every content.",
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
            Self::Keep => (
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
            Self::Known => (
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
