//! Tables with a column of words: CSV with any of four separators, and Markdown.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::lines::Line;
use super::stated::{Stated, is_parameter};
use super::tokens::{comment_start, content_and_comment};
use super::{Doubts, Input};
use crate::present::text::counted;
use crate::present::{Failure, Outcome};

/// Cells that mark a table's header. Below one, only that column holds words.
const HEADINGS: [&str; 5] = ["representative", "word", "words", "polynomial", "polynomials"];
/// These do too, where there is none of those.
const LESSER_HEADINGS: [&str; 3] = ["generator", "generator polynomial", "g(x)"];
pub(super) const SEPARATORS: [(char, &str); 4] =
    [(',', "commas"), (';', "semicolons"), ('\t', "tabs"), ('|', "bars")];
/// A quoted cell may run on over lines for this many bytes.
const LONGEST_CELL: usize = 1 << 16;

/// A cell's text, after the number of characters that stand before it.
type Cell = (usize, String);

/// What a header says of the rows below it.
pub struct Table {
    reader: Reader,
    separator: (char, &'static str),
    headings: Vec<String>,
    column: usize,
    /// Whether the first heading starts with `#`, so that the first cell of a row may too.
    is_numbered: bool,
    rows: usize,
    /// The parameters of a code that the rows give beside their words, as in `k = 4`.
    parameters: Vec<String>,
}

impl Table {
    /// The table that this line is the header of, if it is one.
    pub fn from_header(line: &str) -> Option<Self> {
        let is_numbered = line.trim_start().starts_with('#');
        let line =
            if is_numbered || line.starts_with('|') { line } else { &line[..comment_start(line)] };
        // Nearly every line fails here, before any copy is made of it.
        let mentioned = line.contains(['r', 'R', 'p', 'P', 'g']).then(|| line.to_lowercase())?;
        HEADINGS.iter().chain(&LESSER_HEADINGS).find(|&heading| mentioned.contains(heading))?;
        SEPARATORS.into_iter().find_map(|separator| {
            let mut reader = ReaderBuilder::new().delimiter(separator.0 as u8).build();
            let cells = cells(&mut reader, line)?;
            let headings: Vec<String> = cells.iter().map(|(_, text)| bare(text).into()).collect();
            let among = |known: &[&str]| {
                headings.iter().position(|text| known.contains(&&*text.to_lowercase()))
            };
            let column = among(&HEADINGS).or_else(|| among(&LESSER_HEADINGS))?;
            // A comment is a sentence, where a header is a row of names.
            let is_header =
                !is_numbered || headings[0].is_empty() || !headings.concat().contains(' ');
            is_header.then_some(Self {
                reader,
                separator,
                headings,
                column,
                is_numbered,
                rows: 0,
                parameters: Vec::new(),
            })
        })
    }

    /// Whether a line has as many cells as the header.
    pub fn fits(&mut self, line: &str) -> bool {
        cells(&mut self.reader, line).is_some_and(|cells| cells.len() == self.headings.len())
    }

    /// Whether a line ends within a quoted cell.
    pub fn is_open(&mut self, line: &str) -> bool {
        line.contains('"') && cells(&mut self.reader, line).is_none()
    }

    /// The cells of a row; `None` for an empty row, a comment or a Markdown rule.
    fn row(&mut self, row: &str, stated: &mut Stated) -> Outcome<Option<Vec<Cell>>> {
        let (content, comment) = content_and_comment(row);
        let starts_with_number =
            row.trim_start().trim_start_matches('#').starts_with(char::is_numeric);
        let is_whole = content.len() == row.len()
            || self.fits(row) && (!content.is_empty() || self.is_numbered && starts_with_number);
        stated.take_remark(if is_whole { "" } else { comment });
        let mut cells =
            cells(&mut self.reader, if is_whole { row } else { &row[content] }).unwrap_or_default();
        let is_blank = |(_, text): &Cell| text.trim().is_empty();
        if cells.iter().all(is_blank) {
            return Ok(None);
        }
        if self.headings.len() == 1 {
            // A header of one cell shows no separator, and a spreadsheet may pad its rows.
            cells.truncate(1 + cells.iter().rposition(|cell| !is_blank(cell)).unwrap_or(0));
        }
        if cells.len() == self.headings.len() {
            return Ok(Some(cells));
        }
        let (found, name) = (counted(cells.len(), "cell", "cells"), self.separator.1);
        Err(Failure::input(
            format!("the row has {found}, but the header has {}", self.headings.len()),
            format!(
                "part the cells with {name}, and put any cell that holds {name} in double quotes"
            ),
        ))
    }

