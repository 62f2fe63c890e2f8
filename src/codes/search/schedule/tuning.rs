//! Tuned constants that decide what the code search tries next. A *trial* is one structure of
//! quasi-twisted code: a *family* (shift and check polynomials) with block sizes. A *run* is one
//! local search on a trial. Its *cost* is the total weight that codewords lack to reach the target
//! distance.
//!
//! Budgets are in estimated CPU cycles. `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Sharing a cell's cycles among the sources of trials.

/// The search divides its CPU time among several strategies, in proportion to their shares. This is
/// the share for starting random new trials, and also the share for running promising trials again.
// The strategies that have no constant here have a share of 1.
pub const MAJOR_SHARE: f64 = 3.5;
/// The search divides its CPU time among several strategies, in proportion to their shares. This is
/// the share of each strategy that tries codes with a second automorphism, besides the shift.
// There are two such strategies: one picks a new automorphism, and the other reuses an earlier one.
pub const GROUP_SHARE: f64 = 2.0;
/// The CPU cycles that the search spends on one length and dimension before it also tries codes
/// with a second automorphism, besides the shift. An easy target distance is reached sooner with
/// the shift alone.
pub const CYCLES_BEFORE_GROUPS: f64 = 4e7;
/// The search plans runs in batches, and asks several strategies to propose trials. If a strategy
/// has nothing to propose this many times in a row, it is skipped for the rest of the batch.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// The length of a trial's first run of tabu search, in passes. One pass is the time that it takes
/// to seek the best replacement for every block of the code.
// If the trial requires a second automorphism, the passes are over orbits of the whole group, each
// of which may be several blocks.
pub const FIRST_LOOKS: f64 = 5.0;
/// The CPU cycles for a trial's first run, if its code has too many codewords for tabu search.
// Tabu search needs a table of all the codeword weights. `Replacement`, which runs instead, does
// not.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// If a trial's code has only one block, there are no blocks to choose, and a run only checks the
/// code's distance. The first such run gets this many CPU cycles.
pub const SINGLE_RUN: f64 = 2e5;
/// A trial's runs get longer each time that it is run again. The next run gets this fraction of all
/// the CPU cycles that the trial has had so far.
pub const NEXT_RUN_SHARE: f64 = 0.5;
/// The limit, in CPU cycles, on how long a trial's runs may grow. Until they reach it, they get
/// longer as the trial is run again and again.
// This is also the threshold for a table of codeword weights to count as slow to build. Such a
// table is put off until the search has spent as long as building it would take.
pub const LONGEST_RUN: f64 = 6e7;
/// The minimum budget, in CPU cycles, for proving the distance of a promising code that a run has
/// found. It applies however small the run's own budget is.
pub const RUN_PROOF: f64 = 3e8;
/// Proofs of minimum distance are given more time as a search goes on. One proof may take this
/// fraction of the CPU cycles spent so far on the same length and dimension, or [`RUN_PROOF`]
/// cycles if that is more.
pub const PROOF_SHARE: f64 = 0.3;
/// The effort spent on listing the codewords that weigh too little, in a code that narrowly misses
/// the target distance. The list shows where to shorten, puncture or extend the code so that it
/// reaches the target.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// A code with only a few codewords below the target distance can often be repaired by shortening,
/// puncturing or extending it. No repair is tried if the code has about this many times as many
/// such codewords as a repair is expected to handle.
pub const NEAR_MISS_RATIO: f64 = 3.0;

// New trials. Hardness is the estimated logarithm of the number of light classes.

/// The largest number of random trials that the search compares in order to choose one new trial.
// This also limits the attempts of `Pool::draw` to pick a family that suits the wanted length.
pub const DRAWS: u32 = 48;
/// Each new trial is the best of a random sample, and this is the number of sample sizes in use.
/// Each size is half of the one before, such as 48, 24, 12 and 6. The small samples give less
/// promising trials a chance.
pub const HALVINGS: u32 = 4;
/// To choose a family for a new trial, the search samples families at random and ranks them by a
/// quick estimate. This is roughly the number of families sampled for each one that is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// How much worse than the most promising trial so far a new trial may look, and still be accepted.
/// Trials are compared by the logarithm of their expected number of codewords below the target
/// distance.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// The search rejects a proposed trial if it expects too many codewords below the target distance.
/// Each proposal raises the logarithm of that limit by up to this amount, so that worse trials are
/// accepted once the good ones are used up.
pub const EASING: f64 = 0.02;
/// Construction X appends a short auxiliary code to raise a code's distance. A new trial uses it
/// with this probability, if the family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// When a new trial is to have a second automorphism, besides the shift, this is the probability of
/// copying its family or its automorphism from a recent good code of similar length.
// A code counts as good if it equalled the best distance found at its length.
pub const LEADING_GROUP_CHANCE: f64 = 0.3;
/// The maximum number of good constacyclic codes to remember for each length, so that Construction
/// X can be tried on them later. A code counts as good if its distance is at most 1 below the best
/// found at that length.
pub const KEPT_NEAR_LEADERS: usize = 64;

