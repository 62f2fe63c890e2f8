//! The user's own names for the q symbols, such as `ACGT` or `red,blue`. A symbol's value is called
//! a *colour*, and each symbol in a word is a *bead*. A colour's *label* is a short form of its
//! name, such as `r` for `red`.
//!
//! Labels are drawn on beads. Words can be read from either names or labels. `reading` splits
//! a line into words, and `lexicon` looks up their beads.

mod lexicon;
mod reading;

use std::collections::HashMap;
use std::sync::Arc;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use self::lexicon::{Lexicon, lowered};
pub use self::reading::check_length;
use super::output::FORMULA_SIGNS;
use super::paint::Paint;
use super::{Failure, Fallible, counted, quoted};

/// A distinct name for each colour 0, 1, …, q − 1, where q is at least 2. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Alphabet(Arc<AlphabetData>);

/// The names in an [`Alphabet`], and facts about them that are computed once.
#[derive(Debug, PartialEq)]
struct AlphabetData {
    names: Vec<String>,
    /// The tables for reading the names and labels exactly as they were given.
    lexicon: Lexicon,
    /// The tables for reading the names and labels in lower case. `None` if two names differ only
    /// by their case, so that the case of input matters.
    lower_case: Option<Lexicon>,
    /// The text written between two beads. It is empty if every name is a single character and no
    /// name is a prefix of another. Otherwise it is a space.
    separator: &'static str,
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

        let are_letters = names.iter().all(|name| name.graphemes(true).count() == 1);
        let lexicon = Lexicon::new(&names);
        let lower_case = Lexicon::new(&Vec::from_iter(names.iter().map(|name| lowered(name))));
        let is_free = |mark: &char| !names.iter().any(|name| name.contains(*mark));

        Ok(Self(Arc::new(AlphabetData {
            separator: if are_letters && lexicon.is_prefix_free { "" } else { " " },
            widest_name: names.iter().map(|name| name.width()).fold(1, usize::max),
            widest_label: names
                .iter()
                .map(|name| start_of(name, lexicon.label_length).width())
                .fold(1, usize::max),
            free_marks: [',', ';', '-'].into_iter().filter(is_free).collect(),
            paints: Paint::of_names(&names),
            lower_case: Some(lower_case).filter(|lower| lower.colours.len() == names.len()),
            lexicon,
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
    /// Returns advice on compiling LaTeX, if a name has a character that pdflatex may not be able
    /// to set.
    pub fn latex_advice(&self) -> Option<String> {
        let is_safe = |c: char| c.is_ascii() || ('À'..='ÿ').contains(&c) && !"ÐÞðþ".contains(c);
        let name = self.names().iter().find(|name| !name.chars().all(is_safe))?;
        let advice = "compile with LuaLaTeX, and choose a font that has it with fontspec";
        Some(format!("pdflatex may fail on '{}'; {advice}", quoted(name)))
    }

    pub fn q(&self) -> u64 {
        self.0.names.len() as u64
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn colour_of(&self, name: &str) -> Option<u16> {
        self.0.lexicon.colours.get(name).copied()
    }

    /// Returns the colour with this name. The letter case is ignored, unless two names differ only
    /// by their case.
    pub fn colour_in_any_case(&self, name: &str) -> Option<u16> {
        let lower_case = || self.0.lower_case.as_ref()?.colours.get(&lowered(name)).copied();
        self.colour_of(name).or_else(lower_case)
    }

    /// Whether the name of some colour starts with `mark`.
    pub fn has_name_starting(&self, mark: char) -> bool {
        self.0.names.iter().any(|name| name.starts_with(mark))
    }

    /// Returns a colour's label: the start of its name, cut at a length that tells all the names
    /// apart. The label is what is drawn on a bead.
    pub fn label(&self, colour: u16) -> String {
        start_of(&self.0.names[usize::from(colour)], self.0.lexicon.label_length)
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
        self.0.lexicon.label_length == 1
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
