//! The file `.ranges`, in which a folder of saved codes records the field, lengths and dimensions
//! of each survey that has run there, oldest first. Version 1.0 passes over it, as it is hidden.
//!
//! `{"version":2,"surveys":[{"q":4,"lengths":"21..200","dimensions":"3..12"}]}`

use std::io;
use std::path::Path;

use necklaces::{Field, parse_integer};
use serde_json::{Value, json};

use super::extent::Extent;
use crate::common::text::{Failure, Fallible, Spans};
use crate::common::work::files::{self, Draft};
use crate::common::work::lock::LockFile;
use crate::common::work::shared_file::{SharedWriter, contents};

/// The name of the file that records a folder's ranges.
const NAME: &str = ".ranges";
/// The version of the folder's format. A folder of version 1 has no record of its ranges.
const VERSION: u64 = 2;

/// Returns the ranges that `folder` records, oldest first, or `None` if its record is unreadable.
pub fn read(folder: &Path) -> Option<Vec<Extent>> {
    parse(&contents(&folder.join(NAME)).ok()?)
}

/// Adds `extent` to the record in `folder`, in place of any ranges that it covers. Does nothing if
/// recorded ranges cover it. A record that cannot be understood is left alone, with an error.
pub fn add(folder: &Path, extent: &Extent, writer: &mut SharedWriter) -> Fallible {
    let path = folder.join(NAME);
    let unwritable = |error: io::Error| files::unwritable(&path, error);
    loop {
        let held = contents(&path).map_err(unwritable)?;
        let mut extents = parse(&held).ok_or_else(|| {
            let cause = "it is damaged or from a later release, so these ranges are not recorded";
            Failure::input(cause, "move it away").at(path.display())
        })?;
        if extents.iter().any(|recorded| recorded.covers(extent)) {
            return Ok(());
        }
        extents.retain(|recorded| !extent.covers(recorded));
        extents.push(extent.clone());

        let draft = Draft::write(&path, text(&extents).as_bytes()).map_err(unwritable)?;
        let lock = LockFile::of_survey(folder);
        if writer.replace_if_unchanged(draft, &held, &lock).map_err(unwritable)? {
            return files::sync_folder(folder).map_err(unwritable);
        }
    }
}

/// Parses a record. An empty one has no ranges. Returns `None` if the record is damaged, has
/// another version, or has ranges that are too large for a survey.
fn parse(bytes: &[u8]) -> Option<Vec<Extent>> {
    if bytes.is_empty() {
        return Some(Vec::new());
    }
    let record: Value = serde_json::from_slice(bytes).ok()?;
    let extent = |survey: &Value| {
        let spans = |key| Spans::parse(key, survey[key].as_str()?, parse_integer).ok();
        let field = Field::new(survey["q"].as_u64()?).ok()?;
        Some(Extent { field, lengths: spans("lengths")?, dimensions: spans("dimensions")? })
            .filter(Extent::fits_one_survey)
    };
    let surveys = record["surveys"].as_array().filter(|_| record["version"] == VERSION)?;
    surveys.iter().map(extent).collect()
}

/// Returns the record of `extents`, as one line of JSON.
fn text(extents: &[Extent]) -> String {
    let survey = |extent: &Extent| {
        json!({
            "q": extent.field.q(),
            "lengths": extent.lengths.to_string(),
            "dimensions": extent.dimensions.to_string(),
        })
    };
    let surveys = Vec::from_iter(extents.iter().map(survey));
    format!("{}\n", json!({"version": VERSION, "surveys": surveys}))
}
