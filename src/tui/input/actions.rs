//! The commands that belong to particular screens, with one enum of actions for each screen or
//! shared feature. [`Motion`] is the direction in which an action moves a selection.

use necklaces::count::Jump;

/// An action that moves through a run of a counting algorithm, on the Step screen or in the race on
/// the Compare screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayerAction {
    /// Move to another position in the run.
    Jump(Jump),
    /// Ask for a scalar t to move the run to.
    AskForT,
    PlayOrPause,
    Faster,
    Slower,
}

/// An action on the Step screen, which follows a counting algorithm one step at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepAction {
    /// Go to the next or the previous page of the lesson.
    TurnPage {
        forward: bool,
    },
    NextAlgorithm,
    /// Switch between the picture of the words and the algorithm's table.
    ShowOrHideWords,
    /// Select the word whose coefficients are the base-q digits of this number.
    PickWord(usize),
    /// Show the class of the current word on the Classes screen.
    OpenWordInClasses,
    /// Scroll the table of gcd groups: vertically through the groups, or sideways through the
    /// members of a group.
    ScrollGroups(Motion),
    /// Select one member of one gcd group in the table. Both indices count from 0.
    LookAt {
        group: u64,
        member: u64,
    },
}

/// An action on the Compare screen, which compares the work that the counting methods do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareAction {
    /// Show the next of the views: the race, the costs, and the closed form's terms with the chart.
    NextView,
    /// Run the counting methods that were skipped because they would take long.
    RunSlowMethods,
    /// Switch the chart of work between plotting against n and against q.
    SwapChartAxis,
    /// Move the selection in the list of the closed form's terms.
    ScrollTerms(Motion),
    /// Select the term of the closed form that has this index.
    SelectTerm(u64),
}

/// An action on the Classes screen, which lists the classes and shows the members of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassesAction {
    /// Move the selection in the list of classes.
    MoveInList(Motion),
    /// Select the class with this index in the displayed page of the list.
    SelectClass(u64),
    /// Select a member of the current class. The shift divides the class into cycles: `run` is the
    /// index of a cycle, and `shifts` is the position along that cycle.
    SelectMember {
        run: u64,
        shifts: u64,
    },
    /// Shift the selected word by one place, forwards or backwards.
    Shift {
        forward: bool,
    },
    /// Multiply the selected word by the next or the previous scalar t.
    Scale {
        forward: bool,
    },
    /// Ask for a word, and go to its class.
    AskForWord,
    /// Go to a random class.
    GoToRandomClass,
    /// Add the selected class to the user's code, as one more defining polynomial.
    AddToCode,
    NextNotation,
    /// Scroll the bar charts of the classes by size and by weight.
    ScrollBars(Motion),
    /// Ask for an index or a percentage, and go to that place in the list.
    AskForIndex,
    /// Switch between the list and the gallery of rings.
    SwapView,
}

/// An action that changes which classes the Classes and Table screens include.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RestrictAction {
    /// Ask for a weight, and include only the classes of that weight.
    AskForWeight,
    /// Raise or lower the required weight by one. Lowering it from 0 allows every weight again.
    NextWeight { up: bool },
    /// Ask for the number of beads of each colour.
    AskForContent,
    /// Switch between including all classes and only the aperiodic ones.
    ToggleAperiodic,
    /// Switch whether a word and its mirror image are in the same class, as for bracelets.
    ToggleMirror,
    /// Include only this weight, or every weight if this one is already required. It comes from a
    /// click on a bar of the chart of weights.
    PickWeight(u64),
    /// Include only this period, or every period if this one is already required. It comes from a
    /// click on a bar of the chart of sizes.
    PickPeriod(u64),
    /// Remove every restriction.
    Lift,
}

/// An action on the Table screen, which counts the classes for many values of n and of q or λ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableAction {
    /// Move the selection to another table cell.
    Move(Motion),
    /// Select a table cell, or open it on the Step screen if it is already selected. `column` is
    /// the column's value of q or λ.
    ClickCell { n: u64, column: u64 },
    /// Open the selected table cell's problem on the Step screen.
    StepThroughCell,
    /// Switch the columns between values of q and values of λ.
    SwapAxis,
    /// Ask for a length n, and go to its row.
    AskForN,
}

/// An action on the Codes screen, which measures and searches for codes. A survey's map is its grid
/// of distances, with a cell for each length and dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodesAction {
    /// Start a search or a survey. If a survey of the sizes that are set is already selected,
    /// switch between its map and the code of its selected cell instead.
    StartOrShow,
    /// Start a search, or a survey if the length or the dimension is a range.
    StartSearch,
    /// Ask for a file of best-known distances, for the survey to aim at.
    AskForKnown,
    /// Select the survey's cell with this index, or show its code if it is already selected.
    ClickCell(usize),
    /// Pause or resume the search, the survey or the measurement of a code. If nothing is selected,
    /// running or paused, start a search.
    PauseOrResume,
    AskForLength,
    AskForDimension,
    /// Ask for a code, as defining polynomials or as a matrix.
    AskForPolynomials,
    /// Ask for a file that holds a code, or a folder that holds a survey.
    AskForFile,
    /// List the other ways in which the text of the displayed code can be read.
    OfferReadings,
    /// Start a search from the displayed code.
    SearchFromHere,
    /// Ask for a file or folder in which the search or survey saves its codes as it finds them.
    AskWhereToKeep,
    /// Select another of the user's searches, surveys and codes. On a map, left and right change
    /// the selected length instead.
    MoveInShelf(Motion),
    /// Select the search, survey or code with this index in the list of the user's work.
    SelectEntry(usize),
    /// Move the selection among the lines of the code's recipe. On a map, change the selected
    /// dimension instead.
    MoveInRecipe(Motion),
    /// Select the line with this index in the code's recipe.
    SelectLine(u64),
    /// Remove the selected defining polynomial from a code that the user typed.
    RemovePolynomial,
    /// Restore the polynomial that was removed last.
    Undo,
    NextNotation,
}

/// A direction and distance in which to move a selection, or to scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    /// Left by a tenth of the columns, and by at least [`Motion::PAGE`].
    FarLeft,
    /// Right by a tenth of the columns, and by at least [`Motion::PAGE`].
    FarRight,
    /// To the first row.
    First,
    /// To the last row.
    Last,
}

impl Motion {
    /// The number of rows that `PageUp` and `PageDown` move by.
    pub const PAGE: u64 = 10;

    /// Returns the row that this motion reaches from `row`, among rows 0 to `last`. A sideways
    /// motion does not change the row.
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

    /// Returns the column that this motion reaches from `column`, among columns 0 to `last`. A
    /// vertical motion does not change the column.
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
