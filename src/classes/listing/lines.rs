//! Representatives as lines of text, at the speed of copying bytes.
//!
//! The text of a head is kept up to date as its digits change, and the text of every ending is
//! made once. A line is then two copies of fixed size, the second overwriting what the first spilt.

use std::sync::Arc;

use super::batches::Ending;
use super::walker::Walker;
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;
use crate::words::Notation;
use crate::words::notation::{digit, push_term};

/// Room for the text of any ending, and for most.
const LONG_PIECE: usize = 32;
const SHORT_PIECE: usize = 8;
/// A head up to this long is copied as one block.
const BLOCK: usize = 64;

/// The text of an ending, padded, and its true length.
type Piece = ([u8; LONG_PIECE], u8);

/// A buffer of lines. Its bytes past `length` are scratch.
#[derive(Default)]
pub(super) struct Lines {
    bytes: Vec<u8>,
    length: usize,
    pub(super) count: u64,
}

impl Lines {
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    #[inline]
    fn room(&mut self, bytes: usize) -> &mut [u8] {
        let needed = self.length + bytes + BLOCK + LONG_PIECE;
        if self.bytes.len() < needed {
            self.bytes.resize(needed + needed / 8, 0);
        }
        &mut self.bytes[self.length..]
    }
}

pub(super) struct Printer {
    walker: Walker,
    notation: Notation,
    pieces: Arc<[Piece]>,
    head: Vec<u8>,
    /// In the polynomial notation, the length of the text of each number of digits.
    lengths: Vec<usize>,
}

/// The text of every ending, with the line break if it comes last.
pub(super) fn pieces(symmetry: &Arc<Symmetry>, notation: Notation) -> Arc<[Piece]> {
    let (q, length) = (symmetry.q, symmetry.n - Walker::new(symmetry, false).head_length());
    let mut text = Vec::new();
    let piece = |value: usize| {
        let terms = (0..length).map(|degree| ((value / q.pow(degree as u32) % q) as u16, degree));
        text.clear();
        match notation {
            Notation::Poly => terms
                .rev()
                .for_each(|(coefficient, degree)| push_term(&mut text, true, coefficient, degree)),
            Notation::Digits => text.extend(terms.rev().map(|(value, _)| digit(value))),
            Notation::DigitsLow => text.extend(terms.map(|(value, _)| digit(value))),
        }
        text.extend((notation != Notation::DigitsLow).then_some(b'\n'));
        let mut padded = [0; LONG_PIECE];
        padded[..text.len()].copy_from_slice(&text);
        (padded, text.len() as u8)
    };
    (0..q.pow(length as u32)).map(piece).collect()
}

impl Printer {
    pub(super) fn new(symmetry: &Arc<Symmetry>, notation: Notation, pieces: &Arc<[Piece]>) -> Self {
        let walker = Walker::new(symmetry, false);
        let head = vec![b'\n'; walker.head_length().max(BLOCK) + 1];
        Self {
            lengths: vec![0; walker.head_length() + 1],
            walker,
            notation,
            pieces: Arc::clone(pieces),
            head,
        }
    }

    /// Replaces `lines` with the representatives from `start` up to, but not including, `end`.
    pub(super) fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut Lines,
        control: &Control,
    ) -> Result<()> {
        (lines.length, lines.count) = (0, 0);
        let mut more = self.walker.seek(start, control)?;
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
            let length = self.spell_head();
            self.copy_lines(length, &self.walker.endings()[first.min(last)..last], lines);
            (first, more) = (0, more && self.walker.advance(control)?);
        }
        Ok(())
    }

    /// Brings the head's text up to date, and gives its length.
    #[inline]
    fn spell_head(&mut self) -> usize {
        let (digits, changed) = (self.walker.head(), self.walker.changed);
        let changes = digits.iter().enumerate().skip(changed);
        match self.notation {
            Notation::Digits => changes.for_each(|(at, &value)| self.head[at] = digit(value)),
            Notation::DigitsLow => {
                changes.for_each(|(at, &value)| self.head[digits.len() - 1 - at] = digit(value))
            }
            Notation::Poly => {
                self.head.truncate(self.lengths[changed]);
                for (at, &coefficient) in changes {
                    push_term(
                        &mut self.head,
                        self.lengths[at] > 0,
                        coefficient,
                        self.walker.symmetry().n - 1 - at,
                    );
                    self.lengths[at + 1] = self.head.len();
                }
                self.head.extend([0; BLOCK]);
                return self.lengths[digits.len()];
            }
        }
        digits.len() + usize::from(self.notation == Notation::DigitsLow)
    }

    #[inline]
    fn copy_lines(&self, head: usize, endings: &[Ending], lines: &mut Lines) {
        let room = lines.room(endings.len() * (head + LONG_PIECE));
        let written = match (self.notation, head) {
            (Notation::Poly, 0) => self.spell_lines(endings, room),
            (Notation::Poly, ..=BLOCK) => {
                self.copy::<BLOCK, LONG_PIECE, false>(head, endings, room)
            }
            (Notation::Poly, _) => self.copy::<0, LONG_PIECE, false>(head, endings, room),
            (Notation::Digits, ..=16) => self.copy::<16, SHORT_PIECE, false>(head, endings, room),
            (Notation::Digits, ..=32) => self.copy::<32, SHORT_PIECE, false>(head, endings, room),
            (Notation::Digits, _) => self.copy::<0, SHORT_PIECE, false>(head, endings, room),
            (Notation::DigitsLow, ..=32) => self.copy::<32, SHORT_PIECE, true>(head, endings, room),
            (Notation::DigitsLow, _) => self.copy::<0, SHORT_PIECE, true>(head, endings, room),
        };
        lines.length += written;
        lines.count += endings.len() as u64;
    }

    /// Copies `HEAD` bytes for a head, or its true length if that is 0, and `PIECE` for an ending.
    #[inline]
    fn copy<const HEAD: usize, const PIECE: usize, const ENDING_FIRST: bool>(
        &self,
        length: usize,
        endings: &[Ending],
        room: &mut [u8],
    ) -> usize {
        let block: [u8; HEAD] = std::array::from_fn(|index| self.head[..HEAD][index]);
        let (head, pieces) =
            (if HEAD == 0 { &self.head[..length] } else { &block[..] }, &self.pieces[..]);
        let mut at = 0;
        for ending in endings {
            let (piece, piece_length) = &pieces[usize::from(ending.value)];
            if ENDING_FIRST {
                room[at..at + PIECE].copy_from_slice(&piece[..PIECE]);
                room[at + usize::from(*piece_length)..][..head.len()].copy_from_slice(head);
            } else {
                room[at..at + head.len()].copy_from_slice(head);
                room[at + length..at + length + PIECE].copy_from_slice(&piece[..PIECE]);
            }
            at += length + usize::from(*piece_length);
        }
        at
    }

    /// After a zero head, a polynomial's first term has no plus sign.
    #[cold]
    fn spell_lines(&self, endings: &[Ending], room: &mut [u8]) -> usize {
        let mut at = 0;
        for ending in endings {
            let (piece, length) = &self.pieces[usize::from(ending.value)];
            let text = piece[..usize::from(*length)].strip_prefix(b"+").unwrap_or(b"0\n");
            room[at..at + text.len()].copy_from_slice(text);
            at += text.len();
        }
        at
    }
}
