//! The notes below Burnside's table. They say why the formulas hold, define the symbols in them,
//! and say what the table leaves out.

use necklaces::count::{
    BurnsideRow, Factor, Formula, Motion, MoveKind, Recolouring, Summand, Summary,
};

use super::Explanation;
use super::rows::{MOST_TERMS, Shown, is_rounded};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::burnside::marked_legend;
use crate::common::text::commas;
use crate::common::text::marks::literal;
use crate::common::text::restriction::set_off;

/// Returns the notes for a table that shows these rows, and whose products add up to `sum`.
pub fn notes(explanation: &Explanation, shown: &[Shown], sum: &Summary) -> Vec<String> {
    let rows = shown.iter().filter_map(|line| match line {
        Shown::Row(row) => Some(*row),
        Shown::Omitted(_) => None,
    });
    let rows: Vec<&BurnsideRow> = rows.collect();
    let kinds: Vec<&MoveKind> = rows.iter().map(|row| row.kind()).collect();
    let formulas: Vec<&Formula> = rows.iter().filter_map(|row| row.formula()).collect();

    let mut notes = match explanation.is_ordinary() {
        true => on_ordinary_moves(explanation, &kinds),
        false => on_constants(explanation, &kinds),
    };
    if !explanation.is_walked() {
        notes.extend(on_conditions(explanation));
    }
    // A worksheet has no formulas to explain, and leaves nothing out.
    if !explanation.is_blank {
        notes.extend(marked_legend(formulas.iter().copied()).into_iter().map(String::from));
        notes.extend(on_partitions(explanation));
        notes.extend(on_reflections(&formulas));
        notes.extend(on_the_paper(explanation));
        notes.extend(on_omissions(explanation, &formulas, rows.len(), sum));
    }
    notes
}

/// Keeps each note whose condition holds.
fn those_that_apply<const N: usize>(notes: [(bool, &str); N]) -> Vec<String> {
    notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.into()).collect()
}

/// Returns the notes that say when a rotation or a reflection fixes an ordinary word.
fn on_ordinary_moves(explanation: &Explanation, kinds: &[&MoveKind]) -> Vec<String> {
    let complements = kinds.iter().any(|kind| kind.recolouring() == Recolouring::Complement);
    let subject = if complements { "Without the complement, a move" } else { "A move" };
    let number = match explanation.has_conditions() {
        true => String::new(),
        false => format!(" With $g$ cycles, that makes ${}ᵍ$ words.", explanation.problem.q()),
    };
    let rule = format!("{subject} fixes a word when each of its cycles is all one colour.{number}");
    let is_unlabelled = explanation.restriction.is_unlabelled();
    those_that_apply([
        (!is_unlabelled, &rule),
        (is_unlabelled, "A move fixes a partition when it takes every part to a part."),
        (
            complements,
            "A complemented move needs each colour to alternate with its partner round a cycle. So a cycle of odd length, such as a bead on the axis, needs a colour that is its own partner.",
        ),
    ])
}

/// Returns the notes that say which constants c let a move fix a nonzero word.
fn on_constants(explanation: &Explanation, kinds: &[&MoveKind]) -> Vec<String> {
    let (motion, twist) = match explanation.problem.order() {
        1 => ("rotation", ""),
        _ => ("shift", ", times $λ$ to the power $i/g$,"),
    };
    let matching = format!(
        "A {motion} by $i$ has $g = gcd(n, i)$ cycles. A matching $c$ is one for which $c$ to the power \
         $n/g${twist} is 1. One bead of each cycle can then be chosen freely, and decides the rest. With any \
         other $c$, the move can fix only the zero word."
    );
    let reflects = kinds.iter().any(|kind| matches!(kind.motion(), Motion::Reflection { .. }));
    let negates =
        |kind: &&MoveKind| kind.recolouring() == Recolouring::Matching && kind.zero_cycles() > 0;
    those_that_apply([
        (true, &matching),
        (reflects, "For a reflection, a matching $c$ is one with $c² = 1$."),
        (
            kinds.iter().any(negates),
            "A negated bead lies on the axis and is multiplied by $−1$, so it is 0 in a fixed word.",
        ),
    ])
}

/// Returns the notes that say how the formulas allow for the question's conditions.
fn on_conditions(explanation: &Explanation) -> Vec<String> {
    let restriction = explanation.restriction;
    let has_content = restriction.content().is_some();
    let has_neighbours = explanation.problem.n() > 1;
    let is_proper = restriction.has_no_equal_neighbours() && has_neighbours;
    let uses_automaton = restriction.is_reverse_complemented() || !restriction.avoided().is_empty();

    let others = explanation.problem.q() - 1;
    let repeating = match (explanation.is_ordinary(), explanation.problem.category().is_scaled()) {
        (true, _) => "repeat a shorter word",
        (false, true) => "a shift by fewer than $n$ places maps to a multiple of themselves",
        (false, false) => {
            "a shift by fewer than $n$ places maps to themselves times a power of $λ$"
        }
    };
    let aperiodic = format!(
        "To count only aperiodic words, a formula takes away those that {repeating}, and adds back any that it \
         took away twice (inclusion and exclusion)."
    );
    let proper = format!(
        "A rotation with $g$ cycles fixes one word for each ring of $g$ beads with no equal neighbours. There \
         are ${others}ᵍ + (−1)ᵍ·{others}$ of those."
    );
    those_that_apply([
        (
            has_content,
            "So a rotation fixes no word unless the length of its cycles divides the number of beads of every colour. The factorials count the ways to share the cycles among the colours.",
        ),
        (
            has_content && restriction.is_mirrored(),
            "A reflection needs a bead on its axis for each colour with an odd number of beads, and two such beads can go either way round. The other beads are shared out in pairs.",
        ),
        (restriction.weight().is_some() && !has_content, &on_weight(explanation)),
        (is_proper && !uses_automaton, &proper),
        (
            is_proper && !uses_automaton && restriction.is_mirrored(),
            "A reflection whose axis passes through a gap makes two neighbours equal. One through 2 beads leaves free the row of beads from one to the other.",
        ),
        (
            is_proper && uses_automaton,
            "To have no equal neighbours is to avoid every word of two equal beads.",
        ),
        (
            restriction.has_no_equal_neighbours() && !has_neighbours,
            "A lone bead has no neighbours, so it may have any colour.",
        ),
        (restriction.is_aperiodic() && has_neighbours, &aperiodic),
    ])
}

