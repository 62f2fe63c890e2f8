//! Parses a necklace's *content*, which is the number of beads of each colour, as in `3,3` or
//! `3 red, 2 blue`.

use necklaces::parse_integer;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Failure, Fallible, quoted};

/// The English words for the numbers of beads from 0 up.
const NUMBER_WORDS: [&str; 13] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve",
];

/// The number of beads of each colour in a necklace.
pub struct Content {
    /// The numbers of beads, indexed by colour.
    pub beads: Vec<u64>,
    /// The colours' names, if the text gave them.
    pub alphabet: Option<Alphabet>,
}

/// Parses the number of beads of each colour, written as `3,3`, `3 3`, `[3, 3]`, `3 red, 2 blue` or
/// `4 amber and 2 jade beads`.
///
/// `known` is the list of colour names already in use, if any. If it has every colour that the text
/// names, the result uses that list and its order. Otherwise the names in the text make a new list,
/// in the order written.
pub fn parse_content(text: &str, known: Option<&Alphabet>) -> Fallible<Content> {
    let parts = parts(text);
    let spaced = || parts.iter().copied().find_map(spaced_name);
    content_of(&parts, known).map_err(|failure| spaced().unwrap_or(failure))
}

/// Returns the error for a part of a content that is a number and then a name of several words, as
/// in `3 light blue`. Returns `None` for any other part.
fn spaced_name(part: &str) -> Option<Failure> {
    let mut runs = part.split_whitespace();
    number(runs.next()?).ok()?;
    let is_name = |run: &&str| run.starts_with(char::is_alphabetic) && number(run).is_err();
    let is_filler = |run: &&str| pattern!(r"(?i)^(beads?\.?|of)$").is_match(run);
    let name = Vec::from_iter(runs.take_while(is_name).filter(|run| !is_filler(run)));
    (name.len() > 1).then(|| {
        Failure::input(
            format!("a colour's name cannot hold a space, as '{}' does", quoted(&name.join(" "))),
            format!("join its parts, as in {}", quoted(&name.join("-"))),
        )
    })
}

/// Parses a content that has been split into [`parts`], as [`parse_content`] describes.
fn content_of(parts: &[&str], known: Option<&Alphabet>) -> Fallible<Content> {
    let Some(pairs) = named_counts(parts) else {
        let parts =
            if let [only] = parts[..] { only.split_whitespace().collect() } else { parts.to_vec() };
        let beads = parts.into_iter().map(number).collect::<Fallible<_>>()?;
        return Ok(Content { beads, alphabet: None });
    };

    let known_names = |known: &Alphabet| {
        let name = |[_, name]: &[&str; 2]| {
            Some(known.names()[usize::from(known.colour_in_any_case(name)?)].clone())
        };
        pairs.iter().map(name).collect::<Option<Vec<_>>>()
    };
    let (known, names) = match known.and_then(known_names) {
        Some(names) => (known, names),
        None => (None, pairs.iter().map(|&[_, name]| name.into()).collect()),
    };
    let alphabet = match known {
        Some(known) if names.len() == 1 => known.clone(),
        // `Alphabet::new` refuses a repeated name, so it is called even if `known` is used.
        _ => Alphabet::new(names.clone()).map(|own| known.cloned().unwrap_or(own))?,
    };
    let mut beads = vec![0; alphabet.names().len()];
    for ([count, _], name) in pairs.iter().zip(&names) {
        beads[usize::from(alphabet.colour_of(name).unwrap_or(0))] = number(count)?;
    }
    Ok(Content { beads, alphabet: Some(alphabet) })
}

/// Whether `text` gives numbers of beads together with their colours, as in `3 red, 2 blue`.
pub(super) fn has_named_counts(text: &str) -> bool {
    let is_count = |[count, _]: &[&str; 2]| parse_integer(count).is_ok();
    named_counts(&parts(text)).is_some_and(|pairs| pairs.iter().all(is_count))
}

/// Removes the brackets around a content, and splits it at each comma and "and".
fn parts(text: &str) -> Vec<&str> {
    let inside = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    inside.split(',').flat_map(|part| part.split(" and ")).collect()
}

/// Reads each of `parts` as phrases such as `3 red`, `3 red beads` or `3 beads of red`. Returns the
/// number and the name in each phrase, or `None` if the parts are not such phrases.
fn named_counts<'a>(parts: &[&'a str]) -> Option<Vec<[&'a str; 2]>> {
    let is_name =
        |run: &str| run.starts_with(char::is_alphabetic) || !run.contains(char::is_numeric);
    let is_noun = |run: &str| pattern!(r"(?i)^beads?\.?$").is_match(run);
    let mut pairs = Vec::new();
    for part in parts {
        let runs = Vec::from_iter(part.split_whitespace());
        let mut rest = &runs[..];
        while !rest.is_empty() {
            let (pair, length) = match *rest {
                ["and" | "&", ..] => (None, 1),
                [count, noun, "of", name, ..] if is_noun(noun) => (Some([count, name]), 4),
                [count, name, noun, ..] if is_noun(noun) => (Some([count, name]), 3),
                [count, name, ..] => (Some([count, name]), 2),
                _ => return None,
            };
            pairs.extend(pair);
            rest = &rest[length..];
        }
    }
    (!pairs.is_empty() && pairs.iter().all(|[_, name]| is_name(name))).then_some(pairs)
}

/// Parses a number of beads, in figures or as an English word.
fn number(text: &str) -> Fallible<u64> {
    let spelled = NUMBER_WORDS.iter().position(|word| word.eq_ignore_ascii_case(text.trim()));
    spelled.map_or_else(|| parse_integer(text), |number| Ok(number as u64)).map_err(|error| {
        Failure::input(error.cause(), "write the beads of each colour, like 3,3 or 3 red, 3 blue")
    })
}
