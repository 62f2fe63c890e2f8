//! The overlay that is shown while the user waits for a file to be read or written.

use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, plain};
use crate::tui::input::command::Command;

/// The overlay's width in columns.
const WIDTH: usize = 40;

/// Draws the overlay in the middle of `area`. `doing` is its title, such as `Saving`.
pub fn draw(canvas: &mut Canvas, area: Rect, doing: &str) {
    let pane = area.middle(WIDTH, 3);
    canvas.on_click(pane, Command::KeepOpen);
    let inside = canvas.pane(pane, doing);
    canvas.left(inside, &plain("This may take a moment."));
}
