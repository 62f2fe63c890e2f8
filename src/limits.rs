//! The size limits of the library, which counts necklaces (classes of words of length n over q
//! symbols) and searches for codes. Larger input is refused with
//! [`ErrorKind::Limit`](crate::ErrorKind::Limit), unless a limit says otherwise. Later releases may
//! raise the limits.

/// The largest supported size q of an extension field GF(p^k) with k ≥ 2. Prime fields may be
/// larger.
pub const PRIME_POWER: u64 = 65_536;
/// The largest word length n.
pub const N: u64 = 1_000_000_000_000_000_000;
/// If a count has more than this many decimal digits, it cannot be computed in full. Only a summary
/// is available: its number of digits, and its first and last digits.
pub const EXACT_DIGITS: u64 = 100_000_000;
/// The largest n for which a counting algorithm can be run one step at a time.
pub const STEPPING_N: u64 = 10_000;
/// The maximum number of distinct shifts, ord(λ)·n, for the `cached` and `grouped` counting
/// methods, which store a table entry for each shift. The limit also applies to running any
/// algorithm one step at a time.
pub const TABLE_ENTRIES: u64 = 10_000_000;
/// The `direct`, `cached` and `grouped` counting methods test every pair of a scalar and a shift.
/// This is the maximum number of pairs.
pub const TESTS: u64 = 10_000_000_000_000;
/// The maximum number of words, qⁿ, that the brute-force `orbits` counting method will visit.
pub const ORBIT_WORDS: u64 = 1 << 32;
/// The largest q whose words can be listed, classified or made into codes.
pub const WORD_Q: u64 = 65_536;
/// The largest n whose words can be listed, classified or made into codes.
pub const WORD_N: u64 = 4_096;
/// The maximum number of decimal digits in the intermediate values of a count that is not a sum of
/// powers, such as a count by weight, by content, or with unlabelled colours.
pub const RESTRICTED_DIGITS: u64 = 1_000_000;
/// A limit on the work of counting necklaces that have unlabelled colours, or that avoid some
/// words. The work is estimated beforehand, in operations on 64-bit words.
pub const FORMULA_WORK: u64 = 100_000_000_000;
/// If a restriction has no formula, its classes are counted by walking through necklaces and
/// testing each. This is the maximum number of necklaces in such a walk. It is applied beforehand,
/// to the necklaces that meet the strictest one of the conditions. A long necklace that is nearly
/// all of one colour counts as several.
pub const WALKED_NECKLACES: u64 = 1_000_000_000;
/// The maximum total length of the words that a restriction avoids.
pub const AVOIDED_BEADS: u64 = 1_000;
/// The largest n for which a class can be converted to or from its index in the sorted list of
/// classes.
pub const PLACE_N: u64 = 1_000;
/// A limit on the work of converting a class to or from its index in the sorted list of classes.
/// The work is estimated as n²·log₂(q)·s, where s is q − 1 if classes include all scalar multiples,
/// and otherwise ord(λ).
pub const PLACE_WORK: u64 = 2_000_000_000;
/// The greatest length of a code.
pub const CODE_LENGTH: u64 = 65_536;
/// A code's weight distribution can be found by enumerating its codewords only if there are at most
/// this many.
pub const CODEWORDS: u64 = 100_000_000_000;
/// A code's weight distribution can be found by enumerating its dual and applying the MacWilliams
/// identities. This is the maximum number of codewords in that dual.
pub const DUAL_WORDS: u64 = 10_000_000_000;
/// The greatest length of a code whose weight distribution is found from its dual.
pub const DUAL_LENGTH: u64 = 4_096;
/// A code's minimum distance can be proved only if its generator matrix has at most this many
/// entries.
pub const GENERATOR_ENTRIES: u64 = 1 << 24;
/// The maximum number of constacyclic codes that are listed at once.
pub const CONSTACYCLIC_CODES: u64 = 1 << 14;
/// All the constacyclic codes of length n can be listed only if their number times n² is at most
/// this value.
pub const CONSTACYCLIC_ENTRIES: u64 = 1 << 30;
/// The largest value of length × dimension in a search for codes.
pub const SEARCH_ENTRIES: u64 = 1 << 22;
/// A survey searches for the best code for each of many (length, dimension) pairs. This is the
/// maximum number of pairs.
pub const SURVEY_CELLS: u64 = 4_096;
/// The greatest code length in a survey, which is a search over many lengths and dimensions.
pub const SURVEY_LENGTH: u64 = 1_024;
/// A survey searches for the best code for each of many (length, dimension) pairs. The sum of
/// length × dimension over those pairs must not exceed this value.
pub const SURVEY_ENTRIES: u64 = 1 << 23;
/// A ceiling on the number of entries in the table of codeword weights that a search may
/// precompute. The search keeps to tighter limits of its own, and does without the table when it
/// would be too large, so nothing is refused because of this constant.
pub const MATRIX_ENTRIES: u64 = 1 << 31;

/// The maximum number of steps in a [`Recipe`](crate::codes::Recipe), the record of how a code was
/// built. If a recipe would grow longer, it is replaced by one that starts from the code's
/// generator matrix.
pub const RECIPE_STEPS: usize = 64;
