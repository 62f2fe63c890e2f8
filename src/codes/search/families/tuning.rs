//! Fitted constants that decide which quasi-twisted codes the search tries. Such a code is made of
//! *blocks*, which are orbits of columns under a λ-constacyclic shift, usually of n columns. A
//! *planned code* is an `OrbitType`: its block sizes are chosen, but not its blocks. The *target*
//! is the distance that the search is trying to reach.
//!
//! `search/mod.rs` says how the constants were fitted.

// Which families are listed. Where there are too many check polynomials, a random sample is taken.
// The sample is halved for each dimension that shortening must remove.

/// Each divisor of xⁿ − λ of the right degree is a possible check polynomial, and there may be too
/// many to try. A search for one-generator codes then takes a random sample of this size, for each
/// n and λ.
pub const MOST_CHECKS: u128 = 400;
/// There may be too many check polynomials to try them all. When `search --any` lists the codes
/// with one generator row, it takes a random sample of this size for each n, λ and dimension.
pub const MOST_WIDE_CHECKS: u128 = 100;
/// A code with several generator rows has a check polynomial for each row, and there may be too
/// many combinations to try them all. `search --any` takes a random sample of this many
/// combinations for each n, λ and dimension.
pub const MOST_CHECKS_OF_ROWS: u128 = 24;
/// The minimum size of a random sample of check polynomials. Samples are smaller for codes that
/// will have to be shortened, but never smaller than this.
pub const FEWEST_CHECKS: u128 = 4;
/// Decides when a random sample of check polynomials is too sparse to be worth checking for
/// equivalent codes. At 8, the check is skipped if the sample holds less than 1/8 of all the
/// possible polynomials.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The probability of going one coordinate further from the wanted length, when the search plans a
/// code that it will puncture or extend. At 0.45, the difference is at least 1 with probability
/// 0.45, at least 2 with probability 0.45², and so on.
pub const FURTHER_CHANCE: f64 = 0.45;
/// The probability of aiming above the target with a divisible code, and then puncturing it. For
/// example, for target 46 the search might seek a code that is 2 longer, has distance 48, and has
/// all weights divisible by 4.
pub const DIVISOR_CHANCE: f64 = 0.4;
/// Blocks of n columns may not fill a code's length exactly. This is the probability that the
/// search fills the remainder with blocks of fewer columns. It applies only if such blocks exist,
/// and Construction X has not been chosen to fill the remainder.
pub const SHORT_BLOCKS_CHANCE: f64 = 0.7;
/// One time in this many, a planned code with blocks of mixed sizes gives up one block of n
/// columns, to make more room for smaller blocks.
pub const REPLACE_WHOLE_ONCE_IN: u8 = 5;
/// Decides when a plan may replace a block of n columns by several smaller blocks. At 5, it may do
/// so only if a block size between n/5 and n is available.
pub const SHORT_BLOCKS_IN_WHOLE: usize = 5;
/// One time in this many, the search stops after adding a small block to a planned code, even if
/// another would fit. Small blocks have fewer than n columns, and fill the length that the full
/// blocks leave over.
pub const END_SHORT_ONCE_IN: u8 = 6;
/// To fill the last part of a code's length, the search may add blocks of fewer than n columns.
/// This is the maximum number of such blocks in one code.
pub const MOST_SHORT_BLOCKS: usize = 8;
/// Blocks of n columns may not fill a code's length exactly. If at least this many coordinates
/// remain, the search may fill them with an auxiliary code, by Construction X.
pub const SHORTEST_AUXILIARY: usize = 3;
/// The search may fill the last coordinates of a code with an auxiliary code, by Construction X. If
/// there are at least this many coordinates to fill, it may use two auxiliary codes instead, by
/// Construction XX.
pub const SHORTEST_AUXILIARY_PAIR: usize = 5;
/// The search may fill the last coordinates of a code with one auxiliary code (Construction X) or
/// with two (Construction XX). If there is room for two, this is the probability of using two.
pub const AUXILIARY_PAIR_CHANCE: f64 = 0.3;
/// The maximum random noise that the search adds to each divisor's score, when it chooses which
/// number must divide all of a code's weights. The noise lets a close runner-up win sometimes.
pub const DIVISOR_DOUBT: f64 = 0.3;

