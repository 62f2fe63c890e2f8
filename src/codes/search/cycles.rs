//! Estimates of the processor cycles that each piece of the search takes. All the search's budgets
//! are counted in these *cycles*, and never timed.
//!
//! Each formula is a fixed overhead plus a cost for each item that the code loops over. The
//! formulas need only be right to within a small factor. They decide how the search shares its
//! time, so changing any of them changes what a seed finds.

/// The cycles to factor xⁿ − λ and list its check polynomials of degree about `k`.
pub fn listing_families(n: usize, k: usize) -> f64 {
    let degree = k.min(n) as u64;
    let n = n as u64;
    (20_000 + 40 * degree.pow(3) + 5 * n * n) as f64
}

/// The fixed cycles to start one run of the local search.
pub const RUN_OVERHEAD: f64 = 3e4;

/// The cycles for Gaussian elimination on a `k` × `length` generator matrix.
pub fn elimination(length: usize, k: usize) -> f64 {
    (k as f64) * (k as f64) * length as f64
}

/// The cycles to build the orbit weight matrix for a shift of block size `n`. `messages` counts the
/// messages up to scalars, and `entries` is the most weights that the matrix may store.
pub fn weight_matrix(messages: f64, n: usize, entries: usize) -> f64 {
    let classes = messages / n as f64;
    3e5 + 30.0 * messages + (n as f64 + 30.0) * (classes * classes).min(entries as f64 / 2.0)
}

/// The cycles to build the orbit weight matrix for the group of a shift and a multiplier. The group
/// divides `messages` messages into `classes` classes, and at most `columns` columns are built.
pub fn group_matrix(messages: f64, classes: f64, columns: usize) -> f64 {
    3e5 + 20.0 * messages + classes.min(columns as f64) * (1e3 + 5.0 * classes)
}

/// A rough guess at the cycles for tabu search to find the best replacement for one block, from the
/// number of message classes alone.
pub fn best_replacement(classes: f64) -> f64 {
    3e3 + 10.0 * classes + 8.0 * classes.min(2e3)
}

/// The cycles to swap one column for another, in a weight matrix whose `rows` rows form `cosets`
/// cosets.
pub fn swap(rows: usize, cosets: usize) -> usize {
    rows + 40 * cosets + 300
}

/// The cycles to take one column of a weight matrix out of the code, and to list the `short` rows
/// that then fall short of the target. `are_sorted` says whether the list is also sorted.
pub fn short_rows(rows: usize, cosets: usize, short: usize, are_sorted: bool) -> usize {
    let each = if are_sorted { 20 } else { 8 };
    2 * rows + 20 * cosets + each * short + 300
}

/// The cycles to add up the shortfalls of `rows` rows for each of `columns` candidate columns, in
/// vector registers.
pub fn column_costs(rows: usize, columns: usize) -> usize {
    rows * columns / 28
}

/// The cycles to test whether each of `columns` candidate columns keeps `rows` weights divisible.
pub fn divisibility(rows: usize, columns: usize) -> usize {
    column_costs(3 * rows, columns) + 400
}

/// The cycles to pick the best of `columns` candidate columns, when the `finalists` best so far are
/// each scored on `rows` more rows.
pub fn best_column(columns: usize, finalists: usize, rows: usize) -> usize {
    2 * finalists * rows + columns / 4
}

/// The cycles to build the sieve's `points` basis blocks, each a `k` × `block_size` matrix.
pub fn sieve_basis(points: usize, block_size: usize, k: usize) -> f64 {
    40.0 * (points * block_size * k) as f64
}

/// The cycles for the sieve to encode one message of `k` symbols into `symbols` symbols.
pub fn sieve_encoding(symbols: usize, k: usize) -> f64 {
    (500 + symbols as u64 * k as u64 / 2) as f64
}

/// The cycles for the sieve to weigh one message in a batch of up to 512 candidate blocks.
pub fn sieve_batch(block_size: usize) -> f64 {
    100.0 + 7.0 * block_size as f64
}

/// The fixed cycles to start a proof of a code's distance.
pub const PROOF_OVERHEAD: f64 = 2e4;

/// The cycles to build a `k` × `length` generator matrix from its blocks, and to find its rank.
pub fn generator(length: usize, k: usize) -> f64 {
    PROOF_OVERHEAD + (length * k) as f64 * (60 + k) as f64
}

/// The cycles to encode `words` messages of `k` symbols into codewords of `length` symbols.
pub fn encoding(words: usize, length: usize, k: usize) -> f64 {
    words as f64 * k as f64 * (60 + length) as f64
}

/// The cycles to choose one punctured coordinate afresh, while tracking the weights of `words`
/// low-weight codewords.
pub fn puncture_swap(words: usize, length: usize) -> f64 {
    (12 * words + 4 * length) as f64
}

/// The cycles to replace one added column, by evaluating `words` messages at the old column and at
/// the new.
pub fn column_swap(words: usize, k: usize) -> f64 {
    (16 * words * k) as f64
}
