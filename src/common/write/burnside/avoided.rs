//! The working for words to avoid: which words the symmetries add to them, and the matrix of the
//! automaton that looks for them.

use necklaces::count::TransitionMatrix;

use super::Explanation;
use crate::common::text::marks::{breakable, literal};
use crate::common::text::restriction::run_text;
use crate::common::text::{Fallible, commas};
use crate::common::write::page::{Align, PageTable, PageWriter};

/// The matrix is shown only if the automaton has at most this many states.
const MOST_STATES: usize = 8;
/// If a word goes on for more than this many characters, LaTeX may break the line within it.
const LONGEST_UNBROKEN: usize = 24;
/// The name of the state that remembers no bead.
const NO_BEADS: &str = "(none)";

/// Says which words are really avoided, as in `Each must avoid AA, and so TT.` Returns `None` if
/// the symmetries add no word to those of the question.
pub fn images(explanation: &Explanation) -> Option<String> {
    let restriction = explanation.written_restriction();
    let q = explanation.problem.q();
    let is_unlabelled = restriction.is_unlabelled();
    let (mirrors, complements) = (restriction.is_mirrored(), restriction.is_reverse_complemented());
    let widened = |word: &Vec<u16>| Vec::from_iter(word.iter().copied().map(u64::from));
    let given = Vec::from_iter(restriction.avoided().iter().map(widened));

    let mut seen = given.clone();
    let mut clauses = Vec::new();
    for word in &given {
        let reversed = |word: &[u64]| Vec::from_iter(word.iter().rev().copied());
        let complement = Vec::from_iter(word.iter().map(|&colour| restriction.partner(colour, q)));
        let all = [
            mirrors.then(|| reversed(word)),
            complements.then(|| reversed(&complement)),
            (mirrors && complements).then_some(complement),
        ];
        let mut added = Vec::new();
        for image in all.into_iter().flatten() {
            if !seen.contains(&image) {
                added.push(text(explanation, &image));
                seen.push(image);
            }
        }
        let and_so = if added.is_empty() { "" } else { ", and so " };
        clauses.push(format!("{}{and_so}{}", text(explanation, word), added.join(" and ")));
    }

    let renamed = if is_unlabelled { ", however the colours are renamed" } else { "" };
    (seen.len() > given.len() || is_unlabelled && !given.is_empty())
        .then(|| format!("So it must avoid {}{renamed}.", clauses.join("; ")))
}

/// Writes the automaton's transition matrix, if the table's formulas use one and it is small.
pub fn write_matrix(page: &mut PageWriter, explanation: &Explanation) -> Fallible {
    // Reversing every word to avoid changes no trace, so the automaton can read as the user writes.
    let restriction = explanation.written_restriction();
    let Some(matrix) = TransitionMatrix::new(explanation.problem, &restriction, MOST_STATES) else {
        return Ok(());
    };
    let name = |beads: &Vec<u64>| match beads.is_empty() {
        true => NO_BEADS.into(),
        false => text(explanation, beads),
    };
    let names = Vec::from_iter(matrix.states().iter().map(name));
    let header = ["state".into()].into_iter().chain(names.iter().cloned()).collect();
    let row = |(name, entries): (&String, &Vec<u64>)| {
        [name.clone()].into_iter().chain(entries.iter().map(commas)).collect()
    };
    let rows = [header].into_iter().chain(names.iter().zip(matrix.rows()).map(row));

    page.heading("The matrix $M$")?;
    page.paragraph(
        "The automaton reads one bead at a time. Its state is the longest run of the latest beads that \
         begins a word to avoid. An entry counts the colours that lead from its row's state to its \
         column's, without completing such a word. The trace, $tr$, is the sum of a matrix's diagonal.",
    )?;
    page.table(&PageTable::labelled(rows.collect(), Align::Right))
}

/// Writes a run of beads for the page.
fn text(explanation: &Explanation, beads: &[u64]) -> String {
    let text = run_text(beads, explanation.problem.q(), explanation.alphabet, literal);
    if explanation.alphabet.is_some() { text } else { breakable(&text, LONGEST_UNBROKEN) }
}
