//! Notes and errors on standard error, in terms of flags, and the exit code for each failure.

use std::io::{self, Write};
use std::process::ExitCode;

use necklaces::{Parameter, Remedy};

use crate::common::text::{Charset, Failure, Wording};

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

fn advice(remedy: Remedy, general: &str) -> String {
    let advice = match remedy {
        Remedy::ReadDigits => "for a string of digits add --notation digits, or digits-low",
        Remedy::ReadPolynomial => "for a polynomial use --notation poly",
        Remedy::SpellPolynomials => "use --notation poly",
        Remedy::CountPlain => &format!("{general} (-c plain)"),
        Remedy::Summarise => "use count --summary for its length and both ends",
        Remedy::Export => "use a smaller dimension, or export it with --format gap, magma or sage",
        Remedy::SearchWidely => &format!("{general}; or add --any"),
        _ => general,
    };
    advice.into()
}

/// Prints the failure, unless it is one that ends a program quietly, and gives the exit code.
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

/// Prints a failure that does not end the work.
pub fn warn(failure: &Failure, charset: Charset) {
    note(charset, format!("warning: {}", failure.message(&FLAGS)));
}

/// A line on stderr. If that fails too, there is nowhere left to say so.
pub fn note(charset: Charset, message: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", charset.prose(message.as_ref()));
}
