//! Prints notes, warnings and errors on standard error, and chooses the exit code for each failure.
//! Advice in these messages is worded in terms of flags.

use std::io::{self, Write};
use std::process::ExitCode;

use necklaces::{Parameter, Remedy};

use crate::common::text::{Charset, Failure, Wording};

/// Makes error messages refer to settings by their command-line flags, such as `-q`.
const FLAGS: Wording = Wording { parameter: flag_of, remedy: advice };

fn flag_of(parameter: Parameter) -> Option<&'static str> {
    match parameter {
        Parameter::Q => Some("-q"),
        Parameter::N => Some("-n"),
        Parameter::Lambda => Some("-l"),
        Parameter::Category => Some("-c"),
        _ => None,
    }
}

/// Returns advice that names the flag with which the user can apply `remedy`, a change of setting
/// that avoids an error. If no flag applies, returns the `general` advice.
fn advice(remedy: Remedy, general: &str) -> String {
    let advice = match remedy {
        Remedy::ReadDigits => "for a string of digits add --notation digits, or digits-low",
        Remedy::ReadPolynomial => "for a polynomial use --notation poly",
        Remedy::ReadSet => "for the places of a word's ones add --notation set",
        Remedy::SpellPolynomials => "use --notation poly",
        Remedy::CountPlain => &format!("{general} (-c plain)"),
        Remedy::Summarise => "use count --summary for its length and both ends",
        Remedy::List => &format!("{general}; list has no such limit"),
        Remedy::Export => "use a smaller dimension, or export it with --format gap, magma or sage",
        Remedy::SearchWidely => &format!("{general}; or add --any"),
        _ => general,
    };
    advice.into()
}

/// Prints a failure that ends the program, and returns the exit code. Prints nothing for a closed
/// pipe or a signal.
pub fn report(failure: &Failure, charset: Charset) -> ExitCode {
    let code = match failure {
        Failure::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Failure::Signal(number) => return ExitCode::from(128 + number),
        Failure::Write(_) | Failure::Other(_) => 1,
        Failure::Input(_) => 2,
    };
    note(charset, format!("error: {}", failure.message(&FLAGS)));
    ExitCode::from(code)
}

/// Prints a failure as a warning, for work that carries on.
pub fn warn(failure: &Failure, charset: Charset) {
    note(charset, format!("warning: {}", failure.message(&FLAGS)));
}

/// Prints a line on standard error. A failure to write is ignored, as there is nowhere to report
/// it.
pub fn note(charset: Charset, message: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", charset.prose(message.as_ref()));
}
