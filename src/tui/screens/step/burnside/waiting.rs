//! The pane that stands in for Burnside's table while it is being built, or if there is none.

use ratatui::layout::Rect;

use super::state::State;
use crate::tui::draw::canvas::{Canvas, Parts, Text, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::bar;
use crate::tui::wording::worded;

/// The width of the progress bar, in columns.
const BAR_WIDTH: usize = 48;

/// Draws the question, with the progress of the table or the reason why there is none.
pub fn draw(canvas: &mut Canvas, area: Rect, state: &State, question: Text) {
    let (title, news, advice) = match state {
        State::Stopped => {
            ("Burnside's table", plain("The count was stopped."), key("→").dim(" starts it again"))
        }
        State::Refused(why) => (
            "Too large to count",
            plain(format!("There is no table: {}.", worded(why.clone()))),
            key("e").dim(" changes the parameters"),
        ),
        State::Building(building, _) => (
            "Burnside's table",
            plain(format!("Counting the words that each move fixes: {}", building.table.status())),
            key("Esc").dim(" stops"),
        ),
        State::Ready(_) => return,
    };
    let inside = canvas.pane(area, title);
    let (message, below) = inside.split_rows(inside.h().saturating_sub(2));
    canvas.centred_message(message, &[question, Text::default(), news, Text::default(), advice]);
    if let State::Building(building, _) = state {
        bar(canvas, below.row(0).middle(BAR_WIDTH, 1), building.table.progress(), Role::Bar);
    }
}
