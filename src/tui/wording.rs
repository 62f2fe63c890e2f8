//! Words the error messages for the terminal interface. On the command line, an error's advice
//! names a flag to pass. Here it names a key to press instead.

use necklaces::Restriction;
use necklaces::count::Summary;

use necklaces::Remedy;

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

/// Formats a count in about `room` characters. A count that rounding leaves unchanged has no `≈`,
/// as in `4.00×10¹¹`.
pub fn fitted(number: &Summary, room: usize) -> String {
    let text = crate::common::text::fitted(number, room);
    let is_exact = |rounded: &&str| {
        let kept = rounded.split('×').next().unwrap_or_default().replace('.', "");
        let dropped = number.whole().and_then(|whole| whole.strip_prefix(&kept));
        dropped.is_some_and(|dropped| dropped.bytes().all(|digit| digit == b'0'))
    };
    text.strip_prefix('≈').filter(is_exact).unwrap_or(&text).into()
}
