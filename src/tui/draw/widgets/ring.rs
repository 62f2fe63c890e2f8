//! A word as a ring of labelled beads, with the twist marked.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use super::word::{bead, roles};
use crate::common::text::{Charset, Spelling, power};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;

/// A cell is about this many times as tall as it is wide.
const ASPECT: f64 = 2.1;
/// The rows that a picture needs for large beads, and for the powers of x outside them.
const LARGE_ROWS: usize = 7;
const NUMBERED_ROWS: usize = 15;
/// The least number of cells between two large beads.
const LARGE_MARGIN: u16 = 2;
/// The least radius, in rows, of a ring of small beads that has a thick thread.
const THICK_RADIUS: f64 = 4.0;
/// The rows from a bead to its power of x. It is just under 2, so as to round inward.
const POWER_OFFSET: f64 = 1.9;
/// Text inside a ring keeps its corners within this share of the radius.
const CLEAR_OF_THE_THREAD: f64 = 0.95;

#[derive(Clone, Copy, PartialEq)]
enum Beads {
    /// Three rows each.
    Large,
    /// One row, in brackets.
    Small,
    /// The label alone.
    Bare,
}

/// Where the parts of a ring stand in a picture of some size. No two of them overlap.
pub struct Ring {
    circle: Circle,
    beads: Beads,
    /// The degree of each bead that is shown, with its place.
    places: Vec<(usize, Rect)>,
    /// The powers of x, the twist, and how many beads are left out.
    labels: Vec<(Text, Rect)>,
    thread: Vec<(usize, usize, char)>,
    is_whole: bool,
}

/// A circle in a picture that starts at (0, 0), measured in cells.
#[derive(Clone, Copy)]
struct Circle {
    picture: Rect,
    across: f64,
    down: f64,
}

impl Ring {
    /// The fullest ring that a picture of this size has room for. The last bead is on top.
    pub fn fit(canvas: &Canvas, size: Rect, problem: &Problem, spelling: &Spelling) -> Self {
        let picture = Rect::new(0, 0, size.width, size.height);
        let n = problem.n() as usize;
        let label = spelling.widest_label(problem.q());
        let may_number = spelling.is_polynomial() && picture.h() >= NUMBERED_ROWS;
        let styles = [
            (Beads::Large, true),
            (Beads::Small, true),
            (Beads::Large, false),
            (Beads::Small, false),
            (Beads::Bare, false),
        ];
        let is_allowed = |&(beads, is_numbered): &(Beads, bool)| {
            (may_number || !is_numbered) && (beads != Beads::Large || picture.h() >= LARGE_ROWS)
        };
        let arranged = |beads, is_numbered, shown| {
            Self::arranged(canvas, picture, (beads, label, is_numbered), n, shown)
        };
        // No ring holds more beads than this, so long words are never laid out whole.
        let most = 2 * (picture.w() + picture.h());
        let whole = styles.into_iter().filter(is_allowed).filter(|_| n <= most);
        let whole = whole.map(|(beads, is_numbered)| arranged(beads, is_numbered, n));
        // A long word shows the beads on either side of the twist, and leaves a gap opposite.
        let longest = (n - 1).min(most / (label + 2));
        let partial = (1..=longest / 2).rev().map(|pairs| arranged(Beads::Small, false, 2 * pairs));
        let fitting = whole.chain(partial).find(Self::is_clear);

        let mut ring = fitting.unwrap_or_else(|| arranged(Beads::Bare, false, n.min(2)));
        ring.thread = ring.circle.thread(canvas.theme.charset, ring.is_thick());
        ring
    }

    /// Adds the mark where a bead is multiplied by λ, on the thread or else inside it.
    pub fn twisted(mut self, canvas: &Canvas, lambda: u64) -> Self {
        let twist = Text::new(Role::Strong, format!("×{lambda}"));
        let seam = -0.5 / (self.places.len() + usize::from(!self.is_whole)).max(2) as f64;
        let pointing = Text::new(Role::Strong, "↑").join(twist.clone());
        let inside = [-1.0, -2.0, -3.0].map(|out| (pointing.clone(), out));
        let choices = [(plain(" ").join(twist).plain(" "), 0.0)].into_iter().chain(inside);
        let placed = |(text, out): (Text, f64)| {
            let place = self.circle.place(seam, out, canvas.width(&text), 1);
            (text, place)
        };
        let mark = choices.map(placed).find(|(text, place)| {
            place.w() == canvas.width(text) && self.parts().all(|part| !part.intersects(*place))
        });
        self.labels.extend(mark.filter(|_| lambda != 1));
        self
    }

