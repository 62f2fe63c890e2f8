//! The fitted constants of the schedule. `search/mod.rs` says how they were fitted. Budgets are in cycles.

use crate::codes::distance::lee_brickell::Effort;

// Rounds.

/// The budget of the first round.
pub const FIRST_ROUND: f64 = 4e6;
/// Each round has this many times the budget of the last.
pub const ROUND_GROWTH: f64 = 1.35;
/// The budget of the longest round.
pub const LONGEST_ROUND: f64 = 3e8;
/// A round has at least this many runs, so that several cores have work.
pub const FEWEST_RUNS: usize = 6;
/// The share of a round for new orbit types of any family.
pub const FRESH_SHARE: f64 = 0.52;
/// The share for single blocks.
pub const SINGLE_SHARE: f64 = 0.08;
/// The share for new orbit types of families that have done well.
pub const SIBLING_SHARE: f64 = 0.12;
/// The share for trials that have done well.
pub const FAVOURITE_SHARE: f64 = 0.28;
/// A source that has nothing to give so many times in a row is left out of the rest of a round.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// A first run on a weight matrix has time for about this many looks at each block.
pub const FIRST_LOOKS: f64 = 4.0;
/// It is budgeted as if it had this many more blocks.
pub const SPARE_BLOCKS: f64 = 4.0;
/// It is budgeted for no more blocks than this.
pub const MOST_BUDGETED_BLOCKS: f64 = 64.0;
/// Under a larger group it has time for this many.
pub const GROUP_LOOKS: f64 = 8.0;
/// The budget of a first run without a weight matrix.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// The budget for a single block.
pub const SINGLE_RUN: f64 = 2e5;
/// A later run has this share of all that its trial has had.
pub const NEXT_RUN_SHARE: f64 = 0.5;
/// The budget of the longest run.
pub const LONGEST_RUN: f64 = 6e7;
/// A weight matrix that costs more than this waits until the search has spent as much.
pub const FIRST_WEIGHT_MATRIX: f64 = 6e7;
/// The budget of a proof in setting up.
pub const FIRST_PROOF: f64 = 3e7;
/// The least budget of a proof in a run.
pub const RUN_PROOF: f64 = 3e8;
/// It may also take this share of all that the search has spent.
pub const PROOF_SHARE: f64 = 0.3;

// New trials.

/// The most random families that one is chosen from.
pub const FRESH_DRAWS: u32 = 64;
/// The same for a family that is given, where it sets only the orbit types that are drawn.
pub const SIBLING_DRAWS: u32 = 16;
/// The same in a search for one generator row.
pub const EXACT_DRAWS: u32 = 16;
/// The draws are halved a random number of times below this, so that less likely families get turns.
pub const HALVINGS: u32 = 4;
/// One in so many of the families that are drawn is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// An orbit type is drawn for every so many draws.
pub const DRAWS_PER_ORBIT_TYPE: usize = 2;
/// The chance of Construction X, where a family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// An orbit type is tried if its hardness is within this of the least that has been drawn.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// That least rises by this with each draw.
pub const EASING: f64 = 0.01;
/// The chance of trying a harder one, for the odds know nothing of the rare ones that are far better than random.
pub const LONG_SHOT_CHANCE: f64 = 0.08;
/// A family's orbit types fare much alike, so its hardness rises by this times the logarithm of its trials.
pub const STALENESS: f64 = 0.25;

// Trials that run again.

