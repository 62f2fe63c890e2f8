//! Cutting a table's lines into cells. This is the one place that finds their separator.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use regex_lite::Regex;

use crate::common::text::{Failure, counted};

/// The separators of a table of words, which may themselves hold spaces or TeX's ampersands.
pub const BETWEEN_WORDS: &[u8] = b",;\t|";
pub const BETWEEN_NUMBERS: &[u8] = b",;\t|& ";

/// A cell's text, after the number of characters that stand before it.
pub type Cell = (usize, String);

pub struct Columns {
    pub separator: u8,
    reader: Reader,
    pub header: Vec<Cell>,
}

impl Columns {
    /// The ways to take a line for a header, one for each separator in it. A lone heading is taken to have commas.
    pub fn under(line: &str, separators: &[u8]) -> impl Iterator<Item = Self> {
        let is_likely =
            |&&separator: &&u8| separator == b',' || line.contains(char::from(separator));
        separators.iter().filter(is_likely).filter_map(move |&separator| {
            let reader = ReaderBuilder::new().delimiter(separator).build();
            let mut columns = Self { separator, reader, header: Vec::new() };
            columns.header = columns.cells(line)?;
            Some(columns)
        })
    }

    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.header.iter().map(|(_, text)| bare(text))
    }

    /// Whether a line has as many cells as the header.
    pub fn fits(&mut self, line: &str) -> bool {
        self.cells(line).is_some_and(|cells| cells.len() == self.header.len())
    }

    /// The refusal of a row with another number of cells.
    pub fn misfit(&self, found: usize) -> Failure {
        let (found, wanted) = (counted(found, "cell", "cells"), self.header.len());
        let fix = match char::from(self.separator) {
            ' ' => "set each cell under its heading".into(),
            mark => format!("part the cells with {mark:?}, and put any that holds one in quotes"),
        };
        Failure::input(format!("the row has {found}, but the header has {wanted}"), fix)
    }

    /// There are none if a quoted cell goes on past the end of the row.
    pub fn cells(&mut self, row: &str) -> Option<Vec<Cell>> {
        if self.separator == b' ' || row.is_empty() {
            // One space is within a heading such as `best known`, or beside a sign, as in `k = 5` and `≥ 6`.
            const CELL: &str =
                r"(?i)(best|lower|upper|min\S*) (known|bound|dist\S*)|( [=\\/] |[=≥\\/] |\S)+";
            return Some(found_in(row, pattern!(CELL)));
        }
        let terminated = format!("{row}\n");
        let (mut cells, mut rest) = (Vec::new(), terminated.as_bytes());
        let (mut field, mut offset) = (vec![0; terminated.len()], 0);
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

    /// The cells between a row's gaps of two spaces or more.
    pub fn widely_spaced(row: &str) -> Vec<Cell> {
        found_in(row, pattern!(r"\S+( \S+)*"))
    }

    /// The cells of a spaced row that has blanks, each under the heading that it overlaps. The first is under the first.
    pub fn aligned(&self, row: &[Cell]) -> Option<Vec<Cell>> {
        let mut cells = Vec::new();
        for cell in row {
            let is_above =
                |above: &Cell| cells.is_empty() || above.0 < end(cell) && cell.0 < end(above);
            let blanks = self.header.iter().skip(cells.len()).position(is_above)?;
            cells.extend(vec![Cell::default(); blanks].into_iter().chain([cell.clone()]));
        }
        Some(cells)
    }
}

fn found_in(row: &str, cell: &Regex) -> Vec<Cell> {
    let (mut cells, mut bytes, mut characters) = (Vec::new(), 0, 0);
    for found in cell.find_iter(row) {
        characters += row[bytes..found.start()].chars().count();
        bytes = found.start();
        cells.push((characters, found.as_str().into()));
    }
    cells
}

pub fn end((start, text): &Cell) -> usize {
    start + text.chars().count()
}

/// A cell without the quotes, the emphasis or the TeX around it.
pub fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'*`#${}\\\u{feff}".contains(c))
}
