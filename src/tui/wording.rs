//! Error messages for the terminal interface, whose advice names keys rather than command-line
//! flags.

use necklaces::Remedy;

use crate::common::text::{Failure, Wording};

/// Returns the message to display for a failure. Any advice in it names keys, never flags.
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
