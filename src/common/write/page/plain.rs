//! Lays out a document as plain text for a terminal: paragraphs are wrapped, and a table's columns
//! are lined up with spaces.

use unicode_width::UnicodeWidthStr;

use super::gap::GAP;
use super::table::{Align, PageTable};
use crate::common::text::Charset;
use crate::common::text::marks::{BREAK, map_parts};

/// The width at which paragraphs wrap, and which a table keeps to if that is easy, in columns.
const LINE_WIDTH: usize = 80;
/// If a table is wider than this many columns, the text in its cells wraps at spaces.
const WIDEST_TABLE: usize = 100;
/// A table's column is never wrapped to fewer than this many terminal columns.
const NARROWEST_WRAP: usize = 20;
/// A formula of at most this many characters is never split between lines.
const LONGEST_UNSPLIT: usize = 20;
/// What stands between two columns of a table.
const GUTTER: &str = "  ";
/// The character that stands for a space at which a line may not break. It cannot occur in a
/// colour's name, since names have no control characters.
const GLUE: &str = "\u{4}";

/// Wraps marked-up text into lines. The first line starts with `margin`, and the others with as
/// many spaces.
pub(super) fn paragraph(text: &str, margin: &str, charset: Charset) -> String {
    let lines = wrapped(&spelled(text, charset), LINE_WIDTH - margin.len());
    format!("{margin}{}", lines.join(&format!("\n{}", " ".repeat(margin.len()))))
}

/// Returns the lines of a table. In a wide table, a cell may take several lines: it is split first
/// at its [`BREAK`] marks, and then at spaces.
pub(super) fn table(table: &PageTable, charset: Charset) -> Vec<String> {
    let spell_row = |row: &Vec<String>| row.iter().map(|cell| spelled(cell, charset)).collect();
    let rows: Vec<Vec<String>> = table.rows.iter().map(spell_row).collect();
    let widths = column_widths(&rows, &table.columns);
    let rule = charset.prose("─").repeat(total_width(&widths));

    let mut lines = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        lines.extend((index == 1 || table.rules.contains(&index)).then(|| rule.clone()));
        let cells = row.iter().zip(&widths).map(|(cell, &width)| cell_lines(cell, width));
        let cells: Vec<Vec<String>> = cells.collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let padded = |column: usize| {
                let text = cells[column].get(line).map_or("", String::as_str);
                let padding = " ".repeat(widths[column].saturating_sub(text.width()));
                match table.columns[column] {
                    Align::Right | Align::Figures => padding + text,
                    Align::Left | Align::Prose => format!("{text}{padding}"),
                }
            };
            let line = Vec::from_iter((0..widths.len()).map(padded)).join(GUTTER);
            lines.push(line.trim_end().into());
        }
    }
    lines
}

/// Chooses the width of each column. Only columns of [`Align::Prose`] are made narrower than their
/// widest cell.
fn column_widths(rows: &[Vec<String>], columns: &[Align]) -> Vec<usize> {
    let widest = |column: usize, lines_of: &dyn Fn(&str) -> Vec<String>| {
        let lines = rows.iter().flat_map(|row| lines_of(&row[column]));
        lines.map(|line| line.width()).max().unwrap_or(0)
    };
    let unsplit = |column| widest(column, &|cell| wrapped(cell, usize::MAX));
    let mut widths: Vec<usize> = (0..columns.len()).map(unsplit).collect();
    let prose = Vec::from_iter((0..columns.len()).filter(|&column| columns[column] == Align::Prose));

    for &column in prose.iter().rev() {
        if total_width(&widths) > LINE_WIDTH {
            widths[column] = widest(column, &|cell| split_at_marks(cell, usize::MAX));
        }
    }
    for &column in prose.iter().rev() {
        let excess = total_width(&widths).saturating_sub(WIDEST_TABLE);
        let limit = widths[column].saturating_sub(excess).max(NARROWEST_WRAP).min(widths[column]);
        widths[column] = widest(column, &|cell| cell_lines(cell, limit));
    }
    widths
}

/// The width of a table whose columns have these widths.
fn total_width(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GUTTER.len() * (widths.len() - 1)
}

/// Returns the lines of a cell in a column of this width. A cell that fits stays on one line.
fn cell_lines(cell: &str, width: usize) -> Vec<String> {
    let whole = wrapped(cell, width);
    if whole.len() == 1 { whole } else { split_at_marks(cell, width) }
}

/// Starts a new line at each [`BREAK`] mark in `text`, and wraps each piece to `width` columns.
fn split_at_marks(text: &str, width: usize) -> Vec<String> {
    text.split(BREAK).flat_map(|piece| wrapped(piece.trim_end(), width)).collect()
}

/// Wraps text at its spaces into lines of at most `width` columns. A longer word has a line to
/// itself.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.replace(BREAK, "").split(' ').map(|word| word.replace(GLUE, " ")) {
        match lines.last_mut().filter(|line| line.width() + word.width() < width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word),
        }
    }
    lines
}

/// Converts marked-up text to the characters that are printed, apart from [`BREAK`] and [`GLUE`].
fn spelled(text: &str, charset: Charset) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ => glued(part),
    };
    let own = |own: &str| {
        let own: String = own.split('$').enumerate().map(part).collect();
        charset.prose(&own.replace(GAP, "_")).into_owned()
    };
    map_parts(text, own, str::to_owned)
}

/// Replaces a formula's spaces with [`GLUE`]. A long formula may still break before +, − or =.
fn glued(formula: &str) -> String {
    let glued = formula.replace(' ', GLUE);
    if formula.chars().count() <= LONGEST_UNSPLIT {
        return glued;
    }
    pattern!("\u{4}([+−=])").replace_all(&glued, " $1").into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::text::marks::literal;

    #[test]
    fn a_paragraph_wraps_between_words_but_not_within_a_short_formula() {
        let start = "word ".repeat(14);
        let text = format!("{start}and $2⁶ = 64$ costs {}", literal("$5"));
        let expected = format!("- {start}and\n  2^6 = 64 costs $5");
        assert_eq!(paragraph(&text, "- ", Charset::Ascii), expected);
    }
}
