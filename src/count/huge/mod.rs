//! Counts too large to handle as plain integers: the formula, its two ends, and all its digits.

mod decimal;
mod power_sum;
mod summary;

pub use power_sum::Count;
pub use summary::Summary;
