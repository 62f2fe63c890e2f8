//! The commands that belong to particular screens, with one enum for each screen or shared feature.
//! A class is an equivalence class of words (a necklace). A search looks for a good code of one
//! length and dimension, and a survey does so for a range of lengths and dimensions.
//!
//! [`Motion`] is the direction in which an action moves a selection.

use necklaces::count::Jump;

/// A playback control for the Step and Compare screens, which show necklace-counting algorithms
/// running one step at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayerAction {
    /// Go to another step of the algorithm that is being shown.
    Jump(Jump),
    /// The counting algorithms loop over the scalars t. Ask for a value of t, and go to the last
    /// step for that value.
    AskForT,
    PlayOrPause,
    Faster,
    Slower,
}

/// An action on the Step screen, which shows a necklace-counting algorithm one step at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepAction {
    /// Go to the next or the previous page of the Step screen's built-in introductory lesson.
    TurnPage {
        forward: bool,
    },
    NextAlgorithm,
    /// Switch the Step screen between drawing the words that are being counted and showing the
    /// table of values that the algorithm computes.
    ShowOrHideWords,
    /// Select the word whose coefficients are the base-q digits of this number.
    PickWord(usize),
    /// Switch to the Classes screen, and show the class of the word that the Step screen is
    /// displaying.
    OpenWordInClasses,
    /// Scroll the Step screen's table, which groups the shift amounts i by gcd(n, i). Vertical
    /// motion goes from group to group, and sideways motion goes through the values of i in a
    /// group.
    ScrollGroups(Motion),
    /// Select one shift amount i in the Step screen's table, which groups these amounts by gcd(n,
    /// i). `group` is the index of the group, and `member` is the index within it. Both count from
    /// 0.
    LookAt {
        group: u64,
        member: u64,
    },
}

/// An action on the Compare screen, which compares how much work the different methods of counting
/// necklaces take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareAction {
    /// Show the Compare screen's next view. The views are the race between the algorithms, the map
    /// of the saving, the table of costs, the chart, and the terms of the closed formula.
    NextView,
    /// Show the table of all the methods' costs or, if it is shown, go back to the race.
    ShowOrHideCosts,
    /// Switch between counting work (exponentiations plus multiplications) and exponentiations
    /// alone.
    SwapMeasure,
    /// Run the counting methods that the Compare screen skipped because they were expected to be
    /// slow.
    RunSlowMethods,
    /// Switch the rows of the map between q and λ. If the chart is shown, switch its horizontal
    /// axis between n and q instead.
    SwapAxis,
    /// Move the cursor of the map or, if they are shown, the selection among the terms of the
    /// closed formula.
    Move(Motion),
    /// Put the map's cursor on the cell in column `n` whose row has the key `row`. If it is already
    /// there, race that cell.
    ClickCell { row: u64, n: u64 },
    /// Switch to the parameters under the map's cursor, and start the race between the algorithms.
    /// It does nothing while the map is hidden.
    RaceCell,
    /// Select the term with this index in the closed formula for the number of necklaces.
    SelectTerm(u64),
}

/// An action on the Classes screen, which lists the classes and shows the members of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassesAction {
    /// Move the selection in the list of classes.
    MoveInList(Motion),
    /// Select the class with this index in the displayed page of the list.
    SelectClass(u64),
    /// Select one word of the current class. Repeated shifting splits the class into cycles. `run`
    /// is the index of the word's cycle, and `shifts` is the word's position in that cycle.
    SelectMember {
        run: u64,
        shifts: u64,
    },
    /// Shift the selected word by one place, forwards or backwards.
    Shift {
        forward: bool,
    },
    /// Show the next or the previous scalar multiple of the selected word. The scalar cycles
    /// through 1, 2, …, q − 1.
    Scale {
        forward: bool,
    },
    /// Ask for a word, and go to its class.
    AskForWord,
    /// Go to a random class.
    GoToRandomClass,
    /// Add the selected class's word to the quasi-twisted code that the user is building, as one
    /// more defining polynomial.
    AddToCode,
    NextNotation,
    /// Scroll the bar charts that show how many classes there are of each size and of each weight.
    ScrollBars(Motion),
    /// Ask for a position in the list of classes, as an index or a percentage, and go there.
    AskForIndex,
    /// Switch between listing the classes as text and drawing each class as a ring of beads.
    SwapView,
}

