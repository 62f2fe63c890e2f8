//! Seeds for the parts of a search that must not depend on the order in which they are done.

use fastrand::Rng;

/// A seed for the part that some numbers name.
pub fn derived_seed(seed: u64, name: &[u64]) -> u64 {
    name.iter()
        .fold(seed, |seed, number| Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number).u64(..))
}
