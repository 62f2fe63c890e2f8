//! A page of the *lesson*, the Step screen's tutorial on counting necklaces, and the context from
//! which each page is built.
//!
//! A *word* is a string of symbols that stands for a necklace, and a *move* shifts and scales a
//! word.

use necklaces::count::Algorithm;
use necklaces::{Move, Problem, Word};

use super::facts::Facts;
use super::pictures::Picture;
use crate::common::text::{ElementNames, Spelling};
use crate::tui::draw::canvas::{Canvas, Text};
use crate::tui::draw::widgets::word;
use crate::tui::screens::step::moved_word::{MovedWord, for_working};

/// If a word that is quoted in a sentence is wider than this many terminal cells, it is
/// abbreviated.
pub const LONGEST_WORD: usize = 20;
/// If a word whose beads are written as powers of `a` is wider than this many terminal cells, it is
/// abbreviated.
const LONGEST_WORD_OF_POWERS: usize = 26;
/// The maximum width, in terminal cells, for writing how many words a move fixes (leaves
/// unchanged).
pub const LONGEST_FIXED: usize = 24;

/// The content of one page of the lesson: a title, and a picture with paragraphs around it.
pub struct LessonPage {
    pub title: String,
    /// The paragraphs above the picture.
    pub text: Vec<Text>,
    pub picture: Picture,
    /// The paragraphs below the picture.
    pub closing: Vec<Text>,
}

impl LessonPage {
    pub fn new(title: impl ToString, text: Vec<Text>, picture: Picture) -> Self {
        Self { title: title.to_string(), text, picture, closing: Vec::new() }
    }

    /// Returns the page with `paragraph` below its picture.
    pub fn closed_by(self, paragraph: Text) -> Self {
        Self { closing: vec![paragraph], ..self }
    }
}

/// The inputs for building a page of the lesson: the precomputed numbers and examples, and the
/// user's settings.
pub struct PageContext<'a, 'b> {
    pub facts: &'a Facts,
    /// The canvas on which the page will later be drawn. Here it is used only to measure text, and
    /// to format words for this terminal.
    pub canvas: &'a Canvas<'b>,
    pub algorithm: Algorithm,
    pub spelling: &'a Spelling,
    /// If the user has loaded one of the numbered examples from Venkaiah's paper on counting
    /// necklaces, this is its number.
    pub example: Option<u64>,
}

impl PageContext<'_, '_> {
    pub fn problem(&self) -> &Problem {
        &self.facts.problem
    }

    pub fn names(&self) -> &ElementNames {
        &self.facts.names
    }

    /// Returns a word as it is written in a sentence, abbreviated if it is long.
    pub fn named(&self, of: &Word) -> String {
        word(self.canvas, of, self.spelling, LONGEST_WORD)
    }

    /// Returns a picture of a word being shifted `shifts` times and scaled by `scalar`. The picture
    /// starts from the lesson's example word, already shifted `earlier_shifts` times. Returns
    /// `None` if the parameters exceed the limits of [`Word`].
    pub fn moved_word(&self, earlier_shifts: u64, shifts: u64, scalar: u64) -> Option<MovedWord> {
        let problem = self.problem();
        let start = Move::new(problem, earlier_shifts, 1)
            .ok()?
            .apply(&self.facts.samples.as_ref()?.word)
            .ok()?;
        MovedWord::new(
            problem,
            &self.facts.names,
            Move::new(problem, shifts, scalar).ok()?,
            start,
            false,
        )
    }

    /// Returns a sentence that says what a move did, such as ` So x+2 becomes 2x+3.` It is empty if
    /// `moved_word` is `None`.
    pub fn outcome(&self, moved_word: Option<&MovedWord>) -> String {
        let sentence = |moved_word: &MovedWord| {
            format!(
                " So {} becomes {}.",
                self.named(&moved_word.start),
                self.named(&moved_word.end)
            )
        };
        moved_word.map(sentence).unwrap_or_default()
    }

    /// Shifts and scales a word. Returns `None` if the problem has no such move.
    pub fn image(&self, word: &Word, shifts: u64, scalar: u64) -> Option<Word> {
        Move::new(self.problem(), shifts, scalar).and_then(|made| made.apply(word)).ok()
    }

    /// Shifts and scales a word, and returns the result as text. In an extension field, its beads
    /// are written as powers of `a`.
    pub fn moved(&self, word: &Word, shifts: u64, scalar: u64) -> String {
        let room = if self.names().uses_powers() { LONGEST_WORD_OF_POWERS } else { LONGEST_WORD };
        let written = |moved| for_working(self.canvas, &moved, self.spelling, self.names(), room);
        self.image(word, shifts, scalar).map(written).unwrap_or_default()
    }
}
