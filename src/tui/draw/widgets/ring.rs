//! Draws a word (a polynomial) as a necklace: a ring of beads, one for each coefficient, on a
//! circular line called the thread. The constant term is at the top, and the degrees rise
//! clockwise. The picture is the rectangle of the terminal that the ring is drawn in.
//!
//! A shift multiplies a bead by λ as the bead passes the point just before the top. Begin with
//! [`Ring::fit`].

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use super::word::{bead, roles};
use crate::common::text::{Charset, Spelling, power};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;

/// The approximate ratio of a terminal cell's height to its width.
const ASPECT: f64 = 2.1;
/// Beads are drawn at their large size, three rows tall, only if the picture has at least this many
/// rows.
const LARGE_ROWS: usize = 7;
/// Each bead is labelled with its power of x only if the picture has at least this many rows.
const NUMBERED_ROWS: usize = 15;
/// The minimum number of blank columns between two beads that are drawn at their large size.
const LARGE_MARGIN: u16 = 2;
/// If the ring's radius is at least this many rows, the thread is drawn as a thick line, even when
/// the beads are small.
const THICK_RADIUS: f64 = 4.0;
/// Each bead can have a label outside the ring, such as `x³`. This is the distance from the bead to
/// that label, in rows. It is just under 2, so that rounding moves the label inwards.
const POWER_OFFSET: f64 = 1.9;
/// A caption can be written inside the ring. To keep it clear of the thread, its corners must lie
/// within this fraction of the radius from the centre.
const CLEAR_OF_THE_THREAD: f64 = 0.95;

/// The size in which a ring's beads are drawn.
#[derive(Clone, Copy, PartialEq)]
enum BeadSize {
    /// A round bead, three rows tall.
    Large,
    /// A bead on one row, drawn as its value in brackets, such as `(2)`.
    Small,
    /// A bead drawn as its value alone, such as `2`.
    Bare,
}

/// The layout of a ring: the positions of its beads, labels and thread in a picture of a given
/// size. No two beads or labels overlap. One layout can be reused for every word with the same q
/// and length.
pub struct Ring {
    circle: Circle,
    beads: BeadSize,
    /// The beads that are shown, as (degree of the coefficient, area of the bead).
    places: Vec<(usize, Rect)>,
    /// The labels around the beads, each with its area. They show the powers of x, the `×λ` mark,
    /// and how many beads are omitted for lack of room.
    labels: Vec<(Text, Rect)>,
    /// The characters that draw the circle, as (column, row, glyph).
    thread: Vec<(usize, usize, char)>,
    /// Whether all n beads are shown.
    is_whole: bool,
}

/// A circle centred in a picture whose top left corner is (0, 0). It has two radii because terminal
/// cells are not square.
#[derive(Clone, Copy)]
struct Circle {
    picture: Rect,
    /// The horizontal radius, in columns.
    across: f64,
    /// The vertical radius, in rows.
    down: f64,
}

impl Ring {
    /// Lays out the most detailed ring that fits in a picture of this size. If the word has too
    /// many beads to fit, those nearest the bottom of the ring are omitted.
    pub fn fit(canvas: &Canvas, size: Rect, problem: &Problem, spelling: &Spelling) -> Self {
        let picture = Rect::new(0, 0, size.width, size.height);
        let n = problem.n() as usize;
        let label_width = spelling.widest_label(problem.q());
        let may_number = spelling.is_polynomial() && picture.h() >= NUMBERED_ROWS;
        let styles = [
            (BeadSize::Large, true),
            (BeadSize::Small, true),
            (BeadSize::Large, false),
            (BeadSize::Small, false),
            (BeadSize::Bare, false),
        ];
        let is_allowed = |&(beads, is_numbered): &(BeadSize, bool)| {
            (may_number || !is_numbered) && (beads != BeadSize::Large || picture.h() >= LARGE_ROWS)
        };
        let arranged = |beads, is_numbered, shown| {
            Self::arranged(canvas, picture, (beads, label_width, is_numbered), n, shown)
        };
        // The picture's perimeter bounds the number of beads, so a longer word is never laid out in
        // full.
        let most = 2 * (picture.w() + picture.h());
        let whole = styles.into_iter().filter(is_allowed).filter(|_| n <= most);
        let whole = whole.map(|(beads, is_numbered)| arranged(beads, is_numbered, n));
        // A long word shows the beads on either side of the top, and leaves a gap at the bottom.
        let longest = (n - 1).min(most / (label_width + 2));
        let partial =
            (1..=longest / 2).rev().map(|pairs| arranged(BeadSize::Small, false, 2 * pairs));
        let fitting = whole.chain(partial).find(Self::is_clear);

        let mut ring = fitting.unwrap_or_else(|| arranged(BeadSize::Bare, false, n.min(2)));
        ring.thread = ring.circle.thread(canvas.theme.charset, ring.is_thick());
        ring
    }

