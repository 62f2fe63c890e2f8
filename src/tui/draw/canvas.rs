//! Drawing text and panes: clipped, measured in cells, and in the user's character set.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::theme::{Role, Theme};
use crate::common::text::{Charset, lookalike};
use crate::tui::input::command::Command;

/// A line of text whose parts are tagged with their roles.
#[derive(Clone, Debug, Default)]
pub struct Text(Vec<(String, Role)>);

impl Text {
    pub fn new(role: Role, text: impl ToString) -> Self {
        Self::default().and(role, text)
    }

    pub fn and(mut self, role: Role, text: impl ToString) -> Self {
        self.0.push((text.to_string(), role));
        self
    }

    pub fn plain(self, text: impl ToString) -> Self {
        self.and(Role::Plain, text)
    }

    pub fn strong(self, text: impl ToString) -> Self {
        self.and(Role::Strong, text)
    }

    pub fn dim(self, text: impl ToString) -> Self {
        self.and(Role::Dim, text)
    }

    /// The same text, all in one role.
    pub fn all(mut self, role: Role) -> Self {
        self.0.iter_mut().for_each(|part| part.1 = role);
        self
    }

    /// Several texts with a gap between each two.
    pub fn spaced(texts: impl IntoIterator<Item = Self>, gap: &str) -> Self {
        texts.into_iter().reduce(|line, text| line.plain(gap).join(text)).unwrap_or_default()
    }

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

pub fn plain(text: impl ToString) -> Text {
    Text::new(Role::Plain, text)
}

pub fn strong(text: impl ToString) -> Text {
    Text::new(Role::Strong, text)
}

pub fn dim(text: impl ToString) -> Text {
    Text::new(Role::Dim, text)
}

/// The name of a key.
pub fn key(name: &str) -> Text {
    Text::new(Role::Key, name)
}

/// Parts of a rectangle. A part that lies outside it is empty.
pub trait Parts: Copy {
    fn part(self, x: usize, y: usize, width: usize, height: usize) -> Rect;

    fn row(self, y: usize) -> Rect {
        self.part(0, y, usize::MAX, 1)
    }

    fn last_row(self) -> Rect {
        self.row(self.h().saturating_sub(1))
    }

    fn below(self, y: usize) -> Rect {
        self.part(0, y, usize::MAX, usize::MAX)
    }

    fn after(self, x: usize) -> Rect {
        self.part(x, 0, usize::MAX, usize::MAX)
    }

    /// The first `rows`, and the rest.
    fn split_rows(self, rows: usize) -> (Rect, Rect) {
        (self.part(0, 0, usize::MAX, rows), self.below(rows))
    }

    /// The first `columns`, and the rest.
    fn split_columns(self, columns: usize) -> (Rect, Rect) {
        (self.part(0, 0, columns, usize::MAX), self.after(columns))
    }

    fn w(self) -> usize {
        self.after(0).width.into()
    }

    fn h(self) -> usize {
        self.after(0).height.into()
    }

    /// A rectangle of this size in the middle.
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

/// One frame being drawn.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    /// What a click does in each place. Later entries lie on top.
    pub clicks: Vec<(Rect, Command)>,
    pub cursor: Option<Position>,
    /// The whole of each text that did not fit, for the help to show.
    pub cut: Vec<Text>,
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

    pub fn width(&self, text: &Text) -> usize {
        text.0.iter().map(|(part, _)| self.theme.charset.compact(part).width()).sum()
    }

    /// Draws from the left of the area's first row, and returns the width used. Text that does not
    /// fit ends in an ellipsis, and is kept for the help.
    pub fn left(&mut self, area: Rect, text: &Text) -> usize {
        let used = self.clipped(area, text);
        if !area.is_empty() && used == area.w() && self.width(text) > used {
            self.cut.push(text.clone());
        }
        used
    }

