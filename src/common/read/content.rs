//! Parses a necklace's *content*, which is the number of beads of each colour, as in `3,3` or
//! `3 red, 2 blue`.

use necklaces::parse_integer;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Failure, Fallible};

/// The number of beads of each colour in a necklace.
pub struct Content {
    /// The numbers of beads, indexed by colour.
    pub beads: Vec<u64>,
    /// The colours' names, if the text gave them.
    pub alphabet: Option<Alphabet>,
}

/// Parses the number of beads of each colour, written as `3,3`, `3 3`, `[3, 3]` or `3 red, 2 blue`.
///
/// `known` is the list of colour names already in use, if any. If it has every colour that the text
/// names, the result uses that list and its order. Otherwise the names in the text make a new list,
/// in the order written.
pub fn parse_content(text: &str, known: Option<&Alphabet>) -> Fallible<Content> {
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
        let beads = parts.into_iter().map(number).collect::<Fallible<_>>()?;
        return Ok(Content { beads, alphabet: None });
    }

    let names: Vec<String> = pairs.iter().map(|&[_, name]| name.into()).collect();
    let known = known.filter(|known| names.iter().all(|name| known.colour_of(name).is_some()));
    let alphabet = match known {
        Some(known) if names.len() == 1 => known.clone(),
        // `Alphabet::new` refuses a repeated name, so it is called even if `known` is used.
        _ => Alphabet::new(names).map(|own| known.cloned().unwrap_or(own))?,
    };
    let mut beads = vec![0; alphabet.names().len()];
    for [count, name] in pairs {
        beads[usize::from(alphabet.colour_of(name).unwrap_or(0))] = number(count)?;
    }
    Ok(Content { beads, alphabet: Some(alphabet) })
}
