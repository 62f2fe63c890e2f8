//! The names of the files in which a survey saves its codes. A *survey* searches for the best code
//! in each *cell*, that is, for each pair of a length and a dimension. Each cell has one file,
//! named `Q-LENGTH-K.json`.

use necklaces::codes::{Cell, Survey};

/// A survey reads a saved code only if the code's length is within this many of a length being
/// surveyed. A code that is further off seldom helps to build a better one.
const NEAR_LENGTH: u64 = 20;
/// A survey reads a saved code only if the code's dimension is equal to a dimension being surveyed,
/// or greater by at most this much.
const NEAR_DIMENSION: u64 = 2;

/// The parsed name of a file in a survey's folder, such as `4-21-3.json` for a [21, 3] code over
/// GF(4).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CellFile {
    pub q: u64,
    pub length: u64,
    pub dimension: u64,
    /// Whether the name ends in `.spare.json`. A code is saved under that fallback name if its
    /// usual file is damaged, or if the user has no permission to read or replace the usual file.
    pub is_spare: bool,
}

impl CellFile {
    /// Returns the name of the file in which the code for this length and dimension is normally
    /// saved.
    pub fn of(cell: &Cell, survey: &Survey) -> Self {
        Self {
            q: survey.field().q(),
            length: cell.length(),
            dimension: cell.dimension(),
            is_spare: false,
        }
    }

    /// Returns the fallback name, such as `4-21-3.spare.json`, under which the code is saved if its
    /// usual file cannot be used.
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

    /// Returns whether this file could help the survey. That requires the file's code to be over
    /// the survey's field, and close in length and dimension to a code that the survey seeks.
    pub fn is_near(self, survey: &Survey) -> bool {
        let is_near = |cell: &Cell| {
            cell.length().abs_diff(self.length) <= NEAR_LENGTH
                && (cell.dimension()..=cell.dimension() + NEAR_DIMENSION).contains(&self.dimension)
        };
        self.q == survey.field().q() && survey.cells().iter().any(is_near)
    }
}
