//! Lays out a grid of the best distances found, with code lengths across and dimensions down. Each
//! (length, dimension) pair is a *cell*. A grid that is too wide is cut into *strips* of columns,
//! which are printed one below another.

use super::SurveyTable;
use super::table::{Standing, is_optimal, standing};
use crate::common::text::Charset;
use necklaces::codes::Cell;
use std::collections::HashMap;

/// The number of spaces between neighbouring columns of the grid.
pub const GAP: usize = 2;

/// The text at one position in the grid: a number, and any annotations after it, as in `12*(+1)`.
#[derive(Default)]
pub struct MarkedFigure {
    /// The number: a code length in the heading, or a distance such as `12` or `≥12`. It is `?` for
    /// a cell with no code.
    pub figure: String,
    /// The annotations: `*` if the code is optimal, and then any difference from the user's table
    /// of known distances, such as `(+1)`.
    pub marks: String,
}

impl MarkedFigure {
    fn of(cell: &Cell) -> Self {
        let difference = match standing(cell) {
            Some(Standing::Above(by)) => format!("(+{by})"),
            Some(Standing::Below(by)) => format!("(−{by})"),
            Some(Standing::Equal) | None => String::new(),
        };
        Self {
            figure: cell.distance().map_or("?".into(), |distance| {
                format!("{}{distance}", if is_lower_bound_only(cell) { "≥" } else { "" })
            }),
            marks: format!("{}{difference}", if is_optimal(cell) { "*" } else { "" }),
        }
    }
}

/// Whether the cell's code might have a greater distance than the one proved so far. The grid shows
/// such a distance with `≥`.
fn is_lower_bound_only(cell: &Cell) -> bool {
    let is_exact = || cell.best().is_some_and(|best| best.bracket().distance().is_some());
    cell.distance().is_some() && !is_optimal(cell) && !(cell.is_settled() && is_exact())
}

/// The column of the grid for one length.
pub struct LengthColumn {
    /// The length itself, as a heading, and then the distance for each dimension.
    pub entries: Vec<MarkedFigure>,
    /// The width of the column's widest number, in characters.
    pub figures: usize,
    /// The width of the whole column in characters, including the gap before it and annotations
    /// such as `*`.
    pub width: usize,
}

impl SurveyTable<'_> {
    /// Builds a column for each length, and groups the columns into strips that are at most `room`
    /// characters wide.
    pub(super) fn strips(&self, room: usize, charset: Charset) -> Vec<Vec<LengthColumn>> {
        let dimensions = self.dimensions();
        let cells: HashMap<_, _> =
            self.cells.iter().map(|cell| ((cell.length(), cell.dimension()), cell)).collect();
        let cell = |length, dimension| cells.get(&(length, dimension)).copied();

        let mut strips: Vec<Vec<LengthColumn>> = Vec::new();
        let mut left = 0;
        for length in self.lengths() {
            let heading = MarkedFigure { figure: length.to_string(), marks: String::new() };
            let below = dimensions
                .iter()
                .map(|&k| cell(length, k).map(MarkedFigure::of).unwrap_or_default());
            let entries: Vec<MarkedFigure> = [heading].into_iter().chain(below).collect();
            let widest = |text: fn(&MarkedFigure) -> &String| {
                entries
                    .iter()
                    .map(|entry| charset.prose(text(entry)).chars().count())
                    .max()
                    .unwrap_or(0)
            };
            let figures = widest(|entry| &entry.figure);
            let column = LengthColumn {
                figures,
                width: GAP + figures + widest(|entry| &entry.marks),
                entries,
            };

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

    /// Returns a sentence of explanation for each kind of annotation, such as `*` or `≥`, that
    /// appears in the grid.
    pub(super) fn legend(&self) -> Vec<&'static str> {
        let has = |is_meant: fn(&Cell) -> bool| self.cells.iter().any(is_meant);
        let marks = [
            (has(is_optimal), "* meets the upper bound, so is optimal."),
            (
                has(|cell| standing(cell).is_some_and(|own| own != Standing::Equal)),
                "Brackets give the difference from the known distance.",
            ),
            (has(is_lower_bound_only), "≥ marks a code whose distance is not proved exactly."),
            (has(|cell| cell.distance().is_none()), "? has no code yet."),
        ];
        marks.into_iter().filter_map(|(is_used, meaning)| is_used.then_some(meaning)).collect()
    }
}
