//! The names of the files in a survey's folder, which have the form `Q-LENGTH-K.json`.

use necklaces::codes::{Cell, Survey};

/// How far a saved code's length may be from a surveyed length for its file to be read. A code that
/// is further off seldom helps.
const NEAR_LENGTH: u64 = 20;
/// How far a saved code's dimension may exceed a surveyed dimension for its file to be read.
const NEAR_DIMENSION: u64 = 2;

/// The parsed name of a file in a survey's folder, such as `4-21-3.json` for a [21, 3] code over
/// GF(4).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CellFile {
    pub q: u64,
    pub length: u64,
    pub dimension: u64,
    /// Whether the name ends in `.spare.json`. A spare file is used when the cell's usual file is
    /// damaged, or the user may not read or replace it.
    pub is_spare: bool,
}

impl CellFile {
    /// Returns the name of the usual file for a cell of the survey.
    pub fn of(cell: &Cell, survey: &Survey) -> Self {
        Self {
            q: survey.field().q(),
            length: cell.length(),
            dimension: cell.dimension(),
            is_spare: false,
        }
    }

    /// Returns the name of the spare file for the same cell, such as `4-21-3.spare.json`.
    pub fn spare(self) -> Self {
        Self { is_spare: true, ..self }
    }

    /// Parses a file name. Returns `None` unless it is exactly as [`name`](Self::name) writes it.
    pub fn parse(name: &str) -> Option<Self> {
        let numbers: Vec<u64> = name
            .split('.')
            .next()?
            .split('-')
            .map(|part| part.parse().ok())
            .collect::<Option<_>>()?;
        let [q, length, dimension] = numbers[..] else { return None };
        [false, true]
            .map(|is_spare| Self { q, length, dimension, is_spare })
            .into_iter()
            .find(|file| file.name() == name)
    }

    pub fn name(self) -> String {
        let Self { q, length, dimension, is_spare } = self;
        format!("{q}-{length}-{dimension}{}.json", if is_spare { ".spare" } else { "" })
    }

    /// Whether this file's code could help the survey: it is over the same field, and close to one
    /// of the survey's cells in length and dimension.
    pub fn is_near(self, survey: &Survey) -> bool {
        let is_near = |cell: &Cell| {
            cell.length().abs_diff(self.length) <= NEAR_LENGTH
                && (cell.dimension()..=cell.dimension() + NEAR_DIMENSION).contains(&self.dimension)
        };
        self.q == survey.field().q() && survey.cells().iter().any(is_near)
    }
}
