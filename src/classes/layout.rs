//! What a line says of a class, and spelling it.

use std::io;
use std::sync::Arc;

use super::class::Class;
use super::symmetry::Symmetry;
use crate::error::{Error, Result};
use crate::words::Notation;
use crate::words::notation::{push_number, push_term};

/// What is written for each class: a line made of fixed text and the class's own values, in the
/// order in which they are added. No notation has a character that JSON or CSV would have to escape.
///
/// ```
/// use necklaces::classes::{Classes, Layout};
/// use necklaces::{Control, Example, Notation};
///
/// let layout = Layout::new(Notation::Poly).representative().text(" has ").size();
/// let mut text = Vec::new();
/// let listing = Classes::new(Example::get(1)?.problem())?.listing().limit(3);
/// listing.write_as(&layout, &mut text, &Control::new())?;
/// assert_eq!(text, b"0 has 1\n1 has 8\nx+1 has 4\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(super) notation: Notation,
    pub(super) parts: Vec<Part>,
    /// If there are names, they take the notation's place.
    pub(super) names: Option<Names>,
}

/// A name for each colour, and the text that stands between two beads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Names {
    colours: Vec<String>,
    separator: String,
}

impl Names {
    /// The most bytes that a bead takes.
    pub(super) fn longest_bead(&self) -> usize {
        self.colours.iter().map(String::len).max().unwrap_or(0) + self.separator.len()
    }

    fn push_word(&self, text: &mut Vec<u8>, word: &[u16]) {
        for &colour in word {
            text.extend(self.colours[usize::from(colour)].bytes());
            text.extend(self.separator.bytes());
        }
        text.truncate(text.len() - self.separator.len());
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Text(String),
    Representative,
    Size,
    /// Every member, with this text between them.
    Members(String),
}

impl Layout {
    /// An empty line, whose words will be in this notation.
    pub fn new(notation: Notation) -> Self {
        Self { notation, parts: Vec::new(), names: None }
    }

    /// An empty line, whose words will be their beads' names from the highest degree down, with
    /// `separator` between them. There must be a name for each colour. They are written as they
    /// are, but that line breaks become spaces.
    pub fn named(colours: &[impl AsRef<str>], separator: &str) -> Self {
        let colours = colours.iter().map(|name| name.as_ref().replace('\n', " ")).collect();
        let names = Names { colours, separator: separator.replace('\n', " ") };
        Self { names: Some(names), ..Self::new(Notation::Poly) }
    }

    /// Refuses a q that the layout cannot spell.
    pub(super) fn check(&self, q: u64) -> Result<()> {
        match self.names.as_ref().map(|names| names.colours.len()) {
            Some(names) if names as u64 != q => Err(Error::invalid(
                format!("there are {names} names for {q} colours"),
                "give one for each colour",
            )),
            _ => self.notation.check(q),
        }
    }

    /// Adds fixed text. Line breaks in it become spaces, for a class has one line.
    pub fn text(self, text: &str) -> Self {
        self.with(Part::Text(text.replace('\n', " ")))
    }

    /// Adds the least member.
    pub fn representative(self) -> Self {
        self.with(Part::Representative)
    }

    /// Adds the number of members.
    pub fn size(self) -> Self {
        self.with(Part::Size)
    }

    /// Adds the members, in the order of [`Class::members`].
    pub fn members(self, separator: &str) -> Self {
        self.with(Part::Members(separator.replace('\n', " ")))
    }

    fn with(mut self, part: Part) -> Self {
        self.parts.push(part);
        self
    }

    /// The text before the representative and after it, for a class of this size. There is none
    /// unless the representative is the only word on the line, and is spelled coefficient by coefficient.
    pub(super) fn surroundings(&self, size: u64) -> Option<[Vec<u8>; 2]> {
        if self.notation.bits_in_a_digit().is_some() || self.names.is_some() {
            return None;
        }
        let (mut sides, mut side) = ([Vec::new(), Vec::new()], 0);
        for part in &self.parts {
            match part {
                Part::Text(text) => sides[side].extend(text.as_bytes()),
                Part::Size => push_number(&mut sides[side], size as usize),
                Part::Representative if side == 0 => side = 1,
                Part::Representative | Part::Members(_) => return None,
            }
        }
        sides[1].push(b'\n');
        (side == 1).then_some(sides)
    }

    /// The length of the line of a class of this size, whose words are this long.
    pub(super) fn line_length(&self, size: u64, word: usize) -> usize {
        let length = |part: &Part| match part {
            Part::Text(text) => text.len(),
            Part::Representative => word,
            Part::Size => size.ilog10() as usize + 1,
            Part::Members(separator) => (word + separator.len()).saturating_mul(size as usize),
        };
        self.parts.iter().map(length).fold(1, usize::saturating_add)
    }
}

/// Up to eight bytes of text, padded so that copying them is one move, and their true number.
type Scrap = ([u8; 8], usize);

/// Spells whole lines, for any layout.
pub(super) struct Speller {
    layout: Layout,
    symmetry: Arc<Symmetry>,
    /// For polynomials: each coefficient after its plus sign, and the power of x at each position.
    coefficients: Vec<Scrap>,
    powers: Vec<Scrap>,
}

impl Speller {
    /// A line is handed on in parts once it is longer than this, for a class can be huge.
    pub(super) const LONGEST_PART: usize = 1 << 21;
    pub(super) const TERM_ROOM: usize = 16;

