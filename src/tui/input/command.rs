//! [`Command`], which lists everything that a key or a click can ask for, and [`Tab`], which names
//! the five screens. All input except typed text becomes a command before it changes any state.

use necklaces::Category;
use necklaces::count::Jump;

use super::actions::{
    ClassesAction, CodesAction, CompareAction, Motion, PlayerAction, RestrictAction, StepAction,
    TableAction,
};

/// Something that the user asks for with a key or a click.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Quit, after offering to save any unsaved codes that a survey (a search over many code sizes)
    /// has found.
    Leave,
    /// Quit at once, without offering to save.
    Quit,
    /// Suspend the program and return to the shell, as Ctrl-Z usually does.
    Suspend,
    /// Clear the terminal, and draw everything again.
    Repaint,

    /// Switch to this screen.
    Show(Tab),
    NextTab,
    PreviousTab,
    /// Open the parameter editor, with the cursor in the field that has this index: 0 for q, 1 for
    /// n, 2 for λ, and 3 for the category of necklace.
    Edit(usize),
    /// Open the overlay that edits the question: which necklaces are the same, and which count.
    EditQuestion,
    /// Open the list of examples.
    Examples,
    /// Switch to counting ordinary necklaces (rotation only, with no twist or scaling), keeping the
    /// same q and n.
    Ordinary,
    /// Open the help.
    Help,
    /// Copy the current screen's result to the clipboard.
    Copy,
    /// Ask for a file, and save the current screen's result to it.
    Save,
    /// If the screen is showing a secondary view, such as the introductory lesson, go back to its
    /// main view. Otherwise stop any long computation.
    StopWork,

    /// Confirm what is open: submit a prompt's answer, choose the selected item of a list, or keep
    /// the edited parameters.
    Accept,
    /// Close the open pop-up box or the parameter editor, and discard what was entered there.
    Cancel,
    /// Do nothing. A click normally closes an open pop-up box, so clicks inside the box are given
    /// this command instead.
    KeepOpen,
    /// Empty the text field that has the cursor.
    ClearField,
    /// Complete the file name that is being typed.
    Complete,
    /// Move the cursor to the next field of the parameter editor.
    NextField,
    /// Move the cursor to the previous field of the parameter editor.
    PreviousField,
    /// Raise or lower the parameter that is being edited to its next valid value.
    NextValue {
        up: bool,
    },
    /// Set the category of necklace (whether twisting and scaling apply), and close the parameter
    /// editor.
    PickCategory(Category),
    /// Choose how to interpret a pasted code, such as a generator matrix or a parity-check matrix.
    /// The number is an index into the list of interpretations on offer.
    PickReading(u64),
    /// Scroll the help, or move the selection in the list that is open.
    ScrollOverlay(Motion),
    /// Open the entry with this index in the list of examples.
    OpenExample(u64),

    Player(PlayerAction),
    Restrict(RestrictAction),
    Step(StepAction),
    Compare(CompareAction),
    Classes(ClassesAction),
    Table(TableAction),
    Codes(CodesAction),
}

impl From<Jump> for Command {
    fn from(jump: Jump) -> Self {
        Self::Player(PlayerAction::Jump(jump))
    }
}

/// One of the five screens, as listed in the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Step,
    Compare,
    Classes,
    Table,
    Codes,
}

impl Tab {
    /// Every screen, in the order of the enum's variants, which [`Tab::neighbour`] relies on.
    pub const ALL: &[Self] = &[Self::Step, Self::Compare, Self::Classes, Self::Table, Self::Codes];

    /// Whether this screen counts or lists the classes under the user's restriction, and so has the
    /// keys that change it.
    pub fn answers_question(self) -> bool {
        matches!(self, Self::Step | Self::Classes | Self::Table)
    }

    /// The screen after this one if `next` is true, and otherwise the one before. The order wraps.
    pub fn neighbour(self, next: bool) -> Self {
        Self::ALL[(self as usize + if next { 1 } else { Self::ALL.len() - 1 }) % Self::ALL.len()]
    }
}
