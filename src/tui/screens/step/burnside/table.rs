//! The main pane of Burnside's table. It has a line for each kind of move, and scrolls if they do
//! not all fit. In a narrow terminal, the columns become briefer.

use necklaces::count::{Jump, Summary};
use ratatui::layout::Rect;

use super::figures::Figures;
use super::working::RowRun;
use crate::common::text::{burnside, commas, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::{PlayerAction, StepAction};
use crate::tui::input::command::Command;
use crate::tui::screens::step::shifts::BLANK;
use crate::tui::wording::fitted;

/// The rows taken by the pane's two borders and the line of headings.
pub const FRAME_ROWS: usize = 3;
/// The columns taken by the mark beside the current row.
const MARKER_WIDTH: usize = 2;
/// The least number of blank columns between two columns of the table.
const NARROWEST_GAP: usize = 2;
/// The greatest number of blank columns between two columns of the table.
const WIDEST_GAP: usize = 16;
/// A number in the table is shortened if it takes more than the pane's width divided by this.
const NUMBERS_PER_WIDTH: usize = 6;

/// The headings of the columns. The formula and the number that it equals share one heading.
const HEADINGS: [&str; 6] = ["move", "how many", "cycles", "", "each fixes", "product"];
/// The index of the column that holds the formulas.
const FORMULA_COLUMN: usize = 3;

/// How much the table says, from most to least. Each level also makes the savings before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Detail {
    Full,
    /// The cycles are counted, but their lengths are not given.
    CountedCycles,
    /// The moves and the headings have shorter names.
    ShortNames,
    /// The cycles are left to the ring.
    NoCycles,
    /// The formulas are left to the pane that explains the row.
    NoFormulas,
}

/// The pane that shows the table, as far as it has been worked out.
pub struct TablePane<'a> {
    pub run: &'a RowRun,
    pub figures: &'a Figures,
    /// The index of the row that the other panes are about, if there is one.
    pub marked: Option<usize>,
}

