//! Tests that text fits. They draw every screen and overlay at a range of terminal sizes, and check
//! that no text is overwritten, or truncated with no way to read the rest.

use std::collections::{BTreeSet, HashSet};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use unicode_width::UnicodeWidthChar;

use super::{Charset, THEME, Theme, User};
use crate::tui::draw::canvas::Canvas;
use crate::tui::input::command::Tab;
use crate::tui::input::keys;
use crate::tui::input::keys::ESSENTIAL_PRIORITY;

/// A record of where text has been drawn in one frame, which detects drawing over that text.
#[derive(Default)]
pub struct Ink {
    /// The terminal cells that hold a character of text other than a space.
    cells: HashSet<Position>,
    /// Each text or glyph that was drawn over earlier text.
    overwriting: Vec<String>,
}

impl Ink {
    /// Records that `text` was drawn in `area`.
    pub fn write(&mut self, area: Rect, text: &str) {
        let cells = text.chars().flat_map(|c| std::iter::repeat_n(c, c.width().unwrap_or(0)));
        let mut is_over_text = false;
        for (position, c) in area.positions().zip(cells) {
            is_over_text |= self.cells.contains(&position);
            if c != ' ' {
                self.cells.insert(position);
            }
        }
        self.overwriting.extend(is_over_text.then(|| text.into()));
    }

    /// Records that `area` was filled with `glyph`. Filling with spaces does not count as
    /// overwriting, because that is how an overlay clears its area.
    pub fn fill(&mut self, area: Rect, glyph: char) {
        let covered = area.positions().filter(|position| self.cells.remove(position)).count();
        self.overwriting.extend((covered > 0 && glyph != ' ').then(|| glyph.into()));
    }
}

/// The (width, height) of each terminal that is tested.
const SIZES: [(u16, u16); 12] = [
    (76, 22),
    (80, 24),
    (80, 40),
    (89, 27),
    (100, 30),
    (111, 33),
    (116, 36),
    (120, 36),
    (132, 43),
    (160, 48),
    (200, 24),
    (200, 60),
];

/// The key sequences that visit each screen, view and overlay in turn.
const TOUR: &[&str] = &[
    "",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "n",
    "Home",
    "Right",
    "m",
    "w",
    "Right",
    "End",
    "w",
    "a m",
    "a m",
    "End",
    "a Home",
    "l",
    "t",
    "w",
    "w End",
    "Up",
    "n",
    "n",
    "n",
    "n",
    "n",
    "Esc a",
    "?",
    "Esc x",
    "Esc s",
    "Esc e",
    "Tab Tab Tab",
    "Esc 2",
    "w",
    "w t",
    "v",
    "w",
    "a",
    "w",
    "a v",
    "v",
    "a",
    "w",
    "w v",
    "3",
    "Down Right m",
    "v",
    "v b",
    "n",
    "Esc u w 2 Enter",
    "u 4",
    "a",
    "?",
    "Esc 3 f",
    "r p",
    "a",
    "Esc e c Esc",
    "v",
    "v 1",
    "e Tab Tab Tab",
    "Esc 2",
    "3 u 5",
    "p 1,x+1 Enter",
    "Esc i",
    "Esc p Ctrl-U 1 Enter",
    "Esc l 14 Enter d 3 Enter Enter Esc",
    "l Ctrl-U 10..99 Enter d Ctrl-U 2..4 Enter",
    "Enter Esc Down End",
    "t",
    "Esc o",
    "Esc ?",
    "Esc q",
];

/// Draws one frame. Returns the texts that overwrote other text, and the texts that were truncated.
pub(super) fn faults(user: &mut User) -> (Vec<String>, Vec<String>) {
    user.tick();
    let area = Rect::new(0, 0, user.size.0, user.size.1);
    let mut buffer = Buffer::empty(area);
    let mut canvas = Canvas::new(&mut buffer, user.app.session.theme);
    crate::tui::frame::draw(&user.app, &mut canvas, area);
    (canvas.ink.overwriting, canvas.cut.iter().map(ToString::to_string).collect())
}

