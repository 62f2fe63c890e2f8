//! Quickly formatting a list of necklace classes that meet a restriction, such as a fixed weight.
//! Most digits of a word are often one *blank* digit, usually 0. So each line is a copy of a
//! template, into which only the other digits, the *marks*, are written.

use std::io;
use std::sync::Arc;

use super::gaps::GapSearch;
use super::lines::{Flush, LineBuffer, Print};
use crate::classes::layout::{Layout, LineFormatter};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::words::Notation;
use crate::words::notation::digit;

/// A template is copied in whole blocks of this many bytes, for speed. The last block may run past
/// the end of the text.
const BLOCK: usize = 32;

/// Writes the lines for a range of classes. Each line starts as a copy of a template, and only the
/// word's marks (its non-blank digits) are filled in.
pub(super) struct MarkedPrinter<'a> {
    gaps: GapSearch,
    formatter: &'a LineFormatter,
    notation: Notation,
    n: usize,
    /// The template for a line. `None` if the line format does not allow one, in which case the
    /// slower `formatter` writes every line.
    template: Option<Template>,
}

/// The text that output lines have in common, formatted once and then copied for each line.
struct Template {
    /// If words are written as strings of digits, this is a whole line whose word is all blanks. If
    /// they are written as polynomials, it is the text before the word.
    start: Padded,
    /// The offset in bytes of the word within the line.
    word: usize,
    /// If words are written as polynomials, this is the text after the word. Otherwise it is empty.
    end: Padded,
}

/// Text padded to whole blocks, so that it can be written by fixed-size copies.
struct Padded {
    blocks: Vec<[u8; BLOCK]>,
    length: usize,
}

impl Padded {
    fn new(mut text: Vec<u8>) -> Self {
        let length = text.len();
        text.resize(length.next_multiple_of(BLOCK), 0);
        Self { blocks: text.as_chunks().0.into(), length }
    }

    #[inline]
    fn write(&self, room: &mut [u8]) {
        room.as_chunks_mut()
            .0
            .iter_mut()
            .zip(&self.blocks)
            .for_each(|(room, block)| *room = *block);
    }
}

impl<'a> MarkedPrinter<'a> {
    pub(super) fn new(
        symmetry: &Arc<WordSymmetry>,
        layout: &Layout,
        formatter: &'a LineFormatter,
    ) -> Self {
        let gaps = GapSearch::new(symmetry, false);
        let notation = layout.notation;
        let n = symmetry.n;
        let template = |[before, after]: [Vec<u8>; 2]| {
            let word = before.len();
            let (start, end) = match notation {
                Notation::Poly => (before, after),
                _ => ([before, vec![digit(gaps.blank); n], after].concat(), Vec::new()),
            };
            Template { start: Padded::new(start), word, end: Padded::new(end) }
        };
        // The text may include the size of the class. So the template serves only classes of the
        // largest possible size, which is nearly all of them.
        //
        // A polynomial can omit its blanks only if they are zeros.
        let sides = layout
            .surroundings(symmetry.usual_size())
            .filter(|_| notation != Notation::Poly || gaps.blank == 0);
        Self { template: sides.map(template), gaps, formatter, notation, n }
    }

    /// Appends the current class's line, by writing its marks into the template.
    #[inline]
    fn add_line(&self, template: &Template, lines: &mut LineBuffer) {
        let marks = self.gaps.marks();
        let room = lines.room(
            template.start.length + marks.len() * LineFormatter::TERM_ROOM + template.end.length,
        );
        template.start.write(room);
        let word = &mut room[template.word..];
        match self.notation {
            Notation::Digits => marks.iter().for_each(|mark| word[mark.at] = digit(mark.value)),
            Notation::DigitsLow => {
                marks.iter().for_each(|mark| word[self.n - 1 - mark.at] = digit(mark.value))
            }
            _ => {
                let mut first = [0; LineFormatter::TERM_ROOM + 1];
                let mut length =
                    self.formatter.write_term(&mut first, marks[0].value, marks[0].at) - 1;
                word[..LineFormatter::TERM_ROOM].copy_from_slice(&first[1..]);
                for mark in &marks[1..] {
                    length += self.formatter.write_term(&mut word[length..], mark.value, mark.at);
                }
                template.end.write(&mut word[length..]);
                return lines.keep_line(template.word + length + template.end.length);
            }
        }
        lines.keep_line(template.start.length);
    }
}

/// Appends the lines for the current class and for any next classes that only [move one mark
/// left](GapSearch::slides), as in …0011, …0101, …1001. Words are written as strings of digits.
/// Leaves `gaps` on the last class written.
#[inline]
fn add_run(gaps: &mut GapSearch, template: &Template, lines: &mut LineBuffer) {
    let slides = gaps.slides();
    let length = template.start.length;
    let marks = gaps.marks();
    let room = lines.room((slides + 1) * length);
    let moving = &marks[marks.len().saturating_sub(2)];
    template.start.write(room);
    marks.iter().for_each(|mark| room[template.word + mark.at] = digit(mark.value));
    if slides > 0 {
        let at = template.word + moving.at;
        let formatted = digit(moving.value);
        room[at] = digit(gaps.blank);
        let (first, rest) = room.split_at_mut(length);
        for (slide, line) in (1..=slides).zip(rest.chunks_exact_mut(length)) {
            line.copy_from_slice(first);
            line[at - slide] = formatted;
        }
        first[at] = formatted;
    }
    (0..=slides).for_each(|_| lines.keep_line(length));
    if slides > 0 {
        gaps.slide(slides);
    }
}

impl Print for MarkedPrinter<'_> {
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut LineBuffer,
        flush: &mut Flush,
        control: &Control,
    ) -> io::Result<()> {
        let mut more = self.gaps.seek(start, control).map_err(io::Error::other)?;
        // `agreeing` is the number of leading marks that the word shares with `end`. Until the
        // first differing mark or an earlier one changes, the word stays below `end`, and need not
        // be compared again.
        let mut agreeing = usize::MAX;
        while more {
            if let Some(end) = end.filter(|_| self.gaps.changed <= agreeing) {
                let word = self.gaps.word();
                if word[..] >= *end {
                    break;
                }
                let same = word.iter().zip(end).take_while(|(a, b)| a == b).count();
                agreeing = self.gaps.marks().partition_point(|mark| mark.at < same);
            }
            match self.template.as_ref().filter(|_| self.gaps.has_usual_size()) {
                Some(template)
                    if self.notation == Notation::Digits
                        && (end.is_none() || agreeing + 2 < self.gaps.marks().len()) =>
                {
                    add_run(&mut self.gaps, template, lines)
                }
                Some(template) => self.add_line(template, lines),
                None => lines.push_class(self.formatter, &self.gaps.class(), flush)?,
            }
            if lines.text().len() > LineFormatter::FLUSH_BYTES {
                flush(lines)?;
            }
            more = self.gaps.advance(control).map_err(io::Error::other)?;
        }
        Ok(())
    }
}
