//! [`TextField`]: editable text on one line of the screen, used by prompts and by the parameter
//! editor. It may hold megabytes, so editing and drawing look only at the text near the cursor.

use std::ops::Range;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use tui_input::Input;
use tui_input::InputRequest::{self, *};
use tui_input::backend::crossterm::to_input_request;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::tui::draw::canvas::{Canvas, Parts, Text, plain};
use crate::tui::draw::theme::Role;

/// How many characters on each side of the cursor are looked at, to draw the field or to find the
/// end of a word.
const NEARBY: usize = 512;

/// Editable text, with a cursor.
#[derive(Clone)]
pub struct TextField {
    value: String,
    /// The cursor's position in `value`, in bytes.
    cursor: usize,
    /// The greatest length of the value, in bytes.
    limit: usize,
    /// Whether a paste is kept as a file would hold it. Otherwise it is made into one line.
    takes_lines: bool,
    /// The number of line ends in `value`.
    line_ends: usize,
    /// The text that Ctrl-W or Ctrl-K last deleted, which Ctrl-Y puts back.
    deleted: String,
    /// Whether the whole value is selected, so that typing replaces it.
    selected: bool,
}

/// The error for a key or a paste that would take a field past its limit. The field is unchanged.
pub struct TooLong;

impl TextField {
    /// Makes a field of at most `limit` bytes. `value` starts selected, so typing replaces it.
    pub fn new(value: String, limit: usize) -> Self {
        Self {
            cursor: value.len(),
            line_ends: value.matches('\n').count(),
            value,
            limit,
            takes_lines: false,
            deleted: String::new(),
            selected: true,
        }
    }

    /// Sets whether the field keeps the line ends and control characters of a paste.
    pub fn taking_lines(self, takes_lines: bool) -> Self {
        Self { takes_lines, ..self }
    }

    /// Selects the whole value, so that typing replaces it.
    pub fn select(&mut self) {
        self.cursor = self.value.len();
        self.selected = true;
    }

    /// Replaces the value, and leaves it unselected with the cursor at its end.
    pub fn set(&mut self, value: String) {
        self.replace(0..self.value.len(), &value);
        self.selected = false;
    }

    pub fn value(&self) -> &str {
        &self.value
    }

    /// The number of lines in the value, if it has any line end.
    pub fn lines(&self) -> Option<usize> {
        (self.line_ends > 0).then(|| self.line_ends + usize::from(!self.value.ends_with('\n')))
    }

    /// The width of the text near the cursor in terminal columns. That is the whole value, unless
    /// it is wider than any field.
    pub fn width(&self) -> usize {
        self.value[self.nearby()].width()
    }

    /// Edits the value with a key or a paste. Text that does not fit is refused whole.
    pub fn input(&mut self, event: &Event) -> Result<(), TooLong> {
        if let Event::Paste(pasted) = event {
            return self.insert(&self.cleaned(pasted));
        }
        // Treat Option (Alt) with ← or → as Ctrl with that arrow, which moves by whole words of
        // text.
        let by_words = event.as_key_event().filter(|key| {
            key.modifiers == KeyModifiers::ALT && matches!(key.code, KeyCode::Left | KeyCode::Right)
        });
        let by_words =
            by_words.map(|key| Event::Key(KeyEvent::new(key.code, KeyModifiers::CONTROL)));
        // AltGr with Shift types a character too, which tui-input does not know.
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let with_alt_gr = event.as_key_event().filter(|key| key.modifiers.contains(alt_gr));
        let typed = with_alt_gr.and_then(|key| key.code.as_char()).map(InsertChar);
        let request = typed.or_else(|| to_input_request(by_words.as_ref().unwrap_or(event)));
        request.map_or(Ok(()), |request| self.edit(request))
    }

    /// Carries out what an editing key asks for.
    fn edit(&mut self, request: InputRequest) -> Result<(), TooLong> {
        let cursor = self.cursor;
        let end = self.value.len();
        match request {
            InsertChar(c) => return self.insert(c.encode_utf8(&mut [0; 4])),
            Yank => return self.insert(&self.deleted.clone()),
            DeletePrevChar | DeleteNextChar if self.selected => self.replace(0..end, ""),
            DeletePrevChar => self.replace(self.after_move(GoToPrevChar)..cursor, ""),
            DeleteNextChar => self.replace(cursor..self.after_move(GoToNextChar), ""),
            DeletePrevWord => self.delete(self.after_move(GoToPrevWord)..cursor),
            DeleteNextWord => self.delete(cursor..self.after_move(GoToNextWord)),
            DeleteTillEnd => self.delete(cursor..end),
            GoToStart => self.cursor = 0,
            GoToEnd => self.cursor = end,
            motion => self.cursor = self.after_move(motion),
        }
        self.selected = false;
        Ok(())
    }

