//! Formatting the list of all necklace classes, one word on each line, at about the speed of
//! copying bytes. Each word is split into a *head* and an *ending* of a few digits. Consecutive
//! words mostly share their head, so a line is made by copying two prepared texts.
//!
//! The text of the head is updated as its digits change, and the text of every possible ending is
//! prepared once. Each includes its part of the layout's fixed text. A line is then two copies of
//! fixed size, of which the second overwrites the padding of the first.
//!
//! The few classes that are smaller than the rest, and layouts that list members, go through the
//! general [`LineFormatter`] instead.

use std::io;
use std::sync::Arc;

use super::batches::Ending;
use super::walker::HeadWalker;
use crate::classes::class::Class;
use crate::classes::layout::{Layout, LineFormatter};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::words::Notation;
use crate::words::notation::{digit, push_term};

/// The text of a head or an ending is copied in one block of constant size, which is faster than a
/// copy of variable length. This is the largest such block, in bytes.
const BLOCK: usize = 64;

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
        self.length += length;
        self.count += 1;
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

/// The prepared text of every possible ending. It is indexed by the ending's digits, read as a
/// number in base q.
pub(super) struct EndingTexts {
    /// The endings' texts, in slots of equal size. Each slot holds one text, then padding, and in
    /// its last byte the length of the text.
    bytes: Vec<u8>,
    stride: usize,
    /// The constant text that is copied with the head on every line. This is the text before the
    /// word, unless the notation writes the head last. Then it is the text after the word.
    beside_head: Vec<u8>,
    /// A second copy of the endings' texts, for lines short enough to build in one vector register.
    /// Each text is at its final offset in an otherwise zero line. The `usize` is a line's length
    /// in bytes.
    placed: Option<(Vec<Register>, usize)>,
}

/// A byte array the size of one vector register, in which a short line can be built.
type Register = [u8; 16];

impl EndingTexts {
    /// Prepares the text of every ending. Returns `None` if lines in this `layout` cannot be made
    /// by copying, for example because they list every word of the class or an ending is too long.
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, layout: &Layout) -> Option<Self> {
        let q = symmetry.q;
        let length = symmetry.n - HeadWalker::new(symmetry, false).head_length();
        let [before, after] = layout.surroundings(symmetry.usual_size())?;
        let spell = |text: &mut Vec<u8>, value: usize| {
            let terms =
                (0..length).map(|degree| ((value / q.pow(degree as u32) % q) as u16, degree));
            match layout.notation {
                Notation::Poly => {
                    terms.rev().for_each(|(c, degree)| push_term(text, true, c, degree))
                }
                Notation::DigitsLow => {
                    return text.extend(before.iter().copied().chain(terms.map(|(c, _)| digit(c))));
                }
                _ => text.extend(terms.rev().map(|(c, _)| digit(c))),
            }
            text.extend(&after);
        };

        let mut bytes = Vec::new();
        let endings = q.pow(length as u32);
        spell(&mut bytes, endings - 1);
        let stride = [8, 16, 32, BLOCK].into_iter().find(|&stride| stride > bytes.len())?;
        bytes.clear();
        for value in 0..endings {
            spell(&mut bytes, value);
            let length = bytes.len() - value * stride;
            bytes.resize((value + 1) * stride - 1, 0);
            bytes.push(length as u8);
        }
        let beside_head = if layout.notation == Notation::DigitsLow { after } else { before };
        let mut pieces = Self { bytes, stride, beside_head, placed: None };
        // OR-ing the head's text into one of these lines completes it. That works only for the
        // `digits` notation, and only if a line fits in a register.
        if layout.notation == Notation::Digits {
            pieces.placed = pieces.placed_after(pieces.beside_head.len() + symmetry.n - length);
        }
        Some(pieces)
    }

    /// Copies each ending's text into its own zeroed [`Register`], at byte offset `head`. Returns
    /// the registers and the length of a line, or `None` if a line does not fit.
    fn placed_after(&self, head: usize) -> Option<(Vec<Register>, usize)> {
        // The endings' texts must all have the same length.
        let length = usize::from(self.bytes[self.stride - 1]);
        let place = |piece: &[u8]| {
            let mut line = Register::default();
            line.get_mut(head..head + length)?.copy_from_slice(&piece[..length]);
            Some(line)
        };
        Some((self.bytes.chunks(self.stride).map(place).collect::<Option<_>>()?, head + length))
    }
}

