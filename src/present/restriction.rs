//! Restrictions as people type them, and as JSON names them.

use necklaces::{Problem, Restriction, parse_integer};
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::output::integer;
use super::{Failure, Outcome};

/// So many beads of each colour.
pub struct Content {
    pub beads: Vec<u64>,
    /// The colours' names, if the text gave them.
    pub alphabet: Option<Alphabet>,
}

/// Reads a content such as `3,3`, `3 3`, `[3, 3]` or `3 red, 2 blue`. Names that are all in `known`
/// take their order from it.
pub fn content(text: &str, known: Option<&Alphabet>) -> Outcome<Content> {
    let inside = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    let parts: Vec<&str> = match inside.contains(',') || inside.contains(" and ") {
        true => inside.split(',').flat_map(|part| part.split(" and ")).collect(),
        false => vec![inside],
    };
    let number = |part: &str| {
        parse_integer(part).map_err(|error| {
            Failure::input(
                error.cause(),
                "write the beads of each colour, like 3,3 or 3 red, 3 blue",
            )
        })
    };
    let runs: Vec<Vec<&str>> = parts.iter().map(|part| part.split_whitespace().collect()).collect();
    let all_runs = runs.concat();
    let pairs = all_runs.as_chunks::<2>().0;
    let is_name =
        |run: &str| run.starts_with(char::is_alphabetic) || !run.contains(char::is_numeric);
    let are_pairs = runs.iter().all(|runs| runs.len().is_multiple_of(2));
    if pairs.is_empty() || !are_pairs || !pairs.iter().all(|[_, name]| is_name(name)) {
        let parts = if parts.len() > 1 { parts } else { all_runs };
        let beads = parts.into_iter().map(number).collect::<Outcome<_>>()?;
        return Ok(Content { beads, alphabet: None });
    }

    let names: Vec<String> = pairs.iter().map(|&[_, name]| name.into()).collect();
    let known = known.filter(|known| names.iter().all(|name| known.colour_of(name).is_some()));
    let alphabet = match known {
        Some(known) if names.len() == 1 => known.clone(),
        // A name that is repeated is refused even if the alphabet is known.
        _ => Alphabet::new(names).map(|own| known.cloned().unwrap_or(own))?,
    };
    let mut beads = vec![0; alphabet.names().len()];
    for [count, name] in pairs {
        beads[usize::from(alphabet.colour_of(name).unwrap_or(0))] = number(count)?;
    }
    Ok(Content { beads, alphabet: Some(alphabet) })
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