    /// Returns a paste as the field stores it. A field of one line trims a paste that is its whole
    /// value, and stores a visible mark for each control character.
    fn cleaned(&self, pasted: &str) -> String {
        let is_trimmed = !self.takes_lines && (self.selected || self.value.is_empty());
        let pasted = if is_trimmed { pasted.trim() } else { pasted };
        let pasted = pasted.replace("\r\n", "\n").replace('\r', "\n");
        if self.takes_lines { pasted } else { visible(&pasted) }
    }

    /// Puts `text` at the cursor, or in place of the value if that is selected.
    fn insert(&mut self, text: &str) -> Result<(), TooLong> {
        let place = if self.selected { 0..self.value.len() } else { self.cursor..self.cursor };
        if self.value.len() - place.len() + text.len() > self.limit {
            return Err(TooLong);
        }
        self.replace(place, text);
        self.selected = false;
        Ok(())
    }

    /// Deletes these bytes of the value, and keeps them for Ctrl-Y.
    fn delete(&mut self, place: Range<usize>) {
        self.deleted = self.value[place.clone()].into();
        self.replace(place, "");
    }

    /// Replaces these bytes of the value with `text`, and puts the cursor after it.
    fn replace(&mut self, place: Range<usize>, text: &str) {
        self.line_ends -= self.value[place.clone()].matches('\n').count();
        self.line_ends += text.matches('\n').count();
        self.cursor = place.start + text.len();
        self.value.replace_range(place, text);
    }

    /// The bytes of the value that are within [`NEARBY`] characters of the cursor.
    fn nearby(&self) -> Range<usize> {
        let (before, after) = self.value.split_at(self.cursor);
        let start = before.char_indices().nth_back(NEARBY).map_or(0, |(at, _)| at);
        let length = after.char_indices().nth(NEARBY).map_or(after.len(), |(at, _)| at);
        start..self.cursor + length
    }

    /// Where `motion` would take the cursor, in bytes.
    fn after_move(&self, motion: InputRequest) -> usize {
        let nearby = self.nearby();
        let text = &self.value[nearby.clone()];
        let cursor = self.value[nearby.start..self.cursor].chars().count();
        let mut input = Input::new(text.into()).with_cursor(cursor);
        input.handle(motion);
        text.char_indices().nth(input.cursor()).map_or(nearby.end, |(at, _)| nearby.start + at)
    }

    /// Draws as much of the value as fits in `area`, scrolled so that the editing position is
    /// visible. If `focused` is true, the terminal's cursor is shown at that position.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, focused: bool) {
        let nearby = self.nearby();
        let before = visible(&self.value[nearby.start..self.cursor]);
        let mut start = before.len();
        let mut column = 0;
        for (at, grapheme) in before.grapheme_indices(true).rev() {
            let width = canvas.width(&plain(grapheme));
            if column + width >= area.w() {
                break;
            }
            start = at;
            column += width;
        }

        let role = if focused { Role::Typing } else { Role::Strong };
        canvas.fill(area, ' ', role);
        let onwards = before[start..].to_owned() + &visible(&self.value[self.cursor..nearby.end]);
        let shown: String = onwards.graphemes(true).take(area.w() + 1).collect();
        canvas.clipped(
            area,
            &Text::new(if focused && self.selected { Role::Cursor } else { role }, shown),
        );
        if focused && !area.is_empty() {
            canvas.cursor = Some(area.after(column).as_position());
        }
    }
}

/// Returns `text` with a printable character in place of each control character.
fn visible(text: &str) -> String {
    let mark = |c: char| match c {
        '\n' => '⏎',
        '\t' => '⇥',
        _ if !c.is_control() => c,
        _ if c.is_whitespace() => ' ',
        _ => '?',
    };
    text.chars().map(mark).collect()
}
