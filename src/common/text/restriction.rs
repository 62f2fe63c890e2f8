//! Checks a restriction (conditions on classes, such as a fixed weight) against a problem, and
//! writes it as text or JSON.

use necklaces::{Problem, Restriction};
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::output::integer;
use super::{Failure, Fallible};

/// Fails if the restriction makes no sense for the problem. Unlike [`Restriction::check`], this
/// also rejects a weight above n, which in a table of counts just gives 0.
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

/// Returns a copy of `asked` without any content, period or mirror condition that does not suit
/// `problem`. The caller keeps `asked`, so those conditions return when the problem allows.
pub fn applicable(asked: &Restriction, problem: &Problem) -> Restriction {
    let content = Restriction::default().with_content(asked.content().map(Vec::from));
    let content = content.content().filter(|_| content.check(problem).is_ok()).map(Vec::from);
    let period = asked.period().filter(|&period| problem.n().is_multiple_of(period));
    asked
        .clone()
        .with_content(content)
        .with_period(period)
        .with_mirror(asked.is_mirrored() && problem.order() <= 2)
}

/// Returns a JSON object with a key for each condition that is set, such as `{"weight": 3}`.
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

/// Describes a restriction for the end of a caption, as in `, weight 3, mirror`. Returns an empty
/// string if no condition is set.
pub fn suffix(restriction: &Restriction) -> String {
    if restriction.is_none() { String::new() } else { format!(", {restriction}") }
}

/// Describes a content (the number of beads of each colour) by name, as in `3 red, 2 blue`.
pub fn named_content(content: &[u64], alphabet: &Alphabet) -> String {
    let named = |(beads, name): (&u64, &String)| format!("{beads} {name}");
    content.iter().zip(alphabet.names()).map(named).collect::<Vec<_>>().join(", ")
}
