//! Warns of words that are valid as written, but may have been split or interpreted differently
//! from how their author meant. For example, `1,1,0,1` is four constant words, but probably means
//! one.

use necklaces::{Notation, Word};

use super::{Cell, Rules};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::read::input::prose::{has_operator, has_variable};
use crate::common::text::Place;

impl Rules<'_> {
    /// Adds a warning if these words look like the coefficients of one word (`1,1,0,1`), or if one
    /// of them looks like two words with only a space between them (`x+1 x^2+1`).
    pub fn doubt(&self, cells: &[Cell], doubts: &mut Doubts) {
        let (count, n) = (cells.len(), self.problem.n() as usize);
        if count > 1
            && (count == n || (3..n).contains(&count))
            && cells.iter().all(|cell| self.is_element(cell))
        {
            let line =
                Some(cells[0].body.place()).filter(|&line| line == cells[count - 1].body.place());
            let texts = cells.iter().map(|cell| cell.body.text().into()).collect();
            doubts.add(Doubt::Coefficients(line, texts));
        } else if let Some(cell) =
            cells.iter().find(|cell| self.notation == Notation::Poly && cell.has_gap())
        {
            doubts.add(Doubt::Gap(cell.body.place()));
        }
    }
}

impl Cell<'_> {
    /// Adds a warning if this word's numbers were read as coefficients, although exponents are
    /// mentioned. `are_named` says whether a caption or a comment mentions them.
    pub fn doubt_exponents(&self, are_named: bool, doubts: &mut Doubts) {
        let text = self.body.text();
        let is_numbers =
            || self.of_exponents().is_none() && !has_variable(text) && !has_operator(text);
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
            doubts.add_if(matches!(place, Place::Line(_)), Doubt::PartedMinus(place));
        }
    }

    /// Returns whether the text has a space that is read as multiplication, but more likely
    /// separates two polynomials. Such a space follows a term 1, as in `x+1 x^2+1`, or is a tab or
    /// several spaces.
    fn has_gap(&self) -> bool {
        let runs =
            if self.body.text().contains([' ', '\t']) { self.body.runs() } else { Vec::new() };
        runs.windows(2).any(|pair| {
            let (before, after, both) =
                (pair[0].text(), pair[1].text(), pair[0].through(pair[1]).text());
            let space = &both[before.len()..both.len() - after.len()];
            before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
                && after.starts_with(|c: char| c.is_alphabetic() || c == '(')
                && (space != " " && space.trim().is_empty()
                    || pattern!(r"[-+]\s*1$").is_match(before)
                    || before == "1" && runs.len() == 2)
        })
    }
}
