//! The fitted constants of the schedule. `search/mod.rs` says how they were fitted. Budgets are in cycles.

use crate::codes::distance::lee_brickell::Effort;

// Rounds.

/// A round has at least this many runs, so that several cores have work.
pub const FEWEST_RUNS: usize = 6;
/// New trials of any family, and trials that run again, each have this many times the share of a minor source.
pub const MAJOR_SHARE: f64 = 3.5;
/// Each of the two sources of larger groups has this many.
pub const GROUP_SHARE: f64 = 2.0;
/// Those wait until a cell has spent this much, for the shift alone is quicker at an easy target.
pub const FIRST_GROUP: f64 = 4e7;
/// A source that has nothing to give so many times in a row is left out of the rest of a round.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// A first run on a weight matrix has time for about this many looks at each orbit.
pub const FIRST_LOOKS: f64 = 5.0;
/// It is budgeted for no more orbits than this.
pub const MOST_BUDGETED_ORBITS: usize = 32;
/// The budget of a first run without a weight matrix.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// The budget for a single block.
pub const SINGLE_RUN: f64 = 2e5;
/// The budget of the longest run. A weight matrix that costs more waits until the cell has spent as much.
pub const LONGEST_RUN: f64 = 6e7;
/// The least budget of a proof in a run.
pub const RUN_PROOF: f64 = 3e8;
/// It may also take this share of all that the cell has spent.
pub const PROOF_SHARE: f64 = 0.3;
/// How hard the light words of a run's near miss are looked for.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// It is given up at this many times the classes that resizing might lift.
pub const NEAR_MISS_RATIO: f64 = 3.0;

// New trials.

/// The most random draws that one is chosen from.
pub const DRAWS: u32 = 48;
/// The draws are halved a random number of times below this, so that less likely families get turns.
pub const HALVINGS: u32 = 4;
/// One in so many of the families that are drawn is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// A symmetry is tried if its hardness is within this of the least that has been drawn.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// That least rises by this with each draw, so that harder ones have their turn.
pub const EASING: f64 = 0.02;
/// The chance of Construction X, where a family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// The chance that a larger group comes from a leader.
pub const LEADING_GROUP_CHANCE: f64 = 0.3;
/// A length keeps this many single blocks that nearly lead.
pub const KEPT_NEAR_LEADERS: usize = 64;

// Priors. Their unit is a factor e in a trial's cost.

/// An effect is hoped to be this many standard deviations below its mean.
pub const HOPE: f64 = 0.3;
/// This share of a cell's difficulty is forecast, and the rest is what its trials have shown.
pub const FORECAST_SHARE: f64 = 0.2;
/// Costs above e to this power are not told apart.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// The penalty for each coordinate that is shortened or added, and for each factor e in a divisor or a shortage.
pub const PENALTY: f64 = 0.45;
/// There is no shortage of classes of messages at this many. Few classes give few columns.
pub const AMPLE_CLASSES: f64 = 1000.0;
/// The same for the orbits to choose, whose choices are otherwise soon exhausted.
pub const AMPLE_ORBITS: f64 = 5.0;
/// The same for the order of the group.
pub const AMPLE_ORDER: f64 = 48.0;

// Trials that run again.

/// A trial waits by this power of its cost.
pub const COST_POWER: f64 = 3.0;
/// Those run whose wait is within this of the least.
pub const NEAR_WAIT: f64 = 2.0;
/// A single block has nothing to vary, so it counts as having stalled this many times.
pub const SINGLE_STALLS: u32 = 30;
/// A target that is 1 higher leaves about this many times as many messages short.
pub const COST_GROWTH: f64 = 2.5;
/// The cost of a divisible code is divided by this power of its divisor.
pub const DIVISOR_POWER: f64 = 0.7;

// The pool of families.

/// A wide search shortens at up to this many coordinates.
pub const MOST_SHORTENED: usize = 2;
/// A single block is quick to try, so it may be shortened at this many.
pub const MOST_SHORTENED_ALONE: usize = 6;
/// Each shortened coordinate makes a family this much less likely to be drawn.
pub const SHORTENING_CHANCE: f64 = 0.2;
/// A block may be this much longer than the code.
pub const MOST_OVERLENGTH: usize = 14;
/// A block is tried alone if it has this share of the length.
pub const SINGLE_LENGTH_SHARE: f64 = 0.8;
/// A pool for many cells samples up to this many times as many families.
pub const GREATEST_BREADTH: usize = 5;
/// A weight matrix is made for up to this many messages, not counting scalars.
pub const MOST_MESSAGES: f64 = 1.2e6;
/// The same where q is too large for the sieve.
pub const MOST_MESSAGES_WITHOUT_SIEVE: f64 = 1e8;
/// It has no more rows than this.
pub const MOST_CLASSES: f64 = 3e5;

// Memory.

/// The bytes that weight matrices may hold.
pub const MATRIX_BYTES: usize = 1 << 29;
/// Those for each of: the families, one round's message spaces, the trials, and the larger groups.
pub const STORE_BYTES: usize = 1 << 28;
