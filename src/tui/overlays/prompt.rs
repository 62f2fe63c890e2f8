//! The prompt: an overlay that asks a question, and has a one-line field for the answer.

use crossterm::event::Event;
use ratatui::layout::Rect;

use crate::common::text::{commas, counted};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::TextField;
use crate::tui::input::command::Command;
use crate::tui::input::file_names;
use crate::tui::input::file_names::Completion;
use crate::tui::input::question::Question;

/// The maximum number of file names to list when Tab finds several completions.
const MOST_CHOICES: usize = 12;

/// The prompt's greatest width, in columns.
const WIDEST: usize = 84;

/// A question, and the answer that the user is typing.
#[derive(Clone)]
pub struct Prompt {
    pub question: Question,
    field: TextField,
    /// The error message for the answer that was last submitted, shown until the answer is edited.
    error: Option<String>,
    /// The message to show after the user presses Tab to complete a file name. It lists the
    /// matching names, or says that there are none.
    completions: Option<String>,
    /// Whether text has been refused for its length since the user last pressed Enter.
    has_overflowed: bool,
}

impl Prompt {
    /// Makes a prompt with `answer` filled in and selected, so that typing replaces it.
    pub fn new(question: Question, answer: String) -> Self {
        let field = TextField::new(answer, question.longest_answer());
        let field = field.taking_lines(question.takes_lines());
        Self { question, field, error: None, completions: None, has_overflowed: false }
    }

    pub fn answer(&self) -> &str {
        self.field.value()
    }

    /// Edits the answer with a key or a paste. If that would make it too long, an error is shown
    /// until the user presses Enter or clears the answer, because a paste may come in pieces.
    pub fn input(&mut self, event: &Event) {
        self.has_overflowed |= self.field.input(event).is_err();
        self.error = self.has_overflowed.then(|| self.overflow_message());
        self.completions = None;
    }

    fn overflow_message(&self) -> String {
        let limit = match self.question.longest_answer() {
            bytes if bytes >= 1 << 20 => format!("{} MiB", bytes >> 20),
            bytes => format!("{} bytes", commas(bytes)),
        };
        let fix = match self.question.takes_lines() {
            true => "Give a longer text to the command necklaces code, as a file.",
            false => "Ctrl-U clears the answer.",
        };
        format!("Too long: an answer here holds at most {limit}, so that text was refused. {fix}")
    }

    /// Call this when the user presses Enter. Returns whether to submit the answer, which is not
    /// done the first time after some of its text was refused.
    pub fn confirm(&mut self) -> bool {
        let has_overflowed = std::mem::take(&mut self.has_overflowed);
        if has_overflowed {
            let why = "This answer lacks the text that was too long. Enter again uses it as it is.";
            self.refuse(why.into());
        }
        !has_overflowed
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.question.clone(), String::new());
    }

    /// Completes the typed file name as far as possible, and lists the matches if there are
    /// several. Does nothing if the question does not ask for a file or folder.
    pub fn complete(&mut self) {
        if self.question.names_file() {
            let Completion { name, choices } = file_names::complete(self.answer());
            self.field.set(name);
            self.error = None;
            self.completions = match choices.len() {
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

    /// Shows `why` as an error message. The answer stays, so that the user can correct it.
    pub fn refuse(&mut self, why: String) {
        self.error = Some(why);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (title, advice) = self.question.wording();
        let message = self
            .error
            .as_ref()
            .map_or(plain(self.completions.as_ref().unwrap_or(&advice)), |why| {
                Text::new(Role::Bad, format!("✗ {why}"))
            });

        let width = area.w().min(WIDEST);
        let lines = canvas.wrap(&[message], width - 4);
        let pane = area.middle(width, area.h()).part(0, area.h() / 3, width, lines.len() + 4);
        canvas.on_click(pane, Command::KeepOpen);
        let inside = canvas.pane(pane, title);
        if let Some(lines) = self.field.lines() {
            let lines = counted(lines, "line", "lines");
            canvas.note(pane.row(0), dim(format!("{lines}, ⏎ ends a line")));
        }
        canvas.left(inside, &Text::new(Role::Strong, "▶"));
        self.field.draw(canvas, inside.row(0).after(2), true);
        canvas.lines(inside.below(2), &lines);
    }
}
