//! The fitted constants of the schedule. `search/mod.rs` says how they were fitted. Budgets are in cycles.

use crate::codes::distance::lee_brickell::Effort;

// Rounds.

/// The budget of the first round.
pub const FIRST_ROUND: f64 = 4e6;
/// Each round has this many times the budget of the last.
pub const ROUND_GROWTH: f64 = 1.35;
/// The budget of the longest round.
pub const LONGEST_ROUND: f64 = 3e8;
/// A round has at least this many runs, so that several cores have work.
pub const FEWEST_RUNS: usize = 6;
/// The share of a round for new orbit types of any family.
pub const FRESH_SHARE: f64 = 0.52;
/// The share for single blocks.
pub const SINGLE_SHARE: f64 = 0.08;
/// The share for new orbit types of families that have done well.
pub const SIBLING_SHARE: f64 = 0.12;
/// The share for trials that have done well.
pub const FAVOURITE_SHARE: f64 = 0.28;
/// A source that has nothing to give so many times in a row is left out of the rest of a round.
pub const MOST_MISSES: u32 = 20;

// The budget of a run.

/// A first run on a weight matrix has time for about this many looks at each block.
pub const FIRST_LOOKS: f64 = 4.0;
/// It is budgeted as if it had this many more blocks.
pub const SPARE_BLOCKS: f64 = 4.0;
/// It is budgeted for no more blocks than this.
pub const MOST_BUDGETED_BLOCKS: f64 = 64.0;
/// Under a larger group it has time for this many.
pub const GROUP_LOOKS: f64 = 8.0;
/// The budget of a first run without a weight matrix.
pub const FIRST_REPLACEMENT: f64 = 1.5e7;
/// The budget for a single block.
pub const SINGLE_RUN: f64 = 2e5;
/// A later run has this share of all that its trial has had.
pub const NEXT_RUN_SHARE: f64 = 0.5;
/// The budget of the longest run.
pub const LONGEST_RUN: f64 = 6e7;
/// A weight matrix that costs more than this waits until the search has spent as much.
pub const FIRST_WEIGHT_MATRIX: f64 = 6e7;
/// The budget of a proof in setting up.
pub const FIRST_PROOF: f64 = 3e7;
/// The least budget of a proof in a run.
pub const RUN_PROOF: f64 = 3e8;
/// It may also take this share of all that the search has spent.
pub const PROOF_SHARE: f64 = 0.3;

// New trials.

/// The most random families that one is chosen from.
pub const FRESH_DRAWS: u32 = 64;
/// The same for a family that is given, where it sets only the orbit types that are drawn.
pub const SIBLING_DRAWS: u32 = 16;
/// The same in a search for one generator row.
pub const EXACT_DRAWS: u32 = 16;
/// The draws are halved a random number of times below this, so that less likely families get turns.
pub const HALVINGS: u32 = 4;
/// One in so many of the families that are drawn is kept.
pub const DRAWS_PER_FAMILY: usize = 8;
/// An orbit type is drawn for every so many draws.
pub const DRAWS_PER_ORBIT_TYPE: usize = 2;
/// The chance of Construction X, where a family allows it.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// An orbit type is tried if its hardness is within this of the least that has been drawn.
pub const HARDNESS_MARGIN: f64 = 0.8;
/// That least rises by this with each draw.
pub const EASING: f64 = 0.01;
/// The chance of trying a harder one, for the odds know nothing of the rare ones that are far better than random.
pub const LONG_SHOT_CHANCE: f64 = 0.08;
/// A family's orbit types fare much alike, so its hardness rises by this times the logarithm of its trials.
pub const STALENESS: f64 = 0.25;

// Trials that run again.

/// The most of them in a round.
pub const MOST_FAVOURITES: usize = 256;
/// They are those whose turn is within this of the first.
pub const NEAR_TURN: f64 = 2.0;
/// A trial's turn comes by its cycles so far, times this power of its cost.
pub const COST_POWER: f64 = 3.0;
/// This is added to that cost, which keeps the lowest costs from taking everything.
pub const COST_OFFSET: f64 = 1.3;
/// No cost counts as less than this.
pub const LEAST_COST: f64 = 0.5;
/// Each run that only equals a trial's cost inflates its cycles by this share.
pub const STALL_PENALTY: f64 = 0.3;
/// A single block has nothing to vary, so its cycles count this many times.
pub const SINGLE_STALL: f64 = 30.0;
/// A target that is 1 higher leaves about this many times as many messages short.
pub const COST_GROWTH: f64 = 2.5;
/// That is followed for up to this many steps.
pub const MOST_GROWTH_STEPS: usize = 20;
/// The cost of a divisible code is divided by this power of its divisor.
pub const DIVISOR_POWER: f64 = 0.7;
/// Resizing is counted on for this share of what it might lift, or of the cost if that is less.
pub const RESIZING_CREDIT: f64 = 0.5;
/// Each run that resizing has failed to lift leaves this share of the hope that it will.
pub const TOLERANCE_DECAY: f64 = 0.7;

