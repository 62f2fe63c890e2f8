//! What each screen can be asked to do, named for what it does there.

use necklaces::count::Jump;

/// Moving through a run, on Step and in the race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayerAction {
    Jump(Jump),
    AskForT,
    PlayOrPause,
    Faster,
    Slower,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepAction {
    TurnPage {
        forward: bool,
    },
    NextAlgorithm,
    ShowOrHideWords,
    /// The word whose coefficients are the base-q digits of this number.
    PickWord(usize),
    OpenWordInClasses,
    ScrollGroups(Motion),
    /// Both count from 0.
    LookAt {
        group: u64,
        member: u64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareAction {
    NextView,
    RunSlowMethods,
    SwapChartAxis,
    ScrollTerms(Motion),
    SelectTerm(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassesAction {
    MoveInList(Motion),
    /// An index into the page that is on show.
    SelectClass(u64),
    SelectMember {
        run: u64,
        shifts: u64,
    },
    Shift {
        forward: bool,
    },
    Scale {
        forward: bool,
    },
    AskForWord,
    DrawAtRandom,
    AddToCode,
    NextNotation,
    ScrollBars(Motion),
    AskForIndex,
    SwapView,
}

/// Narrowing the classes, on Classes and on Table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RestrictAction {
    AskForWeight,
    NextWeight {
        up: bool,
    },
    AskForContent,
    ToggleAperiodic,
    ToggleMirror,
    /// A click on a bar. A second one lets go of it.
    PickWeight(u64),
    PickPeriod(u64),
    Lift,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableAction {
    Move(Motion),
    /// Selects a cell, or opens the one that is selected.
    ClickCell {
        n: u64,
        column: u64,
    },
    StepThroughCell,
    SwapAxis,
    AskForN,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodesAction {
    /// Starts a search or a survey, or goes between a survey's map and the code of a cell.
    StartOrShow,
    StartSearch,
    AskForKnown,
    /// Chooses a cell of a survey by its index, or shows the one that is chosen.
    ClickCell(usize),
    PauseOrResume,
    AskForLength,
    AskForDimension,
    AskForPolynomials,
    AskForFile,
    OfferReadings,
    SearchFromHere,
    AskWhereToKeep,
    MoveInShelf(Motion),
    SelectEntry(usize),
    MoveInRecipe(Motion),
    SelectLine(u64),
    RemovePolynomial,
    Undo,
    NextNotation,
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
