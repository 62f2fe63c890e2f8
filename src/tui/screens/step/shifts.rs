//! Tables with a column for each shift i: all that the algorithms without groups keep.

use necklaces::count::{Algorithm, Cell, Jump, Step, Stepper};
use ratatui::layout::Rect;

use crate::common::text::commas;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{digits, window};

pub const BLANK: &str = "∙";
const LABEL: usize = 8;
/// The rows of one band of tests.
const BAND: usize = 5;

/// A table that wraps: numbered columns, in bands one below another.
pub struct Bands<'a> {
    /// One for each row of a band.
    pub labels: &'a [&'a str],
    pub columns: u64,
    /// The column to keep in view, counting from 1.
    pub focus: u64,
    /// The characters in the longest value.
    pub widest: usize,
}

impl Bands<'_> {
    /// Draws the bands that fit, and gives the place of each column that is in view.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        cells: impl Fn(u64) -> Vec<Text>,
    ) -> Vec<(u64, Rect)> {
        let width = self.widest.max(2) + 2;
        let pitch = self.labels.len() + 1;
        let room = (area.w().saturating_sub(LABEL) / width).max(1) as u64;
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
            for (x, number) in (LABEL..).step_by(width).zip(numbers) {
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

/// A value, or a dot while it is unknown.
pub fn known(value: Option<u64>, is_current: bool) -> Text {
    value.map_or(dim(BLANK), |value| {
        Text::new(if is_current { Role::Cursor } else { Role::Plain }, value)
    })
}

/// A test's product, with a match in brackets.
pub fn product(cell: Cell, is_current: bool) -> Text {
    match cell.product {
        Some(1) => Text::new(if is_current { Role::Cursor } else { Role::Good }, "[1]"),
        product => known(product, is_current).plain(" "),
    }
}

/// The characters in the longest element that a run can meet.
pub fn widest_element(stepper: &Stepper) -> usize {
    let problem = stepper.problem();
    if problem.scalars() == 1 && problem.order() == 1 { 1 } else { digits(problem.q() - 1) }
}

fn widest_value(stepper: &Stepper) -> usize {
    widest_element(stepper).max(digits(stepper.problem().shifts()))
}

/// The cells that show every test in one band.
pub fn width(stepper: &Stepper) -> usize {
    LABEL + stepper.problem().shifts() as usize * (widest_value(stepper).max(2) + 2)
}

/// The rows that show every test, in bands of this width.
pub fn height(stepper: &Stepper, band_width: usize) -> usize {
    let bands = (width(stepper) - LABEL).div_ceil(band_width.saturating_sub(LABEL).max(1));
    bands * (BAND + 1) - 1
}

/// The shift that the current step is about.
pub fn current(stepper: &Stepper) -> Option<u64> {
    match stepper.current()? {
        Step::Gcd { i, .. } | Step::LambdaExp { i, .. } | Step::Test { k: i, .. } => Some(i),
        _ => None,
    }
}

/// The tests of the current t. Only `cached` keeps anything from one t to the next. Says which part is in view,
/// unless that is all of it.
pub fn draw(
    canvas: &mut Canvas,
    inside: Rect,
    stepper: &Stepper,
    looking_at: Option<u64>,
) -> Option<String> {
    let is_cached = stepper.algorithm() == Algorithm::Cached;
    let (shifts, now, groups) =
        (stepper.problem().shifts() as u64, current(stepper), stepper.groups());
    let cells = |i: u64| {
        let Some(cell) = stepper.shift(i) else { return Vec::new() };
        let is_tested = cell.product.is_some();
        let group = stepper.group_of(i).filter(|_| is_tested).map(|j| &groups[j - 1]);
        let number = Text::new(if looking_at == Some(i) { Role::Cursor } else { Role::Strong }, i);
        let values = [
            number,
            known(group.map(|group| group.g), false),
            known(group.and_then(|group| group.texp), false),
            known(cell.lambda_exp, now == Some(i) && !is_tested),
        ];
        values
            .map(|value| value.plain(" "))
            .into_iter()
            .chain([product(cell, now == Some(i))])
            .collect()
    };
    let bands = Bands {
        labels: &[
            "shift i",
            "g",
            "t^(n/g)",
            if is_cached { "λ-exp" } else { "λ^(i/g)" },
            "product",
        ],
        columns: shifts,
        focus: looking_at.or(now).unwrap_or(1),
        widest: widest_value(stepper),
    };
    let places = bands.draw(canvas, inside, cells);
    for &(i, place) in &places {
        canvas.on_click(place, Jump::ToTest(stepper.t().unwrap_or(1), i).into());
    }
    let is_partial = (places.len() as u64) < shifts;
    is_partial.then(|| format!("shift {} of {}", commas(bands.focus), commas(shifts)))
}
