//! Tuned constants of the local searches for a quasi-twisted code. Each step, or *swap*, replaces
//! one *block* of the code's columns. A code's *cost* is the total weight that its codewords lack
//! to reach the target distance. A *weight matrix* tabulates each codeword's weight in each
//! candidate block.
//!
//! Codewords that differ only by a symmetry or a scalar count as one. `search/mod.rs` says how the
//! constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix, whose rows are listed in cosets u, γu, γ²u, … of a unit γ.

/// Multiplying a block repeatedly by an invertible polynomial γ gives further candidate blocks,
/// whose weights need no extra storage. This is the maximum number of random γ to try, in search of
/// one that gives many blocks before repeating.
pub const UNITS_TRIED: usize = 5;
/// A weight matrix lists its rows in sequences u, γu, γ²u, …, where u is a message and γ is a
/// random invertible polynomial. Long sequences save memory. If about this many sequences would
/// cover all the rows, γ is accepted without trying any other.
pub const FEW_COSETS: usize = 3;
/// A weight matrix aims to offer about as many full-size candidate blocks as it has rows. If it has
/// fewer rows than this, it aims for this many blocks instead.
pub const FEWEST_COLUMNS: usize = 1024;
/// Some blocks have fewer columns than the code's full block size. For each such smaller size, a
/// weight matrix aims to offer this many candidate blocks.
pub const SHORT_COLUMNS: usize = 128;
/// A weight matrix is stored as circulants, each of which supplies many candidate blocks. It aims
/// to keep at least this many circulants for each block size, even if one would supply enough
/// blocks.
pub const FEWEST_CIRCULANTS: usize = 2;
/// A weight matrix is stored as circulants, which supply different numbers of candidate blocks. A
/// circulant is dropped if the largest one supplies at least this many times as many blocks,
/// because the small one would offer the same few blocks over and over.
pub const SHORT_COSET_RATIO: usize = 4;
/// A weight matrix normally drops the circulants that supply few distinct candidate blocks (see
/// [`SHORT_COSET_RATIO`]). If the matrix has fewer rows than this, that rule is not applied.
pub const FEW_ROWS: usize = 256;
/// Tabu search needs to know how much weight a random block typically adds to a codeword. That
/// distribution is estimated from this many of the circulants that make up the weight matrix.
pub const CIRCULANTS_SAMPLED: usize = 4;

// The weight matrix of a larger group, which the shift generates together with a multiplier.

/// The search can impose an extra symmetry of a chosen order on a code. It gets one by taking a
/// power of a random symmetry, whose order must be a multiple of the chosen order. This is the
/// maximum number of random symmetries to try.
pub const MULTIPLIERS_DRAWN: usize = 12;
/// The search can impose an extra symmetry that mixes a code's generator rows by a random matrix,
/// which must be invertible. This is the maximum number of random matrices to try.
pub const MATRICES_DRAWN: usize = 8;
/// An extra symmetry that fixes many messages makes poor codes, and shows itself by leaving many
/// orbits of messages. A symmetry is rejected if it leaves more than this many times the least
/// possible number of orbits, plus the allowance in [`SPARE_ROWS`].
pub const MOST_ROWS_RATIO: f64 = 1.3;
/// An extra symmetry is rejected if it leaves too many orbits of messages (see
/// [`MOST_ROWS_RATIO`]). Every symmetry has a few small orbits, so the limit includes an allowance:
/// this constant times the square root of the least possible number of orbits.
pub const SPARE_ROWS: f64 = 3.0;
/// When the search imposes an extra symmetry, it builds a code from whole orbits of columns under
/// that symmetry. This is the maximum number of candidate orbits of each size.
pub const GROUP_COLUMNS: usize = 768;
/// When the search imposes an extra symmetry, it must write the code's length as a sum of the sizes
/// of that symmetry's orbits. This is the maximum number of random attempts to do so.
pub const PARTITIONS_DRAWN: usize = 10;
/// The search fills a code's length with orbits of columns, taking as many as fit of each size,
/// from the largest down. For variety, it takes one orbit fewer with this probability, and then one
/// fewer again with the same probability, and so on.
pub const ONE_FEWER_CHANCE: f64 = 0.25;
/// A code with an extra symmetry may contain only [`MOST_SHORT_ORBITS`] short orbits of columns. An
/// orbit counts as short if the longest available orbit is more than this many times as long.
pub const SHORT_ORBIT_RATIO: usize = 3;
/// A code with an extra symmetry is built from orbits of columns. At most this many of them may be
/// much shorter than the longest available orbit, as [`SHORT_ORBIT_RATIO`] defines.
pub const MOST_SHORT_ORBITS: usize = 6;

// Tabu search.

