//! The size limits of the library. Larger input is refused with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit), unless a limit says otherwise. Later releases may
//! raise the limits.

/// The largest q that is a power of a prime but not itself a prime.
pub const PRIME_POWER: u64 = 65_536;
/// The largest n of any problem.
pub const N: u64 = 1_000_000_000_000_000_000;
/// The most decimal digits in a count that is computed in full, rather than summarised.
pub const EXACT_DIGITS: u64 = 100_000_000;
/// The largest n for which the paper's algorithms can be followed step by step.
pub const STEPPING_N: u64 = 10_000;
/// The largest number of shifts, ord(λ)·n, for following an algorithm step by step, and for the
/// `cached` and `grouped` methods, which store a table entry for each shift.
pub const TABLE_ENTRIES: u64 = 10_000_000;
/// The most pairs of a scalar and a shift that one of the paper's counting methods will test.
pub const TESTS: u64 = 10_000_000_000_000;
/// The most words, qⁿ, that the brute-force `orbits` counting method will visit.
pub const ORBIT_WORDS: u64 = 1 << 32;
/// The largest q whose words can be listed, classified or made into codes.
pub const WORD_Q: u64 = 65_536;
/// The largest n whose words can be listed, classified or made into codes.
pub const WORD_N: u64 = 4_096;
/// The most decimal digits in the intermediate numbers of a count by weight or by content.
pub const RESTRICTED_DIGITS: u64 = 1_000_000;
/// The largest n for which a class's index in the sorted list, or the class at an index, can be
/// computed.
pub const PLACE_N: u64 = 1_000;
/// The largest value of n²·log₂(q)·|T| for which a class's index, or the class at an index, can be
/// computed. |T| is q − 1 with scaling, and ord(λ) without.
pub const PLACE_WORK: u64 = 2_000_000_000;
/// The greatest length of a code.
pub const CODE_LENGTH: u64 = 65_536;
/// The most codewords in a code whose weight distribution is found by enumerating them.
pub const CODEWORDS: u64 = 100_000_000_000;
/// The most codewords in a dual code that is enumerated to find a code's weight distribution by the
/// MacWilliams identities.
pub const DUAL_WORDS: u64 = 10_000_000_000;
/// The greatest length of a code whose weight distribution is found from its dual.
pub const DUAL_LENGTH: u64 = 4_096;
/// The most entries in the generator matrix of a code whose distance is proved.
pub const GENERATOR_ENTRIES: u64 = 1 << 24;
/// The most constacyclic codes that are listed at once.
pub const CONSTACYCLIC_CODES: u64 = 1 << 14;
/// The largest value of (number of codes) × n² for a list of constacyclic codes of length n.
pub const CONSTACYCLIC_ENTRIES: u64 = 1 << 30;
/// The largest value of length × dimension in a search for codes.
pub const SEARCH_ENTRIES: u64 = 1 << 22;
/// The most cells, or (length, dimension) pairs, that one survey searches.
pub const SURVEY_CELLS: u64 = 4_096;
/// The greatest code length in a survey.
pub const SURVEY_LENGTH: u64 = 1_024;
/// The largest sum of length × dimension over all the cells of a survey.
pub const SURVEY_ENTRIES: u64 = 1 << 23;
/// The most entries in a weight matrix that a search builds. Exceeding this limit is not an error:
/// the search goes on without the matrix.
pub const MATRIX_ENTRIES: u64 = 1 << 31;

/// The most steps in a [`Recipe`](crate::codes::Recipe). A recipe that would grow longer is
/// replaced by one that starts from its code's generator matrix.
pub const RECIPE_STEPS: usize = 64;
