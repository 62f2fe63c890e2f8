//! Divides the Classes screen among its panes. The list of classes is always on the left, and the
//! selected class's members run along the bottom.
//!
//! In a small terminal, the ring of beads is in the middle, with the charts on its right. In a
//! large one, the ring is above the charts, which leaves more width for the list.

use ratatui::layout::Rect;

use super::ring_word;
use crate::tui::draw::canvas::Parts;

/// The least width of the list, in terminal cells.
const LEAST_LIST_WIDTH: usize = 30;
/// The least width of the ring's pane, in terminal cells.
const LEAST_RING_WIDTH: usize = 26;
/// The ring's pane shrinks, if it can, to leave this width for the charts, in terminal cells.
const WANTED_CHART_WIDTH: usize = 24;
/// The pane "Your moves" is drawn only if it can be at least this many terminal cells wide.
const LEAST_MOVES_WIDTH: usize = 30;
/// The charts get up to this many rows before any go to the pane "Your moves" below them.
const CHART_ROWS_BEFORE_MOVES: usize = 16;
/// The width of the ring and the charts together, in terminal cells, before the list grows faster.
const RING_AND_CHARTS_WIDTH: usize = 70;
/// The least (width, height) above the members at which the ring goes above the charts.
const LARGE: (usize, usize) = (150, 30);
/// The members may always take this many rows, borders included, however short the screen is.
const ROWS_ALLOWED_MEMBERS: usize = 6;

/// The heights that the panes would like, in rows.
pub struct Heights {
    pub members: usize,
    pub sizes: usize,
    pub weights: usize,
}

/// The area of each pane. The area of `moves` is empty if there is no room for it.
pub struct Panes {
    pub list: Rect,
    pub ring: Rect,
    pub sizes: Rect,
    pub weights: Rect,
    pub moves: Rect,
    pub members: Rect,
}

impl Panes {
    pub fn new(area: Rect, heights: &Heights) -> Self {
        let member_rows = heights.members.min((area.h() * 2 / 5).max(ROWS_ALLOWED_MEMBERS));
        let (upper, members) = area.split_rows(area.h().saturating_sub(member_rows));
        match upper.w() >= LARGE.0 && upper.h() >= LARGE.1 {
            true => Self::ring_above_charts(upper, members, heights),
            false => Self::ring_beside_charts(upper, members, heights),
        }
    }

    fn ring_above_charts(upper: Rect, members: Rect, heights: &Heights) -> Self {
        let right_width = (upper.w() / 2).max(3 * LEAST_MOVES_WIDTH);
        let (list, right) = upper.split_columns(upper.w() - right_width);
        let chart_rows = heights.sizes.max(heights.weights).min(right.h() * 2 / 5);
        let (ring, lower) = right.split_rows(right.h() - chart_rows.max(ring_word::HEIGHT));
        let (sizes, rest) = lower.split_columns(lower.w() / 3);
        let (weights, moves) = rest.split_columns(rest.w() / 2);
        Self { list, ring, sizes, weights, moves, members }
    }

    fn ring_beside_charts(upper: Rect, members: Rect, heights: &Heights) -> Self {
        let spare = upper.w().saturating_sub(RING_AND_CHARTS_WIDTH);
        let (list, rest) = upper.split_columns(spare.min(upper.w() * 2 / 5).max(LEAST_LIST_WIDTH));
        let ring_width = (rest.w() * 14 / 25).min(rest.w().saturating_sub(WANTED_CHART_WIDTH));
        let (ring, side) = rest.split_columns(ring_width.max(LEAST_RING_WIDTH));
        let chart_rows = (heights.sizes + heights.weights).min(CHART_ROWS_BEFORE_MOVES);
        let has_moves = side.w() >= LEAST_MOVES_WIDTH && side.h() >= chart_rows + ring_word::HEIGHT;
        let (bars, moves) =
            side.split_rows(side.h() - if has_moves { ring_word::HEIGHT } else { 0 });
        let room_for_sizes = bars.h().saturating_sub(heights.weights).max(bars.h() / 2);
        let (sizes, weights) = bars.split_rows(heights.sizes.min(room_for_sizes));
        Self { list, ring, sizes, weights, moves, members }
    }
}
