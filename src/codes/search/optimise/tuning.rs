//! The fitted constants of the local searches that choose a code's blocks, and of resizing. A
//! *swap* replaces one block. `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix, whose rows are listed in cosets u, γu, γ²u, … of a unit γ.

/// The most random units γ that are tried, to find one with long cosets. Longer cosets give more
/// candidate columns for each stored circulant.
pub const UNITS_TRIED: usize = 5;
/// A unit γ is accepted at once if this many cosets of its length would hold every class of
/// messages.
pub const FEW_COSETS: usize = 3;
/// The fewest candidate columns wanted for a whole block. Otherwise a weight matrix offers about as
/// many columns as it has rows.
pub const FEWEST_COLUMNS: usize = 1024;
/// The most candidate columns wanted for a whole block, which bounds the time that a swap takes.
pub const MOST_COLUMNS: usize = 16_384;
/// The number of candidate columns wanted for a short block, which has fewer than n coordinates.
pub const SHORT_COLUMNS: usize = 128;
/// The fewest circulants kept for one block size, even if fewer would supply enough columns.
pub const FEWEST_CIRCULANTS: usize = 2;
/// A coset supplies no candidate columns if the longest coset is at least this many times as long,
/// because its few columns would only repeat.
pub const SHORT_COSET_RATIO: usize = 4;
/// The number of rows below which a weight matrix takes columns even from short cosets.
pub const FEW_ROWS: usize = 256;
/// The number of circulants that are sampled to estimate the distribution of a block's weights.
pub const CIRCULANTS_SAMPLED: usize = 4;

// The weight matrix of a larger group, which the shift generates together with a multiplier.

/// The most random multipliers that are drawn, to find one with a power of the wanted order.
pub const MULTIPLIERS_DRAWN: usize = 12;
/// The most random matrices that are drawn for one multiplier, to find an invertible one.
pub const MATRICES_DRAWN: usize = 8;
/// The most classes of messages that a larger group may leave, as a multiple of the number that
/// full-length orbits would give. A multiplier that fixes many messages makes poor codes.
pub const MOST_ROWS_RATIO: f64 = 1.3;
/// The classes that a larger group may leave beyond [`MOST_ROWS_RATIO`], as a multiple of the
/// square root of the ideal number. This allows for the short orbits that any group has.
pub const SPARE_ROWS: f64 = 3.0;
/// The most candidate columns for each orbit size, in a larger group's weight matrix.
pub const GROUP_COLUMNS: usize = 768;
/// The most random attempts at partitioning a length into a larger group's orbit sizes.
pub const PARTITIONS_DRAWN: usize = 10;
/// The probability of taking one orbit fewer of some size than would fit, when a length is
/// partitioned into orbit sizes. It applies repeatedly, so two fewer has its square.
pub const ONE_FEWER_CHANCE: f64 = 0.25;
/// An orbit of a larger group counts as short if the longest is more than this many times as long.
pub const SHORT_ORBIT_RATIO: usize = 3;
/// The most short orbits of a larger group that one code may have.
pub const MOST_SHORT_ORBITS: usize = 6;

// Tabu search.

/// The most blocks that one swap of tabu search considers replacing.
pub const BLOCKS_TRIED: usize = 8;
/// The tabu tenure: roughly the number of swaps for which a removed column may not return.
pub const TENURE: usize = 12;
/// The number of candidate columns needed for each swap of tabu tenure. With fewer columns the
/// tenure is cut, so that most columns stay available.
pub const COLUMNS_PER_TENURE: usize = 4;
/// The most swaps for which a block that has just been replaced is left alone.
pub const LONGEST_REST: u64 = 2;
/// The number of rows, those with the greatest shortfalls, on which every candidate column is
/// scored. Only the [`FINALISTS`] are scored on the remaining rows.
pub const FIRST_ROWS: usize = 96;
/// The most candidate columns that are all scored on every listed row. For so few columns, that is
/// quicker than sorting the rows.
pub const FEW_COLUMNS: usize = 256;
/// The number of candidate columns, the best on the [`FIRST_ROWS`], that are scored in full.
pub const FINALISTS: usize = 12;
/// The fraction of a candidate column's expected cost that may be ignored, by skipping the rows
/// that barely fall short.
pub const NEGLECTED_SHARE: f32 = 0.01;
/// The cap on the expected cost of which [`NEGLECTED_SHARE`] is taken, so that the ignored cost
/// stays well below 1.
pub const LARGEST_NEGLECTED_WHOLE: f32 = 20.0;
/// The number of swaps after which tabu search recomputes which rows it can skip.
pub const SWAPS_PER_CUTOFF: u64 = 128;
/// The cost (total shortfall) at which tabu search prefers to work. Far from its target, it aims at
/// the lowest distance that costs this much, so that the columns' costs fit in a byte.
pub const WORKABLE_COST: u64 = 60;
/// The number of swaps after which tabu search recomputes a target that it has lowered.
pub const SWAPS_PER_TARGET: u64 = 4;
/// The number of random rows whose weights each swap must keep divisible, in a search for a
/// divisible code. That nearly always keeps all the weights divisible.
pub const WITNESSES: usize = 14;

// Block replacement. A failure is a listed codeword that the new block leaves below the target.

/// The number of failures (codewords left below the target) at which block replacement gives up on
/// a block. If no block has fewer, the working target is lowered by 1.
pub const HOPELESS_FAILURES: usize = 24;
/// The number of failures (codewords left below the target) under which block replacement raises a
/// lowered working target by 1.
pub const FEW_FAILURES: usize = 3;
/// The growth in block replacement's estimated cost for each 1 of distance: a cost c at one target
/// counts as this factor × (c + 1) at the next.
pub const LOWERING_FACTOR: f64 = 4.0;
/// The least cost that block replacement reports for blocks that are not proved to meet the target.
pub const UNPROVED_COST: f64 = 0.5;
/// The cost reported for blocks whose proof used up its budget without finding a light codeword.
pub const UNFINISHED_COST: f64 = 1.0;
/// The cost that blocks which have just met one target are assumed to have at the next.
pub const NEXT_TARGET_COST: f64 = 8.0;
/// The cost reported for blocks whose proof found a codeword that is just 1 too light.
pub const NEAR_MISS_COST: f64 = 12.0;
/// The expected number of light classes below which a target is so easy that block replacement
/// tries to prove its starting blocks before any swap.
pub const EASY_CLASSES: f64 = 3.0;
/// Roughly how many classes of light messages are listed for the sieve in one swap.
pub const LISTED_CLASSES: usize = 500;
/// The effort spent in one swap on listing light messages for the sieve.
pub const LISTING: Effort = Effort { expected_hits: 1.5, budget: 3e7 };
/// The effort spent on listing the light codewords of a code that has only one block.
pub const LISTING_ALONE: Effort = Effort { expected_hits: 2.0, budget: 3e6 };
/// The cycles that one swap spends on sieving, as a multiple of the cycles that it spent on listing
/// light messages.
pub const SIEVING_RATIO: f64 = 2.0;

// Resizing.

/// The number of attempts to improve the set of punctured coordinates, for each coordinate in it.
pub const PUNCTURE_SWAPS: usize = 40;
/// The number of times that each added column is chosen afresh, when a code is extended by several.
pub const COLUMN_PASSES: usize = 2;
/// The cycles that the sieve may spend on choosing one added column.
pub const COLUMN_BUDGET: f64 = 1.5e6;
