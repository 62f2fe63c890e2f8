//! Words the error messages for the terminal interface. On the command line, an error's advice
//! names a flag to pass. Here it names a key to press instead.

use necklaces::{Remedy, Restriction};

use crate::common::text::{Failure, Wording};

/// Returns the message to display for a failure. If the message suggests a fix, it names a key to
/// press rather than a command-line flag.
pub fn worded(failure: impl Into<Failure>) -> String {
    let remedy = |remedy, general: &str| match remedy {
        Remedy::ReadDigits
        | Remedy::ReadPolynomial
        | Remedy::ReadSet
        | Remedy::SpellPolynomials => "Esc, then a, changes the notation".into(),
        Remedy::Export => "s saves it as a script".into(),
        _ => general.into(),
    };
    failure.into().message(&Wording { parameter: |_| None, remedy })
}

/// Names what a move fixes, in the singular: a word, or a partition if the colours are unlabelled.
pub fn fixed_noun(restriction: &Restriction) -> &'static str {
    if restriction.is_unlabelled() { "partition" } else { "word" }
}
