//! The sentences in which the Compare screen tests the paper's *claim*, that its grouped algorithm
//! saves "more than 50%" of the cost of its direct algorithm.

use necklaces::{BigUint, Problem};
use num_traits::ToPrimitive;

use crate::common::text::{commas, compact};
use crate::common::write::savings::{CostMeasure, Saving};
use crate::tui::draw::canvas::{Text, plain};
use crate::tui::draw::theme::Role;

/// If a number of operations is this large or larger, it is abbreviated.
const LARGEST_SPELLED: f64 = 1e9;

/// Converts a number of operations to a float, for drawing it to scale.
pub fn rounded(operations: &BigUint) -> f64 {
    operations.to_f64().unwrap_or(f64::MAX)
}

/// Formats a number of operations, abbreviating it if it is large.
pub fn amount(operations: &BigUint) -> String {
    let rounded = rounded(operations);
    if rounded < LARGEST_SPELLED { commas(operations) } else { compact(rounded) }
}

/// Returns the sentence that says what the grouped algorithm saves on `problem`, and whether that
/// bears out the claim.
pub fn verdict(problem: &Problem, measure: CostMeasure) -> Text {
    let saving = Saving::of(problem, measure);
    let saves = format!("Here grouped saves {}% of direct's {measure}", saving.percent());
    match saving.is_over_half() {
        true => Text::new(Role::Good, format!("✓ {saves}"))
            .strong(": more than half, as the paper claims."),
        false => {
            Text::new(Role::Bad, format!("✗ {saves}")).strong(": the paper claims more than half.")
        }
    }
}

/// Returns a sentence that says roughly where the claim fails, in the category of `problem`.
pub fn outline(problem: &Problem, measure: CostMeasure) -> Text {
    if !problem.category().is_scaled() {
        return plain("Without scaling, the claim always fails.");
    }
    let always = match measure {
        CostMeasure::Work => "2 or 3",
        CostMeasure::Exponentiations => "2",
    };
    plain(format!(
        "In general, the claim fails if q = {always}, and for a larger q only if n·ord(λ) is small."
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
