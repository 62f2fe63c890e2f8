//! The list of the paper's examples.

use necklaces::Example;
use necklaces::count::closed_form;
use ratatui::layout::Rect;

use crate::tui::actions::Motion;
use crate::tui::canvas::{Canvas, Parts, Text, dim};
use crate::tui::command::Command;
use crate::tui::theme::Role;

/// The example that a motion leads to.
pub fn moved(number: u64, motion: Motion) -> u64 {
    motion.row(number - 1, Example::all().count() as u64 - 1) + 1
}

pub fn draw(canvas: &mut Canvas, area: Rect, chosen: u64) {
    let examples: Vec<Example> = Example::all().collect();
    let inside = canvas.pane(
        area.middle(80, examples.len() + 3),
        "The examples of Venkaiah's paper on counting necklaces",
    );
    canvas.left(inside, &dim("     q  n  λ  category  classes"));
    for (y, example) in (1..).zip(&examples) {
        let (number, problem) = (example.number(), example.problem());
        let (mark, role) =
            if number == chosen { ('▶', Role::Cursor) } else { (' ', Role::Plain) };
        let (q, n, lambda, category) =
            (problem.q(), problem.n(), problem.lambda(), problem.category().number());
        let classes = closed_form(problem).summary();
        let line = format!(
            "{mark} {number}{q:>3}{n:>3}{lambda:>3}{category:>10}{:>9}  {}",
            classes.leading(),
            example.topic()
        );
        canvas.fill(inside.row(y), ' ', role);
        canvas.left(inside.row(y), &Text::new(role, line));
        canvas.on_click(inside.row(y), Command::OpenExample(number));
    }
}
