//! Counts that may be too large to hold as integers.
//!
//! Begin with `power_sum.rs`, where [`Count`] keeps a number as a sum of powers of q. `summary.rs`
//! finds the number's length and its first and last digits, and `decimal.rs` finds all its digits.

mod decimal;
mod power_sum;
mod summary;

pub use power_sum::Count;
pub use summary::Summary;
