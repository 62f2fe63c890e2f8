//! The Codes screen's pane "The lightest words". It shows the lowest-weight codewords of the best
//! code that a search has found, since they limit its minimum distance.
//!
//! The code's coordinates are divided into consecutive *blocks*, such as the circulant blocks of a
//! quasi-twisted code.

use necklaces::codes::Candidate;
use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::digits;

/// Draws a row with the lengths of the blocks, and then a row for each codeword with its total
/// weight and its weight in each block.
pub fn draw(canvas: &mut Canvas, area: Rect, found: &Candidate) {
    let inside = canvas.pane(area, "The lightest words");
    let parts = found.parts();
    canvas.footnote(area, dim("the least total is d"));
    let length = found.code().length();
    let distance = found.bracket().at_most();
    let label = "length  ".len() + digits(length) + 2;
    let cell = parts.iter().map(digits).max().unwrap_or(1) + 1;
    let fitting = (inside.w().saturating_sub(label + 1) / cell).min(parts.len());
    // If there is room, each weight also gets a bar, on a track in proportion to its block's
    // length.
    let scale = inside.w().saturating_sub(label + (cell + 1) * parts.len()) as f64 / length as f64;
    let has_bars = scale * parts.iter().copied().max().unwrap_or(1) as f64 >= 3.0;
    let mut draw_row = |y: usize, name: &str, values: &[u64], total_role: Role| {
        let row = inside.row(y);
        let mut x = label;
        canvas.left(row, &dim(name));
        canvas.right(
            row.split_columns(label - 2).0,
            &Text::new(total_role, values.iter().sum::<u64>()),
        );
        canvas.left(row.after(label - 1), &dim("="));
        for (block, (&value, &size)) in values.iter().zip(parts).enumerate().take(fitting) {
            canvas.right(
                row.part(x, 0, cell, 1),
                &Text::new(if y == 0 { Role::Dim } else { Role::Hue(block) }, value),
            );
            x += cell;
            if has_bars {
                let width = (size as f64 * scale) as usize;
                let filled = (value as f64 * scale).round() as usize;
                canvas.fill(row.part(x + 1, 0, width, 1), '─', Role::Border);
                canvas.fill(
                    row.part(x + 1, 0, if y == 0 { 0 } else { filled.min(width) }, 1),
                    '▄',
                    Role::Hue(block),
                );
                x += width + 1;
            }
        }
        canvas.left(row.after(x), &dim(if fitting < parts.len() { "…" } else { "" }));
    };
    draw_row(0, "length", parts, Role::Dim);
    for (y, weights) in (1..inside.h()).zip(found.lightest()) {
        let role = if weights.iter().sum::<u64>() == distance { Role::Good } else { Role::Plain };
        draw_row(y, if y == 1 { "weight" } else { "" }, weights, role);
    }
}
