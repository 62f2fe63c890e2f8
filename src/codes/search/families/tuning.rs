//! Fitted constants that decide which quasi-twisted codes the search tries. Such a code is made of
//! *blocks*, which are orbits of columns under a λ-constacyclic shift, usually of n columns. A
//! *planned code* is an `OrbitType`: its block sizes are chosen, but not its blocks. The *target*
//! is the distance that the search is trying to reach.
//!
//! `search/mod.rs` says how the constants were fitted.

// Which families are listed. Where there are too many check polynomials, a random sample is taken.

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
/// The minimum size of a random sample of check polynomials. The search also tries codes of too
/// high a dimension, and shortens them. It halves the sample for each extra dimension, down to this
/// size.
pub const FEWEST_CHECKS: u128 = 4;
/// Decides whether equivalent codes are removed from a random sample of check polynomials. If there
/// are more than this many possible polynomials for each one sampled, equivalent pairs are rare, so
/// the search does not look for them.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The search may build a code that is too long or too short, and then puncture or extend it. This
/// is the probability that the length is off by at least 1. Each further unit is added with the
/// same probability.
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
/// Roughly the maximum number of smaller blocks that it may take to replace one block of n columns.
/// With the value 5, a replacement is allowed only if some smaller block has more than n/5 columns.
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
/// The maximum random noise that is added to a hardness score when the search chooses a number that
/// must divide all of a code's weights. The divisor with the lowest score wins, and the noise gives
/// a close second a chance.
pub const DIVISOR_DOUBT: f64 = 0.3;

// Larger groups, which the shift generates together with a multiplier.

/// The approximate maximum number of orbits of messages, when the search requires a code to be
/// invariant under a group larger than the shift's. Weights are tabulated for each orbit, so a
/// group that leaves more orbits is not used.
pub const MOST_GROUP_CLASSES: f64 = 2000.0;
/// The maximum index of the shift's group in a larger group of automorphisms that the search
/// imposes on a code. With index 3, for example, an orbit of columns under the larger group
/// consists of up to 3 blocks.
pub const LARGEST_INDEX: usize = 20;
/// The search may require a code to have a second automorphism besides the shift, which it picks at
/// random. This is the number of picks that it may try, for each shift and each order of the group
/// that the two generate.
pub const GROUP_VARIANTS: u8 = 6;
/// The number of random splits of a code's length into orbit sizes that the search may try, for
/// each length and group. One split of 70 is 42 + 21 + 7. A split is needed when the columns must
/// be a union of orbits of a group larger than the shift's.
pub const PARTITIONS: u8 = 4;
/// The probability of requiring all weights to be divisible by p or p², where p is the field's
/// characteristic. It applies to planned codes that must have a second automorphism besides the
/// shift.
pub const GROUP_DIVISOR_CHANCE: f64 = 0.4;
/// The discount on left-over coordinates, when the search predicts a planned code's weights from
/// its length. At 0.1, ten such coordinates count as nine.
///
/// It applies if the code must be invariant under a group larger than the shift's. The left-over
/// coordinates are those that the group's full-size orbits of columns cannot fill.
pub const SHORT_ORBIT_LOSS: f64 = 0.1;

// Divisible codes. The rarity is R if one random code in R is divisible.

/// The side of a square table of sampled weights, with a row for each random block and a column for
/// each random message. From the table, the search estimates how rare the codes are whose weights
/// all share a divisor.
pub const WEIGHT_SAMPLES: usize = 12;
/// The limit on how rare divisible codes may be for the search to look for them. If one random code
/// in R has all its weights divisible by the chosen number, ln R must not exceed this limit. Rarer
/// codes are too hard to find, and R is then too large to measure from a small sample.
pub const MOST_LN_RARITY: f64 = 7.0;
/// The factor by which the limit [`MOST_LN_RARITY`] is relaxed when ln R is only guessed by a
/// formula. Here one random code in R has all its weights divisible by a given number, and the
/// search ignores such codes if ln R is over the limit. The guess is often too high, so the factor
/// exceeds 1.
pub const GUESS_SLACK: f64 = 2.0;

// Hardness: the natural logarithm of the expected number of light classes, which are the classes of
// codewords below the target distance, with these corrections.

