//! The [`Canvas`], which draws styled [`Text`] and bordered panes into one frame of the terminal.
//! It records any text that it has to truncate, so that the help overlay (opened with `?`) can show
//! that text in full.
//!
//! The canvas also records the clickable areas, and converts text to the user's character set
//! (Unicode or ASCII). All widths are in terminal columns. [`Parts`] cuts rectangles out of an
//! area.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::theme::{Role, Theme};
use crate::common::text::{Charset, lookalike};
use crate::tui::input::command::Command;

/// The greatest width, in columns, of a message that is centred in a pane.
const WIDEST_MESSAGE: usize = 72;

/// A line of styled text. It is stored as pieces, each with a [`Role`] that determines its colour
/// and emphasis.
#[derive(Clone, Debug, Default)]
pub struct Text(Vec<(String, Role)>);

impl Text {
    pub fn new(role: Role, text: impl ToString) -> Self {
        Self::default().and(role, text)
    }

    /// Appends `text`, in the style that `role` selects.
    pub fn and(mut self, role: Role, text: impl ToString) -> Self {
        self.0.push((text.to_string(), role));
        self
    }

    /// Appends `text` in the normal style.
    pub fn plain(self, text: impl ToString) -> Self {
        self.and(Role::Plain, text)
    }

    /// Appends `text` in bold.
    pub fn strong(self, text: impl ToString) -> Self {
        self.and(Role::Strong, text)
    }

    /// Appends `text` in grey.
    pub fn dim(self, text: impl ToString) -> Self {
        self.and(Role::Dim, text)
    }

    /// Restyles the whole line in the style that `role` selects.
    pub fn all(mut self, role: Role) -> Self {
        self.0.iter_mut().for_each(|part| part.1 = role);
        self
    }

    /// Joins `texts` into one line, with `gap` between neighbours.
    pub fn spaced(texts: impl IntoIterator<Item = Self>, gap: &str) -> Self {
        texts.into_iter().reduce(|line, text| line.plain(gap).join(text)).unwrap_or_default()
    }

    /// Appends the text of `more`, keeping its styles.
    pub fn join(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|(part, _)| f.write_str(part))
    }
}

/// Makes a line of text in the normal style.
pub fn plain(text: impl ToString) -> Text {
    Text::new(Role::Plain, text)
}

/// Makes a line of bold text.
pub fn strong(text: impl ToString) -> Text {
    Text::new(Role::Strong, text)
}

/// Makes a line of grey text.
pub fn dim(text: impl ToString) -> Text {
    Text::new(Role::Dim, text)
}

/// Makes a line of text in the style that is used for the names of keyboard keys.
pub fn key(name: &str) -> Text {
    Text::new(Role::Key, name)
}

/// Methods that cut a smaller rectangle out of `self`. Coordinates are relative to the top left
/// corner of `self`. The result is clipped to `self`, and may be empty.
pub trait Parts: Copy {
    /// The rectangle of this size whose top left corner is at (`x`, `y`) within this one.
    fn part(self, x: usize, y: usize, width: usize, height: usize) -> Rect;

    /// The single row `y`, counting from 0 at the top.
    fn row(self, y: usize) -> Rect {
        self.part(0, y, usize::MAX, 1)
    }

    fn last_row(self) -> Rect {
        self.row(self.h().saturating_sub(1))
    }

    /// The rectangle without its first `y` rows.
    fn below(self, y: usize) -> Rect {
        self.part(0, y, usize::MAX, usize::MAX)
    }

    /// The rectangle without its first `x` columns.
    fn after(self, x: usize) -> Rect {
        self.part(x, 0, usize::MAX, usize::MAX)
    }

    /// Splits the rectangle into its first `rows` rows and the rest.
    fn split_rows(self, rows: usize) -> (Rect, Rect) {
        (self.part(0, 0, usize::MAX, rows), self.below(rows))
    }

    /// Splits the rectangle into its first `columns` columns and the rest.
    fn split_columns(self, columns: usize) -> (Rect, Rect) {
        (self.part(0, 0, columns, usize::MAX), self.after(columns))
    }

    /// The width in columns.
    fn w(self) -> usize {
        self.after(0).width.into()
    }

    /// The height in rows.
    fn h(self) -> usize {
        self.after(0).height.into()
    }

    /// The rectangle of this size that is centred in this one.
    fn middle(self, width: usize, height: usize) -> Rect {
        self.part(
            self.w().saturating_sub(width) / 2,
            self.h().saturating_sub(height) / 2,
            width,
            height,
        )
    }
}

impl Parts for Rect {
    fn part(self, x: usize, y: usize, width: usize, height: usize) -> Rect {
        let at_most = |value: usize, limit: u16| value.min(limit.into()) as u16;
        let (x, y) = (at_most(x, self.width), at_most(y, self.height));
        Rect::new(
            self.x + x,
            self.y + y,
            at_most(width, self.width - x),
            at_most(height, self.height - y),
        )
    }
}

