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
/// The limits on a random search for a codeword whose weight equals the lower bound on a derived
/// code's distance. Finding one proves that the bound is exact, which saves a full computation.
pub const WITNESS: Effort = Effort { expected_hits: 2.0, budget: 2e7 };
/// The budget, in cycles, for computing the true distance of a derived code, or of a random code
/// from which a survey starts.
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
/// The budget for a cell's next turn, as a fraction of the cycles that the cell has already spent
/// on its current target distance. So turns get longer while the cell fails to improve.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The maximum budget, in cycles, for all the turns of one round together. Each turn is limited to
/// an equal share.
pub const LONGEST_ROUND: f64 = 6e8;
/// Construction X needs a small auxiliary code, and concatenation needs a small inner code. Each
/// such code is found by a survey of its own, which runs for this many rounds.
pub const SHORT_CODE_ROUNDS: usize = 2;

// Which cells have turns. A cell's difficulty is roughly the logarithm of the number of codewords
// below the target distance in its best attempt. Its share of the time is proportional to
// exp(−w × difficulty), where w is one of the two weights below.

/// How strongly the survey favours cells that seem close to improving. Half of each round's turns
/// are handed out with this strong bias, and the rest with the weaker [`EVEN_WEIGHT`].
///
/// The value comes from a Poisson regression on the improvements in past surveys.
pub const DIFFICULTY_WEIGHT: f64 = 2.5;
/// A weak bias towards cells that seem close to improving. Half of each round's turns are handed
/// out with this bias, so that they are spread fairly evenly. The rest use the stronger
/// [`DIFFICULTY_WEIGHT`].
pub const EVEN_WEIGHT: f64 = 0.9;
/// The cap on a cell's *difficulty*, an estimate of how hard its distance is to improve. More
/// difficult cells get less search time, so the cap ensures that every cell still gets some.
pub const MOST_DIFFICULTY: f64 = 8.0;
/// The factor by which a cell's share of search time grows if a gain of 1 in distance would equal
/// the known record.
///
/// If a cell is 2 or more below the record, or has already beaten it, the share is divided by this
/// factor.
pub const REACHING_WORTH: f64 = 2.0;
