//! The fitted constants that decide which families (shifts) and orbit types (block sizes) the
//! search tries, and how promising it judges them. `search/mod.rs` says how they were fitted.

// Which families are listed. Where there are too many check polynomials, a random sample is taken.

/// The most check polynomials sampled for one n and λ, in a one-generator search.
pub const MOST_CHECKS: u128 = 400;
/// The most check polynomials sampled for one n, λ and dimension, for the families with one
/// generator row in a wide (`--any`) search of one cell.
pub const MOST_WIDE_CHECKS: u128 = 100;
/// The most sets of check polynomials sampled for one n, λ and dimension, for the families with
/// several generator rows in a wide (`--any`) search of one cell.
pub const MOST_CHECKS_OF_ROWS: u128 = 24;
/// The smallest sample of check polynomials. A sample is halved for each coordinate at which its
/// codes must be shortened, but not below this size.
pub const FEWEST_CHECKS: u128 = 4;
/// The ratio of all check polynomials to sampled ones above which equivalent polynomials are not
/// weeded out. So sparse a sample holds too few equivalent pairs to repay the work.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The probability that a drawn length moves one more coordinate away from the wanted length. The
/// offset is therefore geometrically distributed.
pub const FURTHER_CHANCE: f64 = 0.45;
/// The probability of aiming at a slightly longer divisible code, and puncturing it. For the target
/// 46 and the divisor 4, that is a code with 2 more coordinates and distance 48.
pub const DIVISOR_CHANCE: f64 = 0.4;
/// The probability of filling the leftover length with short blocks (of fewer than n columns), if
/// the family has any and no auxiliary code was drawn.
pub const SHORT_BLOCKS_CHANCE: f64 = 0.7;
/// One draw in this many gives up a whole block of n columns, to make more room for short blocks.
pub const REPLACE_WHOLE_ONCE_IN: u8 = 5;
/// A whole block is given up for short blocks only if this many of the longest short blocks have
/// more than n columns in all.
pub const SHORT_BLOCKS_IN_WHOLE: usize = 5;
/// After each short block is drawn, the chance of drawing no more is 1 in this number.
pub const END_SHORT_ONCE_IN: u8 = 6;
/// The most short blocks (of fewer than n columns) that are drawn for one code.
pub const MOST_SHORT_BLOCKS: usize = 8;
/// The fewest coordinates that whole blocks must leave over for Construction X to be tried.
pub const SHORTEST_AUXILIARY: usize = 3;
/// The fewest leftover coordinates that are split between two auxiliary codes, for Construction XX.
pub const SHORTEST_AUXILIARY_PAIR: usize = 5;
/// The probability of Construction XX (two auxiliary codes) in place of Construction X (one), where
/// both fit.
pub const AUXILIARY_PAIR_CHANCE: f64 = 0.3;
/// The most random noise that is added to each divisor's hardness before the easiest divisor is
/// chosen. The hardness is only an estimate, so a close second also gets tried.
pub const DIVISOR_DOUBT: f64 = 0.3;

// Larger groups, which the shift generates together with a multiplier.

/// The most classes of messages that a larger group should be expected to leave. Each class is a
/// row of the group's weight matrix, so this sets the smallest group that is drawn.
pub const MOST_GROUP_CLASSES: f64 = 2000.0;
/// The greatest index of the shift in a larger group, which is the most blocks in one orbit.
pub const LARGEST_INDEX: usize = 20;
/// How many random multipliers are tried for each family and each size of larger group.
pub const GROUP_VARIANTS: u8 = 6;
/// How many random partitions of a length into orbit sizes are tried for each larger group.
pub const PARTITIONS: u8 = 4;
/// The probability of aiming at a divisible code under a larger group.
pub const GROUP_DIVISOR_CHANCE: f64 = 0.4;
/// The fraction by which a coordinate is discounted if it lies outside a larger group's full-length
/// orbits, when the number of light codewords is estimated.
pub const SHORT_ORBIT_LOSS: f64 = 0.1;

