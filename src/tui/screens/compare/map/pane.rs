//! Draws the Compare screen's map. From the top, its pane has the finding in words, a caption, the
//! grid, the costs of the cell under the cursor, and the condition under which the claim holds.

use necklaces::Problem;
use ratatui::layout::{Margin, Rect};

use super::rows::RowAxis;
use super::{Map, Place};
use crate::common::text::paint::Paint;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::digits;
use crate::tui::input::actions::CompareAction;
use crate::tui::input::command::Command;
use crate::tui::screens::compare::claim::{self, amounts};
use crate::tui::screens::compare::other_fields;

/// The background of a cell in which the claim holds, a dark green.
const HOLDS: Paint = Paint::new(29);
/// The background of a cell in which the claim fails, a pale red. It is much lighter than
/// [`HOLDS`], so that the edge between them does not depend on telling red from green.
const FAILS: Paint = Paint::new(217);
/// The least width of a cell of the map, in terminal cells.
const CELL_WIDTH: usize = 5;
/// The least width of a cell when the heading of a column may need more room, in terminal cells.
const WIDE_CELL_WIDTH: usize = 7;
/// The greatest number of rows in view, and of columns. It bounds the time to compute a view.
const MOST_IN_VIEW: usize = 24;
/// The number of rows that are kept for the finding.
const FINDING_ROWS: usize = 2;
/// The number of the pane's rows that hold no cells: two borders, the finding, the caption, the
/// headings, the cursor's costs and the condition.
const TEXT_ROWS: usize = FINDING_ROWS + 6;
/// If the labels of the rows would be wider than this, only the parameter that varies is shown.
const WIDEST_LABELS: usize = 24;
/// A pane of at least this height has a blank row below the grid.
const AIRY_HEIGHT: usize = 20;