// Larger groups, which the shift generates together with a multiplier.

/// The approximate maximum number of orbits into which a group of automorphisms may divide the
/// messages. The search tabulates weights for each orbit, so it does not impose a group that has
/// more.
pub const MOST_GROUP_CLASSES: f64 = 2000.0;
/// The maximum ratio of the order of an automorphism group that the search imposes to the order of
/// the shift. With a ratio of 3, an orbit of columns under the group consists of up to 3 blocks.
pub const LARGEST_INDEX: usize = 20;
/// The number of random automorphism groups of each order that the search may try imposing on the
/// codes with a given shift.
pub const GROUP_VARIANTS: u8 = 6;
/// The number of random ways that the search may try to split a code's length into the orbit sizes
/// of an automorphism group. For example, length 70 might be split as 42 + 21 + 7.
pub const PARTITIONS: u8 = 4;
/// The probability of requiring all weights to be divisible by p or p², where p is the field's
/// characteristic. It applies to planned codes that must have a second automorphism besides the
/// shift.
pub const GROUP_DIVISOR_CHANCE: f64 = 0.4;
/// The discount on columns that lie in the undersized orbits of an imposed automorphism group. At
/// 0.1, ten such columns count as nine when the search predicts a code's weights from its length.
pub const SHORT_ORBIT_LOSS: f64 = 0.1;

// Divisible codes. The rarity is R if one random code in R is divisible.
// Beyond the limit on ln R, the codes are too hard to find, and R is too large to measure from a
// small sample.

/// The number of random messages, and also of random blocks, that are sampled to estimate how often
/// all of a code's weights are multiples of a given number.
pub const WEIGHT_SAMPLES: usize = 12;
/// The limit on how rare divisible codes may be, as a natural logarithm. At 7, the search looks for
/// codes whose weights are all multiples of a given number only if at least one random code in e⁷
/// has that property.
pub const MOST_LN_RARITY: f64 = 7.0;
/// The factor by which [`MOST_LN_RARITY`], the limit on how rare divisible codes may be, is raised
/// when their rarity is guessed and not measured. Guesses tend to overstate the rarity.
pub const GUESS_SLACK: f64 = 2.0;

// Hardness: the natural logarithm of the expected number of light classes, which are the classes of
// codewords below the target distance, with these corrections.
//
// - RARITY_COST × ln R is added to the expected number.
// - So is up to CHOICE_WORTH × (MOST_LN_CHOICES − ln W), where W is the number of ways to choose
//   the blocks.
// - The result is multiplied by (f·r)^FACTORS_POWER, for r generator rows and f irreducible factors
//   of the first row's check polynomial. Larger f and r give more subcodes that are invariant under
//   the shift, and those hold light codewords more often than chance predicts.
// - Each appended column after the first costs COMPLICATION_COST, for up to MOST_COSTLY_ADDED
//   columns. Under a larger group, every appended column costs that much.
// - ADDED_COORDINATE_WORTH is not credited to a plan that requires divisible weights.
// - DISTANCE_PER_UNIT is needed because, above the mean weight, the chance that a random word is
//   light is near 1, and so cannot tell targets apart.

