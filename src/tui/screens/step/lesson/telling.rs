//! A page of the lesson, and the phrases that several share.

use necklaces::count::Algorithm;
use necklaces::{Move, Problem, Word};

use super::facts::Facts;
use super::pictures::Picture;
use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Text};
use crate::tui::draw::widgets::word;
use crate::tui::screens::step::trip::Trip;

/// The most cells that a word takes in a sentence.
pub const LONGEST_WORD: usize = 20;
/// The most for the number of words that a match fixes.
pub const LONGEST_FIXED: usize = 24;

pub struct Page {
    pub title: String,
    /// The paragraphs above the picture.
    pub text: Vec<Text>,
    pub picture: Picture,
    /// Those below it.
    pub closing: Vec<Text>,
}

impl Page {
    pub fn new(title: impl ToString, text: Vec<Text>, picture: Picture) -> Self {
        Self { title: title.to_string(), text, picture, closing: Vec::new() }
    }

    pub fn closed_by(self, paragraph: Text) -> Self {
        Self { closing: vec![paragraph], ..self }
    }
}

/// What is needed to word a page.
pub struct Telling<'a, 'b> {
    pub facts: &'a Facts,
    pub canvas: &'a Canvas<'b>,
    pub algorithm: Algorithm,
    pub spelling: &'a Spelling,
    pub example: Option<u64>,
}

impl Telling<'_, '_> {
    pub fn problem(&self) -> &Problem {
        &self.facts.problem
    }

    pub fn named(&self, of: &Word) -> String {
        word(self.canvas, of, self.spelling, LONGEST_WORD)
    }

    /// The sample word's trip, after it has been shifted so often already.
    pub fn trip(&self, earlier_shifts: u64, shifts: u64, scalar: u64) -> Option<Trip> {
        let problem = self.problem();
        let start = Move::new(problem, earlier_shifts, 1)
            .ok()?
            .apply(&self.facts.samples.as_ref()?.word)
            .ok()?;
        Trip::new(problem, Move::new(problem, shifts, scalar).ok()?, start, false)
    }

    /// ` So x+2 becomes 2x+3.`
    pub fn outcome(&self, trip: Option<&Trip>) -> String {
        let told = |trip: &Trip| {
            format!(" So {} becomes {}.", self.named(&trip.start), self.named(&trip.end))
        };
        trip.map(told).unwrap_or_default()
    }

    /// The name of the word that a move makes of another.
    pub fn moved(&self, word: &Word, shifts: u64, scalar: u64) -> String {
        let moved = Move::new(self.problem(), shifts, scalar).and_then(|made| made.apply(word));
        moved.map(|moved| self.named(&moved)).unwrap_or_default()
    }
}
