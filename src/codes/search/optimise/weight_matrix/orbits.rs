//! Enumerates the orbits of a quasi-twisted code's messages under its constacyclic shift, by
//! marking each message as it is visited. Scalar multiples of a message count as the same message.

use super::numbering::{Numbering, PackedMessage, TabulatedMap};
use crate::codes::search::families::MessageSpace;

/// The number of orbits that are enumerated between checks for cancellation.
pub const ORBITS_PER_CHECK: usize = 256;

/// An enumeration in progress of the shift's orbits, which records the messages visited so far.
pub struct OrbitWalk<'a> {
    numbering: &'a Numbering,
    shift: TabulatedMap,
    n: usize,
    /// One bit for each message up to scalars, set once the message is visited.
    seen: Vec<u64>,
    /// The number of messages, up to scalars, that have not been visited.
    unseen: usize,
}

impl<'a> OrbitWalk<'a> {
    pub fn new(space: &MessageSpace, numbering: &'a Numbering) -> Self {
        let unseen = numbering.projective_points() as usize;
        let shift = numbering.map(&space.shift);
        let n = space.family.n;
        Self { numbering, shift, n, seen: vec![0; unseen.div_ceil(64)], unseen }
    }

    pub fn is_finished(&self) -> bool {
        self.unseen == 0
    }

    /// Marks a message and all its shifts as visited, and returns the size of that orbit. Returns
    /// `None` if the orbit was already visited.
    #[inline]
    pub fn visit(&mut self, mut message: PackedMessage) -> Option<usize> {
        let mut size = 0;
        while self.mark(message) {
            message = self.numbering.apply(&self.shift, message);
            size += 1;
        }
        self.unseen -= size;
        (size > 0).then_some(size)
    }

    /// Marks one message as visited, and returns whether it was unvisited before.
    #[inline]
    fn mark(&mut self, message: PackedMessage) -> bool {
        let index = self.numbering.index(message);
        let bits = &mut self.seen[index / 64];
        let bit = 1 << (index % 64);
        std::mem::replace(bits, *bits | bit) & bit == 0
    }

    /// The least number of applications of `map` that takes the message `start` to a shift of
    /// itself, up to scalars. Returns `most` + 1 if more than `most` are needed.
    pub fn return_time(&self, map: &TabulatedMap, start: PackedMessage, most: usize) -> usize {
        // Callers use the result to estimate the order of `map` as a permutation of the orbits.
        let images = |map| self.numbering.images(map, start);
        let mut class: Vec<usize> =
            images(&self.shift).take(self.n).map(|message| self.numbering.index(message)).collect();
        class.sort_unstable();
        let is_outside =
            |&message: &PackedMessage| class.binary_search(&self.numbering.index(message)).is_err();
        1 + images(map).skip(1).take(most).take_while(is_outside).count()
    }
}
