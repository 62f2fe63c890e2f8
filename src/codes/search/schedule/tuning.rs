//! Tuned constants that decide what the code search tries next. A *trial* is one structure of
//! quasi-twisted code: a *family* (shift and check polynomials) with block sizes. A *run* is one
//! local search on a trial. Its *cost* is the total weight that codewords lack to reach the target
//! distance.
//!
//! Budgets are in estimated CPU cycles. `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Sharing a cell's cycles among the sources of trials.

/// The relative share of CPU time for each of the search's two main strategies: starting random new
/// trials, and running promising trials again. For comparison, a minor strategy has a share of 1.
pub const MAJOR_SHARE: f64 = 3.5;
/// The relative share of CPU time for each of two strategies that require a code to have a second
/// automorphism, besides the shift. One strategy picks a new automorphism, and the other reuses an
/// earlier one. For comparison, a minor strategy has a share of 1.
pub const GROUP_SHARE: f64 = 2.0;
/// The CPU cycles that the search spends on one length and dimension before it also tries codes
/// with a second automorphism, besides the shift. An easy target distance is reached sooner with
/// the shift alone.
pub const CYCLES_BEFORE_GROUPS: f64 = 4e7;
/// The search plans runs in batches, and asks several strategies to propose trials. If a strategy
/// has nothing to propose this many times in a row, it is skipped for the rest of the batch.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// Sets the budget of a trial's first run of tabu search. The run has time to seek the best
/// replacement for each of the code's blocks about this many times. Blocks that can only be
/// replaced together count as one.
pub const FIRST_LOOKS: f64 = 5.0;
/// If a code has too many codewords to tabulate their weights for tabu search, a method that needs
/// no table is used. A trial's first run then gets this many CPU cycles.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// If a trial's code has only one block, there are no blocks to choose, and a run only checks the
/// code's distance. The first such run gets this many CPU cycles.
pub const SINGLE_RUN: f64 = 2e5;
/// A trial's runs get longer each time that it is run again. The next run gets this fraction of all
/// the CPU cycles that the trial has had so far.
pub const NEXT_RUN_SHARE: f64 = 0.5;
/// A trial's runs get longer each time that it is run again, but stop growing at this many CPU
/// cycles.
///
/// This is also the threshold for a table of codeword weights to count as slow to build. Such a
/// table is put off until the search has spent as long as building it would take.
pub const LONGEST_RUN: f64 = 6e7;
/// The minimum budget, in CPU cycles, for proving the distance of a promising code that a run has
/// found. It applies however small the run's own budget is.
pub const RUN_PROOF: f64 = 3e8;
/// Proofs of minimum distance are given more time as a search goes on. One proof may take this
/// fraction of the CPU cycles spent so far on the same length and dimension, or [`RUN_PROOF`]
/// cycles if that is more.
pub const PROOF_SHARE: f64 = 0.3;
/// The limit on the work of listing the low-weight codewords of a code that narrowly misses the
/// target distance. With that list, the search may still reach the target, by choosing where to
/// shorten, puncture or extend so that each listed codeword is removed or ends with enough weight.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// Decides when to give up on a code that has some codewords below the target distance. Shortening,
/// puncturing or extending at the right coordinates can repair a few such codewords, and the search
/// estimates how many. It gives up if the actual number reaches about this multiple of the
/// estimate.
pub const NEAR_MISS_RATIO: f64 = 3.0;

// New trials. Hardness is the estimated logarithm of the number of light classes.

