//! What a key or a click can ask for. All input becomes one of these before it touches state.

use necklaces::count::Jump;

use super::screens::Tab;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Quit,
    Suspend,
    Repaint,
    /// A click that lands on an overlay, and so does not close it.
    Stay,
    Show(Tab),
    /// The next screen or field.
    Next,
    Previous,
    /// Edit the parameters, starting in this field.
    Edit(usize),
    Examples,
    Example(u64),
    Help,
    Copy,
    Accept,
    Cancel,
    /// Empty a field, or remove a selection.
    Clear,
    Move(Motion),
    /// A click on a row and column of a screen's main list.
    Select(u64, u64),
    /// A click on a row and column of its second list.
    Pick(u64, u64),
    /// The next multiple of a word, or the previous one.
    Scale(bool),
    Jump(Jump),
    /// Ask for the t, n, word or polynomials to show.
    GoTo,
    Play,
    Faster,
    Slower,
    /// The next algorithm or axis: whatever the screen has several of.
    Switch,
    /// The screen's other panes, where they do not all fit.
    Flip,
    /// The screen's main action: run the methods, draw a class, search.
    Run,
    Save,
    Length,
    Dimension,
}

/// A move of a selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    FarLeft,
    FarRight,
    First,
    Last,
}

impl Motion {
    /// Rows that a page moves by.
    pub const PAGE: u64 = 10;

    /// The row that this leads to from `row`, among rows 0 to `last`.
    pub fn row(self, row: u64, last: u64) -> u64 {
        let moved = match self {
            Self::Up => row.saturating_sub(1),
            Self::Down => row.saturating_add(1),
            Self::PageUp => row.saturating_sub(Self::PAGE),
            Self::PageDown => row.saturating_add(Self::PAGE),
            Self::First => 0,
            Self::Last => last,
            _ => row,
        };
        moved.min(last)
    }

    /// The column that this leads to from `column`, among columns 0 to `last`.
    pub fn column(self, column: u64, last: u64) -> u64 {
        let far = (last / 10).max(Self::PAGE);
        let moved = match self {
            Self::Left => column.saturating_sub(1),
            Self::Right => column.saturating_add(1),
            Self::FarLeft => column.saturating_sub(far),
            Self::FarRight => column.saturating_add(far),
            _ => column,
        };
        moved.min(last)
    }
}
