//! The table of key bindings, [`BINDINGS`]. It decides what each key does, and supplies the key
//! hints in the footer (such as `s save`) and the list of keys in the help. Each binding has a
//! [`Scope`], which says on which screens or overlays (pop-up boxes) it is active.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use necklaces::count::Jump;

use super::actions::{
    ClassesAction, CodesAction, CompareAction, Motion, PlayerAction, RestrictAction, StepAction,
    TableAction,
};
use super::command::Command::*;
use super::command::{Command, Tab};

/// The screens or overlays on which a key binding is active. Several scopes can be active at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Always,
    /// Active on every screen, provided that no overlay or parameter editor is open.
    AnyScreen,
    /// Active on the Step and Compare screens, where the user steps through a necklace-counting
    /// algorithm.
    Stepping,
    /// Active on the Classes and Table screens, where the user can filter the necklaces, for
    /// example by weight.
    Restricting,
    /// Active only on the given screen.
    Screen(Tab),
    InEditor,
    InPrompt,
    /// While the user waits for a file to be read or written.
    WhileWaiting,
    InExamples,
    /// Active in the overlay that sets which necklaces are the same, and which of them count.
    InQuestion,
    /// Active while the user is choosing how to interpret a pasted code, such as a generator matrix
    /// or a parity-check matrix.
    InReadings,
    InHelp,
    /// While the terminal is too small to show the screens.
    TooSmall,
}

impl Tab {
    /// The scopes whose key bindings are active on this screen. [`Scope::Always`] is active too,
    /// but is not listed.
    pub fn scopes(self) -> Vec<Scope> {
        let shared = match self {
            Self::Step | Self::Compare => Some(Scope::Stepping),
            Self::Classes | Self::Table => Some(Scope::Restricting),
            Self::Codes => None,
        };
        [Scope::Screen(self), Scope::AnyScreen].into_iter().chain(shared).collect()
    }
}

/// A key that can be bound to a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keystroke {
    /// A key that types no character, such as Enter or an arrow. Modifiers are ignored.
    Plain(KeyCode),
    Char(char),
    /// A character that is pressed with Ctrl.
    Ctrl(char),
}

/// One row of the key table: some related keys, their commands, and the text that describes them.
pub struct Binding {
    pub scope: Scope,
    pub keys: &'static [(Keystroke, Command)],
    /// The name of the keys in the footer and the help, such as `PgUp PgDn`.
    pub label: &'static str,
    /// The short description that follows the key's name in the footer, such as `save`. If it is
    /// empty, the binding is listed only in the help.
    pub hint: &'static str,
    /// How important the binding's footer entry is, with 0 the most important. A footer that is
    /// short of room drops the highest numbers first.
    pub priority: u8,
    /// The description that follows the key's name in the help, and in `docs/keys.md`.
    pub help: &'static str,
}

/// If a binding's [`Binding::priority`] is at most this number, its footer hint is essential. If
/// the essential hints do not fit on one row, the footer grows to two rows.
pub const ESSENTIAL_PRIORITY: u8 = 1;

