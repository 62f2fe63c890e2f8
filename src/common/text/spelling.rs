//! How words are read and written: in one of the library's notations, or in the user's alphabet.

use necklaces::{Category, Notation, Problem, Word};

use super::alphabet::Alphabet;
use super::marks::literal;
use super::raised;

/// How words are read and written. The default is as polynomials.
#[derive(Clone, Debug, PartialEq)]
pub enum Spelling {
    /// In one of the library's notations, such as `2x^2+x+1` or `211`.
    Notation(Notation),
    /// With the user's names for the colours, such as `GATC`.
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

    /// Returns the notation to use where the alphabet will not be known, as in a saved code. An
    /// alphabet falls back to polynomials.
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

    /// Rewrites a word of any length from the alphabet's names to a polynomial. Returns `None` if
    /// this spelling has no alphabet, or if `beads` is not a word in it.
    pub fn as_polynomial(&self, beads: &str) -> Option<String> {
        let alphabet = self.alphabet()?;
        let beads = alphabet.beads(beads).ok()?;
        let problem = Problem::new(alphabet.q(), beads.len() as u64, 1, Category::Plain).ok()?;
        Some(Word::new(&problem, &beads).ok()?.to_string())
    }

    /// Spells a word as a CSV field, quoted if necessary, that a spreadsheet will not take for a
    /// formula.
    pub fn csv_field(&self, word: &Word) -> necklaces::Result<String> {
        let guard = self.alphabet().map_or("", Alphabet::spreadsheet_guard);
        let text = format!("{guard}{}", self.text(word)?);
        Ok(if text.contains(['"', '#']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        })
    }

    /// Marks up all or part of a word's text for a Markdown, LaTeX or SVG page: as a formula if it
    /// is in a notation, or as [`literal`] text if it is in the user's alphabet.
    pub fn on_page(&self, text: &str) -> String {
        match self {
            Self::Notation(_) => format!("${}$", raised(text)),
            Self::Alphabet(_) => literal(text),
        }
    }

    /// The width, in terminal columns, of the widest [label](Self::label) of the q colours.
    pub fn widest_label(&self, q: u64) -> usize {
        self.alphabet().map_or_else(|| (q - 1).to_string().len(), Alphabet::widest_label)
    }

    /// Returns the text drawn on a bead of this colour: its number, or the start of its name.
    pub fn label(&self, colour: u16) -> String {
        self.alphabet().map_or_else(|| colour.to_string(), |alphabet| alphabet.label(colour))
    }
}
