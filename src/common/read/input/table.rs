//! Tables with a column of words: CSV with any of four separators, and Markdown.

use super::Input;
use super::columns::{BETWEEN_WORDS, Cell, Columns};
use super::facts::is_parameter;
use super::lines::Line;
use super::margin::{comment_start, content_and_comment};
use super::prose::{has_operator, is_prose};
use crate::common::read::doubt::Doubt;
use crate::common::text::{Failure, Fallible};

/// Cells that mark a table's header. Below one, only the column of the first holds words.
const HEADINGS: [&[&str]; 2] = [
    &["representative", "word", "words", "polynomial", "polynomials"],
    &["generator", "generator polynomial", "g(x)"],
];
/// A title may stand this many lines above its table's header.
const TITLE_LINES: usize = 20;
/// A quoted cell may run on over lines for this many bytes.
const LONGEST_CELL: usize = 1 << 16;

pub struct Table {
    columns: Columns,
    /// The column of words.
    column: usize,
    /// Whether the header starts with `#`, so that a row may too.
    is_numbered: bool,
    /// For each row, the parameters of a code that it gives beside its words, as in `k = 4`.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// The table that a line is the header of, if it is one.
    fn of(line: &str) -> Option<Self> {
        // Nearly every line fails here, before any copy is made of it.
        let lowered = line.contains(['r', 'R', 'p', 'P', 'g']).then(|| line.to_lowercase())?;
        HEADINGS.into_iter().flatten().find(|&heading| lowered.contains(heading))?;
        let is_numbered = line.trim_start().starts_with('#');
        let end =
            if is_numbered || line.starts_with('|') { line.len() } else { comment_start(line) };
        Columns::under(&line[..end], BETWEEN_WORDS).find_map(|columns| {
            let headings = Vec::from_iter(columns.headings().map(str::to_lowercase));
            let among = |known: &[&str]| headings.iter().position(|text| known.contains(&&**text));
            let column = HEADINGS.into_iter().find_map(among)?;
            // A comment is a sentence, where a header is a row of names.
            let is_header =
                !is_numbered || headings[0].is_empty() || !headings.concat().contains(' ');
            is_header.then_some(Self { columns, column, is_numbered, rows: Vec::new() })
        })
    }

    /// Whether a line ends within a quoted cell.
    fn is_open(&mut self, line: &str) -> bool {
        line.contains('"') && self.columns.cells(line).is_none()
    }
}

impl Input {
    /// Takes a line if it is a table's header.
    pub(super) fn take_header(&mut self, line: &Line) -> Fallible<bool> {
        let Some(mut table) = Table::of(&line.text) else { return Ok(false) };
        // A remark that happens to be "word" does not make a header of its row, nor of a comment.
        let is_row =
            |known: &mut Table| known.column != table.column && known.columns.fits(&line.text);
        let is_header = !self.table.as_mut().is_some_and(is_row)
            && (!table.is_numbered
                || table.columns.headings().next() == Some("")
                || table.columns.header.len() > 1
                    && self.peek(0)?.is_some_and(|next| table.columns.fits(&next.text)));
        if is_header {
            self.end_table();
            self.table = Some(table);
        }
        Ok(is_header)
    }

    /// Takes a line if it is prose, and a header follows with nothing but prose before it.
    pub(super) fn take_title(&mut self, Line { text, .. }: &Line) -> Fallible<bool> {
        let is_row = |table: &mut Table| table.columns.fits(text) || table.is_open(text);
        if !is_prose(text) || has_operator(text) || self.table.as_mut().is_some_and(is_row) {
            return Ok(false);
        }
        for index in 0..TITLE_LINES {
            let Some(next) = self.peek(index)? else { break };
            if Table::of(&next.text).is_some() {
                self.stated.take_remark(text);
                return Ok(true);
            }
            if !is_prose(&next.text) && next.text.contains(char::is_alphanumeric) {
                break;
            }
        }
        Ok(false)
    }

    /// The cell that holds a row's words; `None` for an empty row, a comment or a Markdown rule. A quoted cell may take
    /// in more lines. `is_data` says from a row and that cell whether it is one, though it starts as a comment does.
    pub(super) fn cell(
        &mut self,
        Line { text: row, place }: &mut Line,
        is_data: impl Fn(&str, &str) -> bool,
    ) -> Fallible<Option<Cell>> {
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
            self.stated.take_remark(comment);
            cells = table.columns.cells(&row[content]).unwrap_or_default();
        }
        let Some(last) = cells.iter().rposition(|(_, text)| !text.trim().is_empty()) else {
            return Ok(None);
        };
        // A header of one cell shows no separator, and a spreadsheet may pad its rows.
        let found = if width == 1 { last + 1 } else { cells.len() };
        if found != width {
            return Err(table.columns.misfit(found));
        }
        let word = std::mem::take(&mut cells[table.column]);
        if self.is_whole {
            let mut parameters = Vec::new();
            for (heading, (_, text)) in table.columns.headings().zip(cells) {
                match is_parameter(heading) {
                    _ if !text.contains(char::is_numeric) => {}
                    true => parameters.push(format!("{heading} = {}", text.trim())),
                    false => self.stated.pass_over(&format!("{heading} {}", text.trim())),
                }
            }
            table.rows.push(parameters);
        }
        Ok(Some(word))
    }

    /// The parameters of a lone row are claims about its code. Several rows are likely several codes.
    pub(super) fn end_table(&mut self) {
        let Some(Table { columns, rows, .. }) = self.table.take() else { return };
        let parameters = rows.concat();
        if rows.len() == 1 {
            self.stated.take_remark(&parameters.join(", "));
            return;
        }
        let has_codes = columns.headings().any(|heading| heading.eq_ignore_ascii_case("code"));
        let is_of_codes = !rows.is_empty() && (has_codes || !parameters.is_empty());
        self.doubts.add_if(is_of_codes, Doubt::SeveralCodes(rows.len()));
        parameters.iter().for_each(|parameter| self.stated.pass_over(parameter));
    }
}
