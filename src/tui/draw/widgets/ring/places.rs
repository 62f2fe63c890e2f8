//! Draws a ring's *places*, the positions at which beads could be threaded. They are hollow boxes,
//! so that they are not mistaken for beads, which are round and filled.

use ratatui::layout::Rect;

use super::{BeadSize, Ring, Shape, placed_in};
use crate::tui::draw::canvas::{Canvas, Parts, Text};
use crate::tui::draw::theme::Role;

impl Ring {
    /// Lays out a ring of `n` places, whose labels are at most `label_width` columns wide. Place 0
    /// is at the top, unless `has_gap_on_top` puts the top between it and the last place.
    pub fn of_places(
        canvas: &Canvas,
        size: Rect,
        n: usize,
        label_width: usize,
        has_gap_on_top: bool,
    ) -> Self {
        Self::fit_shape(canvas, size, Shape { n, label_width, has_gap_on_top }, false)
    }

    /// Draws the ring in `picture`, which must have the size that it was laid out for. `label`
    /// gives the text and style of each place that is shown, and is called in ascending order of
    /// place.
    pub fn draw_places(
        &self,
        canvas: &mut Canvas,
        picture: Rect,
        mut label: impl FnMut(usize) -> (String, Role),
    ) {
        self.draw_thread(canvas, picture);
        for &(place, area) in &self.places {
            let (text, role) = label(place);
            let inner = area.w().saturating_sub(2);
            let edge = "─".repeat(inner);
            let rows = match self.beads {
                BeadSize::Large => vec![
                    Text::new(role, format!("╭{edge}╮")),
                    Text::new(role, "│").strong(format!("{text:^inner$}")).and(role, "│"),
                    Text::new(role, format!("╰{edge}╯")),
                ],
                BeadSize::Small => vec![Text::new(role, format!("[{text:inner$}]"))],
                BeadSize::Bare => vec![Text::new(role, text)],
            };
            canvas.lines(placed_in(picture, area), &rows);
        }
    }

    /// Draws a vertical line through the middle of the ring, as the axis of a reflection. It passes
    /// behind the places and labels.
    pub fn draw_axis(&self, canvas: &mut Canvas, picture: Rect) {
        let column = self.circle.place(0.0, 0.0, 1, 1).x;
        for row in 0..picture.height {
            let cell = Rect::new(column, row, 1, 1);
            if self.parts().all(|part| !part.intersects(cell)) {
                canvas.fill(placed_in(picture, cell), '┃', Role::Strong);
            }
        }
    }
}
