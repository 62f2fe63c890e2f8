//! The fitted constants that decide which trials run, and for how long. A trial is a family with an
//! orbit type, and a run is one stretch of local search on it. Budgets are in estimated processor
//! cycles. `search/mod.rs` says how the constants were fitted.

use crate::codes::distance::lee_brickell::Effort;

// Sharing a cell's cycles among the sources of trials.

/// The share of a cell's cycles that goes to new trials of any family, and also the share that goes
/// to reruns. A minor source of trials has a share of 1.
pub const MAJOR_SHARE: f64 = 3.5;
/// The share of a cell's cycles that goes to new larger groups, and also the share that goes to
/// known ones. A minor source of trials has a share of 1.
pub const GROUP_SHARE: f64 = 2.0;
/// The cycles that a cell must have spent before larger groups are tried. The shift alone reaches
/// an easy target sooner.
pub const CYCLES_BEFORE_GROUPS: f64 = 4e7;
/// The number of times in a row that a source may fail to supply a trial before it is skipped for
/// the rest of the round.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// The budget of a trial's first tabu search, as the number of times that it can seek the best
/// replacement for each orbit of the code.
pub const FIRST_LOOKS: f64 = 5.0;
/// The cycles for a trial's first run, if its family is too large for a weight matrix.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// The cycles for the first run of a trial that has a single block, and so has nothing to choose.
pub const SINGLE_RUN: f64 = 2e5;
/// The cycles for a trial's next run, as a fraction of all the cycles that the trial has had.
pub const NEXT_RUN_SHARE: f64 = 0.5;
/// The cycles at which a trial's runs stop growing. A weight matrix that takes more than this to
/// build is put off until the cell has spent as much as the matrix takes.
pub const LONGEST_RUN: f64 = 6e7;
/// The cycles that each proof of a distance within a run may always take.
pub const RUN_PROOF: f64 = 3e8;
/// The fraction of all a cell's cycles so far that one proof may take, if that exceeds
/// [`RUN_PROOF`].
pub const PROOF_SHARE: f64 = 0.3;
/// The effort spent on listing the light codewords of a code that narrowly missed its target, so
/// that resizing can lift them.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// A code that narrowly missed its target is abandoned if it has about this many times as many
/// light classes as resizing is expected to lift.
pub const NEAR_MISS_RATIO: f64 = 3.0;

// New trials. Hardness is the estimated logarithm of the number of light classes.

/// The most random draws from which one new trial, or one family that suits a cell, is chosen.
pub const DRAWS: u32 = 48;
/// For each new trial, [`DRAWS`] is halved a random number of times below this bound. Fewer draws
/// give less promising families a chance.
pub const HALVINGS: u32 = 4;
/// The number of families that are drawn for each one that is kept as the most promising.
pub const DRAWS_PER_FAMILY: usize = 8;
/// How far a new trial's hardness may exceed the least hardness drawn for the same target. A harder
/// trial is not run.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// The amount by which the recorded least hardness rises each time that a trial is chosen, so that
/// harder trials are admitted once the easy ones are used up.
pub const EASING: f64 = 0.02;
/// The probability that a new orbit type uses Construction X, where the family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// The probability that a trial under a larger group takes a family or group that has lately
/// equalled a best code, in place of a random one.
pub const LEADING_GROUP_CHANCE: f64 = 0.3;
/// The number of constacyclic codes that are remembered, for each length, as having come within 1
/// of the best distance.
pub const KEPT_NEAR_LEADERS: usize = 64;

// Forecasts of a trial's cost, which is its total shortfall from the target. They are in units of
// ln(1 + cost).

/// The number of standard deviations that is subtracted from a trial's forecast cost, so that
/// trials about which little is known get tried.
pub const HOPE: f64 = 0.3;
/// The fraction of a cell's difficulty that comes from the forecast for new trials. The rest comes
/// from the trials that have run.
pub const FORECAST_SHARE: f64 = 0.2;
/// The cap on ln(1 + cost) in forecasts. All greater costs count as equally hopeless.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// The amount added to a trial's forecast ln cost for each shortened or added coordinate. It is
/// also added for each factor e in the trial's divisor, and in any shortage of the three `AMPLE_`
/// quantities.
pub const PENALTY: f64 = 0.45;
/// The number of classes of messages below which a trial is penalised. Few classes give few
/// candidate blocks.
pub const AMPLE_CLASSES: f64 = 1000.0;
/// The number of orbits in the code below which a trial is penalised. With few orbits to choose,
/// the choices are soon exhausted.
pub const AMPLE_ORBITS: f64 = 5.0;
/// The order of the prescribed group below which a trial is penalised.
pub const AMPLE_ORDER: f64 = 48.0;
/// The fraction of a trial's penalty that still applies once the trial has run. The cost that the
/// run reached stands in for the rest.
pub const PENALTY_SHARE_AFTER_RUN: f64 = 0.5;

// Reruns. The trials of the lowest rank run again.

/// The power of a trial's cost by which its claim to a rerun falls. A higher power concentrates the
/// reruns on the best trials.
pub const COST_POWER: f64 = 3.0;
/// How far a trial's rerun rank, which is a natural logarithm, may exceed the lowest rank for the
/// trial to run again in this round.
pub const RERUN_MARGIN: f64 = 2.0;
/// The number of runs without progress that a single-block trial is treated as having had. Such a
/// trial has nothing to vary, so it is seldom worth a rerun.
pub const SINGLE_STALLS: u32 = 30;
/// The factor by which a trial's cost is assumed to grow when the target distance rises by 1.
pub const COST_GROWTH: f64 = 2.5;
/// A divisible code's cost is divided by its divisor raised to this power, because each of its
/// light classes falls short by a whole divisor.
pub const DIVISOR_POWER: f64 = 0.7;

// The pool of families.

/// The most by which a family's dimension may exceed the goal's, if its blocks are no longer than
/// the code. Shortening removes the excess.
pub const MOST_SHORTENED: usize = 2;
/// The most by which a family's dimension may exceed the goal's, if one block is longer than the
/// code. A single block is quick to try, so more shortening is allowed.
pub const MOST_SHORTENED_ALONE: usize = 6;
/// The factor by which a family's chance of being drawn is multiplied for each coordinate at which
/// its codes must be shortened.
pub const SHORTENING_CHANCE: f64 = 0.2;
/// The most coordinates by which a block may be longer than the wanted code. Shortening and
/// puncturing remove the excess.
pub const MOST_OVERLENGTH: usize = 14;
/// The least fraction of the code's length that a block must fill to be tried as the only block.
pub const SINGLE_LENGTH_SHARE: f64 = 0.8;
/// The cap on the factor by which a pool enlarges its samples of families when it serves several
/// cells. Below the cap, the factor is the number of cells.
pub const GREATEST_BREADTH: usize = 5;
