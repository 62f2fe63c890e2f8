//! The overlay (pop-up box) that lists the example problems, each with its parameters and its
//! number of necklaces. The examples from Venkaiah's paper come first, and then everyday examples
//! such as rhythms.

use necklaces::count::restricted;
use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::Command;
use crate::tui::session::presets;
use crate::tui::session::presets::Preset;

/// The overlay's width in columns.
const WIDTH: usize = 80;
/// The number of rows that the overlay needs besides one for each example. They are the two
/// borders, the column headings, and the heading of the everyday examples.
const OTHER_ROWS: usize = 4;

/// Draws the list in the middle of `area`. `chosen` is the index of the selected example.
pub fn draw(canvas: &mut Canvas, area: Rect, chosen: u64) {
    let presets = presets::all();
    // A blank row parts the two groups, if there is room for it.
    let gap = usize::from(area.h() > presets.len() + OTHER_ROWS);
    let pane = area.middle(WIDTH, presets.len() + OTHER_ROWS + gap);
    let inside = canvas.pane(pane, "The examples of Venkaiah's paper on counting necklaces");
    canvas.left(inside, &dim("     q  n  λ  category  classes"));

    let of_paper = presets.iter().filter(|preset| preset.opening.example.is_some()).count();
    canvas.left(inside.row(of_paper + 1 + gap), &strong("Everyday necklaces"));
    for (index, Preset { key, topic, opening }) in presets.iter().enumerate() {
        let row = inside.row(index + if index < of_paper { 1 } else { 2 + gap });
        let (mark, role) =
            if index as u64 == chosen { ('▶', Role::Cursor) } else { (' ', Role::Plain) };

        let problem = &opening.problem;
        let (q, n, lambda) = (problem.q(), problem.n(), problem.lambda());
        let category = problem.category().number();
        let Ok(count) = restricted(problem, &opening.restriction) else { continue };
        let classes = count.summary();
        let line = format!(
            "{mark} {key}{q:>3}{n:>3}{lambda:>3}{category:>10}{:>9}  {topic}",
            classes.leading()
        );

        canvas.fill(row, ' ', role);
        canvas.left(row, &Text::new(role, line));
        canvas.on_click(row, Command::OpenExample(index as u64));
    }
}