impl TablePane<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let total = self.run.working.rows().len();
        let inside = canvas.pane(area, "Burnside's table");
        canvas.on_click(area.row(0), Command::Step(StepAction::NextAlgorithm));
        let room = inside.h().saturating_sub(1);
        let spacing = if room >= 2 * total { 2 } else { 1 };
        let focus = self.marked.unwrap_or(self.run.rows_done().saturating_sub(1));
        let shown = window(focus as u64, total as u64, room);
        let shown = shown.start as usize..shown.end as usize;

        let (lines, widths) = self.fitting_lines(canvas, shown.clone(), inside.w());
        let body = inside.after(MARKER_WIDTH);
        draw_line(canvas, body.row(0), &lines[0], &widths);
        for (y, (index, line)) in shown.clone().zip(&lines[1..]).enumerate() {
            let y = spacing * (y + 1);
            if self.marked == Some(index) {
                canvas.left(inside.row(y), &strong("▶"));
            }
            draw_line(canvas, body.row(y), line, &widths);
            canvas.on_click(inside.row(y), self.click_on(index));
        }

        let place = format!(
            "rows {}–{} of {}  ",
            commas(shown.start + 1),
            commas(shown.end),
            commas(total)
        );
        let place = dim(place).join(key("↑↓")).dim(" scroll");
        let all_moves = dim(counted(self.run.working.moves, "move", "moves") + " in all");
        canvas.note(area.row(0), if shown.len() < total { place } else { all_moves });
        let product = dim("product = how many × each fixes");
        let blank = dim(format!("{BLANK} is yet to be worked out"));
        let legend = [product].into_iter().chain((self.run.rows_done() < total).then_some(blank));
        canvas.footnote(area, Text::spaced(legend, "   "));
    }

    /// Returns what a click on a row does: it looks back at a row that has been worked out, and
    /// works the table out as far as any other.
    fn click_on(&self, index: usize) -> Command {
        match index < self.run.rows_done() {
            true => Command::Step(StepAction::LookAt { group: index as u64, member: 0 }),
            false => Command::Player(PlayerAction::Jump(Jump::ToTestNumber(index as u128 + 1))),
        }
    }

    /// Returns the headings and the cells of `rows`, in the most detail that fits in `width`, and
    /// the width of each column. The widths allow for rows still blank, so that columns do not
    /// shift.
    fn fitting_lines(
        &self,
        canvas: &Canvas,
        rows: std::ops::Range<usize>,
        width: usize,
    ) -> (Vec<[Text; 6]>, [usize; 6]) {
        use Detail::*;
        let room = width / NUMBERS_PER_WIDTH;
        let mut lines = Vec::new();
        let mut widths = [0; 6];
        for detail in [Full, CountedCycles, ShortNames, NoCycles, NoFormulas] {
            lines = vec![headings(detail)];
            lines.extend(rows.clone().map(|index| self.cells(index, detail, room)));
            let widest = |column| lines.iter().map(|line| canvas.width(&line[column])).max();
            widths = std::array::from_fn(|column| widest(column).unwrap_or(0));
            // The heading `each fixes` may spread over the formulas, which are on its left.
            let numbers = lines[1..].iter().map(|line| canvas.width(&line[FORMULA_COLUMN + 1]));
            let heading = widths[FORMULA_COLUMN + 1];
            widths[FORMULA_COLUMN + 1] = numbers.max().unwrap_or(0);
            widths[FORMULA_COLUMN] =
                widths[FORMULA_COLUMN].max(heading - widths[FORMULA_COLUMN + 1]);
            if least_width(&widths) + MARKER_WIDTH <= width {
                break;
            }
        }
        widths[0] -= (least_width(&widths) + MARKER_WIDTH).saturating_sub(width).min(widths[0]);

        for (index, line) in rows.zip(&mut lines[1..]) {
            if index >= self.run.rows_done() {
                let [name, moves, cycles, ..] =
                    std::mem::take(line).map(|cell| cell.all(Role::Dim));
                let cycles = if cycles.to_string().is_empty() { cycles } else { dim(BLANK) };
                *line = [name, moves, cycles, Text::default(), dim(BLANK), dim(BLANK)];
            }
        }
        (lines, widths)
    }

    /// Returns the cells of one row, fully worked out. A number is given about `room` columns.
    fn cells(&self, index: usize, detail: Detail, room: usize) -> [Text; 6] {
        let working = &self.run.working;
        let row = &working.rows()[index];
        let role = if self.marked == Some(index) { Role::Strong } else { Role::Plain };
        let mut name = burnside::move_name(row.kind(), &working.problem);
        if detail >= Detail::ShortNames {
            name = name.replace(" through", ",");
        }
        let cycles = match detail {
            Detail::Full => burnside::cycles(row.kind()),
            Detail::NoCycles | Detail::NoFormulas => String::new(),
            _ => commas(row.kind().cycle_count()),
        };
        let moves = fitted(&Summary::from(&row.moves().into()), room);

        let figures = self.figures.row(index);
        let formula = figures.and_then(|figures| figures.formula.as_ref());
        let formula = formula.filter(|_| detail < Detail::NoFormulas);
        let formula = formula.map_or(String::new(), |formula| format!("{formula} = "));
        let fixed = figures.map_or("…".into(), |figures| fitted(&figures.fixed, room));
        let product = figures.map_or("…".into(), |figures| fitted(&figures.product, room));
        let mut cells =
            [name, moves, cycles, formula, fixed, product].map(|cell| Text::new(role, cell));
        if figures.is_some_and(|figures| figures.product.whole() != Some("0")) {
            cells[5] = std::mem::take(&mut cells[5]).all(Role::Good);
        }
        cells
    }
}

/// Returns the line of headings for a level of detail.
fn headings(detail: Detail) -> [Text; 6] {
    HEADINGS.map(|heading| match heading {
        "cycles" if detail >= Detail::NoCycles => plain(""),
        heading => dim(heading),
    })
}

/// Returns the number of gaps between columns of these widths. An empty column has none, and a
/// formula touches its number.
fn gaps(widths: &[usize; 6]) -> usize {
    3 + usize::from(widths[2] > 0)
}

/// Returns the width that columns of these widths need, with the narrowest gaps.
fn least_width(widths: &[usize; 6]) -> usize {
    widths.iter().sum::<usize>() + gaps(widths) * NARROWEST_GAP
}

/// Draws one line of the table, spreading its columns across `area`. The first column is aligned to
/// the left, and the others to the right.
fn draw_line(canvas: &mut Canvas, area: Rect, line: &[Text; 6], widths: &[usize; 6]) {
    let gap = (area.w().saturating_sub(widths.iter().sum()) / gaps(widths)).min(WIDEST_GAP);
    let [name, moves, cycles, formula, fixed, product] = line;
    canvas.clipped(area.split_columns(widths[0]).0, name);

    let padding = widths[FORMULA_COLUMN + 1].saturating_sub(canvas.width(fixed));
    let fixes = formula.clone().plain(" ".repeat(padding)).join(fixed.clone());
    let fixes_width = widths[FORMULA_COLUMN] + widths[FORMULA_COLUMN + 1];
    let cells =
        [(moves, widths[1]), (cycles, widths[2]), (&fixes, fixes_width), (product, widths[5])];
    let mut x = widths[0];
    for (cell, width) in cells.into_iter().filter(|&(_, width)| width > 0) {
        canvas.right(area.part(x + gap, 0, width, 1), cell);
        x += gap + width;
    }
}
