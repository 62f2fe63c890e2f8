//! Tests that press keys, then draw.

mod classes;
mod codes;
mod compare;
mod fit;
mod lesson;
mod manners;
mod pastes;
mod random;
mod step;
mod survey;
mod table;

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use necklaces::{Category, Example, Problem};
use ratatui::backend::TestBackend;

pub use self::fit::Ink;
use super::app::{App, Effect};
use super::draw::theme::Theme;
use crate::common::Opening;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Spelling};

const THEME: Theme = Theme { colour: true, charset: Charset::Unicode };

/// The interface on a pretend terminal.
struct User {
    app: App,
    size: (u16, u16),
}

impl User {
    fn opening(problem: Problem, spelling: Option<Spelling>, theme: Theme) -> Self {
        let opening = Opening { problem, restriction: Default::default(), example: None, spelling };
        Self { app: App::new(opening, theme), size: (80, 24) }
    }

    fn new() -> Self {
        let example = Example::get(7).unwrap();
        let (problem, restriction) = (example.problem().clone(), Default::default());
        let opening = Opening { problem, restriction, example: Some(example), spelling: None };
        Self { app: App::new(opening, THEME), size: (80, 24) }
    }

    fn on(q: &str, n: &str, lambda: &str) -> Self {
        Self::opening(Problem::parse(q, n, lambda, Default::default()).unwrap(), None, THEME)
    }

    fn with_alphabet(names: &str, n: u64) -> Self {
        let alphabet = Alphabet::parse(names).unwrap();
        let problem = Problem::new(alphabet.q(), n, 1, Category::Plain).unwrap();
        Self::opening(problem, Some(Spelling::Alphabet(alphabet)), THEME)
    }

    /// Types text into a prompt, and gives it as the answer.
    fn answers(&mut self, text: &str) -> &mut Self {
        self.send(&Event::Paste(text.into()));
        self.press("Enter")
    }

    fn sized(self, width: u16, height: u16) -> Self {
        Self { size: (width, height), ..self }
    }

    /// Presses keys, named and separated by spaces. Any other word is typed letter by letter.
    fn press(&mut self, keys: &str) -> &mut Self {
        for event in keys.split_whitespace().flat_map(events) {
            self.send(&event);
        }
        self
    }

    fn tick(&mut self) {
        self.app.tick(ratatui::layout::Rect::new(0, 0, self.size.0, self.size.1));
    }

    fn send(&mut self, event: &Event) -> Effect {
        self.waits_until(|user| !user.app.is_waiting());
        self.app.handle(event)
    }

    /// The screen once all work has finished.
    fn sees(&mut self) -> String {
        self.waits_until(|user| !user.app.is_busy()).glances()
    }

    /// The minute is only so that a failing test ends.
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

    /// The screen as it is at this moment.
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

    /// The same with its borders taken out and its lines joined, so that sentences are whole.
    fn reads(&mut self) -> String {
        self.sees()
            .split([' ', '\n', '│'])
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[track_caller]
    fn expect_sentence(&mut self, text: &str) -> &mut Self {
        assert!(self.reads().contains(text), "no {text:?} in\n{}", self.sees());
        self
    }

    #[track_caller]
    fn expect_no(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(!screen.contains(text), "{text:?} is in\n{screen}");
        self
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }
}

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
