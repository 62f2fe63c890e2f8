//! Failures as the screens word them.

use necklaces::Remedy;

use crate::common::text::{Failure, Wording};

/// A failure in the screens' own words, which name keys and never flags.
pub fn worded(failure: impl Into<Failure>) -> String {
    let remedy = |remedy, general: &str| match remedy {
        Remedy::ReadDigits | Remedy::ReadPolynomial | Remedy::SpellPolynomials => {
            "Esc, then a, changes the notation".into()
        }
        Remedy::Export => "s saves it as a script".into(),
        _ => general.into(),
    };
    failure.into().message(&Wording { parameter: |_| None, remedy })
}
