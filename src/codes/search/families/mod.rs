//! Lists the constacyclic shifts that the search can impose on a code, and plans how to fill the
//! code's length with *blocks*, which are a shift's orbits of columns. This module plans only the
//! number and sizes of the blocks. `optimise` chooses the blocks themselves.
//!
//! Read the files in this order:
//!
//! 1. `family`: a [`Family`] is a shift, given by n, λ and check polynomials. `binomial` finds the
//!    inequivalent families of one xⁿ − λ, and `listing` finds all that can serve a goal. `mds`
//!    gives the families of the Reed–Solomon codes.
//! 2. `messages`: a family's shift acts on its [`MessageSpace`]. Each orbit gives an [`OrbitBlock`]
//!    of columns.
//! 3. `orbit_type`: an [`OrbitType`] says how many blocks of each size a code takes.
//! 4. `odds` estimates how promising an orbit type is, and `divisible` how easily all its weights
//!    can share a divisor.
//! 5. `multiplier` and `grouping`: a [`Multiplier`] and the shift generate a [`LargerGroup`], whose
//!    orbits are several blocks each.
//!
//! `tuning` has the fitted constants, and `limits` has the size limits that several files share.

mod binomial;
mod divisible;
mod family;
mod grouping;
mod limits;
mod listing;
mod mds;
mod messages;
mod multiplier;
mod odds;
mod orbit_type;
mod tuning;

pub use binomial::Binomial;
pub use divisible::Divisible;
pub use family::{Family, code_of_blocks};
pub use grouping::{Grouping, LargerGroup, random_divisor};
pub use limits::{LARGEST_BLOCK, LARGEST_GROUP_Q, LONGEST_AUXILIARY};
pub use listing::{Breadth, wide};
pub use mds::reed_solomon;
pub use messages::{MessageSpace, OrbitBlock, WHOLE};
pub use multiplier::{Multiplier, Substitution};
pub use odds::{RandomCodes, distance_with, rough_hardness};
pub use orbit_type::{AuxiliarySize, OrbitType, subsets};
