//! How a terminal's room is shared between the screen and what surrounds it.

use necklaces::Problem;
use ratatui::layout::Rect;

use super::canvas::Parts;
use super::command::Tab;
use super::{footer, parameters};

/// The smallest terminal that the screens are drawn in.
pub const SMALLEST: (usize, usize) = (76, 22);

pub fn is_too_small(frame: Rect) -> bool {
    frame.w() < SMALLEST.0 || frame.h() < SMALLEST.1
}

/// The part of a frame that is left for the screen.
pub fn screen_area(frame: Rect, tab: Tab, problem: &Problem) -> Rect {
    let above_footer = frame.split_rows(frame.h().saturating_sub(footer::height(frame, tab))).0;
    above_footer.below(1 + parameters::height(frame, problem))
}
