//! Making the lines of a list by copying two prepared texts: one for a word's *ending*, which is
//! its last few digits, and one for its *head*, which is the rest.
//!
//! The text of the head is updated as its digits change, and the text of every possible ending is
//! prepared once. Each includes its part of the layout's fixed text. A line is then two copies of
//! fixed size, of which the second overwrites the padding of the first.

use std::sync::Arc;

use super::lines::LineBuffer;
use super::walker::HeadWalker;
use crate::classes::layout::Layout;
use crate::classes::symmetry::WordSymmetry;
use crate::words::Notation;
use crate::words::notation::{digit, push_term};

/// The text of a head or an ending is copied in one block of constant size, which is faster than a
/// copy of variable length. This is the largest such block, in bytes.
pub(super) const BLOCK: usize = 64;

/// The prepared text of every possible ending. It is indexed by the ending's digits, read as a
/// number in base q.
pub(super) struct EndingTexts {
    notation: Notation,
    /// The number of digits in a word.
    n: usize,
    /// The number of digits in a head.
    head_length: usize,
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
    /// Prepares the text of every ending for the list of all classes. Returns `None` if lines in
    /// this `layout` cannot be made by copying.
    pub(super) fn unrestricted(symmetry: &Arc<WordSymmetry>, layout: &Layout) -> Option<Self> {
        let length = symmetry.n - HeadWalker::new(symmetry, false).head_length();
        Self::new(symmetry, layout, symmetry.q, length)
    }

    /// Prepares the text of every ending that has `length` digits below `q`. Returns `None` if
    /// lines in this `layout` cannot be made by copying, for example because they list every word
    /// of the class or an ending is too long.
    pub(super) fn new(
        symmetry: &WordSymmetry,
        layout: &Layout,
        q: usize,
        length: usize,
    ) -> Option<Self> {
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
        let mut pieces = Self {
            notation: layout.notation,
            n: symmetry.n,
            head_length: symmetry.n - length,
            bytes,
            stride,
            beside_head,
            placed: None,
        };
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

/// The text of the current head, from which lines are made by adding the texts of endings.
pub(super) struct HeadText<'a> {
    pieces: &'a EndingTexts,
    /// The text of the head, joined to the constant text that is next to it on every line. Padding
    /// follows, so that the text can be copied in a block of constant size.
    head: Vec<u8>,
    /// The length of `head` in bytes, without its padding.
    length: usize,
    /// Entry i is the length in bytes of the line up to the end of the head's first i digits. When
    /// a word is written as a polynomial, this tells where to resume writing after a digit changes.
    lengths: Vec<usize>,
}

impl<'a> HeadText<'a> {
    pub(super) fn new(pieces: &'a EndingTexts) -> Self {
        let beside = &pieces.beside_head[..];
        let digits = vec![0; pieces.head_length];
        let padding = &[0; BLOCK][..];
        let head = match pieces.notation {
            Notation::DigitsLow => [&digits, beside, padding].concat(),
            _ => [beside, &digits, padding].concat(),
        };
        let lengths = vec![beside.len(); digits.len() + 1];
        Self { pieces, head, length: beside.len() + digits.len(), lengths }
    }

    /// Updates the text for a head whose `digits` have changed from position `changed` on. Returns
    /// whether lines with this head can be made by copying.
    #[inline]
    pub(super) fn update(&mut self, digits: &[u16], changed: usize) -> bool {
        // Entry 0 is the length of the constant text next to the head. Only polynomials, whose
        // terms vary in width, use the other entries.
        let beside = self.lengths[0];
        let changes = digits.iter().enumerate().skip(changed);
        match self.pieces.notation {
            Notation::Digits | Notation::Octal | Notation::Hex | Notation::Set => {
                changes.for_each(|(at, &value)| self.head[beside + at] = digit(value))
            }
            Notation::DigitsLow => {
                changes.for_each(|(at, &value)| self.head[digits.len() - 1 - at] = digit(value))
            }
            Notation::Poly => {
                self.head.truncate(self.lengths[changed]);
                for (at, &coefficient) in changes {
                    let degree = self.pieces.n - 1 - at;
                    push_term(&mut self.head, self.lengths[at] > beside, coefficient, degree);
                    self.lengths[at + 1] = self.head.len();
                }
                self.head.extend([0; BLOCK]);
                self.length = self.lengths[digits.len()];
                // After an all-zero head, the ending's first term must not have its plus sign.
                return self.length > beside;
            }
        }
        true
    }

    /// Appends one line with the current head for each of `endings`, which are given as numbers.
    #[inline]
    pub(super) fn copy_lines(
        &self,
        endings: impl ExactSizeIterator<Item = u16>,
        lines: &mut LineBuffer,
    ) {
        let pieces = self.pieces;
        let head = self.length;
        let count = endings.len();
        let room = lines.room(count * (head + pieces.stride));
        let length = match pieces.stride {
            _ if pieces.placed.is_some() => self.merge(pieces, endings, room),
            8 => self.copy_with::<8>(pieces, head, endings, room),
            16 => self.copy_with::<16>(pieces, head, endings, room),
            32 => self.copy_with::<32>(pieces, head, endings, room),
            _ => self.copy_with::<BLOCK>(pieces, head, endings, room),
        };
        lines.keep_lines(count, length);
    }

    /// Writes one line for each ending, when a whole line fits a 16-byte [`Register`]. Each line is
    /// the head's text OR-ed with the ending's text. Returns the number of bytes written.
    #[inline]
    fn merge(
        &self,
        pieces: &EndingTexts,
        endings: impl ExactSizeIterator<Item = u16>,
        room: &mut [u8],
    ) -> usize {
        let Some((placed, length)) = &pieces.placed else { return 0 };
        let head: Register = std::array::from_fn(|index| self.head[..size_of::<Register>()][index]);
        let mut at = 0;
        for ending in endings {
            let piece = placed[usize::from(ending)];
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
        endings: impl ExactSizeIterator<Item = u16>,
        room: &mut [u8],
    ) -> usize {
        // `PIECE` is the padded length of each ending's text.
        let pieces = pieces.bytes.as_chunks::<PIECE>().0;
        match (self.pieces.notation == Notation::DigitsLow, head) {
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
        endings: impl ExactSizeIterator<Item = u16>,
        room: &mut [u8],
    ) -> usize {
        // `length` is the head's length without padding. A `HEAD` of 0 means that the head is
        // copied without padding.
        let block: [u8; HEAD] = std::array::from_fn(|index| self.head[..HEAD][index]);
        let head = if HEAD == 0 { &self.head[..length] } else { &block[..] };
        let mut at = 0;
        for ending in endings {
            let piece = &pieces[usize::from(ending)];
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
}
