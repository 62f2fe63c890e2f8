//! Exporting a code as a script for GAP, Magma or SageMath. The script builds the code by following
//! its recipe. All three systems define GF(p^k) by its Conway polynomial, as this crate does.
//!
//! Begin with `script.rs`, which fills in a template for each part of a recipe. `gap.rs`,
//! `magma.rs` and `sage.rs` hold the templates. A matrix's description is never exported, because
//! it may be text from a user, and the script will be executed.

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
    /// Returns a script for `system` that builds this code and names it `C`.
    pub fn script(&self, system: System) -> String {
        LinearCode::from(self.clone()).script(system)
    }
}

impl LinearCode {
    /// Returns a script for `system` that builds this code from its [recipe](Self::recipe), names
    /// it `C`, and asserts its length and dimension.
    pub fn script(&self, system: System) -> String {
        let dialect = match system {
            System::Gap => &gap::DIALECT,
            System::Magma => &magma::DIALECT,
            System::Sage => &sage::DIALECT,
        };
        dialect.script(&self.recipe())
    }
}
