//! The symmetry that a trial prescribes for its codes: a family, and an orbit type of that family.

use crate::codes::search::families::OrbitType;

/// A family together with an orbit type. This pair identifies a trial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrescribedSymmetry {
    /// The family's index in its pool.
    pub family: usize,
    pub orbit_type: OrbitType,
}
