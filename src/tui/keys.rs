//! The one key table. Dispatch, the footer and the help are all read from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use necklaces::count::Jump;

use super::command::{Command, Command::*, Motion};
use super::screens::Tab;

/// When a binding applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Always,
    /// On every screen, when nothing is being typed or picked.
    Browsing,
    /// On the screens that move through a run.
    Stepping,
    Screen(Tab),
    Editing,
    Asking,
    Picking,
    Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Char(char),
    Ctrl(char),
}

pub struct Binding {
    pub scope: Scope,
    pub keys: &'static [(Key, Command)],
    /// The keys, as the footer and the help name them.
    pub label: &'static str,
    /// The footer's word for it; empty if it is in the help alone.
    pub hint: &'static str,
    /// The footer keeps the lowest ranks when it is short of room.
    pub rank: u8,
    pub help: &'static str,
}

const fn bind(
    scope: Scope,
    keys: &'static [(Key, Command)],
    label: &'static str,
    (rank, hint): (u8, &'static str),
    help: &'static str,
) -> Binding {
    Binding { scope, keys, label, hint, rank, help }
}

use Key::{Char, Ctrl, Plain};
use Scope::*;
const LEFT: Key = Plain(KeyCode::Left);
const RIGHT: Key = Plain(KeyCode::Right);
const UP: Key = Plain(KeyCode::Up);
const DOWN: Key = Plain(KeyCode::Down);
const HOME: Key = Plain(KeyCode::Home);
const END: Key = Plain(KeyCode::End);
const ENTER: Key = Plain(KeyCode::Enter);
const ESC: Key = Plain(KeyCode::Esc);
const HELP_ONLY: (u8, &str) = (u8::MAX, "");
const STEP: Scope = Screen(Tab::Step);
const COMPARE: Scope = Screen(Tab::Compare);
const CLASSES: Scope = Screen(Tab::Classes);
const CODES: Scope = Screen(Tab::Codes);
const TABLE: Scope = Screen(Tab::Table);

const UP_DOWN: &[(Key, Command)] = &[(UP, Move(Motion::Up)), (DOWN, Move(Motion::Down))];
const ROWS: &[(Key, Command)] =
    &[UP_DOWN[0], UP_DOWN[1], (Char('k'), Move(Motion::Up)), (Char('j'), Move(Motion::Down))];
const COLUMNS: &[(Key, Command)] = &[
    (LEFT, Move(Motion::Left)),
    (RIGHT, Move(Motion::Right)),
    (Char('h'), Move(Motion::Left)),
    (Char('l'), Move(Motion::Right)),
];
const PAGES: &[(Key, Command)] = &[
    (Plain(KeyCode::PageUp), Move(Motion::PageUp)),
    (Plain(KeyCode::PageDown), Move(Motion::PageDown)),
];
const TABS: &[(Key, Command)] = &[(Plain(KeyCode::Tab), Next), (Plain(KeyCode::BackTab), Previous)];
const SCREENS: &[(Key, Command)] = &[
    (Char('1'), Show(Tab::Step)),
    (Char('2'), Show(Tab::Compare)),
    (Char('3'), Show(Tab::Classes)),
    (Char('4'), Show(Tab::Table)),
    (Char('5'), Show(Tab::Codes)),
    TABS[0],
    TABS[1],
];
const BACK: Command = Jump(Jump::Back(1));
const FORWARD: Command = Jump(Jump::Forward(1));

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(Stepping, &[(LEFT, BACK), (RIGHT, FORWARD), (Char('h'), BACK), (Char('l'), FORWARD)], "←→", (1, "step"), "step back, forward (h l)"),
    bind(Stepping, &[(Char('t'), Jump(Jump::NextT))], "t", (1, "next t"), "to the end of the next t"),
    bind(Stepping, &[(Char('T'), Jump(Jump::PreviousT))], "T", (4, "previous t"), "back to the previous t"),
    bind(Stepping, &[(Char('m'), Jump(Jump::NextMatch)), (Char('M'), Jump(Jump::PreviousMatch))], "m M", (3, "match"), "next, previous match"),
    bind(Stepping, &[(Char(' '), Play)], "space", (1, "play"), "play or pause"),
    bind(Stepping, &[(Char('+'), Faster), (Char('='), Faster), (Char('-'), Slower)], "+ -", (5, "speed"), "play faster, slower"),
    bind(Stepping, &[(HOME, Jump(Jump::Start))], "Home", (6, "start"), "back to the start"),
    bind(Stepping, &[(END, Jump(Jump::End))], "End", (2, "result"), "on to the result"),
    bind(Stepping, &[(Char('g'), GoTo)], "g", (6, "go to t"), "go to a t"),
    bind(STEP, &[(Char('a'), Switch)], "a", (3, "algorithm"), "next algorithm"),
    bind(STEP, ROWS, "↑↓", (7, "groups"), "scroll the groups (k j)"),
    bind(STEP, PAGES, "PgUp PgDn", HELP_ONLY, "ten groups at a time"),
    bind(STEP, &[(Char('['), Move(Motion::Left)), (Char(']'), Move(Motion::Right))], "[ ]", (7, "members"), "scroll the members"),
    bind(STEP, &[(Char('{'), Move(Motion::FarLeft)), (Char('}'), Move(Motion::FarRight))], "{ }", HELP_ONLY, "the members, by tenths"),

    bind(COMPARE, &[(Char('v'), Flip)], "v", (1, "view"), "costs, or terms and chart"),
    bind(COMPARE, &[(Char('r'), Run)], "r", (2, "run all"), "run the slow methods too"),
    bind(COMPARE, &[(Char('a'), Switch)], "a", (3, "axis"), "chart against n, or q"),
    bind(COMPARE, ROWS, "↑↓", (7, "terms"), "scroll the terms (k j)"),
    bind(COMPARE, PAGES, "PgUp PgDn", HELP_ONLY, "ten terms at a time"),

    bind(CLASSES, ROWS, "↑↓", (1, "class"), "choose a class (k j)"),
    bind(CLASSES, PAGES, "PgUp PgDn", HELP_ONLY, "ten classes at a time"),
    bind(CLASSES, &[(HOME, Move(Motion::First)), (END, Move(Motion::Last))], "Home End", (6, "first, last"), "first, last class"),
    bind(CLASSES, COLUMNS, "←→", (1, "shift"), "shift the word (h l)"),
    bind(CLASSES, &[(Char('s'), Scale(true)), (Char('S'), Scale(false))], "s S", (1, "scale"), "next, previous multiple"),
    bind(CLASSES, &[(Char('/'), GoTo)], "/", (1, "find"), "go to a word's class"),
    bind(CLASSES, &[(Char('r'), Run)], "r", (1, "random"), "go to a random class"),
    bind(CLASSES, &[(Char('c'), Accept)], "c", (2, "to code"), "add the class to the code"),
    bind(CLASSES, &[(Char('a'), Switch)], "a", (4, "notation"), "next notation"),
    bind(CLASSES, &[(Char('['), Move(Motion::FarLeft)), (Char(']'), Move(Motion::FarRight))], "[ ]", HELP_ONLY, "scroll the sizes"),

    bind(TABLE, ROWS, "↑↓", (1, "n"), "change n (k j)"),
    bind(TABLE, COLUMNS, "←→", (1, "column"), "change column (h l)"),
    bind(TABLE, PAGES, "PgUp PgDn", (6, "ten rows"), "ten rows at a time"),
    bind(TABLE, &[(HOME, Move(Motion::First))], "Home", (6, "n = 1"), "to n = 1"),
    bind(TABLE, &[(Char('g'), GoTo)], "g", (3, "go to n"), "go to an n"),
    bind(TABLE, &[(ENTER, Accept)], "Enter", (1, "step through"), "open the cell in Step"),
    bind(TABLE, &[(Char('a'), Switch)], "a", (1, "by q or λ"), "columns by q, or by λ"),
    bind(TABLE, &[(Char('s'), Save)], "s", (2, "save"), "save the cells in view"),

    bind(CODES, &[(ENTER, Run), (Char('r'), Run)], "Enter", (1, "search"), "start a new search (r)"),
    bind(CODES, &[(Char(' '), Play)], "space", (1, "pause"), "pause or resume"),
    bind(CODES, &[(Char('l'), Length)], "l", (3, "length"), "set the length"),
    bind(CODES, &[(Char('d'), Dimension)], "d", (3, "dimension"), "set the dimension"),
    bind(CODES, &[(Char('p'), GoTo)], "p", (1, "polynomials"), "type polynomials in"),
    bind(CODES, ROWS, "↑↓", (7, "choose"), "choose one (k j)"),
    bind(CODES, &[(Plain(KeyCode::Delete), Clear), (Plain(KeyCode::Backspace), Clear)], "Del", (7, "remove"), "remove the chosen one"),
    bind(CODES, &[(Char('s'), Save)], "s", (1, "save"), "save the code to a file"),
    bind(CODES, &[(Char('a'), Switch)], "a", (6, "notation"), "next notation"),

    bind(Browsing, &[(Char('e'), Edit(0))], "e", (2, "edit"), "edit q, n, λ, category"),
    bind(Browsing, &[(Char('x'), Examples)], "x", (2, "examples"), "the paper's examples"),
    bind(Browsing, &[(Char('y'), Copy)], "y", (5, "copy"), "copy the result"),
    bind(Browsing, SCREENS, "1-5 Tab", (8, "screens"), "switch screens"),
    bind(Browsing, &[(ESC, Cancel)], "Esc", HELP_ONLY, "stop long work"),
    bind(Browsing, &[(Char('?'), Help)], "?", (0, "help"), "this help"),
    bind(Browsing, &[(Char('q'), Quit)], "q", (0, "quit"), "quit"),

    bind(Editing, TABS, "Tab", (1, "next field"), "next field"),
    bind(Editing, UP_DOWN, "↑↓", (1, "next valid value"), "next valid value"),
    bind(Editing, &[(Ctrl('u'), Clear)], "Ctrl-U", (2, "clear"), "clear the field"),
    bind(Editing, &[(ENTER, Accept)], "Enter", (0, "keep"), "keep the values"),
    bind(Editing, &[(ESC, Cancel)], "Esc", (0, "revert"), "put the old values back"),

    bind(Asking, &[(ENTER, Accept)], "Enter", (0, "done"), "give the answer"),
    bind(Asking, &[(Ctrl('u'), Clear)], "Ctrl-U", (1, "clear"), "clear the answer"),
    bind(Asking, &[(ESC, Cancel)], "Esc", (0, "cancel"), "give no answer"),

    bind(Picking, ROWS, "↑↓", (1, "choose"), "choose an example"),
    bind(Picking, &[(Char('1'), Example(1)), (Char('2'), Example(2)), (Char('3'), Example(3)), (Char('4'), Example(4)),
                    (Char('5'), Example(5)), (Char('6'), Example(6)), (Char('7'), Example(7))], "1-7", (1, "open that one"), "open that example"),
    bind(Picking, &[(ENTER, Accept)], "Enter", (0, "open"), "open the example"),
    bind(Picking, &[(ESC, Cancel), (Char('x'), Cancel), (Char('q'), Cancel)], "Esc", (0, "close"), "close the list"),

    bind(Reading, ROWS, "↑↓", (1, "scroll"), "scroll"),
    bind(Reading, &[(ESC, Cancel), (ENTER, Cancel), (Char('?'), Cancel), (Char('q'), Cancel)], "Esc", (0, "close"), "close the help"),

    bind(Always, &[(Ctrl('c'), Quit)], "Ctrl-C", HELP_ONLY, "quit"),
    bind(Always, &[(Ctrl('z'), Suspend)], "Ctrl-Z", HELP_ONLY, "suspend"),
    bind(Always, &[(Ctrl('l'), Repaint)], "Ctrl-L", HELP_ONLY, "repaint"),
];