    /// Lays out `shown` places for n beads. If they are fewer, the one opposite the top is the gap.
    fn arranged(
        canvas: &Canvas,
        picture: Rect,
        (beads, label, is_numbered): (Beads, usize, bool),
        n: usize,
        shown: usize,
    ) -> Self {
        let (width, height) = match beads {
            Beads::Large => ((label + 5).max(7) | 1, 3),
            Beads::Small => (label + 2, 1),
            Beads::Bare => (label, 1),
        };
        let circle = Circle::within(picture, width, height / 2 + if is_numbered { 2 } else { 0 });
        let gap = (shown < n).then_some(shown / 2);
        let (mut places, mut labels) = (Vec::new(), Vec::new());
        for place in 0..shown {
            let turn = place as f64 / shown as f64;
            let mut add_label = |text: Text, out| {
                let place = circle.place(turn, out, canvas.width(&text), 1);
                labels.push((text, place));
            };
            if gap == Some(place) {
                add_label(dim(format!(" {} more ", n - shown + 1)), 0.0);
                continue;
            }
            let degree =
                if gap.is_some_and(|gap| place > gap) { n - (shown - place) } else { place };
            if is_numbered {
                add_label(dim(power('x', degree)), (height / 2) as f64 + POWER_OFFSET);
            }
            places.push((degree, circle.place(turn, 0.0, width, height)));
        }
        Self { circle, beads, places, labels, thread: Vec::new(), is_whole: gap.is_none() }
    }

    fn is_thick(&self) -> bool {
        self.beads == Beads::Large || self.circle.down >= THICK_RADIUS
    }

    fn parts(&self) -> impl Iterator<Item = Rect> {
        let beads = self.places.iter().map(|&(_, place)| place);
        beads.chain(self.labels.iter().map(|&(_, place)| place))
    }

    /// Whether its parts stand apart. Only small beads, which have brackets, may touch.
    fn is_clear(&self) -> bool {
        let (across, down) = match self.beads {
            Beads::Large => (LARGE_MARGIN, 1),
            Beads::Small => (0, 0),
            Beads::Bare => (1, 0),
        };
        let with_margin =
            |part: Rect| Rect { width: part.width + across, height: part.height + down, ..part };
        let beads = self.places.iter().map(|&(_, place)| with_margin(place));
        let beads: Vec<Rect> = beads.collect();
        let parts: Vec<Rect> = self.parts().collect();
        are_apart(&beads) && are_apart(&parts)
    }

    /// Whether every bead is shown.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Draws a word in a picture of the size that the ring was fitted to.
    pub fn draw(&self, canvas: &mut Canvas, picture: Rect, word: &Word, spelling: &Spelling) {
        let at = |place: Rect| picture.part(place.x.into(), place.y.into(), place.w(), place.h());
        let thread = if self.is_thick() { Role::Plain } else { Role::Border };
        for &(x, y, glyph) in &self.thread {
            canvas.fill(picture.part(x, y, 1, 1), glyph, thread);
        }
        let beads = word.coefficients();
        for &(degree, place) in &self.places {
            let colour = beads[beads.len() - 1 - degree];
            match self.beads {
                Beads::Large => draw_large_bead(canvas, at(place), colour, spelling),
                Beads::Small => {
                    canvas.centre(at(place), &bead(spelling, colour));
                }
                Beads::Bare => {
                    let face = roles(spelling, colour).map_or(Role::Plain, |(_, face)| face);
                    canvas.centre(at(place), &Text::new(face, spelling.label(colour)));
                }
            }
        }
        for (text, place) in &self.labels {
            canvas.left(at(*place), text);
        }
    }

    /// A place of this size in the middle of the picture, if that is inside the ring and free.
    pub fn middle(&self, picture: Rect, width: usize, height: usize) -> Option<Rect> {
        let place = self.circle.place(0.0, -self.circle.down, width, height);
        let corner =
            (width as f64 / 2.0 / self.circle.across).hypot(height as f64 / 2.0 / self.circle.down);
        let is_free =
            corner < CLEAR_OF_THE_THREAD && self.parts().all(|part| !part.intersects(place));
        is_free.then(|| picture.part(place.x.into(), place.y.into(), width, height))
    }
}

impl Circle {
    /// The largest that leaves room for beads of some width, and for `margin` rows outside it.
    fn within(picture: Rect, bead_width: usize, margin: usize) -> Self {
        /// A small ring is widened by up to this many cells, to keep its beads apart.
        const WIDENING: f64 = 3.0;
        let outside = ASPECT * margin.saturating_sub(1) as f64;
        let across = ((picture.w().saturating_sub(bead_width + 1) / 2) as f64 - outside).floor();
        let down = (picture.h().saturating_sub(1) / 2).saturating_sub(margin) as f64;
        let down = down.min((across / ASPECT).round()).max(1.0);
        let widened = if bead_width > 3 { down + WIDENING + 2.0 } else { down + WIDENING };
        Self { picture, across: across.min((ASPECT * down).max(widened)).floor().max(1.0), down }
    }

    /// The cell in the middle.
    fn centre(&self) -> (f64, f64) {
        let middle = |length: usize| (length.saturating_sub(1) / 2) as f64;
        (middle(self.picture.w()), middle(self.picture.h()))
    }

