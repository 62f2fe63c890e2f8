//! The names of the files in a survey's folder.

use necklaces::codes::{Cell, Survey};

/// The code of another cell is read if its length is within this of the survey's. One further off seldom brings anything.
const NEAR_LENGTH: u64 = 20;
/// Its dimension may be greater by this.
const NEAR_DIMENSION: u64 = 2;

/// What the name of a file says that it holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label {
    pub q: u64,
    pub length: u64,
    pub dimension: u64,
    /// A spare file stands in for one that is damaged, or that the user may not read or replace.
    pub is_spare: bool,
}

impl Label {
    pub fn of(cell: &Cell, survey: &Survey) -> Self {
        Self {
            q: survey.field().q(),
            length: cell.length(),
            dimension: cell.dimension(),
            is_spare: false,
        }
    }

    pub fn spare(self) -> Self {
        Self { is_spare: true, ..self }
    }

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
            .find(|label| label.name() == name)
    }

    pub fn name(self) -> String {
        let Self { q, length, dimension, is_spare } = self;
        format!("{q}-{length}-{dimension}{}.json", if is_spare { ".spare" } else { "" })
    }

    /// Whether its code could be of use to a survey.
    pub fn is_near(self, survey: &Survey) -> bool {
        let is_near = |cell: &Cell| {
            cell.length().abs_diff(self.length) <= NEAR_LENGTH
                && (cell.dimension()..=cell.dimension() + NEAR_DIMENSION).contains(&self.dimension)
        };
        self.q == survey.field().q() && survey.cells().iter().any(is_near)
    }
}
