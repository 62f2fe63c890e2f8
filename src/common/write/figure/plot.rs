//! The parts that every figure has: a title, axes with ticks, a legend and notes. They surround a
//! rectangle of data, whose top left corner is at (0, 0). Lengths are in points.

use super::drawing::{Anchor, BLACK, Colour, Drawing, Font, Pen, Point};

/// The font of the labels of ticks.
pub const TICK_FONT: Font = Font { size: 9.0, colour: BLACK };
/// The font of the axes' titles, the legend and the verdict.
pub const TEXT_FONT: Font = Font { size: 10.0, colour: BLACK };
/// The font of the figure's title.
const TITLE_FONT: Font = Font { size: 12.0, colour: BLACK };
/// The font of the line below the title, and of the notes at the foot of the figure.
const NOTE_FONT: Font = Font { size: 9.0, colour: 0x555555 };

/// The dark colour of the data. It is still much darker than [`ORANGE`] when printed in grey.
pub const BLUE: Colour = 0x1F5FA8;
/// The light colour of the data.
pub const ORANGE: Colour = 0xF0A04B;

/// The pen for axes and ticks.
pub const AXIS_PEN: Pen = Pen::solid(BLACK, 0.6);
/// The pen for the line that marks a saving of exactly half.
pub const HALF_PEN: Pen = Pen { colour: BLACK, width: 1.3, is_dashed: true };

/// The length of a tick.
pub const TICK: f64 = 3.0;
/// The usual space between two neighbouring parts of a figure.
pub const GAP: f64 = 6.0;
/// The distance between two lines of text.
pub const LINE_HEIGHT: f64 = 14.0;
/// The width of the sample that stands before each name in a legend.
pub const SAMPLE_WIDTH: f64 = 18.0;

/// A labelled position on an axis, measured from the left or the top of the rectangle of data.
pub type Tick = (f64, String);

/// A figure that is being drawn around a rectangle of data.
pub struct Plot {
    pub drawing: Drawing,
    width: f64,
    height: f64,
}

impl Plot {
    /// Starts a figure whose rectangle of data has this size.
    pub fn new(width: f64, height: f64) -> Self {
        Self { drawing: Drawing::default(), width, height }
    }

    /// Draws the axis below the data, with its ticks and its title.
    pub fn x_axis(&mut self, ticks: impl IntoIterator<Item = Tick>, title: &str) {
        let y = self.height;
        self.drawing.line([(0.0, y), (self.width, y)], AXIS_PEN);
        for (x, label) in ticks {
            self.drawing.line([(x, y), (x, y + TICK)], AXIS_PEN);
            self.drawing.text((x, y + TICK + GAP), Anchor::Middle, TICK_FONT, label);
        }
        let below = y + TICK + GAP + LINE_HEIGHT;
        self.drawing.text((self.width / 2.0, below), Anchor::Middle, TEXT_FONT, title);
    }

    /// Draws the axis to the left of the data, with its ticks.
    pub fn y_axis(&mut self, ticks: impl IntoIterator<Item = Tick>) {
        self.drawing.line([(0.0, 0.0), (0.0, self.height)], AXIS_PEN);
        for (y, label) in ticks {
            self.drawing.line([(-TICK, y), (0.0, y)], AXIS_PEN);
            self.drawing.text((-GAP, y), Anchor::End, TICK_FONT, label);
        }
    }

    /// Writes the title of the left axis, to the left of everything drawn so far.
    pub fn y_title(&mut self, title: &str) {
        let at = (self.left() - 2.0 * GAP, self.height / 2.0);
        self.drawing.text(at, Anchor::Upwards, TEXT_FONT, title);
    }

    /// The least x of anything drawn so far.
    pub fn left(&self) -> f64 {
        self.drawing.bounds()[0].0
    }

    /// Returns the point at which a legend starts: below everything drawn so far, and in line with
    /// the left edge of the data.
    pub fn legend_start(&self) -> Point {
        (0.0, self.drawing.bounds()[1].1 + LINE_HEIGHT + GAP)
    }

    /// Writes one name of a legend at `cursor`, and moves the cursor past it. Returns the two ends
    /// of the space before the name, in which the caller draws a sample.
    pub fn legend_entry(&mut self, cursor: &mut Point, name: &str) -> [Point; 2] {
        let (x, y) = *cursor;
        let start = x + SAMPLE_WIDTH + GAP;
        self.drawing.text((start, y), Anchor::Start, TEXT_FONT, name);
        cursor.0 = start + TEXT_FONT.width(name) + 2.0 * GAP;
        [(x, y), (x + SAMPLE_WIDTH, y)]
    }

    /// Completes the figure. Writes the `title` and `caption` above everything drawn so far, and
    /// the `verdict` and a line for each of the `notes` below it.
    pub fn finish(mut self, title: &str, caption: &str, verdict: &str, notes: &[&str]) -> Drawing {
        let [(left, top), (_, bottom)] = self.drawing.bounds();
        let lines = [
            (top - 2.0 * LINE_HEIGHT, TITLE_FONT, title),
            (top - LINE_HEIGHT, NOTE_FONT, caption),
            (bottom + GAP + LINE_HEIGHT, TEXT_FONT, verdict),
        ];
        let note_line =
            |(line, &note)| (bottom + GAP + f64::from(line) * LINE_HEIGHT, NOTE_FONT, note);
        for (y, font, text) in lines.into_iter().chain((2u8..).zip(notes).map(note_line)) {
            self.drawing.text((left, y), Anchor::Start, font, text);
        }
        self.drawing
    }
}

/// Returns the first of 1, 2, 5, 10, 20, 50, … that is at least `least`.
pub fn round_step(least: f64) -> u64 {
    let mut steps = (0..=u64::MAX.ilog10())
        .flat_map(|power| [1, 2, 5].map(|digit: u64| digit.saturating_mul(10u64.pow(power))));
    steps.find(|&step| step as f64 >= least).unwrap_or(u64::MAX)
}

/// Drops each tick whose label would overlap the last label that was kept. `extent` gives the room
/// that a label takes along the axis.
pub fn without_overlaps(ticks: impl Iterator<Item = Tick>, extent: fn(&str) -> f64) -> Vec<Tick> {
    let mut ticks = Vec::from_iter(ticks);
    ticks.dedup_by(|next, kept| next.0 - kept.0 < (extent(&next.1) + extent(&kept.1)) / 2.0);
    ticks
}

/// The room that a tick's label takes along the bottom axis.
pub fn label_width(label: &str) -> f64 {
    TICK_FONT.width(label) + GAP
}

/// The room that a tick's label takes along the left axis.
pub fn label_height(_: &str) -> f64 {
    TICK_FONT.size
}