/// Visits every screen at every size, and asserts that no text is overwritten. Unless `may_cut` is
/// true, it also asserts that no text is truncated.
fn tour(mut user: User, may_cut: bool) {
    let mut found = BTreeSet::new();
    let mut example = None;
    for keys in TOUR {
        user.size = (80, 24);
        user.press(keys).sees();
        for size in SIZES {
            user.size = size;
            let (overwriting, cut) = faults(&mut user);
            let overwriting = overwriting.iter().map(|text| format!("overwrites: {text}"));
            let cut = cut.iter().filter(|_| !may_cut).map(|text| format!("is cut: {text}"));
            for fault in overwriting.chain(cut) {
                found.insert(format!("{:?} after {keys:?} at {size:?} {fault}", user.app.tab));
                example.get_or_insert_with(|| user.glances());
            }
        }
    }
    assert!(found.is_empty(), "{}\n{}", Vec::from_iter(found).join("\n"), example.unwrap());
}

#[test]
fn the_sizes_of_a_classroom_fit_whole() {
    tour(User::new(), false);
    tour(User::on("2", "6", "1"), false);
    tour(User::on("9", "4", "5"), false);
    tour(User::on("3", "1", "2"), false);
    tour(User::on("2", "1", "1"), false);
}

#[test]
#[ignore = "slow: run with --ignored"]
fn alphabets_and_ascii_fit_whole() {
    tour(User::with_alphabet("red,blue,green", 6), false);
    tour(User::with_alphabet("漢字", 9), false);
    let mut ascii = User::on("5", "3", "2");
    ascii.app.session.theme = Theme { charset: Charset::Ascii, ..THEME };
    tour(ascii, false);
}

#[test]
#[ignore = "slow: run with --ignored"]
fn large_values_overwrite_nothing() {
    tour(User::on("1009", "360", "11"), true);
    tour(User::on("2^61-1", "12", "-1"), true);
    tour(User::on("13", "10^18", "5"), true);
    tour(User::with_alphabet("colour1,colour2,colour3", 40), true);
}

#[test]
fn the_help_gives_whatever_is_cut() {
    let mut user = User::on("2^61-1", "12", "2^60");
    user.press("e Tab Tab Ctrl-U -1 Enter 2 g 10^18 Enter").expect("? the rest");
    let cut = faults(&mut user).1;
    assert!(!cut.is_empty());
    user.press("?");
    for text in cut {
        user.expect_sentence(text.trim());
    }
}

#[test]
fn the_help_pages_to_its_last_line_and_back() {
    for screen in ["1", "2", "3", "4", "5"] {
        let mut user = User::new();
        let top = user.press(screen).press("?").expect_no("Ctrl-L repaint").sees();
        user.press("End").expect("Ctrl-L repaint").expect_no("↓ more");
        assert_eq!(user.press("Home").sees(), top);
        user.press("PgDn PgDn PgDn PgDn").expect("Ctrl-L repaint");
        assert_eq!(user.press("PgUp PgUp PgUp PgUp").sees(), top);
    }
    User::new().press("x Home").expect("▶ 1").press("End").expect("▶ h");
}

#[test]
fn the_footer_keeps_its_essential_keys_at_every_width() {
    for (number, &tab) in (1..).zip(Tab::ALL) {
        let mut user = User::new();
        user.press(&format!("t 5 p x+1 Enter Esc {number}")).sees();
        let scopes = tab.scopes();
        for width in 76..140 {
            user.size = (width, 24);
            let screen = user.sees();
            let footer = screen.lines().rev().take(2).collect::<String>();
            // The hints for Space and w are hidden, because there is no search to pause or to save.
            let essential = keys::bindings(&scopes).filter(|binding| {
                binding.priority <= ESSENTIAL_PRIORITY && !["pause", "keep"].contains(&binding.hint)
            });
            for binding in essential {
                assert!(
                    footer.contains(&format!(" {} ", binding.label)),
                    "no {} in\n{screen}",
                    binding.label
                );
            }
        }
    }
    User::new()
        .press("3")
        .expect("s save")
        .expect("a notation")
        .expect("f asks another question")
        .expect("b bracelets")
        .expect("n content");
}

#[test]
fn a_long_notice_is_shown_whole() {
    User::new().press("3 b").expect_sentence("only if λ² = 1, but λ = 3; use λ = 1 or −1");
}
