//! Restrictions as people type them, and as JSON names them.

use necklaces::{Problem, Restriction, parse_integer};
use serde_json::{Value, json};

use super::output::integer;
use super::{Failure, Outcome};

/// Reads a content such as `3,3`, `3 3` or `[3, 3]`.
pub fn content(text: &str) -> Outcome<Vec<u64>> {
    let inside = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    let parts: Vec<&str> = if inside.contains(',') {
        inside.split(',').collect()
    } else {
        inside.split_whitespace().collect()
    };
    let beads = |part| {
        parse_integer(part).map_err(|error| {
            Failure::input(error.cause(), "write the beads of each colour, like 3,3")
        })
    };
    parts.into_iter().map(beads).collect()
}

/// Refuses what means nothing for one problem. In a table a weight above n is merely a count of 0.
pub fn check(restriction: &Restriction, problem: &Problem) -> Outcome {
    restriction.check(problem)?;
    match restriction.weight().filter(|&weight| weight > problem.n()) {
        Some(weight) => Err(Failure::input(
            format!("no word of length {} has weight {weight}", problem.n()),
            "use a weight from 0 to n",
        )),
        None => Ok(()),
    }
}

/// A key for each condition that is set.
pub fn keys(restriction: &Restriction) -> Value {
    let content = |content: &[u64]| content.iter().copied().map(integer).collect::<Value>();
    let conditions = [
        ("weight", restriction.weight().map(integer)),
        ("content", restriction.content().map(content)),
        ("aperiodic", restriction.is_aperiodic().then_some(json!(true))),
        ("period", restriction.period().map(integer)),
        ("mirror", restriction.is_mirrored().then_some(json!(true))),
    ];
    conditions.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

/// `, weight 3, mirror`, to follow a caption; nothing if there is no restriction.
pub fn suffix(restriction: &Restriction) -> String {
    if restriction.is_none() { String::new() } else { format!(", {restriction}") }
}