/// A column of labels to the left of the grid: its heading, and its value for a row.
type Label = (&'static str, fn(&Problem) -> u64);
const LABELS: [Label; 3] = [("q", Problem::q), ("λ", Problem::lambda), ("ord", Problem::order)];

/// The number of rows of cells that fit in the pane `area`. It is at least 1.
pub fn rows_that_fit(area: Rect) -> usize {
    area.h().saturating_sub(TEXT_ROWS + usize::from(area.h() >= AIRY_HEIGHT)).clamp(1, MOST_IN_VIEW)
}

/// Returns a cell of the map, `width` columns wide. A cell in which the claim fails has a cross,
/// and without colour it is also shaded.
fn cell(canvas: &Canvas, holds: bool, figure: &str, width: usize, is_chosen: bool) -> Text {
    let figure = format!("{}{figure:>2}", if holds { ' ' } else { '✗' });
    let (role, text) = match (holds, canvas.theme.colour) {
        _ if is_chosen => (Role::Cursor, format!("{:^width$}", format!("[{figure}]"))),
        (true, true) => (Role::Painted(HOLDS), format!("{figure:^width$}")),
        (false, true) => (Role::Painted(FAILS), format!("{figure:^width$}")),
        (true, false) => (Role::Strong, format!("{figure:^width$}")),
        (false, false) => (Role::Plain, format!("{figure:░^width$}")),
    };
    Text::new(role, text)
}

/// Returns the heading of the column for `n`. A long number shows only its last two digits.
fn heading(n: u64) -> String {
    let whole = format!("n={n}");
    if whole.len() < WIDE_CELL_WIDTH { whole } else { format!("n=…{:02}", n % 100) }
}

impl Map {
    /// The number of columns of cells that fit in the pane `area`. It is at least 1.
    pub(super) fn columns_that_fit(&self, area: Rect) -> usize {
        let labels: usize = self.labels().iter().map(|(_, width)| width).sum();
        let room = area.inner(Margin::new(2, 1)).w().saturating_sub(labels);
        let longest_heading = heading(self.cursor.n + MOST_IN_VIEW as u64).chars().count();
        let width = if longest_heading < CELL_WIDTH { CELL_WIDTH } else { WIDE_CELL_WIDTH };
        (room / width).clamp(1, MOST_IN_VIEW)
    }

    /// Returns the columns of labels, each with its width, which includes a space on its right.
    fn labels(&self) -> Vec<(Label, usize)> {
        let measured = |label @ (name, value): Label| {
            let widest = self.rows.iter().map(|row| digits(value(&row.problem))).max();
            (label, widest.unwrap_or(0).max(name.chars().count()).max(2) + 1)
        };
        let all = LABELS.map(measured);
        match (all.iter().map(|(_, width)| width).sum(), &self.axis) {
            (..=WIDEST_LABELS, _) => all.to_vec(),
            (_, RowAxis::Q) => all[..1].to_vec(),
            (_, RowAxis::Lambda(_)) => all[1..].to_vec(),
        }
    }

    /// Draws the map in the pane `area`, for which [`Map::tick`] must have been called. `has_keys`
    /// says that the arrow keys and Home move the cursor.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, has_keys: bool) {
        let title = format!("The paper's claim: grouped saves over 50% of the {}", self.measure);
        let inside = canvas.pane(area, &title);
        let (finding, rest) = inside.split_rows(FINDING_ROWS);
        let mut lines = canvas.wrap(&[self.finding(has_keys)], finding.w());
        let outline = claim::outline(&self.problem, self.measure);
        if lines.len() < FINDING_ROWS && canvas.width(&outline) <= finding.w() {
            lines.push(outline);
        }
        canvas.lines(finding, &lines);
        let (caption, rest) = rest.split_rows(1);
        let (grid, rest) = rest.split_rows(self.rows.len() + 1);
        canvas.left(caption, &plain(self.caption()));
        self.draw_grid(canvas, grid);

        let rest = rest.below(usize::from(rest.h() > 2));
        self.draw_selection(canvas, rest.row(0));
        canvas.left(rest.row(1), &claim::condition(&self.problem, self.measure));

        let legend = cell(canvas, true, "51", CELL_WIDTH, false)
            .plain(" over 50%: it holds   ")
            .join(cell(canvas, false, "50", CELL_WIDTH, false))
            .plain(" 50% or less: it fails");
        canvas.important_note(area.last_row(), legend);
    }

    /// Says what the numbers in the grid are, and which values of λ it uses.
    fn caption(&self) -> String {
        let rows = match (&self.axis, self.rows.first()) {
            (RowAxis::Q, Some(top)) => {
                format!("q, with {}", other_fields::lambda_used(&self.problem, top.key))
            }
            _ => "the order of λ; all λ of one order save alike".into(),
        };
        format!("% saved, by n and {rows}:")
    }

    /// Draws the headings, the labels and the cells, and makes each cell clickable.
    fn draw_grid(&self, canvas: &mut Canvas, area: Rect) {
        let label = |text: String, is_chosen| if is_chosen { strong(text) } else { dim(text) };
        let mut cells = area;
        for ((name, value), width) in self.labels() {
            let column = cells.split_columns(width - 1).0;
            cells = cells.after(width);
            canvas.right(column, &dim(name));
            for (y, row) in (1..).zip(&self.rows) {
                let text = value(&row.problem).to_string();
                canvas.right(column.row(y), &label(text, row.key == self.cursor.row));
            }
        }

        let width = cells.w() / self.lengths.clone().count().max(1);
        for (x, n) in self.lengths.clone().enumerate() {
            let column = cells.part(x * width, 0, width, usize::MAX);
            let heading = label(heading(n), n == self.cursor.n);
            let figures_end = width.midpoint(CELL_WIDTH) - 1;
            canvas.right(column.split_columns(figures_end.max(canvas.width(&heading))).0, &heading);
            for (y, row) in (1..).zip(&self.rows) {
                let place = Place { row: row.key, n };
                if let Some(saving) = self.savings.get(&place) {
                    let figure = saving.percent().to_string();
                    let is_chosen = place == self.cursor;
                    let text = cell(canvas, saving.is_over_half(), &figure, width, is_chosen);
                    canvas.left(column.row(y), &text);
                }
                let click = CompareAction::ClickCell { row: row.key, n };
                canvas.on_click(column.row(y), Command::Compare(click));
            }
        }
    }

    /// Writes the parameters and the costs of the cell under the cursor.
    fn draw_selection(&self, canvas: &mut Canvas, area: Rect) {
        let row = self.rows.iter().find(|row| row.key == self.cursor.row);
        let (Some(row), Some(saving)) = (row, self.savings.get(&self.cursor)) else { return };
        let [grouped, direct] = amounts([&saving.grouped, &saving.direct]);
        let parameters =
            format!("q = {}, n = {}, λ = {}", row.problem.q(), self.cursor.n, row.problem.lambda());
        let costs = Text::new(Role::Cursor, "[ ]")
            .strong(format!(" {parameters}"))
            .plain(format!(": grouped {grouped}, direct {direct}."));
        let with_key = costs.clone().plain(" ").join(key("Enter")).plain(" races it.");
        let fits = canvas.width(&with_key) <= area.w();
        canvas.left(area, if fits { &with_key } else { &costs });
    }
}
