//! Says why a word does not meet a restriction, with the word's beads as the user writes them.

use necklaces::classes::Classes;
use necklaces::{Error, Notation, Word};

use super::restriction::{phrases, set_off};
use super::{Failure, Spelling};

/// Rewords the `error` from classifying `word`, if the word does not meet the restriction. The
/// library numbers the colours, and counts beads from the highest degree, which may not be how the
/// user writes words.
pub fn misfit(error: Error, classes: &Classes, word: &Word, spelling: &Spelling) -> Failure {
    let Ok(Some(exclusion)) = classes.exclusion(word) else { return error.into() };
    match spelling {
        Spelling::Alphabet(alphabet) => {
            let restriction = classes.restriction();
            let wanted = phrases(restriction, classes.problem(), Some(alphabet), str::to_owned);
            let fix = format!("give a word that fits '{}', or drop that", wanted.join(", "));
            Failure::input(
                exclusion.named(|beads| set_off(&alphabet.text(beads), str::to_owned)),
                fix,
            )
        }
        Spelling::Notation(Notation::DigitsLow | Notation::Set) if exclusion.mentions_places() => {
            let cause = format!("{exclusion}, reading from the highest degree down");
            Failure::input(cause, error.fix())
        }
        Spelling::Notation(_) => error.into(),
    }
}
