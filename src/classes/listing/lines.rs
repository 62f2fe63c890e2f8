//! A stretch of the list as lines of text, at the speed of copying bytes.
//!
//! The text of a head is kept up to date as its digits change, and the text of every ending is
//! made once, each with its share of the layout's fixed text. A line is then two copies of fixed
//! size, the second overwriting what the first spilt. The few classes that are smaller than the
//! rest, and layouts with members, are spelled out in the ordinary way.

use std::io;
use std::sync::Arc;

use super::batches::Ending;
use super::walker::Walker;
use crate::classes::class::Class;
use crate::classes::layout::{Layout, Speller};
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::words::Notation;
use crate::words::notation::{digit, push_term};

/// The most that is copied as one block, for a head or an ending.
const BLOCK: usize = 64;

/// A buffer of lines, of which the first and the last may be unfinished.
#[derive(Default)]
pub(super) struct Lines {
    /// Its bytes past `length` are scratch.
    bytes: Vec<u8>,
    length: usize,
    /// The line breaks among them.
    pub(super) count: u64,
    scratch: Vec<u8>,
}

impl Lines {
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    pub(super) fn clear(&mut self) {
        (self.length, self.count) = (0, 0);
    }

    #[inline]
    pub(super) fn room(&mut self, bytes: usize) -> &mut [u8] {
        let needed = self.length + bytes + 2 * BLOCK;
        if self.bytes.len() < needed {
            self.bytes.resize(needed + needed / 8, 0);
        }
        &mut self.bytes[self.length..]
    }

    /// Keeps a line of this length that has been written into the room.
    #[inline]
    pub(super) fn keep_line(&mut self, length: usize) {
        (self.length, self.count) = (self.length + length, self.count + 1);
    }

    /// Adds a class's line in the ordinary way.
    pub(super) fn spell(
        &mut self,
        speller: &Speller,
        class: &Class,
        hand_on: &mut HandOn,
    ) -> io::Result<()> {
        let mut text = std::mem::take(&mut self.scratch);
        let mut overflow = |text: &mut Vec<u8>| {
            self.take(text);
            hand_on(self)
        };
        speller.push_line(&mut text, class, &mut overflow)?;
        self.take(&mut text);
        (self.scratch, self.count) = (text, self.count + 1);
        Ok(())
    }

    /// Moves `text` to the end.
    fn take(&mut self, text: &mut Vec<u8>) {
        self.room(text.len())[..text.len()].copy_from_slice(text);
        self.length += text.len();
        text.clear();
    }
}

/// Takes lines that are ready, and leaves an empty buffer.
pub(super) type HandOn<'a> = dyn FnMut(&mut Lines) -> io::Result<()> + 'a;

/// The text of every ending.
pub(super) struct Pieces {
    /// Each is padded to `stride` bytes, and the last of those holds its true length.
    bytes: Vec<u8>,
    stride: usize,
    /// The fixed text that goes with a head: before it, or after it if the ending comes first.
    beside_head: Vec<u8>,
    /// If every line has one length that fits a register: each ending at its place in the line, and that length.
    placed: Option<(Vec<Register>, usize)>,
}

type Register = [u8; 16];

impl Pieces {
    /// There are none for a layout whose lines are not just a head and a short ending.
    pub(super) fn new(symmetry: &Arc<Symmetry>, layout: &Layout) -> Option<Self> {
        let (q, length) = (symmetry.q, symmetry.n - Walker::new(symmetry, false).head_length());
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

        let (mut bytes, endings) = (Vec::new(), q.pow(length as u32));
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
        if layout.notation == Notation::Digits {
            pieces.placed = pieces.placed_after(pieces.beside_head.len() + symmetry.n - length);
        }
        Some(pieces)
    }

    /// The endings, which must be equally long, each after so many zero bytes.
    fn placed_after(&self, head: usize) -> Option<(Vec<Register>, usize)> {
        let length = usize::from(self.bytes[self.stride - 1]);
        let place = |piece: &[u8]| {
            let mut line = Register::default();
            line.get_mut(head..head + length)?.copy_from_slice(&piece[..length]);
            Some(line)
        };
        Some((self.bytes.chunks(self.stride).map(place).collect::<Option<_>>()?, head + length))
    }
}

