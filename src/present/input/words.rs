//! Parsing the words of a line, and saying where a fault stands.

use necklaces::{Notation, Reader, Word};

use super::Line;
use super::lists::{Cell, Listed};
use crate::present::{Failure, Outcome};

/// The words of a line, not yet parsed.
pub struct Words {
    pub listed: Listed,
    pub(super) line: Line,
    /// Whether a polynomial is understood whatever the notation, as it is at a prompt.
    pub(super) is_lenient: bool,
}

impl Words {
    pub fn word(&self, reader: &mut Reader, cell: &Cell, notation: Notation) -> Outcome<Word> {
        let notation = if self.is_lenient { notation_for(&cell.text, notation) } else { notation };
        reader.word(&cell.unquoted(), notation).map_err(|error| {
            // Lines that were joined still have their own numbers and columns.
            let before: String = self
                .line
                .text
                .chars()
                .take(cell.offset + error.column().unwrap_or(1) - 1)
                .collect();
            match (before.rsplit_once('\n'), self.line.number) {
                (Some((above, own)), Some(first)) => {
                    let place = format!(
                        "line {}, column {}",
                        first + 1 + above.matches('\n').count(),
                        own.chars().count() + 1
                    );
                    Failure::from(error).at(place)
                }
                _ => located(error, &self.line.place, cell.offset),
            }
        })
    }
}

/// The notation for a text that may be a polynomial whatever was asked for.
pub fn notation_for(text: &str, notation: Notation) -> Notation {
    let is_formula =
        text.contains(['+', '^']) || text.contains(['x', 'X']) && !text.trim().starts_with("0x");
    if is_formula { Notation::Poly } else { notation }
}

/// An error in a word that starts `offset` characters into `place`, which may be empty.
pub fn located(error: necklaces::Error, place: &str, offset: usize) -> Failure {
    let comma = if place.is_empty() { "" } else { ", " };
    match error.column() {
        Some(column) => {
            Failure::from(error).at(format!("{place}{comma}column {}", offset + column))
        }
        None if place.starts_with("--") => Failure::from(error).at(place),
        None => error.into(),
    }
}
