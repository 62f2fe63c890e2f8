//! Words that were read as written, but were likely cut up wrongly.

use necklaces::{Notation, Word};

use super::{Cell, Rules};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::read::input::prose::{has_operator, has_variable};
use crate::common::text::Place;

impl Rules<'_> {
    /// Notes if some cells are more likely the coefficients of one word, or one is more likely two.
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
    /// Notes if it was read as coefficients, though the input speaks of exponents.
    pub fn doubt_exponents(&self, are_named: bool, doubts: &mut Doubts) {
        let text = self.body.text();
        let is_numbers =
            || self.of_exponents().is_none() && !has_variable(text) && !has_operator(text);
        doubts.add_if(
            (are_named || self.is_under_exponents) && is_numbers(),
            Doubt::Exponents { is_matrix: false },
        );
    }

    /// Notes if it starts with a minus, and its word could be the rest of the one above.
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

    /// Whether a space stands where one polynomial could end and another start, and no one would write
    /// a product so: after a lone 1, or as a tab or several spaces.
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
