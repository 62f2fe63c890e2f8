//! Saves the counts that the Table screen has in view to a file.

use std::ops::RangeInclusive;

use necklaces::count::restricted;
use necklaces::{Problem, Restriction};

use super::TableScreen;
use super::cells::Cell;
use super::viewport::Viewport;
use crate::common::text::{Failure, Fallible, Format, Spelling};
use crate::common::write::table;
use crate::common::write::table::{CellCounter, CountColumn};
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;

/// The file extensions under which the table can be saved, each with its format.
const ENDINGS: &[(&str, Format)] = &[
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("md", Format::Markdown),
    ("tex", Format::Latex),
    ("txt", Format::Bfile),
];
/// The maximum total number of digits in a table that is saved from this screen. Saving blocks the
/// drawing thread, so a larger table must be made with the command `necklaces table`.
const MOST_SAVED_DIGITS: f64 = 5e6;

/// A rectangle of the table in which every cell has a count.
struct Block {
    columns: Vec<CountColumn>,
    rows: RangeInclusive<u64>,
}

impl TableScreen {
    /// Saves the counts in view to the file `name`. If the format is an OEIS b-file, which holds a
    /// single integer sequence, only the selected column is saved.
    pub(super) fn save(&self, name: &str, spelling: &Spelling) -> Fallible<Reply> {
        let Some((view, ..)) = &self.view else { return Ok(Reply::Nothing) };
        let restriction = self.restriction_for(self.selection().q());
        let is_one_column = saving::format_of(name, ENDINGS)? == Format::Bfile;
        let Block { columns, rows } = self.block(view, &restriction, is_one_column)?;
        let per_place: f64 = columns.iter().map(|column| (column.problem.q() as f64).log10()).sum();
        if per_place * rows.clone().map(|n| n as f64).sum::<f64>() > MOST_SAVED_DIGITS {
            return Err(Failure::input(
                "these counts are too long to save from here",
                "use the command necklaces table",
            ));
        }

        let is_whole = rows == view.rows && (is_one_column || columns.len() == view.columns.len());
        let count = |problem: &Problem| {
            let is_its_column = |column: &CountColumn| {
                column.problem.with_n(problem.n()).is_ok_and(|cell| cell == *problem)
            };
            let key = view.columns.iter().find(|(_, column, _)| is_its_column(column));
            match key.and_then(|(key, ..)| self.cells.filled.get(&(problem.n(), *key))) {
                Some(Cell::Known(counted)) => Ok(counted.count.clone()),
                _ => Ok(restricted(problem, &restriction)?),
            }
        };
        let counter = CellCounter { restriction: &restriction, count: &count };
        let reply = saving::save(name, ENDINGS, |output, format| {
            table::write(output, format, &columns, &rows.into(), &counter, spelling)
        })?;
        Ok(match reply {
            Reply::Say(message) if !is_whole => {
                Reply::Say(format!("{message} It has only the rows and columns that are full."))
            }
            reply => reply,
        })
    }

    /// Chooses the cells to save under `restriction`. The block starts at the first row that has a
    /// count, takes the columns that have a count there, and ends before the first gap in them.
    fn block(
        &self,
        view: &Viewport,
        restriction: &Restriction,
        is_one_column: bool,
    ) -> Fallible<Block> {
        let has_count = |n: u64, (key, column, _): &(u64, CountColumn, usize)| {
            match self.cells.filled.get(&(n, *key)) {
                Some(cell) => matches!(cell, Cell::Known(_)),
                // Any other count that is still to come is quick enough to find while saving.
                None => {
                    !restriction.is_about_colours()
                        && column.problem.with_n(n).and_then(|at| restriction.check(&at)).is_ok()
                }
            }
        };
        let mut columns = Vec::from_iter(&view.columns);
        columns.retain(|(key, column, _)| {
            (!is_one_column || *key == self.selected.1)
                && self.restriction_for(column.problem.q()) == *restriction
        });

        let first = view.rows.clone().find(|&n| columns.iter().any(|column| has_count(n, column)));
        let first = first.ok_or_else(|| Failure::input("no count is in view", "scroll to one"))?;
        columns.retain(|column| has_count(first, column));
        let is_full = |&n: &u64| columns.iter().all(|column| has_count(n, column));
        let last = (first..=*view.rows.end()).take_while(is_full).last().unwrap_or(first);
        let columns = columns.into_iter().map(|(_, column, _)| column.clone()).collect();
        Ok(Block { columns, rows: first..=last })
    }
}
