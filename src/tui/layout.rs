//! How a terminal's room is shared between the screen and what surrounds it.

use necklaces::Problem;
use ratatui::layout::Rect;

use super::draw::canvas::Parts;
use super::input::command::Tab;
use super::input::keys;
use super::input::keys::{Binding, ESSENTIAL};
use super::parameters;

/// The smallest terminal that the screens are drawn in.
pub const SMALLEST: (usize, usize) = (76, 22);
/// The cells between two of the footer's hints.
pub const HINT_GAP: usize = 2;
/// Words that depend on the state may add this many cells to a screen's hints.
const LEEWAY: usize = 6;

pub fn is_too_small(frame: Rect) -> bool {
    frame.w() < SMALLEST.0 || frame.h() < SMALLEST.1
}

/// One row if a screen's essential hints fit in it, and otherwise two.
pub fn footer_height(frame: Rect, tab: Tab) -> usize {
    let scopes = tab.scopes();
    let essential = keys::bindings(&scopes).filter(|binding| binding.rank <= ESSENTIAL);
    let width = |binding: &Binding| {
        format!("{} {}", binding.label, binding.hint).chars().count() + HINT_GAP
    };
    if essential.map(width).sum::<usize>() + LEEWAY <= frame.w() { 1 } else { 2 }
}

pub fn above_footer(frame: Rect, tab: Tab) -> Rect {
    frame.split_rows(frame.h().saturating_sub(footer_height(frame, tab))).0
}

/// The part of a frame that is left for the screen.
pub fn screen_area(frame: Rect, tab: Tab, problem: &Problem) -> Rect {
    above_footer(frame, tab).below(1 + parameters::height(frame, problem))
}
