//! The user's own names for the q symbols, such as `ACGT` or `red,blue`. A symbol's value is called
//! a *colour*, and each symbol in a word is a *bead*. A colour's *label* is a short form of its
//! name, such as `r` for `red`.
//!
//! Labels are drawn on beads. Words can be read from either names or labels.

use std::collections::HashMap;
use std::sync::Arc;

use necklaces::{Problem, Word};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::paint::Paint;
use super::{Failure, Fallible, counted};

/// The characters that make a spreadsheet treat a cell as a formula, if the cell starts with one.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// A distinct name for each colour 0, 1, …, q − 1, where q is at least 2. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Alphabet(Arc<AlphabetData>);

/// The names in an [`Alphabet`], and facts about them that are computed once.
#[derive(Debug, PartialEq)]
struct AlphabetData {
    names: Vec<String>,
    /// The colour that each full name stands for.
    colours: HashMap<String, u16>,
    /// The colour that each label (shortened name) stands for.
    labelled: HashMap<String, u16>,
    /// Whether no name is a prefix of another, so that names can be read without separators.
    is_prefix_free: bool,
    /// The text written between two beads. It is empty if every name is a single character and no
    /// name is a prefix of another. Otherwise it is a space.
    separator: &'static str,
    /// The length of a label: the fewest leading characters (graphemes) that tell all names apart.
    label_length: usize,
    /// The width of the widest name, in terminal columns.
    widest_name: usize,
    /// The width of the widest label, in terminal columns.
    widest_label: usize,
    /// The characters among `,`, `;` and `-` that occur in no name. Only these can separate beads
    /// or words in input.
    free_marks: Vec<char>,
    /// For each name, the colour in which to draw its beads. `None` unless the name is an English
    /// colour such as "red".
    paints: Vec<Option<Paint>>,
}

/// A slice of an input line, with its position for use in error messages.
#[derive(Clone, Copy)]
struct LinePiece<'a> {
    /// The number of characters in the line before this slice.
    offset: usize,
    text: &'a str,
}

impl Alphabet {
    /// Parses an alphabet written as `ACGT`, `red,blue,green` or `red blue green`.
    pub fn parse(text: &str) -> Fallible<Self> {
        let text = text.trim();
        let names: Vec<&str> = if text.contains(',') {
            text.split(',').map(str::trim).collect()
        } else if text.contains(char::is_whitespace) {
            text.split_whitespace().collect()
        } else {
            text.graphemes(true).collect()
        };
        Self::new(names.into_iter().map(String::from).collect())
    }

    /// Creates an alphabet of 2 to 65,536 names. Fails if a name is empty or repeated, or contains
    /// whitespace, a comma or a control character.
    pub fn new(names: Vec<String>) -> Fallible<Self> {
        if !(2..=necklaces::limits::WORD_Q).contains(&(names.len() as u64)) {
            let cause = format!("the alphabet has {}", counted(names.len(), "colour", "colours"));
            return Err(Failure::input(cause, "name 2 to 65,536, as in ACGT or red,blue,green"));
        }
        let mut colours = HashMap::new();
        for (colour, name) in names.iter().enumerate() {
            let refusal = match colours.insert(name.clone(), colour as u16) {
                _ if name.is_empty() => Failure::input("the name is empty", "remove a comma"),
                _ if name.contains(|c: char| c.is_whitespace() || c.is_control() || c == ',') => {
                    Failure::input(
                        "the name holds a space, a comma or a control character",
                        "join its parts, as in light-blue",
                    )
                }
                Some(earlier) => Failure::input(
                    format!("'{name}' is at position {} too", earlier + 1),
                    "name each colour once, with commas between longer names",
                ),
                None => continue,
            };
            return Err(refusal.at(format!("position {}", colour + 1)));
        }

        let mut sorted: Vec<&String> = names.iter().collect();
        sorted.sort_unstable();
        let shared_start = |pair: &[&String]| {
            pair[0].graphemes(true).zip(pair[1].graphemes(true)).take_while(|(a, b)| a == b).count()
        };
        let is_prefix_free = sorted.windows(2).all(|pair| !pair[1].starts_with(pair[0]));
        let are_letters = names.iter().all(|name| name.graphemes(true).count() == 1);
        let label_length = 1 + sorted.windows(2).map(shared_start).max().unwrap_or(0);
        let is_free = |mark: &char| !names.iter().any(|name| name.contains(*mark));

        Ok(Self(Arc::new(AlphabetData {
            colours,
            labelled: (0..=u16::MAX)
                .zip(&names)
                .map(|(colour, name)| (start_of(name, label_length), colour))
                .collect(),
            is_prefix_free,
            separator: if are_letters && is_prefix_free { "" } else { " " },
            label_length,
            widest_name: names.iter().map(|name| name.width()).fold(1, usize::max),
            widest_label: names
                .iter()
                .map(|name| start_of(name, label_length).width())
                .fold(1, usize::max),
            free_marks: [',', ';', '-'].into_iter().filter(is_free).collect(),
            paints: Paint::of_names(&names),
            names,
        })))
    }

