//! Tables with a column of words: CSV with any of four separators, and Markdown.

use super::columns::{Cell, FOR_WORDS, Separator, bare};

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

/// A quoted cell may run on over lines for this many bytes.
const LONGEST_CELL: usize = 1 << 16;

/// What a header says of the rows below it.
pub struct Table {
    separator: Separator,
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
        let (separator, (headings, column)) = Separator::of_header(line, FOR_WORDS, |cells| {
            let headings: Vec<String> = cells.iter().map(|(_, text)| bare(text).into()).collect();
            let among = |known: &[&str]| {
                headings.iter().position(|text| known.contains(&&*text.to_lowercase()))
            };
            let column = among(&HEADINGS).or_else(|| among(&LESSER_HEADINGS))?;
            // A comment is a sentence, where a header is a row of names.
            let is_header =
                !is_numbered || headings[0].is_empty() || !headings.concat().contains(' ');
            is_header.then_some((headings, column))
        })?;
        Some(Self { separator, headings, column, is_numbered, rows: 0, parameters: Vec::new() })
    }

    /// Whether a line has as many cells as the header.
    pub fn fits(&mut self, line: &str) -> bool {
        self.separator.cells(line).is_some_and(|cells| cells.len() == self.headings.len())
    }

    /// Whether a line ends within a quoted cell.
    pub fn is_open(&mut self, line: &str) -> bool {
        line.contains('"') && self.separator.cells(line).is_none()
    }

    /// The cells of a row; `None` for an empty row, a comment or a Markdown rule.
    fn row(
        &mut self,
        row: &str,
        is_data: impl Fn(&str, &str) -> bool,
        stated: &mut Stated,
    ) -> Outcome<Option<Vec<Cell>>> {
        let (content, comment) = content_and_comment(row);
        let starts_with_number =
            row.trim_start().trim_start_matches('#').starts_with(char::is_numeric);
        let is_row = |cells: Vec<Cell>| {
            cells.len() == self.headings.len()
                && (!content.is_empty()
                    || self.is_numbered && starts_with_number
                    || is_data(row, &cells[self.column].1))
        };
        let is_whole = content.len() == row.len() || self.separator.cells(row).is_some_and(is_row);
        stated.take_remark(if is_whole { "" } else { comment });
        let mut cells =
            self.separator.cells(if is_whole { row } else { &row[content] }).unwrap_or_default();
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
        let (found, name) = (counted(cells.len(), "cell", "cells"), self.separator.name);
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
    /// `is_data` says from a row and that cell whether it is one, though it starts as a comment does.
    pub(super) fn cell(
        &mut self,
        line: &mut Line,
        is_data: impl Fn(&str, &str) -> bool,
    ) -> Outcome<Option<Cell>> {
        let mut is_open = self.table.as_mut().is_some_and(|table| table.is_open(&line.text));
        while is_open {
            let more = self.raw_line()?.filter(|_| line.text.len() < LONGEST_CELL);
            let more =
                more.ok_or_else(|| Failure::input("a quoted cell never ends", "close it with \""))?;
            line.text.extend(["\n", &more.text]);
            is_open = more.text.matches('"').count() % 2 == 0;
        }
        let Some(table) = &mut self.table else { return Ok(None) };
        let Some(mut cells) = table.row(&line.text, is_data, &mut self.stated)? else {
            return Ok(None);
        };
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
