//! A survey searches for the best code at each of many lengths and dimensions. This file checks the
//! requested lengths and dimensions against the size limits, and lists the pairs to search.

use std::collections::BTreeSet;

use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::codes::search::Goal;
use crate::error::{Error, Result};
use crate::limits;

/// Sorts some lengths or dimensions, and removes duplicates. Returns an error if one is 0 or too
/// large.
fn distinct(values: impl IntoIterator<Item = u64>) -> Result<Vec<u64>> {
    let mut distinct = BTreeSet::new();
    for value in values {
        if value == 0 {
            return Err(Error::invalid(
                "no code has a length or a dimension of 0",
                "start the range at 1",
            ));
        }
        if value > limits::SURVEY_LENGTH {
            let most = with_commas(limits::SURVEY_LENGTH);
            let cause = format!("a survey's lengths and dimensions may be at most {most}");
            return Err(Error::limit(
                cause,
                "narrow the range, and use a search for a longer code",
            ));
        }
        distinct.insert(value);
    }
    Ok(distinct.into_iter().collect())
}

/// Returns a search [`Goal`] for each pair of a length and a dimension with dimension ≤ length. The
/// goals are sorted by dimension and then by length. Returns an error if there is no such pair, or
/// the request exceeds the size limits.
pub fn goals(
    field: &Field,
    lengths: impl IntoIterator<Item = u64>,
    dimensions: impl IntoIterator<Item = u64>,
) -> Result<Vec<Goal>> {
    let lengths = distinct(lengths)?;
    let dimensions = distinct(dimensions)?;
    let sizes = || {
        dimensions.iter().flat_map(|&k| {
            lengths.iter().filter(move |&&length| k <= length).map(move |&length| (length, k))
        })
    };
    let cells = sizes().count() as u64;
    let entries = sizes().map(|(length, k)| length * k).sum::<u64>();

    let fix = "survey it in parts, which may share a folder";
    if cells == 0 {
        return Err(Error::invalid(
            "no code has any of those lengths and dimensions",
            "use 1 ≤ dimension ≤ length",
        ));
    }
    if cells > limits::SURVEY_CELLS {
        let cells = with_commas(cells);
        let most = with_commas(limits::SURVEY_CELLS);
        return Err(Error::limit(
            format!("a survey of {cells} cells is past the limit of {most}"),
            fix,
        ));
    }
    if entries > limits::SURVEY_ENTRIES {
        let entries = with_commas(entries);
        let most = with_commas(limits::SURVEY_ENTRIES);
        let cause = format!(
            "the cells' matrices would hold {entries} entries, which is past the limit of {most}"
        );
        return Err(Error::limit(cause, fix));
    }

    let goal = |(length, k)| {
        let goal = Goal::new(field, length, k);
        goal.check().map(|()| goal)
    };
    sizes().map(goal).collect()
}