/// The most of them in a round.
pub const MOST_FAVOURITES: usize = 256;
/// They are those whose wait is within this of the least.
pub const NEAR_WAIT: f64 = 2.0;
/// A trial waits by its cycles so far, times this power of its cost.
pub const COST_POWER: f64 = 3.0;
/// This is added to that cost, which keeps the lowest costs from taking everything.
pub const COST_OFFSET: f64 = 1.3;
/// No cost counts as less than this.
pub const LEAST_COST: f64 = 0.5;
/// Each run that only equals a trial's cost inflates its cycles by this share.
pub const STALL_PENALTY: f64 = 0.3;
/// A single block has nothing to vary, so its cycles count this many times.
pub const SINGLE_STALL: f64 = 30.0;
/// A target that is 1 higher leaves about this many times as many messages short.
pub const COST_GROWTH: f64 = 2.5;
/// That is followed for up to this many steps.
pub const MOST_GROWTH_STEPS: usize = 20;
/// The cost of a divisible code is divided by this power of its divisor.
pub const DIVISOR_POWER: f64 = 0.7;
/// Resizing is counted on for this share of what it might lift, or of the cost if that is less.
pub const RESIZING_CREDIT: f64 = 0.5;
/// Each run that resizing has failed to lift leaves this share of the hope that it will.
pub const TOLERANCE_DECAY: f64 = 0.7;

// The pool of families.

/// A wide search shortens at up to this many coordinates.
pub const MOST_SHORTENED: usize = 2;
/// A single block is quick to try, so it may be shortened at this many.
pub const MOST_SHORTENED_ALONE: usize = 6;
/// A block may be this much longer than the code before shortening.
pub const MOST_OVERLENGTH: usize = 12;
/// A block is tried alone if it has this share of the length.
pub const SINGLE_LENGTH_SHARE: f64 = 0.875;
/// Block sizes are listed in the order of size / (this + the coordinates that they leave over or lack).
pub const MISFIT_OFFSET: usize = 2;
/// At least this many choices of n and λ are listed in a round.
pub const FEWEST_LISTED: usize = 2;
/// Each shortened coordinate makes a family this much less likely to be drawn.
pub const SHORTENING_CHANCE: f64 = 0.2;
/// A pool that serves longer goals too is drawn from up to this many times, for a family that is short enough.
pub const MOST_REDRAWS: usize = 64;
/// A single block is the best fit among this many.
pub const SINGLE_DRAWS: usize = 4;
/// There, shortening a coordinate is as bad as puncturing or adding this many.
pub const SHORTENING_MISFIT: usize = 2;
/// A weight matrix is made for up to this many messages, not counting scalars.
pub const MOST_MESSAGES: f64 = 1.2e6;
/// The same where q is too large for the sieve.
pub const MOST_MESSAGES_WITHOUT_SIEVE: f64 = 1e8;
/// It has no more rows than this.
pub const MOST_CLASSES: f64 = 3e5;

// Memory.

/// No more families are listed once there are this many.
pub const KEPT_FAMILIES: usize = 400_000;
/// Nor are any once their dimensions add up to this.
pub const KEPT_FAMILY_SYMBOLS: usize = 32 * KEPT_FAMILIES;
/// The message spaces that one round draws on may take this many bytes.
pub const DRAWN_BYTES: usize = 1 << 28;
/// The trials of a goal are forgotten when those of all goals hold this many bytes.
pub const KEPT_TRIAL_BYTES: usize = 1 << 28;
/// Weight matrices are dropped when they hold this many.
pub const KEPT_BYTES: usize = 1 << 29;
/// Those of larger groups may hold this many more.
pub const KEPT_GROUP_BYTES: usize = 1 << 28;

// Resizing, and auxiliary codes.

/// How hard the light words of a run's near miss are looked for.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// It is given up at this many times the classes that resizing might lift,
pub const NEAR_MISS_RATIO: usize = 2;
/// and this many more.
pub const NEAR_MISS_SPARE: usize = 8;
/// How hard the light words of a saved or classical code are looked for.
pub const START_LISTING: Effort = Effort { expected_hits: 8.0, budget: FIRST_PROOF };
/// The most of those that are kept.
pub const MOST_START_WORDS: usize = 3000;
/// The search for an auxiliary code has this many rounds.
pub const AUXILIARY_ROUNDS: usize = 3;
/// A BCH code is a start only if it has this share of the length.
pub const BCH_LENGTH_SHARE: f64 = 0.75;
/// A Reed–Solomon code is one only if it lacks no more coordinates than this.
pub const REED_SOLOMON_REACH: usize = 2;