/// The discount on the coordinates in blocks of fewer than n columns, when the search predicts a
/// planned code's weights from its length. At 0.3, ten such coordinates count as seven. They are
/// worth less because such a block depends on only part of the message.
pub const SHORT_COORDINATE_LOSS: f64 = 0.3;
/// The number of coordinates that an extension is worth, when the search predicts a code's weights
/// from its length. At 0.3, a code of length 60 that will be extended, by any number of columns, is
/// rated as if its length were 60.3.
pub const ADDED_COORDINATE_WORTH: f64 = 0.3;
/// The discount on the coordinates that blocks of n columns leave unfilled, when the search roughly
/// predicts a code's weights from its length. At 0.3, with n = 20, a length of 50 counts as 40 + 7.
pub const LEFT_OVER_LOSS: f64 = 0.3;
/// The search gives each planned code a hardness score, and prefers low scores. This penalty is
/// added to the score for each complication in the plan, such as a shortened coordinate.
pub const COMPLICATION_COST: f64 = 0.12;
/// The search gives each planned code a hardness score. A plan may have this many blocks of fewer
/// than n columns without penalty. Each further such block adds [`COMPLICATION_COST`] to the score.
pub const PLAIN_SHORT_BLOCKS: usize = 2;
/// The maximum number of appended columns for which a planned code is penalised. A plan that must
/// be extended by many columns is rated as harder, but only up to this limit.
pub const MOST_COSTLY_ADDED: i64 = 2;
/// The strength of the penalty on a plan that requires all weights to be multiples of some number.
/// The rarer such codes are, the harder the search rates the plan.
pub const RARITY_COST: f64 = 1.3;
/// The strength of the penalty on a planned code whose blocks can be chosen in only a few ways.
/// With few codes to choose from, the search is less likely to find a good one.
pub const CHOICE_WORTH: f64 = 0.45;
/// The search rates a planned code as harder if there are few ways to choose its blocks. If the
/// natural logarithm of the number of ways is at least this value, there is no such penalty.
pub const MOST_LN_CHOICES: f64 = 36.0;
/// The strength of the penalty on a planned code that has many generator rows, or whose check
/// polynomial has many factors. Such a code has more low-weight codewords than a random code does.
pub const FACTORS_POWER: f64 = 0.15;
/// Sets how fast a planned code's hardness score grows once the target is above the mean weight of
/// a random word. At 4, raising such a target by 4 adds 1 to the score.
pub const DISTANCE_PER_UNIT: f64 = 4.0;

// How many codewords that are 1 too light resizing can be expected to lift to the target.
// `liftable_words` has the formula. It applies MOST_GROWTHS to each of puncturing, shortening and
// extending separately.

/// The factor by which the search inflates its estimate of how many codewords it can repair. To
/// repair a codeword is to shorten, puncture or extend the code so that the word no longer falls
/// below the target.
pub const OPTIMISM: f64 = 1.3;
/// The constant term in the estimate of how many low-weight codewords can be spared when a code is
/// punctured. A codeword is spared if it is zero at every punctured coordinate.
pub const SPARED_AT_ONCE: f64 = 2.0;
/// Roughly how many more low-weight codewords the search expects to cope with for each coordinate
/// that it punctures or shortens. A well-chosen coordinate lets such words keep their weight, or
/// removes them from the code.
pub const SPARED_BY_EACH: f64 = 3.0;
/// Sets how much each further appended column helps, in the estimate of how many low-weight
/// codewords an extension can raise to the target weight. Over GF(q), each column after the first
/// multiplies the estimate by 1 + q × `GROWTH_PER_COLUMN`.
pub const GROWTH_PER_COLUMN: f64 = 0.5;
/// The lowest value allowed for the estimated fraction of low-weight codewords that remain in a
/// code after it is shortened at one coordinate.
pub const LEAST_SURVIVING: f64 = 0.1;
/// The maximum number of punctured, shortened or added coordinates that each multiply the estimate
/// of how many codewords can be repaired. A codeword is repaired if it no longer falls below the
/// target weight after those changes.
pub const MOST_GROWTHS: usize = 12;
/// The cap on the estimate of how many codewords can be repaired. To repair a codeword is to
/// shorten, puncture or extend the code so that the word no longer falls below the target.
pub const MOST_LIFTED: f64 = 3000.0;
