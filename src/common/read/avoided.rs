//! Parses a word that necklaces must avoid. Such a word is a run of beads of any length, such as
//! `001`, `GATC` or `red red`.

use necklaces::Notation;

use crate::common::text::{Failure, Fallible, Spelling, quoted};

/// The digits `0-9a-v` that the notations use, as a radix.
const DIGIT_RADIX: u32 = 32;

/// Parses one word to avoid, and returns its colours in the order in which a necklace's beads are
/// read: from the highest degree down.
///
/// With an alphabet, the word is in the alphabet's names. Otherwise each character is one digit, or
/// the word is numbers joined by hyphens, as in `10-3-12`. In the `digits-low` notation the word is
/// read backwards, so that it looks as it would in a necklace.
pub fn parse_avoided(text: &str, spelling: &Spelling) -> Fallible<Vec<u16>> {
    let mut word = match spelling {
        Spelling::Alphabet(alphabet) => alphabet.beads(text)?,
        Spelling::Notation(_) => digits(text.trim())?,
    };
    if word.is_empty() {
        return Err(Failure::input("the word to avoid is empty", "give it at least one bead"));
    }
    if *spelling == Spelling::Notation(Notation::DigitsLow) {
        word.reverse();
    }
    Ok(word)
}

/// Parses a run of digits, or of numbers joined by hyphens.
fn digits(text: &str) -> Fallible<Vec<u16>> {
    let word = match text.contains('-') {
        true => {
            text.trim_end_matches('-').split('-').map(|part| part.trim().parse().ok()).collect()
        }
        false => text.chars().map(|c| c.to_digit(DIGIT_RADIX).map(|digit| digit as u16)).collect(),
    };
    Option::ok_or_else(word, || {
        Failure::input(
            format!("'{}' is not one run of beads", quoted(text)),
            "write one word at a time, like 001, or like 10-3-12 for colours past 9",
        )
    })
}
