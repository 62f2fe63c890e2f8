//! A line plot with axes and ticks, for the Compare screen's chart.
//!
//! No curve hides another: where several pass through the same terminal cells, they take those
//! cells in turn. Without colour or Unicode, a curve is drawn with its name's initial.

use std::collections::{BTreeMap, BTreeSet};

use necklaces::count::Algorithm;
use ratatui::layout::Rect;

use crate::common::text::compact;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, strong};
use crate::tui::draw::theme::Role;

/// The width of the vertical axis with its labels, in terminal cells.
const AXIS_WIDTH: usize = 6;
/// The least distance between ticks on the horizontal axis, in terminal cells.
const TICK_COLUMNS: usize = 7;
/// The least distance between ticks on the vertical axis, in rows.
const TICK_ROWS: usize = 2;
/// The bit for each dot of a Braille character, by row and then by column.
const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The code point of the Braille character that has no dots.
const BRAILLE: u32 = 0x2800;

/// What to plot. Both axes start at 0.
pub struct Plot<'a> {
    pub title: String,
    /// The horizontal positions of the points, ascending.
    pub xs: &'a [f64],
    /// The curves, each as its index in [`Algorithm::ALL`] and its height at each of `xs`.
    pub curves: Vec<(usize, Vec<f64>)>,
    /// The index in `xs` of the point to mark on the last curve, and a label for that point.
    pub marked: (usize, String),
    /// Whether the heights are percentages. If so, the axis ends at 100, with a dashed line at 50.
    pub is_percent: bool,
}

/// Returns a sample of the curve of the algorithm with this index, for a legend.
pub fn sample(canvas: &Canvas, index: usize) -> Text {
    Text::new(Role::Hue(index), glyph(canvas, index, DOTS[1][0] | DOTS[1][1]).to_string().repeat(2))
}

/// Returns the character that draws these Braille `dots` of an algorithm's curve.
fn glyph(canvas: &Canvas, index: usize, dots: u32) -> char {
    match canvas.theme.is_rich() {
        true => char::from_u32(BRAILLE + dots),
        false => Algorithm::ALL[index].to_string().chars().next(),
    }
    .unwrap_or(' ')
}

/// Returns the least of 1, 2, 5, 10, 20, 50, … that is at least `least`.
fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor().max(0.0));
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * decade);
    steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * decade)
}

impl Plot<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        canvas.left(area.after(AXIS_WIDTH - 1), &strong(&self.title));
        // An odd number of rows has a middle one, for the line at 50%.
        let rows = area.h().saturating_sub(4) / 2 * 2 + 1;
        let body = area.below(area.h().saturating_sub(rows + 2));
        let field = body.part(AXIS_WIDTH, 0, usize::MAX, rows);
        let Some(&right) = self.xs.last().filter(|_| rows > TICK_ROWS && field.w() > 1) else {
            return;
        };

        let highest = self.curves.iter().flat_map(|(_, ys)| ys).copied().fold(1.0, f64::max);
        let (step, top) = match self.is_percent {
            true => (if (rows - 1).is_multiple_of(4) { 25.0 } else { 50.0 }, 100.0),
            false => {
                let step = round_step(highest / ((rows - 1) / TICK_ROWS) as f64);
                let rows_per_tick = (rows - 1) / (highest / step).ceil() as usize;
                (step, step * (rows - 1) as f64 / rows_per_tick as f64)
            }
        };
        // A position is in terminal cells from the field's top left corner.
        let column = |x: f64| x / right * (field.w() - 1) as f64 + 0.5;
        let row = |y: f64| (1.0 - y / top) * (rows - 1) as f64 + 0.5;

        let axis = body.part(AXIS_WIDTH - 1, 0, 1, rows);
        canvas.fill(axis, '│', Role::Border);
        for tick in (0..).map(|index| f64::from(index) * step).take_while(|&y| row(y) > 0.0) {
            let y = row(tick) as usize;
            let label = compact(tick) + if self.is_percent { "%" } else { "" };
            canvas.right(body.part(0, y, AXIS_WIDTH - 1, 1), &dim(label));
            canvas.fill(axis.row(y), '┤', Role::Border);
        }
        draw_horizontal_axis(canvas, body.below(rows).after(AXIS_WIDTH - 1), right);
        if self.is_percent {
            canvas.fill(field.row(rows / 2), '╌', Role::Plain);
        }

        let positions = |ys: &[f64]| -> Vec<(f64, f64)> {
            self.xs.iter().zip(ys).map(|(&x, &y)| (column(x), row(y))).collect()
        };
        let curves: Vec<_> =
            self.curves.iter().map(|(index, ys)| (*index, positions(ys))).collect();
        let mut taken = draw_curves(canvas, field, &curves);
        if self.is_percent {
            taken.extend((0..field.w()).map(|x| (x, rows / 2)));
        }
        if let Some(&(x, y)) = curves.last().and_then(|(_, points)| points.get(self.marked.0)) {
            let (x, y) = (x as usize, y as usize);
            canvas.fill(field.part(x, y, 1, 1), '●', Role::Strong);
            draw_label(canvas, field, &strong(&self.marked.1), (x, y), &taken);
        }
    }
}

