//! Warns of input that is valid, but may have been split into words differently from how its author
//! meant. A *word* is a vector of n symbols, usually written as a polynomial. For example,
//! `1,1,0,1` is read as four constant polynomials, but probably means the coefficients of one.

use necklaces::{Notation, Word};

use super::{WordParser, WordText};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::read::input::metadata::Metadata;
use crate::common::read::input::prose::{has_operator, has_variable};
use crate::common::text::InputPlace;

impl WordParser<'_> {
    /// Adds a warning if these words look like the coefficients of one word (`1,1,0,1`), or if one
    /// of them looks like two words with only a space between them (`x+1 x^2+1`).
    pub fn doubt_splitting(&self, word_texts: &[WordText], doubts: &mut Doubts) {
        let count = word_texts.len();
        let n = self.problem.n() as usize;
        if count > 1
            && (count == n || (3..n).contains(&count))
            && word_texts.iter().all(|word_text| self.is_element(word_text))
        {
            let line = Some(word_texts[0].body.place())
                .filter(|&line| line == word_texts[count - 1].body.place());
            let texts = word_texts.iter().map(|word_text| word_text.body.text().into()).collect();
            doubts.add(Doubt::Coefficients(line, texts));
        } else if let Some(word_text) = word_texts
            .iter()
            .find(|word_text| self.notation == Notation::Poly && word_text.has_gap())
        {
            doubts.add(Doubt::Gap(word_text.body.place()));
        }
    }

    /// Adds a warning if a word is a list of numbers that were read as coefficients, although the
    /// input mentions exponents. The mention may be in the word's label, or in the `metadata` of
    /// any caption or comment.
    pub fn doubt_exponents(&self, word_text: WordText, metadata: &Metadata, doubts: &mut Doubts) {
        let text = word_text.body.text();
        let are_named = metadata.names_exponents || word_text.is_under_exponents;
        let is_numbers = || {
            word_text.exponents_as_polynomial().is_none()
                && !has_variable(text)
                && !has_operator(text)
        };
        doubts.add_if(
            are_named && self.notation != Notation::Set && is_numbers(),
            Doubt::Exponents { is_matrix: false },
        );
    }
}

impl WordText<'_> {
    /// Adds a warning if this polynomial could be the rest of the polynomial `above`, wrapped onto
    /// a new line. The signs of that are a leading minus, no label, and no power of x in common
    /// with `above`. `word` is this polynomial, parsed.
    pub fn doubt_minus(&self, above: Option<&Word>, word: &Word, doubts: &mut Doubts) {
        let shares_no_term = |above: &Word| {
            above.coefficients().iter().zip(word.coefficients()).all(|(&a, &b)| a == 0 || b == 0)
        };
        if self.label.is_none()
            && self.body.text().starts_with(['-', '−'])
            && above.is_some_and(shares_no_term)
        {
            let place = self.body.place();
            doubts.add_if(matches!(place, InputPlace::Line(_)), Doubt::SeparateMinus(place));
        }
    }

    /// Returns whether the text has a space that is read as multiplication, but more likely
    /// separates two polynomials. A space is suspect if it follows the constant term 1, as in
    /// `x+1 x^2+1`. A tab, or several spaces together, is also suspect.
    fn has_gap(&self) -> bool {
        let runs =
            if self.body.text().contains([' ', '\t']) { self.body.runs() } else { Vec::new() };
        runs.windows(2).any(|pair| {
            let before = pair[0].text();
            let after = pair[1].text();
            let both = pair[0].through(pair[1]).text();
            let space = &both[before.len()..both.len() - after.len()];
            before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
                && after.starts_with(|c: char| c.is_alphabetic() || c == '(')
                && (space != " " && space.trim().is_empty()
                    || pattern!(r"[-+]\s*1$").is_match(before)
                    || before == "1" && runs.len() == 2)
        })
    }
}
