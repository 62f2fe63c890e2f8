//! The Step screen's pane that shows a necklace-counting algorithm as numbered lines of pseudocode,
//! with the current line marked.
//!
//! Each line is a [`Stage`], which takes one or many steps to execute. The line numbers follow the
//! paper that the algorithms come from.
//!
//! The Compare screen's race also uses the wording of the lines.

use std::cmp::Ordering;

use necklaces::count::{Algorithm, Stage, Stepper};
use ratatui::layout::Rect;

use crate::common::write::worked;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::StepAction;
use crate::tui::input::command::Command;

/// The width of the pane, in terminal cells.
pub const WIDTH: usize = 30;

/// Returns a stage as a short line of pseudocode.
fn wording(stage: Stage, algorithm: Algorithm) -> &'static str {
    match stage {
        Stage::Gcds => "gcdiv[i] = gcd(n,i)",
        Stage::Distinct => "distinct gcds g",
        Stage::Groups => "groups G",
        Stage::LambdaExps => "λ-exp[i] = λ^(i/g)",
        Stage::NByGcds => "nbygcd[j] = n/g",
        Stage::Zero => "count = 0",
        Stage::Tests if algorithm == Algorithm::Grouped => "test each t, j, k",
        Stage::Tests => "test each t, i",
        _ => "divide, add 1",
    }
}

/// Returns the line number that the paper gives to the algorithm's stage at `index`. This is
/// `index + 1`, except in the cached algorithm (the paper's 3.1), where one stage covers lines 3
/// and 4.
fn number(algorithm: Algorithm, index: usize) -> String {
    match (algorithm, index) {
        (Algorithm::Cached, 2) => "3-4".into(),
        (Algorithm::Cached, 3) => "5".into(),
        _ => (index + 1).to_string(),
    }
}

/// Returns the algorithm's current line with its number, such as `6: test each t, j, k`. Before the
/// first step, it returns `ready`.
pub fn current(stepper: &Stepper) -> Text {
    let algorithm = stepper.algorithm();
    let stages = stepper.algorithm().stages();
    let line =
        |index| format!("{}: {}", number(algorithm, index), wording(stages[index], algorithm));
    plain(index_of(stepper).map_or("ready".into(), line))
}

/// Returns alternative notes for a pane's border, longest first. The long note names the algorithm
/// and its current line, and the short note names only the algorithm.
pub fn notes(stepper: &Stepper) -> Vec<Text> {
    let name = dim(format!("{} algorithm", stepper.algorithm()));
    let line = index_of(stepper).map(|_| name.clone().dim(", step ").join(current(stepper)));
    line.into_iter().chain([name]).collect()
}

/// Returns the index of the current stage among the algorithm's stages, or `None` before the first
/// step.
fn index_of(stepper: &Stepper) -> Option<usize> {
    let current = stepper.current()?.stage();
    stepper.algorithm().stages().iter().position(|&stage| stage == current)
}

pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
    if area.is_empty() {
        return;
    }
    let algorithm = stepper.algorithm();
    let (title, gist) = match algorithm {
        Algorithm::Direct => ("Direct algorithm", "Every test raises both t and λ afresh."),
        Algorithm::Cached => ("Cached algorithm", "Every test raises t, and looks λ-exp up."),
        _ => ("Grouped algorithm", "t is raised once for a whole group."),
    };
    let inside = canvas.pane(area, title);
    canvas.on_click(area.row(0), Command::Step(StepAction::NextAlgorithm));
    canvas.footnote(area, dim(format!("the paper's {}", worked::source(algorithm))));

    let stages = algorithm.stages();
    let current = index_of(stepper);
    for (y, index) in
        window(current.unwrap_or(0) as u64, stages.len() as u64, inside.h()).enumerate()
    {
        let index = index as usize;
        let line = format!("{} {}", number(algorithm, index), wording(stages[index], algorithm));
        let line = match Some(index).cmp(&current) {
            Ordering::Less => dim(format!("✓ {line}")),
            Ordering::Equal => strong(format!("▶ {line}")),
            Ordering::Greater => dim(format!("  {line}")),
        };
        canvas.left(inside.row(y), &line);
    }
    let gist = canvas.wrap(&[dim(gist)], inside.w());
    if stages.len() + 1 + gist.len() <= inside.h() {
        canvas.lines(inside.below(stages.len() + 1), &gist);
    }
}
