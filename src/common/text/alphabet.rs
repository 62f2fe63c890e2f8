//! Names for the colours, and words that are spelled with them.

use std::collections::HashMap;
use std::sync::Arc;

use necklaces::{Problem, Word};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::paint::Paint;
use super::{Failure, Fallible, counted};

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// At least two colours, each with a name of its own. Cloning it is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Alphabet(Arc<Names>);

#[derive(Debug, PartialEq)]
struct Names {
    names: Vec<String>,
    /// The colour of each name, and of each label.
    colours: HashMap<String, u16>,
    labelled: HashMap<String, u16>,
    /// Whether no name is the start of another, so that beads can be read with nothing between them.
    is_prefix_free: bool,
    /// What is written between two beads.
    separator: &'static str,
    /// How many characters of a name tell it from the others.
    label_length: usize,
    /// The most cells that a name takes on a screen, and that a label does.
    widest_name: usize,
    widest_label: usize,
    /// The marks that may part beads or words, since no name holds them.
    free_marks: Vec<char>,
    /// For each colour, the paint that it is named for.
    paints: Vec<Option<Paint>>,
}

/// Part of a line, with the number of characters before it.
#[derive(Clone, Copy)]
struct Piece<'a> {
    offset: usize,
    text: &'a str,
}

impl Alphabet {
    /// Reads `ACGT`, `red,blue,green` or `red blue green`.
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
        Ok(Self(Arc::new(Names {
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

    /// The colours under their own numbers. There is none for a q so large that making it would hold
    /// up a frame.
    pub fn of_numbers(q: u64) -> Option<Self> {
        const MOST_COLOURS: u64 = 1_024;
        let q = Some(q).filter(|&q| q <= MOST_COLOURS)?;
        Self::new((0..q).map(|colour| colour.to_string()).collect()).ok()
    }

    pub fn q(&self) -> u64 {
        self.0.names.len() as u64
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn colour_of(&self, name: &str) -> Option<u16> {
        self.0.colours.get(name).copied()
    }

    /// As much of a colour's name as tells it from the others: what its bead bears.
    pub fn label(&self, colour: u16) -> String {
        start_of(&self.0.names[usize::from(colour)], self.0.label_length)
    }

    pub fn widest_name(&self) -> usize {
        self.0.widest_name
    }

    pub fn widest_label(&self) -> usize {
        self.0.widest_label
    }

    /// Whether each label is a single character.
    pub fn has_initials(&self) -> bool {
        self.0.label_length == 1
    }

    pub fn paint(&self, colour: u16) -> Option<Paint> {
        self.0.paints[usize::from(colour)]
    }

    pub fn separator(&self) -> &'static str {
        self.0.separator
    }

    pub fn text(&self, beads: &[u16]) -> String {
        let name = |&colour: &u16| self.0.names[usize::from(colour)].as_str();
        beads.iter().map(name).collect::<Vec<_>>().join(self.separator())
    }

    /// What must stand before each word in CSV, for a spreadsheet to take it as text.
    pub fn spreadsheet_guard(&self) -> &'static str {
        if self.0.names.iter().any(|name| name.starts_with(FORMULA_SIGNS)) { "'" } else { "" }
    }

    /// The words of a line. Commas, semicolons or spaces part them, unless they part single beads.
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
        for part in self.pieces(Piece { offset: 0, text: line }, &[',', ';']) {
            let runs = part.split(char::is_whitespace);
            let runs = runs.map(|run| Ok((run.offset, self.beads_of(run)?)));
            strings.extend(joined(runs.collect::<Fallible<_>>()?, may_join));
        }
        joined(strings, may_join).into_iter().map(word).collect()
    }

    /// All the beads of a line, however they are parted.
    pub fn beads(&self, line: &str) -> Fallible<Vec<u16>> {
        let parts = self.pieces(Piece { offset: 0, text: line }, &[',', ';']);
        let runs = parts.flat_map(|part| part.split(char::is_whitespace));
        Ok(runs.map(|run| self.beads_of(run)).collect::<Fallible<Vec<_>>>()?.concat())
    }

    /// Splits at those of the marks that no name holds.
    fn pieces<'a>(
        &'a self,
        whole: Piece<'a>,
        marks: &'a [char],
    ) -> impl Iterator<Item = Piece<'a>> {
        whole.split(move |c| marks.contains(&c) && self.0.free_marks.contains(&c))
    }

    /// The beads of some text that has no space in it. Hyphens may join long names.
    fn beads_of(&self, run: Piece) -> Fallible<Vec<u16>> {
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
                return Err(self.stranger(&piece.text[start..]).at(format!("column {column}")));
            }
        }
        Ok(beads)
    }

    /// The beads of a text that spells them as the screen does where it is short of room.
    fn by_labels(&self, text: &str) -> Option<Vec<u16>> {
        let labels = if self.has_initials() { text.graphemes(true).collect() } else { vec![text] };
        labels.into_iter().map(|label| self.0.labelled.get(label).copied()).collect()
    }

    /// The refusal of the bead that `text` starts with.
    fn stranger(&self, text: &str) -> Failure {
        const LONGEST_SHOWN: usize = 32;
        let length = if self.separator().is_empty() { 1 } else { LONGEST_SHOWN };
        let bead = start_of(text, length);
        Failure::input(
            format!("the bead '{}' is not in the alphabet", bead.replace(char::is_control, "?")),
            format!("use {}", self.listed()),
        )
    }

    /// `A, C, G, T`, or the first few and the last.
    pub fn listed(&self) -> String {
        const MOST_LISTED: usize = 8;
        match self.names() {
            names if names.len() <= MOST_LISTED => names.join(", "),
            names => format!("{}, …, {}", names[..3].join(", "), names[names.len() - 1]),
        }
    }
}

fn start_of(text: &str, characters: usize) -> String {
    text.graphemes(true).take(characters).collect()
}

/// Several single beads make one string. Each string comes with its offset.
fn joined(strings: Vec<(usize, Vec<u16>)>, may_join: bool) -> Vec<(usize, Vec<u16>)> {
    match strings.first() {
        Some(&(offset, _)) if may_join && strings.iter().all(|(_, beads)| beads.len() == 1) => {
            vec![(offset, strings.into_iter().flat_map(|(_, beads)| beads).collect())]
        }
        _ => strings,
    }
}

impl<'a> Piece<'a> {
    /// The pieces between the separators, less those that are empty.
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