    pub(super) fn new(symmetry: &Arc<Symmetry>, layout: &Layout) -> Self {
        let mut text = Vec::new();
        let mut scrap = |plus: bool, coefficient: usize, degree: usize| {
            text.clear();
            push_term(&mut text, plus, coefficient as u16, degree);
            (std::array::from_fn(|index| text.get(index).copied().unwrap_or(0)), text.len())
        };
        let coefficients = (0..symmetry.q).map(|value| scrap(true, value, 0)).collect();
        // The constant term has no power of x.
        let powers = (0..symmetry.n)
            .rev()
            .map(|degree| scrap(false, usize::from(degree > 0), degree))
            .collect();
        Self { layout: layout.clone(), symmetry: Arc::clone(symmetry), coefficients, powers }
    }

    pub(super) fn write(
        &self,
        classes: impl IntoIterator<Item = Class>,
        writer: &mut dyn io::Write,
    ) -> io::Result<()> {
        let mut hand_on = |text: &mut Vec<u8>| writer.write_all(text).map(|()| text.clear());
        let mut text = Vec::new();
        for class in classes {
            class.representative().digits_in(&self.symmetry.problem).map_err(io::Error::other)?;
            self.push_line(&mut text, &class, &mut hand_on)?;
            hand_on(&mut text)?;
        }
        Ok(())
    }

    /// Adds a class's line to `text`. `hand_on` must empty the text.
    pub(super) fn push_line(
        &self,
        text: &mut Vec<u8>,
        class: &Class,
        hand_on: &mut dyn FnMut(&mut Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        for part in &self.layout.parts {
            match part {
                Part::Text(fixed) => text.extend_from_slice(fixed.as_bytes()),
                Part::Representative => self.push_word(text, class.representative().coefficients()),
                Part::Size => push_number(text, class.size() as usize),
                Part::Members(separator) => self.push_members(text, class, separator, hand_on)?,
            }
        }
        text.push(b'\n');
        Ok(())
    }

    /// The members in one column of a class are windows on one long row of digits.
    fn push_members(
        &self,
        text: &mut Vec<u8>,
        class: &Class,
        separator: &str,
        hand_on: &mut dyn FnMut(&mut Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        let (n, notation) = (self.symmetry.n, self.layout.notation);
        let (mut row, mut spelled, mut between) =
            (Vec::with_capacity(2 * n), Vec::with_capacity(2 * n), "");
        for column in 0..class.size() / class.shifts() {
            class.continue_column(column % class.multiples(), &mut row);
            let is_reversed = column >= class.multiples();
            if is_reversed {
                row.reverse();
            }
            spelled.clear();
            if notation != Notation::Poly {
                notation.push(&mut spelled, &row);
            }
            for shift in 0..class.shifts() as usize {
                let shift = if is_reversed { n - shift } else { shift };
                std::mem::replace(&mut between, separator).bytes().for_each(|byte| text.push(byte));
                match notation {
                    Notation::Digits => text.extend_from_slice(&spelled[shift..shift + n]),
                    Notation::DigitsLow => {
                        text.extend_from_slice(&spelled[n - shift..2 * n - shift])
                    }
                    _ => self.push_word(text, &row[shift..shift + n]),
                }
                if text.len() > Self::LONGEST_PART {
                    hand_on(text)?;
                }
            }
        }
        Ok(())
    }

    /// Writes a polynomial's term, with its plus sign, at the start of `room`, and gives its length.
    /// It may scribble on [`Speller::TERM_ROOM`] bytes.
    #[inline]
    pub(super) fn write_term(&self, room: &mut [u8], value: u16, position: usize) -> usize {
        let ((coefficient, digits), (power, length)) =
            (&self.coefficients[usize::from(value)], &self.powers[position]);
        // A coefficient of 1 is left out before an x.
        let before = digits - usize::from(value == 1 && *length > 0);
        room[..8].copy_from_slice(coefficient);
        room[before..][..8].copy_from_slice(power);
        (before + length) * usize::from(value != 0)
    }

    fn push_word(&self, text: &mut Vec<u8>, word: &[u16]) {
        if let Some(names) = &self.layout.names {
            return names.push_word(text, word);
        }
        let first = word.iter().position(|&value| value != 0);
        let Some(first) = first.filter(|_| self.layout.notation == Notation::Poly) else {
            return self.layout.notation.push(text, word);
        };
        push_term(text, false, word[first], word.len() - 1 - first);
        let mut end = text.len();
        text.resize(end + Self::TERM_ROOM * (word.len() - first), 0);
        for (position, &value) in word.iter().enumerate().skip(first + 1) {
            end += self.write_term(&mut text[end..], value, position);
        }
        text.truncate(end);
    }
}
