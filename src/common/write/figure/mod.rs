//! Draws figures of what the paper's methods save, in SVG or TikZ. A *case* is one choice of q, n
//! and λ.
//!
//! - `bars` draws one case, `curves` one range, and `shaded` more ranges. Begin with `bars`.
//! - `plot` has the parts that they share: the title, the axes and the legend.
//! - `drawing` describes a figure as shapes, and writes those in either format.

mod bars;
mod curves;
mod drawing;
mod plot;
mod shaded;

pub use drawing::svg_escaped;
use necklaces::Problem;
use plot::round_step;

use super::savings::{CLAIM_NEEDS_SCALING, CostMeasure};
use super::savings_grid::{GridRequest, SavingsGrid};
use super::table::CountColumn;
use crate::common::text::{Failure, Fallible, Format, Output, commas};

/// The maximum number of points on a curve.
const MOST_POINTS: usize = 2_000;
/// The maximum number of cells along one side of a shaded grid.
const LONGEST_SIDE: usize = 250;
/// The maximum number of shaded cells in a grid, which keeps it within TeX's memory.
const MOST_CELLS: usize = 10_000;

/// A parameter that can have several values in a figure.
#[derive(Clone, Copy, PartialEq)]
enum Variable {
    Q,
    N,
    Lambda,
    /// The multiplicative order of λ, which stands for λ when every λ is wanted.
    Order,
}

impl Variable {
    /// Returns the parameters that have several values in a request, in the order q, n, λ. The
    /// parameter λ is among them only if some q has several values of it.
    fn all_in(request: &GridRequest) -> Vec<Self> {
        let fields = request.columns.chunk_by(|a, b| a.problem.q() == b.problem.q()).count();
        let lambda = if request.is_by_order { Self::Order } else { Self::Lambda };
        let variables = [
            (fields > 1).then_some(Self::Q),
            (request.ns.len() > 1).then_some(Self::N),
            (request.columns.len() > fields).then_some(lambda),
        ];
        variables.into_iter().flatten().collect()
    }

    /// The title of an axis along which this parameter varies.
    fn title(self) -> &'static str {
        match self {
            Self::Q => "number of colours, $q$",
            Self::N => "length of a word, $n$",
            Self::Lambda => "shift constant, λ",
            Self::Order => "multiplicative order of λ",
        }
    }

    /// The parameter's value in the case that has this `n`, and the q and λ of `column`.
    fn value(self, column: &CountColumn, n: u64) -> u64 {
        match self {
            Self::Q => column.problem.q(),
            Self::N => n,
            Self::Lambda => column.problem.lambda(),
            Self::Order => column.problem.order(),
        }
    }

    /// The parameter's distinct values in a request, in increasing order.
    fn values(self, request: &GridRequest) -> Vec<u64> {
        if self == Self::N {
            return request.ns.clone();
        }
        let value = |column| self.value(column, request.ns[0]);
        let mut values = Vec::from_iter(request.columns.iter().map(value));
        values.sort_unstable();
        values.dedup();
        values
    }
}

/// Returns the notes for the foot of a figure of `grid`, each of which takes a line.
fn notes(grid: &SavingsGrid) -> Vec<&'static str> {
    let variables = Variable::all_in(&grid.request);
    let labels_lambda = variables.contains(&Variable::Lambda) || variables.len() == 3;
    let notes = [
        (!grid.is_scaled()).then_some(CLAIM_NEEDS_SCALING),
        Some(grid.request.measure.definition()),
        grid.note_on_integers().filter(|_| labels_lambda),
    ];
    notes.into_iter().flatten().collect()
}

/// Fails if a figure of the request would have too many points or cells.
pub fn check_size(request: &GridRequest) -> Fallible {
    let entries = request.columns.len() * request.ns.len();
    let variables = Variable::all_in(request);
    let sides = variables.iter().map(|variable| variable.values(request).len());
    let longest_side = match variables.len() {
        3 => request.columns.len().max(request.ns.len()),
        _ => sides.max().unwrap_or(1),
    };
    let (limit, things) = match variables.len() {
        1 if entries > MOST_POINTS => (MOST_POINTS, "points"),
        2.. if entries > MOST_CELLS => (MOST_CELLS, "cells"),
        2.. if longest_side > LONGEST_SIDE => (LONGEST_SIDE, "cells along one side"),
        _ => return Ok(()),
    };
    Err(Failure::input(
        format!("the figure is past the limit of {} {things}", commas(limit)),
        "narrow the ranges, or use --format csv",
    ))
}

/// Draws the predicted costs of the paper's three algorithms on one case.
pub fn write_case(
    output: &mut Output,
    format: Format,
    case: &Problem,
    measure: CostMeasure,
) -> Fallible {
    bars::draw(case, measure).write(output, format)
}

/// Draws a grid of savings, choosing the kind of figure by how many parameters vary.
pub fn write_grid(output: &mut Output, format: Format, grid: &SavingsGrid) -> Fallible {
    let GridRequest { columns, ns, measure, .. } = &grid.request;
    let drawing = match Variable::all_in(&grid.request)[..] {
        [] => bars::draw(&columns[0].problem.with_n(ns[0])?, *measure),
        [along] => curves::draw(grid, along)?,
        [Variable::N, down] => shaded::draw_two(grid, Variable::N, down),
        [down, across] => shaded::draw_two(grid, across, down),
        _ => shaded::draw_three(grid),
    };
    drawing.write(output, format)
}
