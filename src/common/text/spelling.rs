//! How words are read and written: in one of the library's notations, or in the user's alphabet.

use necklaces::{Category, Notation, Problem, Word};

use super::alphabet::Alphabet;
use super::marks::literal;
use super::raised;

#[derive(Clone, Debug, PartialEq)]
pub enum Spelling {
    Notation(Notation),
    Alphabet(Alphabet),
}

impl Default for Spelling {
    fn default() -> Self {
        Self::Notation(Notation::Poly)
    }
}

impl Spelling {
    pub fn alphabet(&self) -> Option<&Alphabet> {
        match self {
            Self::Alphabet(alphabet) => Some(alphabet),
            Self::Notation(_) => None,
        }
    }

    /// The notation for what must be read back without the alphabet.
    pub fn notation(&self) -> Notation {
        match self {
            Self::Notation(notation) => *notation,
            Self::Alphabet(_) => Notation::Poly,
        }
    }

    pub fn is_polynomial(&self) -> bool {
        *self == Self::default()
    }

    pub fn text(&self, word: &Word) -> necklaces::Result<String> {
        match self {
            Self::Notation(notation) => word.text(*notation),
            Self::Alphabet(alphabet) => Ok(alphabet.text(word.coefficients())),
        }
    }

    /// Some beads of the alphabet as a polynomial, however many they are.
    pub fn as_polynomial(&self, beads: &str) -> Option<String> {
        let alphabet = self.alphabet()?;
        let beads = alphabet.beads(beads).ok()?;
        let problem = Problem::new(alphabet.q(), beads.len() as u64, 1, Category::Plain).ok()?;
        Some(Word::new(&problem, &beads).ok()?.to_string())
    }

    /// A word as a cell of CSV.
    pub fn cell(&self, word: &Word) -> necklaces::Result<String> {
        let guard = self.alphabet().map_or("", Alphabet::spreadsheet_guard);
        let text = format!("{guard}{}", self.text(word)?);
        Ok(if text.contains(['"', '#']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        })
    }

    /// Part of a word's text, as a [page](super::page) takes it.
    pub fn on_page(&self, text: &str) -> String {
        match self {
            Self::Notation(_) => format!("${}$", raised(text)),
            Self::Alphabet(_) => literal(text),
        }
    }

    /// The most cells that a bead's label takes, among q colours.
    pub fn widest_label(&self, q: u64) -> usize {
        self.alphabet().map_or_else(|| (q - 1).to_string().len(), Alphabet::widest_label)
    }

    /// What a bead of this colour bears.
    pub fn label(&self, colour: u16) -> String {
        self.alphabet().map_or_else(|| colour.to_string(), |alphabet| alphabet.label(colour))
    }
}
