//! The [`Circle`] on which a ring's beads lie: where its points are, and the characters that draw
//! it.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use ratatui::layout::Rect;

use crate::common::text::Charset;
use crate::tui::draw::canvas::Parts;

/// The approximate ratio of a terminal cell's height to its width.
const ASPECT: f64 = 2.1;

/// A circle centred in a picture whose top left corner is (0, 0). It has two radii because terminal
/// cells are not square.
#[derive(Clone, Copy)]
pub struct Circle {
    picture: Rect,
    /// The horizontal radius, in columns.
    pub across: f64,
    /// The vertical radius, in rows.
    pub down: f64,
}

impl Circle {
    /// The largest circle in `picture` that leaves room for beads `bead_width` columns wide, and
    /// for `margin` rows outside it.
    pub fn within(picture: Rect, bead_width: usize, margin: usize) -> Self {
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
    pub fn place(&self, turn: f64, out: f64, width: usize, height: usize) -> Rect {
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
    pub fn thread(&self, charset: Charset, is_thick: bool) -> Vec<(usize, usize, char)> {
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
