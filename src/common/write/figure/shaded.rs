//! Draws what `grouped` saves over two or three ranges, as a grid of shaded cells. A thick line
//! divides the cells that save more than half from the others.

use super::drawing::{Anchor, BLACK, Colour, Drawing, Font, Pen, WHITE};
use super::plot::{
    AXIS_PEN, GAP, LINE_HEIGHT, Plot, TEXT_FONT, TICK, TICK_FONT, Tick, label_height, label_width,
    round_step, without_overlaps,
};
use super::{Variable, notes};
use crate::common::write::savings::Saving;
use crate::common::write::savings_grid::{GridRequest, SavingsGrid};

/// The greatest width of the grid, in points.
const WIDTH: f64 = 380.0;
/// The greatest height of the grid, in points.
const HEIGHT: f64 = 360.0;
/// The greatest width of a cell, in points.
const WIDEST_CELL: f64 = 64.0;
/// The greatest height of a cell, in points.
const TALLEST_CELL: f64 = 26.0;
/// The size, in points, of the percentage that is written in each cell if it fits.
const NUMBER_SIZE: f64 = 8.0;
/// The pen for the line that divides the savings of more than half from the others.
const EDGE_PEN: Pen = Pen::solid(BLACK, 2.0);
/// If cells are small, the dividing line is thinned to this fraction of a cell's shorter side.
const EDGE_PER_SIDE: f64 = 0.25;
/// The pen for the line between the rows of one q and those of the next.
const FIELD_PEN: Pen = Pen::solid(WHITE, 0.8);
/// The width of each shade's sample in the legend, in points.
const SHADE_WIDTH: f64 = 26.0;

/// The fills for savings of up to 10%, up to 20%, and so on. Each is darker than the one before,
/// with a jump after 50%, so that the figure can be read in grey.
const SHADES: [Colour; 10] = [
    0xFEF3E4, 0xFDE8CD, 0xFCDCB4, 0xFAD09B, 0xF8C381, 0x4580C2, 0x2A62A5, 0x1B4A85, 0x123565,
    0x0B2345,
];
/// The number of percentage points that one shade covers.
const PERCENT_PER_SHADE: usize = 100 / SHADES.len();

/// The savings to draw, row by row. A cell is `None` if its λ is not in its field.
struct Cells<'a>(Vec<Vec<Option<&'a Saving>>>);

/// Draws a grid in which two parameters vary, one `across` and one `down`.
pub fn draw_two(grid: &SavingsGrid, across: Variable, down: Variable) -> Drawing {
    let xs = across.values(&grid.request);
    let ys = down.values(&grid.request);
    let mut cells = Cells(vec![vec![None; xs.len()]; ys.len()]);
    for (column, savings) in grid.request.columns.iter().zip(&grid.savings) {
        for (&n, saving) in grid.request.ns.iter().zip(savings) {
            let x = xs.partition_point(|&x| x < across.value(column, n));
            let y = ys.partition_point(|&y| y < down.value(column, n));
            cells.0[y][x] = Some(saving);
        }
    }

    let mut plot = cells.shaded();
    cells.draw_edge(&mut plot.drawing);
    plot.y_axis(ticks(&ys, cells.height(), label_height));
    plot.y_title(down.title());
    plot.x_axis(ticks(&xs, cells.width(), label_width), across.title());
    finish(plot, grid, &cells)
}

/// Draws a grid in which q, n and λ all vary. It has n across, and a row for each pair of q and λ.
pub fn draw_three(grid: &SavingsGrid) -> Drawing {
    let GridRequest { columns, ns, .. } = &grid.request;
    let cells = Cells(grid.savings.iter().map(|row| row.iter().map(Some).collect()).collect());
    let mut plot = cells.shaded();
    let y = |row: usize| cells.height() * row as f64;
    let has_room = cells.height() >= TICK_FONT.size;

    let mut fields = Vec::new();
    let mut top = 0;
    for rows in columns.chunk_by(|a, b| a.problem.q() == b.problem.q()) {
        fields.push((y(top), rows[0].problem.q()));
        top += rows.len();
    }
    let label = |&(top, q): &(f64, u64)| (top + cells.height() / 2.0, format!("$q$ = {q}"));
    let field_labels = without_overlaps(fields.iter().map(label), label_height);

    if has_room {
        let lambdas = columns.iter().map(|column| column.lambdas.clone());
        plot.y_axis(lambdas.enumerate().map(|(row, text)| (y(row).midpoint(y(row + 1)), text)));
        let indent = plot.left() - TICK;
        let widest = field_labels.iter().map(|(_, text)| TICK_FONT.width(text)).fold(0.0, f64::max);
        for (y, text) in field_labels {
            plot.drawing.text((indent - widest, y), Anchor::Start, TICK_FONT, text);
        }
        for &(y, _) in &fields[1..] {
            plot.drawing.line([(0.0, y), (cells.width() * ns.len() as f64, y)], FIELD_PEN);
            plot.drawing.line([(indent - widest, y), (0.0, y)], AXIS_PEN);
        }
    } else {
        plot.y_axis(field_labels);
    }
    cells.draw_edge(&mut plot.drawing);
    plot.y_title("$q$, and the values of λ for each $q$");
    plot.x_axis(ticks(ns, cells.width(), label_width), Variable::N.title());
    finish(plot, grid, &cells)
}

