//! Parses a word that necklaces must avoid. Such a word is a run of beads of any length, such as
//! `001`, `GATC` or `red red`.

use crate::common::text::{Failure, Fallible, Spelling, quoted};

/// The digits `0-9a-v` that the notations use, as a radix.
const DIGIT_RADIX: u32 = 32;

/// Parses one word to avoid, and returns its colours in the order in which a necklace's beads are
/// read: from the highest degree down. Fails if the text looks like several words, as `00,11` does.
///
/// With an alphabet, the word is in the alphabet's names. Otherwise each character is one digit, or
/// the word is numbers joined by hyphens, as in `10-3-12`. In the `digits-low` notation the word is
/// read backwards, so that it looks as it would in a necklace.
pub fn parse_avoided(text: &str, spelling: &Spelling) -> Fallible<Vec<u16>> {
    let mut words = match spelling {
        Spelling::Alphabet(alphabet) => alphabet.runs(text)?,
        Spelling::Notation(_) => numbered_words(text)?,
    };
    if words.len() > 1 {
        let cause = format!("'{}' looks like {} words", quoted(text), words.len());
        let fix = "give each word its own --avoid, or join the beads of one word";
        return Err(Failure::input(cause, fix));
    }
    let empty = || Failure::input("the word to avoid is empty", "give it at least one bead");
    Ok(spelling.in_written_order(&words.pop().ok_or_else(empty)?))
}

/// Parses runs of digits that are separated by commas, semicolons or spaces. If every run is a
/// single bead, as in `0,0,1`, they make one word.
fn numbered_words(text: &str) -> Fallible<Vec<Vec<u16>>> {
    let runs = text.split(|c: char| c.is_whitespace() || ",;".contains(c));
    let words: Option<Vec<_>> = runs.filter(|run| !run.is_empty()).map(digits).collect();
    let words = words.ok_or_else(|| {
        Failure::input(
            format!("'{}' is not a run of beads", quoted(text)),
            "write it like 001, or 10-3-12 for colours past 9, or name the colours in an alphabet",
        )
    })?;
    let are_beads = words.len() > 1 && words.iter().all(|word| word.len() == 1);
    Ok(if are_beads { vec![words.concat()] } else { words })
}

/// Parses a run of digits, or of numbers joined by hyphens. A number has no leading zero, since
/// `00-11` is more likely two words than the colours 0 and 11.
fn digits(run: &str) -> Option<Vec<u16>> {
    let number = |part: &str| part.parse().ok().filter(|number: &u16| number.to_string() == part);
    match run.contains('-') {
        true => run.strip_suffix('-').unwrap_or(run).split('-').map(number).collect(),
        false => run.chars().map(|c| c.to_digit(DIGIT_RADIX).map(|digit| digit as u16)).collect(),
    }
}