/// The discount on the coordinates in blocks of fewer than n columns, when the search predicts a
/// planned code's weights from its length. At 0.3, ten such coordinates count as seven. They are
/// worth less because such a block depends on only part of the message.
pub const SHORT_COORDINATE_LOSS: f64 = 0.3;
/// The length that is credited to a code for being extended later, when the search predicts a
/// planned code's weights from its length. The credit is the same for any number of new columns. A
/// plan that requires divisible weights gets none.
pub const ADDED_COORDINATE_WORTH: f64 = 0.3;
/// The discount on the coordinates that blocks of n columns leave unfilled, when the search makes
/// its first rough rating of a shift. At 0.3, ten such coordinates count as seven in the length
/// from which weights are predicted.
pub const LEFT_OVER_LOSS: f64 = 0.3;
/// The search gives each planned code a hardness score, and prefers low scores. This penalty is
/// added to the score for each complication in the plan, such as a shortened coordinate.
pub const COMPLICATION_COST: f64 = 0.12;
/// The search gives each planned code a hardness score. A plan may have this many blocks of fewer
/// than n columns without penalty. Each further such block adds [`COMPLICATION_COST`] to the score.
pub const PLAIN_SHORT_BLOCKS: usize = 2;
/// The maximum number of columns that are penalised when a planned code must be extended. The first
/// new column is free, and each further one adds [`COMPLICATION_COST`] to the plan's hardness
/// score. There is no maximum, and no free column, if the plan imposes automorphisms beyond the
/// shift.
pub const MOST_COSTLY_ADDED: i64 = 2;
/// The size of the penalty for requiring all of a code's weights to share a divisor. If one random
/// code in R meets the requirement, the penalty is `RARITY_COST` × ln R. It is added to the
/// expected number of codeword orbits below the target weight, by which plans are ranked.
pub const RARITY_COST: f64 = 1.3;
/// The size of the penalty on a planned code whose blocks can be chosen in only a few ways, W. The
/// penalty is up to `CHOICE_WORTH` × ([`MOST_LN_CHOICES`] − ln W). It is added to the expected
/// number of codeword orbits below the target weight, by which plans are ranked.
pub const CHOICE_WORTH: f64 = 0.45;
/// The search rates a planned code as harder if there are few ways to choose its blocks. If the
/// natural logarithm of the number of ways is at least this value, there is no such penalty.
pub const MOST_LN_CHOICES: f64 = 36.0;
/// The exponent in a penalty on planned codes that have many subcodes invariant under the shift.
/// Such subcodes hold low-weight codewords more often than chance predicts.
///
/// The expected number of low-weight codewords is multiplied by (f·r)^`FACTORS_POWER`. Here r is
/// the number of generator rows, and f is the number of irreducible factors in the first row's
/// check polynomial.
pub const FACTORS_POWER: f64 = 0.15;
/// The rise in the target that adds 1 to a planned code's hardness score, once the target exceeds
/// the mean weight of a random word. Lower targets are scored by the chance that a random word
/// falls short. Above the mean that chance is near 1, and so cannot tell targets apart.
pub const DISTANCE_PER_UNIT: f64 = 4.0;

// How many codewords that are 1 too light resizing can be expected to lift to the target.

/// The factor by which the search inflates its estimate of how many codewords of weight 1 too
/// little can be repaired, by well-chosen shortening, puncturing or extending. At 1.3, an estimate
/// of 100 lets it try a code that has 130 such codewords.
pub const OPTIMISM: f64 = 1.3;
/// The constant term in an estimate of how many minimum-weight codewords can keep their weight when
/// a code is punctured. A codeword keeps its weight if it is zero at every punctured coordinate,
/// and the search chooses the coordinates with that aim.
pub const SPARED_AT_ONCE: f64 = 2.0;
/// The amount that each punctured or shortened coordinate adds to an estimate of how many
/// low-weight codewords the search can make harmless. It does so by puncturing where those
/// codewords are zero, or by shortening where they are nonzero.
pub const SPARED_BY_EACH: f64 = 3.0;
/// The growth rate in an estimate of how many minimum-weight codewords can all gain weight when
/// well-chosen columns are appended to a code over GF(q). Each column after the first multiplies
/// the estimate by 1 + q × `GROWTH_PER_COLUMN`.
pub const GROWTH_PER_COLUMN: f64 = 0.5;
/// The floor on the estimated fraction of low-weight codewords that survive shortening at one
/// coordinate. A codeword survives if it is zero there, so the estimate is otherwise 1 −
/// target/length.
pub const LEAST_SURVIVING: f64 = 0.1;
/// The maximum exponent in an estimate of how many codewords below the target weight can be
/// repaired by puncturing, shortening or extending. The estimate grows exponentially with the
/// number of coordinates removed or added. The cap applies to each of the three operations
/// separately.
pub const MOST_GROWTHS: usize = 12;
/// The cap on an estimate of how many codewords of weight 1 too little a code may have, and still
/// reach the target by well-chosen shortening, puncturing or extending.
pub const MOST_LIFTED: f64 = 3000.0;
