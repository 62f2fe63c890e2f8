//! A word as a ring of labelled beads, with the twist marked.

use std::f64::consts::TAU;

use necklaces::classes::Member;
use necklaces::{Notation, Problem};
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::canvas::{Canvas as Plot, Points};

use crate::present::text::power;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::theme::Role;
use crate::tui::widgets::{digits, word};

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
        let (width, height) = (self.area.w() as f64, self.area.h() as f64);
        let point = |index| self.point(f64::from(index) / 720.0, 0.0);
        let coords: Vec<_> = (0..720).map(point).map(|(x, y)| (x, height - y)).collect();
        let color = canvas.theme.style(Role::Border).fg.unwrap_or_default();
        let plot = Plot::default()
            .marker(Marker::Braille)
            .x_bounds([0.25, width - 0.25])
            .y_bounds([0.125, height - 0.125]);
        canvas.widget(
            self.area,
            plot.paint(|context| context.draw(&Points { coords: &coords, color })),
        );
    }
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    problem: &Problem,
    member: &Member,
    notation: Notation,
) {
    let inside = canvas.pane(area, "Necklace");
    let (picture, caption) = inside.split_rows(inside.h().saturating_sub(1));
    canvas.centre(caption, &strong(word(canvas, &member.word, notation, caption.w())));

    let (beads, label) = (member.word.coefficients(), digits(problem.q() - 1) + 2);
    let fit = |margin: f64| {
        let across = (picture.w() as f64 - label as f64) / 2.0 - ASPECT * margin;
        let down = ((picture.h().saturating_sub(1) / 2) as f64 - margin)
            .min((across / ASPECT).floor())
            .max(1.0);
        Circle {
            area: picture,
            radius: (across.min((ASPECT * down).max(down + 6.0)).floor().max(1.0), down),
        }
    };
    let room_for = |circle: &Circle, width: usize| {
        (TAU * circle.radius.1 * ASPECT / (width as f64 + 1.25)) as usize
    };
    // With room to spare, beads are larger and show their degrees.
    let large = picture.h() >= 17 && beads.len() <= room_for(&fit(3.0), label + 6);
    let numbered = large || picture.h() >= 13 && beads.len() <= room_for(&fit(2.0), label + 2);
    let circle = fit(if large {
        3.0
    } else if numbered {
        2.0
    } else {
        0.0
    });
    circle.draw_thread(canvas);

    // A long word shows the beads on either side of the twist, and leaves a gap opposite.
    let room = room_for(&circle, label).max(4);
    let places = if beads.len() <= room { beads.len() } else { room & !1 };
    let gap = (places < beads.len()).then_some(places / 2);
    for place in 0..places {
        let turn = place as f64 / places as f64;
        let degree =
            if gap.is_some_and(|gap| place > gap) { beads.len() - (places - place) } else { place };
        if gap == Some(place) {
            circle.label(canvas, turn, 0.0, &dim(format!(" {} more ", beads.len() - places + 1)));
            continue;
        }
        draw_bead(
            canvas,
            &circle,
            turn,
            beads[beads.len() - 1 - degree],
            large.then_some((label + 4) | 1),
        );
        if numbered {
            circle.label(canvas, turn, if large { 3.0 } else { 2.0 }, &dim(power('x', degree)));
        }
    }

    let twist = Text::new(Role::Accent, format!("×{}", problem.lambda()));
    let (seam, crowded) =
        (-0.5 / places.max(2) as f64, places > room_for(&circle, label + canvas.width(&twist) + 1));
    if crowded {
        circle.label(canvas, seam, -1.2, &Text::new(Role::Accent, "↑").join(twist));
    } else {
        circle.label(canvas, seam, 0.0, &plain(" ").join(twist).plain(" "));
    }
    let middle = picture.below((circle.centre().1 as usize).saturating_sub(usize::from(!crowded)));
    canvas.centre(middle.row(0), &dim("shift ").plain(member.shift));
    canvas.centre(middle.row(1), &dim("scalar ").plain(member.scalar));
}

/// A zero is a hollow bead. `large` is the width of a bead that takes three rows.
fn draw_bead(canvas: &mut Canvas, circle: &Circle, turn: f64, value: u16, large: Option<usize>) {
    let hue = usize::from(value).saturating_sub(1);
    let role = if value == 0 { Role::Dim } else { Role::Patch(hue) };
    let Some(width) = large else {
        return circle.label(canvas, turn, 0.0, &Text::new(role, format!("({value})")));
    };
    let place = circle.place(turn, 0.0, width, 3);
    if value == 0 || !canvas.theme.is_rich() {
        canvas.pane(place, "");
    } else {
        canvas.fill(place, ' ', role);
        for (x, y) in [(0, 0), (width - 1, 0), (0, 2), (width - 1, 2)] {
            canvas.fill(place.part(x, y, 1, 1), if y == 0 { '▄' } else { '▀' }, Role::Hue(hue));
        }
    }
    canvas.centre(place.row(1), &Text::new(role, value));
}
