//! The *pick*, one term of a message: a generator row with a nonzero coefficient. A message of
//! weight w is a list of w picks, in ascending order of row.

/// One term of a message: the index of a generator row, and its nonzero coefficient.
pub(super) type Pick = (usize, u16);

/// The binomial coefficient "n choose k": the number of ways to pick k of n rows, as a float.
pub(super) fn ways(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |ways, i| ways * n.saturating_sub(i) as f64 / (i + 1) as f64).round()
}
