//! Tests for the faults that are common in terminal programs, such as a panic in a tiny terminal or
//! a selection that is invisible without colour. The mouse is tested here too.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::style::{Color, Modifier};

use super::{Charset, InputOutcome, Problem, Theme, User};

/// The key sequences that visit each screen and overlay in turn.
const TOUR: [&str; 21] = [
    "",
    "n n",
    "t t m",
    "w",
    "Right",
    "End",
    "w",
    "?",
    "Esc x",
    "Esc g",
    "Esc e 1",
    "Esc 2 t",
    "v",
    "v",
    "3 Down Right",
    "v",
    "v e Tab Tab Tab",
    "Esc c 4",
    "a",
    "5",
    "l 20 Enter d 2 Enter Enter",
];

fn themed(colour: bool, charset: Charset) -> User {
    let problem = Problem::parse("9", "4", "a", Default::default()).unwrap();
    User::opening(problem, None, Theme { colour, charset })
}

pub fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

impl User {
    /// Clicks on the first place where the terminal shows `text`.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        let place =
            |(row, line): (u16, &str)| Some((line[..line.find(text)?].chars().count() as u16, row));
        let (column, row) = (0..).zip(screen.lines()).find_map(place).unwrap();
        self.send(&mouse(MouseEventKind::Down(MouseButton::Left), column, row));
        self
    }
}

#[test]
fn any_size_draws_and_state_survives_it() {
    let mut user = User::new();
    for keys in TOUR {
        let before = user.press(keys).sees();
        for size in [
            (1, 1),
            (2, 40),
            (300, 1),
            (40, 12),
            (75, 22),
            (76, 22),
            (77, 23),
            (112, 35),
            (400, 120),
        ] {
            user.size = size;
            let too_small = user.sees().contains("too small");
            assert_eq!(
                too_small,
                size == (40, 12) || size == (75, 22) || size == (300, 1),
                "{size:?}"
            );
        }
        user.size = (80, 24);
        assert_eq!(user.sees(), before);
    }
}

#[test]
fn below_the_least_size_only_quitting_works() {
    let mut user = User::new();
    let before = user.press("t").sees();
    user.size = (40, 12);
    user.press("t End 3 e 5 Enter x").send(&mouse(MouseEventKind::ScrollDown, 3, 3));
    user.size = (80, 24);
    assert_eq!(user.sees(), before);
    user.size = (40, 12);
    assert_eq!(user.send(&super::events("q")[0]), InputOutcome::Quit);
}

#[test]
fn ascii_mode_draws_nothing_else_and_leaves_no_symbol_unspelled() {
    for size in [(80, 24), (200, 60)] {
        let mut user = themed(true, Charset::Ascii).sized(size.0, size.1);
        for keys in TOUR {
            let screen = user.press(keys).sees();
            assert!(screen.is_ascii() && !screen.replace("? ", "").contains('?'), "{screen}");
        }
    }
}

#[test]
fn without_colour_there_is_none_and_every_selection_has_a_glyph() {
    let mut user = themed(false, Charset::Unicode).sized(120, 36);
    for keys in TOUR {
        user.press(keys).sees();
        assert!(
            user.frame()
                .content
                .iter()
                .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
        );
    }
    let mut user = User::new();
    for (keys, mark) in [
        ("m", "[1]"),
        ("", "▶ G₁"),
        ("x", "▶ 7"),
        ("Esc 3", "▶ E₁ a 1"),
        ("", "▶1"),
        ("4", "[8]"),
        ("", "[4 Table]"),
    ] {
        user.press(keys).expect(mark);
    }
}

#[test]
fn text_keeps_the_terminals_own_colours_or_a_mid_tone() {
    let mut user = themed(true, Charset::Unicode).sized(120, 36);
    for keys in TOUR {
        user.press(keys).sees();
        for cell in user.frame().content.iter().filter(|cell| cell.bg == Color::Reset) {
            // Black, white, and the sixteen colours that terminal themes redefine can all be
            // invisible against some background.
            assert!(
                matches!(cell.fg, Color::Reset | Color::Indexed(22..=180 | 240..=246)),
                "{cell:?}"
            );
            assert!(!cell.modifier.contains(Modifier::DIM));
        }
    }
}

#[test]
fn releasing_a_key_does_nothing() {
    let mut user = User::new();
    let release =
        KeyEvent::new_with_kind(KeyCode::Char('t'), KeyModifiers::NONE, KeyEventKind::Release);
    assert_eq!(user.press("t t").send(&Event::Key(release)), InputOutcome::Ignored);
    user.expect("count = 130");
}

#[test]
fn a_settled_screen_asks_for_no_frames() {
    let mut user = User::new();
    for keys in TOUR {
        user.press(keys).sees();
        assert!(!user.app.tick(ratatui::layout::Rect::new(0, 0, 80, 24)), "{keys}");
    }
    assert_eq!(user.send(&mouse(MouseEventKind::Moved, 3, 3)), InputOutcome::Ignored);
}

#[test]
fn the_cursor_follows_wide_and_combining_characters() {
    let mut user = User::new();
    let cursor_after = |user: &mut User, pasted: &str| {
        user.press("Ctrl-U").send(&Event::Paste(pasted.into()));
        let mut terminal =
            ratatui::Terminal::new(ratatui::backend::TestBackend::new(80, 24)).unwrap();
        terminal.draw(|frame| crate::tui::frame::render(&mut user.app, frame)).unwrap();
        terminal.get_cursor_position().unwrap().x
    };
    let start = cursor_after(user.press("e"), "");
    assert_eq!(cursor_after(&mut user, "漢e\u{301}🙂"), start + 5);
    assert_eq!(cursor_after(&mut user, &"漢".repeat(100)), start + 22);
    user.expect("is at position 1 too");
}

#[test]
fn a_paste_that_is_cut_short_is_never_taken_for_a_value() {
    let mut user = User::new();
    user.press("e Tab Ctrl-U").send(&Event::Paste(format!("{}17", "0".repeat(199))));
    user.expect("still showing q = 11, n = 2");
}

#[test]
fn the_mouse_picks_tabs_fields_and_rows_and_the_wheel_scrolls() {
    let mut user = User::new();
    user.click("Classes").click("x+4").expect("▶ E₄ d x+4").click("2x+8").expect("▶2x+8");
    user.send(&mouse(MouseEventKind::ScrollDown, 5, 8));
    user.expect("▶ E₅ e x+5").click("n 2").press("Up").click("Table").expect("q 11    n 3 ");
    user.click("Table")
        .click("3,222")
        .expect("q = 11, n = 5, λ = 3")
        .click("3,222")
        .expect("[1 Step]");
    user.click("help").press("Esc x").click("shift alone").expect("Example 3");
}
