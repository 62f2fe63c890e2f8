//! The sizes past which work is refused. Later releases may raise them.

/// The largest q that is a power of a prime but not itself a prime.
pub const PRIME_POWER: u64 = 65_536;
/// The largest n of any problem.
pub const N: u64 = 1_000_000_000_000_000_000;
/// The most digits of a count that is built in full.
pub const EXACT_DIGITS: u64 = 100_000_000;
/// The largest n that can be stepped through.
pub const STEPPING_N: u64 = 10_000;
/// The largest ord(λ)·n that can be stepped through, or held in a method's table.
pub const TABLE_ENTRIES: u64 = 10_000_000;
/// The most tests that one of the paper's methods will make.
pub const TESTS: u64 = 10_000_000_000_000;
/// The most words that the `orbits` method will walk.
pub const ORBIT_WORDS: u64 = 1 << 32;
/// The largest q whose words can be listed, classified or made into codes.
pub const WORD_Q: u64 = 65_536;
/// The largest n whose words can be listed, classified or made into codes.
pub const WORD_N: u64 = 4_096;
/// The most digits in the working of a count by weight or by content.
pub const RESTRICTED_DIGITS: u64 = 1_000_000;
/// The largest n for which the place of a class in the list can be found.
pub const PLACE_N: u64 = 1_000;
/// The most that n²·log₂(q) may be for that, times q − 1 with scaling or ord(λ) without.
pub const PLACE_WORK: u64 = 2_000_000_000;
/// The greatest length of a code.
pub const CODE_LENGTH: u64 = 65_536;
/// The most words in a code that is weighed.
pub const CODEWORDS: u64 = 100_000_000_000;
/// The most words in a dual code that is weighed in the code's stead.
pub const DUAL_WORDS: u64 = 10_000_000_000;
/// The greatest length for that.
pub const DUAL_LENGTH: u64 = 4_096;
/// The most entries in the generator matrix of a code whose distance is proved.
pub const GENERATOR_ENTRIES: u64 = 1 << 24;
/// The most constacyclic codes that are listed at once.
pub const CONSTACYCLIC_CODES: u64 = 1 << 14;
/// The most that their number times n² may be.
pub const CONSTACYCLIC_ENTRIES: u64 = 1 << 30;
/// The most that length × dimension may be in a search.
pub const SEARCH_ENTRIES: u64 = 1 << 22;
/// The most cells in a survey.
pub const SURVEY_CELLS: u64 = 4_096;
/// The greatest length in a survey.
pub const SURVEY_LENGTH: u64 = 1_024;
/// The most that length × dimension may add up to, over the cells of a survey.
pub const SURVEY_ENTRIES: u64 = 1 << 23;
/// No weight matrix of a search has more entries. It refuses nothing: a search does without one.
pub const MATRIX_ENTRIES: u64 = 1 << 31;

/// The steps of a [`Recipe`](crate::codes::Recipe). One that would grow longer starts again from its code's matrix.
pub const RECIPE_STEPS: usize = 64;
