//! Formatting a necklace class as a line of text. A [`Layout`] says what the line contains, and a
//! [`LineFormatter`] writes it. A class is named by its least word, the *representative*. A word's
//! n coefficients are also called *beads*, and their q values *colours*.

use std::io;
use std::sync::Arc;

use num_bigint::BigUint;

use super::class::Class;
use super::symmetry::WordSymmetry;
use crate::error::{Error, Result};
use crate::words::Notation;
use crate::words::notation::{push_number, push_term};

/// The number up to which every JSON reader holds integers exactly: 2⁵³.
const LARGEST_JSON_NUMBER: u64 = 1 << f64::MANTISSA_DIGITS;

/// The format of the line that is written for each class. A layout is built by appending parts in
/// order: fixed text, and values such as the representative.
///
/// Words written in any [`Notation`] contain no character that JSON or CSV would have to escape,
/// except for the commas of [`Notation::Set`], which CSV must put in quotes.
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
    pub(super) parts: Vec<LinePart>,
    /// The names of the colours, if words are written by name. `notation` is then ignored.
    pub(super) names: Option<ColourNames>,
    /// Whether a size above [`LARGEST_JSON_NUMBER`] is put in double quotes.
    quotes_large_sizes: bool,
}

/// A name for each colour, and the separator to write between two beads of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ColourNames {
    colours: Vec<String>,
    separator: String,
}

impl ColourNames {
    /// The maximum number of bytes that one bead takes: the longest colour name plus a separator.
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

/// One item in the line that is written for a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum LinePart {
    Text(String),
    Representative,
    Size,
    /// Every member of the class, with this separator between them.
    Members(String),
}

impl Layout {
    /// Starts a layout with nothing in it, whose words will be written in `notation`.
    pub fn new(notation: Notation) -> Self {
        Self { notation, parts: Vec::new(), names: None, quotes_large_sizes: false }
    }

    /// Starts an empty layout that writes each coefficient of a word as a name: `colours[c]` for
    /// the value c. The names go from the highest degree down, with `separator` between them.
    ///
    /// There must be a name for each colour. Names are written unchanged, except that line breaks
    /// become spaces.
    pub fn named(colours: &[impl AsRef<str>], separator: &str) -> Self {
        let colours = colours.iter().map(|name| name.as_ref().replace('\n', " ")).collect();
        let names = ColourNames { colours, separator: separator.replace('\n', " ") };
        Self { names: Some(names), ..Self::new(Notation::Poly) }
    }

    /// Fails if the layout cannot write words over q colours.
    pub(super) fn check(&self, q: u64) -> Result<()> {
        match self.names.as_ref().map(|names| names.colours.len()) {
            Some(names) if names as u64 != q => Err(Error::invalid(
                format!("there are {names} names for {q} colours"),
                "give one for each colour",
            )),
            _ => self.notation.check(q),
        }
    }

    /// Appends fixed text to the line. Line breaks in the text become spaces, so that each class
    /// keeps to one line.
    pub fn text(self, text: &str) -> Self {
        self.with(LinePart::Text(text.replace('\n', " ")))
    }

    /// Appends the class's representative to the line.
    pub fn representative(self) -> Self {
        self.with(LinePart::Representative)
    }

    /// Appends the class's number of members to the line.
    pub fn size(self) -> Self {
        self.with(LinePart::Size)
    }

    /// Appends the class's number of members as a JSON value: a number, or a string if it is above
    /// 2⁵³, where many readers would round a number. Every size on the line is then written so.
    pub fn json_size(self) -> Self {
        Self { quotes_large_sizes: true, ..self.size() }
    }

    /// Appends a class's size to `text`. `exact` gives it in full if `size` has saturated.
    fn push_size(&self, text: &mut Vec<u8>, size: u64, exact: impl Fn() -> BigUint) {
        match size {
            ..=LARGEST_JSON_NUMBER => push_number(text, size as usize),
            _ if self.quotes_large_sizes => text.extend(format!("\"{}\"", exact()).bytes()),
            _ => text.extend(exact().to_string().bytes()),
        }
    }

    /// Appends all the class's members to the line, in the order of [`Class::members`], with
    /// `separator` between them.
    pub fn members(self, separator: &str) -> Self {
        self.with(LinePart::Members(separator.replace('\n', " ")))
    }

    fn with(mut self, part: LinePart) -> Self {
        self.parts.push(part);
        self
    }

    /// Returns the text before and after the representative, in the line for a class with `size`
    /// members. The second text includes the newline.
    ///
    /// Returns `None` unless the representative is the only word on the line, and is written as a
    /// polynomial or with one digit for each coefficient.
    pub(super) fn surroundings(&self, size: u64) -> Option<[Vec<u8>; 2]> {
        let is_set = self.notation == Notation::Set;
        if is_set || self.notation.bits_in_a_digit().is_some() || self.names.is_some() {
            return None;
        }
        // Long lists are written quickly by copying these two texts around each word.
        let mut sides = [Vec::new(), Vec::new()];
        let mut side = 0;
        for part in &self.parts {
            match part {
                LinePart::Text(text) => sides[side].extend(text.as_bytes()),
                LinePart::Size => self.push_size(&mut sides[side], size, || size.into()),
                LinePart::Representative if side == 0 => side = 1,
                LinePart::Representative | LinePart::Members(_) => return None,
            }
        }
        sides[1].push(b'\n');
        (side == 1).then_some(sides)
    }

    /// The length in bytes of the line for a class with `size` members, if each word takes `word`
    /// bytes.
    pub(super) fn line_length(&self, size: u64, word: usize) -> usize {
        let length = |part: &LinePart| match part {
            LinePart::Text(text) => text.len(),
            LinePart::Representative => word,
            LinePart::Size => size.ilog10() as usize + 1,
            LinePart::Members(separator) => (word + separator.len()).saturating_mul(size as usize),
        };
        self.parts.iter().map(length).fold(1, usize::saturating_add)
    }
}

