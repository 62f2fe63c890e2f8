//! Writes the *cycle index* of the moves: the average, over all the moves, of a product that has
//! the variable aₖ for each cycle of length k.

use necklaces::count::BurnsideTable;

use super::{Explanation, LINE_GAP};
use crate::common::text::{Fallible, commas, power, subscript};
use crate::common::write::page::{PageWriter, gap};

/// A cycle index with more than this many terms is abridged.
const MOST_TERMS: usize = 150;
/// The number of terms that an abridged cycle index keeps at its start.
const FIRST_TERMS: usize = 6;
/// The number of terms that an abridged cycle index keeps at its end, which include any reflections.
const LAST_TERMS: usize = 2;

/// One term of the cycle index.
struct Monomial {
    /// The number of moves that have these cycles.
    moves: u128,
    /// Each length of cycle, with the number of cycles of that length.
    cycles: Vec<(u64, u64)>,
}

/// Writes the cycle index, or on a worksheet asks for it. If `is_ascii`, products have a sign
/// between their factors, since `a1^2a2^2` would be hard to read.
pub fn write(page: &mut PageWriter, explanation: &Explanation, is_ascii: bool) -> Fallible {
    page.paragraph(&format!(
        "The cycle index averages the moves' cycles, with $a₁$ for each of length 1, $a₂$ for each of length 2, \
         and so on. Putting {} for every variable gives the answer.",
        commas(explanation.problem.q())
    ))?;
    if explanation.is_blank {
        return page.display(&format!("Z = {}", gap(LINE_GAP)));
    }

    let monomials = monomials(explanation.table);
    let text = |monomial: &Monomial| monomial.text(if is_ascii { "·" } else { "" });
    let terms: Vec<String> = match monomials.len() {
        ..=MOST_TERMS => monomials.iter().map(text).collect(),
        all => {
            let first = monomials[..FIRST_TERMS].iter().map(text);
            let last = monomials[all - LAST_TERMS..].iter().map(text);
            first.chain(["…".into()]).chain(last).collect()
        }
    };
    page.quotient("Z = ", &terms.join(" + "), &commas(explanation.table.moves()), "")
}

/// Returns the terms of the cycle index in the order of the table's rows, with like terms merged.
fn monomials(table: &BurnsideTable) -> Vec<Monomial> {
    let mut monomials: Vec<Monomial> = Vec::new();
    let mut places = std::collections::HashMap::new();
    for row in table.rows() {
        let cycles = row.kind().cycles();
        let place = *places.entry(cycles.clone()).or_insert(monomials.len());
        match monomials.get_mut(place) {
            Some(like) => like.moves += row.moves(),
            None => monomials.push(Monomial { moves: row.moves(), cycles }),
        }
    }
    monomials
}

impl Monomial {
    /// Writes the term, as in `3a₁²a₂²`, with `times` between its factors.
    fn text(&self, times: &str) -> String {
        let variable = |&(length, number): &(u64, u64)| {
            let variable = format!("a{}", subscript(length));
            if number == 1 { variable } else { power(variable, number) }
        };
        let coefficient = (self.moves > 1).then(|| self.moves.to_string());
        Vec::from_iter(coefficient.into_iter().chain(self.cycles.iter().map(variable))).join(times)
    }
}
