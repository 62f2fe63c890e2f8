//! Splits the lines of a text table into cells, and detects the cell separator from the header
//! line. It is used both for tables of polynomials (or other words) and for tables of minimum
//! distances.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use regex_lite::Regex;

use crate::common::text::{Failure, counted};

/// The characters that may separate the cells in a table of polynomials. Spaces and TeX's `&` are
/// left out, since a polynomial may contain them.
pub const BETWEEN_WORDS: &[u8] = b",;\t|";
/// The possible separators in a table of distances.
pub const BETWEEN_NUMBERS: &[u8] = b",;\t|& ";

/// A table cell, as a pair: its offset in characters from the start of its line, and its text.
pub type TableCell = (usize, String);

/// How far a row has got through a cell in CSV's quotes, when the row's separator is not yet known.
#[derive(Clone, Copy, PartialEq)]
pub enum QuoteState {
    CellStart,
    /// Within a cell that did not start with a quote.
    Unquoted,
    /// Within a cell's quotes.
    Open,
    /// Just past a quote that either closes the cell or is the first half of `""`.
    Closed,
    /// Text has followed a closing quote, so the quotes are not those of CSV.
    Broken,
}

impl QuoteState {
    /// Returns the state after reading `text` from this state.
    pub fn after(self, text: &str) -> Self {
        text.bytes().fold(self, |state, byte| match (state, byte) {
            (Self::Open, b'"') => Self::Closed,
            (Self::Open | Self::Broken, _) | (Self::Closed, b' ') => state,
            (Self::CellStart | Self::Closed, b'"') => Self::Open,
            _ if BETWEEN_WORDS.contains(&byte) => Self::CellStart,
            (Self::Closed, _) => Self::Broken,
            _ => Self::Unquoted,
        })
    }
}

/// A table's header and separator, with which its rows are split into cells.
pub struct TableColumns {
    pub separator: u8,
    reader: Reader,
    pub header: Vec<TableCell>,
}

impl TableColumns {
    /// Tries each of `separators` that occurs in the header `line`, and returns the columns that
    /// each would give. The comma is tried even if the line has none, so that a table may have a
    /// single column.
    pub fn candidates(line: &str, separators: &[u8]) -> impl Iterator<Item = Self> {
        let is_likely =
            |&&separator: &&u8| separator == b',' || line.contains(char::from(separator));
        separators.iter().filter(is_likely).filter_map(move |&separator| {
            let reader = ReaderBuilder::new().delimiter(separator).build();
            let mut columns = Self { separator, reader, header: Vec::new() };
            columns.header = columns.cells(line)?;
            Some(columns)
        })
    }