// Divisible codes. The rarity is R if one random code in R is divisible.

/// The number of random blocks, and also of random messages, whose weights are sampled to measure
/// how rare divisible codes are.
pub const WEIGHT_SAMPLES: usize = 12;
/// The largest ln R at which divisible codes are sought, where one random code in R is divisible.
/// Rarer codes are too hard to find, and the sample is too small to measure their rarity.
pub const MOST_LN_RARITY: f64 = 7.0;
/// The factor by which a guessed ln rarity may exceed [`MOST_LN_RARITY`] before divisible codes are
/// ruled out unmeasured. The guess is often too high.
pub const GUESS_SLACK: f64 = 2.0;

// Hardness: the natural logarithm of the expected number of light classes, which are the classes of
// codewords below the target distance, with these corrections.

/// The fraction by which a coordinate in a short block is discounted, when the number of light
/// codewords is estimated. A short block depends on only part of the message.
pub const SHORT_COORDINATE_LOSS: f64 = 0.3;
/// The length, in coordinates, with which a code is credited if it will be extended, when the
/// number of light codewords is estimated. The credit is the same for any number of added columns.
pub const ADDED_COORDINATE_WORTH: f64 = 0.3;
/// The fraction by which a coordinate that whole blocks leave over is discounted, in the rough
/// estimate of a family's hardness.
pub const LEFT_OVER_LOSS: f64 = 0.3;
/// The hardness added for each complication of an orbit type: a shortened coordinate, an extra
/// short block or an extra added column.
pub const COMPLICATION_COST: f64 = 0.12;
/// The number of short blocks that an orbit type may have before each further one adds
/// [`COMPLICATION_COST`] to its hardness.
pub const PLAIN_SHORT_BLOCKS: usize = 2;
/// The most added columns, after the first, that each add [`COMPLICATION_COST`] to the hardness.
pub const MOST_COSTLY_ADDED: i64 = 2;
/// The number of light classes that is charged for each unit of ln R, where the code must be
/// divisible and one random code in R is.
pub const RARITY_COST: f64 = 1.3;
/// The number of light classes that is charged for each unit by which ln(ways to choose the blocks)
/// falls short of [`MOST_LN_CHOICES`]. More choice lets a search avoid more light classes.
pub const CHOICE_WORTH: f64 = 0.45;
/// The value of ln(ways to choose the blocks) beyond which more choice is of no further help.
pub const MOST_LN_CHOICES: f64 = 36.0;
/// The expected light classes are multiplied by the number of factors of the check polynomials,
/// raised to this power. Each factor gives a subcode, whose codewords are light more often than
/// random words.
pub const FACTORS_POWER: f64 = 0.15;
/// The rise in distance that adds 1 to the hardness, once the distance is above the mean weight and
/// nearly every codeword is light.
pub const DISTANCE_PER_UNIT: f64 = 4.0;

// How many codewords that are 1 too light resizing can be expected to lift to the target.

/// Resizing is tried on codes with up to this many times as many light codewords as it is expected
/// to lift to the target.
pub const OPTIMISM: f64 = 1.3;
/// The constant term in the estimated number of light codewords that well-placed puncturing leaves
/// unharmed.
pub const SPARED_AT_ONCE: f64 = 2.0;
/// The number of light codewords that each punctured or shortened coordinate adds to the estimate
/// of how many resizing can lift.
pub const SPARED_BY_EACH: f64 = 3.0;
/// Each added column after the first multiplies the estimated number of liftable codewords by
/// 1 + q × this value.
pub const GROWTH_PER_COLUMN: f64 = 0.5;
/// The least fraction of the light codewords that is assumed to survive shortening at one
/// coordinate.
pub const LEAST_SURVIVING: f64 = 0.1;
/// The number of resized coordinates after which the estimate of liftable codewords stops growing
/// geometrically.
pub const MOST_GROWTHS: usize = 12;
/// The cap on the estimated number of light codewords that resizing can lift.
pub const MOST_LIFTED: f64 = 3000.0;
