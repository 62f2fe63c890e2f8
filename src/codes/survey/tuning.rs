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
/// The budget of a cell's first turn at a target.
pub const FIRST_TURN: f64 = 1e7;
/// A later one has this share of what the cell has spent on that target.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The budget of the longest round.
pub const LONGEST_ROUND: f64 = 6e8;
/// The search for an auxiliary or an inner code has this many rounds.
pub const SHORT_CODE_ROUNDS: usize = 2;

// Which cells have turns.

/// A cell's share of the time falls as this power of its trials' least cost, by a Poisson regression of the gains of surveys.
pub const DIFFICULTY_WEIGHT: f64 = 2.5;
/// The same for the turns that are spread more evenly.
pub const EVEN_WEIGHT: f64 = 0.9;
/// No difficulty counts as more than this.
pub const HOPELESS: f64 = 8.0;
/// One more is worth this many times as much if it reaches the known distance as if it passes that, for a code is
/// sure to exist. Further from that distance, it is worth as many times less.
pub const REACHING_WORTH: f64 = 2.0;
