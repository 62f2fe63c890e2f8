//! The fitted constants of choosing blocks. `search/mod.rs` says how they were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix.

/// The random units that are tried, to find one with long cosets.
pub const UNITS_TRIED: usize = 5;
/// No more are tried once this many of a unit's cosets would hold every class.
pub const FEW_COSETS: usize = 3;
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
/// A coset this many times shorter than the longest would only repeat its columns.
pub const SHORT_COSET_RATIO: usize = 4;
/// It is still taken if the matrix has fewer rows than this.
pub const FEW_ROWS: usize = 256;
/// The weights that a byte holds start this far below their mean.
pub const WEIGHTS_BELOW_MEAN: usize = 160;
/// The distribution of the weights is taken from this many circulants.
pub const CIRCULANTS_SAMPLED: usize = 4;

// The weight matrix of a larger group.

/// The random multipliers that are drawn, to find one with a power of the order that is wanted.
pub const MULTIPLIERS_DRAWN: usize = 12;
/// The random matrices that are drawn for each, to find one that is invertible.
pub const MATRICES_DRAWN: usize = 8;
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
/// An orbit is short if the longest is this many times as long.
pub const SHORT_ORBIT_RATIO: usize = 3;
/// A code has no more short orbits than this.
pub const MOST_SHORT_ORBITS: usize = 6;

// Tabu search.

/// A move considers replacing this many of the blocks.
pub const BLOCKS_TRIED: usize = 8;
/// A column that has left stays out for about this many moves.
pub const TENURE: usize = 12;
/// The tenure is at most the number of columns divided by this.
pub const COLUMNS_PER_TENURE: usize = 4;
/// A block that has changed stays so for up to this many moves.
pub const LONGEST_REST: u64 = 2;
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
/// It is a share of no more than this cost.
pub const LARGEST_NEGLECTED_WHOLE: f32 = 20.0;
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
/// Each 1 by which it is lowered makes a cost c count as this many times c + 1.
pub const LOWERING_FACTOR: f64 = 4.0;
/// The cost of blocks that the sieve passes, but that are not proved.
pub const UNPROVED_COST: f64 = 0.5;
/// The cost of blocks whose proof ran out of time.
pub const UNFINISHED_COST: f64 = 1.0;
/// The cost of blocks that have met a target, at the next one.
pub const NEXT_TARGET_COST: f64 = 8.0;
/// The cost of blocks whose proof met a word that is 1 too light.
pub const NEAR_MISS_COST: f64 = 12.0;
/// Random blocks are proved at once if no more than this many classes are expected to be light.
pub const EASY_CLASSES: f64 = 3.0;
/// About this many classes of light messages are listed for the sieve.
pub const LISTED_CLASSES: usize = 500;
/// How hard they are looked for.
pub const LISTING: Effort = Effort { expected_hits: 1.5, budget: 3e7 };
/// The same in a code of one block.
pub const LISTING_ALONE: Effort = Effort { expected_hits: 2.0, budget: 3e6 };
/// Sieving takes this many times as long as listing.
pub const SIEVING_RATIO: f64 = 2.0;

// Resizing.

/// Each punctured coordinate is moved this many times.
pub const PUNCTURE_SWAPS: usize = 40;
/// No more coordinates than this earn those moves.
pub const MOST_SWAPPED: usize = 8;
/// Each of several added columns is chosen again this many times.
pub const COLUMN_PASSES: usize = 2;
/// No more columns than this earn those turns.
pub const MOST_CHOSEN_COLUMNS: usize = 6;
/// The cycles that the sieve has for one added column.
pub const COLUMN_BUDGET: f64 = 1.5e6;
