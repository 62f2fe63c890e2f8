//! The fitted constants of families and their odds. `search/mod.rs` says how they were fitted.

// Which families are listed.

/// Larger blocks are slow to weigh, so they are tried only when asked for.
pub const LARGEST_BLOCK: u64 = 1024;
/// Factors of xⁿ − λ of a higher degree take too long to find.
pub const HIGHEST_FACTOR: usize = 128;
/// The same once the search is cancelled.
pub const HIGHEST_HURRIED_FACTOR: usize = 32;
/// The families that are still listed for one n and λ once it is cancelled.
pub const HURRIED_FAMILIES: usize = 8;
/// The check polynomials tried for one n, λ and dimension, in a search for one generator row.
pub const MOST_CHECKS: u128 = 400;
/// The same in a wide search, for one generator row.
pub const MOST_WIDE_CHECKS: u128 = 100;
/// The same in a wide search, for several generator rows.
pub const MOST_CHECKS_OF_ROWS: u128 = 24;
/// Shortening halves those, down to this.
pub const FEWEST_CHECKS: u128 = 4;
/// The equivalents that are struck out for each check polynomial.
pub const MOST_EQUIVALENTS: usize = 500;
/// A sample that is this many times smaller than the whole holds too few equivalents to look for.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The chance of going one more coordinate from the length that is wanted.
pub const FURTHER_CHANCE: f64 = 0.45;
/// The chance of a length at which the distance would be a multiple of a divisor.
pub const DIVISOR_CHANCE: f64 = 0.4;
/// The chance of short blocks, where a family has them and there is no auxiliary code.
pub const SHORT_BLOCKS_CHANCE: f64 = 0.7;
/// Short blocks take the place of a whole one, once in so many times.
pub const REPLACE_WHOLE_ONCE_IN: u8 = 5;
/// They may do so if fewer than this many of the longest would fill it.
pub const SHORT_BLOCKS_IN_WHOLE: usize = 5;
/// After each short block, the list of them ends once in so many times.
pub const END_SHORT_ONCE_IN: u8 = 6;
/// A code has no more short blocks than this.
pub const MOST_SHORT_BLOCKS: usize = 8;
/// An auxiliary code needs this many spare coordinates.
pub const SHORTEST_AUXILIARY: usize = 3;
/// Two of them, for Construction XX, need this many.
pub const SHORTEST_AUXILIARY_PAIR: usize = 5;
/// The chance of two in place of one.
pub const AUXILIARY_PAIR_CHANCE: f64 = 0.3;
/// The greatest length of an auxiliary code.
pub const LONGEST_AUXILIARY: usize = 24;
/// Its greatest dimension.
pub const MOST_AUXILIARY_ROWS: usize = 8;
/// The subcodes for Construction X are made from this many of a check polynomial's factors.
pub const MOST_SUBCODE_FACTORS: usize = 8;
/// A divisor whose hardness is within this of the least may still be chosen.
pub const DIVISOR_DOUBT: f64 = 0.3;

// Larger groups.

/// A group leaves about this many classes of messages at most.
pub const MOST_GROUP_CLASSES: f64 = 2000.0;
/// Its weight matrix is built with a byte for each symbol, so q is at most this.
pub const LARGEST_GROUP_Q: u64 = 256;
/// Its orbits have at most this many blocks.
pub const LARGEST_INDEX: usize = 20;
/// So many groups of each index are tried with a family.
pub const GROUP_VARIANTS: u8 = 6;
/// So many ways of parting a length among a group's orbits are tried.
pub const PARTITIONS: u8 = 4;
/// The chance of aiming at a divisible code.
pub const GROUP_DIVISOR_CHANCE: f64 = 0.4;
/// A coordinate that the longest orbits leave over is worth this much less.
pub const SHORT_ORBIT_LOSS: f64 = 0.1;

// Divisible codes.

/// No greater divisor is aimed at.
pub const LARGEST_DIVISOR: u64 = 9;
/// Their rarity is measured on this many blocks, and as many messages.
pub const WEIGHT_SAMPLES: usize = 12;
/// A rarity past e to this power leaves too little hope, and cannot be measured on so few.
pub const MOST_LN_RARITY: f64 = 7.0;
/// A guess at that power may be this many times too high.
pub const GUESS_SLACK: f64 = 2.0;

// Their hardness. Its unit is a factor e in the number of light classes to expect.

/// A coordinate in a short block is worth this much less than one in a whole block.
pub const SHORT_COORDINATE_LOSS: f64 = 0.3;
/// A coordinate that is added by extending is worth this much of one.
pub const ADDED_COORDINATE_WORTH: f64 = 0.3;
/// A coordinate that whole blocks leave over is guessed to be worth this much less.
pub const LEFT_OVER_LOSS: f64 = 0.3;
/// What each complication adds: a shortened coordinate, a further short block or added coordinate.
pub const COMPLICATION_COST: f64 = 0.12;
/// So many short blocks are no complication.
pub const PLAIN_SHORT_BLOCKS: usize = 2;
/// No more added coordinates than this count as complications.
pub const MOST_COSTLY_ADDED: i64 = 2;
/// The light classes that each factor e in the rarity of being divisible is as bad as.
pub const RARITY_COST: f64 = 1.3;
/// The light classes that each factor e in the choice of blocks makes up for.
pub const CHOICE_WORTH: f64 = 0.45;
/// A choice of more than e to this power is no further help.
pub const MOST_LN_CHOICES: f64 = 36.0;
/// Each factor of a check polynomial gives a subcode, whose words are light more often than by chance.
/// The light classes grow as this power of their number.
pub const FACTORS_POWER: f64 = 0.15;
/// Above the mean weight, so many more of distance count as one unit.
pub const DISTANCE_PER_UNIT: f64 = 4.0;

// How many light words resizing can be expected to lift.

/// It is tried on this many times that number.
pub const OPTIMISM: f64 = 1.3;
/// What any puncturing can spare, before its growth with each coordinate.
pub const SPARED_AT_ONCE: f64 = 2.0;
/// What each punctured or shortened coordinate adds to that.
pub const SPARED_BY_EACH: f64 = 3.0;
/// Each further added column multiplies them by 1 + q times this.
pub const GROWTH_PER_COLUMN: f64 = 0.5;
/// Shortening at a coordinate leaves at least this share of the light words.
pub const LEAST_SURVIVING: f64 = 0.1;
/// The number stops growing after so many coordinates.
pub const MOST_GROWTHS: usize = 12;
/// It is never taken to be more than this.
pub const MOST_LIFTED: f64 = 3000.0;
