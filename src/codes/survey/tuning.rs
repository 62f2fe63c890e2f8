//! Fitted constants for a survey, which seeks the best code in each *cell* (length and dimension)
//! of a table. In each *round*, a few cells get a *turn* of search. Codes are also derived from
//! others by shortening, puncturing and extending. Budgets are in estimated processor *cycles*.
//!
//! `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Propagating codes. To lift is to resize a code around its minimum-weight codewords, and so gain 1
// over the propagation rules.

/// Puncturing a code at carefully chosen coordinates can leave a distance 1 higher than the
/// standard rule guarantees. The survey tries this only if at most this many coordinates must be
/// punctured.
pub const PUNCTURING_REACH: usize = 16;
/// Extending a code by carefully chosen columns can raise its distance by 1. The survey tries this
/// only if at most this many columns must be added.
pub const EXTENDING_REACH: usize = 4;
/// Shortening a code at carefully chosen coordinates can remove all its minimum-weight codewords,
/// and so raise its distance. The survey tries this only if at most this many coordinates must be
/// shortened.
pub const SHORTENING_REACH: usize = 2;
/// To choose the best coordinates for shortening, puncturing or extending a code, the survey needs
/// the code's minimum-weight codewords. This is the effort spent on listing them.
pub const LIGHTEST_LISTING: Effort = Effort { expected_hits: 9.0, budget: 1e8 };
/// A code that is derived from another inherits a lower bound on its distance. One codeword of
/// exactly that weight proves the bound exact, and saves a full computation of the distance. This
/// is the effort spent on looking for such a codeword.
pub const WITNESS: Effort = Effort { expected_hits: 2.0, budget: 2e7 };
/// A code that is derived from another may have a greater distance than the bound that it inherits.
/// This is the budget, in cycles, for computing its true distance. The same budget is used for the
/// random code from which a search for one-generator codes starts.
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

/// Half the turns go to the cells that are likeliest to improve. Let c measure how far a cell's
/// best attempt falls short of its target distance. The cell's share of those turns' time is
/// proportional to 1/c raised to this power. The value comes from a Poisson regression on the
/// improvements in past surveys.
pub const DIFFICULTY_WEIGHT: f64 = 2.5;
/// Half the turns are spread fairly evenly, with only a mild preference for cells that are likely
/// to improve. Let c measure how far a cell's best attempt falls short of its target distance. The
/// cell's share of those turns' time is proportional to 1/c raised to this power.
pub const EVEN_WEIGHT: f64 = 0.9;
/// A cell gets less search time the higher its *difficulty*, which is the logarithm of how far its
/// best attempt falls short of the target distance. The difficulty is capped at this value, so that
/// every cell still gets some time.
pub const MOST_DIFFICULTY: f64 = 8.0;
/// The caller may supply the record distance for each cell. If a cell is 1 below its record, its
/// priority is multiplied by this factor, because a better code is sure to exist. If a cell equals
/// its record, the priority is unchanged. For any other cell with a record, the priority is divided
/// by this factor.
pub const REACHING_WORTH: f64 = 2.0;
