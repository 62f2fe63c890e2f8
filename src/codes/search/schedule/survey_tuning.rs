//! The fitted constants of the schedule that a survey alone uses. Budgets are in cycles.
//!
//! They were fitted to the cells that surveys miss, and by regressions of their gains on the features of their runs.
//! "Surveying" in docs/performance.md names those surveys.

// The shares of a round, which are relative to their sum.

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

// Families and draws.

/// A pool for many goals samples up to this many times as many families.
pub const GREATEST_BREADTH: usize = 4;
/// For a long block with one generator row, it samples this many times more again.
pub const LONG_BLOCK_BREADTH: u128 = 8;
/// A block is long if it has this share of the shortest length.
pub const LONG_BLOCK_SHARE: f64 = 0.75;
/// That may list about this many families for one n and λ.
pub const LONG_BLOCK_FAMILIES: usize = 6400;
/// It is done only if the pool would then have less than this share of the families that it may keep.
pub const ROOMY_SHARE: f64 = 0.5;
/// A pool lists no families to shorten if, for this share of its goals, [N + 1, k + 1] is a goal too.
pub const SHORTENED_ELSEWHERE_SHARE: f64 = 0.9;
/// A single block is still tried if it is known to fall short by no more than this, which resizing may make up.
pub const LIFTABLE_SHORTFALL: u64 = 1;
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

// Experience.

/// The variance of an effect before any run, where that of one run's error is 1.
pub const FIRST_VARIANCE: f64 = 1.0;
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
/// The pools share room for this many effects. One that passes its share forgets those of its varieties.
pub const KEPT_EFFECTS: usize = 800_000;

// Handicaps, in the unit of hardness.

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
/// So many classes are ample.
pub const AMPLE_CLASSES: f64 = 1100.0;
/// For each factor e by which the orbits to choose are fewer than ample. The choices of a few are soon exhausted.
pub const FEW_ORBITS_HANDICAP: f64 = 0.4;
/// So many orbits are ample.
pub const AMPLE_ORBITS: f64 = 5.0;
/// For each factor e by which the order of the group is less than ample.
pub const SMALL_GROUP_HANDICAP: f64 = 0.55;
/// This order is ample.
pub const AMPLE_ORDER: f64 = 48.0;
/// A group of this order has none, and a larger one has an advantage.
pub const USUAL_ORDER: f64 = 16.0;
/// This share of a trial's handicap counts in its goal's prospect.
pub const PROSPECT_HANDICAP_WEIGHT: f64 = 0.7;

// Trials that run again.

/// A trial waits by this power of its cycles so far.
pub const SURVEY_CYCLES_POWER: f64 = 0.5;
/// Each run that only equals its cost lengthens that by this share.
pub const SURVEY_STALL_PENALTY: f64 = 1.0;
/// Each 1 of its handicap lengthens it by e to this power.
pub const WAIT_HANDICAP_WEIGHT: f64 = 1.5;
/// It is shortened by this power of the orbits that there are to choose.
pub const ORBITS_POWER: f64 = 1.0;
/// No more of those than this count.
pub const MOST_COUNTED_ORBITS: usize = 8;