/// The surface on which one frame is drawn. It also collects the frame's clickable areas and
/// truncated texts.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    /// The clickable areas, each with its command. Later entries lie on top of earlier ones.
    pub clicks: Vec<(Rect, Command)>,
    /// Where to show the terminal's cursor. `None` hides it.
    pub cursor: Option<Position>,
    /// The full version of each text that did not fit, for the help to show.
    pub cut: Vec<Text>,
    /// A record of where text has been drawn. Tests use it to detect text that is drawn over other
    /// text.
    #[cfg(test)]
    pub ink: crate::tui::tests::Ink,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self {
            buffer,
            theme,
            clicks: Vec::new(),
            cursor: None,
            cut: Vec::new(),
            #[cfg(test)]
            ink: Default::default(),
        }
    }

    /// The number of terminal columns that `text` takes, once converted to the user's character set
    /// (Unicode or ASCII).
    pub fn width(&self, text: &Text) -> usize {
        text.0.iter().map(|(part, _)| self.theme.charset.compact(part).width()).sum()
    }

    /// Draws `text` left-aligned in the first row of `area`, and returns the number of columns
    /// used. Text that does not fit ends in an ellipsis, and the help shows it in full.
    pub fn left(&mut self, area: Rect, text: &Text) -> usize {
        let used = self.clipped(area, text);
        if !area.is_empty() && used == area.w() && self.width(text) > used {
            self.cut.push(text.clone());
        }
        used
    }

    /// Draws `text` left-aligned in the first row of `area`, and returns the number of columns
    /// used. Unlike [`Canvas::left`], it does not record truncated text for the help overlay, so
    /// use it only where the user has another way to see the rest.
    pub fn clipped(&mut self, area: Rect, text: &Text) -> usize {
        if area.is_empty() {
            return 0;
        }
        #[cfg(test)]
        self.ink.write(
            area.part(0, 0, self.width(text), 1),
            &self.theme.charset.compact(&text.to_string()),
        );
        let mut x = area.x;
        for (part, role) in &text.0 {
            let part = self.theme.charset.compact(part);
            let room = usize::from(area.right() - x);
            x = self.buffer.set_stringn(x, area.y, &part, room, self.theme.style(*role)).0;
            if part.width() > room {
                self.buffer[(area.right() - 1, area.y)].set_char('…');
                return area.w();
            }
        }
        usize::from(x - area.x)
    }

    /// Draws `text` right-aligned in the first row of `area`, and returns the number of columns
    /// used.
    pub fn right(&mut self, area: Rect, text: &Text) -> usize {
        self.left(area.after(area.w().saturating_sub(self.width(text))), text)
    }

    /// Draws `text` centred in the first row of `area`, and returns the number of columns used.
    pub fn centre(&mut self, area: Rect, text: &Text) -> usize {
        self.left(area.after(area.w().saturating_sub(self.width(text)) / 2), text)
    }

    /// Wraps paragraphs into lines of at most `width` columns. Lines break at spaces. A word that
    /// is longer than a line is broken between graphemes.
    pub fn wrap(&self, paragraphs: &[Text], width: usize) -> Vec<Text> {
        let mut lines = Vec::new();
        for paragraph in paragraphs {
            let mut line = Text::default();
            let mut used = 0;
            let pieces = self.pieces(paragraph, width);
            for (index, (piece, role)) in pieces.iter().enumerate() {
                // Punctuation in a different style is a separate piece, but must stay on the same
                // line as the piece before it.
                let is_glued = |next: &&(String, Role)| {
                    !piece.ends_with(' ') && next.0.starts_with(['.', ',', ':', ';'])
                };
                let glued = pieces
                    .get(index + 1)
                    .filter(is_glued)
                    .map_or(0, |next| next.0.trim_end().width());
                if used > 0 && used + piece.trim_end().width() + glued > width {
                    lines.push(std::mem::take(&mut line));
                    used = 0;
                }
                line = line.and(
                    *role,
                    if used + piece.width() > width { piece.trim_end() } else { piece },
                );
                used += piece.width();
            }
            lines.push(line);
        }
        lines
    }

    /// Wraps paragraphs to the width of `area`, with a blank line between them if `area` is tall
    /// enough for that.
    pub fn wrap_apart(&self, paragraphs: &[Text], area: Rect) -> Vec<Text> {
        let parts: Vec<_> = paragraphs.chunks(1).map(|one| self.wrap(one, area.w())).collect();
        let apart = parts.join(&Text::default());
        if apart.len() <= area.h() { apart } else { parts.concat() }
    }

    /// Splits a paragraph at every position where a line may break. Each piece keeps its style.
    fn pieces(&self, paragraph: &Text, width: usize) -> Vec<(String, Role)> {
        let mut pieces = Vec::new();
        for (part, role) in &paragraph.0 {
            for word in self.theme.charset.compact(part).split_inclusive(' ') {
                match word.width() > width {
                    true => pieces.extend(word.graphemes(true).map(|piece| (piece.into(), *role))),
                    false => pieces.push((word.into(), *role)),
                }
            }
        }
        pieces
    }

    /// Wraps and draws paragraphs. Returns the number of rows that they need, which may be more
    /// than `area` has.
    pub fn paragraphs(&mut self, area: Rect, paragraphs: &[Text]) -> usize {
        let lines = self.wrap(paragraphs, area.w());
        self.lines(area, &lines);
        lines.len()
    }

    /// Draws `lines` in `area`, one to a row. If they do not all fit, the bottom row ends in an
    /// ellipsis, and the whole text is recorded for the help overlay.
    pub fn lines(&mut self, area: Rect, lines: &[Text]) {
        let is_cut = !area.is_empty() && lines.len() > area.h();
        if is_cut {
            let whole = lines.iter().map(|line| line.to_string().trim().to_owned());
            self.cut.push(plain(whole.collect::<Vec<_>>().join(" ")));
        }
        for (y, line) in lines.iter().enumerate().take(area.h()) {
            match is_cut && y + 1 == area.h() {
                true => self.clipped(area.row(y), &line.clone().plain("…")),
                false => self.left(area.row(y), line),
            };
        }
    }

    /// Wraps paragraphs, and draws them centred in `area`. It suits a message in an otherwise empty
    /// pane.
    pub fn centred_message(&mut self, area: Rect, paragraphs: &[Text]) {
        let lines = self.wrap(paragraphs, area.w().min(WIDEST_MESSAGE));
        if lines.len() > area.h() {
            return self.lines(area, &lines);
        }
        let area = area.middle(area.w(), lines.len());
        for (y, line) in lines.iter().enumerate() {
            self.centre(area.row(y), line);
        }
    }

    /// Fills `area` with copies of `glyph`.
    pub fn fill(&mut self, area: Rect, glyph: char, role: Role) {
        let style = self.theme.style(role);
        #[cfg(test)]
        self.ink.fill(area, glyph);
        for position in area.positions() {
            self.buffer[position].set_char(glyph).set_style(style);
        }
    }

    /// Clears `area`, and draws a border and a title around it. Returns the area inside, which has
    /// a margin of one column on each side.
    pub fn pane(&mut self, area: Rect, title: &str) -> Rect {
        self.fill(area, ' ', Role::Plain);
        let border = self.theme.style(Role::Border);
        self.widget(area, Block::bordered().border_type(BorderType::Rounded).border_style(border));
        if !title.is_empty() {
            self.left(area.inner(Margin::new(1, 0)), &strong(format!(" {title} ")));
        }
        area.inner(Margin::new(2, 1))
    }

    /// Draws a horizontal dividing line across a pane. `row` must include the pane's side borders.
    /// [`Canvas::note`] can then write text on this line, just as on a border.
    pub fn divide(&mut self, row: Rect) {
        self.fill(row, '─', Role::Border);
        self.fill(row.split_columns(1).0, '├', Role::Border);
        self.fill(row.after(row.w().saturating_sub(1)), '┤', Role::Border);
    }

    /// Writes `note` at the right end of `border`, which is a pane's top or bottom row. Returns
    /// whether there was room; if not, nothing is written.
    pub fn try_note(&mut self, border: Rect, note: Text) -> bool {
        let border = border.inner(Margin::new(2, 0));
        let note = plain(" ").join(note).plain(" ");
        let free = (border.left()..border.right())
            .rev()
            .take_while(|&x| !border.is_empty() && self.buffer[(x, border.y)].symbol() == "─");
        let fits = free.count() >= self.width(&note);
        if fits {
            self.right(border, &note);
        }
        fits
    }

    /// Writes `note` at the right end of `border`, which is a pane's top or bottom row. If there is
    /// no room, the note is dropped.
    pub fn note(&mut self, border: Rect, note: Text) {
        self.try_note(border, note);
    }

    /// Writes an important note at the right end of a pane's top or bottom row. If there is no
    /// room, the help shows the note instead.
    pub fn important_note(&mut self, border: Rect, note: Text) {
        if !border.is_empty() && !self.try_note(border, note.clone()) {
            self.cut.push(note);
        }
    }

    /// Writes the first of `notes` that fits on `border`, which is a pane's top or bottom row. Pass
    /// alternative wordings of one note, from longest to shortest.
    pub fn fullest_note(&mut self, border: Rect, notes: impl IntoIterator<Item = Text>) {
        let _ = notes.into_iter().any(|note| self.try_note(border, note));
    }

    /// Writes `note` at the right end of the bottom border of `pane`. If there is no room, the note
    /// is dropped.
    pub fn footnote(&mut self, pane: Rect, note: Text) {
        self.note(pane.last_row(), note);
    }

    /// Draws a ratatui widget in `area`.
    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    /// Registers `command` to run when the user clicks in `area`. Where two areas overlap, the
    /// later registration wins.
    pub fn on_click(&mut self, area: Rect, command: Command) {
        self.clicks.push((area, command));
    }

    /// Completes the frame. In ASCII mode, this replaces each remaining non-ASCII character, such
    /// as a box-drawing character, with an ASCII character that looks similar.
    pub fn finish(&mut self) {
        if self.theme.charset == Charset::Ascii {
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char(cell.symbol().chars().next().map_or(' ', lookalike));
            }
        }
    }
}