/// Says how the formulas allow for a weight, in the names of the colours if they have any.
fn on_weight(explanation: &Explanation) -> String {
    let weight = commas(explanation.restriction.weight().unwrap_or(0));
    let rule = match explanation.alphabet.map(Alphabet::names) {
        Some([_, other]) => {
            let other = set_off(other, literal);
            return format!("The lengths of the cycles of {other} beads must add up to {weight}.");
        }
        Some([zero, ..]) => {
            format!("cycles of beads other than {} must add up to {weight}", set_off(zero, literal))
        }
        _ => "nonzero cycles must add up to the weight".into(),
    };
    let others = explanation.problem.q() - 1;
    let ways = if others == 1 { "one way".into() } else { format!("{} ways", commas(others)) };
    format!("The lengths of the {rule}. Each such cycle can be filled in {ways}.")
}

/// Says how the numbers H(s, p) and Q(s, p) of words that a reflection fixes are found, if they
/// occur in `formulas`.
fn on_reflections(formulas: &[&Formula]) -> Vec<String> {
    let summands = || formulas.iter().flat_map(|formula| formula.summands());
    let factors = || summands().flat_map(Summand::factors);
    those_that_apply([
        (
            factors().any(|factor| matches!(factor, Factor::AvoidingHalves { .. })),
            "To find $H(s, p)$, colour the $s + p$ beads from one end of the axis to the other, and let the reflection colour the rest. Count the colourings whose whole ring avoids the words, even where one would cross the axis. The program counts them as walks in an automaton.",
        ),
        (
            factors().any(|factor| matches!(factor, Factor::Partitions { axis_beads: 1.., .. })),
            "$Q(s, p)$ is found as $P(p, 2)$ is, but from another start, since the beads on the axis already make 1 to $s$ parts: $R(0, k) = 1$ for $1 ≤ k ≤ s$, with 0 for any other $k$.",
        ),
    ])
}

/// Gives Gilbert and Riordan's recurrence for the partitions that a move fixes, so that a reader can
/// check the table. Returns `None` unless the formulas count partitions.
fn on_partitions(explanation: &Explanation) -> Option<String> {
    let applies = explanation.restriction.is_unlabelled() && !explanation.is_walked();
    applies.then(|| {
        format!(
            "$P(g, m)$ is the sum of $R(g, k)$ over the numbers of parts $k$ up to $q = {}$. Start from \
             $R(0, 0) = 1$, with 0 for any other $k$. Then $R(g, k)$ is $k·R(g−1, k)$, plus $R(g−1, k−j)$ for each \
             $j$ that divides $m$ (Gilbert and Riordan, 1961).",
            explanation.problem.q()
        )
    })
}

/// Relates the table's moves to the pairs (t, i) that Venkaiah's paper sums over. Returns `None`
/// for ordinary necklaces.
fn on_the_paper(explanation: &Explanation) -> Option<String> {
    let problem = explanation.problem;
    let moves = u128::from(explanation.constants()) * u128::from(problem.n());
    let repeats = problem.scalars().min(problem.order());
    let which = match explanation.restriction.is_mirrored() {
        true => "moves that do not reflect",
        false => "moves",
    };
    // The number of pairs can pass 2¹²⁸, so it is left as a product.
    let pairs = format!("{} × {}", commas(problem.scalars()), commas(problem.shifts()));
    (!explanation.is_ordinary()).then(|| {
        format!(
            "Venkaiah's paper sums over ${pairs}$ pairs $(t, i)$ of a scalar and a shift. Each of the {} \
             {which} comes from {} of them, so the average is the same. The paper leaves the zero word out, and adds its class at the end.",
            commas(moves),
            commas(repeats)
        )
    })
}

/// Returns the notes on what the table does not show. `formulas` are those on the page, and `rows`
/// is the number of rows there.
fn on_omissions(
    explanation: &Explanation,
    formulas: &[&Formula],
    rows: usize,
    sum: &Summary,
) -> Vec<String> {
    let all_rows = explanation.table.rows().len();
    let abridged = format!(
        "The table has {} rows, so … marks those left out. The totals include them.",
        commas(all_rows)
    );
    let terms = formulas.iter().map(|formula| formula.summands().len()).max().unwrap_or(0);
    let long_formula = format!(
        "A formula that ends in … shows only its first {MOST_TERMS} terms. The longest has {}.",
        commas(terms)
    );
    those_that_apply([
        (
            explanation.is_walked(),
            "The program has no formula for this mix of conditions. It found the fixed words by walking through the necklaces and testing each.",
        ),
        (rows < all_rows, &abridged),
        (terms > MOST_TERMS, &long_formula),
        (
            is_rounded(sum),
            "A number after $≈$ is rounded here, but the working uses its exact value.",
        ),
    ])
}
