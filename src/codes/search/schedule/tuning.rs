//! Tuned constants that decide what the code search tries next. A *trial* is one structure of
//! quasi-twisted code: a *family* (shift and check polynomials) with block sizes. A *run* is one
//! local search on a trial. Its *cost* is the total weight that codewords lack to reach the target
//! distance.
//!
//! Budgets are in estimated CPU cycles. `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Sharing a cell's cycles among the sources of trials.

/// The search divides its time among several strategies, of which the minor ones have a share of 1
/// each. The two main strategies each have this share: starting random new trials, and running
/// promising trials again.
pub const MAJOR_SHARE: f64 = 3.5;
/// The search divides its time among several strategies, of which the minor ones have a share of 1
/// each. Two strategies each have this share: imposing a new extra symmetry on the code, and
/// reusing an earlier extra symmetry.
pub const GROUP_SHARE: f64 = 2.0;
/// The search imposes extra symmetries, beyond the shift, only after it has spent this many CPU
/// cycles on a given length and dimension. An easy target distance is reached sooner without them.
pub const CYCLES_BEFORE_GROUPS: f64 = 4e7;
/// The search plans runs in batches, and asks several strategies to propose trials. If a strategy
/// has nothing to propose this many times in a row, it is skipped for the rest of the batch.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// Sets the length of a trial's first run of tabu search. The run gets enough time to seek the best
/// replacement for each of the code's blocks about this many times. Blocks that an extra symmetry
/// ties together count as one.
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
/// When a run finds a promising code, it tries to prove that code's minimum distance. Each proof
/// may take at least this many CPU cycles, whatever the run's own budget.
pub const RUN_PROOF: f64 = 3e8;
/// Proofs of minimum distance are given more time as a search goes on. One proof may take this
/// fraction of the CPU cycles spent so far on the same length and dimension, or [`RUN_PROOF`]
/// cycles if that is more.
pub const PROOF_SHARE: f64 = 0.3;
/// A code that narrowly misses the target distance can sometimes be rescued by careful shortening,
/// puncturing or extension. That needs a list of the code's low-weight codewords, and this limits
/// the work spent on finding them.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// Careful shortening, puncturing or extension can rescue a code that has only a few codewords
/// below the target distance. The attempt is abandoned if the code has about this many times as
/// many such codewords as a rescue is expected to cope with.
pub const NEAR_MISS_RATIO: f64 = 3.0;

// New trials. Hardness is the estimated logarithm of the number of light classes.

/// To choose a new trial, the search samples up to this many at random and keeps the most
/// promising. The same number limits its attempts to pick a family that suits the wanted length.
pub const DRAWS: u32 = 48;
/// Each new trial is the best of a random sample. The sample size is [`DRAWS`] halved h times,
/// where h is random and less than this constant. Small samples give less promising families a
/// chance.
pub const HALVINGS: u32 = 4;
/// To choose a family for a new trial, the search samples families at random and ranks them by a
/// quick estimate. This is roughly the number of families sampled for each one that is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// Each proposed trial has a *hardness*: roughly the logarithm of its expected number of codewords
/// below the target distance. A trial is rejected if its hardness is this much or more above the
/// lowest seen for the same target.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// A proposed trial is rejected if it looks much harder than the easiest one seen so far. That
/// benchmark is raised by this amount at each proposal, so that harder trials are admitted once the
/// easy ones are used up.
pub const EASING: f64 = 0.02;
/// Construction X appends a short auxiliary code to raise a code's distance. A new trial uses it
/// with this probability, if the family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// Some trials impose an extra symmetry beyond the shift. With this probability, such a trial takes
/// a family or symmetry that has recently equalled the best code at a nearby length. Otherwise it
/// takes a random one.
pub const LEADING_GROUP_CHANCE: f64 = 0.3;
/// The search remembers constacyclic codes that came within 1 of the best distance found, to try
/// Construction X on them later. It keeps this many for each length.
pub const KEPT_NEAR_LEADERS: usize = 64;

// Forecasts of a trial's cost, which is its total shortfall from the target. They are in units of
// ln(1 + cost).

/// The search prefers trials whose forecast of ln(1 + cost) is low. It lowers each forecast by this
/// many standard deviations, so that trials about which little is known get tried.
pub const HOPE: f64 = 0.3;
/// To share time among several lengths and dimensions, the search estimates how hard each is to
/// improve. This fraction of the estimate comes from a forecast for new trials, and the rest from
/// the best trial that has run.
pub const FORECAST_SHARE: f64 = 0.2;
/// The search learns to forecast ln(1 + cost) from the results of its runs. In learning, both
/// results and forecasts are capped at this value, so that all very bad runs count as equally
/// hopeless.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// Some kinds of trial often come near the target distance but seldom reach it, so their forecast
/// of ln(1 + cost) is raised. It is raised by this amount for each coordinate that must be
/// shortened or added.
///
/// This constant also multiplies the other terms of that penalty: the logarithm of the required
/// divisor of the weights, and the logarithm of the factor by which the trial falls short of each
/// `AMPLE_` constant.
pub const PENALTY: f64 = 0.45;
/// A code with few inequivalent messages also has few candidate blocks to choose from. If a trial
/// has fewer inequivalent messages than this, it is given a lower priority.
pub const AMPLE_CLASSES: f64 = 1000.0;
/// A code with few blocks soon exhausts its choices. If a trial has fewer blocks than this, it is
/// given a lower priority. Blocks that an extra symmetry ties together count as one.
pub const AMPLE_ORBITS: f64 = 5.0;
/// Each trial prescribes a symmetry group for its code. If the order of that group, up to scalars,
/// is less than this, the trial is given a lower priority.
pub const AMPLE_ORDER: f64 = 48.0;
/// Some kinds of trial seldom succeed, and so carry a penalty that lowers their priority. Once such
/// a trial has run, its measured cost is a guide too, so only this fraction of the penalty still
/// applies.
pub const PENALTY_SHARE_AFTER_RUN: f64 = 0.5;

// Reruns. The trials of the lowest rank run again.

/// A trial's priority for another run is inversely proportional to (1 + cost) raised to this power.
/// A higher power concentrates the time on the trials of lowest cost.
pub const COST_POWER: f64 = 3.0;
/// Each trial that has run has a priority for being run again. A trial is eligible if the natural
/// logarithm of its priority is within this margin of the best trial's.
pub const RERUN_MARGIN: f64 = 2.0;
/// A trial's priority for another run falls with each run that makes no progress. A trial with only
/// one block has nothing to vary, so it is always treated as having had this many such runs.
pub const SINGLE_STALLS: u32 = 30;
/// When a better code is found, the target distance rises, and the trials' recorded costs go out of
/// date. A trial's cost is assumed to grow by this factor for each rise of 1.
pub const COST_GROWTH: f64 = 2.5;
/// If all a code's weights must share a divisor, a codeword that misses the target does so by at
/// least that divisor, which inflates the cost. To compare trials fairly, the cost is divided by
/// the divisor raised to this power.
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
/// Where there are too many families to list, the search takes a random sample. If several code
/// lengths share the sample, its size is multiplied by the number of lengths, but that factor is
/// capped at this value.
pub const GREATEST_BREADTH: usize = 5;
