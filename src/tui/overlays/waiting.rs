//! What is shown while the user waits for files to be read or written.

use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, plain};
use crate::tui::input::command::Command;

const WIDTH: usize = 40;

pub fn draw(canvas: &mut Canvas, area: Rect, doing: &str) {
    let pane = area.middle(WIDTH, 3);
    canvas.on_click(pane, Command::Stay);
    let inside = canvas.pane(pane, doing);
    canvas.left(inside, &plain("This may take a moment."));
}
