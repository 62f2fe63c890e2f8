//! The structure that one local search prescribes for its quasi-twisted code. It consists of a
//! *family* (the constacyclic shift and the check polynomials) and an *orbit type* (how many blocks
//! of each size the code has, and how it is then adjusted to the wanted length).

use crate::codes::search::families::OrbitType;

/// A family together with an orbit type. This fixes a code's structure, and leaves the local search
/// to choose the blocks themselves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrescribedSymmetry {
    /// The family's index in the list of families for the wanted dimension.
    pub family: usize,
    pub orbit_type: OrbitType,
}
