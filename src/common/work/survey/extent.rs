//! Works out which fields, lengths and dimensions a folder of saved codes covers, from its file
//! names. The folder was written by a *survey*, which is a search for good codes over ranges of
//! lengths and dimensions.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use necklaces::Field;

use super::cell_file::CellFile;
use super::sources::names_in;
use crate::common::text::{Failure, Fallible, Spans};

/// What a survey covers: a field, and ranges of lengths and dimensions.
pub struct Extent {
    pub field: Field,
    pub lengths: Spans,
    pub dimensions: Spans,
}

impl Extent {
    /// Returns the lengths and dimensions of the codes in the folder, with one item for each field,
    /// in ascending order of q. Fails if no file there has a name like `4-21-3.json`.
    pub fn of_folder(path: &Path) -> Fallible<Vec<Self>> {
        let mut fields: BTreeMap<u64, Vec<CellFile>> = BTreeMap::new();
        for file in names_in(path)?.iter().filter_map(|name| CellFile::parse(name)) {
            fields.entry(file.q).or_default().push(file);
        }
        let extent = |(q, files): (u64, Vec<CellFile>)| {
            Some(Self {
                field: Field::new(q).ok()?,
                lengths: spans(files.iter().map(|file| file.length).collect()),
                dimensions: spans(files.iter().map(|file| file.dimension).collect()),
            })
        };
        let extents: Vec<Self> = fields.into_iter().filter_map(extent).collect();
        if extents.is_empty() {
            let cause = format!("{} holds no code of a survey", path.display());
            return Err(Failure::input(cause, "give a folder with files named like 4-21-3.json"));
        }
        Ok(extents)
    }
}

/// Groups consecutive values into ranges: {2, 5, 6, 7} becomes `2,5..7`.
fn spans(values: BTreeSet<u64>) -> Spans {
    let values = Vec::from_iter(values);
    let runs = values.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| Spans::from(run[0]..=run[run.len() - 1])).collect()
}
