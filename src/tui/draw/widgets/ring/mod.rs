//! Draws a word (a polynomial) as a necklace: a ring of beads, one for each coefficient, on a
//! circular line called the thread. The constant term is at the top, and the degrees rise
//! clockwise. The picture is the rectangle of the terminal that the ring is drawn in.
//!
//! A shift multiplies a bead by λ as the bead passes the point just before the top. Begin with
//! [`Ring::fit`]. `circle.rs` has the geometry, and `places.rs` draws a ring's places with no word
//! on them.

mod circle;
mod places;

use necklaces::{Problem, Word};
use ratatui::layout::Rect;

use self::circle::Circle;
use super::word::{bead, roles};
use crate::common::text::{Spelling, power};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;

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

/// What a ring must hold, whatever the size of its picture.
#[derive(Clone, Copy)]
struct Shape {
    /// The number of beads.
    n: usize,
    /// The width of the widest text on a bead, in columns.
    label_width: usize,
    /// Whether the top of the ring lies between the last bead and the first, rather than on the
    /// first.
    has_gap_on_top: bool,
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

impl Ring {
    /// Lays out the most detailed ring that fits in a picture of this size. If the word has too
    /// many beads to fit, those nearest the bottom of the ring are omitted.
    pub fn fit(canvas: &Canvas, size: Rect, problem: &Problem, spelling: &Spelling) -> Self {
        let shape = Shape {
            n: problem.n() as usize,
            label_width: spelling.widest_label(problem.q()),
            has_gap_on_top: false,
        };
        Self::fit_shape(canvas, size, shape, spelling.is_polynomial() && size.h() >= NUMBERED_ROWS)
    }

    /// Lays out the most detailed ring of this shape that fits in a picture of this size. If
    /// `may_number`, the beads are labelled with their powers of x where there is room.
    fn fit_shape(canvas: &Canvas, size: Rect, shape: Shape, may_number: bool) -> Self {
        let picture = Rect::new(0, 0, size.width, size.height);
        let Shape { n, label_width, has_gap_on_top } = shape;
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
            Self::arranged(canvas, picture, shape, (beads, is_numbered), shown)
        };
        // The picture's perimeter bounds the number of beads, so a longer word is never laid out in
        // full.
        let most = 2 * (picture.w() + picture.h());
        let whole = styles.into_iter().filter(is_allowed).filter(|_| n <= most);
        let whole = whole.map(|(beads, is_numbered)| arranged(beads, is_numbered, n));
        // A long word shows the beads on either side of the top, and leaves a gap at the bottom.
        let longest = (n - 1).min(most / (label_width + 2));
        let positions =
            (1..=longest / 2).rev().map(|pairs| 2 * pairs + usize::from(has_gap_on_top));
        let partial = positions.map(|shown| arranged(BeadSize::Small, false, shown));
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

    /// Lays out a ring of this shape, using `shown` evenly spaced positions. If there are more
    /// beads than that, the bottom position holds a label that says how many beads are omitted.
    /// Overlaps are not checked.
    ///
    /// The tuple holds the size of the beads, and whether to label each with its power of x.
    fn arranged(
        canvas: &Canvas,
        picture: Rect,
        Shape { n, label_width, has_gap_on_top }: Shape,
        (beads, is_numbered): (BeadSize, bool),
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
            let turn = (place as f64 + if has_gap_on_top { 0.5 } else { 0.0 }) / shown as f64;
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
        let at = |place| placed_in(picture, place);
        self.draw_thread(canvas, picture);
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
    }

    /// Draws everything but the beads: the thread and the labels.
    fn draw_thread(&self, canvas: &mut Canvas, picture: Rect) {
        let thread = if self.is_thick() { Role::Plain } else { Role::Border };
        for &(x, y, glyph) in &self.thread {
            canvas.fill(picture.part(x, y, 1, 1), glyph, thread);
        }
        for (text, place) in &self.labels {
            canvas.left(placed_in(picture, *place), text);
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

/// Returns the area of the terminal that `place` covers, if it is measured from `picture`'s corner.
fn placed_in(picture: Rect, place: Rect) -> Rect {
    picture.part(place.x.into(), place.y.into(), place.w(), place.h())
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
