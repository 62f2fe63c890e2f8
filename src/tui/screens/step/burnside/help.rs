//! What the help says while the Step screen shows Burnside's table: its keys and its symbols.

use necklaces::count::Jump;

use crate::tui::input::actions::{Motion, PlayerAction, StepAction};
use crate::tui::input::command::Command;

/// The symbols of Burnside's table, each with its meaning.
pub const GLOSSARY: &[(&str, &str)] = &[
    ("q, n", "A word is n beads, each in one of q colours, read round the ring from one place."),
    (
        "move",
        "A symmetry, such as a rotation. It fixes a word if it leaves that word as it was. Burnside's table has a row for each kind of move, and the classes number Σ moves × fixed / Σ moves.",
    ),
    (
        "[a] [a']",
        "On the ring, the places of one cycle share a letter: the move takes each to the next. In a fixed word, a' holds the partner of a's colour, a* a colour that is its own partner, and 0 is zero.",
    ),
    ("λ", "A shift rotates a word and multiplies the bead that wraps round by λ."),
    (
        "c",
        "Outside category 0, a move also multiplies the word by a constant c. It matches a shift by i with g cycles if c^(n/g)·λ^(i/g) = 1, and a reflection if c² = 1. With any other c, only the zero word is fixed.",
    ),
    ("C(g, k)", "The ways to choose k of g cycles."),
    (
        "tr(M^g)",
        "The rings of g beads that avoid the words. M is the transition matrix of an automaton that looks for them.",
    ),
    (
        "H(s, p)",
        "The ways to colour s beads on the axis and p mirrored pairs so that the ring avoids the words.",
    ),
    (
        "partition",
        "A grouping of the places by colour, with no names for the colours. 0011 and 1100 are two words, but one partition.",
    ),
    (
        "P(g, m)",
        "The partitions into at most q parts that a move fixes, if it has g cycles of length m.",
    ),
    ("R(g, k)", RECURRENCE),
    (
        "Q(s, p)",
        "The partitions that a reflection fixes, if it has s beads on its axis and p mirrored pairs.",
    ),
];

/// Gilbert and Riordan's recurrence for the number of partitions that a rotation fixes.
pub const RECURRENCE: &str = "P(g, m) sums R(g, k) over k ≤ q. R(0, 0) = 1, and R(g, k) is k·R(g−1, k), plus R(g−1, k−j) for each j that divides m.";

/// Describes the key for `command`, if its meaning differs from that under the paper's algorithms.
/// The description is empty if the key has no use here.
pub fn of_key(command: Command) -> Option<&'static str> {
    Some(match command {
        Command::Player(PlayerAction::Jump(Jump::NextT)) => "end rotations, reflections",
        Command::Player(PlayerAction::Jump(Jump::PreviousT)) => "back to the previous end",
        Command::Player(PlayerAction::Jump(Jump::NextMatch)) => "next, previous fixing row",
        Command::Player(PlayerAction::AskForT) => "go to a row",
        Command::Step(StepAction::ScrollGroups(Motion::Up)) => "rows, or words (k j)",
        Command::Step(StepAction::ScrollGroups(Motion::PageUp)) => "ten of them at a time",
        Command::Step(StepAction::ScrollGroups(Motion::Left)) => "the words, by pages",
        Command::Step(StepAction::ScrollGroups(_) | StepAction::OpenWordInClasses) => "",
        _ => return None,
    })
}
