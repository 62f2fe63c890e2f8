//! Tuned constants of the local searches for a quasi-twisted code. Each step, or *swap*, replaces
//! one *block* of the code's columns. A code's *cost* is the total weight that its codewords lack
//! to reach the target distance. A *weight matrix* tabulates each codeword's weight in each
//! candidate block.
//!
//! Codewords that differ only by a symmetry or a scalar count as one. `search/mod.rs` says how the
//! constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix, whose rows are listed in cosets u, γu, γ²u, … of a unit γ.

// Each attempt draws a unit γ, and the γ with the longest coset is kept.
/// The number of attempts to find a compact layout for a weight matrix. Each attempt tries a random
/// ordering of the rows that splits the matrix into circulants. Larger circulants take less memory.
pub const UNITS_TRIED: usize = 5;
/// Decides when a weight matrix is compact enough. Row orders are tried in order to split the
/// matrix into a few large circulants. A value of 3 means that the trying stops once one circulant
/// covers over a third of the rows.
pub const FEW_COSETS: usize = 3;
// This applies to blocks of the full block size.
/// The number of candidate blocks that a small weight matrix aims to offer. A matrix with more rows
/// than this aims at one candidate for each row.
pub const FEWEST_COLUMNS: usize = 1024;
/// Some blocks have fewer columns than the code's full block size. For each such smaller size, a
/// weight matrix aims to offer this many candidate blocks.
pub const SHORT_COLUMNS: usize = 128;
// The blocks of one circulant are b, γb, γ²b, …, for some block b.
/// A weight matrix offers its candidate blocks in sets, each stored as a circulant. This is the
/// minimum number of circulants that it aims to have for each block size, even if one would supply
/// enough candidates.
pub const FEWEST_CIRCULANTS: usize = 2;
/// The size ratio at which a circulant is too small to keep in a weight matrix. A value of 4 drops
/// any circulant with at most a quarter as many columns as the largest, because it offers too few
/// distinct candidate blocks.
pub const SHORT_COSET_RATIO: usize = 4;
/// A weight matrix normally drops its small circulants, which offer few candidate blocks (see
/// [`SHORT_COSET_RATIO`]). If the matrix has fewer than this many rows, it keeps them.
pub const FEW_ROWS: usize = 256;
/// The number of candidate blocks that are sampled to estimate how much weight a random block adds
/// to a codeword. Tabu search uses the estimate to decide which codewords are heavy enough to
/// ignore.
pub const CIRCULANTS_SAMPLED: usize = 4;

// The weight matrix of a larger group, which the shift generates together with a multiplier.

// A map is usable if its order is a multiple of the wanted one: order 12, cubed, gives order 4.
/// The maximum number of random linear maps to try, when the search needs a map of a given order to
/// impose on a code as an automorphism.
pub const MULTIPLIERS_DRAWN: usize = 12;
// The matrix mixes the code's generator rows.
/// The maximum number of random matrices to try, in order to get an invertible one. The search uses
/// that matrix to define an automorphism that the code must have.
pub const MATRICES_DRAWN: usize = 8;
// With N orbits in the ideal case, the limit is `MOST_ROWS_RATIO`·N + `SPARE_ROWS`·√N.
/// The tolerance for rejecting a proposed group of automorphisms that fixes too many messages,
/// which makes for poor codes. A value of 1.3 lets the messages form about 30% more orbits than
/// they would if every orbit had full size.
pub const MOST_ROWS_RATIO: f64 = 1.3;
/// An allowance for the few small orbits of messages that even a good group of automorphisms has. A
/// value of 3 raises the permitted number of orbits by 3√N, where N is the number that there would
/// be if every orbit had full size.
pub const SPARE_ROWS: f64 = 3.0;
/// The maximum number of candidate orbits of each size, when the search builds a code's columns
/// from whole orbits of a prescribed automorphism group.
pub const GROUP_COLUMNS: usize = 768;
/// The maximum number of random attempts to write a code's length as a sum of orbit sizes, such as
/// 50 = 21 + 21 + 7 + 1. The search needs such a sum to build the code's columns from whole orbits
/// of an automorphism group.
pub const PARTITIONS_DRAWN: usize = 10;
// Sizes are taken from the largest down. The chance of at least j fewer is this to the power j.
/// To fill a code's length, the search normally takes as many blocks of each size as will fit in
/// the remaining columns. For variety, it takes fewer with this probability.
pub const ONE_FEWER_CHANCE: f64 = 0.25;
/// The size ratio that makes an orbit of columns count as *short*. A value of 3 means less than a
/// third of the size of the largest orbit. A code that is built from orbits may use at most
/// [`MOST_SHORT_ORBITS`] short ones.
pub const SHORT_ORBIT_RATIO: usize = 3;
/// The maximum number of short orbits in a code whose columns are orbits of an automorphism group.
/// An orbit is short if the largest orbit is over [`SHORT_ORBIT_RATIO`] times its size.
pub const MOST_SHORT_ORBITS: usize = 6;

// Tabu search.