    /// Returns the text of each header cell, without the quotes, emphasis or TeX around it.
    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.header.iter().map(|(_, text)| bare_heading(text))
    }

    /// Returns whether a line has as many cells as the header.
    pub fn fits(&mut self, line: &str) -> bool {
        self.cells(line).is_some_and(|cells| cells.len() == self.header.len())
    }

    /// Returns the error for a row that has `found` cells, when the header has a different number.
    pub fn wrong_width(&self, found: usize) -> Failure {
        let found = counted(found, "cell", "cells");
        let wanted = self.header.len();
        let fix = match char::from(self.separator) {
            ' ' => "set each cell under its heading".into(),
            mark => format!("part the cells with {mark:?}, and put any that holds one in quotes"),
        };
        Failure::input(format!("the row has {found}, but the header has {wanted}"), fix)
    }

    /// Splits a row into cells. Returns `None` if a quoted cell is still open at the end of the
    /// row.
    pub fn cells(&mut self, row: &str) -> Option<Vec<TableCell>> {
        if self.separator == b' ' || row.is_empty() {
            // Most rows are just numbers, and are split much faster without the pattern.
            if row.bytes().all(|byte| byte.is_ascii_digit() || b" -.?*()+".contains(&byte)) {
                return Some(split_at_spaces(row));
            }
            // A single space does not split a heading such as `best known`, or a cell with a sign,
            // such as `k = 5` or `≥ 6`.
            const CELL: &str =
                r"(?i)(best|lower|upper|min\S*) (known|bound|dist\S*)|( [=\\/] |[=≥\\/] |\S)+";
            return Some(found_in(row, pattern!(CELL)));
        }
        let terminated = format!("{row}\n");
        let mut cells = Vec::new();
        let mut rest = terminated.as_bytes();
        let mut field = vec![0; terminated.len()];
        let mut offset = 0;
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut field);
            let ReadFieldResult::Field { record_end } = result else { return None };
            let text = String::from_utf8_lossy(&field[..written]).into();
            cells.push((offset + usize::from(rest.starts_with(b"\"")), text));
            if record_end {
                return Some(cells);
            }
            offset += String::from_utf8_lossy(&rest[..read]).chars().count();
            rest = &rest[read..];
        }
    }

    /// Splits a row into cells at each tab or gap of two or more spaces.
    pub fn widely_spaced(row: &str) -> Vec<TableCell> {
        found_in(row, pattern!(r"\S+( \S+)*"))
    }

    /// In a space-separated table, a blank cell leaves no trace when a row is split. This restores
    /// the blank cells, by putting each cell of `row` in the column whose heading is directly above
    /// it. The first cell always goes in the first column. Returns `None` if a cell has no heading
    /// above it.
    pub fn aligned(&self, row: &[TableCell]) -> Option<Vec<TableCell>> {
        let mut cells = Vec::new();
        for cell in row {
            let is_above =
                |above: &TableCell| cells.is_empty() || above.0 < end(cell) && cell.0 < end(above);
            let blanks = self.header.iter().skip(cells.len()).position(is_above)?;
            cells.extend(vec![TableCell::default(); blanks].into_iter().chain([cell.clone()]));
        }
        Some(cells)
    }
}

/// Splits a row of ASCII text into cells at its spaces.
fn split_at_spaces(row: &str) -> Vec<TableCell> {
    let mut cells = Vec::new();
    let mut offset = 0;
    for text in row.split(' ') {
        if !text.is_empty() {
            cells.push((offset, text.into()));
        }
        offset += text.len() + 1;
    }
    cells
}

/// Returns a cell for each match of the pattern `cell` in a row.
fn found_in(row: &str, cell: &Regex) -> Vec<TableCell> {
    let mut cells = Vec::new();
    let mut bytes = 0;
    let mut characters = 0;
    for found in cell.find_iter(row) {
        characters += row[bytes..found.start()].chars().count();
        bytes = found.start();
        cells.push((characters, found.as_str().into()));
    }
    cells
}

/// Returns the position just past a cell, in characters from the start of its line.
pub fn end((start, text): &TableCell) -> usize {
    start + text.chars().count()
}

/// Returns a heading as [`bare`] does, but keeps a final prime or star that closes no quote or
/// emphasis, as in `d'` and `$k^*$`.
pub fn bare_heading(cell: &str) -> &str {
    let text = bare(cell);
    if text.is_empty() || text.len() == cell.len() {
        return text;
    }
    let start = cell.find(text).unwrap_or_default();
    let stop = start + text.len();
    let last_unpaired = |mark: char| {
        let opened = cell[..start].matches(mark).count();
        Some(stop + cell[stop..].rmatch_indices(mark).nth(opened)?.0 + 1)
    };
    &cell[start..last_unpaired('\'').max(last_unpaired('*')).unwrap_or(stop)]
}

/// Returns a cell's text without the spaces, quotes, Markdown emphasis or TeX delimiters around it.
pub fn bare(cell: &str) -> &str {
    let is_markup = |c: char| c.is_whitespace() || "\"'*`#${}\\\u{feff}".contains(c);
    cell.trim_matches(|c: char| !c.is_ascii_alphanumeric() && is_markup(c))
}
