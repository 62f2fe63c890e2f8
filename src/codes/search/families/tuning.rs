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
/// The equivalents that are struck out for each check polynomial.
pub const MOST_EQUIVALENTS: usize = 500;
/// A sample that is this many times smaller than the whole holds too few equivalents to look for.
pub const SPARSE_SAMPLE: u128 = 8;

// Which orbit types are drawn.

/// The chance of going one more coordinate from the length that is wanted.
pub const FURTHER_CHANCE: f64 = 0.45;
/// The chance of aiming at a divisible code.
pub const DIVISOR_CHANCE: f64 = 0.4;
/// The chance of short blocks, where a family has them and there is no auxiliary code. It is then also the chance
/// that they take the place of no whole block.
pub const SHORT_BLOCKS_CHANCE: f64 = 0.7;
/// A code has no more short blocks than this.
pub const MOST_SHORT_BLOCKS: usize = 8;
/// The chance of Construction X where a family allows it, and then that of Construction XX in its place.
pub const AUXILIARY_CHANCE: f64 = 0.3;
/// The least length of an auxiliary code.
pub const SHORTEST_AUXILIARY: usize = 2;
/// The greatest length of an auxiliary code.
pub const LONGEST_AUXILIARY: usize = 24;
/// Its greatest dimension.
pub const MOST_AUXILIARY_ROWS: usize = 8;
/// The subcodes for Construction X are made from this many of a check polynomial's factors.
pub const MOST_SUBCODE_FACTORS: usize = 8;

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

// Divisible codes.

/// No greater divisor is aimed at.
pub const LARGEST_DIVISOR: u64 = 9;
/// Their rarity is measured on this many blocks, and as many messages.
pub const WEIGHT_SAMPLES: usize = 12;
/// A rarity past e to this power leaves too little hope, and cannot be measured on so few.
pub const MOST_LN_RARITY: f64 = 7.0;

// Their hardness. Its unit is a factor e in the number of light classes to expect.

/// A coordinate in a short orbit is worth this much less than one in a full orbit.
pub const SHORT_COORDINATE_LOSS: f64 = 0.25;
/// The light classes that each factor e in the choice of blocks makes up for.
pub const CHOICE_WORTH: f64 = 0.45;
/// A choice of more than e to this power is no further help.
pub const MOST_LN_CHOICES: f64 = 36.0;

// How many light words resizing can be expected to lift.

/// What each punctured or shortened coordinate can spare, before those multiply each other.
pub const SPARED_BY_EACH: f64 = 5.0;
/// The number is never taken to be more than this.
pub const MOST_LIFTED: f64 = 3000.0;