/// In each step, tabu search finds the best replacement for up to this many of the code's blocks.
/// It then makes the best one of those replacements.
pub const BLOCKS_TRIED: usize = 8;
/// After tabu search removes a block from the code, it may not put that block back for roughly this
/// many swaps.
pub const TENURE: usize = 12;
/// Tabu search bans a removed block from returning for some swaps. The length of the ban is capped
/// at about the number of candidate blocks divided by this constant, so that most candidates stay
/// available.
pub const COLUMNS_PER_TENURE: usize = 4;
/// After tabu search puts a new block into the code, it leaves that block in place for a random
/// number of swaps. This is the maximum of that number.
pub const LONGEST_REST: u64 = 2;
/// Tabu search first ranks all candidate blocks on this many codewords, those furthest below the
/// target distance. Only the best candidates are then scored on the other codewords.
pub const FIRST_ROWS: usize = 96;
/// Tabu search normally sorts the codewords by weight, so as to rank the candidate blocks on the
/// lightest ones first. With this many candidates or fewer, it is quicker to skip the sort and
/// score every candidate in full.
pub const FEW_COLUMNS: usize = 256;
/// Tabu search first ranks the candidate blocks on a small number of the lightest codewords. It
/// then scores this many of the best candidates in full.
pub const FINALISTS: usize = 12;
/// To save time in scoring candidate blocks, tabu search skips codewords that are only just below
/// the target distance. The skipped codewords may account for at most this fraction of a random
/// candidate's expected cost.
pub const NEGLECTED_SHARE: f32 = 0.01;
/// In scoring candidate blocks, tabu search may ignore a small fraction ([`NEGLECTED_SHARE`]) of
/// the expected cost. The expected cost is first capped at this value, so that the ignored amount
/// stays well below 1.
pub const LARGEST_NEGLECTED_WHOLE: f32 = 20.0;
/// In scoring candidate blocks, tabu search skips the codewords whose weight is above a threshold.
/// This is the number of swaps between updates of that threshold.
pub const SWAPS_PER_CUTOFF: u64 = 128;
/// Tabu search holds each candidate block's cost in one byte, so costs must stay small. While the
/// code is far from the target distance, the search therefore aims lower: at the lowest distance
/// for which the code's cost is at least this value.
pub const WORKABLE_COST: u64 = 60;
/// While a code is far from the target distance, tabu search aims at a lower distance for the time
/// being. This is the number of swaps between updates of that lower distance.
pub const SWAPS_PER_TARGET: u64 = 4;
/// To find a code whose weights all share a divisor, tabu search checks divisibility on only this
/// many random codewords. That nearly always makes all the weights divisible.
pub const WITNESSES: usize = 14;

// Block replacement. A failure is a listed codeword that the new block leaves below the target.

/// The block replacement search rejects a new block that leaves this many codewords, or more, below
/// the distance that it aims at. If every block tried is rejected, the search lowers its aim by 1
/// for the time being.
pub const HOPELESS_FAILURES: usize = 24;
/// The block replacement search aims below the target distance while that is out of reach. If a
/// swap leaves fewer than this many codewords below the lowered aim, the aim is raised by 1.
pub const FEW_FAILURES: usize = 3;
/// The block replacement search sometimes aims below the target distance, and must then estimate
/// the cost at the real target. A cost c at one distance is taken to become this factor × (c + 1)
/// at the next distance up.
pub const LOWERING_FACTOR: f64 = 4.0;
/// The block replacement search sees only some of a code's low-weight codewords, so its estimate of
/// the cost may wrongly be 0. It therefore reports at least this cost for a code whose distance is
/// not proved.
pub const UNPROVED_COST: f64 = 0.5;
/// The block replacement search gives a code this cost if the proof of its distance ran out of
/// time, without finding any codeword below the target distance.
pub const UNFINISHED_COST: f64 = 1.0;
/// When the block replacement search reaches its target distance, it raises the target. The code's
/// cost at the new target is not yet known, and is assumed to be this value.
pub const NEXT_TARGET_COST: f64 = 8.0;
/// The block replacement search gives a code this cost if the attempt to prove its distance found a
/// codeword whose weight is exactly 1 below the target.
pub const NEAR_MISS_COST: f64 = 12.0;
/// If a random code is expected to have fewer than this many inequivalent codewords below the
/// target distance, the target counts as easy. The block replacement search then checks whether its
/// starting code already reaches the target, before any swap.
pub const EASY_CLASSES: f64 = 3.0;
/// In each swap, the block replacement search lists low-weight codewords, and then seeks a block
/// that adds weight to them. It lists roughly this many inequivalent codewords.
pub const LISTED_CLASSES: usize = 500;
/// In each swap, the block replacement search lists low-weight codewords, and then seeks a block
/// that adds weight to them. This limits the work spent on the listing.
pub const LISTING: Effort = Effort { expected_hits: 1.5, budget: 3e7 };
/// A code with only one block has nothing to swap, and is simply judged by searching for codewords
/// below the target distance. This limits the work spent on that search.
pub const LISTING_ALONE: Effort = Effort { expected_hits: 2.0, budget: 3e6 };
/// In each swap, the block replacement search lists low-weight codewords, and then seeks a block
/// that adds weight to them. The second stage may take this many times as long as the first took.
pub const SIEVING_RATIO: f64 = 2.0;

// Resizing.

/// To choose where to puncture a code, the search repeatedly exchanges one chosen coordinate for
/// another. It makes up to this many exchanges for each coordinate to be punctured, counting at
/// most `MOST_SWAPPED` coordinates.
pub const PUNCTURE_SWAPS: usize = 40;
/// When a code is extended by several columns, each new column is optimised in turn while the
/// others stay fixed. This is the number of passes over the new columns.
pub const COLUMN_PASSES: usize = 2;
/// When a code is extended, the search looks for a new column that adds weight to the low-weight
/// codewords. It may spend this many CPU cycles on one column.
pub const COLUMN_BUDGET: f64 = 1.5e6;