/// An action that changes which classes the Step, Classes and Table screens count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RestrictAction {
    /// Ask for a weight, and include only the classes of that weight.
    AskForWeight,
    /// Raise or lower the required weight by one. Lowering it from 0 allows every weight again.
    NextWeight { up: bool },
    /// Ask how many beads (coordinates) of each colour (value) a word must have, and include only
    /// the classes of such words.
    AskForContent,
    /// Switch between including all classes and only the aperiodic classes, whose words have the
    /// full period n.
    ToggleAperiodic,
    /// Turn on or off the rule that a word and its reversal are in the same class. With the rule
    /// on, necklaces become bracelets.
    ToggleMirror,
    /// Turn on or off the rule that permuting the colours of a word keeps it in its class.
    ToggleUnlabelled,
    /// Turn on or off the rule that a word and its reverse complement are in the same class.
    ToggleReverseComplement,
    /// Switch between including all classes and only those whose neighbouring beads always differ.
    ToggleNoEqualNeighbours,
    /// Ask for some runs of beads, and include only the classes in which none of them occurs.
    AskForAvoided,
    /// Include only the classes of this weight. If that restriction is already set, remove it. The
    /// user triggers this by clicking a bar in the chart of weights.
    PickWeight(u64),
    /// Include only the classes whose words have this period under shifting. If that restriction is
    /// already set, remove it. The user triggers this by clicking a bar in the chart of class
    /// sizes.
    PickPeriod(u64),
    /// Remove every restriction, so that all classes are included again.
    Lift,
}

/// An action on the Table screen, which counts the classes for many values of n and of q or λ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableAction {
    /// Move the selection to another table cell.
    Move(Motion),
    /// Select the table cell in row `n` whose column has the value `column` of q or λ. If that cell
    /// is already selected, open its parameters on the Step screen, which does the count step by
    /// step.
    ClickCell { n: u64, column: u64 },
    /// Open the selected table cell's parameters on the Step screen, which does the count step by
    /// step.
    StepThroughCell,
    /// Switch the columns between values of q and values of λ.
    SwapAxis,
    /// Ask for a length n, and go to its row.
    AskForN,
}

/// An action on the Codes screen, which searches for codes and computes their distances and
/// weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodesAction {
    /// Start a search or a survey for the lengths and dimensions that the user has set. If the
    /// selected survey already covers exactly those, toggle its display instead, between its table
    /// of distances and the code in the selected table cell.
    StartOrShow,
    /// Start a search, or a survey if the length or the dimension is a range.
    StartSearch,
    /// Ask for a file of best-known minimum distances, which the survey will try to reach or beat.
    AskForKnown,
    /// Select the cell with this index in the survey's table, which has a cell for each length and
    /// dimension. If the cell is already selected, show its code.
    ClickCell(usize),
    /// Pause or resume the current work: a search, a survey, or the computation of a code's
    /// distance and weights. If there is no such work and nothing is selected, start a search.
    PauseOrResume,
    AskForLength,
    AskForDimension,
    /// Ask for a code, as defining polynomials or as a matrix.
    AskForPolynomials,
    /// Ask for the name of a file that holds a code, or of a folder that holds a saved survey, and
    /// open it.
    AskForFile,
    /// If the displayed code was pasted or read from a file, list the other ways to interpret that
    /// text, such as a parity-check matrix rather than a generator matrix.
    OfferReadings,
    /// Start a search for a better code, using the displayed code as the starting point.
    SearchFromHere,
    /// Ask for a file or folder in which the search or survey saves its codes as it finds them.
    AskWhereToKeep,
    /// Move the selection in the list of the user's searches, surveys and codes. While a survey's
    /// table of distances is displayed, left and right choose a length in that table instead.
    MoveInShelf(Motion),
    /// Select the search, survey or code with this index in the list of the user's work.
    SelectEntry(usize),
    /// Move the selection among the lines that describe how the displayed code is constructed.
    /// While a survey's table of distances is displayed, choose a dimension in that table instead.
    MoveInRecipe(Motion),
    /// Select the line with this index in the description of how the displayed code is constructed.
    SelectLine(u64),
    /// Remove the selected defining polynomial from a code that the user typed.
    RemovePolynomial,
    /// Restore the defining polynomial that the user last removed from a code.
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
    /// Jump left by a tenth of the total number of columns, or by [`Motion::PAGE`] columns if that
    /// is more.
    FarLeft,
    /// Jump right by a tenth of the total number of columns, or by [`Motion::PAGE`] columns if that
    /// is more.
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
