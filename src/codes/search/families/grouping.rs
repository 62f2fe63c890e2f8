//! Orbit types under a group that is larger than the shift's.
//!
//! The sizes of such a group's orbits are not known until its weight matrix is built. So the orbit type
//! states only their total, and the weight matrix parts that among them.

use fastrand::Rng;

use super::divisible::Divisible;
use super::messages::MessageSpace;
use super::odds::{RandomCodes, hardness};
use super::tuning::*;
use crate::codes::weights::messages::monic_count;

/// The group that a family's shift makes with a random multiplier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Group {
    /// How many blocks its longest orbits have.
    pub index: usize,
    /// It seeds the multiplier.
    pub variant: u8,
}

/// So many coordinates, in the orbits of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grouping {
    pub group: Group,
    pub length: usize,
    /// It seeds the sizes of the orbits.
    pub partition: u8,
}

impl Group {
    /// One whose orbits fit in a length, and which has few enough classes of messages for a weight matrix.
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

    /// About how many classes of messages it has.
    pub fn classes(self, space: &MessageSpace) -> f64 {
        monic_count(&space.field, space.dimension()) / (space.family.n * self.index) as f64
    }
}

impl Grouping {
    /// As for any orbit type, where the weights are to be multiples of `divisor`.
    pub fn hardness(self, space: &MessageSpace, distance: u64, divisor: u64) -> f64 {
        let (q, order) = (space.field.q(), space.family.n * self.group.index);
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

/// What the weights of a code under a larger group are to be multiples of: p, p², or 1 for no aim.
pub fn random_divisor(p: u64, rng: &mut Rng) -> u64 {
    let aims: Vec<u64> =
        [p, p * p].into_iter().filter(|&divisor| divisor <= LARGEST_DIVISOR).collect();
    match aims.is_empty() || rng.f64() >= GROUP_DIVISOR_CHANCE {
        true => 1,
        false => aims[rng.u32(..aims.len() as u32) as usize],
    }
}
