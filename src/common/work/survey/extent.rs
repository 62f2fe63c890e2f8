//! Works out which fields, lengths and dimensions a folder of saved codes covers. The folder was
//! written by *surveys*, which are searches for good codes over ranges of lengths and dimensions.
//!
//! The folder's record of its surveys' ranges comes first. For codes outside those ranges, such as
//! all the codes in a folder from version 1.0, the ranges are inferred from the files' names.

use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

use necklaces::codes::{Cell, Survey};
use necklaces::{Field, limits};

use super::cell_file::CellFile;
use super::ranges_file;
use super::sources::names_in;
use crate::common::text::{Failure, Fallible, Spans};

/// What a survey covers: a field, and ranges of lengths and dimensions.
#[derive(Clone)]
pub struct Extent {
    pub field: Field,
    pub lengths: Spans,
    pub dimensions: Spans,
}

/// The survey that goes on from a folder's codes over one field.
pub struct Resumption {
    pub extent: Extent,
    /// Notes for the user on any ranges that were inferred, joined or left out.
    pub notes: Vec<String>,
}

impl Extent {
    /// Returns the field, lengths and dimensions of the survey's cells.
    pub(super) fn of_survey(survey: &Survey) -> Self {
        Self {
            field: survey.field().clone(),
            lengths: spans(survey.cells().iter().map(Cell::length)),
            dimensions: spans(survey.cells().iter().map(Cell::dimension)),
        }
    }

    /// Whether the field, every length and every dimension of `other` are among this extent's.
    pub(super) fn covers(&self, other: &Self) -> bool {
        self.field.q() == other.field.q()
            && other.lengths.values().all(|length| has(&self.lengths, length))
            && other.dimensions.values().all(|dimension| has(&self.dimensions, dimension))
    }

    /// Whether these ranges are within the limits of one survey. Creating the survey would tell
    /// too, but that computes an upper bound for every cell.
    pub(super) fn fits_one_survey(&self) -> bool {
        if self.lengths.greatest().max(self.dimensions.greatest()) > limits::SURVEY_LENGTH {
            return false;
        }
        let dimensions = self.dimensions.distinct();
        let matrix_sizes =
            |length| dimensions.within(1, length).values().map(move |dimension| length * dimension);
        let entries = Vec::from_iter(self.lengths.distinct().values().flat_map(matrix_sizes));
        entries.len() as u64 <= limits::SURVEY_CELLS
            && entries.iter().sum::<u64>() <= limits::SURVEY_ENTRIES
    }

    /// Returns the extent with the lengths of both extents, and the dimensions of both.
    fn joined(&self, other: &Self) -> Self {
        Self {
            field: self.field.clone(),
            lengths: spans(self.lengths.values().chain(other.lengths.values())),
            dimensions: spans(self.dimensions.values().chain(other.dimensions.values())),
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lengths {} and dimensions {}", self.lengths, self.dimensions)
    }
}

impl Resumption {
    /// Returns the survey to go on with for each field in the folder, in ascending order of q.
    /// Fails if the folder records no ranges, and has no file with a name like `4-21-3.json`.
    pub fn of_folder(path: &Path) -> Fallible<Vec<Self>> {
        let files = Vec::from_iter(names_in(path)?.iter().filter_map(|name| CellFile::parse(name)));
        // If the record cannot be read, the note that the ranges are inferred tells the user.
        let recorded = ranges_file::read(path).unwrap_or_default();
        let orders: BTreeSet<u64> = (files.iter().map(|file| file.q))
            .chain(recorded.iter().map(|extent| extent.field.q()))
            .collect();

        let resumptions =
            Vec::from_iter(orders.into_iter().filter_map(|q| Self::over(q, &recorded, &files)));
        if resumptions.is_empty() {
            let cause = format!("{} holds no code of a survey", path.display());
            return Err(Failure::input(cause, "give a folder with files named like 4-21-3.json"));
        }
        Ok(resumptions)
    }

    /// Joins the `recorded` ranges over GF(`q`), latest first, and then those of any other `files`
    /// over that field. Returns `None` if there is no such field.
    fn over(q: u64, recorded: &[Extent], files: &[CellFile]) -> Option<Self> {
        let field = Field::new(q).ok()?;
        let recorded = Vec::from_iter(recorded.iter().rev().filter(|extent| extent.field.q() == q));
        let is_recorded = |file: &CellFile| {
            recorded.iter().any(|extent| {
                has(&extent.lengths, file.length) && has(&extent.dimensions, file.dimension)
            })
        };
        let others = Vec::from_iter(files.iter().filter(|file| file.q == q && !is_recorded(file)));
        let inferred = Extent {
            field,
            lengths: spans(others.iter().map(|file| file.length)),
            dimensions: spans(others.iter().map(|file| file.dimension)),
        };

        let Some((&latest, earlier)) = recorded.split_first() else {
            let note = format!(
                "{inferred} are inferred from the files' names, as no ranges are on record; a stopped survey may have had more"
            );
            return Some(Self { extent: inferred, notes: vec![note] });
        };
        let mut resumption = Self { extent: latest.clone(), notes: Vec::new() };
        for extent in earlier {
            resumption.join(extent, "from an earlier survey in the folder");
        }
        if !others.is_empty() {
            resumption.join(&inferred, "inferred from the names of other files in the folder");
        }
        Some(resumption)
    }

    /// Adds the ranges of `other` if one survey can take them too, and notes whether it did.
    /// `origin` tells the user where those ranges came from.
    fn join(&mut self, other: &Extent, origin: &str) {
        if self.extent.covers(other) {
            return;
        }
        let joined = self.extent.joined(other);
        if joined.fits_one_survey() {
            self.notes.push(format!("the survey also takes in {other}, {origin}"));
            self.extent = joined;
        } else {
            self.notes.push(format!(
                "one survey cannot also take in {other}, {origin}; give those ranges to go on with them"
            ));
        }
    }
}

/// Whether `value` is in one of the ranges.
fn has(ranges: &Spans, value: u64) -> bool {
    ranges.within(value, value).values().next().is_some()
}

/// Sorts values, and groups consecutive ones into ranges: 7, 2, 5, 6 becomes `2,5..7`.
fn spans(values: impl Iterator<Item = u64>) -> Spans {
    let values = Vec::from_iter(BTreeSet::from_iter(values));
    let runs = values.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| Spans::from(run[0]..=run[run.len() - 1])).collect()
}
