//! Reads words from one column of a CSV or Markdown table. A *word* is a vector of n symbols,
//! usually written as a polynomial. A table is recognised by a header line with a heading such as
//! `word` or `polynomial`, which marks the column to read.

use super::Input;
use super::columns::{BETWEEN_WORDS, QuoteState, TableCell, TableColumns};
use super::facts::is_parameter;
use super::lines::InputLine;
use super::margin::{comment_start, content_and_comment};
use super::prose::{has_operator, is_prose};
use crate::common::read::doubt::Doubt;
use crate::common::text::{Failure, Fallible};

/// The headings that mark the column of words, in lower case. A heading from the first list is
/// preferred to one from the second. If several columns match the same list, the leftmost is used.
const HEADINGS: [&[&str]; 2] = [
    &["representative", "word", "words", "polynomial", "polynomials"],
    &["generator", "generator polynomial", "g(x)"],
];
/// To decide whether a line of prose is a table's title, at most this many following lines are
/// searched for the table's header.
const TITLE_LINES: usize = 20;
/// A quoted cell may continue over several lines. If its row reaches this many bytes with the quote
/// still open, the input is refused.
const LONGEST_CELL: usize = 1 << 16;

/// A CSV or Markdown table that is being read for its column of words.
pub struct WordTable {
    columns: TableColumns,
    /// The index of the column of words.
    column: usize,
    /// Whether the header starts with `#`, so that a line such as `#3,x+1` is a row and not a
    /// comment.
    is_numbered: bool,
    /// The code parameters found in each row so far, such as `k = 4` from a column headed `k`. They
    /// are collected only when the whole input is being read as one code.
    rows: Vec<Vec<String>>,
}

impl WordTable {
    /// Starts a table from its header line. Returns `None` if the line has no heading for a column
    /// of words.
    fn from_header(line: &str) -> Option<Self> {
        // Most lines lack these letters of the headings, and so are ruled out without being copied.
        let lowered = line.contains(['r', 'R', 'p', 'P', 'g', 'G']).then(|| line.to_lowercase())?;
        HEADINGS.into_iter().flatten().find(|&heading| lowered.contains(heading))?;
        let is_numbered = line.trim_start().starts_with('#');
        let end =
            if is_numbered || line.starts_with('|') { line.len() } else { comment_start(line) };
        TableColumns::candidates(&line[..end], BETWEEN_WORDS).find_map(|columns| {
            let headings = Vec::from_iter(columns.headings().map(str::to_lowercase));
            let among = |known: &[&str]| headings.iter().position(|text| known.contains(&&**text));
            let column = HEADINGS.into_iter().find_map(among)?;
            // After a `#`, text with spaces is a comment, unless the `#` is a heading by itself.
            let is_header =
                !is_numbered || headings[0].is_empty() || !headings.concat().contains(' ');
            is_header.then_some(Self { columns, column, is_numbered, rows: Vec::new() })
        })
    }

    /// Returns whether a line ends inside a quoted cell, so that its row continues on the next
    /// line.
    fn is_open(&mut self, line: &str) -> bool {
        line.contains('"') && self.columns.cells(line).is_none()
    }
}

impl Input {
    /// If the line `first` ends inside a quoted cell that a later line closes, returns the whole
    /// row, with a space for each line break, and its number of further lines. Consumes nothing.
    fn peek_quoted_row(&mut self, first: &str) -> Fallible<Option<(String, usize)>> {
        if !first.contains('"') {
            return Ok(None);
        }
        let mut state = QuoteState::CellStart.after(&first[..comment_start(first)]);
        let mut row = first.to_owned();
        let mut further = 0;
        while state == QuoteState::Open && row.len() < LONGEST_CELL {
            let Some(next) = self.peek(further)? else { break };
            state = state.after(&next.text);
            row.extend([" ", &next.text]);
            further += 1;
        }
        let is_closed = !matches!(state, QuoteState::Open | QuoteState::Broken);
        Ok((further > 0 && is_closed).then_some((row, further)))
    }

    /// Consumes and returns the next line, together with any lines over which one of its quoted
    /// cells continues. Returns `None` at the end of the input.
    pub fn raw_row(&mut self) -> Fallible<Option<InputLine>> {
        let Some(mut line) = self.raw_line()? else { return Ok(None) };
        if let Some((row, further)) = self.peek_quoted_row(&line.text)? {
            self.ahead.drain(..further);
            line.text = row;
        }
        Ok(Some(line))
    }