const fn bind(
    scope: Scope,
    keys: &'static [(Keystroke, Command)],
    label: &'static str,
    (priority, hint): (u8, &'static str),
    help: &'static str,
) -> Binding {
    Binding { scope, keys, label, hint, priority, help }
}

use Keystroke::{Char, Ctrl, Plain};
use Scope::*;
const LEFT: Keystroke = Plain(KeyCode::Left);
const RIGHT: Keystroke = Plain(KeyCode::Right);
const UP: Keystroke = Plain(KeyCode::Up);
const DOWN: Keystroke = Plain(KeyCode::Down);
const HOME: Keystroke = Plain(KeyCode::Home);
const END: Keystroke = Plain(KeyCode::End);
const ENTER: Keystroke = Plain(KeyCode::Enter);
const ESC: Keystroke = Plain(KeyCode::Esc);
/// The priority and footer text of a binding that is listed in the help, but not in the footer.
const HELP_ONLY: (u8, &str) = (u8::MAX, "");
const STEP: Scope = Screen(Tab::Step);
const COMPARE: Scope = Screen(Tab::Compare);
const CLASSES: Scope = Screen(Tab::Classes);
const CODES: Scope = Screen(Tab::Codes);
const TABLE: Scope = Screen(Tab::Table);

const TAB: Keystroke = Plain(KeyCode::Tab);
const BACK_TAB: Keystroke = Plain(KeyCode::BackTab);

/// Builds the (key, command) pairs of a binding that moves a selection. For example,
/// `moving!(pages, Table, TableAction::Move)` binds Page Up to
/// `Table(TableAction::Move(Motion::PageUp))`, and Page Down likewise.
///
/// The first argument chooses the keys: `rows`, `columns`, `pages`, or an explicit list of keys
/// with their motions. The other two arguments are the enum variants that wrap each motion.
macro_rules! moving {
    (rows, $($action:tt)*) => { moving!([UP Up, DOWN Down, Char('k') Up, Char('j') Down], $($action)*) };
    (columns, $($action:tt)*) => { moving!([LEFT Left, RIGHT Right, Char('h') Left, Char('l') Right], $($action)*) };
    (pages, $($action:tt)*) => { moving!([PAGE_UP PageUp, PAGE_DOWN PageDown], $($action)*) };
    ([$($key:ident $(($letter:literal))? $motion:ident),*], $screen:ident, $action:path) => {
        &[$(($key $(($letter))?, $screen($action(Motion::$motion)))),*]
    };
}

const PAGE_UP: Keystroke = Plain(KeyCode::PageUp);
const PAGE_DOWN: Keystroke = Plain(KeyCode::PageDown);
const SCREENS: &[(Keystroke, Command)] = &[
    (Char('1'), Show(Tab::Step)),
    (Char('2'), Show(Tab::Compare)),
    (Char('3'), Show(Tab::Classes)),
    (Char('4'), Show(Tab::Table)),
    (Char('5'), Show(Tab::Codes)),
    (TAB, NextTab),
    (BACK_TAB, PreviousTab),
];
const OVERLAY_ROWS: &[(Keystroke, Command)] = &[
    (UP, ScrollOverlay(Motion::Up)),
    (DOWN, ScrollOverlay(Motion::Down)),
    (Char('k'), ScrollOverlay(Motion::Up)),
    (Char('j'), ScrollOverlay(Motion::Down)),
];
const OVERLAY_PAGES: &[(Keystroke, Command)] = &[
    (PAGE_UP, ScrollOverlay(Motion::PageUp)),
    (PAGE_DOWN, ScrollOverlay(Motion::PageDown)),
    (Char(' '), ScrollOverlay(Motion::PageDown)),
];
const OVERLAY_ENDS: &[(Keystroke, Command)] =
    &[(HOME, ScrollOverlay(Motion::First)), (END, ScrollOverlay(Motion::Last))];
const BACK: Command = jump(Jump::Back(1));
const FORWARD: Command = jump(Jump::Forward(1));
const SHIFT_BACK: Command = Classes(ClassesAction::Shift { forward: false });
const SHIFT: Command = Classes(ClassesAction::Shift { forward: true });
const WEIGHT: (Keystroke, Command) = (Char('w'), Restrict(RestrictAction::AskForWeight));
const CONTENT: (Keystroke, Command) = (Char('n'), Restrict(RestrictAction::AskForContent));
const APERIODIC: (Keystroke, Command) = (Char('p'), Restrict(RestrictAction::ToggleAperiodic));
const MIRROR: (Keystroke, Command) = (Char('b'), Restrict(RestrictAction::ToggleMirror));
const LIFT: (Keystroke, Command) = (Char('u'), Restrict(RestrictAction::Lift));
const WEIGHTS: &[(Keystroke, Command)] = &[
    (Char('<'), Restrict(RestrictAction::NextWeight { up: false })),
    (Char('>'), Restrict(RestrictAction::NextWeight { up: true })),
];

const fn jump(jump: Jump) -> Command {
    Player(PlayerAction::Jump(jump))
}

/// Every key binding, in the order in which the footer, the help and `docs/keys.md` list them.
#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(STEP, &[(Char('n'), Step(StepAction::TurnPage { forward: true }))], "n", (1, "lesson"), "the lesson, page by page"),
    bind(STEP, &[(Char('N'), Step(StepAction::TurnPage { forward: false }))], "N", (2, "back"), "its previous page"),
    bind(Stepping, &[(LEFT, BACK), (RIGHT, FORWARD), (Char('h'), BACK), (Char('l'), FORWARD)], "←→", (1, "step"), "step back, forward (h l)"),
    bind(Stepping, &[(Char('t'), jump(Jump::NextT))], "t", (1, "next t"), "to the end of the next t"),
    bind(Stepping, &[(Char('T'), jump(Jump::PreviousT))], "T", (4, "previous t"), "back to the previous t"),
    bind(Stepping, &[(Char('m'), jump(Jump::NextMatch)), (Char('M'), jump(Jump::PreviousMatch))], "m M", (2, "match"), "next, previous match"),
    bind(Stepping, &[(Char(' '), Player(PlayerAction::PlayOrPause))], "space", (1, "play"), "play or pause"),
    bind(Stepping, &[(Char('+'), Player(PlayerAction::Faster)), (Char('='), Player(PlayerAction::Faster)), (Char('-'), Player(PlayerAction::Slower))], "+ -", (5, "speed"), "play faster, slower"),
    bind(Stepping, &[(HOME, jump(Jump::Start))], "Home", (6, "start"), "back to the start"),
    bind(Stepping, &[(END, jump(Jump::End))], "End", (1, "result"), "on to the result"),
    bind(Stepping, &[(Char('g'), Player(PlayerAction::AskForT))], "g", (6, "go to t"), "go to a t"),
    bind(STEP, &[(Char('w'), Step(StepAction::ShowOrHideWords))], "w", (1, "words"), "show or hide the words"),
    bind(STEP, &[(ENTER, Step(StepAction::OpenWordInClasses)), (Char('o'), Step(StepAction::OpenWordInClasses))], "Enter", (4, "open word"), "the word, in Classes (o)"),
    bind(STEP, &[(Char('a'), Step(StepAction::NextAlgorithm))], "a", (1, "method"), "next way of counting"),
    bind(STEP, moving!(rows, Step, StepAction::ScrollGroups), "↑↓", (7, "groups"), "scroll the groups (k j)"),
    bind(STEP, moving!(pages, Step, StepAction::ScrollGroups), "PgUp PgDn", HELP_ONLY, "ten groups at a time"),
    bind(STEP, moving!([Char('[') Left, Char(']') Right], Step, StepAction::ScrollGroups), "[ ]", (7, "members"), "scroll the members"),
    bind(STEP, moving!([Char('{') FarLeft, Char('}') FarRight], Step, StepAction::ScrollGroups), "{ }", HELP_ONLY, "the members, by tenths"),
    bind(STEP, &[(Char('f'), EditQuestion)], "f", (3, "question"), "change the question"),
    bind(STEP, &[APERIODIC, MIRROR, LIFT], "p b u", HELP_ONLY, "aperiodic, bracelets, all"),
    bind(STEP, WEIGHTS, "< >", HELP_ONLY, "previous, next weight"),

    bind(COMPARE, &[(Char('v'), Compare(CompareAction::NextView))], "v", (1, "view"), "race, map, costs, chart, terms"),
    bind(COMPARE, &[(Char('c'), Compare(CompareAction::ShowOrHideCosts))], "c", (1, "costs"), "show or hide the full costs"),
    bind(COMPARE, &[(Char('w'), Compare(CompareAction::SwapMeasure))], "w", (1, "exponentiations"), "work, or exponentiations"),
    bind(COMPARE, moving!(rows, Compare, CompareAction::Move), "↑↓", (2, "choose"), "map's rows, or terms (k j)"),
    bind(COMPARE, moving!(pages, Compare, CompareAction::Move), "PgUp PgDn", HELP_ONLY, "ten of them at a time"),
    bind(COMPARE, moving!([Char('[') Left, Char(']') Right], Compare, CompareAction::Move), "[ ]", HELP_ONLY, "the map's n; on it, ←→ too"),
    bind(COMPARE, &[(ENTER, Compare(CompareAction::RaceCell))], "Enter", (2, "race it"), "race the map's cell"),
    bind(COMPARE, &[(Char('a'), Compare(CompareAction::SwapAxis))], "a", (2, "axis"), "map by q or λ; chart by n or q"),
    bind(COMPARE, &[(Char('r'), Compare(CompareAction::RunSlowMethods))], "r", (2, "run all"), "run the slow methods too"),

    bind(CLASSES, moving!(rows, Classes, ClassesAction::MoveInList), "↑↓", (1, "class"), "choose a class (k j)"),
    bind(CLASSES, moving!(pages, Classes, ClassesAction::MoveInList), "PgUp PgDn", HELP_ONLY, "ten classes at a time"),
    bind(CLASSES, moving!([HOME First, END Last], Classes, ClassesAction::MoveInList), "Home End", (6, "first, last"), "first, last class"),
    bind(CLASSES, &[(LEFT, SHIFT_BACK), (RIGHT, SHIFT), (Char('h'), SHIFT_BACK), (Char('l'), SHIFT)], "←→", (1, "shift"), "shift the word (h l)"),
    bind(CLASSES, &[(Char('m'), Classes(ClassesAction::Scale { forward: true })), (Char('M'), Classes(ClassesAction::Scale { forward: false }))], "m M", (1, "scale"), "multiply by next, previous t"),
    bind(CLASSES, &[(Char('v'), Classes(ClassesAction::SwapView))], "v", (1, "gallery"), "a gallery of rings, or the list"),
    bind(CLASSES, &[(Char('/'), Classes(ClassesAction::AskForWord))], "/", (1, "find"), "go to a word's class"),
    bind(CLASSES, &[(Char('g'), Classes(ClassesAction::AskForIndex))], "g", (2, "go to"), "go to an index or a share"),
    bind(CLASSES, &[(Char('r'), Classes(ClassesAction::GoToRandomClass))], "r", (2, "random"), "go to a random class"),
    bind(CLASSES, &[(Char('c'), Classes(ClassesAction::AddToCode))], "c", (2, "to code"), "add the class to the code"),
    bind(CLASSES, &[(Char('a'), Classes(ClassesAction::NextNotation))], "a", (1, "notation"), "next notation"),
    bind(CLASSES, moving!([Char('[') Up, Char(']') Down], Classes, ClassesAction::ScrollBars), "[ ]", HELP_ONLY, "scroll the sizes and weights"),

    bind(TABLE, moving!(rows, Table, TableAction::Move), "↑↓", (1, "n"), "change n (k j)"),
    bind(TABLE, moving!(columns, Table, TableAction::Move), "←→", (1, "column"), "change column (h l)"),
    bind(TABLE, moving!(pages, Table, TableAction::Move), "PgUp PgDn", (6, "ten rows"), "ten rows at a time"),
    bind(TABLE, moving!([HOME First], Table, TableAction::Move), "Home", (6, "n = 1"), "to n = 1"),
    bind(TABLE, &[(Char('g'), Table(TableAction::AskForN))], "g", (3, "go to n"), "go to an n"),
    bind(TABLE, &[(ENTER, Table(TableAction::StepThroughCell))], "Enter", (1, "step through"), "open the cell in Step"),
    bind(TABLE, &[(Char('a'), Table(TableAction::SwapAxis))], "a", (1, "by q or λ"), "columns by q, or by λ"),

    bind(Restricting, &[(Char('f'), EditQuestion)], "f", (2, "question"), "change the question"),
    bind(Restricting, &[WEIGHT], "w", (1, "weight"), "only one weight"),
    bind(Restricting, WEIGHTS, "< >", HELP_ONLY, "previous, next weight"),
    bind(Restricting, &[CONTENT], "n", (1, "content (3 red, …)"), "only so many of each colour"),
    bind(Restricting, &[APERIODIC], "p", (2, "aperiodic"), "only aperiodic classes"),
    bind(Restricting, &[MIRROR], "b", (1, "bracelets"), "mirror images join: bracelets"),
    bind(Restricting, &[LIFT], "u", HELP_ONLY, "all the classes again"),

    bind(InQuestion, OVERLAY_ROWS, "↑↓", (1, "choose"), "choose a setting"),
    bind(InQuestion, &[(ENTER, Accept), (Char(' '), Accept)], "Enter", (0, "change it"), "change that setting (space)"),
    bind(InQuestion, &[MIRROR], "b", HELP_ONLY, "mirror images join: bracelets"),
    bind(InQuestion, &[(Char('c'), Restrict(RestrictAction::ToggleUnlabelled))], "c", HELP_ONLY, "the colours are unlabelled"),
    bind(InQuestion, &[(Char('r'), Restrict(RestrictAction::ToggleReverseComplement))], "r", HELP_ONLY, "reverse complements join"),
    bind(InQuestion, &[WEIGHT], "w", HELP_ONLY, "only one weight"),
    bind(InQuestion, WEIGHTS, "< >", (2, "weight"), "previous, next weight"),
    bind(InQuestion, &[CONTENT], "n", HELP_ONLY, "only so many of each colour"),
    bind(InQuestion, &[APERIODIC], "p", HELP_ONLY, "only aperiodic classes"),
    bind(InQuestion, &[(Char('e'), Restrict(RestrictAction::ToggleNoEqualNeighbours))], "e", HELP_ONLY, "no equal neighbours"),
    bind(InQuestion, &[(Char('a'), Restrict(RestrictAction::AskForAvoided))], "a", HELP_ONLY, "words to avoid"),
    bind(InQuestion, &[LIFT], "u", (1, "clear all"), "all the classes again"),
    bind(InQuestion, &[(Char('0'), Ordinary)], "0", HELP_ONLY, "all the ordinary necklaces"),
    bind(InQuestion, &[(ESC, Cancel), (Char('f'), Cancel), (Char('q'), Cancel)], "Esc", (0, "done"), "close, keeping the question (f)"),

    bind(CODES, &[(ENTER, Codes(CodesAction::StartOrShow)), (Char('r'), Codes(CodesAction::StartSearch))], "Enter", (1, "search"), "start a search or a survey (r); on a map, show the cell's code"),
    bind(CODES, &[(Char(' '), Codes(CodesAction::PauseOrResume))], "space", (1, "pause"), "pause or resume"),
    bind(CODES, &[(Char('l'), Codes(CodesAction::AskForLength))], "l", (3, "length"), "set the length; a range makes a survey"),
    bind(CODES, &[(Char('d'), Codes(CodesAction::AskForDimension))], "d", (3, "dimension"), "set the dimension, or a range"),
    bind(CODES, &[(Char('p'), Codes(CodesAction::AskForPolynomials))], "p", (1, "polynomials"), "type or paste polynomials, or a matrix"),
    bind(CODES, &[(Char('o'), Codes(CodesAction::AskForFile))], "o", (2, "open"), "open a file, or a survey's folder"),
    bind(CODES, &[(Char('i'), Codes(CodesAction::OfferReadings))], "i", (2, "read as"), "read the paste in another way"),
    bind(CODES, &[(Char('f'), Codes(CodesAction::SearchFromHere))], "f", (4, "go on from it"), "search on from the code on show"),
    bind(CODES, &[(Char('w'), Codes(CodesAction::AskWhereToKeep))], "w", (1, "keep"), "keep a search in a file, or a survey in a folder"),
    bind(CODES, &[(Char('t'), Codes(CodesAction::AskForKnown))], "t", (2, "known table"), "aim the survey at a table of known distances"),
    bind(CODES, moving!([LEFT Left, RIGHT Right, PAGE_UP Up, PAGE_DOWN Down], Codes, CodesAction::MoveInShelf), "←→", (2, "your work"), "previous, next search or code (PgUp PgDn), or a map's lengths"),
    bind(CODES, moving!([UP Up, DOWN Down, Char('k') Up, Char('j') Down, HOME First, END Last], Codes, CodesAction::MoveInRecipe), "↑↓", (7, "choose"), "move through the recipe, or a map's dimensions (k j Home End)"),
    bind(CODES, &[(Plain(KeyCode::Delete), Codes(CodesAction::RemovePolynomial)), (Plain(KeyCode::Backspace), Codes(CodesAction::RemovePolynomial))], "Del", (7, "remove"), "remove the chosen one"),
    bind(CODES, &[(Char('u'), Codes(CodesAction::Undo))], "u", (2, "undo"), "bring back what was removed"),
    bind(CODES, &[(Char('a'), Codes(CodesAction::NextNotation))], "a", (1, "notation"), "next notation"),

    bind(AnyScreen, &[(Char('s'), Save)], "s", (1, "save"), "save to a file"),
    bind(AnyScreen, &[(Char('e'), Edit(0))], "e", (1, "edit"), "edit q, n, λ, category"),
    bind(AnyScreen, &[(Char('x'), Examples)], "x", (3, "examples"), "examples to start from"),
    bind(AnyScreen, &[(Char('0'), Ordinary)], "0", HELP_ONLY, "ordinary necklaces"),
    bind(AnyScreen, &[(Char('y'), Copy)], "y", (5, "copy"), "copy the result"),
    bind(AnyScreen, SCREENS, "1-5 Tab", (8, "screens"), "switch screens"),
    bind(AnyScreen, &[(ESC, StopWork)], "Esc", HELP_ONLY, "go back, or stop long work"),
    bind(AnyScreen, &[(Char('?'), Help)], "?", (0, "help"), "this help"),
    bind(AnyScreen, &[(Char('q'), Leave)], "q", (0, "quit"), "quit, keeping a survey"),

    bind(InEditor, &[(TAB, NextField), (BACK_TAB, PreviousField)], "Tab", (1, "next field"), "next field"),
    bind(InEditor, &[(UP, NextValue { up: true }), (DOWN, NextValue { up: false })], "↑↓", (1, "next valid value"), "next valid value"),
    bind(InEditor, &[(Ctrl('u'), ClearField)], "Ctrl-U", (2, "clear"), "clear the field"),
    bind(InEditor, &[(ENTER, Accept)], "Enter", (0, "keep"), "keep the values"),
    bind(InEditor, &[(ESC, Cancel)], "Esc", (0, "revert"), "put the old values back"),

    bind(InPrompt, &[(ENTER, Accept)], "Enter", (0, "done"), "give the answer"),
    bind(InPrompt, &[(Ctrl('u'), ClearField)], "Ctrl-U", (1, "clear"), "clear the answer"),
    bind(InPrompt, &[(Plain(KeyCode::Tab), Complete)], "Tab", (1, "complete"), "complete the name of a file"),
    bind(InPrompt, &[(ESC, Cancel)], "Esc", (0, "cancel"), "give no answer"),
    bind(WhileWaiting, &[(ESC, Cancel)], "Esc", (0, "stop"), "stop waiting for a file"),

    bind(InExamples, OVERLAY_ROWS, "↑↓", (1, "choose"), "choose an example"),
    bind(InExamples, OVERLAY_PAGES, "PgUp PgDn", HELP_ONLY, "ten examples at a time (space)"),
    bind(InExamples, OVERLAY_ENDS, "Home End", HELP_ONLY, "first, last example"),
    bind(InExamples, &[(Char('1'), OpenExample(0)), (Char('2'), OpenExample(1)), (Char('3'), OpenExample(2)), (Char('4'), OpenExample(3)),
                    (Char('5'), OpenExample(4)), (Char('6'), OpenExample(5)), (Char('7'), OpenExample(6)), (Char('a'), OpenExample(7)),
                    (Char('b'), OpenExample(8)), (Char('c'), OpenExample(9)), (Char('d'), OpenExample(10)), (Char('e'), OpenExample(11)),
                    (Char('f'), OpenExample(12)), (Char('g'), OpenExample(13)), (Char('h'), OpenExample(14))], "1-7 a-h", (1, "open that one"), "open that example"),
    bind(InExamples, &[(ENTER, Accept)], "Enter", (0, "open"), "open the example"),
    bind(InExamples, &[(ESC, Cancel), (Char('x'), Cancel), (Char('q'), Cancel)], "Esc", (0, "close"), "close the list"),

    bind(InReadings, OVERLAY_ROWS, "↑↓", (1, "choose"), "choose a reading"),
    bind(InReadings, OVERLAY_PAGES, "PgUp PgDn", HELP_ONLY, "ten readings at a time (space)"),
    bind(InReadings, OVERLAY_ENDS, "Home End", HELP_ONLY, "first, last reading"),
    bind(InReadings, &[(ENTER, Accept)], "Enter", (0, "read it so"), "take that reading"),
    bind(InReadings, &[(ESC, Cancel), (Char('q'), Cancel)], "Esc", (0, "close"), "keep the reading on show"),

    bind(InHelp, OVERLAY_ROWS, "↑↓", (1, "scroll"), "scroll"),
    bind(InHelp, OVERLAY_PAGES, "PgUp PgDn", (1, "page"), "ten lines at a time (space)"),
    bind(InHelp, OVERLAY_ENDS, "Home End", (1, "top, end"), "to the top, the end"),
    bind(InHelp, &[(ESC, Cancel), (ENTER, Cancel), (Char('?'), Cancel), (Char('q'), Cancel)], "Esc", (0, "close"), "close the help"),

    bind(TooSmall, &[(Char('q'), Leave)], "q", HELP_ONLY, "quit, unless a survey is unsaved"),

    bind(Always, &[(Ctrl('c'), Quit)], "Ctrl-C", HELP_ONLY, "quit at once"),
    bind(Always, &[(Ctrl('z'), Suspend)], "Ctrl-Z", HELP_ONLY, "suspend"),
    bind(Always, &[(Ctrl('l'), Repaint)], "Ctrl-L", HELP_ONLY, "repaint"),
];

