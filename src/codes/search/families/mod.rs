//! The shifts, their orbits, and the ways to fill a length with them.
//!
//! A [`Family`] is a shift: its block size n, λ, and a check polynomial for each generator row. It acts on a
//! [`MessageSpace`], whose orbits are the [`Block`]s. An [`OrbitType`] says how many blocks of each size a
//! code takes, and `odds` says how promising that is. A [`Multiplier`] makes a larger [`Group`] with the shift, whose
//! orbits are several blocks each.

mod binomial;
mod divisible;
mod family;
mod grouping;
mod listing;
mod messages;
mod multiplier;
mod odds;
mod orbit_type;
mod tuning;

pub use divisible::Divisible;
pub use family::Family;
pub use grouping::{Group, Grouping, random_divisor};
pub use listing::{Breadth, wide};
pub use messages::{Block, MessageSpace, WHOLE};
pub use multiplier::{Multiplier, Substitution};
pub use odds::{RandomCodes, distance_with, rough_hardness};
pub use orbit_type::{AuxiliarySize, OrbitType, subsets};
pub use tuning::{LARGEST_BLOCK, LARGEST_GROUP_Q, LONGEST_AUXILIARY};