impl Cells<'_> {
    /// The width of one cell, in points.
    fn width(&self) -> f64 {
        WIDEST_CELL.min(WIDTH / self.0[0].len() as f64)
    }

    /// The height of one cell, in points.
    fn height(&self) -> f64 {
        TALLEST_CELL.min(HEIGHT / self.0.len() as f64)
    }

    /// Starts a figure by shading each cell, and writing its percentage if that fits.
    fn shaded(&self) -> Plot {
        let x = |column: usize| self.width() * column as f64;
        let y = |row: usize| self.height() * row as f64;
        let mut plot = Plot::new(x(self.0[0].len()), y(self.0.len()));
        let has_numbers = self.width() >= TICK_FONT.width("99") && self.height() >= TICK_FONT.size;

        for (row, cells) in self.0.iter().enumerate() {
            // Neighbours with the same shade share one rectangle, which keeps the file small.
            let mut column = 0;
            for run in cells.chunk_by(|a, b| a.map(shade) == b.map(shade)) {
                if let Some(fill) = run[0].map(shade) {
                    let end = (x(column + run.len()), y(row + 1));
                    plot.drawing.rectangle((x(column), y(row)), end, fill);
                }
                column += run.len();
            }
            for (column, cell) in cells.iter().enumerate() {
                let Some(saving) = cell.filter(|_| has_numbers) else { continue };
                let centre = (x(column).midpoint(x(column + 1)), y(row).midpoint(y(row + 1)));
                let colour = if saving.is_over_half() { WHITE } else { BLACK };
                let font = Font { size: NUMBER_SIZE, colour };
                plot.drawing.text(centre, Anchor::Middle, font, saving.percent().to_string());
            }
        }
        plot
    }

    /// Draws a line between any two neighbouring cells of which just one saves more than half.
    fn draw_edge(&self, drawing: &mut Drawing) {
        let corner = |row, column| (self.width() * column as f64, self.height() * row as f64);
        let thinned = EDGE_PER_SIDE * self.width().min(self.height());
        let pen = Pen { width: EDGE_PEN.width.min(thinned), ..EDGE_PEN };
        let is_over =
            |row: usize, column: usize| self.0.get(row)?.get(column)?.map(Saving::is_over_half);
        for (row, cells) in self.0.iter().enumerate() {
            for column in 0..cells.len() {
                let Some(here) = is_over(row, column) else { continue };
                let far = corner(row + 1, column + 1);
                if is_over(row, column + 1) == Some(!here) {
                    drawing.line([corner(row, column + 1), far], pen);
                }
                if is_over(row + 1, column) == Some(!here) {
                    drawing.line([corner(row + 1, column), far], pen);
                }
            }
        }
    }
}

/// The fill for a cell with this saving.
fn shade(saving: &Saving) -> Colour {
    SHADES[usize::from(saving.percent().saturating_sub(1)) / PERCENT_PER_SHADE]
}

/// Returns ticks at the middles of cells, which are `side` points apart and stand for `values`. If
/// the labels would overlap, only every second, fifth, tenth, … cell has one. `extent` gives the
/// room that a label takes along the axis.
fn ticks(values: &[u64], side: f64, extent: fn(&str) -> f64) -> Vec<Tick> {
    let room = extent(&values[values.len() - 1].to_string());
    let stride = (round_step(room / side) as usize).min(values.len());
    let first = values[..stride].iter().position(|value| value % stride as u64 == 0).unwrap_or(0);
    let tick = |(index, value): (usize, &u64)| (side * (index as f64 + 0.5), value.to_string());
    values.iter().enumerate().skip(first).step_by(stride).map(tick).collect()
}

/// Adds the legend, which is a scale of the shades, and then the title and the verdict.
fn finish(mut plot: Plot, grid: &SavingsGrid, cells: &Cells) -> Drawing {
    let (left, y) = plot.legend_start();
    let x = |shades: usize| left + SHADE_WIDTH * shades as f64;
    let top = y + GAP;
    let bottom = top + TEXT_FONT.size;
    for (index, &fill) in SHADES.iter().enumerate() {
        plot.drawing.rectangle((x(index), top), (x(index + 1), bottom), fill);
    }
    for index in 0..=SHADES.len() {
        let label = format!("{}%", index * PERCENT_PER_SHADE);
        let font = Font { size: NUMBER_SIZE, ..TICK_FONT };
        plot.drawing.text((x(index), bottom + LINE_HEIGHT / 2.0), Anchor::Middle, font, label);
    }
    let half = x(SHADES.len() / 2);
    plot.drawing.line([(half, y - GAP), (half, bottom)], EDGE_PEN);
    plot.drawing.text((half - GAP, y - TICK), Anchor::End, TEXT_FONT, "half or less");
    let claim =
        if grid.is_scaled() { "more than half, as the paper claims" } else { "more than half" };
    plot.drawing.text((half + GAP, y - TICK), Anchor::Start, TEXT_FONT, claim);

    let mut notes = notes(grid);
    if cells.0.iter().flatten().any(Option::is_none) {
        notes.push("A blank cell has no such λ.");
    }
    plot.finish(&grid.title(), &grid.caption(), &grid.verdict(), &notes)
}
