//! What a key or a click can ask for. All input becomes one of these before it touches state.

use necklaces::Category;
use necklaces::count::Jump;

use super::actions::{
    ClassesAction, CodesAction, CompareAction, Motion, PlayerAction, RestrictAction, StepAction,
    TableAction,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Quit, after offering to keep what is unsaved.
    Leave,
    Quit,
    Suspend,
    Repaint,

    Show(Tab),
    NextTab,
    PreviousTab,
    /// Edit the parameters, starting in this field.
    Edit(usize),
    Examples,
    /// Count ordinary necklaces of the same q and n.
    Ordinary,
    Help,
    Copy,
    Save,
    /// Go back from an inner view, or else stop long work.
    StopWork,

    Accept,
    Cancel,
    /// A click that lands on an overlay, and so does not close it.
    Stay,
    ClearEntry,
    Complete,
    NextField,
    PreviousField,
    NextValue {
        up: bool,
    },
    PickCategory(Category),
    PickReading(u64),
    ScrollOverlay(Motion),
    /// An index into the list of starting points.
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

/// A screen's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Step,
    Compare,
    Classes,
    Table,
    Codes,
}

impl Tab {
    pub const ALL: &[Self] = &[Self::Step, Self::Compare, Self::Classes, Self::Table, Self::Codes];

    pub fn neighbour(self, next: bool) -> Self {
        Self::ALL[(self as usize + if next { 1 } else { Self::ALL.len() - 1 }) % Self::ALL.len()]
    }
}