/// The bindings that belong to any of `scopes`, in the table's order.
pub fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    BINDINGS.iter().filter(|binding| scopes.contains(&binding.scope))
}

/// The command that a key press is bound to in `scopes` or in [`Scope::Always`], if there is one.
pub fn command(press: KeyEvent, scopes: &[Scope]) -> Option<Command> {
    // Ctrl and Alt together are AltGr, which some layouts need for brackets.
    let ctrl = press.modifiers.contains(KeyModifiers::CONTROL);
    let alt = press.modifiers.contains(KeyModifiers::ALT);
    let key = match press.code {
        KeyCode::Char(c) if ctrl && !alt => Ctrl(c),
        KeyCode::Char(_) if alt && !ctrl => return None,
        KeyCode::Char(c) => Char(c),
        code => Plain(code),
    };

    let bound = bindings(scopes).chain(bindings(&[Always])).flat_map(|binding| binding.keys);
    bound.copied().find(|&(bound, _)| bound == key).map(|(_, command)| command)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_key() {
        let manual = include_str!("../../../docs/keys.md");
        let rows: Vec<String> = BINDINGS
            .iter()
            .map(|binding| format!("| `{}` | {} |", binding.label, binding.help))
            .collect();
        assert_eq!(manual.lines().filter(|line| line.starts_with("| `")).collect::<Vec<_>>(), rows);
    }

    #[test]
    fn no_key_has_two_meanings_at_once() {
        let overlays = [
            InEditor,
            InPrompt,
            WhileWaiting,
            InExamples,
            InQuestion,
            InReadings,
            InHelp,
            TooSmall,
        ]
        .map(|scope| vec![scope]);
        for mut scopes in Tab::ALL.iter().map(|tab| tab.scopes()).chain(overlays) {
            scopes.push(Always);
            let keys: Vec<Keystroke> =
                bindings(&scopes).flat_map(|binding| binding.keys).map(|&(key, _)| key).collect();
            for (index, key) in keys.iter().enumerate() {
                assert!(!keys[..index].contains(key), "{key:?} is bound twice in {scopes:?}");
            }
        }
    }
}
