//! The symmetry that a trial prescribes.

use crate::codes::search::families::OrbitType;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symmetry {
    /// An index into the pool.
    pub family: usize,
    pub orbit_type: OrbitType,
}
