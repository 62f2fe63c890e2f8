//! The fitted constants of a survey, which decide how codes are propagated between table cells, and
//! which cells are searched. Budgets are in estimated processor cycles. `search/mod.rs` says how
//! the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Propagating codes. To lift is to resize a code around its minimum-weight codewords, and so gain 1
// over the propagation rules.

/// The most coordinates that are punctured in an attempt to beat the propagation rules by 1.
pub const PUNCTURING_REACH: usize = 16;
/// The most columns that are added in an attempt to beat the propagation rules by 1.
pub const EXTENDING_REACH: usize = 4;
/// The most coordinates that are shortened in an attempt to beat the propagation rules by 1.
pub const SHORTENING_REACH: usize = 2;
/// The effort spent on listing a code's minimum-weight codewords, before resizing around them.
pub const LIGHTEST_LISTING: Effort = Effort { expected_hits: 9.0, budget: 1e8 };
/// The effort spent on finding a codeword that shows a propagated code's distance to be exactly
/// what the propagation rules give.
pub const WITNESS: Effort = Effort { expected_hits: 2.0, budget: 2e7 };
/// The cycles for proving the distance of a propagated code, which may exceed what the rules give.
/// The random first code of a one-generator search gets the same budget.
pub const DERIVED_PROOF: f64 = 1e7;
/// The cycles for proving that careful resizing has beaten the propagation rules by 1.
pub const LIFTED_PROOF: f64 = 1e9;

// Rounds. A turn is one cell's part of a round.

/// The most cells that are searched in one round.
pub const TURNS_PER_ROUND: usize = 12;
/// The cycles for a cell's first turn of search, and the least for any later turn.
pub const FIRST_TURN: f64 = 1e7;
/// The cycles for a cell's next turn, as a fraction of the cycles that it has spent on its latest
/// target distance.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The most cycles budgeted for one round, over all its turns.
pub const LONGEST_ROUND: f64 = 6e8;
/// The number of rounds in the search for a short code, which serves as an auxiliary code in
/// Construction X or as an inner code in concatenation.
pub const SHORT_CODE_ROUNDS: usize = 2;

// Which cells have turns. A cell's difficulty is about the logarithm of its trials' least cost.

/// The power of a cell's least trial cost by which its share of the time falls, for the half of the
/// turns that go to the likeliest cells. It comes from a Poisson regression of surveys'
/// improvements.
pub const DIFFICULTY_WEIGHT: f64 = 2.5;
/// The power of a cell's least trial cost by which its share of the time falls, for the half of the
/// turns that are spread more evenly.
pub const EVEN_WEIGHT: f64 = 0.9;
/// The cap on a cell's difficulty (the logarithm of a cost), so that every cell keeps some share of
/// the time.
pub const MOST_DIFFICULTY: f64 = 8.0;
/// The value of a gain of 1 that reaches a cell's known distance, relative to a gain that first
/// passes it. Reaching it counts for more because such a code is sure to exist. A gain further from
/// the known distance has the reciprocal of this value.
pub const REACHING_WORTH: f64 = 2.0;
