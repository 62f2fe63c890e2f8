//! A stretch of a restricted list as lines of text, spelled from each word's marks alone.

use std::io;
use std::sync::Arc;

use super::gaps::Gaps;
use super::lines::{HandOn, Lines, Print};
use crate::classes::layout::{Layout, Speller};
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::words::Notation;
use crate::words::notation::digit;

/// Fixed text is copied in blocks of this size, the last of which may spill.
const BLOCK: usize = 32;

pub(super) struct MarkedPrinter<'a> {
    gaps: Gaps,
    speller: &'a Speller,
    notation: Notation,
    n: usize,
    /// There is none if each line must be spelled in the ordinary way.
    template: Option<Template>,
}

/// The line of a class of the usual size, less its marks.
struct Template {
    /// With digits, a whole line of blanks. With polynomials, the text before the word.
    start: Padded,
    /// Where the word starts.
    word: usize,
    end: Padded,
}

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
    pub(super) fn new(symmetry: &Arc<Symmetry>, layout: &Layout, speller: &'a Speller) -> Self {
        let (gaps, notation, n) = (Gaps::new(symmetry, false), layout.notation, symmetry.n);
        let template = |[before, after]: [Vec<u8>; 2]| {
            let word = before.len();
            let (start, end) = match notation {
                Notation::Poly => (before, after),
                _ => ([before, vec![digit(gaps.blank); n], after].concat(), Vec::new()),
            };
            Template { start: Padded::new(start), word, end: Padded::new(end) }
        };
        // A polynomial passes over its blanks only if they are zeros.
        let sides = layout
            .surroundings(symmetry.usual_size())
            .filter(|_| notation != Notation::Poly || gaps.blank == 0);
        Self { template: sides.map(template), gaps, speller, notation, n }
    }

    #[inline]
    fn add_line(&self, template: &Template, lines: &mut Lines) {
        let marks = self.gaps.marks();
        let room = lines
            .room(template.start.length + marks.len() * Speller::TERM_ROOM + template.end.length);
        template.start.write(room);
        let word = &mut room[template.word..];
        match self.notation {
            Notation::Digits => marks.iter().for_each(|mark| word[mark.at] = digit(mark.value)),
            Notation::DigitsLow => {
                marks.iter().for_each(|mark| word[self.n - 1 - mark.at] = digit(mark.value))
            }
            _ => {
                let mut first = [0; Speller::TERM_ROOM + 1];
                let mut length =
                    self.speller.write_term(&mut first, marks[0].value, marks[0].at) - 1;
                word[..Speller::TERM_ROOM].copy_from_slice(&first[1..]);
                for mark in &marks[1..] {
                    length += self.speller.write_term(&mut word[length..], mark.value, mark.at);
                }
                template.end.write(&mut word[length..]);
                return lines.keep_line(template.word + length + template.end.length);
            }
        }
        lines.keep_line(template.start.length);
    }
}

/// Adds the line of a class in digits, and those of the classes that it [slides](Gaps::slides) to.
/// They are copies of one line, each with one more mark.
#[inline]
fn add_run(gaps: &mut Gaps, template: &Template, lines: &mut Lines) {
    let (slides, length, marks) = (gaps.slides(), template.start.length, gaps.marks());
    let room = lines.room((slides + 1) * length);
    let moving = &marks[marks.len().saturating_sub(2)];
    template.start.write(room);
    marks.iter().for_each(|mark| room[template.word + mark.at] = digit(mark.value));
    if slides > 0 {
        let (at, spelled) = (template.word + moving.at, digit(moving.value));
        room[at] = digit(gaps.blank);
        let (first, rest) = room.split_at_mut(length);
        for (slide, line) in (1..=slides).zip(rest.chunks_exact_mut(length)) {
            line.copy_from_slice(first);
            line[at - slide] = spelled;
        }
        first[at] = spelled;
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
        lines: &mut Lines,
        hand_on: &mut HandOn,
        control: &Control,
    ) -> io::Result<()> {
        let mut more = self.gaps.seek(start, control).map_err(io::Error::other)?;
        // While the marks that differ from the end's stay in place, the word stays below it.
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
            match self.template.as_ref().filter(|_| self.gaps.is_regular()) {
                Some(template)
                    if self.notation == Notation::Digits
                        && (end.is_none() || agreeing + 2 < self.gaps.marks().len()) =>
                {
                    add_run(&mut self.gaps, template, lines)
                }
                Some(template) => self.add_line(template, lines),
                None => lines.spell(self.speller, &self.gaps.class(), hand_on)?,
            }
            if lines.text().len() > Speller::LONGEST_PART {
                hand_on(lines)?;
            }
            more = self.gaps.advance(control).map_err(io::Error::other)?;
        }
        Ok(())
    }
}
