//! A survey's table set out for reading: in strips, with the lengths across and the dimensions down.

use super::SurveyTable;
use super::table::{Standing, is_optimal, standing};
use crate::common::text::Charset;
use necklaces::codes::Cell;
use std::collections::HashMap;

/// The spaces between one column of the table and the next.
pub const GAP: usize = 2;

/// A distance, and the marks that follow it.
#[derive(Default)]
pub struct Entry {
    pub figure: String,
    pub marks: String,
}

impl Entry {
    fn of(cell: &Cell) -> Self {
        let difference = match standing(cell) {
            Some(Standing::Above(by)) => format!("(+{by})"),
            Some(Standing::Below(by)) => format!("(−{by})"),
            Some(Standing::Equal) | None => String::new(),
        };
        Self {
            figure: cell.distance().map_or("?".into(), |distance| {
                format!("{}{distance}", if is_open(cell) { "≥" } else { "" })
            }),
            marks: format!("{}{difference}", if is_optimal(cell) { "*" } else { "" }),
        }
    }
}

fn is_open(cell: &Cell) -> bool {
    let is_exact = || cell.best().is_some_and(|best| best.bracket().distance().is_some());
    cell.distance().is_some() && !is_optimal(cell) && !(cell.is_settled() && is_exact())
}

/// The entries for one length: the length itself, and then one for each dimension.
pub struct Column {
    pub entries: Vec<Entry>,
    /// That of its widest figure.
    pub figures: usize,
    pub width: usize,
}

impl SurveyTable<'_> {
    /// The table in strips of some lengths each, of which none is wider than `room` characters.
    pub(super) fn strips(&self, room: usize, charset: Charset) -> Vec<Vec<Column>> {
        let dimensions = self.dimensions();
        let cells: HashMap<_, _> =
            self.cells.iter().map(|cell| ((cell.length(), cell.dimension()), cell)).collect();
        let cell = |length, dimension| cells.get(&(length, dimension)).copied();

        let mut strips: Vec<Vec<Column>> = Vec::new();
        let mut left = 0;
        for length in self.lengths() {
            let heading = Entry { figure: length.to_string(), marks: String::new() };
            let below =
                dimensions.iter().map(|&k| cell(length, k).map(Entry::of).unwrap_or_default());
            let entries: Vec<Entry> = [heading].into_iter().chain(below).collect();
            let widest = |text: fn(&Entry) -> &String| {
                entries
                    .iter()
                    .map(|entry| charset.prose(text(entry)).chars().count())
                    .max()
                    .unwrap_or(0)
            };
            let figures = widest(|entry| &entry.figure);
            let column =
                Column { figures, width: GAP + figures + widest(|entry| &entry.marks), entries };

            if column.width > left {
                strips.push(Vec::new());
                left = room;
            }
            left = left.saturating_sub(column.width);
            if let Some(strip) = strips.last_mut() {
                strip.push(column);
            }
        }
        strips
    }

    /// What the marks mean.
    pub(super) fn key(&self) -> Vec<&'static str> {
        let has = |is_meant: fn(&Cell) -> bool| self.cells.iter().any(is_meant);
        let marks = [
            (has(is_optimal), "* meets the upper bound, so is optimal."),
            (
                has(|cell| standing(cell).is_some_and(|own| own != Standing::Equal)),
                "Brackets give the difference from the known distance.",
            ),
            (has(is_open), "≥ marks a code whose distance is not proved exactly."),
            (has(|cell| cell.distance().is_none()), "? has no code yet."),
        ];
        marks.into_iter().filter_map(|(is_used, meaning)| is_used.then_some(meaning)).collect()
    }
}
