//! Proving a code's minimum distance, by the method of Brouwer and Zimmermann.
//!
//! See M. Grassl, "Searching for linear codes with large minimum distance", in *Discovering
//! Mathematics with Magma* (2006).
//!
//! A *scan* weighs the codewords of all the messages of one weight on one information set. Scans of
//! weight 1, 2, … on several sets raise a lower bound on the weight of every codeword not yet seen.
//! The proof ends when that bound reaches the weight of the lightest codeword seen.
//!
//! Begin with `proof.rs` and `advance.rs`, and with `sets.rs` for the lower bound. Each file
//! imports only files that are later in this list:
//!
//! - `advance.rs` chooses and runs the next piece of work in a proof.
//! - `proof.rs` holds the state of a proof, and `bracket.rs` its results.
//! - `cauchy.rs` recognises a Reed–Solomon code, whose lower bound needs no scans.
//! - `divisor.rs` finds a number that divides every weight, to round the lower bound up.
//! - `lee_brickell.rs` looks for low-weight codewords on random information sets.
//! - `plan.rs` chooses the cheapest scans that reach a given bound.
//! - `sweep.rs` spreads a scan over the cores, `scan.rs` runs its tasks, `shape.rs` estimates its
//!   cost, and `table.rs` precomputes its combinations of rows.
//! - `multiplier.rs` finds an information set that is invariant under x → x^q.
//! - `sets.rs` makes information sets, and computes the lower bound from them.
//! - `orbits.rs` says which messages an invariant set can skip, and `picks.rs` defines the terms of
//!   a message.

mod advance;
mod bracket;
mod cauchy;
mod divisor;
pub(super) mod lee_brickell;
mod multiplier;
mod orbits;
mod picks;
mod plan;
mod proof;
mod scan;
pub(super) mod sets;
mod shape;
mod sweep;
mod table;
#[cfg(test)]
mod tests;

pub use bracket::{Bracket, Share};
pub use proof::Proof;