    /// If `line` is a table's header, starts reading a new table and returns `true`.
    pub(super) fn take_header(&mut self, line: &InputLine) -> Fallible<bool> {
        let joined = self.peek_quoted_row(&line.text)?;
        let (text, further) =
            joined.as_ref().map_or((&line.text, 0), |(text, count)| (text, *count));
        let Some(mut table) = WordTable::from_header(text) else { return Ok(false) };
        // A row of the current table may have "word" in another column, and a comment may have it
        // too. Neither is a header.
        let is_row =
            |known: &mut WordTable| known.column != table.column && known.columns.fits(text);
        let is_header = !self.table.as_mut().is_some_and(is_row)
            && (!table.is_numbered
                || table.columns.headings().next() == Some("")
                || table.columns.header.len() > 1
                    && self.peek(further)?.is_some_and(|next| table.columns.fits(&next.text)));
        if is_header {
            self.ahead.drain(..further);
            self.end_table();
            self.table = Some(table);
        }
        Ok(is_header)
    }

    /// Returns whether a line is the title of a table, and if so records what it says about the
    /// code. A line is a title if it is prose, and a table's header follows it with no data in
    /// between.
    pub(super) fn take_title(&mut self, InputLine { text, .. }: &InputLine) -> Fallible<bool> {
        let is_row = |table: &mut WordTable| table.columns.fits(text) || table.is_open(text);
        if !is_prose(text) || has_operator(text) || self.table.as_mut().is_some_and(is_row) {
            return Ok(false);
        }
        for index in 0..TITLE_LINES {
            let Some(next) = self.peek(index)? else { break };
            if WordTable::from_header(&next.text).is_some() {
                self.metadata.record_remark(text);
                return Ok(true);
            }
            if !is_prose(&next.text) && next.text.contains(char::is_alphanumeric) {
                break;
            }
        }
        Ok(false)
    }

    /// Takes a table row, and returns its cell in the column of words. Returns `None` if the row is
    /// empty, a comment or a Markdown rule. Reads more lines if a quoted cell is still open at the
    /// end of the line.
    ///
    /// A row that starts like a comment may still be data. To decide, `is_data` is called with the
    /// row's text and the text of its cell in the column of words.
    pub(super) fn word_cell(
        &mut self,
        InputLine { text: row, place }: &mut InputLine,
        is_data: impl Fn(&str, &str) -> bool,
    ) -> Fallible<Option<TableCell>> {
        let mut is_open = self.table.as_mut().is_some_and(|table| table.is_open(row));
        while is_open {
            let more = self.raw_line()?.filter(|_| row.len() < LONGEST_CELL);
            let more =
                more.ok_or_else(|| Failure::input("a quoted cell never ends", "close it with \""))?;
            row.extend(["\n", &more.text]);
            is_open = more.text.matches('"').count() % 2 == 0;
        }
        let Some(table) = &mut self.table else { return Ok(None) };
        let width = table.columns.header.len();
        let mut cells = table.columns.cells(row).unwrap_or_default();
        let (content, comment) = content_and_comment(row);
        let is_numbered = cells.len() == width && pattern!(r"^\s*#+\d").is_match(row);
        let is_row = is_numbered && table.is_numbered
            || cells.len() == width
                && (!content.is_empty() || is_data(row, &cells[table.column].1));
        if content.len() < row.len() && !is_row {
            self.doubts.add_if(is_numbered, Doubt::CommentedRow(*place));
            self.metadata.record_remark(comment);
            cells = table.columns.cells(&row[content]).unwrap_or_default();
        }
        let Some(last) = cells.iter().rposition(|(_, text)| !text.trim().is_empty()) else {
            return Ok(None);
        };
        // A spreadsheet may pad rows with empty cells. Under a one-cell header, ignore those.
        let found = if width == 1 { last + 1 } else { cells.len() };
        if found != width {
            return Err(table.columns.wrong_width(found));
        }
        let word = std::mem::take(&mut cells[table.column]);
        if self.is_whole {
            let mut parameters = Vec::new();
            for (heading, (_, text)) in table.columns.headings().zip(cells) {
                match is_parameter(heading) {
                    _ if !text.contains(char::is_numeric) => {}
                    true => parameters.push(format!("{heading} = {}", text.trim())),
                    false => self.metadata.pass_over(&format!("{heading} {}", text.trim())),
                }
            }
            table.rows.push(parameters);
        }
        Ok(Some(word))
    }

    /// Finishes the current table, if any. If the table has one row, any parameters in that row,
    /// such as k, are recorded to be checked against the code. If several rows have parameters, a
    /// warning says that the table probably lists several codes.
    pub(super) fn end_table(&mut self) {
        let Some(WordTable { columns, rows, .. }) = self.table.take() else { return };
        let parameters = rows.concat();
        if rows.len() == 1 {
            self.metadata.record_remark(&parameters.join(", "));
            return;
        }
        let has_codes = columns.headings().any(|heading| heading.eq_ignore_ascii_case("code"));
        let is_of_codes = !rows.is_empty() && (has_codes || !parameters.is_empty());
        self.doubts.add_if(is_of_codes, Doubt::SeveralCodes(rows.len()));
        parameters.iter().for_each(|parameter| self.metadata.pass_over(parameter));
    }
}
