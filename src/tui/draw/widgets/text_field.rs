//! [`TextField`]: an editable line of text, used by prompts and by the parameter editor.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use tui_input::Input;
use tui_input::InputRequest::{DeleteNextChar, DeletePrevChar, InsertChar};
use tui_input::backend::crossterm::{EventHandler, to_input_request};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::draw::theme::Role;

/// An editable line of text, with a cursor.
#[derive(Clone)]
pub struct TextField {
    input: Input,
    /// The maximum number of characters in the field.
    limit: usize,
    /// Whether the whole value is selected, so that typing replaces it.
    selected: bool,
}

impl TextField {
    /// Makes a field of at most `limit` characters. `value` starts selected, so typing replaces it.
    pub fn new(value: String, limit: usize) -> Self {
        Self { input: Input::new(value), limit, selected: true }
    }

    /// Selects the whole value, so that typing replaces it.
    pub fn select(&mut self) {
        *self = Self::new(self.value().into(), self.limit);
    }

    /// Replaces the value, and leaves it unselected with the cursor at its end.
    pub fn set(&mut self, value: String) {
        *self = Self { selected: false, ..Self::new(value, self.limit) };
    }

    pub fn value(&self) -> &str {
        self.input.value()
    }

    /// The width of the value in terminal columns.
    pub fn width(&self) -> usize {
        self.value().width()
    }

    /// Edits the value with a key or a paste. A paste that exceeds the length limit is truncated
    /// and ends in `…`, so that what remains cannot be mistaken for a valid value.
    pub fn input(&mut self, event: &Event) {
        // Treat Option (Alt) with ← or → as Ctrl with that arrow, which moves by whole words of
        // text.
        let by_words = event.as_key_event().filter(|key| {
            key.modifiers == KeyModifiers::ALT && matches!(key.code, KeyCode::Left | KeyCode::Right)
        });
        let by_words =
            by_words.map(|key| Event::Key(KeyEvent::new(key.code, KeyModifiers::CONTROL)));
        let event = by_words.as_ref().unwrap_or(event);

        let request = to_input_request(event);
        let replaces = event.is_paste()
            || matches!(request, Some(InsertChar(_) | DeletePrevChar | DeleteNextChar));
        if self.selected && replaces {
            self.input.reset();
        }
        self.selected &= !replaces && request.is_none();

        let length = self.value().chars().count();
        let Event::Paste(pasted) = event else {
            let before = self.input.clone();
            self.input.handle_event(event);
            if self.value().chars().count() > self.limit.max(length) {
                self.input = before;
            }
            return;
        };

        let room = self.limit.saturating_sub(length);
        // Trim a paste only if the field is empty. Otherwise a line break at either end may
        // separate it from the existing text, or from the rest of a paste that arrives slowly.
        let pasted = if length == 0 { pasted.trim() } else { pasted }.replace("\r\n", "\n");
        let pasted = pasted.chars().map(|c| match c {
            '\n' | '\r' => '⏎',
            '\t' => '⇥',
            _ if c.is_control() => ' ',
            _ => c,
        });
        let mut added: Vec<char> = pasted.take(room + 1).collect();
        if let Some(excess) = added.get_mut(room) {
            *excess = '…';
        }

        let cursor = self.input.cursor();
        let mut value: Vec<char> = self.value().chars().collect();
        value.splice(cursor..cursor, added.iter().copied());
        self.input = Input::new(value.into_iter().collect()).with_cursor(cursor + added.len());
    }

    /// Draws as much of the value as fits in `area`, scrolled so that the editing position is
    /// visible. If `focused` is true, the terminal's cursor is shown at that position.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, focused: bool) {
        let value = self.value();
        let cursor =
            value.char_indices().nth(self.input.cursor()).map_or(value.len(), |(at, _)| at);
        let mut start = cursor;
        let mut column = 0;
        for (at, grapheme) in value[..cursor].grapheme_indices(true).rev() {
            let width = canvas.width(&plain(grapheme));
            if column + width >= area.w() {
                break;
            }
            start = at;
            column += width;
        }

        let role = if focused { Role::Typing } else { Role::Strong };
        canvas.fill(area, ' ', role);
        let visible: String = value[start..].graphemes(true).take(area.w() + 1).collect();
        canvas.clipped(
            area,
            &Text::new(if focused && self.selected { Role::Cursor } else { role }, visible),
        );
        if focused && !area.is_empty() {
            canvas.cursor = Some(area.after(column).as_position());
        }
    }
}
