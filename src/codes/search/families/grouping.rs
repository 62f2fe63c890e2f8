//! Orbit types under a *larger group*, which a family's shift generates together with a multiplier.
//! Each orbit of such a group is one or more blocks.
//!
//! The sizes of the orbits are not known until the group's weight matrix is built. So a
//! [`Grouping`] states only their total length, which the weight matrix later partitions into orbit
//! sizes.

use fastrand::Rng;

use super::divisible::Divisible;
use super::limits::{LARGEST_DIVISOR, LARGEST_GROUP_Q};
use super::messages::MessageSpace;
use super::odds::{RandomCodes, hardness};
use super::tuning::*;
use crate::codes::weights::messages::monic_count;

/// Identifies a group that a family's shift generates together with a random multiplier. The
/// multiplier itself is drawn when the group's weight matrix is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LargerGroup {
    /// The index of the shift's group in this group, which is the number of blocks in a full-length
    /// orbit.
    pub index: usize,
    /// A number that seeds the random multiplier, and so tells apart the groups of one index.
    pub variant: u8,
}

/// A plan to fill `length` coordinates with the orbits of a larger group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grouping {
    pub group: LargerGroup,
    pub length: usize,
    /// A number that seeds the random partition of `length` into orbit sizes.
    pub partition: u8,
}

impl LargerGroup {
    /// Draws a group whose orbits fit in `length` coordinates, and which leaves few enough classes
    /// of messages for a weight matrix. Returns `None` if no index does both, if n = 1, or if the
    /// field is too large.
    pub fn random(space: &MessageSpace, length: usize, rng: &mut Rng) -> Option<Self> {
        let n = space.family.n;
        let classes = monic_count(&space.field, space.dimension()) / n as f64;
        let least = ((classes / MOST_GROUP_CLASSES).ceil() as u32).max(2);
        let most = (length / n).min(LARGEST_INDEX) as u32;
        let is_possible = n > 1 && least <= most && space.field.q() <= LARGEST_GROUP_Q;
        is_possible.then(|| Self {
            index: rng.u32(least..=most) as usize,
            variant: rng.u8(..GROUP_VARIANTS),
        })
    }

    /// The approximate number of classes of messages under this group.
    pub fn classes(self, space: &MessageSpace) -> f64 {
        monic_count(&space.field, space.dimension()) / (space.family.n * self.index) as f64
    }
}

impl Grouping {
    /// Estimates how hard it is for these orbits to reach `distance` with all weights divisible by
    /// `divisor`, on the scale of [`hardness`]. Lower is more promising.
    pub fn hardness(self, space: &MessageSpace, distance: u64, divisor: u64) -> f64 {
        let q = space.field.q();
        let order = space.family.n * self.group.index;
        let length = self.length as f64 - SHORT_ORBIT_LOSS * (self.length % order) as f64;
        let codes = RandomCodes { q, n: order, length, dimension: space.dimension() };
        hardness(
            codes.light_classes(distance, divisor),
            Divisible::ANY,
            q,
            &space.family,
            self.length / order,
        )
    }
}

/// Draws the divisor that a code's weights should share under a larger group: the characteristic
/// `p`, p², or 1 for no requirement.
pub fn random_divisor(p: u64, rng: &mut Rng) -> u64 {
    let aims: Vec<u64> =
        [p, p * p].into_iter().filter(|&divisor| divisor <= LARGEST_DIVISOR).collect();
    match aims.is_empty() || rng.f64() >= GROUP_DIVISOR_CHANCE {
        true => 1,
        false => aims[rng.u32(..aims.len() as u32) as usize],
    }
}
