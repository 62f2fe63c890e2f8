//! Choosing the blocks of one orbit type, and making the most of the code that they give.
//!
//! - With few enough messages, [`Tabu`] search chooses columns of a [`WeightMatrix`].
//! - With more, [`Replacement`] changes one block at a time, which the `sieve` finds.
//! - Either may allow for an [`Auxiliary`] code, by Construction X.
//! - [`Resizing`] then shortens, punctures and extends the result.

mod budget;
mod construction_x;
mod replacement;
mod resizing;
mod sieve;
mod tabu;
#[cfg(test)]
mod tests;
mod tuning;
mod weight_matrix;

pub use budget::{Budget, Outcome};
pub use construction_x::{Auxiliary, ShortCode};
pub use replacement::Replacement;
pub use resizing::Resizing;
pub use sieve::SieveTable;
pub use tabu::Tabu;
pub use weight_matrix::{Numbering, WeightMatrix};