    /// Returns the alphabet whose names are the numbers 0 to q − 1. Returns `None` if q is so large
    /// that building the alphabet would delay drawing the screen.
    pub fn of_numbers(q: u64) -> Option<Self> {
        const MOST_COLOURS: u64 = 1_024;
        let q = Some(q).filter(|&q| q <= MOST_COLOURS)?;
        Self::new((0..q).map(|colour| colour.to_string()).collect()).ok()
    }

    /// The number of colours.
    pub fn q(&self) -> u64 {
        self.0.names.len() as u64
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn colour_of(&self, name: &str) -> Option<u16> {
        self.0.colours.get(name).copied()
    }

    /// Returns a colour's label: the start of its name, cut at a length that tells all the names
    /// apart. The label is what is drawn on a bead.
    pub fn label(&self, colour: u16) -> String {
        start_of(&self.0.names[usize::from(colour)], self.0.label_length)
    }

    /// The width of the widest name, in terminal columns.
    pub fn widest_name(&self) -> usize {
        self.0.widest_name
    }

    /// The width of the widest [label](Self::label), in terminal columns.
    pub fn widest_label(&self) -> usize {
        self.0.widest_label
    }

    /// Whether the names all have different first characters, so that each label is one character.
    pub fn has_initials(&self) -> bool {
        self.0.label_length == 1
    }

    /// Returns the colour in which to draw beads with the value `colour`. `None` unless that
    /// value's name is an English colour such as "red".
    pub fn paint(&self, colour: u16) -> Option<Paint> {
        self.0.paints[usize::from(colour)]
    }

    /// The text written between two beads: nothing, as in `GATC`, or a space, as in `red blue`.
    pub fn separator(&self) -> &'static str {
        self.0.separator
    }

    /// Spells out a sequence of colours by name, as in `GATC` or `red blue red`.
    pub fn text(&self, beads: &[u16]) -> String {
        let name = |&colour: &u16| self.0.names[usize::from(colour)].as_str();
        beads.iter().map(name).collect::<Vec<_>>().join(self.separator())
    }