    /// The parameters of a lone row are claims about its code. Several rows are likely several codes.
    pub fn conclude(&self, stated: &mut Stated, doubts: &mut Doubts) {
        let has_codes = self.headings.iter().any(|heading| heading.eq_ignore_ascii_case("code"));
        if self.rows > 1 && !doubts.is_full() && (has_codes || !self.parameters.is_empty()) {
            let reading = format!(
                "this looks like a table of {} codes, but was read as the blocks of one",
                self.rows
            );
            doubts.add(reading, "give one row at a time");
        }
        for parameter in &self.parameters {
            if self.rows == 1 { stated.take_remark(parameter) } else { stated.pass_over(parameter) }
        }
    }
}

impl Input {
    /// Takes a line if it is a table's header.
    pub(super) fn take_header(&mut self, line: &Line) -> Outcome<bool> {
        let Some(mut table) = Table::from_header(&line.text) else { return Ok(false) };
        // A remark that happens to be "word" does not make a header of its row, nor of a comment.
        let is_row = self
            .table
            .as_mut()
            .is_some_and(|known| known.column != table.column && known.fits(&line.text));
        let is_sure = !table.is_numbered || table.headings[0].is_empty();
        let is_header = !is_row
            && (is_sure
                || table.headings.len() > 1
                    && self.peek(0)?.is_some_and(|next| table.fits(&next.text)));
        if is_header && let Some(earlier) = self.table.replace(table) {
            earlier.conclude(&mut self.stated, &mut self.doubts);
        }
        Ok(is_header)
    }

    /// The cell that holds the words of a table's row. A quoted cell may take in more lines.
    pub(super) fn cell(&mut self, line: &mut Line) -> Outcome<Option<Cell>> {
        let mut is_open = self.table.as_mut().is_some_and(|table| table.is_open(&line.text));
        while is_open {
            let more = self.raw_line()?.filter(|_| line.text.len() < LONGEST_CELL);
            let more =
                more.ok_or_else(|| Failure::input("a quoted cell never ends", "close it with \""))?;
            line.text.extend(["\n", &more.text]);
            is_open = more.text.matches('"').count() % 2 == 0;
        }
        let Some(table) = &mut self.table else { return Ok(None) };
        let Some(mut cells) = table.row(&line.text, &mut self.stated)? else { return Ok(None) };
        let word = std::mem::take(&mut cells[table.column]);
        table.rows += 1;
        let numbers = table
            .headings
            .iter()
            .zip(cells)
            .filter(|(_, (_, text))| self.is_whole && text.contains(char::is_numeric));
        for (heading, (_, text)) in numbers {
            match is_parameter(heading) {
                true => table.parameters.push(format!("{heading} = {}", text.trim())),
                false => self.stated.pass_over(&format!("{heading} {}", text.trim())),
            }
        }
        Ok(Some(word))
    }
}

/// The cells of a row; `None` if a quoted cell goes on past its end.
pub(super) fn cells(reader: &mut Reader, row: &str) -> Option<Vec<Cell>> {
    if row.is_empty() {
        return Some(Vec::new());
    }
    let terminated = format!("{row}\n");
    let (mut cells, mut rest) = (Vec::new(), terminated.as_bytes());
    let (mut field, mut offset) = (vec![0; terminated.len()], 0);
    reader.reset();
    loop {
        let (result, read, written) = reader.read_field(rest, &mut field);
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

/// A heading without the quotes or the emphasis around it.
pub(super) fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'*`#$\u{feff}".contains(c))
}
