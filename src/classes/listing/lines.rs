//! Formatting the list of all necklace classes, one word on each line, at about the speed of
//! copying bytes. Each word is split into a *head* and an *ending* of a few digits. Consecutive
//! words mostly share their head, so a line is made by copying two prepared texts (`texts.rs`).
//!
//! The few classes that are smaller than the rest, and layouts that list members, go through the
//! general [`LineFormatter`] instead.

use std::io;
use std::sync::Arc;

use super::texts::{BLOCK, EndingTexts, HeadText};
use super::walker::HeadWalker;
use crate::classes::class::Class;
use crate::classes::layout::LineFormatter;
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;

/// A buffer of formatted lines. Its first and last lines may be partial, when a very long line is
/// flushed in parts.
#[derive(Default)]
pub(super) struct LineBuffer {
    /// The text, in the first `length` bytes, followed by spare space.
    bytes: Vec<u8>,
    length: usize,
    /// The number of line breaks in the text.
    pub(super) count: u64,
    /// A reusable buffer, into which [`LineFormatter`] writes a line before it is appended to
    /// `bytes`.
    scratch: Vec<u8>,
}

impl LineBuffer {
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    pub(super) fn clear(&mut self) {
        (self.length, self.count) = (0, 0);
    }

    /// Returns the spare space after the text, first growing it to hold at least `bytes` bytes.
    /// Some extra space is included, because lines are copied in blocks that may run past their
    /// end.
    #[inline]
    pub(super) fn room(&mut self, bytes: usize) -> &mut [u8] {
        let needed = self.length + bytes + 2 * BLOCK;
        if self.bytes.len() < needed {
            self.bytes.resize(needed + needed / 8, 0);
        }
        &mut self.bytes[self.length..]
    }

    /// Adds to the text a line of `length` bytes that has just been written into
    /// [`LineBuffer::room`].
    #[inline]
    pub(super) fn keep_line(&mut self, length: usize) {
        self.keep_lines(1, length);
    }

    /// Adds to the text `count` lines, of `length` bytes in all, that have just been written into
    /// [`LineBuffer::room`].
    #[inline]
    pub(super) fn keep_lines(&mut self, count: usize, length: usize) {
        self.length += length;
        self.count += count as u64;
    }

    /// Appends a class's line using `formatter`. This is slower than copying prepared texts, but
    /// handles any line format.
    pub(super) fn push_class(
        &mut self,
        formatter: &LineFormatter,
        class: &Class,
        flush: &mut Flush,
    ) -> io::Result<()> {
        let mut text = std::mem::take(&mut self.scratch);
        let mut overflow = |text: &mut Vec<u8>| {
            self.take(text);
            flush(self)
        };
        formatter.push_line(&mut text, class, &mut overflow)?;
        self.take(&mut text);
        self.scratch = text;
        self.count += 1;
        Ok(())
    }

    /// Appends `text` to the buffer, and empties `text`.
    fn take(&mut self, text: &mut Vec<u8>) {
        self.room(text.len())[..text.len()].copy_from_slice(text);
        self.length += text.len();
        text.clear();
    }
}

/// A callback that sends a buffer's text on to the writer, and leaves the buffer empty.
pub(super) type Flush<'a> = dyn FnMut(&mut LineBuffer) -> io::Result<()> + 'a;

/// Formats ranges of the list of all classes, by copying the prepared texts of heads and endings.
pub(super) struct Printer<'a> {
    walker: HeadWalker,
    formatter: &'a LineFormatter,
    /// The text of the current head. `None` if the line format does not allow prepared texts, in
    /// which case the slower `formatter` writes every line.
    head: Option<HeadText<'a>>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        symmetry: &Arc<WordSymmetry>,
        formatter: &'a LineFormatter,
        pieces: Option<&'a EndingTexts>,
    ) -> Self {
        Self {
            walker: HeadWalker::new(symmetry, false),
            formatter,
            head: pieces.map(HeadText::new),
        }
    }

    /// Appends the lines for a range of the current head's endings using [`LineFormatter`]. This is
    /// the slow path, for lines that cannot be made from prepared texts.
    #[cold]
    fn format_lines(
        &self,
        endings: std::ops::Range<usize>,
        lines: &mut LineBuffer,
        flush: &mut Flush,
    ) -> io::Result<()> {
        let mut classes =
            self.walker.endings()[endings].iter().map(|&ending| self.walker.class(ending));
        classes.try_for_each(|class| lines.push_class(self.formatter, &class, flush))
    }
}

/// Turns a range of the sorted list of classes into lines of text. Each worker thread has its own
/// printer.
pub(super) trait Print {
    /// Appends to `lines` one line for each class from `start` up to, but not including, `end`. An
    /// `end` of `None` means the end of the list. The method may call `flush` if the buffer grows
    /// large.
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut LineBuffer,
        flush: &mut Flush,
        control: &Control,
    ) -> io::Result<()>;
}

impl Print for Printer<'_> {
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut LineBuffer,
        flush: &mut Flush,
        control: &Control,
    ) -> io::Result<()> {
        let mut more = self.walker.seek(start, control).map_err(io::Error::other)?;
        let mut first = self.walker.count_below(start, false);
        // `agreeing` is the number of leading digits that the head shares with `end`. Until the
        // first differing digit or an earlier one changes, the head stays below `end`, and need not
        // be compared again.
        let mut agreeing = usize::MAX;
        while more {
            let mut last = self.walker.endings().len();
            if let Some(end) = end.filter(|_| self.walker.changed <= agreeing) {
                agreeing = self.walker.head().iter().zip(end).take_while(|(a, b)| a == b).count();
                last = self.walker.count_below(end, false);
                more = self.walker.head() < &end[..self.walker.head_length()];
            }
            let wanted = first.min(last)..last;
            let walker = &self.walker;
            if let Some(head) = &mut self.head
                && head.update(walker.head(), walker.changed)
                && walker.has_usual_size()
            {
                head.copy_lines(walker.endings()[wanted].iter().map(|ending| ending.value), lines);
            } else {
                self.format_lines(wanted, lines, flush)?;
            }
            first = 0;
            more = more && self.walker.advance(control).map_err(io::Error::other)?;
        }
        Ok(())
    }
}