    /// Adds the label `×λ` just before the top of the ring, where a twisted shift multiplies the
    /// bead that wraps round by λ. The label goes on the thread if it fits there, and otherwise
    /// just inside the ring. It is omitted if λ = 1, or if there is no room.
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

    /// Lays out a ring for a word of `n` beads, using `shown` evenly spaced positions. If `shown`
    /// is less than `n`, the bottom position holds a label that says how many beads are omitted.
    /// Overlaps are not checked.
    ///
    /// The tuple holds the size of the beads, the width of the widest bead value, and whether to
    /// label each bead with its power of x.
    fn arranged(
        canvas: &Canvas,
        picture: Rect,
        (beads, label_width, is_numbered): (BeadSize, usize, bool),
        n: usize,
        shown: usize,
    ) -> Self {
        let (width, height) = match beads {
            BeadSize::Large => ((label_width + 5).max(7) | 1, 3),
            BeadSize::Small => (label_width + 2, 1),
            BeadSize::Bare => (label_width, 1),
        };
        let circle = Circle::within(picture, width, height / 2 + if is_numbered { 2 } else { 0 });
        let gap = (shown < n).then_some(shown / 2);

        let mut places = Vec::new();
        let mut labels = Vec::new();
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

    /// Whether the thread is drawn as a thick line.
    fn is_thick(&self) -> bool {
        self.beads == BeadSize::Large || self.circle.down >= THICK_RADIUS
    }

    /// The areas of all the beads and labels.
    fn parts(&self) -> impl Iterator<Item = Rect> {
        let beads = self.places.iter().map(|&(_, place)| place);
        beads.chain(self.labels.iter().map(|&(_, place)| place))
    }

    /// Whether the layout is usable: no beads or labels overlap, and the beads have enough space
    /// between them. Beads in brackets, such as `(1)(2)`, may touch, but the other kinds need a
    /// gap.
    fn is_clear(&self) -> bool {
        let (across, down) = match self.beads {
            BeadSize::Large => (LARGE_MARGIN, 1),
            BeadSize::Small => (0, 0),
            BeadSize::Bare => (1, 0),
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

    /// Draws a word as a ring. `picture` must have the size that was passed to [`Ring::fit`].
    pub fn draw(&self, canvas: &mut Canvas, picture: Rect, word: &Word, spelling: &Spelling) {
        let at = |place: Rect| picture.part(place.x.into(), place.y.into(), place.w(), place.h());
        let thread = if self.is_thick() { Role::Plain } else { Role::Border };
        for &(x, y, glyph) in &self.thread {
            canvas.fill(picture.part(x, y, 1, 1), glyph, thread);
        }
        let beads = word.coefficients();
        for &(degree, place) in &self.places {
            // The word lists its highest degree first, so its last bead goes at the top.
            let colour = beads[beads.len() - 1 - degree];
            match self.beads {
                BeadSize::Large => draw_large_bead(canvas, at(place), colour, spelling),
                BeadSize::Small => {
                    canvas.centre(at(place), &bead(spelling, colour));
                }
                BeadSize::Bare => {
                    let face = roles(spelling, colour).map_or(Role::Plain, |(_, face)| face);
                    canvas.centre(at(place), &Text::new(face, spelling.label(colour)));
                }
            }
        }
        for (text, place) in &self.labels {
            canvas.left(at(*place), text);
        }
    }

    /// Returns an area of this size at the centre of the ring, for a caption. Returns `None` if the
    /// area would touch the thread, a bead or a label.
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
    /// The largest circle in `picture` that leaves room for beads `bead_width` columns wide, and
    /// for `margin` rows outside it.
    fn within(picture: Rect, bead_width: usize, margin: usize) -> Self {
        /// A small ring is stretched sideways to keep its beads apart. If there is room, its
        /// horizontal radius (in columns) is at least its vertical radius (in rows) plus this
        /// number. Beads over 3 columns wide add 2 more.
        const WIDENING: f64 = 3.0;
        let outside = ASPECT * margin.saturating_sub(1) as f64;
        let across = ((picture.w().saturating_sub(bead_width + 1) / 2) as f64 - outside).floor();
        let down = (picture.h().saturating_sub(1) / 2).saturating_sub(margin) as f64;
        let down = down.min((across / ASPECT).round()).max(1.0);
        let widened = if bead_width > 3 { down + WIDENING + 2.0 } else { down + WIDENING };
        Self { picture, across: across.min((ASPECT * down).max(widened)).floor().max(1.0), down }
    }

    /// The (column, row) of the circle's centre.
    fn centre(&self) -> (f64, f64) {
        let middle = |length: usize| (length.saturating_sub(1) / 2) as f64;
        (middle(self.picture.w()), middle(self.picture.h()))
    }

    /// The offset, as (columns, rows), from the circle's centre to a point given in polar form.
    /// `turn` is the point's angle clockwise from the top, as a fraction of a revolution. `out` is
    /// its distance outside the circle, in rows.
    fn offset(&self, turn: f64, out: f64) -> (f64, f64) {
        let (sin, cos) = (TAU * turn).sin_cos();
        (sin * (self.across + ASPECT * out), -cos * (self.down + out))
    }

    /// A rectangle of this size, centred on a point near the circle. `turn` is the point's angle
    /// clockwise from the top, as a fraction of a revolution. `out` is its distance outside the
    /// circle, in rows.
    fn place(&self, turn: f64, out: f64, width: usize, height: usize) -> Rect {
        // Shrinking the offset slightly makes an exact half round towards the centre, whatever its
        // floating-point error. That keeps the ring symmetric.
        let cell = |centre: f64, offset: f64, size: usize| {
            (centre + (offset * 0.9999).round() - (size.saturating_sub(1) / 2) as f64) as usize
        };
        let ((x, y), (dx, dy)) = (self.centre(), self.offset(turn, out));
        self.picture.part(cell(x, dx, width), cell(y, dy, height), width, height)
    }

    /// The characters that draw the circle, as (column, row, glyph). They are Braille patterns,
    /// unless `charset` is ASCII.
    fn thread(&self, charset: Charset, is_thick: bool) -> Vec<(usize, usize, char)> {
        /// A Braille character is a grid of 4 × 2 dots. `DOTS[row][column]` is the bit of the code
        /// point that turns that dot on.
        const DOTS: [[u32; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
        /// The number of points that are plotted around the circle.
        const POINTS: u32 = 720;
        /// A thick thread is drawn as two concentric circles. This is the distance between them, in
        /// rows.
        const THICKNESS: f64 = 0.16;
        /// The code point of the Braille pattern with no dots.
        const BLANK_BRAILLE: u32 = 0x2800;

        if charset == Charset::Ascii {
            return self.ascii_thread();
        }
        // Two circles, a dot apart, make a thick line.
        let thickness = if is_thick { THICKNESS } else { 0.0 };
        let (x, y) = self.centre();
        let mut cells = BTreeMap::new();
        for index in 0..POINTS {
            let out = (f64::from(index % 2) - 0.5) * thickness;
            let (dx, dy) = self.offset((f64::from(index) + 0.5) / f64::from(POINTS), out);
            let (column, row) = ((2.0 * (x + 0.5 + dx)) as usize, (4.0 * (y + 0.5 + dy)) as usize);
            *cells.entry((column / 2, row / 4)).or_insert(BLANK_BRAILLE) |=
                DOTS[row % 4][column % 2];
        }
        cells.into_iter().filter_map(|((x, y), dots)| Some((x, y, char::from_u32(dots)?))).collect()
    }

    /// The ASCII characters that draw the circle, as (column, row, glyph). The top and bottom arcs
    /// get one character in each column, and the side arcs get one in each row.
    fn ascii_thread(&self) -> Vec<(usize, usize, char)> {
        /// In ASCII, the circle is drawn as four arcs. The top and bottom arcs extend left and
        /// right of the centre by this fraction of the horizontal radius.
        const FLAT_REACH: f64 = 0.72;
        /// In ASCII, the circle is drawn as four arcs. The left and right arcs extend above and
        /// below the centre by this fraction of the vertical radius.
        const STEEP_REACH: f64 = 0.7;
        /// In ASCII, the circle's sides are drawn with `|` up to this fraction of the vertical
        /// radius above and below the centre. Beyond that, they are drawn with slashes.
        const UPRIGHT_REACH: f64 = 0.3;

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
            for dx in steps(across, FLAT_REACH) {
                let dy = side * down * other(dx / across);
                cells.push(at(
                    dx,
                    dy,
                    ['\'', '-', '.'][((y + 0.5 + dy).fract() * 3.0) as usize % 3],
                ));
            }
            for dy in steps(down, STEEP_REACH) {
                let slant = if dy * side < 0.0 { '\\' } else { '/' };
                let glyph = if dy.abs() < UPRIGHT_REACH * down { '|' } else { slant };
                cells.push(at(side * across * other(dy / down), dy, glyph));
            }
        }
        cells
    }
}

/// Whether no two of the rectangles overlap.
fn are_apart(parts: &[Rect]) -> bool {
    (1..parts.len()).all(|at| parts[..at].iter().rev().all(|other| !other.intersects(parts[at])))
}

/// Draws a round bead, three rows tall, for the coefficient value `colour`. The bead is filled in,
/// unless its value has no colour on screen (as is usual for 0) or the terminal lacks colour or
/// Unicode. Then only its outline is drawn.
fn draw_large_bead(canvas: &mut Canvas, place: Rect, colour: u16, spelling: &Spelling) {
    let label = spelling.label(colour);
    let inner = place.w().saturating_sub(4);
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
            let rim = roles.map_or(Role::Dim, |(rim, _)| rim);
            let edge = "-".repeat(inner);
            [
                Text::new(rim, format!(" .{edge}. ")),
                Text::new(rim, "(").plain(centred(inner + 2)).and(rim, ")"),
                Text::new(rim, format!(" '{edge}' ")),
            ]
        }
    };
    canvas.lines(place, &rows);
}