pub(super) struct Printer<'a> {
    walker: Walker,
    notation: Notation,
    speller: &'a Speller,
    pieces: Option<&'a Pieces>,
    /// The text of the head, with the fixed text beside it, and then padding.
    head: Vec<u8>,
    /// In the polynomial notation, the length of that text after each number of digits.
    lengths: Vec<usize>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        symmetry: &Arc<Symmetry>,
        notation: Notation,
        speller: &'a Speller,
        pieces: Option<&'a Pieces>,
    ) -> Self {
        let walker = Walker::new(symmetry, false);
        let beside = pieces.map_or(&[][..], |pieces| &pieces.beside_head);
        let (digits, padding) = (vec![0; walker.head_length()], &[0; BLOCK][..]);
        let head = match notation {
            Notation::DigitsLow => [&digits, beside, padding].concat(),
            _ => [beside, &digits, padding].concat(),
        };
        let lengths = vec![beside.len(); walker.head_length() + 1];
        Self { walker, notation, speller, pieces, head, lengths }
    }
}

/// What a worker prints its chunks with.
pub(super) trait Print {
    /// Adds the lines of the classes from `start` up to, but not including, `end`.
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut Lines,
        hand_on: &mut HandOn,
        control: &Control,
    ) -> io::Result<()>;
}

impl Print for Printer<'_> {
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut Lines,
        hand_on: &mut HandOn,
        control: &Control,
    ) -> io::Result<()> {
        let mut more = self.walker.seek(start, control).map_err(io::Error::other)?;
        let mut first = self.walker.count_below(start, false);
        // While the head differs from the end's at an earlier position than any change, it is below it.
        let mut agreeing = usize::MAX;
        while more {
            let mut last = self.walker.endings().len();
            if let Some(end) = end.filter(|_| self.walker.changed <= agreeing) {
                agreeing = self.walker.head().iter().zip(end).take_while(|(a, b)| a == b).count();
                last = self.walker.count_below(end, false);
                more = self.walker.head() < &end[..self.walker.head_length()];
            }
            let (length, wanted) = (self.spell_head(), first.min(last)..last);
            // After a zero head, a polynomial's first term has no plus sign.
            let is_bare = self.notation == Notation::Poly && length == self.lengths[0];
            match self.pieces.filter(|_| self.walker.is_regular() && !is_bare) {
                Some(pieces) => {
                    self.copy_lines(pieces, length, &self.walker.endings()[wanted], lines)
                }
                None => self.spell_lines(wanted, lines, hand_on)?,
            }
            (first, more) = (0, more && self.walker.advance(control).map_err(io::Error::other)?);
        }
        Ok(())
    }
}

impl Printer<'_> {
    /// Brings the head's text up to date, and gives its length.
    #[inline]
    fn spell_head(&mut self) -> usize {
        let (digits, changed, beside) = (self.walker.head(), self.walker.changed, self.lengths[0]);
        let changes = digits.iter().enumerate().skip(changed);
        match self.notation {
            Notation::Digits | Notation::Octal | Notation::Hex => {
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

    #[inline]
    fn copy_lines(&self, pieces: &Pieces, head: usize, endings: &[Ending], lines: &mut Lines) {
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

    /// Short lines are each one store, of the head and the ending merged.
    #[inline]
    fn merge(&self, pieces: &Pieces, endings: &[Ending], room: &mut [u8]) -> usize {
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

    #[inline]
    fn copy_with<const PIECE: usize>(
        &self,
        pieces: &Pieces,
        head: usize,
        endings: &[Ending],
        room: &mut [u8],
    ) -> usize {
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

    /// Copies `HEAD` bytes for a head, or its true length if that is 0, and `PIECE` for an ending.
    #[inline]
    fn copy<const HEAD: usize, const PIECE: usize, const ENDING_FIRST: bool>(
        &self,
        pieces: &[[u8; PIECE]],
        length: usize,
        endings: &[Ending],
        room: &mut [u8],
    ) -> usize {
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

    #[cold]
    fn spell_lines(
        &self,
        endings: std::ops::Range<usize>,
        lines: &mut Lines,
        hand_on: &mut HandOn,
    ) -> io::Result<()> {
        let mut classes =
            self.walker.endings()[endings].iter().map(|&ending| self.walker.class(ending));
        classes.try_for_each(|class| lines.spell(self.speller, &class, hand_on))
    }
}