// The pool of families.

/// A wide search shortens at up to this many coordinates.
pub const MOST_SHORTENED: usize = 2;
/// A single block is quick to try, so it may be shortened at this many.
pub const MOST_SHORTENED_ALONE: usize = 6;
/// A block may be this much longer than the code before shortening.
pub const MOST_OVERLENGTH: usize = 12;
/// A block is tried alone if it has this share of the length.
pub const SINGLE_LENGTH_SHARE: f64 = 0.875;
/// Block sizes are listed in the order of size / (this + the coordinates that they leave over or lack).
pub const MISFIT_OFFSET: usize = 2;
/// At least this many choices of n and λ are listed in a round.
pub const FEWEST_LISTED: usize = 2;
/// Each shortened coordinate makes a family this much less likely to be drawn.
pub const SHORTENING_CHANCE: f64 = 0.2;
/// A pool that serves longer goals too is drawn from up to this many times, for a family that is short enough.
pub const MOST_REDRAWS: usize = 64;
/// A single block is the best fit among this many.
pub const SINGLE_DRAWS: usize = 4;
/// There, shortening a coordinate is as bad as puncturing or adding this many.
pub const SHORTENING_MISFIT: usize = 2;
/// A weight matrix is made for up to this many messages, not counting scalars.
pub const MOST_MESSAGES: f64 = 1.2e6;
/// The same where q is too large for the sieve.
pub const MOST_MESSAGES_WITHOUT_SIEVE: f64 = 1e8;
/// It has no more rows than this.
pub const MOST_CLASSES: f64 = 3e5;

// Memory.

/// No more families are listed once there are this many.
pub const KEPT_FAMILIES: usize = 400_000;
/// The effects of varieties are forgotten when a survey has learnt this many in all. It is twice the families.
pub const KEPT_EFFECTS: usize = 2 * KEPT_FAMILIES;
/// The trials of a goal are forgotten when those of all goals hold this many bytes.
pub const KEPT_TRIAL_BYTES: usize = 1 << 28;
/// Weight matrices are dropped when they hold this many.
pub const KEPT_BYTES: usize = 1 << 29;
/// Those of larger groups may hold this many more.
pub const KEPT_GROUP_BYTES: usize = 1 << 28;

// Resizing, and auxiliary codes.

/// How hard the light words of a run's near miss are looked for.
pub const NEAR_MISS_LISTING: Effort = Effort { expected_hits: 5.0, budget: 3e7 };
/// It is given up at this many times the classes that resizing might lift,
pub const NEAR_MISS_RATIO: usize = 2;
/// and this many more.
pub const NEAR_MISS_SPARE: usize = 8;
/// How hard the light words of a saved or classical code are looked for.
pub const START_LISTING: Effort = Effort { expected_hits: 8.0, budget: FIRST_PROOF };
/// The most of those that are kept.
pub const MOST_START_WORDS: usize = 3000;
/// The search for an auxiliary code has this many rounds.
pub const AUXILIARY_ROUNDS: usize = 3;
/// A BCH code is a start only if it has this share of the length.
pub const BCH_LENGTH_SHARE: f64 = 0.75;
/// A Reed–Solomon code is one only if it lacks no more coordinates than this.
pub const REED_SOLOMON_REACH: usize = 2;

// What a survey alone uses. These were fitted to the cells that surveys miss, and by regressions of their gains on
// the features of their runs. docs/performance.md names the ranges.

// Its shares of a round, which are relative to their sum.

/// The share for new orbit types of any family.
pub const SURVEY_FRESH_SHARE: f64 = 0.33;
/// The share for single blocks.
pub const SURVEY_SINGLE_SHARE: f64 = 0.1;
/// The share for new orbit types of families that have done well.
pub const SURVEY_SIBLING_SHARE: f64 = 0.06;
/// The share for trials that have done well.
pub const SURVEY_FAVOURITE_SHARE: f64 = 0.37;
/// The share for new orbit types of families that lead at other lengths.
pub const LEADER_SHARE: f64 = 0.1;
/// The share for Construction X and XX on single blocks that lead there, and as much for those that nearly do.
pub const CHAIN_SHARE: f64 = 0.07;
/// The share for new larger groups.
pub const NEW_GROUP_SHARE: f64 = 0.2;
/// The share for new orbit types of larger groups that are known.
pub const KNOWN_GROUP_SHARE: f64 = 0.25;
/// Those two wait until a goal has spent this much, for the shift alone is quicker at an easy target.
pub const FIRST_GROUP: f64 = 4e7;