/// The bindings of some scopes, in the table's order.
pub fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    BINDINGS.iter().filter(|binding| scopes.contains(&binding.scope))
}

/// The command that a key press stands for.
pub fn command(press: KeyEvent, scopes: &[Scope]) -> Option<Command> {
    // Ctrl and Alt together are AltGr, which some layouts need for brackets.
    let (ctrl, alt) = (
        press.modifiers.contains(KeyModifiers::CONTROL),
        press.modifiers.contains(KeyModifiers::ALT),
    );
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
        let manual = include_str!("../../docs/keys.md");
        let rows: Vec<String> = BINDINGS
            .iter()
            .map(|binding| format!("| `{}` | {} |", binding.label, binding.help))
            .collect();
        assert_eq!(manual.lines().filter(|line| line.starts_with("| `")).collect::<Vec<_>>(), rows);
    }

    #[test]
    fn no_key_has_two_meanings_at_once() {
        let overlays = [Editing, Asking, Picking, Reading].map(|scope| vec![scope]);
        for mut scopes in Tab::ALL.iter().map(|tab| tab.scopes()).chain(overlays) {
            scopes.push(Always);
            let keys: Vec<Key> =
                bindings(&scopes).flat_map(|binding| binding.keys).map(|&(key, _)| key).collect();
            for (index, key) in keys.iter().enumerate() {
                assert!(!keys[..index].contains(key), "{key:?} is bound twice in {scopes:?}");
            }
        }
    }
}