/// Formats ranges of the list of all classes, by copying the prepared texts of heads and endings.
pub(super) struct Printer<'a> {
    walker: HeadWalker,
    notation: Notation,
    formatter: &'a LineFormatter,
    /// The prepared texts of the endings. `None` if the line format does not allow them, in which
    /// case the slower `formatter` writes every line.
    pieces: Option<&'a EndingTexts>,
    /// The text of the current head, joined to the constant text that is next to it on every line.
    /// Padding follows, so that the text can be copied in a block of constant size.
    head: Vec<u8>,
    /// Entry i is the length in bytes of the line up to the end of the head's first i digits. When
    /// a word is written as a polynomial, this tells where to resume writing after a digit changes.
    lengths: Vec<usize>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        symmetry: &Arc<WordSymmetry>,
        notation: Notation,
        formatter: &'a LineFormatter,
        pieces: Option<&'a EndingTexts>,
    ) -> Self {
        let walker = HeadWalker::new(symmetry, false);
        let beside = pieces.map_or(&[][..], |pieces| &pieces.beside_head);
        let digits = vec![0; walker.head_length()];
        let padding = &[0; BLOCK][..];
        let head = match notation {
            Notation::DigitsLow => [&digits, beside, padding].concat(),
            _ => [beside, &digits, padding].concat(),
        };
        let lengths = vec![beside.len(); walker.head_length() + 1];
        Self { walker, notation, formatter, pieces, head, lengths }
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
            let length = self.format_head();
            let wanted = first.min(last)..last;
            // After an all-zero head, the ending's first term must not have its plus sign.
            let is_bare = self.notation == Notation::Poly && length == self.lengths[0];
            match self.pieces.filter(|_| self.walker.has_usual_size() && !is_bare) {
                Some(pieces) => {
                    self.copy_lines(pieces, length, &self.walker.endings()[wanted], lines)
                }
                None => self.format_lines(wanted, lines, flush)?,
            }
            first = 0;
            more = more && self.walker.advance(control).map_err(io::Error::other)?;
        }
        Ok(())
    }
}