/// To choose a new trial, the search samples up to this many at random and keeps the most
/// promising. The same number limits its attempts to pick a family that suits the wanted length.
pub const DRAWS: u32 = 48;
/// The number of different sample sizes. Each new trial is the best of a random sample, whose size
/// is [`DRAWS`] halved a random number of times: the value 4 allows `DRAWS` divided by 1, 2, 4 or
/// 8. Small samples give less promising families a chance.
pub const HALVINGS: u32 = 4;
/// To choose a family for a new trial, the search samples families at random and ranks them by a
/// quick estimate. This is roughly the number of families sampled for each one that is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// Each proposed trial has a *hardness*: roughly the logarithm of its expected number of codewords
/// below the target distance. A trial is rejected if its hardness is this much or more above the
/// lowest seen for the same target.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// How fast the search becomes willing to accept harder trials. A trial's *hardness* is roughly the
/// logarithm of its expected number of codewords below the target distance, and a proposed trial is
/// rejected if its hardness is well above the lowest on record. Each proposal raises the recorded
/// value by up to this amount, so harder trials are accepted once the easy ones are used up.
pub const EASING: f64 = 0.02;
/// Construction X appends a short auxiliary code to raise a code's distance. A new trial uses it
/// with this probability, if the family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// The probability of following a recent success when choosing a trial that has a second
/// automorphism, besides the shift. Such a trial then reuses a family or automorphism that recently
/// equalled the best distance at a nearby length. Otherwise the choice is random.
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
/// The weight of the forecast in a weighted mean of two estimates of how hard it is to improve the
/// code of one length and dimension. One estimate is a forecast for new trials, and the other is
/// the result of the best trial so far. The mean helps to decide which lengths and dimensions get
/// search time.
pub const FORECAST_SHARE: f64 = 0.2;
/// The search learns to forecast ln(1 + cost) from the results of its runs. In learning, both
/// results and forecasts are capped at this value, so that all very bad runs count as equally
/// hopeless.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// The scale of a penalty on the kinds of trial that often come near the target distance but seldom
/// reach it. The penalty is added to the trial's forecast of ln(1 + cost). It is this constant
/// times the sum of:
///
/// - the number of coordinates that must be shortened or added to get the wanted code;
/// - ln D, if all the code's weights are required to be multiples of D;
/// - ln(wanted / actual) for each of three quantities that is too small: the number of inequivalent
///   messages ([`AMPLE_CLASSES`]), the number of blocks ([`AMPLE_ORBITS`]), and the order of the
///   automorphism group ([`AMPLE_ORDER`]).
pub const PENALTY: f64 = 0.45;
/// A trial gets a lower priority if its code has fewer inequivalent messages than this. Messages
/// are equivalent if scaling or a required automorphism, such as the shift, maps one to the other.
/// Candidate blocks are generated by messages, so few messages leave few blocks to choose from.
pub const AMPLE_CLASSES: f64 = 1000.0;
/// A trial gets a lower priority if its code has fewer blocks than this, because the search soon
/// runs out of combinations to try. Blocks that can only be chosen together count as one.
pub const AMPLE_ORBITS: f64 = 5.0;
/// A trial gets a lower priority if the automorphism group that it requires of its code has fewer
/// elements than this. The group is generated by the shift, and sometimes by one more automorphism.
/// Elements that differ only by a scalar factor count as one.
pub const AMPLE_ORDER: f64 = 48.0;
/// Some kinds of trial seldom succeed, and so carry a penalty that lowers their priority. Once such
/// a trial has run, its measured cost is a guide too, so only this fraction of the penalty still
/// applies.
pub const PENALTY_SHARE_AFTER_RUN: f64 = 0.5;

// Reruns. The trials of the lowest rank run again.

/// A trial's priority for another run is inversely proportional to (1 + cost) raised to this power.
/// A higher power concentrates the time on the trials of lowest cost.
pub const COST_POWER: f64 = 3.0;
/// Decides which trials may be run again. A trial qualifies if ln(highest priority of any trial /
/// its own priority) is at most this margin. So the value 2 admits priorities down to about a
/// seventh of the highest.
pub const RERUN_MARGIN: f64 = 2.0;
/// The number of fruitless runs that a trial with only one block is treated as having had.
/// Fruitless runs lower a trial's priority for another run. A one-block trial deserves a low
/// priority, because it has no blocks to vary.
pub const SINGLE_STALLS: u32 = 30;
/// When a better code is found, the target distance rises, and the trials' recorded costs go out of
/// date. A trial's cost is assumed to grow by this factor for each rise of 1.
pub const COST_GROWTH: f64 = 2.5;
/// The exponent in a correction that makes the costs of different trials comparable. If a trial
/// requires all weights to be multiples of D, a codeword that misses the target does so by at least
/// D, which inflates the cost. So the cost is divided by D raised to this exponent.
pub const DIVISOR_POWER: f64 = 0.7;

// The pool of families.

/// The search may build a code of too high a dimension and then shorten it. The dimension may be
/// too high by at most this much, unless a single block is already longer than the wanted code (see
/// [`MOST_SHORTENED_ALONE`]).
pub const MOST_SHORTENED: usize = 2;
/// The search may take a constacyclic code (one block) that is longer than the wanted code, and
/// shorten it. Its dimension may be too high by at most this much. Such codes are quick to try, so
/// this exceeds the usual limit, [`MOST_SHORTENED`].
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
/// The maximum factor by which a random sample of families is enlarged when several code lengths
/// share it. The factor is the number of lengths, up to this limit. Families are sampled only where
/// there are too many to list.
pub const GREATEST_BREADTH: usize = 5;
