//! Scripts that build a code from its recipe in other systems. All three number GF(p^k) by its Conway polynomial.
//!
//! Each system has a file with its text for each part of a recipe. A description is left out of them all: it
//! may be a user's text, and a script is run.

mod gap;
mod magma;
mod sage;
mod script;

use super::code::Code;
use super::linear::LinearCode;

/// A computer algebra system that a [`Code`] can be exported to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// GAP, with the GUAVA package.
    Gap,
    /// Magma.
    Magma,
    /// SageMath.
    Sage,
}

impl Code {
    /// A script that builds the same code, named `C`, in another system.
    pub fn script(&self, system: System) -> String {
        LinearCode::from(self.clone()).script(system)
    }
}

impl LinearCode {
    /// A script that builds the same code from its [recipe](Self::recipe), names it `C`, and asserts its
    /// length and dimension.
    pub fn script(&self, system: System) -> String {
        let dialect = match system {
            System::Gap => &gap::DIALECT,
            System::Magma => &magma::DIALECT,
            System::Sage => &sage::DIALECT,
        };
        dialect.script(&self.recipe())
    }
}