// Forecasts of a trial's cost, which is its total shortfall from the target. They are in units of
// ln(1 + cost).

/// The search prefers trials whose forecast of ln(1 + cost) is low. It lowers each forecast by this
/// many standard deviations, so that trials about which little is known get tried.
pub const HOPE: f64 = 0.3;
/// When several lengths and dimensions compete for search time, each is rated by how hard its code
/// will be to improve. This fraction of the rating comes from a forecast for new trials. The rest
/// comes from the result of the best trial so far.
pub const FORECAST_SHARE: f64 = 0.2;
/// The value of ln(1 + cost) at which a run counts as hopeless. When the search learns to forecast
/// costs, it caps results and forecasts at this value, so that all very bad runs count alike.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// The strength of the penalty on kinds of trial that often come near the target distance but
/// seldom reach it, such as those with very few blocks. A higher value makes the search try them
/// less often.
// The penalty is added to the trial's forecast of ln(1 + cost). It is this constant times the sum
// of:
// - the number of coordinates that must be shortened or added to get the wanted code;
// - ln D, if all the code's weights are required to be multiples of D;
// - ln(ample / actual) for each quantity that is below its `AMPLE_` constant, which follow.
pub const PENALTY: f64 = 0.45;
/// A trial gets a lower priority if it has fewer than about this many candidate blocks to choose
/// from.
// The count is estimated as the number of possible columns up to scalars, divided by the order of
// the automorphism group that the trial requires.
pub const AMPLE_CLASSES: f64 = 1000.0;
/// A trial gets a lower priority if its code has fewer blocks than this, because the search soon
/// runs out of combinations to try.
// If the trial requires a second automorphism, the count is of column orbits under the whole group.
pub const AMPLE_ORBITS: f64 = 5.0;
/// A trial gets a lower priority if the automorphism group that it requires of its code has fewer
/// elements than this, up to scalars. With the shift alone, the number of elements is the block
/// size.
pub const AMPLE_ORDER: f64 = 48.0;
/// Some kinds of trial seldom succeed, and so carry a penalty that lowers their priority. Once such
/// a trial has run, its measured cost is a guide too, so only this fraction of the penalty still
/// applies.
pub const PENALTY_SHARE_AFTER_RUN: f64 = 0.5;

// Reruns. The trials of the lowest rank run again.

/// A trial's priority for another run is inversely proportional to (1 + cost) raised to this power.
/// A higher power concentrates the time on the trials of lowest cost.
pub const COST_POWER: f64 = 3.0;
/// How far a trial may trail the most promising one and still be run again. It is a difference
/// between the logarithms of their priorities, so the value 2 admits priorities down to about a
/// seventh of the highest.
pub const RERUN_MARGIN: f64 = 2.0;
/// A handicap that keeps trials of only one block from being run again often, since they have no
/// blocks to vary. Such a trial is ranked as if it had already had this many runs without progress.
pub const SINGLE_STALLS: u32 = 30;
/// When a better code is found, the target distance rises, and the trials' recorded costs go out of
/// date. A trial's cost is assumed to grow by this factor for each rise of 1.
pub const COST_GROWTH: f64 = 2.5;
/// The exponent in a correction that makes the costs of different trials comparable. If a trial
/// requires all weights to be multiples of D, a codeword that misses the target does so by at least
/// D, which inflates the cost. So the cost is divided by D raised to this exponent.
pub const DIVISOR_POWER: f64 = 0.7;

// The pool of families.

/// The usual limit on the number of coordinates at which the search shortens a code to reach the
/// wanted dimension. A code of one block may have the higher limit [`MOST_SHORTENED_ALONE`].
pub const MOST_SHORTENED: usize = 2;
/// The maximum number of coordinates at which the search shortens a constacyclic code (a code of
/// one block) that is longer than wanted. Such codes are quick to try, so this exceeds the usual
/// limit, [`MOST_SHORTENED`].
pub const MOST_SHORTENED_ALONE: usize = 6;
/// A family whose dimension is too high needs shortening, and is picked less often. Its chance of
/// being picked is multiplied by this factor for each dimension in excess.
pub const SHORTENING_CHANCE: f64 = 0.2;
/// The search may use a block that is longer than the wanted code, and remove the excess by
/// shortening and puncturing. The block may be too long by at most this many coordinates.
pub const MOST_OVERLENGTH: usize = 14;
/// The search also tries codes of just one block, and extends them to the wanted length if
/// necessary. The block must be at least this fraction of the wanted length.
pub const SINGLE_LENGTH_SHARE: f64 = 0.8;
/// If there are too many families to list, the search takes a random sample. A search for several
/// code lengths multiplies the sample's size by the number of lengths, but by no more than this.
pub const GREATEST_BREADTH: usize = 5;
