//! Restrictions as people type them, and as JSON names them.

use necklaces::{Problem, Restriction};
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::output::integer;
use super::{Failure, Fallible};

/// Refuses what means nothing for one problem. In a table a weight above n is merely a count of 0.
pub fn check(restriction: &Restriction, problem: &Problem) -> Fallible {
    restriction.check(problem)?;
    match restriction.weight().filter(|&weight| weight > problem.n()) {
        Some(weight) => Err(Failure::input(
            format!("no word of length {} has weight {weight}", problem.n()),
            "use a weight from 0 to n",
        )),
        None => Ok(()),
    }
}

/// The conditions that have a meaning for a problem. The others come back when they have one again.
pub fn fitted(asked: &Restriction, problem: &Problem) -> Restriction {
    let content = Restriction::default().with_content(asked.content().map(Vec::from));
    let content = content.content().filter(|_| content.check(problem).is_ok()).map(Vec::from);
    let period = asked.period().filter(|&period| problem.n().is_multiple_of(period));
    asked
        .clone()
        .with_content(content)
        .with_period(period)
        .with_mirror(asked.is_mirrored() && problem.order() <= 2)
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

/// `3 red, 2 blue`.
pub fn named_content(content: &[u64], alphabet: &Alphabet) -> String {
    let named = |(beads, name): (&u64, &String)| format!("{beads} {name}");
    content.iter().zip(alphabet.names()).map(named).collect::<Vec<_>>().join(", ")
}
