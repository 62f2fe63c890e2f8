//! Estimates of the processor cycles that each piece of the code search takes. Budgets are counted
//! in these cycles, and never timed. The search builds a code from *blocks* of columns. Its *weight
//! matrix* has a row for each orbit of messages, and a column of weights for each candidate block.
//!
//! Each formula is a fixed overhead plus a cost for each item that the code loops over. The
//! formulas need only be right to within a small factor. They decide how the search shares its
//! time, so changing any of them changes what a seed finds.

/// The cycles to factor xⁿ − λ and list its divisors of degree about `k`, which are the possible
/// check polynomials.
pub fn listing_families(n: usize, k: usize) -> f64 {
    let degree = k.min(n) as u64;
    let n = n as u64;
    (20_000 + 40 * degree.pow(3) + 5 * n * n) as f64
}

/// The fixed cost, in cycles, of starting one local search for a code's blocks.
pub const RUN_OVERHEAD: f64 = 3e4;

/// The cycles for Gaussian elimination on a `k` × `length` generator matrix.
pub fn elimination(length: usize, k: usize) -> f64 {
    (k as f64) * (k as f64) * length as f64
}

/// The cycles to build the weight matrix for quasi-twisted codes of block size `n`. `messages` is
/// the number of messages up to scalars, and `entries` is the maximum number of weights that the
/// matrix may store.
pub fn weight_matrix(messages: f64, n: usize, entries: usize) -> f64 {
    let classes = messages / n as f64;
    3e5 + 30.0 * messages + (n as f64 + 30.0) * (classes * classes).min(entries as f64 / 2.0)
}

/// The cycles to build the weight matrix for codes that must be invariant under a given group.
/// There are `messages` messages up to scalars, and they form `classes` orbits under the group. At
/// most `columns` columns of the matrix are built.
pub fn group_matrix(messages: f64, classes: f64, columns: usize) -> f64 {
    3e5 + 20.0 * messages + classes.min(columns as f64) * (1e3 + 5.0 * classes)
}

/// A rough guess at the cycles for tabu search to find the best replacement for one block of a
/// code. `classes` is the number of orbits of messages.
pub fn best_replacement(classes: f64) -> f64 {
    3e3 + 10.0 * classes + 8.0 * classes.min(2e3)
}

/// The cycles for tabu search to replace one block of a code by another. This updates a weight for
/// each of the weight matrix's `rows` rows, which are stored in `cosets` separate slices.
pub fn swap(rows: usize, cosets: usize) -> usize {
    rows + 40 * cosets + 300
}

/// The cycles to take one block out of a code, and list the codewords that then weigh too little.
/// `rows` is the number of codewords examined, and `short` is the number listed.
pub fn short_rows(rows: usize, cosets: usize, short: usize, are_sorted: bool) -> usize {
    let each = if are_sorted { 20 } else { 8 };
    // The weight matrix's rows are stored in `cosets` slices, each with a fixed overhead.
    2 * rows + 20 * cosets + each * short + 300
}

/// The cycles to score `columns` candidate blocks with SIMD instructions. A block's score adds up
/// how far each of `rows` codewords would fall below the target distance.
pub fn column_costs(rows: usize, columns: usize) -> usize {
    rows * columns / 28
}

/// The search may require all weights to be multiples of some divisor. This estimates the cycles to
/// test that requirement on `rows` codewords, for each of `columns` candidate blocks.
pub fn divisibility(rows: usize, columns: usize) -> usize {
    column_costs(3 * rows, columns) + 400
}

/// The cycles to pick the best of `columns` candidate blocks, given a rough score for each. The
/// best `finalists` of them are scored further, on `rows` more rows of the weight matrix.
pub fn best_column(columns: usize, finalists: usize, rows: usize) -> usize {
    2 * finalists * rows + columns / 4
}

/// The cycles to build a basis for a space of candidate blocks. The basis has `points` members,
/// each a `k` × `block_size` matrix.
pub fn sieve_basis(points: usize, block_size: usize, k: usize) -> f64 {
    40.0 * (points * block_size * k) as f64
}

/// The cycles to encode one message of `k` symbols with every member of a basis of candidate
/// blocks. `symbols` is the total length of the resulting codewords.
pub fn sieve_encoding(symbols: usize, k: usize) -> f64 {
    (500 + symbols as u64 * k as u64 / 2) as f64
}

/// The cycles to compute one message's weight in each of up to 512 candidate blocks at once, by bit
/// slicing.
pub fn sieve_batch(block_size: usize) -> f64 {
    100.0 + 7.0 * block_size as f64
}

/// The fixed cost, in cycles, of starting to prove bounds on a code's distance.
pub const PROOF_OVERHEAD: f64 = 2e4;

/// The cycles to build a `k` × `length` generator matrix from its blocks, and to find its rank.
pub fn generator(length: usize, k: usize) -> f64 {
    PROOF_OVERHEAD + (length * k) as f64 * (60 + k) as f64
}

/// The cycles to turn a constacyclic code of length `whole` and dimension `k` into a quasi-twisted
/// code of this `length`, with blocks of size `n`.
pub fn regrouping(whole: usize, length: usize, n: usize, k: usize) -> f64 {
    generator(length, k) + 10.0 * (whole as f64 * k as f64 + length as f64 * n as f64)
}

/// The cycles to encode `words` messages of `k` symbols into codewords of `length` symbols.
pub fn encoding(words: usize, length: usize, k: usize) -> f64 {
    words as f64 * k as f64 * (60 + length) as f64
}

/// The search improves its choice of coordinates to puncture by changing one coordinate at a time.
/// This estimates the cycles for one such change, while tracking the weights of `words` low-weight
/// codewords.
pub fn puncture_swap(words: usize, length: usize) -> f64 {
    (12 * words + 4 * length) as f64
}

/// The cycles to replace one column, in the search for good columns with which to extend a code.
/// The search tracks the weights of `words` codewords, and `k` is the code's dimension.
pub fn column_swap(words: usize, k: usize) -> f64 {
    // Each message is evaluated at the old column and at the new.
    (16 * words * k) as f64
}
