//! The widgets that several screens draw. This file has bars, tables and axes, and helpers for
//! scrolling and for numbers.
//!
//! `word.rs` draws a word on one line, [`ring`] draws a word as a ring of beads, and
//! `text_field.rs` has the field in which text is typed.

pub mod ring;
mod text_field;
mod word;

use std::ops::Range;

use ratatui::layout::Rect;
pub use text_field::TextField;
pub use word::{LETTERS, bead, beads, mark, name, word};

use super::canvas::{Canvas, Parts, Text, dim};
use super::theme::Role;

/// The maximum gap, in spaces, between neighbouring columns of a table.
const WIDEST_GAP: usize = 6;

/// The range of indices to display from a scrolling list that has `total` items and space for
/// `room` of them. The range puts the item at `focus` as near its middle as possible.
pub fn window(focus: u64, total: u64, room: usize) -> Range<u64> {
    let room = (room as u64).min(total);
    let start = focus.saturating_sub(room / 2).min(total - room);
    start..start + room
}

/// The number of characters that `number` takes when printed.
pub fn digits(number: impl ToString) -> usize {
    number.to_string().len()
}

/// Wraps the text of a number into lines of `width` columns. If an abbreviated number such as
/// `123…789 (500 digits)` needs more than one line, the part in brackets starts a new line.
pub fn number_lines(canvas: &Canvas, number: &str, role: Role, width: usize) -> Vec<Text> {
    let whole = Text::new(role, number);
    match number.split_once(' ').filter(|_| canvas.width(&whole) > width) {
        Some((ends, length)) => {
            canvas.wrap(&[Text::new(role, ends), Text::new(role, length)], width)
        }
        None => canvas.wrap(&[whole], width),
    }
}

/// Draws a progress bar across `row`, filled to the fraction `share` of its width. The bar is less
/// than a row tall, so that it does not touch a bar in the row above.
pub fn bar(canvas: &mut Canvas, row: Rect, share: f64, role: Role) {
    let (done, left) = row.split_columns((share * row.w() as f64) as usize);
    canvas.fill(done, '▆', role);
    canvas.fill(left, '▁', Role::Border);
}

/// Draws a horizontal bar of a chart, whose length is the fraction `share` of the row's width. The
/// length is rounded up to an eighth of a column, so any value above zero is visible.
pub fn chart_bar(canvas: &mut Canvas, row: Rect, share: f64, role: Role) {
    let eighths = (share.clamp(0.0, 1.0) * 8.0 * row.w() as f64).ceil() as usize;
    canvas.fill(row.split_columns(eighths / 8).0, '█', role);
    canvas.fill(
        row.part(eighths / 8, 0, 1, 1),
        [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉'][eighths % 8],
        role,
    );
}

/// Draws a horizontal bar of a chart whose bars are in consecutive rows. The bar is less than a row
/// tall, so that it does not touch its neighbours. Its length is the fraction `share` of the row's
/// width, rounded up so that any value above zero is visible.
pub fn separate_bar(canvas: &mut Canvas, row: Rect, share: f64, role: Role) {
    // The subtraction stops floating-point error from adding a column to an exact length.
    let length = (share * row.w() as f64 * (1.0 - f64::from(f32::EPSILON))).ceil() as usize;
    canvas.fill(row.split_columns(length).0, '▆', role);
}

/// Draws a table with right-aligned columns, spread evenly across `area`. If the table is too wide,
/// its rightmost columns are omitted, and the full rows are recorded for the help overlay to show.
pub fn columns(canvas: &mut Canvas, area: Rect, rows: &[Vec<Text>]) {
    let widest =
        |column| rows.iter().filter_map(|row| row.get(column)).map(|cell| canvas.width(cell)).max();
    let widths: Vec<usize> = (0..).map_while(widest).collect();
    if widths.iter().sum::<usize>() + widths.len() > area.w() + 1 {
        let spaced = |row: &Vec<Text>| {
            row.iter().fold(Text::default(), |line, cell| line.join(cell.clone()).plain("  "))
        };
        canvas.cut.extend(rows.iter().map(spaced));
    }

    let gap = (area.w().saturating_sub(widths.iter().sum())
        / widths.len().saturating_sub(1).max(1))
    .clamp(1, WIDEST_GAP);
    let mut x = 0;
    for (column, &width) in widths.iter().enumerate() {
        for (y, row) in
            rows.iter().enumerate().filter(|(_, row)| column < row.len() && x + width <= area.w())
        {
            canvas.right(area.part(x, y, width, 1), &row[column]);
        }
        x += width + gap;
    }
}

/// Writes `values` along a pane's bottom border, as the labels of a chart's horizontal axis. The
/// values are spaced `wide` columns apart. If that is too close for the labels to fit, only some
/// are written.
pub fn axis(canvas: &mut Canvas, border: Rect, values: impl Iterator<Item = u64>, wide: usize) {
    let values: Vec<u64> = values.collect();
    let width = values.last().map_or(0, digits);
    let every = if wide > width { 1 } else { (width + 3).div_ceil(wide).next_multiple_of(5) };
    // Start at a multiple of `every`, so that consecutive values get round labels.
    let first = values.iter().take(every).position(|value| value % every as u64 == 0).unwrap_or(0);
    for (index, &value) in values.iter().enumerate().skip(first).step_by(every) {
        let x = index * wide + wide.saturating_sub(digits(value) + 1) / 2;
        if x + digits(value) <= border.w() {
            canvas.left(border.after(x), &dim(value));
        }
    }
}

/// Draws a vertical bar of a chart, whose height is the fraction `share` of the area's height. The
/// height is rounded up to an eighth of a row, so any value above zero is visible.
pub fn column(canvas: &mut Canvas, area: Rect, share: f64, role: Role) {
    let eighths = (share.clamp(0.0, 1.0) * 8.0 * area.h() as f64).ceil() as usize;
    for level in 0..eighths.div_ceil(8) {
        let glyph = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][(eighths - 8 * level).min(8) - 1];
        canvas.fill(area.row(area.h() - 1 - level), glyph, role);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_holds_its_focus_far_past_row_65535() {
        assert_eq!(window(70_000, 1 << 40, 10), 69_995..70_005);
        assert_eq!(window(u64::MAX - 1, u64::MAX, 10), u64::MAX - 10..u64::MAX);
        assert_eq!(window(2, 3, 10), 0..3);
    }
}
