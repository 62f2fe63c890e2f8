//! Size limits on the quasi-twisted codes that the search tries. Each limit is used by several
//! files. The limits bound the work or follow from a data layout, and were not tuned by experiment.

/// The search tries block sizes n up to this value, because computing weights in larger blocks is
/// slow. A caller can still ask for a specific larger block size.
pub const LARGEST_BLOCK: u64 = 1024;

/// The greatest length of an auxiliary code for Construction X. Each such code needs a small search
/// of its own.
pub const LONGEST_AUXILIARY: usize = 24;

/// The largest field size q for which the search tries codes that are invariant under a second
/// automorphism, besides the shift. The tables for such codes are built with one byte for each
/// field element.
pub const LARGEST_GROUP_Q: u64 = 256;

/// The search may require all of a code's weights to be multiples of some divisor. This is the
/// largest divisor that it tries.
pub const LARGEST_DIVISOR: u64 = 9;
