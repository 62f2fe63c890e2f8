//! The Step screen's table for the direct and cached necklace-counting algorithms. For each scalar
//! t, they *test* each shift i by checking whether a product of two powers is 1. The table has a
//! column for each i.
//!
//! A table that is too wide for its pane wraps into *bands*, one below another.
//!
//! The grouped algorithm's table and the lesson also use [`Bands`] and the helpers here.

use necklaces::Problem;
use necklaces::count::{Algorithm, Cell, Jump, Step, Stepper};
use ratatui::layout::Rect;

use crate::common::text::{ElementNames, commas};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, window};

/// The placeholder for a value that the algorithm has not computed yet.
pub const BLANK: &str = "∙";
/// The width of the row labels, in terminal cells.
const LABEL_WIDTH: usize = 8;
/// The number of rows in the table of tests, and so in each band when the table wraps.
const ROWS_PER_BAND: usize = 5;

/// A table with numbered columns that wraps like text: the columns that do not fit continue in
/// another band of rows below.
pub struct Bands<'a> {
    /// The label of each row, which is repeated in every band.
    pub labels: &'a [&'a str],
    /// The number of columns in the whole table.
    pub columns: u64,
    /// The column to keep in view, counting from 1.
    pub focus: u64,
    /// The width of the longest value, in terminal cells.
    pub widest: usize,
}

impl Bands<'_> {
    /// Draws as many bands as fit. `cells` takes a column's number, counting from 1, and returns
    /// that column's values. Returns (column number, area) for each column that was drawn.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        cells: impl Fn(u64) -> Vec<Text>,
    ) -> Vec<(u64, Rect)> {
        let width = self.widest.max(2) + 2;
        let pitch = self.labels.len() + 1;
        let room = (area.w().saturating_sub(LABEL_WIDTH) / width).max(1) as u64;
        let bands = window(
            self.focus.saturating_sub(1) / room,
            self.columns.div_ceil(room),
            ((area.h() + 1) / pitch).max(1),
        );
        let mut places = Vec::new();
        for (y, band) in (0..).step_by(pitch).zip(bands) {
            let strip = area.part(0, y, usize::MAX, self.labels.len());
            canvas.lines(strip, &self.labels.iter().map(dim).collect::<Vec<_>>());
            let numbers = band * room + 1..=self.columns.min((band + 1) * room);
            for (x, number) in (LABEL_WIDTH..).step_by(width).zip(numbers) {
                let place = strip.part(x, 0, width, usize::MAX);
                for (y, cell) in cells(number).iter().enumerate() {
                    canvas.right(place.row(y), cell);
                }
                places.push((number, place));
            }
        }
        places
    }
}

/// Returns the text for a value in the table, or a dot if it has not been computed yet. The value
/// is highlighted if `is_current` is true.
pub fn known(value: Option<impl ToString>, is_current: bool) -> Text {
    value.map_or(dim(BLANK), |value| {
        Text::new(if is_current { Role::Cursor } else { Role::Plain }, value)
    })
}

/// Returns the text for a field element in the table, or a dot if it has not been computed yet. The
/// element is highlighted if `is_current` is true.
pub fn known_element(element: Option<u64>, names: &ElementNames, is_current: bool) -> Text {
    known(element.map(|element| names.name(element)), is_current)
}

/// Returns the paper's letter for a shift at the current step. It is k in the tests of the grouped
/// algorithm, and i everywhere else.
pub fn letter(stepper: &Stepper) -> char {
    if stepper.algorithm() == Algorithm::Grouped && stepper.t().is_some() { 'k' } else { 'i' }
}

/// Returns the text for the product that a test computed. A product of 1 means that the test
/// passed, and is written `[1]`.
pub fn product(cell: Cell, names: &ElementNames, is_current: bool) -> Text {
    match cell.product {
        Some(1) => Text::new(if is_current { Role::Cursor } else { Role::Good }, "[1]"),
        product => known_element(product, names, is_current).plain(" "),
    }
}

/// Returns the maximum number of characters in a field element that the algorithm can compute.
pub fn widest_element(problem: &Problem, names: &ElementNames) -> usize {
    match (problem.scalars(), problem.order()) {
        (1, 1) => 1,
        _ if names.uses_powers() => "a".len() + digits(problem.q() - 2),
        _ => digits(problem.q() - 1),
    }
}

/// Returns the maximum number of characters in a table entry, which is either a field element or a
/// shift i.
fn widest_value(stepper: &Stepper, names: &ElementNames) -> usize {
    widest_element(stepper.problem(), names).max(digits(stepper.problem().shifts()))
}

/// Returns the width needed to show every shift without wrapping, in terminal cells.
pub fn width(stepper: &Stepper, names: &ElementNames) -> usize {
    LABEL_WIDTH + stepper.problem().shifts() as usize * (widest_value(stepper, names).max(2) + 2)
}

/// Returns the number of rows needed to show every shift when the table wraps at `band_width`.
pub fn height(stepper: &Stepper, names: &ElementNames, band_width: usize) -> usize {
    let bands = (width(stepper, names) - LABEL_WIDTH)
        .div_ceil(band_width.saturating_sub(LABEL_WIDTH).max(1));
    bands * (ROWS_PER_BAND + 1) - 1
}

/// Returns the shift i that the current step concerns, or `None` if it concerns no single shift.
pub fn current(stepper: &Stepper) -> Option<u64> {
    match stepper.current()? {
        Step::Gcd { i, .. } | Step::LambdaExp { i, .. } | Step::Test { k: i, .. } => Some(i),
        _ => None,
    }
}

/// Draws the table of tests for the current scalar t. Values that were computed for an earlier t
/// appear only if the algorithm caches them.
///
/// `scrolled_to` is the shift to which the user has scrolled, if any. If some shifts are out of
/// view, returns a note of the position, such as `shift 7 of 120`.
pub fn draw(
    canvas: &mut Canvas,
    inside: Rect,
    stepper: &Stepper,
    names: &ElementNames,
    scrolled_to: Option<u64>,
) -> Option<String> {
    let is_cached = stepper.algorithm() == Algorithm::Cached;
    let shifts = stepper.problem().shifts() as u64;
    let now = current(stepper);
    let groups = stepper.groups();
    let cells = |i: u64| {
        let Some(cell) = stepper.shift(i) else { return Vec::new() };
        let is_tested = cell.product.is_some();
        let group = stepper.group_of(i).filter(|_| is_tested).map(|j| &groups[j - 1]);
        let number = Text::new(if scrolled_to == Some(i) { Role::Cursor } else { Role::Strong }, i);
        let values = [
            number,
            known(group.map(|group| group.g), false),
            known_element(group.and_then(|group| group.texp), names, false),
            known_element(cell.lambda_exp, names, now == Some(i) && !is_tested),
        ];
        values
            .map(|value| value.plain(" "))
            .into_iter()
            .chain([product(cell, names, now == Some(i))])
            .collect()
    };
    let bands = Bands {
        labels: match is_cached {
            true => &["shift i", "g", "texp", "λ-exp", "tλ-exp"],
            false => &["shift i", "g", "t^(n/g)", "λ^(i/g)", "product"],
        },
        columns: shifts,
        focus: scrolled_to.or(now).unwrap_or(1),
        widest: widest_value(stepper, names),
    };
    let places = bands.draw(canvas, inside, cells);
    for &(i, place) in &places {
        canvas.on_click(place, Jump::ToTest(stepper.t().unwrap_or(1), i).into());
    }
    let is_partial = (places.len() as u64) < shifts;
    is_partial.then(|| format!("shift {} of {}", commas(bands.focus), commas(shifts)))
}
