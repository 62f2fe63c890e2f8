//! The list of starting points.

use necklaces::count::restricted;
use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::Command;
use crate::tui::session::starts;
use crate::tui::session::starts::Start;

const WIDTH: usize = 80;
/// The borders, the header, and a heading with a blank row for the everyday ones.
const OTHER_ROWS: usize = 5;

pub fn draw(canvas: &mut Canvas, area: Rect, chosen: u64) {
    let starts = starts::all();
    let pane = area.middle(WIDTH, starts.len() + OTHER_ROWS);
    let inside = canvas.pane(pane, "The examples of Venkaiah's paper on counting necklaces");
    canvas.left(inside, &dim("     q  n  λ  category  classes"));

    let of_paper = starts.iter().filter(|start| start.opening.example.is_some()).count();
    canvas.left(inside.row(of_paper + 2), &strong("Everyday necklaces"));
    for (index, Start { key, topic, opening }) in starts.iter().enumerate() {
        let row = inside.row(index + if index < of_paper { 1 } else { 3 });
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
