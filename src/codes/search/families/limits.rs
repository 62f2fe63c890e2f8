//! Limits on the size of what the search tries, where several files share them. They bound work or
//! follow from a data layout, and are not fitted.

/// The largest block size n that is tried, unless the caller fixes a larger one. Larger blocks are
/// slow to weigh.
pub const LARGEST_BLOCK: u64 = 1024;

/// The greatest length of an auxiliary code for Construction X. Each such code needs a small search
/// of its own.
pub const LONGEST_AUXILIARY: usize = 24;

/// The largest field size q for which a multiplier is added to the shift. The weight matrix of such
/// a larger group is built with one byte for each symbol.
pub const LARGEST_GROUP_Q: u64 = 256;

/// The largest divisor that the search tries to make all of a code's weights multiples of.
pub const LARGEST_DIVISOR: u64 = 9;
