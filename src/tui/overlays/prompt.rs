//! A question with a typed answer.

use crossterm::event::Event;
use ratatui::layout::Rect;

use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::TextField;
use crate::tui::input::command::Command;
use crate::tui::input::file_names;
use crate::tui::input::file_names::Completion;
use crate::tui::input::question::Question;

/// Room for the longest word as a polynomial.
const LONGEST_ANSWER: usize = 65_536;

/// So many names of files are listed.
const MOST_CHOICES: usize = 12;

#[derive(Clone)]
pub struct Prompt {
    pub question: Question,
    entry: TextField,
    refusal: Option<String>,
    /// What completing had to say.
    remark: Option<String>,
}

impl Prompt {
    pub fn new(question: Question, answer: String) -> Self {
        Self {
            question,
            entry: TextField::new(answer, LONGEST_ANSWER),
            refusal: None,
            remark: None,
        }
    }

    pub fn answer(&self) -> &str {
        self.entry.value()
    }

    pub fn input(&mut self, event: &Event) {
        self.entry.input(event);
        self.refusal = None;
        self.remark = None;
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.question.clone(), String::new());
    }

    /// Completes the name of a file as far as it can, and lists the choices if there are several.
    pub fn complete(&mut self) {
        if self.question.names_file() {
            let Completion { name, choices } = file_names::complete(self.answer());
            self.entry.set(name);
            self.refusal = None;
            self.remark = match choices.len() {
                0 => Some("No file has a name that starts so.".into()),
                1 => None,
                2..=MOST_CHOICES => Some(choices.join("  ")),
                count => Some(format!(
                    "{}  and {} more",
                    choices[..MOST_CHOICES].join("  "),
                    count - MOST_CHOICES
                )),
            };
        }
    }

    /// Keeps the answer for mending, and says what is wrong with it.
    pub fn refuse(&mut self, why: String) {
        self.refusal = Some(why);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (title, advice) = self.question.wording();
        let message =
            self.refusal.as_ref().map_or(plain(self.remark.as_ref().unwrap_or(&advice)), |why| {
                Text::new(Role::Bad, format!("✗ {why}"))
            });
        let width = area.w().min(84);
        let lines = canvas.wrap(&[message], width - 4);
        let pane = area.middle(width, area.h()).part(0, area.h() / 3, width, lines.len() + 4);
        canvas.on_click(pane, Command::Stay);
        let inside = canvas.pane(pane, title);
        canvas.left(inside, &Text::new(Role::Strong, "▶"));
        self.entry.draw(canvas, inside.row(0).after(2), true);
        canvas.lines(inside.below(2), &lines);
    }
}
