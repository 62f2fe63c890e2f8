//! The sentences in which the Compare screen tests the paper's *claim*, that its grouped algorithm
//! saves "more than 50%" of the cost of its direct algorithm.

use necklaces::{BigUint, Problem};

use crate::common::text::commas;
use crate::common::write::savings::{CostMeasure, Saving, rounded};
use crate::tui::draw::canvas::{Text, plain};
use crate::tui::draw::theme::Role;

/// If a number of operations is this large or larger, it is rounded.
const LARGEST_SPELLED: f64 = 1e9;

/// Formats numbers of operations that are to be compared, all in one notation. They are exact,
/// unless one is large, in which case each has three significant figures, as in `4.98e27`.
pub fn amounts<const N: usize>(operations: [&BigUint; N]) -> [String; N] {
    match operations.iter().all(|amount| rounded(amount) < LARGEST_SPELLED) {
        true => operations.map(commas),
        false => operations.map(|amount| format!("{:.2e}", rounded(amount))),
    }
}

/// Returns the sentence that says what the grouped algorithm saves on `problem`, and whether that
/// bears out the claim.
pub fn verdict(problem: &Problem, measure: CostMeasure) -> Text {
    let saving = Saving::of(problem, measure);
    let (role, mark) = if saving.is_over_half() { (Role::Good, '✓') } else { (Role::Bad, '✗') };
    let sentence = saving.sentence(measure);
    let (figure, judgement) = sentence.split_at(sentence.find(':').unwrap_or(sentence.len()));
    Text::new(role, format!("{mark} {figure}")).strong(judgement)
}

/// Returns a sentence that names the values of q, and of n with λ = 1, for which the claim always
/// fails. If `problem` has no scaling, the sentence says instead that the claim is not about it.
pub fn outline(problem: &Problem, measure: CostMeasure) -> Text {
    if !problem.category().is_scaled() {
        return plain("The paper's claim is about necklaces with scaling, and these have none.");
    }
    // Each list is where one term of the inequality in `condition` reaches the bound by itself.
    let (fields, lengths) = match measure {
        CostMeasure::Work => ("q ≤ 3", "1–4, 6, 8 or 12"),
        CostMeasure::Exponentiations => ("q = 2", "1 or 2"),
    };
    plain(format!(
        "The claim fails if {fields}, in every field if λ = 1 and n = {lengths}, and for some other small n·ord(λ)."
    ))
}

/// Returns the condition under which the claim holds, for every problem in the category of
/// `problem`.
pub fn condition(problem: &Problem, measure: CostMeasure) -> Text {
    if !problem.category().is_scaled() {
        return plain("It never holds without scaling, as there is then only one t to try.");
    }
    let bound = match measure {
        CostMeasure::Work => "1/2",
        CostMeasure::Exponentiations => "1",
    };
    plain(format!("It holds exactly if 1/(q − 1) + d/(n·ord(λ)) < {bound}; n has d divisors."))
}
