//! Tests of the terminal interface, which press keys and then check the text that is drawn.
//!
//! Begin with [`User`], the simulated user that every test drives. Most files test one screen or
//! feature. `fit.rs`, `terminal_behaviour.rs` and `random.rs` test all the screens together.

mod burnside;
mod burnside_wording;
mod classes;
mod codes;
mod compare;
mod extension_fields;
mod fit;
mod lesson;
mod pastes;
mod questions;
mod random;
mod step;
mod survey;
mod table;
mod terminal_behaviour;

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use necklaces::{Category, Example, Problem};
use ratatui::backend::TestBackend;

pub use self::fit::Ink;
use super::app::{App, InputOutcome};
use super::draw::theme::Theme;
use crate::common::Opening;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Spelling};

const THEME: Theme = Theme { colour: true, charset: Charset::Unicode };

/// A simulated user, who runs the interface on an in-memory terminal.
struct User {
    app: App,
    /// The terminal's (width, height).
    size: (u16, u16),
}

impl User {
    /// Opens the interface on `problem`, in an 80 × 24 terminal.
    fn opening(problem: Problem, spelling: Option<Spelling>, theme: Theme) -> Self {
        let opening = Opening { problem, restriction: Default::default(), example: None, spelling };
        Self { app: App::new(opening, theme), size: (80, 24) }
    }

    /// Opens the interface on the paper's Example 7, in an 80 × 24 terminal.
    fn new() -> Self {
        let example = Example::get(7).unwrap();
        let problem = example.problem().clone();
        let restriction = Default::default();
        let opening = Opening { problem, restriction, example: Some(example), spelling: None };
        Self { app: App::new(opening, THEME), size: (80, 24) }
    }

    /// Opens the interface on these parameters, in the default category.
    fn on(q: &str, n: &str, lambda: &str) -> Self {
        Self::opening(Problem::parse(q, n, lambda, Default::default()).unwrap(), None, THEME)
    }

    /// Opens the interface on the ordinary necklaces of length `n`, whose colours have these names.
    fn with_alphabet(names: &str, n: u64) -> Self {
        let alphabet = Alphabet::parse(names).unwrap();
        let problem = Problem::new(alphabet.q(), n, 1, Category::Plain).unwrap();
        Self::opening(problem, Some(Spelling::Alphabet(alphabet)), THEME)
    }

    /// Pastes `text` into the open prompt, and presses Enter.
    fn answers(&mut self, text: &str) -> &mut Self {
        self.send(&Event::Paste(text.into()));
        self.press("Enter")
    }

    fn sized(self, width: u16, height: u16) -> Self {
        Self { size: (width, height), ..self }
    }

    /// Presses the keys that `keys` lists, separated by spaces, as in `e 13 Enter`. An item that is
    /// not the name of a key is typed one character at a time.
    fn press(&mut self, keys: &str) -> &mut Self {
        for event in keys.split_whitespace().flat_map(events) {
            self.send(&event);
        }
        self
    }

    fn tick(&mut self) {
        self.app.tick(ratatui::layout::Rect::new(0, 0, self.size.0, self.size.1));
    }

    /// Sends one event to the app, after waiting for any file to be read or written.
    fn send(&mut self, event: &Event) -> InputOutcome {
        self.waits_until(|user| !user.app.is_waiting());
        self.app.handle(event)
    }

    /// Waits for all background work to finish, and returns the text on the terminal.
    fn sees(&mut self) -> String {
        self.waits_until(|user| !user.app.is_busy()).glances()
    }

    /// Ticks the app until `holds` returns true. Panics after a minute, so that a failing test
    /// ends.
    fn waits_until(&mut self, holds: impl Fn(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        self.tick();
        while !holds(self) {
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "still waiting at\n{}",
                self.glances()
            );
            std::thread::sleep(Duration::from_millis(1));
            self.tick();
        }
        self
    }

    /// Returns the text on the terminal at this moment, without waiting for background work.
    fn glances(&mut self) -> String {
        let buffer = self.frame();
        let line = |row: &[ratatui::buffer::Cell]| {
            row.iter().map(|cell| cell.symbol()).collect::<String>()
        };
        buffer
            .content
            .chunks(self.size.0.into())
            .map(|row| line(row).trim_end().to_owned() + "\n")
            .collect()
    }

    /// Ticks the app once, and returns the frame that it draws, with its styles.
    fn frame(&mut self) -> ratatui::buffer::Buffer {
        self.tick();
        let mut terminal =
            ratatui::Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal
            .draw(|frame| crate::tui::frame::render(&mut self.app, frame))
            .unwrap()
            .buffer
            .clone()
    }

    /// Returns the text of [`User::sees`] on one line and without vertical borders, so that wrapped
    /// sentences can be searched for.
    fn reads(&mut self) -> String {
        self.sees()
            .split([' ', '\n', '│'])
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Asserts that the terminal shows `text` once all work has finished, even if it is wrapped.
    #[track_caller]
    fn expect_sentence(&mut self, text: &str) -> &mut Self {
        assert!(self.reads().contains(text), "no {text:?} in\n{}", self.sees());
        self
    }

    /// Asserts that the terminal does not show `text` once all work has finished.
    #[track_caller]
    fn expect_no(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(!screen.contains(text), "{text:?} is in\n{screen}");
        self
    }

    /// Asserts that the terminal shows `text` once all work has finished.
    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }
}

/// The key presses for the name of a key, such as `Enter`, or for typing any other text.
fn events(name: &str) -> Vec<Event> {
    let press = |code, modifiers| Event::Key(KeyEvent::new(code, modifiers));
    let code = match name {
        "Left" => KeyCode::Left,
        "Right" => KeyCode::Right,
        "Up" => KeyCode::Up,
        "Down" => KeyCode::Down,
        "PgUp" => KeyCode::PageUp,
        "PgDn" => KeyCode::PageDown,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Tab" => KeyCode::Tab,
        "Backspace" => KeyCode::Backspace,
        "Space" => KeyCode::Char(' '),
        "Ctrl-U" => return vec![press(KeyCode::Char('u'), KeyModifiers::CONTROL)],
        _ => return name.chars().map(|c| press(KeyCode::Char(c), KeyModifiers::NONE)).collect(),
    };
    vec![press(code, KeyModifiers::NONE)]
}
