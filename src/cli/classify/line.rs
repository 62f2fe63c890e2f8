//! Writes the line of text, JSON or CSV for each word that `classify` has classified.

use std::collections::BTreeSet;
use std::io::Write;

use necklaces::Restriction;
use serde_json::{Value, json};

use super::classifier::ClassifiedWord;
use crate::common::text::output::{big_integer, csv_field, csv_quoted, merged};
use crate::common::text::restriction::recolours;
use crate::common::text::{Fallible, Format, Spelling};

/// Gathers the lines of output, with the header of a CSV table before the first.
pub struct LineWriter<'a> {
    format: Format,
    spelling: &'a Spelling,
    /// Whether JSON and CSV say if each word is reversed on the way to its representative.
    has_reversed: bool,
    /// Whether JSON and CSV say how each word's colours change on the way to its representative.
    has_recolouring: bool,
    has_index: bool,
    /// Whether the header of a CSV table is still to be written. It waits for the first word, which
    /// shows whether the words have names.
    needs_header: bool,
    /// The text that has not yet been printed.
    pub held: Vec<u8>,
}

impl<'a> LineWriter<'a> {
    pub fn new(
        format: Format,
        spelling: &'a Spelling,
        restriction: &Restriction,
        has_index: bool,
    ) -> Self {
        Self {
            format,
            spelling,
            has_reversed: restriction.is_mirrored() || restriction.is_reverse_complemented(),
            has_recolouring: recolours(restriction),
            has_index,
            needs_header: format == Format::Csv,
            held: Vec::new(),
        }
    }

    /// Adds the line for one word. `name` is the name of its FASTA record, if it has one.
    pub fn push(&mut self, name: Option<&str>, classified: &ClassifiedWord) -> Fallible {
        self.push_header(name.is_some());
        let line = match self.format {
            Format::Json => self.json(name, classified)?.to_string(),
            Format::Csv => self.csv(name, classified)?,
            _ => {
                let class = self.spelling.text(classified.found.class().representative())?;
                let index = classified.index.as_ref().map(|index| format!(" {index}"));
                class + &index.unwrap_or_default()
            }
        };
        Ok(writeln!(self.held, "{line}")?)
    }

    /// Returns the text that is still to be printed.
    pub fn finish(mut self) -> Vec<u8> {
        self.push_header(false);
        self.held
    }

    /// Adds the header of a CSV table, if it is still to be written.
    fn push_header(&mut self, has_names: bool) {
        if !std::mem::take(&mut self.needs_header) {
            return;
        }
        let headings = [
            has_names.then_some("name"),
            Some("word,representative,size,shift,scalar"),
            self.has_reversed.then_some("reversed"),
            self.has_recolouring.then_some("recolouring"),
            self.has_index.then_some("index"),
        ];
        self.held.extend(Vec::from_iter(headings.into_iter().flatten()).join(",").bytes());
        self.held.push(b'\n');
    }

    fn json(&self, name: Option<&str>, classified: &ClassifiedWord) -> Fallible<Value> {
        let ClassifiedWord { word, found, index } = classified;
        let named = name.map(|name| json!({ "name": name }));
        let moves = json!({
            "word": self.spelling.text(word)?,
            "representative": self.spelling.text(found.class().representative())?,
            "size": big_integer(&found.class().exact_size()),
            "shift": found.shift(),
            "scalar": found.scalar(),
        });
        let mut object = merged(named.into_iter().chain([moves]));
        if self.has_reversed {
            object["reversed"] = found.is_reversed().into();
        }
        if self.has_recolouring {
            let has_names = self.spelling.alphabet().is_some();
            let value = |new| if has_names { json!(self.name(new)) } else { json!(new) };
            let changes = recolouring(classified).into_iter();
            object["recolouring"] =
                changes.map(|(old, new)| (self.name(old), value(new))).collect();
        }
        if let Some(index) = index {
            object["index"] = big_integer(index);
        }
        Ok(object)
    }

    fn csv(&self, name: Option<&str>, classified: &ClassifiedWord) -> Fallible<String> {
        let ClassifiedWord { word, found, index } = classified;
        // Some spreadsheets split unquoted text at semicolons and tabs too.
        let name_field = |name: &str| {
            if name.contains([';', '\t']) { csv_quoted(name) } else { csv_field(name) }
        };
        let changes = || {
            let change = |(old, new)| format!("{} -> {}", self.name(old), self.name(new));
            csv_field(&Vec::from_iter(recolouring(classified).into_iter().map(change)).join(", "))
        };
        let fields = [
            name.map(name_field),
            Some(self.spelling.csv_field(word)?),
            Some(self.spelling.csv_field(found.class().representative())?),
            Some(found.class().exact_size().to_string()),
            Some(found.shift().to_string()),
            Some(found.scalar().to_string()),
            self.has_reversed.then(|| found.is_reversed().to_string()),
            self.has_recolouring.then(changes),
            index.as_ref().map(ToString::to_string),
        ];
        Ok(Vec::from_iter(fields.into_iter().flatten()).join(","))
    }

    /// Returns a colour's name, or its number if the colours have no names.
    fn name(&self, colour: u16) -> String {
        let alphabet = self.spelling.alphabet();
        alphabet.map_or_else(|| colour.to_string(), |alphabet| alphabet.text(&[colour]))
    }
}

/// Returns a pair (old, new) for each colour in a word, in ascending order. It says which colour
/// that one becomes in the representative, which may be itself.
fn recolouring(ClassifiedWord { word, found, .. }: &ClassifiedWord) -> Vec<(u16, u16)> {
    let unchanged = || {
        let colours = BTreeSet::from_iter(word.coefficients().iter().copied());
        colours.into_iter().map(|colour| (colour, colour)).collect()
    };
    found.recolouring().map_or_else(unchanged, Vec::from)
}
