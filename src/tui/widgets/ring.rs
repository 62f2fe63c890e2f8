//! A word as a ring of labelled beads, with the twist marked.

use std::f64::consts::TAU;

use necklaces::{Problem, Word};
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::canvas::{Canvas as Plot, Points};

use super::digits;
use crate::present::text::{Charset, power};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::theme::Role;

/// A cell is about this many times as tall as it is wide.
const ASPECT: f64 = 2.1;

/// A circle in an area, measured in cells.
struct Circle {
    area: Rect,
    /// Across, and down.
    radius: (f64, f64),
}

impl Circle {
    fn centre(&self) -> (f64, f64) {
        (
            (self.area.w().saturating_sub(1) / 2) as f64 + 0.5,
            (self.area.h().saturating_sub(1) / 2) as f64 + 0.5,
        )
    }

    /// The point `turn` of the way round clockwise from the top, `out` rows outside the circle.
    fn point(&self, turn: f64, out: f64) -> (f64, f64) {
        let ((x, y), (sin, cos)) = (self.centre(), (TAU * turn).sin_cos());
        (x + sin * (self.radius.0 + ASPECT * out), y - cos * (self.radius.1 + out))
    }

    /// A place of this size around that point.
    fn place(&self, turn: f64, out: f64, width: usize, height: usize) -> Rect {
        let (x, y) = self.point(turn, out);
        self.area.part(
            (x - width as f64 / 2.0).round() as usize,
            (y - height as f64 / 2.0).round() as usize,
            width,
            height,
        )
    }

    fn label(&self, canvas: &mut Canvas, turn: f64, out: f64, text: &Text) {
        canvas.left(self.place(turn, out, canvas.width(text), 1), text);
    }

    fn draw_thread(&self, canvas: &mut Canvas) {
        if canvas.theme.charset == Charset::Ascii {
            return self.draw_ascii_thread(canvas);
        }
        // Two circles, a dot apart, make a line that is thick enough to see.
        let (width, height) = (self.area.w() as f64, self.area.h() as f64);
        let point =
            |index: u32| self.point(f64::from(index) / 720.0, f64::from(index % 2) * 0.16 - 0.08);
        let coords: Vec<_> = (0..720).map(point).map(|(x, y)| (x, height - y)).collect();
        let plot = Plot::default()
            .marker(Marker::Braille)
            .x_bounds([0.25, width - 0.25])
            .y_bounds([0.125, height - 0.125]);
        let points = Points { coords: &coords, color: Default::default() };
        canvas.widget(self.area, plot.paint(|context| context.draw(&points)));
    }

    /// A character for each column where the circle is flat, and for each row where it is steep.
    fn draw_ascii_thread(&self, canvas: &mut Canvas) {
        let ((x, y), (across, down)) = (self.centre(), self.radius);
        let mut mark = |dx: f64, dy: f64, glyph| {
            canvas.fill(
                self.area.part((x + dx) as usize, (y + dy) as usize, 1, 1),
                glyph,
                Role::Plain,
            )
        };
        let other = |share: f64| (1.0 - share * share).max(0.0).sqrt();
        for side in [-1.0, 1.0] {
            for dx in (-across as i32..=across as i32)
                .map(f64::from)
                .filter(|dx| dx.abs() <= 0.72 * across)
            {
                let dy = side * down * other(dx / across);
                mark(dx, dy, ['\'', '-', '.'][((y + dy).fract() * 3.0) as usize % 3]);
            }
            for dy in (-down as i32..=down as i32).map(f64::from).filter(|dy| dy.abs() < 0.7 * down)
            {
                let slant = if dy * side < 0.0 { '\\' } else { '/' };
                mark(
                    side * across * other(dy / down),
                    dy,
                    if dy.abs() < 0.3 * down { '|' } else { slant },
                );
            }
        }
    }
}

