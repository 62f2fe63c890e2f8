//! Carries a problem over to other values of q, for the Compare screen's map and chart.
//!
//! The shift constant λ is an element of GF(q), so it needs a counterpart in each other field. The
//! numbers 1 and −1 are in every field. Any other λ keeps its number, and becomes 1 in a field that
//! is too small to have that number.

use necklaces::{Category, Field, Problem};

/// Whether `q` is valid in the category of `problem`.
pub fn is_valid(problem: &Problem, q: u64) -> bool {
    q >= 2 && (problem.category() == Category::Plain || Field::exists(q))
}

/// Returns `problem` with this `q` and the counterpart of its λ, or `None` if `q` is not valid.
pub fn with_q(problem: &Problem, q: u64) -> Option<Problem> {
    let other = Problem::new(q, problem.n(), 1, problem.category()).ok()?;
    match problem.lambda() {
        1 => Some(other),
        _ if is_minus_one(problem) => other.with_lambda(other.field()?.negative(1).ok()?).ok(),
        lambda if lambda < q => other.with_lambda(lambda).ok(),
        _ => Some(other),
    }
}

/// Says which λ is used in the fields of size `least_q` and above, as in `λ = 3 (1 if q ≤ 3)`.
pub fn lambda_used(problem: &Problem, least_q: u64) -> String {
    match problem.lambda() {
        _ if is_minus_one(problem) => "λ = −1".into(),
        lambda if lambda < least_q => format!("λ = {lambda}"),
        lambda => format!("λ = {lambda} (1 if q ≤ {lambda})"),
    }
}

/// Whether λ is −1 and not 1. No other element of a field has order 2.
fn is_minus_one(problem: &Problem) -> bool {
    problem.order() == 2
}
