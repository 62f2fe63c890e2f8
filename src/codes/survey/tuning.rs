//! The fitted constants of a survey. Budgets are in cycles.

use crate::codes::distance::lee_brickell::Effort;

// Passing codes on.

/// A code is resized with care at up to this many punctured coordinates,
pub const PUNCTURING_REACH: usize = 16;
/// or this many added ones,
pub const EXTENDING_REACH: usize = 4;
/// and this many shortened ones.
pub const SHORTENING_REACH: usize = 2;
/// A code with this many lightest words is not resized with care.
pub const MOST_LIGHTEST: usize = 3000;
/// How hard those are looked for.
pub const LIGHTEST_LISTING: Effort = Effort { expected_hits: 9.0, budget: 1e8 };
/// The budget for finding a word that shows the trivial rules to give the very distance.
pub const DERIVED_PROOF: f64 = 1e8;
/// The budget for proving that careful resizing has given 1 more.
pub const LIFTED_PROOF: f64 = 1e9;
/// One step builds no more codes than this, so that its caller can save them as it goes.
pub const CODES_PER_STEP: usize = 64;

// Checking a code that is handed in.

/// How hard a word below its claimed distance is looked for.
pub const REFUTATION: Effort = Effort { expected_hits: 12.0, budget: 3e8 };

// Rounds.

/// This many cells have a turn in a round.
pub const TURNS_PER_ROUND: usize = 12;
/// The budget of a cell's first turn.
pub const FIRST_TURN: f64 = 1e7;
/// A later one has this share of what the cell has had.
pub const NEXT_TURN_SHARE: f64 = 0.3;
/// The turns of a round have at most this budget in all.
pub const LONGEST_ROUND: f64 = 6e8;

pub fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(default)
}
