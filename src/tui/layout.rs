//! Divides the terminal's rows among the header, the parameter pane, the current screen and the
//! footer. In this file, `frame` is the area of the whole terminal.

use necklaces::Problem;
use ratatui::layout::Rect;

use super::draw::canvas::Parts;
use super::input::command::Tab;
use super::input::keys;
use super::input::keys::{Binding, ESSENTIAL_PRIORITY};
use super::parameters;
use super::parameters::statement::Statement;
use super::session::Session;

/// The width and height, in columns and rows, of the smallest terminal that can show the screens.
pub const SMALLEST: (usize, usize) = (76, 22);
/// The number of blank columns between two key hints in the footer, such as `s save` and `q quit`.
pub const HINT_GAP: usize = 2;
/// Spare columns to allow when deciding whether the footer's key hints fit on one row. They are
/// needed because a screen may replace a hint's usual text with longer text.
const HINT_LEEWAY: usize = 6;

pub fn is_too_small(frame: Rect) -> bool {
    frame.w() < SMALLEST.0 || frame.h() < SMALLEST.1
}

/// The number of rows in the footer. It is 1 if the most important key hints for the screen `tab`
/// fit on one row, and otherwise 2.
pub fn footer_height(frame: Rect, tab: Tab) -> usize {
    let scopes = tab.scopes();
    let essential =
        keys::bindings(&scopes).filter(|binding| binding.priority <= ESSENTIAL_PRIORITY);
    let width = |binding: &Binding| {
        format!("{} {}", binding.label, binding.hint).chars().count() + HINT_GAP
    };
    if essential.map(width).sum::<usize>() + HINT_LEEWAY <= frame.w() { 1 } else { 2 }
}

/// The area of the whole terminal except the footer.
pub fn above_footer(frame: Rect, tab: Tab) -> Rect {
    frame.split_rows(frame.h().saturating_sub(footer_height(frame, tab))).0
}

/// The area in which the current screen is drawn: below the header and the parameter pane, and
/// above the footer.
pub fn screen_area(frame: Rect, tab: Tab, problem: &Problem, session: &Session) -> Rect {
    let statement = Statement::new(tab, problem, session);
    let statement_rows = statement.map_or(0, |statement| statement.rows(frame.w(), session));
    above_footer(frame, tab).below(1 + parameters::height(frame, problem) + statement_rows)
}
