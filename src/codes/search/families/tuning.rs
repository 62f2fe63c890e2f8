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
/// The search also tries codes of too high a dimension, and shortens them. For each extra dimension
/// it samples half as many check polynomials, but the sample size never falls below this number.
pub const FEWEST_CHECKS: u128 = 4;
/// The search takes a random sample of the possible check polynomials, and normally removes any
/// that give equivalent codes. If the possibilities outnumber the sample by more than this factor,
/// the removal is skipped, because the sample will hold few equivalent pairs.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The search may build a code that is slightly too long or too short, and then puncture or extend
/// it. The difference in length is random: it starts at 0, and keeps growing by 1 with this
/// probability.
pub const FURTHER_CHANCE: f64 = 0.45;
/// The probability that the search rounds the target up to a multiple of some divisor, looks for a
/// longer code with all weights divisible by that divisor, and punctures the result. For target 46
/// and divisor 4, it would look for distance 48 with 2 extra coordinates.
pub const DIVISOR_CHANCE: f64 = 0.4;
/// Blocks of n columns may not fill a code's length exactly. This is the probability that the
/// search fills the remainder with blocks of fewer columns. It applies only if such blocks exist,
/// and Construction X has not been chosen to fill the remainder.
pub const SHORT_BLOCKS_CHANCE: f64 = 0.7;
/// When the search plans a code with blocks of mixed sizes, it sometimes drops one block of n
/// columns, to make more room for smaller blocks. The chance of doing so is 1 in this number.
pub const REPLACE_WHOLE_ONCE_IN: u8 = 5;
/// The search may replace one block of n columns by several smaller blocks, provided that only a
/// few are needed. Let s be the largest block size below n. The replacement is allowed only if s
/// times this number exceeds n.
pub const SHORT_BLOCKS_IN_WHOLE: usize = 5;
/// To fill the last part of a code's length, the search adds blocks of fewer than n columns, one at
/// a time. After each such block, its chance of stopping is 1 in this number.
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
/// The search may require all of a code's weights to be multiples of some divisor. It estimates the
/// hardness for each divisor, and picks the easiest. Random noise of up to this size is added to
/// each estimate, so that a close second also gets tried.
pub const DIVISOR_DOUBT: f64 = 0.3;

// Larger groups, which the shift generates together with a multiplier.

/// The search can impose an extra symmetry besides the shift. A larger symmetry group leaves fewer
/// orbits of messages to check, but also fewer codes to choose from. The search picks a group big
/// enough to leave about this many orbits at most.
pub const MOST_GROUP_CLASSES: f64 = 2000.0;
/// The search can impose an extra symmetry besides the shift, which joins several blocks into one
/// orbit. This is the maximum number of blocks in such an orbit. Equivalently, it bounds the index
/// of the shift's group in the full symmetry group.
pub const LARGEST_INDEX: usize = 20;
/// The search can impose an extra symmetry besides the shift, and picks that symmetry at random.
/// This is the number of random picks that it may try, for each shift and each order of the
/// resulting symmetry group.
pub const GROUP_VARIANTS: u8 = 6;
/// If the search imposes an extra symmetry besides the shift, the orbits of columns come in several
/// sizes. The code's length must then be split into a sum of those sizes. This is the number of
/// random splits that may be tried for each symmetry group and length.
pub const PARTITIONS: u8 = 4;
/// When the search imposes an extra symmetry besides the shift, this is the probability that it
/// also requires all weights to be multiples of the field's characteristic, or of the
/// characteristic's square.
pub const GROUP_DIVISOR_CHANCE: f64 = 0.4;
/// The search judges a planned code by estimating how many codewords will weigh less than the
/// target. If the plan has an extra symmetry besides the shift, the largest orbits of columns may
/// not fill the length exactly. In the estimate, each remaining coordinate counts as 1 minus this
/// value.
pub const SHORT_ORBIT_LOSS: f64 = 0.1;

// Divisible codes. The rarity is R if one random code in R is divisible.

/// To measure how often a random code has all its weights divisible by some number, the search
/// computes the weights of this many random messages in each of this many random blocks.
pub const WEIGHT_SAMPLES: usize = 12;
/// Suppose that one random code in R has all its weights divisible by a given number. The search
/// looks for such codes only if ln R is at most this value. Beyond that, the codes are too hard to
/// find, and R is too large to measure from the small sample that is taken.
pub const MOST_LN_RARITY: f64 = 7.0;
/// Suppose that one random code in R has all its weights divisible by a given number. The search
/// first guesses ln R by a formula, and then measures it only if the guess is below this factor
/// times [`MOST_LN_RARITY`]. The factor exceeds 1 because the guess is often too high.
pub const GUESS_SLACK: f64 = 2.0;

// Hardness: the natural logarithm of the expected number of light classes, which are the classes of
// codewords below the target distance, with these corrections.

