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
    /// Quit, after offering to save any survey that has unsaved codes.
    Leave,
    /// Quit at once, without offering to save.
    Quit,
    /// Stop the program and return to the shell, as Ctrl-Z usually does.
    Suspend,
    /// Clear the terminal, and draw everything again.
    Repaint,

    /// Switch to this screen.
    Show(Tab),
    NextTab,
    PreviousTab,
    /// Edit the parameters, with the cursor in this field: 0 to 3 for q, n, λ and the category.
    Edit(usize),
    /// Open the list of examples.
    Examples,
    /// Switch to ordinary necklaces (category 0) with the same q and n.
    Ordinary,
    /// Open the help.
    Help,
    /// Copy the current screen's result to the clipboard.
    Copy,
    /// Ask for a file, and save the current screen's result to it.
    Save,
    /// Return from an inner view to the screen's main view. In the main view, stop any long work.
    StopWork,

    /// Confirm the answer, the choice or the edited parameters.
    Accept,
    /// Close the overlay or the parameter editor, and discard what was entered there.
    Cancel,
    /// Do nothing. A click inside an overlay gives this command, whereas a click outside closes it.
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
    /// Set the category, and close the parameter editor.
    PickCategory(Category),
    /// Take the entry with this index in the list of the ways to read a pasted code.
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

    /// The screen after this one if `next` is true, and otherwise the one before. The order wraps.
    pub fn neighbour(self, next: bool) -> Self {
        Self::ALL[(self as usize + if next { 1 } else { Self::ALL.len() - 1 }) % Self::ALL.len()]
    }
}
