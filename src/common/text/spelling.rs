//! How words are read and written as text. A *notation* is a built-in form, such as `2x^2+x+1` or
//! `211`. An *alphabet* is the user's own names for the q symbols, such as `ACGT`. A symbol's value
//! is called a *colour*, and is drawn as a bead.

use necklaces::{Category, Notation, Problem, Word};

use super::alphabet::Alphabet;
use super::marks::literal;
use super::output::csv_field;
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

    /// Returns a notation for text that must be readable without the user's alphabet, such as a
    /// code saved to a file. If `self` is an alphabet, the result is polynomial notation.
    pub fn notation(&self) -> Notation {
        match self {
            Self::Notation(notation) => *notation,
            Self::Alphabet(_) => Notation::Poly,
        }
    }

    pub fn is_polynomial(&self) -> bool {
        *self == Self::default()
    }

    /// Returns a run of beads in the order in which this spelling writes them, which is backwards
    /// in the `digits-low` notation. Applying it twice gives the run back.
    pub fn in_written_order(&self, beads: &[u16]) -> Vec<u16> {
        let mut beads = beads.to_vec();
        if *self == Self::Notation(Notation::DigitsLow) {
            beads.reverse();
        }
        beads
    }

    /// The character between two terms of a word, after which its text may be cut: `+` in a
    /// polynomial, and `,` in a set. `None` for any other spelling.
    pub fn term_separator(&self) -> Option<char> {
        match self {
            Self::Notation(Notation::Poly) => Some('+'),
            Self::Notation(Notation::Set) => Some(','),
            _ => None,
        }
    }

    pub fn text(&self, word: &Word) -> necklaces::Result<String> {
        match self {
            Self::Notation(notation) => word.text(*notation),
            Self::Alphabet(alphabet) => Ok(alphabet.text(word.coefficients())),
        }
    }

    /// Reads `beads` as a word of any length in the user's alphabet, and returns that word written
    /// as a polynomial. Returns `None` if there is no alphabet, or if `beads` is not a word in the
    /// alphabet.
    pub fn as_polynomial(&self, beads: &str) -> Option<String> {
        let alphabet = self.alphabet()?;
        let beads = alphabet.beads(beads).ok()?;
        let problem = Problem::new(alphabet.q(), beads.len() as u64, 1, Category::Plain).ok()?;
        Some(Word::new(&problem, &beads).ok()?.to_string())
    }

    /// Writes a word as a CSV field. The field is quoted if necessary, and is escaped so that a
    /// spreadsheet will not take it for a formula.
    pub fn csv_field(&self, word: &Word) -> necklaces::Result<String> {
        let guard = self.alphabet().map_or("", Alphabet::spreadsheet_guard);
        Ok(csv_field(&format!("{guard}{}", self.text(word)?)))
    }

    /// Marks up all or part of a word's text for a Markdown, LaTeX or SVG document. Text in a
    /// notation becomes a formula. Text in the user's alphabet becomes a [`literal`], which is
    /// shown exactly as typed.
    pub fn on_page(&self, text: &str) -> String {
        match self {
            Self::Notation(_) => format!("${}$", raised(text)),
            Self::Alphabet(_) => literal(text),
        }
    }

    /// The width, in terminal columns, of the widest [label](Self::label) (the text drawn on a
    /// bead) among the q colours.
    pub fn widest_label(&self, q: u64) -> usize {
        self.alphabet().map_or_else(|| (q - 1).to_string().len(), Alphabet::widest_label)
    }

    /// Returns the text drawn on a bead of this colour: its number, or the start of its name.
    pub fn label(&self, colour: u16) -> String {
        self.alphabet().map_or_else(|| colour.to_string(), |alphabet| alphabet.label(colour))
    }
}
