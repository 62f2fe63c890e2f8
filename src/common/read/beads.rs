//! Parses a list of a necklace's beads, such as `AAABB` or `red,red,blue`, into its *content*: the
//! number of beads of each colour.

use std::collections::{BTreeSet, HashSet};

use unicode_segmentation::UnicodeSegmentation;

use super::content::{Content, has_named_counts};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Failure, Fallible, quoted};

/// A content is taken to look like a list of beads only if it has at least this many entries.
const SHORTEST_BEAD_LIST: usize = 4;
/// The advice for text that is not a list of beads.
const LIST_BEADS: &str = "list each bead, like AAABB or red,red,blue";
/// An alphabet has at least two colours. If the beads have only one, the first of these names that
/// differs from it is added, as a colour with no beads.
const SPARE_NAMES: [&str; 2] = ["_", "."];

/// Parses a list of beads, written as `AAABB`, `1,1,2`, `[1, 1, 2]` or `red red blue`.
///
/// If there is a `known` alphabet, the beads are its names. Otherwise their names make a new
/// alphabet: numbers and single characters in ascending order, and other names as first written.
pub fn parse_beads(text: &str, known: Option<&Alphabet>) -> Fallible<Content> {
    let (alphabet, colours) = match known {
        Some(known) => {
            let listed = || known.beads(&names(text).ok()?.join(" ")).ok();
            (known.clone(), known.beads(text).or_else(|failure| listed().ok_or(failure))?)
        }
        None => {
            let names = names(text)?;
            let alphabet = alphabet_of(&names)?;
            let colours = names.iter().filter_map(|name| alphabet.colour_of(name)).collect();
            (alphabet, colours)
        }
    };
    if colours.is_empty() {
        return Err(Failure::input("there are no beads", LIST_BEADS));
    }

    let mut beads = vec![0; alphabet.names().len()];
    colours.into_iter().for_each(|colour| beads[usize::from(colour)] += 1);
    Ok(Content { beads, alphabet: Some(alphabet) })
}

/// Whether a content looks like a list of beads, such as `1,1,1,2,2`.
///
/// Such a list has several entries with at least two values, and repeats some value. Either its
/// values count up from 0 or 1, as the numbers of colours do, or most of its entries are repeats.
pub fn is_like_beads(content: &[u64]) -> bool {
    let values = BTreeSet::from_iter(content.iter().copied());
    let (Some(&least), Some(&most)) = (values.first(), values.last()) else { return false };
    let are_colours = least <= 1 && most - least == values.len() as u64 - 1;
    content.len() >= SHORTEST_BEAD_LIST
        && (2..content.len()).contains(&values.len())
        && (are_colours || 2 * values.len() < content.len())
}

/// Splits a list into the name of each bead. Without commas or spaces, each character is a bead.
fn names(text: &str) -> Fallible<Vec<&str>> {
    let text = text.trim();
    let is_separator = |c: char| c == ',' || c.is_whitespace();
    let within = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let inside = [('[', ']'), ('(', ')'), ('{', '}')].into_iter().find_map(within);
    let is_list = |inside: &&str| !inside.contains(['[', '(', '{', ']', ')', '}']);
    let text = inside.filter(is_list).unwrap_or(text).trim();
    if text.is_empty() {
        return Err(Failure::input("there are no beads", LIST_BEADS));
    }
    if !text.contains(is_separator) {
        // Hyphens separate words, as in `red-blue`, but are beads in a rhythm such as `xx-x-`.
        let is_word = |part: &str| part.chars().all(char::is_alphabetic) && !is_one_letter(part);
        let are_words = text.contains('-') && text.split('-').all(is_word);
        return Ok(if are_words {
            text.split('-').collect()
        } else {
            text.graphemes(true).collect()
        });
    }

    if text.trim_end_matches(',').split(',').any(|part| part.trim().is_empty()) {
        return Err(Failure::input("a bead is missing before a comma", LIST_BEADS));
    }
    let is_name = |name: &&str| !["", "and"].contains(name);
    let names = Vec::from_iter(text.split(is_separator).filter(is_name).map(unquoted));
    if has_named_counts(text) {
        let cause = format!("'{}' gives the number of beads of each colour", quoted(text));
        return Err(Failure::input(cause, format!("give it to --content, or {LIST_BEADS}")));
    }
    let is_letters = |name: &&str| name.chars().all(char::is_alphabetic) && is_one_letter(name);
    let run = names.iter().find(|name| name.chars().count() > 1);
    let are_distinct = HashSet::<_>::from_iter(&names).len() == names.len();
    match run.filter(|_| are_distinct && names.iter().all(is_letters)) {
        Some(run) => Err(Failure::input(
            format!("'{}' could be one bead or several", quoted(run)),
            "write the beads with nothing between them, or name the colours with --alphabet",
        )),
        None => Ok(names),
    }
}

/// Whether `text` is empty, or is one character written any number of times.
fn is_one_letter(text: &str) -> bool {
    text.chars().all(|c| text.starts_with(c))
}

/// Removes the quotes around a name, as a program prints it in a list.
fn unquoted(name: &str) -> &str {
    let within = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    within('\'').or_else(|| within('"')).filter(|inside| !inside.is_empty()).unwrap_or(name)
}

/// Makes the alphabet of the different names among the beads.
fn alphabet_of(beads: &[&str]) -> Fallible<Alphabet> {
    let mut seen = HashSet::new();
    let mut names = Vec::from_iter(beads.iter().copied().filter(|&name| seen.insert(name)));
    if names.iter().all(|name| name.parse::<i64>().is_ok()) {
        names.sort_by_key(|name| name.parse::<i64>().ok());
    } else if names.iter().all(|name| name.graphemes(true).count() == 1) {
        names.sort_unstable();
    }
    if let [only] = names[..] {
        names.extend(SPARE_NAMES.into_iter().find(|spare| !only.starts_with(spare)));
    }
    Alphabet::new(names.into_iter().map(String::from).collect())
}
