//! Local search for a good quasi-twisted code. The code's columns come in *blocks*, which are
//! orbits of a constacyclic shift. The caller fixes the shift, the check polynomials and the block
//! sizes, and this module chooses the blocks.
//!
//! A codeword is *light* if its weight is below the target distance, and its *shortfall* is the
//! difference. The *cost* of a choice of blocks is the total shortfall, counting one codeword of
//! each *class* (a codeword with its shifts and scalar multiples). A *swap* replaces one block by
//! another, and is the step that `--moves` counts.
//!
//! - If there are few enough messages, [`Tabu`] search chooses columns of a [`WeightMatrix`], which
//!   holds the weight of every class in every candidate block. Begin reading with `tabu`.
//! - Otherwise [`Replacement`] lists only the light codewords, and `sieve` finds a block that adds
//!   enough weight to them. The cost is then an estimate.
//! - Either method can allow for an [`Auxiliary`] code, by Construction X.
//! - [`Resizing`] then shortens, punctures and extends the result to fit the goal.
//!
//! `budget` has the input and output that the two methods share, and `tuning` has the fitted
//! constants.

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

pub use budget::{RunBudget, RunOutcome};
pub use construction_x::{Auxiliary, ShortCode};
pub use replacement::Replacement;
pub use resizing::Resizing;
pub use sieve::SieveTable;
pub use tabu::Tabu;
pub use weight_matrix::{Numbering, WeightMatrix};