    /// Returns the prefix that stops a spreadsheet from reading a word in CSV as a formula: an
    /// apostrophe if any name starts with `=`, `+`, `-` or `@`, and otherwise nothing.
    pub fn spreadsheet_guard(&self) -> &'static str {
        if self.0.names.iter().any(|name| name.starts_with(FORMULA_SIGNS)) { "'" } else { "" }
    }

    /// Parses a line of words of length n, separated by commas, semicolons or spaces. If every
    /// separated piece is a single bead, as in `red blue red`, the pieces are joined into one word.
    pub fn words(&self, problem: &Problem, line: &str) -> Fallible<Vec<Word>> {
        let word = |(offset, beads): (usize, Vec<u16>)| {
            if beads.len() as u64 == problem.n() {
                return Ok(Word::new(problem, &beads)?);
            }
            let found = counted(beads.len(), "bead", "beads");
            let cause = format!("the word has {found}, not n = {}", problem.n());
            Err(Failure::input(cause, "check n and the word").at(format!("column {}", offset + 1)))
        };

        let may_join = problem.n() > 1;
        let mut strings = Vec::new();
        for part in self.pieces(LinePiece { offset: 0, text: line }, &[',', ';']) {
            let runs = part.split(char::is_whitespace);
            let runs = runs.map(|run| Ok((run.offset, self.beads_of(run)?)));
            strings.extend(join_single_beads(runs.collect::<Fallible<_>>()?, may_join));
        }
        join_single_beads(strings, may_join).into_iter().map(word).collect()
    }

    /// Parses a line into one sequence of colours, of any length, ignoring the separators.
    pub fn beads(&self, line: &str) -> Fallible<Vec<u16>> {
        let parts = self.pieces(LinePiece { offset: 0, text: line }, &[',', ';']);
        let runs = parts.flat_map(|part| part.split(char::is_whitespace));
        Ok(runs.map(|run| self.beads_of(run)).collect::<Fallible<Vec<_>>>()?.concat())
    }

    /// Splits `whole` at the separator characters in `marks`. A character that occurs in some
    /// colour's name does not count as a separator.
    fn pieces<'a>(
        &'a self,
        whole: LinePiece<'a>,
        marks: &'a [char],
    ) -> impl Iterator<Item = LinePiece<'a>> {
        whole.split(move |c| marks.contains(&c) && self.0.free_marks.contains(&c))
    }

    /// Parses text that has no whitespace into colours. Hyphens may separate names that are longer
    /// than one character, as in `red-blue`.
    fn beads_of(&self, run: LinePiece) -> Fallible<Vec<u16>> {
        let has_long_names = !self.separator().is_empty();
        let mut beads = Vec::new();
        for piece in self.pieces(run, if has_long_names { &['-'] } else { &[] }) {
            let mut start = 0;
            let first = beads.len();
            for (at, c) in piece.text.char_indices() {
                let end = at + c.len_utf8();
                let may_end = self.0.is_prefix_free || end == piece.text.len();
                if let Some(colour) = self.colour_of(&piece.text[start..end]).filter(|_| may_end) {
                    beads.push(colour);
                    start = end;
                }
            }
            if start == piece.text.len() {
                continue;
            }

            if let Some(labelled) = self.by_labels(piece.text) {
                beads.splice(first.., labelled);
            } else {
                let column = piece.offset + piece.text[..start].chars().count() + 1;
                return Err(self.unknown_bead(&piece.text[start..]).at(format!("column {column}")));
            }
        }
        Ok(beads)
    }

    /// Parses text that is written in labels (shortened names), as the screen shows words when it
    /// is short of room. Returns `None` if some part of the text is not a label.
    fn by_labels(&self, text: &str) -> Option<Vec<u16>> {
        let labels = if self.has_initials() { text.graphemes(true).collect() } else { vec![text] };
        labels.into_iter().map(|label| self.0.labelled.get(label).copied()).collect()
    }

    /// Returns the error for `text` that does not start with any name in the alphabet.
    fn unknown_bead(&self, text: &str) -> Failure {
        const LONGEST_SHOWN: usize = 32;
        let length = if self.separator().is_empty() { 1 } else { LONGEST_SHOWN };
        let bead = start_of(text, length);
        Failure::input(
            format!("the bead '{}' is not in the alphabet", bead.replace(char::is_control, "?")),
            format!("use {}", self.listed()),
        )
    }

    /// Lists the names for a message, as in `A, C, G, T`. A long list is cut to its first three
    /// names and its last.
    pub fn listed(&self) -> String {
        const MOST_LISTED: usize = 8;
        match self.names() {
            names if names.len() <= MOST_LISTED => names.join(", "),
            names => format!("{}, …, {}", names[..3].join(", "), names[names.len() - 1]),
        }
    }
}

/// Returns the first `characters` graphemes of `text`.
fn start_of(text: &str, characters: usize) -> String {
    text.graphemes(true).take(characters).collect()
}

/// If `may_join` is set and each sequence in `strings` is a single bead, joins them all into one
/// sequence, so that `red blue red` is one word. Otherwise returns `strings` unchanged. Each
/// sequence is paired with its offset in the input line.
fn join_single_beads(strings: Vec<(usize, Vec<u16>)>, may_join: bool) -> Vec<(usize, Vec<u16>)> {
    match strings.first() {
        Some(&(offset, _)) if may_join && strings.iter().all(|(_, beads)| beads.len() == 1) => {
            vec![(offset, strings.into_iter().flat_map(|(_, beads)| beads).collect())]
        }
        _ => strings,
    }
}

impl<'a> LinePiece<'a> {
    /// Splits this piece at each separator character, and drops the empty pieces.
    fn split(self, is_separator: impl Fn(char) -> bool + 'a) -> impl Iterator<Item = Self> {
        let mut offset = self.offset;
        let placed = move |text: &'a str| {
            let piece = Self { offset, text };
            offset += text.chars().count() + 1;
            piece
        };
        self.text.split(is_separator).map(placed).filter(|piece| !piece.text.is_empty())
    }
}
