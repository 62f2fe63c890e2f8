//! Reads all the words of an input in turn, as `classify` does, or its only word.

use necklaces::{Notation, Problem, Reader, Word};

use super::WordParser;
use crate::common::read::input::{Input, TokenizedText};
use crate::common::text::{Failure, Fallible, Spelling};

impl Input {
    /// Returns a parser for this input's words. The parser knows the names that the input has
    /// defined so far, such as `u` in `K<u> := GF(4)`.
    pub fn word_parser<'p>(&self, problem: &'p Problem, notation: Notation) -> WordParser<'p> {
        WordParser {
            problem,
            notation,
            is_lenient: self.is_lenient,
            aliases: self.metadata.aliases.clone(),
            is_under_exponents: false,
            had_bare_value: false,
            checks_labels: self.is_whole,
        }
    }

    /// Parses the remaining words, and calls `take` on each as soon as it is read. If `take` fails,
    /// the word's line or argument number is added to the error.
    pub fn each_word(
        &mut self,
        problem: &Problem,
        spelling: &Spelling,
        mut take: impl FnMut(Word) -> Fallible,
    ) -> Fallible {
        if let Some(alphabet) = spelling.alphabet() {
            let take = |_: Option<&str>, beads: &[u16]| take(Word::new(problem, beads)?);
            return self.each_alphabet_word(alphabet, Some(problem.n()), take);
        }
        let mut parser = self.word_parser(problem, spelling.notation());
        self.use_plain_spaces();
        let mut tokenized = TokenizedText::default();
        let mut above = None;
        while self.add_words(&mut tokenized)? {
            for (statement, _) in tokenized.statements() {
                let word_rows = parser.rows(statement, &mut self.doubts);
                if let [row] = &word_rows.rows[..] {
                    parser.doubt_splitting(row, &mut self.doubts);
                }
                for &word_text in word_rows.rows.iter().flatten() {
                    let word = parser.word(&mut Reader::new(problem), word_text)?;
                    parser.doubt_exponents(word_text, &self.metadata, &mut self.doubts);
                    word_text.doubt_minus(above.as_ref(), &word, &mut self.doubts);
                    above = statement.after(word_text.body).is_empty().then(|| word.clone());
                    take(word).map_err(|failure| failure.at(word_text.body.place()))?;
                }
            }
            tokenized.clear();
        }
        Ok(())
    }

    /// Parses the input as a single word. Fails if it holds no word, or several.
    pub fn only_word(&mut self, problem: &Problem, spelling: &Spelling) -> Fallible<Word> {
        let mut words = Vec::new();
        self.each_word(problem, spelling, |word| {
            words.push(word);
            Ok(())
        })?;
        match (words.pop(), words.len()) {
            (Some(word), 0) => Ok(word),
            (None, _) => Err(Failure::input("the word is empty", "write it out")),
            (_, others) => {
                let fix = "give one; a list of coefficients goes in brackets, constant term first";
                Err(Failure::input(format!("there are {} words", others + 1), fix))
            }
        }
    }
}
