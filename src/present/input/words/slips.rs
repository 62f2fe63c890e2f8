//! Words that were read as written, but were likely cut up wrongly.

use necklaces::{Notation, Word};

use super::{Cell, Rules};
use crate::present::input::grammar::Span;
use crate::present::input::{Doubts, Place};

impl Rules<'_> {
    /// Notes if some cells are more likely the coefficients of one word, or one is more likely two.
    pub fn doubt(&self, cells: &[Cell], doubts: &mut Doubts) {
        const MOST_SHOWN: usize = 12;
        let (count, n) = (cells.len(), self.problem.n() as usize);
        let place = |cell: &Cell| {
            Some(cell.body.place().to_string())
                .filter(|place| !place.is_empty())
                .unwrap_or("the line".into())
        };
        if doubts.is_full() {
            return;
        }
        if n > 1
            && (count == n || (3..n).contains(&count))
            && cells.iter().all(|cell| self.is_element(cell))
        {
            let mut shown: Vec<&str> =
                cells.iter().take(MOST_SHOWN).map(|cell| cell.body.text()).collect();
            shown.extend((count > MOST_SHOWN).then_some("…"));
            let is_one_line = cells[0].body.place() == cells[count - 1].body.place();
            doubts.add(
                format!(
                    "{} was read as {count} constant polynomials",
                    if is_one_line { place(&cells[0]) } else { "the input".into() }
                ),
                format!(
                    "for one polynomial put it in brackets, constant term first: [{}]",
                    shown.join(",")
                ),
            );
        } else if let Some(cell) =
            cells.iter().find(|cell| self.notation == Notation::Poly && has_gap(cell.body))
        {
            let reading =
                format!("in {}, a space was read as a product within one polynomial", place(cell));
            doubts.add(reading, "if it parts two polynomials, put a comma there");
        }
    }

    /// Notes if a statement that starts with a minus could be the rest of the word before it.
    pub fn doubt_minus(&self, above: &Word, cell: Cell, word: &Word, doubts: &mut Doubts) {
        let share_no_term = || {
            above.coefficients().iter().zip(word.coefficients()).all(|(&a, &b)| a == 0 || b == 0)
        };
        if !doubts.is_full()
            && cell.label.is_none()
            && cell.body.text().starts_with(['-', '−'])
            && matches!(cell.body.place(), Place::Line(_))
            && share_no_term()
        {
            let reading = format!("{} was read as a word of its own", cell.body.place());
            doubts.add(
                reading,
                "for the rest of the polynomial above it, end that line with the minus",
            );
        }
    }
}

/// Whether a space stands where one polynomial could end and another start, and no one would write
/// a product so: after a lone 1, or as a tab or several spaces.
fn has_gap(body: Span) -> bool {
    let runs = if body.text().contains([' ', '\t']) { body.runs() } else { Vec::new() };
    runs.windows(2).any(|pair| {
        let (before, after, both) =
            (pair[0].text(), pair[1].text(), pair[0].through(pair[1]).text());
        let space = &both[before.len()..both.len() - after.len()];
        let is_wide = space != " " && space.trim().is_empty();
        let follows_one =
            before.len() > 1 && before.rsplit(['+', '-']).next().map(str::trim) == Some("1");
        before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
            && after.starts_with(|c: char| c.is_alphabetic() || c == '(')
            && (is_wide || follows_one)
    })
}
