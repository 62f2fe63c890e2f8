//! Draws what `cached` and `grouped` save over `direct` as two curves, along the one parameter that
//! varies. A dashed line marks a saving of half.

use necklaces::count::{Algorithm, Method};

use super::drawing::{Drawing, Pen, Point};
use super::plot::{BLUE, HALF_PEN, ORANGE, Plot, Tick, label_width, without_overlaps};
use super::{Variable, notes, round_step};
use crate::common::text::Fallible;
use crate::common::write::savings::Saving;
use crate::common::write::savings_grid::{GridRequest, SavingsGrid};

/// The width of the rectangle of data, in points.
const WIDTH: f64 = 380.0;
/// The height of the rectangle of data, in points.
const HEIGHT: f64 = 200.0;
/// The space between each end of a curve and the side of the rectangle of data, in points.
const INSET: f64 = 10.0;
/// The distance between two ticks on the left axis, in per cent.
const PERCENT_STEP: usize = 25;
/// The pen for the faint lines that run across from the ticks of the left axis.
const RULE_PEN: Pen = Pen::solid(0xDDDDDD, 0.5);
/// If a curve has at most this many points, each point has a marker.
const MOST_MARKERS: usize = 50;
/// If a curve has at most this many points, the ticks are at its points and not at round numbers.
const MOST_OWN_TICKS: usize = 16;
/// The bottom axis is divided into at most this many round steps.
const MOST_STEPS: f64 = 12.0;
/// The bottom axis is logarithmic if a linear one would put half of the points within this fraction
/// of its length.
const CROWDED: f64 = 0.125;

/// The curves, in the order of drawing. The first is wider and has larger markers, so that it still
/// shows where the second lies on top of it.
const CURVES: [Curve; 2] = [
    Curve {
        algorithm: Algorithm::Cached,
        pen: Pen::solid(ORANGE, 2.6),
        marker: Marker::Square(3.4),
    },
    Curve { algorithm: Algorithm::Grouped, pen: Pen::solid(BLUE, 1.2), marker: Marker::Disc(2.4) },
];

/// The shape that marks each point of a curve, with half of its width in points.
#[derive(Clone, Copy)]
enum Marker {
    Square(f64),
    Disc(f64),
}

/// The appearance of the curve of one algorithm's savings.
struct Curve {
    algorithm: Algorithm,
    pen: Pen,
    marker: Marker,
}

impl Curve {
    fn draw_marker(&self, drawing: &mut Drawing, (x, y): Point) {
        let fill = self.pen.colour;
        match self.marker {
            Marker::Square(half) => {
                drawing.rectangle((x - half, y - half), (x + half, y + half), fill)
            }
            Marker::Disc(radius) => drawing.disc((x, y), radius, fill),
        }
    }
}

/// Places the values of a parameter along the bottom axis.
struct Scale {
    /// The values, of which there are at least two, in increasing order.
    values: Vec<u64>,
    is_logarithmic: bool,
}

impl Scale {
    fn new(values: Vec<u64>) -> Self {
        let linear = Self { values, is_logarithmic: false };
        let middle = linear.values[linear.values.len() / 2];
        let is_crowded = linear.fraction(middle) < CROWDED;
        Self { is_logarithmic: is_crowded, ..linear }
    }

    /// How far along the axis `value` lies, from 0 at the first value to 1 at the last.
    fn fraction(&self, value: u64) -> f64 {
        let first = self.values[0];
        // Subtracting as integers keeps huge values apart that floating point would confuse.
        let distance = |value: u64| match (value - first) as f64 {
            beyond if self.is_logarithmic => (beyond / first as f64).ln_1p(),
            beyond => beyond,
        };
        distance(value) / distance(self.values[self.values.len() - 1])
    }

    fn x(&self, value: u64) -> f64 {
        INSET + (WIDTH - 2.0 * INSET) * self.fraction(value)
    }

    fn ticks(&self) -> Vec<Tick> {
        let tick = |value: u64| (self.x(value), value.to_string());
        if self.is_logarithmic || self.values.len() <= MOST_OWN_TICKS {
            return without_overlaps(self.values.iter().copied().map(tick), label_width);
        }
        let first = self.values[0];
        let last = self.values[self.values.len() - 1];
        let step = round_step((last - first) as f64 / MOST_STEPS);
        let round = (first.div_ceil(step)..=last / step).map(|steps| steps * step);
        without_overlaps(round.map(tick), label_width)
    }
}

/// Draws the curves for a grid in which only the parameter `along` varies.
pub fn draw(grid: &SavingsGrid, along: Variable) -> Fallible<Drawing> {
    let GridRequest { columns, ns, measure, .. } = &grid.request;
    let scale = Scale::new(along.values(&grid.request));
    let y = |share: f64| HEIGHT * (1.0 - share);
    let across = |y| [(0.0, y), (WIDTH, y)];
    let mut plot = Plot::new(WIDTH, HEIGHT);

    let percents = (0..=100).step_by(PERCENT_STEP);
    let ticks = Vec::from_iter(percents.map(|p| (y(f64::from(p) / 100.0), format!("{p}%"))));
    ticks.iter().for_each(|&(y, _)| plot.drawing.line(across(y), RULE_PEN));
    plot.y_axis(ticks);
    plot.y_title(&format!("{measure} saved"));
    let remark = if scale.is_logarithmic { " (logarithmic scale)" } else { "" };
    plot.x_axis(scale.ticks(), &format!("{}{remark}", along.title()));

    for curve in &CURVES {
        let mut points = Vec::new();
        for (column, &n) in columns.iter().flat_map(|column| ns.iter().map(move |n| (column, n))) {
            let saving = Saving::by(curve.algorithm, &column.problem.with_n(n)?, *measure);
            points.push((scale.x(along.value(column, n)), y(saving.share())));
        }
        plot.drawing.line(points.clone(), curve.pen);
        if points.len() <= MOST_MARKERS {
            points.into_iter().for_each(|point| curve.draw_marker(&mut plot.drawing, point));
        }
    }
    plot.drawing.line(across(y(0.5)), HALF_PEN);

    let mut cursor = plot.legend_start();
    for curve in CURVES.iter().rev() {
        let sample @ [(left, y), (right, _)] =
            plot.legend_entry(&mut cursor, Method::from(curve.algorithm).name());
        plot.drawing.line(sample, curve.pen);
        if scale.values.len() <= MOST_MARKERS {
            curve.draw_marker(&mut plot.drawing, (left.midpoint(right), y));
        }
    }
    let half = if grid.is_scaled() { "50%: the paper claims more" } else { "50%" };
    let sample = plot.legend_entry(&mut cursor, half);
    plot.drawing.line(sample, HALF_PEN);

    let title = format!("How much of direct's {measure} the other methods save");
    Ok(plot.finish(&title, &grid.caption(), &grid.verdict(), &notes(grid)))
}