    /// The same, for text whose rest can be reached in another way.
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
            let (part, room) = (self.theme.charset.compact(part), usize::from(area.right() - x));
            x = self.buffer.set_stringn(x, area.y, &part, room, self.theme.style(*role)).0;
            if part.width() > room {
                self.buffer[(area.right() - 1, area.y)].set_char('…');
                return area.w();
            }
        }
        usize::from(x - area.x)
    }

    pub fn right(&mut self, area: Rect, text: &Text) -> usize {
        self.left(area.after(area.w().saturating_sub(self.width(text))), text)
    }

    pub fn centre(&mut self, area: Rect, text: &Text) -> usize {
        self.left(area.after(area.w().saturating_sub(self.width(text)) / 2), text)
    }

    /// Breaks paragraphs into lines at spaces, or between graphemes inside a word that is too long.
    pub fn wrap(&self, paragraphs: &[Text], width: usize) -> Vec<Text> {
        let mut lines = Vec::new();
        for paragraph in paragraphs {
            let (mut line, mut used) = (Text::default(), 0);
            let pieces = self.pieces(paragraph, width);
            for (index, (piece, role)) in pieces.iter().enumerate() {
                // Punctuation in another role stays with the word before it.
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

    /// The same for an area, with a blank line between paragraphs if it has room for that.
    pub fn wrap_apart(&self, paragraphs: &[Text], area: Rect) -> Vec<Text> {
        let parts: Vec<_> = paragraphs.chunks(1).map(|one| self.wrap(one, area.w())).collect();
        let apart = parts.join(&Text::default());
        if apart.len() <= area.h() { apart } else { parts.concat() }
    }

    /// What a line may break after.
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

    /// Draws wrapped paragraphs, and returns the rows that they need.
    pub fn paragraphs(&mut self, area: Rect, paragraphs: &[Text]) -> usize {
        let lines = self.wrap(paragraphs, area.w());
        self.lines(area, &lines);
        lines.len()
    }

    /// If they do not all fit, the last that does ends in an ellipsis.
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

    /// Draws wrapped paragraphs in the middle of an area that has nothing else to show.
    pub fn notice(&mut self, area: Rect, paragraphs: &[Text]) {
        let lines = self.wrap(paragraphs, area.w().min(72));
        if lines.len() > area.h() {
            return self.lines(area, &lines);
        }
        let area = area.middle(area.w(), lines.len());
        for (y, line) in lines.iter().enumerate() {
            self.centre(area.row(y), line);
        }
    }

    pub fn fill(&mut self, area: Rect, glyph: char, role: Role) {
        let style = self.theme.style(role);
        #[cfg(test)]
        self.ink.fill(area, glyph);
        for position in area.positions() {
            self.buffer[position].set_char(glyph).set_style(style);
        }
    }

    /// Draws an empty pane with a title, and returns its inside.
    pub fn pane(&mut self, area: Rect, title: &str) -> Rect {
        self.fill(area, ' ', Role::Plain);
        let border = self.theme.style(Role::Border);
        self.widget(area, Block::bordered().border_type(BorderType::Rounded).border_style(border));
        if !title.is_empty() {
            self.left(area.inner(Margin::new(1, 0)), &strong(format!(" {title} ")));
        }
        area.inner(Margin::new(2, 1))
    }

    /// Parts a pane in two at one of its rows, which can then take notes as a border does.
    pub fn divide(&mut self, row: Rect) {
        self.fill(row, '─', Role::Border);
        self.fill(row.split_columns(1).0, '├', Role::Border);
        self.fill(row.after(row.w().saturating_sub(1)), '┤', Role::Border);
    }

    /// Writes a note at the right of one of a pane's borders, and says whether it had room there.
    pub fn try_note(&mut self, border: Rect, note: Text) -> bool {
        let (border, note) = (border.inner(Margin::new(2, 0)), plain(" ").join(note).plain(" "));
        let free = (border.left()..border.right())
            .rev()
            .take_while(|&x| !border.is_empty() && self.buffer[(x, border.y)].symbol() == "─");
        let fits = free.count() >= self.width(&note);
        if fits {
            self.right(border, &note);
        }
        fits
    }

    /// The same for a note that can be done without.
    pub fn note(&mut self, border: Rect, note: Text) {
        self.try_note(border, note);
    }

    /// The same for a note that must be read: the help shows it if the border cannot.
    pub fn remark(&mut self, border: Rect, note: Text) {
        if !border.is_empty() && !self.try_note(border, note.clone()) {
            self.cut.push(note);
        }
    }

    /// Writes the first of some notes that has room.
    pub fn fullest_note(&mut self, border: Rect, notes: impl IntoIterator<Item = Text>) {
        let _ = notes.into_iter().any(|note| self.try_note(border, note));
    }

    /// Writes a note on a pane's bottom border.
    pub fn footnote(&mut self, pane: Rect, note: Text) {
        self.note(pane.last_row(), note);
    }

    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    pub fn on_click(&mut self, area: Rect, command: Command) {
        self.clicks.push((area, command));
    }

    /// Turns what widgets and glyphs have left in the frame into ASCII, if that is wanted.
    pub fn finish(&mut self) {
        if self.theme.charset == Charset::Ascii {
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char(cell.symbol().chars().next().map_or(' ', lookalike));
            }
        }
    }
}