/// Writes `label` above or below the terminal cell `(x, y)` of `area`, in the nearest row where it
/// covers none of the cells that are `taken`. If there is no such row, the label is left out.
fn draw_label(
    canvas: &mut Canvas,
    area: Rect,
    label: &Text,
    (x, y): (usize, usize),
    taken: &BTreeSet<(usize, usize)>,
) {
    let width = canvas.width(label);
    let start = x.min(area.w().saturating_sub(width));
    let is_free =
        |&row: &usize| row != y && (start..start + width).all(|x| !taken.contains(&(x, row)));
    if let Some(row) = (0..area.h()).filter(is_free).min_by_key(|row| row.abs_diff(y)) {
        canvas.left(area.row(row).after(start), label);
    }
}

/// Draws the horizontal axis, from 0 to `right`, and its labels in the row below. `area` starts at
/// the corner where the axes meet.
fn draw_horizontal_axis(canvas: &mut Canvas, area: Rect, right: f64) {
    canvas.fill(area.row(0), '─', Role::Border);
    canvas.fill(area.part(0, 0, 1, 1), '╰', Role::Border);
    let area = area.after(1);
    let columns = (area.w() - 1) as f64;
    let step = round_step(right * TICK_COLUMNS as f64 / columns);
    for tick in (0..).map(|index| f64::from(index) * step).take_while(|&tick| tick <= right) {
        let x = (tick / right * columns).round() as usize;
        let label = compact(tick);
        let start = x.saturating_sub(label.len() / 2);
        if start + label.len() <= area.w() {
            canvas.fill(area.part(x, 0, 1, 1), '┬', Role::Border);
            canvas.left(area.row(1).after(start), &dim(label));
        }
    }
}

/// Joins the points of each curve with straight lines. Each curve is its index in
/// [`Algorithm::ALL`] and its points, in terminal cells from the top left corner of `area`. Returns
/// the terminal cells that the curves pass through.
fn draw_curves(
    canvas: &mut Canvas,
    area: Rect,
    curves: &[(usize, Vec<(f64, f64)>)],
) -> BTreeSet<(usize, usize)> {
    // For each terminal cell, the dots of each curve that passes through it.
    let mut cells: BTreeMap<(usize, usize), BTreeMap<usize, u32>> = BTreeMap::new();
    for (index, points) in curves {
        for (&(x1, y1), &(x2, y2)) in points.iter().zip(&points[1..]) {
            let dots = (2.0 * (x2 - x1).abs()).max(4.0 * (y2 - y1).abs()).ceil().max(1.0);
            for share in (0..=dots as u32).map(|dot| f64::from(dot) / dots) {
                let x = (2.0 * (x1 + share * (x2 - x1))) as usize;
                let y = (4.0 * (y1 + share * (y2 - y1))) as usize;
                *cells.entry((x / 2, y / 4)).or_default().entry(*index).or_default() |=
                    DOTS[y % 4][x % 2];
            }
        }
    }
    for (&(x, y), sharers) in &cells {
        if let Some((&index, &dots)) = sharers.iter().nth((x + y) % sharers.len()) {
            canvas.fill(area.part(x, y, 1, 1), glyph(canvas, index, dots), Role::Hue(index));
        }
    }
    cells.into_keys().collect()
}