/// The search judges a planned code by estimating how many codewords will weigh less than the
/// target. A block of fewer than n columns depends on only part of the message. So in the estimate,
/// each coordinate of such a block counts as 1 minus this value.
pub const SHORT_COORDINATE_LOSS: f64 = 0.3;
/// The search judges a planned code by estimating how many codewords will weigh less than the
/// target. If the code will be extended, the estimate adds this value to the code's length, however
/// many columns are to be added. Nothing is added if the plan requires divisible weights.
pub const ADDED_COORDINATE_WORTH: f64 = 0.3;
/// The search rates each shift by roughly estimating how many codewords will weigh less than the
/// target. Blocks of n columns may not fill the length exactly. In the estimate, each remaining
/// coordinate counts as 1 minus this value.
pub const LEFT_OVER_LOSS: f64 = 0.3;
/// The search gives each planned code a hardness score, and prefers low scores. This penalty is
/// added to the score for each complication in the plan, such as a shortened coordinate.
pub const COMPLICATION_COST: f64 = 0.12;
/// The search gives each planned code a hardness score. A plan may have this many blocks of fewer
/// than n columns without penalty. Each further such block adds [`COMPLICATION_COST`] to the score.
pub const PLAIN_SHORT_BLOCKS: usize = 2;
/// The search gives each planned code a hardness score. If the code must be extended, each new
/// column after the first adds [`COMPLICATION_COST`] to the score, for at most this many columns.
/// The rule applies only if the shift is the code's only planned symmetry.
pub const MOST_COSTLY_ADDED: i64 = 2;
/// A planned code's hardness is based on the expected number of codeword orbits that weigh less
/// than the target. If the plan requires divisible weights, and only one random code in R has them,
/// then this value times ln R is added to that number.
pub const RARITY_COST: f64 = 1.3;
/// The more ways there are to choose a code's blocks, the easier it is to avoid codewords that
/// weigh less than the target. So the estimated number of orbits of such codewords is raised by a
/// penalty for lack of choice. The penalty is this value for each unit by which ln(number of ways)
/// is below [`MOST_LN_CHOICES`].
pub const CHOICE_WORTH: f64 = 0.45;
/// The search rates a planned code as harder if there are few ways to choose its blocks. If the
/// natural logarithm of the number of ways is at least this value, there is no such penalty.
pub const MOST_LN_CHOICES: f64 = 36.0;
/// The exponent e of a correction factor (f·r)^e, by which the search multiplies its estimate of
/// the number of low-weight codewords. Here r is the number of generator rows, and f is the number
/// of irreducible factors in the first row's check polynomial. The correction is needed because
/// each factor gives a subcode, whose codewords have low weight more often than random words do.
pub const FACTORS_POWER: f64 = 0.15;
/// A planned code's hardness score is based on the chance that a random word weighs less than the
/// target. Once the target exceeds the mean weight, that chance is near 1 and stops growing. The
/// score then rises by 1 each time the target rises by this amount.
pub const DISTANCE_PER_UNIT: f64 = 4.0;

// How many codewords that are 1 too light resizing can be expected to lift to the target.

/// Well-chosen shortening, puncturing or extending can reach the target even if a few codewords
/// weigh 1 too little. The search estimates how many such codewords can be repaired. It attempts
/// the repair if their number is at most this factor times the estimate.
pub const OPTIMISM: f64 = 1.3;
/// A codeword loses no weight if the code is punctured only where that codeword is zero. The search
/// estimates how many minimum-weight codewords can be spared in this way. The estimate starts from
/// this value, and grows with each punctured coordinate.
pub const SPARED_AT_ONCE: f64 = 2.0;
/// Puncturing at well-chosen coordinates can leave the minimum-weight codewords unharmed, and
/// shortening can remove them. The search estimates how many codewords can be dealt with in these
/// ways. Each punctured or shortened coordinate adds this value to the estimate.
pub const SPARED_BY_EACH: f64 = 3.0;
/// Extending a code over GF(q) by well-chosen columns can raise the weight of all its
/// minimum-weight codewords, if there are few enough. The search estimates how many can be raised.
/// Each column after the first multiplies the estimate by 1 + q × this value.
pub const GROWTH_PER_COLUMN: f64 = 0.5;
/// Shortening a code at one coordinate keeps only the codewords that are zero there. The search
/// estimates the fraction of low-weight codewords that are kept as 1 − target/length, but never as
/// less than this value.
pub const LEAST_SURVIVING: f64 = 0.1;
/// The search estimates how many low-weight codewords can be repaired by well-chosen puncturing,
/// shortening or extending. Each coordinate that is removed or added multiplies the estimate by a
/// factor. For each of the three operations, the factor is applied at most this many times.
pub const MOST_GROWTHS: usize = 12;
/// Well-chosen shortening, puncturing or extending can reach the target even if a few codewords
/// weigh 1 too little. The search estimates how many such codewords can be repaired, and caps the
/// estimate at this value.
pub const MOST_LIFTED: f64 = 3000.0;
