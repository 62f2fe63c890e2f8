//! Draws the predicted costs of the paper's three algorithms on one problem, as a bar for each. A
//! dashed line marks half of the first bar.

use necklaces::count::{Algorithm, Method};
use necklaces::{BigUint, Problem};

use super::drawing::{Anchor, Colour, Drawing};
use super::plot::{GAP, HALF_PEN, Plot, TEXT_FONT, round_step};
use crate::common::text::{commas, heading, power};
use crate::common::write::savings::{CostMeasure, Saving, rounded};

/// The length of the longest bar, in points.
const WIDTH: f64 = 290.0;
/// The distance between the middles of two bars, in points.
const ROW_HEIGHT: f64 = 38.0;
/// The thickness of a bar, in points.
const THICKNESS: f64 = 24.0;
/// The fill for the exponentiations in a bar. It is pale enough for a black line to show on it.
const EXPONENTIATIONS: Colour = 0x4A86C8;
/// The fill for the multiplications in a bar.
const MULTIPLICATIONS: Colour = 0xF8CF9C;
/// The axis is divided into at most this many steps.
const MOST_STEPS: f64 = 7.0;
/// If the greatest cost has more digits than this, the axis is marked in a power of ten.
const MOST_TICK_DIGITS: usize = 5;
/// If a cost has more digits than this, its label is rounded to three figures.
const MOST_LABEL_DIGITS: usize = 12;

/// Draws the bars for `problem`. By the measure of work, each bar has a part for exponentiations
/// and a part for multiplications.
pub fn draw(problem: &Problem, measure: CostMeasure) -> Drawing {
    let saving = Saving::of(problem, measure);
    let longest = rounded(&saving.direct);
    let x = |cost: &BigUint| WIDTH * rounded(cost) / longest;
    let height = ROW_HEIGHT * Algorithm::ALL.len() as f64;
    let mut plot = Plot::new(WIDTH, height);

    let mut names = Vec::new();
    for (row, &algorithm) in Algorithm::ALL.iter().enumerate() {
        let y = ROW_HEIGHT * (row as f64 + 0.5);
        let cost = measure.cost(algorithm, problem);
        let split = x(&CostMeasure::Exponentiations.cost(algorithm, problem));
        let top = y - THICKNESS / 2.0;
        plot.drawing.rectangle((0.0, top), (split, top + THICKNESS), EXPONENTIATIONS);
        if measure == CostMeasure::Work {
            plot.drawing.rectangle((split, top), (x(&cost), top + THICKNESS), MULTIPLICATIONS);
        }

        let mut label = readable(&cost);
        if algorithm != Algorithm::Direct {
            label += &format!(" ({}% less)", Saving::by(algorithm, problem, measure).percent());
        }
        plot.drawing.text((WIDTH + GAP, y), Anchor::Start, TEXT_FONT, label);
        names.push((y, Method::from(algorithm).to_string()));
    }
    plot.drawing.line([(WIDTH / 2.0, 0.0), (WIDTH / 2.0, height)], HALF_PEN);

    plot.y_axis(names);
    plot.y_title("method");
    draw_cost_axis(&mut plot, &saving.direct);
    draw_legend(&mut plot, measure);
    plot.finish(
        &format!("The {measure} of the paper's three methods"),
        &heading(problem),
        &Saving::verdict(problem, measure),
        &[measure.definition()],
    )
}

/// Draws the bottom axis, which runs from 0 to the cost `longest`.
fn draw_cost_axis(plot: &mut Plot, longest: &BigUint) {
    let digits = longest.to_string().len();
    // The unit is a power of 1,000 that leaves the greatest cost from two to four digits.
    let exponent = if digits > MOST_TICK_DIGITS { (digits - 2) / 3 * 3 } else { 0 };
    let units = rounded(longest) / 10f64.powi(exponent as i32);
    let marked = (0..=units as u64).step_by(round_step(units / MOST_STEPS) as usize);
    let title = match exponent {
        0 => "operations in the field".into(),
        _ => format!("operations in the field, in units of ${}$", power(10, exponent)),
    };
    plot.x_axis(marked.map(|value| (WIDTH * value as f64 / units, commas(value))), &title);
}

fn draw_legend(plot: &mut Plot, measure: CostMeasure) {
    let mut cursor = (plot.left(), plot.legend_start().1);
    let mut fills = vec![("exponentiations", EXPONENTIATIONS)];
    fills.extend((measure == CostMeasure::Work).then_some(("multiplications", MULTIPLICATIONS)));
    for (name, fill) in fills {
        let [(left, y), (right, _)] = plot.legend_entry(&mut cursor, name);
        let half = TEXT_FONT.size / 2.0;
        plot.drawing.rectangle((left, y - half), (right, y + half), fill);
    }
    let sample = plot.legend_entry(&mut cursor, "50% of direct");
    plot.drawing.line(sample, HALF_PEN);
}

/// Formats a cost in full, or as a formula such as `1.23 × 10¹⁵` if it is long.
fn readable(cost: &BigUint) -> String {
    let is_long = cost.to_string().len() > MOST_LABEL_DIGITS;
    match format!("{:.2e}", rounded(cost)).split_once('e').filter(|_| is_long) {
        Some((figures, exponent)) => format!("${figures} × {}$", power(10, exponent)),
        None => commas(cost),
    }
}
