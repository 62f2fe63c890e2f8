//! A page of the Step screen's lesson, and the context from which each page is written.

use necklaces::count::Algorithm;
use necklaces::{Move, Problem, Word};

use super::facts::Facts;
use super::pictures::Picture;
use crate::common::text::Spelling;
use crate::tui::draw::canvas::{Canvas, Text};
use crate::tui::draw::widgets::word;
use crate::tui::screens::step::moved_word::MovedWord;

/// The greatest width of a word that is quoted in a sentence, in terminal cells.
pub const LONGEST_WORD: usize = 20;
/// The greatest width, in terminal cells, of the number of words that a match fixes.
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

/// What a page of the lesson is written from: the facts of the problem and the user's settings.
pub struct PageContext<'a, 'b> {
    pub facts: &'a Facts,
    /// The canvas, which is used only to measure text and to suit it to the terminal.
    pub canvas: &'a Canvas<'b>,
    pub algorithm: Algorithm,
    pub spelling: &'a Spelling,
    /// The problem's number among the paper's examples, if it was opened as one.
    pub example: Option<u64>,
}

impl PageContext<'_, '_> {
    pub fn problem(&self) -> &Problem {
        &self.facts.problem
    }

    /// Returns a word as it is written in a sentence, abbreviated if it is long.
    pub fn named(&self, of: &Word) -> String {
        word(self.canvas, of, self.spelling, LONGEST_WORD)
    }

    /// Returns a picture of a move applied to the sample word, after that word has first been
    /// shifted `earlier_shifts` times. Returns `None` if the problem is too large for words.
    pub fn moved_word(&self, earlier_shifts: u64, shifts: u64, scalar: u64) -> Option<MovedWord> {
        let problem = self.problem();
        let start = Move::new(problem, earlier_shifts, 1)
            .ok()?
            .apply(&self.facts.samples.as_ref()?.word)
            .ok()?;
        MovedWord::new(problem, Move::new(problem, shifts, scalar).ok()?, start, false)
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

    /// Shifts and scales a word, and returns the result as it is written in a sentence.
    pub fn moved(&self, word: &Word, shifts: u64, scalar: u64) -> String {
        let moved = Move::new(self.problem(), shifts, scalar).and_then(|made| made.apply(word));
        moved.map(|moved| self.named(&moved)).unwrap_or_default()
    }
}
