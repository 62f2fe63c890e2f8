//! The fitted constants of choosing blocks. `search/mod.rs` says how they were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix.

/// The random units that are tried, to find one with long cosets.
pub const UNITS_TRIED: usize = 5;
/// A move looks at about as many columns as there are rows, but at least this many.
pub const FEWEST_COLUMNS: usize = 1024;
/// It looks at no more than this many.
pub const MOST_COLUMNS: usize = 16_384;
/// For a short block it looks at this many.
pub const SHORT_COLUMNS: usize = 128;
/// The weights that the first rows of the circulants may hold, for blocks of one size.
pub const CIRCULANT_ENTRIES: usize = 1 << 18;
/// There are at least this many circulants all the same.
pub const FEWEST_CIRCULANTS: usize = 2;
/// Continuing them may take this many more bytes.
pub const WINDOW_BYTES: usize = 16 * CIRCULANT_ENTRIES;
/// The weights that a byte holds start this far below their mean.
pub const WEIGHTS_BELOW_MEAN: usize = 160;

// The weight matrix of a larger group.

/// The random multipliers that are drawn, to find an invertible one with a power of the order that is wanted.
pub const MULTIPLIERS_DRAWN: usize = 24;
/// A multiplier that fixes many messages makes poor codes. It may have this many times the fewest rows.
pub const MOST_ROWS_RATIO: f64 = 1.3;
/// It may have this many times their square root more, which short orbits account for.
pub const SPARE_ROWS: f64 = 3.0;
/// The most columns for orbits of one size.
pub const GROUP_COLUMNS: usize = 768;
/// The tries at parting a length among the orbits.
pub const PARTITIONS_DRAWN: usize = 10;
/// In each, the chance of taking one orbit fewer of some size than would fit.
pub const ONE_FEWER_CHANCE: f64 = 0.25;
/// A code has no more orbits than this that are shorter than the longest.
pub const MOST_SHORT_ORBITS: usize = 8;

// Tabu search.

/// A move considers replacing this many of the blocks.
pub const BLOCKS_TRIED: usize = 8;
/// A column that has left stays out for about this many moves.
pub const TENURE: usize = 12;
/// The tenure is at most the number of columns divided by this.
pub const COLUMNS_PER_TENURE: usize = 4;
/// Every column is weighed on this many of the lightest rows.
pub const FIRST_ROWS: usize = 96;
/// Up to this many columns are weighed on every row, which takes less than sorting the rows.
pub const FEW_COLUMNS: usize = 256;
/// This many columns are weighed on the other rows that matter.
pub const FINALISTS: usize = 12;
/// Sorting tells this many shortfalls apart, and takes any greater as equal.
pub const SORTED_SHORTFALLS: usize = 24;
/// The share of a column's expected cost that may lie in rows that are passed over.
pub const NEGLECTED_SHARE: f32 = 0.01;
/// Which rows are passed over is worked out again after this many moves.
pub const MOVES_PER_CUTOFF: u64 = 128;
/// The working target is lowered until the cost is about this, so that costs fit a byte.
pub const WORKABLE_COST: u64 = 60;
/// A lowered target is worked out again after this many moves.
pub const MOVES_PER_TARGET: u64 = 4;
/// A code is kept divisible by watching this many rows.
pub const WITNESSES: usize = 14;

// Block replacement.

/// With this many failures or more, the working target is lowered by 1.
pub const HOPELESS_FAILURES: usize = 24;
/// With fewer than this many, it is raised again.
pub const FEW_FAILURES: usize = 3;
/// A target that is 1 higher leaves about this many times as many messages short.
pub const COST_GROWTH: f64 = 3.0;
/// The cost of blocks that the sieve passes or whose proof runs out of time.
pub const UNPROVED_COST: f64 = 0.7;
/// The cost of blocks with a word that is 1 too light, as those have that met the last target.
pub const NEAR_MISS_COST: f64 = 10.0;
/// Random blocks are proved at once if no more than this many classes are expected to be light.
pub const EASY_CLASSES: f64 = 3.0;
/// About this many classes of light messages are listed for the sieve.
pub const LISTED_CLASSES: usize = 500;
/// How hard they are looked for.
pub const LISTING: Effort = Effort { expected_hits: 1.5, budget: 3e7 };
/// Sieving takes this many times as long as listing.
pub const SIEVING_RATIO: f64 = 2.0;

// Resizing.

/// Each punctured coordinate is moved this many times.
pub const PUNCTURE_SWAPS: usize = 40;

/// Each of several added columns is chosen again this many times.
pub const COLUMN_PASSES: usize = 2;
/// No more coordinates than this earn those moves and turns.
pub const MOST_CHOSEN: usize = 8;
/// The cycles that the sieve has for one added column.
pub const COLUMN_BUDGET: f64 = 1.5e6;
