//! Fitted constants for a survey, which seeks the best code in each *cell* (length and dimension)
//! of a table. In each *round*, a few cells get a *turn* of search. Codes are also derived from
//! others by shortening, puncturing and extending. Budgets are in estimated processor *cycles*.
//!
//! `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Propagating codes. To lift is to resize a code around its minimum-weight codewords, and so gain 1
// over the propagation rules.

/// Puncturing p coordinates can lower a code's distance by p, but with carefully chosen coordinates
/// the loss may be only p − 1. The survey looks for such coordinates only if p is at most this.
pub const PUNCTURING_REACH: usize = 16;
/// Extending a code by carefully chosen columns can raise its distance by 1. The survey tries this
/// only if at most this many columns must be added.
pub const EXTENDING_REACH: usize = 4;
/// Shortening a code at carefully chosen coordinates can remove all its minimum-weight codewords,
/// and so raise its distance. The survey tries this only if at most this many coordinates must be
/// shortened.
pub const SHORTENING_REACH: usize = 2;
/// The limits on the random search that lists a code's minimum-weight codewords. The survey needs
/// that list to choose the best coordinates for shortening, puncturing or extending the code.
pub const LIGHTEST_LISTING: Effort = Effort { expected_hits: 9.0, budget: 1e8 };
/// The limits on a random search for one codeword that settles a derived code's distance. A derived
/// code inherits a lower bound on its distance. A codeword of exactly that weight shows that the
/// bound is the true distance, which saves a full computation.
pub const WITNESS: Effort = Effort { expected_hits: 2.0, budget: 2e7 };
/// The budget, in cycles, for computing the true distance of a derived code, which may exceed the
/// lower bound inherited from the original code.
///
/// A survey that is restricted to one-generator codes starts from a random code, whose distance is
/// computed with the same budget.
pub const DERIVED_PROOF: f64 = 1e7;
/// The survey tries to gain 1 in distance by choosing carefully where to shorten, puncture or
/// extend a code. This is the budget, in cycles, for proving the distance of the resulting code.
pub const LIFTED_PROOF: f64 = 1e9;

// Rounds. A turn is one cell's part of a round.

/// The maximum number of cells that are searched in one round.
pub const TURNS_PER_ROUND: usize = 12;
/// The budget, in cycles, for a cell's first turn of search. It is also the minimum budget for
/// every later turn.
pub const FIRST_TURN: f64 = 1e7;
/// A cell's turns get longer while it fails to improve. The budget for its next turn is this
/// fraction of all the cycles that it has spent on trying to reach its current target distance.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The maximum budget, in cycles, for all the turns of one round together. Each turn is limited to
/// an equal share.
pub const LONGEST_ROUND: f64 = 6e8;
/// Construction X needs a small auxiliary code, and concatenation needs a small inner code. Each
/// such code is found by a survey of its own, which runs for this many rounds.
pub const SHORT_CODE_ROUNDS: usize = 2;

// Which cells have turns. A cell's difficulty is about the logarithm of its trials' least cost.

/// How strongly the survey favours cells that seem close to improving, when it hands out the first
/// half of a round's turns. A cell's share of the time is proportional to c^(−`DIFFICULTY_WEIGHT`),
/// where c grows with the number of codewords below the target distance in the cell's best attempt.
///
/// The value comes from a Poisson regression on the improvements in past surveys.
pub const DIFFICULTY_WEIGHT: f64 = 2.5;
/// How strongly the survey favours cells that seem close to improving, when it hands out the second
/// half of a round's turns. The value is low, so that these turns are spread fairly evenly. A
/// cell's share of the time is proportional to c^(−`EVEN_WEIGHT`), where c grows with the number of
/// codewords below the target distance in the cell's best attempt.
pub const EVEN_WEIGHT: f64 = 0.9;
/// The cap on a cell's *difficulty*, which is roughly the logarithm of the number of codewords
/// below the target distance in the cell's best attempt. More difficult cells get less search time,
/// so the cap ensures that every cell still gets some.
pub const MOST_DIFFICULTY: f64 = 8.0;
/// The factor by which a cell's share of search time is multiplied if its distance is exactly 1
/// below the best-known distance that the caller has supplied. A better code is then sure to exist.
///
/// If the cell is further below the best-known distance, or above it, the share is divided by this
/// factor instead. If the two are equal, the share is unchanged.
pub const REACHING_WORTH: f64 = 2.0;