/// In each step, tabu search finds the best replacement for up to this many of the code's blocks.
/// It then makes the best one of those replacements.
pub const BLOCKS_TRIED: usize = 8;
/// After tabu search removes a block from the code, it may not put that block back for roughly this
/// many swaps.
pub const TENURE: usize = 12;
/// Shortens tabu search's ban on reusing a removed block, when there are few candidate blocks. A
/// value of 4 means that at most about a quarter of the candidates are banned at once.
pub const COLUMNS_PER_TENURE: usize = 4;
/// After tabu search puts a new block into the code, it leaves that block in place for a random
/// number of swaps. This is the maximum of that number.
pub const LONGEST_REST: u64 = 2;
/// The number of codewords on which tabu search first ranks all the candidate blocks. It uses the
/// codewords furthest below the target distance. Only the best candidates are then scored on the
/// other codewords.
pub const FIRST_ROWS: usize = 96;
/// If there are at most this many candidate blocks, tabu search computes the cost of every one.
/// With more, it is quicker to sort the codewords by weight, and use the lightest to make a
/// shortlist of candidates.
pub const FEW_COLUMNS: usize = 256;
/// The length of tabu search's shortlist of candidate blocks. All candidates are ranked on a few of
/// the lightest codewords, and only the shortlisted ones are then scored on the remaining
/// codewords.
pub const FINALISTS: usize = 12;
// The ignored codewords make up at most this share of a random candidate's expected cost.
/// The relative error that tabu search accepts in a candidate block's cost, in return for speed. It
/// saves time by ignoring codewords that almost any block would bring up to the target distance.
pub const NEGLECTED_SHARE: f32 = 0.01;
// 1 is the smallest difference between two costs.
/// The cost above which tabu search's tolerance for error stops growing. To score candidate blocks
/// faster, the search accepts an error of a small fraction ([`NEGLECTED_SHARE`]) of the expected
/// cost. This cap keeps that error well below 1.
pub const LARGEST_NEGLECTED_WHOLE: f32 = 20.0;
/// The number of swaps between updates of tabu search's weight cutoff. Codewords heavier than the
/// cutoff will almost surely reach the target distance with any new block, so they are skipped when
/// candidate blocks are scored.
pub const SWAPS_PER_CUTOFF: u64 = 128;
// The temporary target is the lowest distance at which the cost is at least this.
/// The cost that tabu search aims to work at, which is small enough for its one-byte counters. If a
/// code's cost is far higher, the search temporarily lowers the target distance until the cost is
/// near this value.
pub const WORKABLE_COST: u64 = 60;
/// While a code is far from the target distance, tabu search aims at a lower distance for the time
/// being. This is the number of swaps between updates of that lower distance.
pub const SWAPS_PER_TARGET: u64 = 4;
/// The number of random codewords that tabu search checks, when it wants all of a code's weights to
/// be multiples of some divisor. If these few weights are multiples, then nearly always all the
/// others are too.
pub const WITNESSES: usize = 14;

// Block replacement. A failure is a listed codeword that the new block leaves below the target.

/// The number of codewords below the target distance at which the block replacement search rejects
/// a new block as hopeless. If every block tried is rejected, the search temporarily lowers its
/// target by 1.
pub const HOPELESS_FAILURES: usize = 24;
/// Decides when the block replacement search, having temporarily lowered its target distance,
/// raises it again. If a swap leaves fewer than `FEW_FAILURES` codewords below the lowered target,
/// that target goes up by 1.
pub const FEW_FAILURES: usize = 3;
// Each rise of 1 turns a cost c into `LOWERING_FACTOR`·(c + 1).
/// The estimated factor by which a code's cost grows when the target distance rises by 1. While the
/// block replacement search works at a lowered target, it uses this factor to predict the cost at
/// the real target.
pub const LOWERING_FACTOR: f64 = 4.0;
/// The block replacement search sees only some of a code's low-weight codewords, so its estimate of
/// the cost may wrongly be 0. It therefore reports at least this cost for a code whose distance is
/// not proved.
pub const UNPROVED_COST: f64 = 0.5;
/// The block replacement search gives a code this cost if the proof of its distance ran out of
/// time, without finding any codeword below the target distance.
pub const UNFINISHED_COST: f64 = 1.0;
/// The cost that the block replacement search assumes for a code that has just reached the target
/// distance. The target is then raised to 1 above the code's distance, where the true cost is not
/// yet known.
pub const NEXT_TARGET_COST: f64 = 8.0;
/// The cost that the block replacement search assumes for a code when the proof of its distance
/// finds a codeword exactly 1 below the target. The proof stops there, so the true cost is unknown.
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
/// that adds weight to them. Seeking the block may take `SIEVING_RATIO` times as long as the
/// listing took.
pub const SIEVING_RATIO: f64 = 2.0;

// Resizing.

// Only the first `MOST_SWAPPED` punctured coordinates add to the number of steps.
/// The maximum number of local search steps, per punctured coordinate, spent on choosing where to
/// puncture a code. Each step exchanges one chosen coordinate for another.
pub const PUNCTURE_SWAPS: usize = 40;
/// When a code is extended by several columns, each new column is optimised in turn while the
/// others stay fixed. This is the number of passes over the new columns.
pub const COLUMN_PASSES: usize = 2;
/// When a code is extended, the search looks for a new column that adds weight to the low-weight
/// codewords. It may spend this many CPU cycles on one column.
pub const COLUMN_BUDGET: f64 = 1.5e6;
