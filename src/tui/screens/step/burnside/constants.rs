//! The sentences about the constant c by which a move multiplies a word outside category 0. The
//! constant *matches* the move if a bead comes round its cycle unchanged.

use necklaces::Problem;
use necklaces::count::{Motion, MoveKind};

use crate::common::text::{ElementNames, burnside, commas, power};

/// The matching constants are searched for only in a field with at most this many elements.
const LARGEST_FIELD: u64 = 64;
/// The most matching constants that a sentence lists.
const MOST_LISTED: usize = 6;

/// Says why a move whose constant does not match can fix no word but the zero word.
pub fn mismatch(problem: &Problem, kind: &MoveKind) -> String {
    let cause = match kind.motion() {
        Motion::Rotation { order: 1 } => "Multiplying by c ≠ 1 changes every nonzero bead".into(),
        _ => format!(
            "{} Without a match, c changes a nonzero bead on its way round",
            rule(problem, kind)
        ),
    };
    format!("{cause}, so only the zero word can be fixed.")
}

/// Says which constants match the sample move of this kind, and lists them if the field is small.
pub fn rule(problem: &Problem, kind: &MoveKind) -> String {
    let Motion::Rotation { order } = kind.motion() else {
        return "A constant c matches a reflection if c² = 1.".into();
    };
    if kind.beads() != problem.n() {
        return "A constant c matches if a bead comes round its cycle unchanged.".into();
    }
    let (motion, twist) = if problem.order() > 1 { ("shift", "·λ") } else { ("rotation", "") };
    let values = match matching(problem, order).as_deref() {
        Some([]) => ", and none does".into(),
        Some([only]) => format!(": c = {only}"),
        Some(all @ [others @ .., last]) if all.len() <= MOST_LISTED => {
            format!(": c = {} or {last}", others.join(", "))
        }
        _ => String::new(),
    };
    let places = commas(kind.cycle_count());
    format!(
        "A constant c matches the {motion} by {places} if {}{twist} = 1{values}.",
        power("c", order)
    )
}

/// Names the constants that match the smallest shift of this order. Returns `None` if the field is
/// too large to search.
fn matching(problem: &Problem, order: u64) -> Option<Vec<String>> {
    let field = problem.field().filter(|field| field.q() <= LARGEST_FIELD)?;
    let twist = if problem.order() > 1 { problem.lambda() } else { 1 };
    let is_constant = |&c: &u64| field.power(c, burnside::constants(problem)) == Ok(1);
    let matches = |&c: &u64| field.power(c, order).and_then(|it| field.product(it, twist)) == Ok(1);
    let names = ElementNames::of(problem);
    Some((1..field.q()).filter(is_constant).filter(matches).map(|c| names.name(c)).collect())
}
