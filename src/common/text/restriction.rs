//! Checks and describes a *restriction*: a set of conditions, such as a fixed weight, that selects
//! some of the necklaces. A *problem* gives the necklaces' parameters, such as q, the length n and
//! λ.

use necklaces::{Problem, Restriction};
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::output::integer;
use super::{Failure, Fallible};

/// Fails if the restriction makes no sense for the problem, or asks for a weight above n.
/// [`Restriction::check`] allows such a weight, because a table over many n just shows a count of 0
/// for it.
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

/// Returns a copy of `asked` without the conditions that do not suit `problem`, such as a period
/// that does not divide n. Only the content (how often each symbol occurs), the period and
/// mirroring can be dropped. The caller keeps `asked`, so a dropped condition applies again if the
/// problem changes to suit it.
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

/// Describes how often each symbol occurs in a word, using the symbols' names, as in
/// `3 red, 2 blue`. `content` has the number for each symbol.
pub fn named_content(content: &[u64], alphabet: &Alphabet) -> String {
    let named = |(beads, name): (&u64, &String)| format!("{beads} {name}");
    content.iter().zip(alphabet.names()).map(named).collect::<Vec<_>>().join(", ")
}
