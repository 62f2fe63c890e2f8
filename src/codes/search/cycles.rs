//! What each piece of the search costs, in estimated processor cycles.
//!
//! Each formula is a fixed overhead, plus the cycles for each thing that its loops pass over. They need
//! only be right to within a small factor. They decide how the search shares its time, so a change to
//! any of them changes what a seed finds.

/// Factoring xⁿ − λ, and listing its families of dimension about k.
pub fn listing_families(n: usize, k: usize) -> f64 {
    let (n, degree) = (n as u64, k.min(n) as u64);
    (20_000 + 40 * degree.pow(3) + 5 * n * n) as f64
}

/// Starting any run.
pub const RUN_OVERHEAD: f64 = 3e4;

/// Gaussian elimination on a generator matrix.
pub fn elimination(length: usize, k: usize) -> f64 {
    (k as f64) * (k as f64) * length as f64
}

/// Building the weight matrix of so many messages under a shift of order n, if it may hold `entries`.
pub fn weight_matrix(messages: f64, n: usize, entries: usize) -> f64 {
    let classes = messages / n as f64;
    3e5 + 30.0 * messages + (n as f64 + 30.0) * (classes * classes).min(entries as f64 / 2.0)
}

/// The same under a larger group, which leaves so many classes, if it may have so many columns.
pub fn group_matrix(messages: f64, classes: f64, columns: usize) -> f64 {
    3e5 + 20.0 * messages + classes.min(columns as f64) * (1e3 + 5.0 * classes)
}

/// A guess at `best_column`, from the number of classes of messages alone.
pub fn look_at_block(classes: f64) -> f64 {
    3e3 + 10.0 * classes + 8.0 * classes.min(2e3)
}

/// Swapping one column of a weight matrix for another.
pub fn swap(rows: usize, cosets: usize) -> usize {
    rows + 40 * cosets + 300
}

/// Taking one column out, and listing the `short` rows that then matter.
pub fn short_rows(rows: usize, cosets: usize, short: usize, are_sorted: bool) -> usize {
    let each = if are_sorted { 20 } else { 8 };
    2 * rows + 20 * cosets + each * short + 300
}

/// Adding up so many rows over so many columns, in vector registers.
pub fn column_costs(rows: usize, columns: usize) -> usize {
    rows * columns / 28
}

/// Testing so many columns for divisibility in so many rows.
pub fn divisibility(rows: usize, columns: usize) -> usize {
    column_costs(3 * rows, columns) + 400
}

/// Finding the best column among `columns`, of which the `finalists` are weighed on `rows` more rows.
pub fn best_column(columns: usize, finalists: usize, rows: usize) -> usize {
    2 * finalists * rows + columns / 4
}

/// Making the blocks of a basis of points, for the sieve.
pub fn sieve_basis(points: usize, block_size: usize, k: usize) -> f64 {
    40.0 * (points * block_size * k) as f64
}

/// Encoding one demand's message into `symbols` symbols.
pub fn sieve_demand(symbols: usize, k: usize) -> f64 {
    (500 + symbols as u64 * k as u64 / 2) as f64
}

/// Testing one tile of blocks against one demand.
pub fn sieve_test(block_size: usize) -> f64 {
    100.0 + 7.0 * block_size as f64
}

/// Starting any proof.
pub const PROOF_OVERHEAD: f64 = 2e4;

/// Making the generator matrix of some blocks, and finding its rank.
pub fn generator(length: usize, k: usize) -> f64 {
    PROOF_OVERHEAD + (length * k) as f64 * (60 + k) as f64
}

/// Encoding so many messages.
pub fn encoding(words: usize, length: usize, k: usize) -> f64 {
    words as f64 * k as f64 * (60 + length) as f64
}

/// Moving one punctured coordinate, with so many light words to spare.
pub fn puncture_swap(words: usize, length: usize) -> f64 {
    (12 * words + 4 * length) as f64
}

/// Evaluating so many messages at the old and the new column of an extension.
pub fn column_swap(words: usize, k: usize) -> f64 {
    (16 * words * k) as f64
}
