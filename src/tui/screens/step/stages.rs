//! The algorithm's numbered steps, with the current one marked.

use necklaces::count::{Algorithm, Stage, Stepper};
use ratatui::layout::Rect;

use crate::present::worked;
use crate::tui::actions::StepAction;
use crate::tui::canvas::{Canvas, Parts, Text};
use crate::tui::command::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::window;

const NUMBERS_ONLY: usize = 7;
const BRIEF: usize = 28;
const FULL: usize = 50;

/// The pane's width, given what the table beside it can spare.
pub fn width(spare: usize) -> usize {
    match spare {
        ..BRIEF => NUMBERS_ONLY,
        BRIEF..90 => BRIEF,
        _ => FULL,
    }
}

/// A stage in few words, and in more.
fn wording(stage: Stage, algorithm: Algorithm) -> [&'static str; 2] {
    match (stage, algorithm) {
        (Stage::Gcds, _) => ["gcdiv[i] = gcd(n,i)", "gcdiv[i] = gcd(n, i), for each shift i"],
        (Stage::Distinct, _) => ["distinct gcds g", "g₁, g₂, … are the distinct gcds"],
        (Stage::Groups, _) => ["groups G", "G[j] holds the i with gcdiv[i] = g[j]"],
        (Stage::LambdaExps, _) => ["λ-exp[i] = λ^(i/g)", "λ-exp[i] = λ^(i/g), for each shift i"],
        (Stage::NByGcds, _) => ["nbygcd[j] = n/g", "nbygcd[j] = n / g[j], for each group"],
        (Stage::Zero, _) => ["count = 0", "count = 0"],
        (Stage::Tests, Algorithm::Grouped) => {
            ["test each t, j, i", "each t, j, i: is texp[j] · λ-exp[i] = 1?"]
        }
        (Stage::Tests, Algorithm::Cached) => {
            ["test each t, i", "each t, i: is t^(n/g) · λ-exp[i] = 1?"]
        }
        (Stage::Tests, _) => ["test each t, i", "each t, i: is t^(n/g) · λ^(i/g) = 1?"],
        _ => ["divide, add 1", "divide by the number of tests, add 1"],
    }
}

/// The paper's number for the stage at `index`. In algorithm 3.1 the tests are steps 3 and 4.
fn number(algorithm: Algorithm, index: usize) -> String {
    match (algorithm, index) {
        (Algorithm::Cached, 2) => "3-4".into(),
        (Algorithm::Cached, 3) => "5".into(),
        _ => (index + 1).to_string(),
    }
}

/// The line of the algorithm that the run is on, with its number.
pub fn current(stepper: &Stepper) -> Text {
    let (algorithm, stages) = (stepper.algorithm(), stepper.algorithm().stages());
    let line =
        |index| format!("{} {}", number(algorithm, index), wording(stages[index], algorithm)[0]);
    Text::new(Role::Plain, index_of(stepper).map_or("ready".into(), line))
}

fn index_of(stepper: &Stepper) -> Option<usize> {
    let current = stepper.current()?.stage();
    stepper.algorithm().stages().iter().position(|&stage| stage == current)
}

pub fn draw(canvas: &mut Canvas, area: Rect, stepper: &Stepper) {
    let algorithm = stepper.algorithm();
    let (title, gist) = match algorithm {
        Algorithm::Direct => ("Direct algorithm", "Every test raises both t and λ afresh."),
        Algorithm::Cached => ("Cached algorithm", "Every test raises t, and looks λ-exp up."),
        _ => ("Grouped algorithm", "t is raised once for a whole group."),
    };
    let worded = area.w() >= BRIEF;
    let inside = canvas.pane(area, if worded { title } else { "" });
    canvas.on_click(area.row(0), Command::Step(StepAction::NextAlgorithm));
    canvas
        .footnote(area, Text::new(Role::Dim, format!("the paper's {}", worked::source(algorithm))));

    let stages = algorithm.stages();
    let current = index_of(stepper);
    for (y, index) in
        window(current.unwrap_or(0) as u64, stages.len() as u64, inside.h()).enumerate()
    {
        let index = index as usize;
        let (mark, mark_role, role) = match Some(index).cmp(&current) {
            std::cmp::Ordering::Less => ("✓ ", Role::Good, Role::Plain),
            std::cmp::Ordering::Equal => ("▶ ", Role::Accent, Role::Accent),
            std::cmp::Ordering::Greater => ("  ", Role::Dim, Role::Dim),
        };
        let (number, words) = (
            number(algorithm, index),
            wording(stages[index], algorithm)[usize::from(area.w() >= FULL)],
        );
        let line = if worded { format!("{number} {words}") } else { number[..1].into() };
        canvas.left(inside.row(y), &Text::new(mark_role, mark).and(role, line));
    }
    let gist = canvas.wrap(&[Text::new(Role::Plain, gist)], inside.w());
    if worded && stages.len() + 1 + gist.len() <= inside.h() {
        canvas.lines(inside.below(stages.len() + 1), &gist);
    }
}