// Its families and its draws.

/// A pool for many goals samples this many times as many families.
pub const GREATEST_BREADTH: usize = 4;
/// For a long block with one generator row, it samples this many times more again.
pub const LONG_BLOCK_BREADTH: u128 = 8;
/// A block is long if it has this share of the shortest length.
pub const LONG_BLOCK_SHARE: f64 = 0.75;
/// That ends when the pool has this share of the families that it may keep.
pub const ROOMY_SHARE: f64 = 0.5;
/// A family is drawn if it leads at a length up to this much shorter, as Construction X may add as many.
pub const LEADERS_BELOW: u64 = 22;
/// It is also drawn if it leads at a length up to this much longer.
pub const LEADERS_ABOVE: u64 = 8;
/// A length keeps this many single blocks that nearly lead.
pub const KEPT_NEAR_LEADERS: usize = 64;
/// As `FRESH_DRAWS`, among the families that lead.
pub const LEADER_DRAWS: u32 = 32;
/// The most random groups that one is chosen from.
pub const GROUP_DRAWS: u32 = 48;
/// The chance that one of those comes from a leader.
pub const LEADING_GROUP_CHANCE: f64 = 0.3;
/// The chance of two auxiliary codes in place of one, by Construction XX.
pub const AUXILIARY_PAIR_CHANCE: f64 = 0.3;

// Its experience.

/// An effect is hoped to be this many standard deviations below its mean.
pub const HOPE: f64 = 0.3;
/// Its variance stays above this, so that it follows the targets as they rise.
pub const LEAST_VARIANCE: f64 = 0.02;
/// Costs above e to this power are not told apart.
pub const HOPELESS_LN_COST: f64 = 6.0;
/// Nor are shapes with more full orbits than this.
pub const MOST_DISTINGUISHED_ORBITS: usize = 10;
/// The coordinates in a shape's short orbits are counted in steps of this.
pub const SHORT_LENGTH_STEP: usize = 4;

// Its handicaps, in the unit of hardness.

/// For each shortened coordinate.
pub const SHORTENING_HANDICAP: f64 = 0.7;
/// For any puncturing, which a longer goal tries without.
pub const PUNCTURING_HANDICAP: f64 = 0.15;
/// For each added coordinate.
pub const EXTENDING_HANDICAP: f64 = 0.45;
/// No more of those than this count.
pub const MOST_HANDICAPPED_ADDED: u64 = 3;
/// For each factor e in the divisor.
pub const DIVISOR_HANDICAP: f64 = 0.55;
/// For each factor e by which the classes of messages are fewer than ample. Few classes give few columns.
pub const FEW_CLASSES_HANDICAP: f64 = 0.35;
pub const AMPLE_CLASSES: f64 = 1100.0;
/// The same for the orbits to choose. The choices of a few are soon exhausted.
pub const FEW_ORBITS_HANDICAP: f64 = 0.4;
pub const AMPLE_ORBITS: f64 = 5.0;
/// The same for the order of the group.
pub const SMALL_GROUP_HANDICAP: f64 = 0.55;
pub const AMPLE_ORDER: f64 = 48.0;
/// A group of this order has none, and a larger one has an advantage.
pub const USUAL_ORDER: f64 = 16.0;
/// This share of a trial's handicap counts in its goal's prospect.
pub const PROSPECT_HANDICAP_WEIGHT: f64 = 0.7;

// Its trials that run again.

/// A trial's turn comes by this power of its cycles so far.
pub const SURVEY_CYCLES_POWER: f64 = 0.5;
/// Each run that only equals its cost puts that off by this share.
pub const SURVEY_STALL_PENALTY: f64 = 1.0;
/// Each 1 of its handicap puts it off by e to this power.
pub const TURN_HANDICAP_WEIGHT: f64 = 1.5;
/// It comes sooner by this power of the orbits that there are to choose.
pub const ORBITS_POWER: f64 = 1.0;
/// No more of those than this count.
pub const MOST_COUNTED_ORBITS: usize = 8;