/// Draws a word round a ring, with the constant term on top. Gives the free rows in its middle.
pub fn draw(canvas: &mut Canvas, picture: Rect, problem: &Problem, word: &Word) -> Rect {
    let (beads, label) = (word.coefficients(), digits(problem.q() - 1) + 2);
    let large_width = (label + 3).max(7) | 1;
    let fit = |margin: f64, bead_width: usize| {
        let across =
            (picture.w() as f64 - bead_width as f64) / 2.0 - ASPECT * (margin - 1.0).max(0.0);
        let down = ((picture.h().saturating_sub(1) / 2) as f64 - margin)
            .min((across / ASPECT).floor())
            .max(1.0);
        Circle {
            area: picture,
            radius: (across.min((ASPECT * down).max(down + 5.0)).floor().max(1.0), down),
        }
    };
    let room_for = |circle: &Circle, width: usize| {
        (TAU * circle.radius.1 * ASPECT / (width as f64 + 1.25)) as usize
    };

    // With room to spare, beads are larger and show their degrees.
    let is_numbered =
        picture.h() >= 15 && beads.len() <= room_for(&fit(3.0, large_width), label + 2);
    let margin = if is_numbered { 3.0 } else { 1.0 };
    let is_large =
        picture.h() >= 7 && beads.len() <= room_for(&fit(margin, large_width), large_width + 2);
    let circle = if is_large { fit(margin, large_width) } else { fit(margin - 1.0, label + 2) };
    circle.draw_thread(canvas);

    // A long word shows the beads on either side of the twist, and leaves a gap opposite.
    let room = room_for(&circle, label).max(4);
    let places = if beads.len() <= room { beads.len() } else { room & !1 };
    let gap = (places < beads.len()).then_some(places / 2);
    for place in 0..places {
        let turn = place as f64 / places as f64;
        let degree =
            if gap.is_some_and(|gap| place > gap) { beads.len() - (places - place) } else { place };
        let value = beads[beads.len() - 1 - degree];
        if gap == Some(place) {
            circle.label(canvas, turn, 0.0, &dim(format!(" {} more ", beads.len() - places + 1)));
            continue;
        } else if is_large {
            draw_large_bead(canvas, circle.place(turn, 0.0, large_width, 3), value);
        } else {
            circle.label(canvas, turn, 0.0, &bead(value));
        }
        if is_numbered {
            circle.label(canvas, turn, if is_large { 2.6 } else { 1.8 }, &dim(power('x', degree)));
        }
    }

    if problem.category().is_twisted() {
        let twist = Text::new(Role::Accent, format!("×{}", problem.lambda()));
        let (seam, bead_width) =
            (-0.5 / places.max(2) as f64, if is_large { large_width } else { label });
        if places > room_for(&circle, bead_width + canvas.width(&twist)) {
            circle.label(
                canvas,
                seam,
                if is_large { -2.2 } else { -1.2 },
                &Text::new(Role::Accent, "↑").join(twist),
            );
        } else {
            circle.label(canvas, seam, 0.0, &plain(" ").join(twist).plain(" "));
        }
    }
    let inner = (circle.radius.1 as usize).saturating_sub(1 + usize::from(is_large));
    picture.part(0, (circle.centre().1 as usize).saturating_sub(inner), usize::MAX, 2 * inner + 1)
}

/// A bead that takes one row.
pub fn bead(value: u16) -> Text {
    match usize::from(value).checked_sub(1) {
        Some(hue) => {
            Text::new(Role::Hue(hue), "(").and(Role::Patch(hue), value).and(Role::Hue(hue), ")")
        }
        None => dim("(0)"),
    }
}

/// A round bead of three rows. A zero is hollow, and so is every bead where there are no patches.
fn draw_large_bead(canvas: &mut Canvas, place: Rect, value: u16) {
    let (hue, inner) = (usize::from(value).saturating_sub(1), place.w().saturating_sub(4));
    if value == 0 || !canvas.theme.is_rich() {
        let (role, rim) = (if value == 0 { Role::Dim } else { Role::Hue(hue) }, "-".repeat(inner));
        let rows =
            [format!(" .{rim}. "), format!("({value:^0$})", inner + 2), format!(" '{rim}' ")];
        return canvas.lines(place, &rows.map(|row| Text::new(role, row)));
    }
    let rim = "█".repeat(inner);
    canvas.lines(
        place,
        &[
            Text::new(Role::Hue(hue), format!("▗▟{rim}▙▖")),
            Text::new(Role::Patch(hue), format!("{value:^0$}", inner + 4)),
            Text::new(Role::Hue(hue), format!("▝▜{rim}▛▘")),
        ],
    );
}