impl Printer<'_> {
    /// Updates the head's text for the digits that have changed, and returns its length in bytes.
    #[inline]
    fn format_head(&mut self) -> usize {
        let digits = self.walker.head();
        let changed = self.walker.changed;
        // Entry 0 is the length of the constant text next to the head. Only polynomials, whose
        // terms vary in width, use the other entries.
        let beside = self.lengths[0];
        let changes = digits.iter().enumerate().skip(changed);
        match self.notation {
            Notation::Digits | Notation::Octal | Notation::Hex | Notation::Set => {
                changes.for_each(|(at, &value)| self.head[beside + at] = digit(value))
            }
            Notation::DigitsLow => {
                changes.for_each(|(at, &value)| self.head[digits.len() - 1 - at] = digit(value))
            }
            Notation::Poly => {
                self.head.truncate(self.lengths[changed]);
                for (at, &coefficient) in changes {
                    let degree = self.walker.symmetry().n - 1 - at;
                    push_term(&mut self.head, self.lengths[at] > beside, coefficient, degree);
                    self.lengths[at + 1] = self.head.len();
                }
                self.head.extend([0; BLOCK]);
                return self.lengths[digits.len()];
            }
        }
        beside + digits.len()
    }

    /// Appends one line for each of `endings`, all with the current head. `head` is the length in
    /// bytes of the head's text.
    #[inline]
    fn copy_lines(
        &self,
        pieces: &EndingTexts,
        head: usize,
        endings: &[Ending],
        lines: &mut LineBuffer,
    ) {
        let room = lines.room(endings.len() * (head + pieces.stride));
        lines.length += match pieces.stride {
            _ if pieces.placed.is_some() => self.merge(pieces, endings, room),
            8 => self.copy_with::<8>(pieces, head, endings, room),
            16 => self.copy_with::<16>(pieces, head, endings, room),
            32 => self.copy_with::<32>(pieces, head, endings, room),
            _ => self.copy_with::<BLOCK>(pieces, head, endings, room),
        };
        lines.count += endings.len() as u64;
    }

    /// Writes one line for each ending, when a whole line fits a 16-byte [`Register`]. Each line is
    /// the head's text OR-ed with the ending's text. Returns the number of bytes written.
    #[inline]
    fn merge(&self, pieces: &EndingTexts, endings: &[Ending], room: &mut [u8]) -> usize {
        let Some((placed, length)) = &pieces.placed else { return 0 };
        let head: Register = std::array::from_fn(|index| self.head[..size_of::<Register>()][index]);
        let mut at = 0;
        for ending in endings {
            let piece = placed[usize::from(ending.value)];
            let line: Register = std::array::from_fn(|index| head[index] | piece[index]);
            room[at..at + line.len()].copy_from_slice(&line);
            at += length;
        }
        at
    }

    /// Writes one line for each ending into `room`, and returns the number of bytes written. It
    /// calls the version of [`Printer::copy`] that is specialised for a head text of `head` bytes.
    #[inline]
    fn copy_with<const PIECE: usize>(
        &self,
        pieces: &EndingTexts,
        head: usize,
        endings: &[Ending],
        room: &mut [u8],
    ) -> usize {
        // `PIECE` is the padded length of each ending's text.
        let pieces = pieces.bytes.as_chunks::<PIECE>().0;
        match (self.notation == Notation::DigitsLow, head) {
            (false, ..=16) => self.copy::<16, PIECE, false>(pieces, head, endings, room),
            (false, ..=32) => self.copy::<32, PIECE, false>(pieces, head, endings, room),
            (false, ..=BLOCK) => self.copy::<BLOCK, PIECE, false>(pieces, head, endings, room),
            (false, _) => self.copy::<0, PIECE, false>(pieces, head, endings, room),
            (true, ..=32) => self.copy::<32, PIECE, true>(pieces, head, endings, room),
            (true, _) => self.copy::<0, PIECE, true>(pieces, head, endings, room),
        }
    }

    /// Writes one line for each ending into `room`, and returns the number of bytes written. For
    /// speed, the texts are padded and copied in constant sizes: `HEAD` bytes for the head, and
    /// `PIECE` bytes for an ending.
    #[inline]
    fn copy<const HEAD: usize, const PIECE: usize, const ENDING_FIRST: bool>(
        &self,
        pieces: &[[u8; PIECE]],
        length: usize,
        endings: &[Ending],
        room: &mut [u8],
    ) -> usize {
        // `length` is the head's length without padding. A `HEAD` of 0 means that the head is
        // copied without padding.
        let block: [u8; HEAD] = std::array::from_fn(|index| self.head[..HEAD][index]);
        let head = if HEAD == 0 { &self.head[..length] } else { &block[..] };
        let mut at = 0;
        for ending in endings {
            let piece = &pieces[usize::from(ending.value)];
            let piece_length = usize::from(piece[PIECE - 1]);
            if ENDING_FIRST {
                room[at..at + PIECE].copy_from_slice(piece);
                room[at + piece_length..][..head.len()].copy_from_slice(head);
            } else {
                room[at..at + head.len()].copy_from_slice(head);
                room[at + length..at + length + PIECE].copy_from_slice(piece);
            }
            at += length + piece_length;
        }
        at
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
