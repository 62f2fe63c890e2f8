//! Finds the colours that a run of names such as `GATC` or `redblue` stands for.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use super::start_of;

/// The tables that turn the names of colours, and their *labels* (shortened names), into colours.
#[derive(Debug, PartialEq)]
pub struct Lexicon {
    /// The colour that each full name stands for.
    pub colours: HashMap<String, u16>,
    /// The colour that each label stands for.
    labelled: HashMap<String, u16>,
    /// Whether no name is a prefix of another, so that names can be read without separators.
    pub is_prefix_free: bool,
    /// The length of a label: the fewest leading characters (graphemes) that tell all names apart.
    pub label_length: usize,
    /// The length of the longest name, in bytes.
    longest_name: usize,
}

impl Lexicon {
    /// Makes the tables for the names of the colours 0, 1, … in turn.
    pub fn new(names: &[String]) -> Self {
        let mut sorted: Vec<&String> = names.iter().collect();
        sorted.sort_unstable();
        let shared_start = |pair: &[&String]| {
            pair[0].graphemes(true).zip(pair[1].graphemes(true)).take_while(|(a, b)| a == b).count()
        };
        let label_length = 1 + sorted.windows(2).map(shared_start).max().unwrap_or(0);
        let labels = names.iter().map(|name| start_of(name, label_length));
        Self {
            colours: names.iter().cloned().zip(0..=u16::MAX).collect(),
            labelled: labels.zip(0..=u16::MAX).collect(),
            is_prefix_free: sorted.windows(2).all(|pair| !pair[1].starts_with(pair[0])),
            label_length,
            longest_name: names.iter().map(String::len).max().unwrap_or(0),
        }
    }

    /// Parses text with no separators as names, or else as labels. If it is neither, the error is
    /// the number of leading characters that are names.
    pub fn read(&self, text: &str) -> Result<Vec<u16>, usize> {
        let mut beads = Vec::new();
        let mut start = 0;
        for end in text.char_indices().map(|(at, c)| at + c.len_utf8()) {
            if end - start > self.longest_name {
                break;
            }
            let may_end = self.is_prefix_free || end == text.len();
            if let Some(&colour) = self.colours.get(&text[start..end]).filter(|_| may_end) {
                beads.push(colour);
                start = end;
            }
        }
        match start == text.len() {
            true => Ok(beads),
            false => self.by_labels(text).ok_or_else(|| text[..start].chars().count()),
        }
    }

    /// Parses text that is written in labels, as the screen shows words when it is short of room.
    /// Returns `None` if some part of the text is not a label.
    fn by_labels(&self, text: &str) -> Option<Vec<u16>> {
        let colour = |label: &str| self.labelled.get(label).copied();
        match self.label_length {
            1 => text.graphemes(true).map(colour).collect(),
            _ => colour(text).map(|colour| vec![colour]),
        }
    }
}

/// Returns `text` in lower case. Each character is converted alone, so a name converts in the same
/// way wherever it stands in a word.
pub fn lowered(text: &str) -> String {
    text.chars().flat_map(char::to_lowercase).collect()
}