/// Up to eight bytes of text, and its true length. The text is padded so that one machine
/// instruction can copy it.
type ShortText = ([u8; 8], usize);

/// Formats classes as lines of text, in any layout. The code in `listing/` has faster ways for
/// common layouts, and uses this formatter for the rest.
pub(super) struct LineFormatter {
    layout: Layout,
    symmetry: Arc<WordSymmetry>,
    /// For each field element, its text as a polynomial's coefficient, with a leading plus sign,
    /// such as `+2`.
    coefficients: Vec<ShortText>,
    /// The text of the power of x at each position of a word, such as `x^3`.
    powers: Vec<ShortText>,
}

impl LineFormatter {
    /// The length in bytes above which an unfinished line is flushed, since a line that lists a
    /// class's members can be huge.
    pub(super) const FLUSH_BYTES: usize = 1 << 21;
    /// The size in bytes of the buffer that [`LineFormatter::write_term`] needs for one term of a
    /// polynomial.
    pub(super) const TERM_ROOM: usize = 16;

    pub(super) fn new(symmetry: &Arc<WordSymmetry>, layout: &Layout) -> Self {
        let mut text = Vec::new();
        let mut short_text = |plus: bool, coefficient: usize, degree: usize| {
            text.clear();
            push_term(&mut text, plus, coefficient as u16, degree);
            (std::array::from_fn(|index| text.get(index).copied().unwrap_or(0)), text.len())
        };
        let coefficients = (0..symmetry.q).map(|value| short_text(true, value, 0)).collect();
        // The constant term has no power of x.
        let powers = (0..symmetry.n)
            .rev()
            .map(|degree| short_text(false, usize::from(degree > 0), degree))
            .collect();
        Self { layout: layout.clone(), symmetry: Arc::clone(symmetry), coefficients, powers }
    }

    /// Writes one line for each class. Fails if a class has a different q or n.
    pub(super) fn write(
        &self,
        classes: impl IntoIterator<Item = Class>,
        writer: &mut dyn io::Write,
    ) -> io::Result<()> {
        let mut flush = |text: &mut Vec<u8>| writer.write_all(text).map(|()| text.clear());
        let mut text = Vec::new();
        for class in classes {
            class.representative().digits_in(&self.symmetry.problem).map_err(io::Error::other)?;
            self.push_line(&mut text, &class, &mut flush)?;
            flush(&mut text)?;
        }
        Ok(())
    }

    /// Appends a class's line to `text`. If the line grows very long, `flush` is called part-way,
    /// and must write out `text` and empty it.
    pub(super) fn push_line(
        &self,
        text: &mut Vec<u8>,
        class: &Class,
        flush: &mut dyn FnMut(&mut Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        for part in &self.layout.parts {
            match part {
                LinePart::Text(fixed) => text.extend_from_slice(fixed.as_bytes()),
                LinePart::Representative => {
                    self.push_word(text, class.representative().coefficients())
                }
                LinePart::Size => self.layout.push_size(text, class.size(), || class.exact_size()),
                LinePart::Members(separator) => self.push_members(text, class, separator, flush)?,
            }
        }
        text.push(b'\n');
        Ok(())
    }

    /// Appends all the members of a class to `text`, with `separator` between them.
    fn push_members(
        &self,
        text: &mut Vec<u8>,
        class: &Class,
        separator: &str,
        flush: &mut dyn FnMut(&mut Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        // The shifts of one multiple of the representative are all windows of one row of 2n digits,
        // which is formatted once.
        let n = self.symmetry.n;
        let notation = self.layout.notation;
        let mut row = Vec::with_capacity(2 * n);
        let mut formatted = Vec::with_capacity(2 * n);
        let mut between = "";
        for column in 0..class.size() / class.shifts() {
            let is_reversed = class.continue_column(column, &mut row);
            formatted.clear();
            if notation != Notation::Poly {
                notation.push(&mut formatted, &row);
            }
            for shift in 0..class.shifts() as usize {
                let shift = if is_reversed { n - shift } else { shift };
                std::mem::replace(&mut between, separator).bytes().for_each(|byte| text.push(byte));
                match notation {
                    Notation::Digits => text.extend_from_slice(&formatted[shift..shift + n]),
                    Notation::DigitsLow => {
                        text.extend_from_slice(&formatted[n - shift..2 * n - shift])
                    }
                    _ => self.push_word(text, &row[shift..shift + n]),
                }
                if text.len() > Self::FLUSH_BYTES {
                    flush(text)?;
                }
            }
        }
        Ok(())
    }

    /// Writes one term of a polynomial, such as `+2x^3`, to the start of `room`. `value` is the
    /// coefficient, and `position` counts from the highest degree.
    ///
    /// Returns the term's length in bytes, which is 0 for a zero coefficient. Up to
    /// [`LineFormatter::TERM_ROOM`] bytes may be overwritten.
    #[inline]
    pub(super) fn write_term(&self, room: &mut [u8], value: u16, position: usize) -> usize {
        let (coefficient, digits) = &self.coefficients[usize::from(value)];
        let (power, length) = &self.powers[position];
        // A coefficient of 1 is left out before an x.
        let before = digits - usize::from(value == 1 && *length > 0);
        // For speed, copy the coefficient and the power as 8 bytes each, however short they are.
        room[..8].copy_from_slice(coefficient);
        room[before..][..8].copy_from_slice(power);
        (before + length) * usize::from(value != 0)
    }

    /// Appends one word to `text`, in the layout's notation or colour names.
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
