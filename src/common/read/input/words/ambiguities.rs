//! Warns of words that are valid as written, but may have been split or interpreted differently
//! from how their author meant. For example, `1,1,0,1` is four constant words, but probably means
//! one.

use necklaces::{Notation, Word};

use super::{WordParser, WordText};
use crate::common::read::doubt::{Doubt, Doubts};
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
}

impl WordText<'_> {
    /// Adds a warning if this word's numbers were read as coefficients, although its label or other
    /// text mentions exponents. `are_named` says whether any caption or comment does.
    pub fn doubt_exponents(&self, are_named: bool, doubts: &mut Doubts) {
        let text = self.body.text();
        let is_numbers = || {
            self.exponents_as_polynomial().is_none() && !has_variable(text) && !has_operator(text)
        };
        doubts.add_if(
            (are_named || self.is_under_exponents) && is_numbers(),
            Doubt::Exponents { is_matrix: false },
        );
    }

    /// Adds a warning if this text, which parsed as `word`, could be the rest of the word `above`.
    /// That is so if it starts with a minus, has no label, and has no power of x in common with
    /// `above`.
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
    /// separates two polynomials. Such a space follows a term 1, as in `x+1 x^2+1`, or is a tab or
    /// several spaces.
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
