//! Handles the pieces of a paste that a slow link has split, once the event reader has found them.

use crossterm::event::Event;

use super::{App, Mode};
use crate::tui::input::question::Question;

/// The most characters of an ignored text that the footer quotes.
const LONGEST_QUOTE: usize = 12;

impl App {
    /// Handles text that may be the rest of a paste. An open text field takes it. Otherwise the
    /// footer says what was ignored.
    pub fn take_late_paste(&mut self, text: &str) {
        if matches!(self.mode, Mode::Prompt(_) | Mode::Editor { .. }) {
            self.handle(&Event::Paste(text.into()));
            return;
        }
        let visible = |c: char| match c {
            '\r' | '\n' => '⏎',
            c if c.is_control() => ' ',
            c => c,
        };
        let quote = String::from_iter(text.chars().take(LONGEST_QUOTE).map(visible));
        let more = if text.chars().nth(LONGEST_QUOTE).is_some() { "…" } else { "" };
        self.status_message =
            Some(format!("Ignored \"{quote}{more}\": it came fast, like the rest of a paste."));
    }

    /// Says in the footer that the key called `name` was ignored, and works if it is pressed again.
    pub fn ask_for_key_again(&mut self, name: &str) {
        self.status_message = Some(format!(
            "That {name} could be part of a paste. Press {name} again if you meant it."
        ));
    }

    /// Remembers the prompt that Esc is about to close. The prompt about quitting is left out,
    /// since closing it calls the quitting off.
    pub(super) fn note_esc(&mut self) {
        self.escaped = match &self.mode {
            Mode::Prompt(prompt) if !matches!(prompt.question, Question::Leave { .. }) => {
                Some((self.tab, prompt.clone()))
            }
            _ => None,
        };
    }

    /// Reopens the prompt that the latest Esc closed, if there was one, with its answer.
    pub fn undo_esc(&mut self) {
        let Some((tab, prompt)) = self.escaped.take() else { return };
        if let Mode::Question(setting) = self.mode {
            self.setting_asked = Some(setting);
        }
        self.tab = tab;
        self.mode = Mode::Prompt(prompt);
    }
}
