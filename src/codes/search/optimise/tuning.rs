//! Tuned constants of the local searches for a quasi-twisted code. Each step, or *swap*, replaces
//! one *block* of the code's columns. A code's *cost* is the total weight that its codewords lack
//! to reach the target distance. A *weight matrix* tabulates each codeword's weight in each
//! candidate block.
//!
//! Codewords that differ only by a symmetry or a scalar count as one. `search/mod.rs` says how the
//! constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// The weight matrix, whose rows are listed in cosets u, γu, γ²u, … of a unit γ.

/// The maximum number of random invertible polynomials γ to try when building a weight matrix. The
/// matrix lists messages in cycles u, γu, γ²u, …, and stores less if the cycles are long. So it
/// keeps the γ with the longest cycle.
pub const UNITS_TRIED: usize = 5;
/// A weight matrix lists messages in cycles u, γu, γ²u, …, and tries several polynomials γ to get
/// long cycles, which save memory. It stops trying once a cycle holds more than 1/`FEW_COSETS` of
/// the inequivalent messages.
pub const FEW_COSETS: usize = 3;
/// The minimum number of candidate blocks of the full block size that a weight matrix tries to
/// offer. Above this minimum, it tries to offer one block for each inequivalent codeword.
pub const FEWEST_COLUMNS: usize = 1024;
/// Some blocks have fewer columns than the code's full block size. For each such smaller size, a
/// weight matrix aims to offer this many candidate blocks.
pub const SHORT_COLUMNS: usize = 128;
/// The minimum number of sequences of candidate blocks that a weight matrix tries to keep for each
/// block size, even if one sequence has enough blocks. A sequence is b, γb, γ²b, …, for a block b
/// and a fixed polynomial γ. Its weights are stored as circulants.
pub const FEWEST_CIRCULANTS: usize = 2;
/// A weight matrix takes its candidate blocks from cycles b, γb, γ²b, …, for a block b and a fixed
/// polynomial γ. It drops any cycle whose length is at most 1/`SHORT_COSET_RATIO` of the longest,
/// because that cycle would offer the same few blocks over and over.
pub const SHORT_COSET_RATIO: usize = 4;
/// A weight matrix with fewer than this many rows, or inequivalent codewords, is exempt from the
/// rule of [`SHORT_COSET_RATIO`]. That rule drops a candidate block if multiplying it repeatedly by
/// a fixed polynomial gives too few distinct blocks.
pub const FEW_ROWS: usize = 256;
/// The number of candidate blocks that are sampled to estimate how much weight a random block adds
/// to a codeword. Tabu search uses the estimate to decide which codewords are heavy enough to
/// ignore.
pub const CIRCULANTS_SAMPLED: usize = 4;

// The weight matrix of a larger group, which the shift generates together with a multiplier.

/// The maximum number of random linear maps to try, when the search wants an automorphism of a
/// given order to impose on a code besides the shift. A map is usable only if its own order is a
/// multiple of the wanted one: a map of order 12, cubed, gives order 4.
pub const MULTIPLIERS_DRAWN: usize = 12;
/// The search can impose an extra symmetry that mixes a code's generator rows by a random matrix,
/// which must be invertible. This is the maximum number of random matrices to try.
pub const MATRICES_DRAWN: usize = 8;
/// Limits the number of orbits of messages when the search imposes a group of automorphisms on a
/// code. If every orbit were as large as the group, there would be N orbits. The group is rejected
/// if there are more than `MOST_ROWS_RATIO`·N + [`SPARE_ROWS`]·√N.
///
/// Many orbits mean that many messages are fixed by some automorphism, which makes for poor codes.
pub const MOST_ROWS_RATIO: f64 = 1.3;
/// An allowance for the few small orbits of messages that even a good group of automorphisms has.
/// If every orbit were as large as the group, there would be N orbits. The search rejects the group
/// if there are more than [`MOST_ROWS_RATIO`]·N + `SPARE_ROWS`·√N.
pub const SPARE_ROWS: f64 = 3.0;
/// The maximum number of candidate orbits of columns, of each size, in a weight matrix. It applies
/// when the search imposes more automorphisms than just the shift, and so builds the code from
/// whole orbits under those automorphisms.
pub const GROUP_COLUMNS: usize = 768;
/// The maximum number of random attempts to write a code's length as a sum of the available orbit
/// sizes, such as 50 = 21 + 21 + 7 + 1. This is needed when the code is built from orbits of
/// columns under more automorphisms than just the shift.
pub const PARTITIONS_DRAWN: usize = 10;
/// The search fills a code's length with orbits of columns, taking as many as fit of each size,
/// from the largest down. For variety, it takes one orbit fewer with this probability, and then one
/// fewer again with the same probability, and so on.
pub const ONE_FEWER_CHANCE: f64 = 0.25;
/// Defines a *short* orbit, for a code that is built from orbits of columns under a group. An orbit
/// is short if its size is less than 1/`SHORT_ORBIT_RATIO` of the largest size available. The code
/// may contain at most [`MOST_SHORT_ORBITS`] short orbits.
pub const SHORT_ORBIT_RATIO: usize = 3;
/// The maximum number of short orbits in a code that is built from orbits of columns under a group.
/// An orbit is short if its size is less than 1/[`SHORT_ORBIT_RATIO`] of the largest size
/// available.
pub const MOST_SHORT_ORBITS: usize = 6;

// Tabu search.

/// In each step, tabu search finds the best replacement for up to this many of the code's blocks.
/// It then makes the best one of those replacements.
pub const BLOCKS_TRIED: usize = 8;
/// After tabu search removes a block from the code, it may not put that block back for roughly this
/// many swaps.
pub const TENURE: usize = 12;
/// Tabu search bans a removed block from returning for some swaps. With c candidate blocks, the ban
/// lasts at most about c / `COLUMNS_PER_TENURE` swaps, so that most candidates stay available.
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
/// The fraction of the cost that tabu search may overlook, to score candidate blocks faster. With
/// one block removed, some codewords are so near the target distance that almost any new block
/// brings them up to it. They are skipped, as long as their share of a random candidate's expected
/// cost is at most this fraction.
pub const NEGLECTED_SHARE: f32 = 0.01;
/// Limits the error that tabu search accepts when it skips codewords to score candidate blocks
/// faster. The skipped codewords may add at most [`NEGLECTED_SHARE`] × `LARGEST_NEGLECTED_WHOLE` to
/// a candidate's expected cost, however large the whole cost is. That product is well below 1, the
/// smallest difference between two costs.
pub const LARGEST_NEGLECTED_WHOLE: f32 = 20.0;
/// The number of swaps between updates of tabu search's weight cutoff. Codewords heavier than the
/// cutoff will almost surely reach the target distance with any new block, so they are skipped when
/// candidate blocks are scored.
pub const SWAPS_PER_CUTOFF: u64 = 128;
/// The cost at which tabu search prefers to work. A code far from the target distance has a cost
/// too large for the one-byte counters that score candidate blocks. So the search sets a temporary
/// target: the lowest distance at which the code's cost would be at least `WORKABLE_COST`.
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
/// Roughly the factor by which a code's cost grows when the target distance rises by 1: a cost c is
/// taken to become `LOWERING_FACTOR`·(c + 1). The block replacement search uses it to estimate the
/// cost at the real target while working at a lower one.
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