    /// From the centre to the point `turn` of the way round clockwise from the top, `out` rows
    /// outside the circle.
    fn offset(&self, turn: f64, out: f64) -> (f64, f64) {
        let (sin, cos) = (TAU * turn).sin_cos();
        (sin * (self.across + ASPECT * out), -cos * (self.down + out))
    }

    /// A place of this size around that point.
    fn place(&self, turn: f64, out: f64, width: usize, height: usize) -> Rect {
        // A half is rounded toward the centre whatever its last bit, which keeps the ring symmetric.
        let cell = |centre: f64, offset: f64, size: usize| {
            (centre + (offset * 0.9999).round() - (size.saturating_sub(1) / 2) as f64) as usize
        };
        let ((x, y), (dx, dy)) = (self.centre(), self.offset(turn, out));
        self.picture.part(cell(x, dx, width), cell(y, dy, height), width, height)
    }

    /// The cells of the thread, in Braille dots or in ASCII.
    fn thread(&self, charset: Charset, is_thick: bool) -> Vec<(usize, usize, char)> {
        /// The bit of each dot of a Braille pattern, by row and column.
        const DOTS: [[u32; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
        const POINTS: u32 = 720;
        if charset == Charset::Ascii {
            return self.ascii_thread();
        }
        // Two circles, a dot apart, make a thick line.
        let thickness = if is_thick { 0.16 } else { 0.0 };
        let (x, y) = self.centre();
        let mut cells = BTreeMap::new();
        for index in 0..POINTS {
            let out = (f64::from(index % 2) - 0.5) * thickness;
            let (dx, dy) = self.offset((f64::from(index) + 0.5) / f64::from(POINTS), out);
            let (column, row) = ((2.0 * (x + 0.5 + dx)) as usize, (4.0 * (y + 0.5 + dy)) as usize);
            *cells.entry((column / 2, row / 4)).or_insert(0x2800) |= DOTS[row % 4][column % 2];
        }
        cells.into_iter().filter_map(|((x, y), dots)| Some((x, y, char::from_u32(dots)?))).collect()
    }

    /// A character for each column where the circle is flat, and for each row where it is steep.
    fn ascii_thread(&self) -> Vec<(usize, usize, char)> {
        let Self { across, down, .. } = *self;
        let (x, y) = self.centre();
        let at =
            |dx: f64, dy: f64, glyph| ((x + 0.5 + dx) as usize, (y + 0.5 + dy) as usize, glyph);
        let other = |share: f64| (1.0 - share * share).max(0.0).sqrt();
        let steps = |radius: f64, share: f64| {
            (-radius as i32..=radius as i32)
                .map(f64::from)
                .filter(move |step| step.abs() < share * radius)
        };
        let mut cells = Vec::new();
        for side in [-1.0, 1.0] {
            for dx in steps(across, 0.72) {
                let dy = side * down * other(dx / across);
                cells.push(at(
                    dx,
                    dy,
                    ['\'', '-', '.'][((y + 0.5 + dy).fract() * 3.0) as usize % 3],
                ));
            }
            for dy in steps(down, 0.7) {
                let slant = if dy * side < 0.0 { '\\' } else { '/' };
                let glyph = if dy.abs() < 0.3 * down { '|' } else { slant };
                cells.push(at(side * across * other(dy / down), dy, glyph));
            }
        }
        cells
    }
}

fn are_apart(parts: &[Rect]) -> bool {
    (1..parts.len()).all(|at| parts[..at].iter().rev().all(|other| !other.intersects(parts[at])))
}

/// A round bead of three rows. It is hollow if it has no colour, or the terminal has no patches.
fn draw_large_bead(canvas: &mut Canvas, place: Rect, colour: u16, spelling: &Spelling) {
    let (label, inner) = (spelling.label(colour), place.w().saturating_sub(4));
    let centred = |width: usize| {
        let spare = width.saturating_sub(canvas.width(&plain(&label)));
        format!("{}{label}{}", " ".repeat(spare / 2), " ".repeat(spare.div_ceil(2)))
    };
    let rows = match roles(spelling, colour) {
        Some((rim, face)) if canvas.theme.is_rich() => {
            let edge = "█".repeat(inner);
            [
                Text::new(rim, format!("▗▟{edge}▙▖")),
                Text::new(face, centred(inner + 4)),
                Text::new(rim, format!("▝▜{edge}▛▘")),
            ]
        }
        roles => {
            let (rim, edge) = (roles.map_or(Role::Dim, |(rim, _)| rim), "-".repeat(inner));
            [
                Text::new(rim, format!(" .{edge}. ")),
                Text::new(rim, "(").plain(centred(inner + 2)).and(rim, ")"),
                Text::new(rim, format!(" '{edge}' ")),
            ]
        }
    };
    canvas.lines(place, &rows);
}
