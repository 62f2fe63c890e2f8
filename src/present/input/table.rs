//! Tables with a column of words: CSV with any of four separators, and Markdown.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::Cell;
use crate::present::text::counted;
use crate::present::{Failure, Outcome};

/// Cells that mark a table's header. Below one, only that column holds words.
const HEADINGS: [&str; 5] = ["representative", "word", "words", "polynomial", "polynomials"];
const SEPARATORS: [(char, &str); 4] =
    [(',', "commas"), (';', "semicolons"), ('\t', "tabs"), ('|', "bars")];

/// What a header says of the rows below it.
pub struct Table {
    reader: Reader,
    separator: (char, &'static str),
    width: usize,
    column: usize,
    /// Whether the first heading starts with `#`, so that the first cell of a row may too.
    is_numbered: bool,
}

impl Table {
    /// The table that this line is the header of, if it is one.
    pub fn from_header(line: &str) -> Option<Self> {
        let is_heading = |cell: &Cell| HEADINGS.contains(&bare(&cell.text).to_lowercase().as_str());
        let is_numbered = line.trim_start().starts_with('#');
        let line = if is_numbered { line } else { without_comment(line) };
        let mentioned = line.to_lowercase();
        if !HEADINGS.iter().any(|heading| mentioned.contains(heading)) {
            return None;
        }
        SEPARATORS.into_iter().find_map(|separator| {
            let reader = ReaderBuilder::new().delimiter(separator.0 as u8).build();
            let mut table = Self { reader, separator, width: 0, column: 0, is_numbered };
            let cells = table.cells(line)?;
            (table.width, table.column) = (cells.len(), cells.iter().position(is_heading)?);
            // A comment is a sentence, where a header is a row of names.
            let is_name = |cell: &Cell| !cell.text.trim_matches(['#', ' ']).contains(' ');
            (!is_numbered || cells[0].text.trim() == "#" || cells.iter().all(is_name))
                .then_some(table)
        })
    }

    /// The cells of a row; `None` if a quoted cell goes on past its end.
    pub fn cells(&mut self, row: &str) -> Option<Vec<Cell>> {
        let terminated = format!("{row}\n");
        let (mut cells, mut rest) = (Vec::new(), terminated.as_bytes());
        let (mut field, mut offset) = (vec![0; terminated.len()], 0);
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut field);
            let ReadFieldResult::Field { record_end } = result else { return None };
            let text = String::from_utf8_lossy(&field[..written]).into();
            cells.push(Cell { offset: offset + usize::from(rest.starts_with(b"\"")), text });
            if record_end {
                return Some(cells);
            }
            offset += String::from_utf8_lossy(&rest[..read]).chars().count();
            rest = &rest[read..];
        }
    }

    /// Whether a line that starts with `#` is a row all the same.
    pub fn numbers(&mut self, line: &str) -> bool {
        let is_number =
            line.trim_start().trim_start_matches('#').starts_with(|c: char| c.is_ascii_digit());
        self.is_numbered
            && is_number
            && self.cells(line).is_some_and(|cells| cells.len() == self.width)
    }

    /// The cell that holds a row's words; `None` for an empty row or a Markdown rule.
    pub fn words_of(&mut self, row: &str) -> Outcome<Option<Cell>> {
        let bare =
            |Cell { offset, text }| Cell { offset, text: without_comment(&text).replace('`', " ") };
        Ok(self.raw_cell(row)?.map(bare))
    }

    /// The same, with any comment and backticks left in it.
    pub fn raw_cell(&mut self, row: &str) -> Outcome<Option<Cell>> {
        let whole = self.cells(row).filter(|cells| cells.len() == self.width);
        let cells = whole.or_else(|| self.cells(without_comment(row)));
        let mut cells = cells.unwrap_or_default();
        let is_ruled = |cell: &Cell| cell.text.trim_matches([' ', '\t', ':', '-']).is_empty();
        if cells.iter().all(is_ruled) {
            return Ok(None);
        }
        if self.width == 1 {
            // A header of one cell shows no separator, and a spreadsheet may pad its rows.
            cells.truncate(1 + cells.iter().rposition(|cell| !is_ruled(cell)).unwrap_or(0));
        }
        if cells.len() != self.width {
            let (found, name) = (counted(cells.len(), "cell", "cells"), self.separator.1);
            return Err(Failure::input(
                format!("the row has {found}, but the header has {}", self.width),
                format!(
                    "part the cells with {name}, and put any cell that holds {name} in double quotes"
                ),
            ));
        }
        Ok(Some(cells.swap_remove(self.column)))
    }
}

/// A heading without the quotes or the emphasis around it.
fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'*`#\u{feff}".contains(c))
}

/// The text before the first `#` that is outside double quotes.
pub fn without_comment(line: &str) -> &str {
    let mut quoted = false;
    let is_comment = |c: char| {
        quoted ^= c == '"';
        c == '#' && !quoted
    };
    &line[..line.find(is_comment).unwrap_or(line.len())]
}
