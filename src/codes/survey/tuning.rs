//! The fitted constants of a survey. Budgets are in cycles.

use crate::codes::distance::lee_brickell::Effort;

// Passing codes on.

/// A code is resized with care at up to this many punctured coordinates.
pub const PUNCTURING_REACH: usize = 16;
/// It is resized with care by up to this many added coordinates.
pub const EXTENDING_REACH: usize = 4;
/// It is resized with care at up to this many shortened coordinates.
pub const SHORTENING_REACH: usize = 2;
/// A code with this many lightest words is not resized with care.
pub const MOST_LIGHTEST: usize = 3000;
/// How hard those are looked for.
pub const LIGHTEST_LISTING: Effort = Effort { expected_hits: 9.0, budget: 1e8 };
/// How hard a word is looked for that shows the trivial rules to give the very distance.
pub const WITNESS: Effort = Effort { expected_hits: 2.0, budget: 2e7 };
/// Without one, the budget for proving that they give less than the code has.
pub const DERIVED_PROOF: f64 = 1e7;
/// The same for what follows from a classical code.
pub const CLASSICAL_PROOF: f64 = 5e5;
/// The budget for proving that careful resizing has given 1 more.
pub const LIFTED_PROOF: f64 = 1e9;
/// One step builds no more codes than this, so that its caller can save them as it goes.
pub const CODES_PER_STEP: usize = 64;

// Checking a code that is handed in.

/// How hard a word below its claimed distance is looked for.
pub const REFUTATION: Effort = Effort { expected_hits: 8.0, budget: 2e7 };

// Rounds.

/// This many cells have a turn in a round.
pub const TURNS_PER_ROUND: usize = 12;
/// So many of those turns are spread more evenly.
pub const EVEN_TURNS: usize = 6;
/// For them, this share of a cell's difficulty counts.
pub const EVEN_TRUST: f64 = 0.35;
/// The budget of a cell's first turn at a target.
pub const FIRST_TURN: f64 = 1e7;
/// A later one has this share of what the cell has spent on that target.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The budget of the longest turn.
pub const LONGEST_TURN: f64 = 5e7;

// A cell's difficulty. Each 1 of it divides the cell's share of the time by e. The two weights are from a
// Poisson regression of the gains of surveys over five fields.

/// It grows by this with each 1 in the hardness of the cell's likeliest orbit type, as the survey has corrected it.
pub const HARDNESS_WEIGHT: f64 = 0.5;
/// That hardness is taken to be this if none could be drawn.
pub const UNKNOWN_HARDNESS: f64 = 6.0;
/// It grows by this with each factor e in the least cost of the cell's trials.
pub const COST_WEIGHT: f64 = 2.0;
/// No cost counts as more than e to this power.
pub const HIGHEST_LN_COST: f64 = 7.0;

// What one more is worth, where passing a known distance is worth 1.

/// If it reaches the known distance, a code is sure to exist.
pub const REACHING_WORTH: f64 = 2.0;
/// If it stays below that, or the cell is above it already.
pub const DISTANT_WORTH: f64 = 0.5;
