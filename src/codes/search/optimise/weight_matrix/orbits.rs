//! Walking the orbits of messages, up to scalars.

use super::numbering::{Map, Numbering, Pair};
use crate::codes::search::families::MessageSpace;

/// A walk looks at its control after this many orbits.
pub const ORBITS_PER_CHECK: usize = 256;

/// The messages that a walk has met.
pub struct Walk<'a> {
    numbering: &'a Numbering,
    shift: Map,
    n: usize,
    /// A bit for each message.
    seen: Vec<u64>,
    unseen: usize,
}

impl<'a> Walk<'a> {
    pub fn new(space: &MessageSpace, numbering: &'a Numbering) -> Self {
        let unseen = numbering.points() as usize;
        let (shift, n) = (numbering.map(&space.shift), space.family.n);
        Self { numbering, shift, n, seen: vec![0; unseen.div_ceil(64)], unseen }
    }

    pub fn is_finished(&self) -> bool {
        self.unseen == 0
    }

    /// Marks a message and its shifts, and gives their number, unless they have been met.
    #[inline]
    pub fn visit(&mut self, mut message: Pair) -> Option<usize> {
        let mut size = 0;
        while self.mark(message) {
            message = self.numbering.apply(&self.shift, message);
            size += 1;
        }
        self.unseen -= size;
        (size > 0).then_some(size)
    }

    /// Says whether the message is new.
    #[inline]
    fn mark(&mut self, message: Pair) -> bool {
        let index = self.numbering.index(message);
        let (bits, bit) = (&mut self.seen[index / 64], 1 << (index % 64));
        std::mem::replace(bits, *bits | bit) & bit == 0
    }

    /// How often a map is applied before it takes a message to one of its shifts, counting up to `most` + 1.
    pub fn return_time(&self, map: &Map, start: Pair, most: usize) -> usize {
        let images = |map| self.numbering.images(map, start);
        let mut class: Vec<usize> =
            images(&self.shift).take(self.n).map(|message| self.numbering.index(message)).collect();
        class.sort_unstable();
        let is_outside =
            |&message: &Pair| class.binary_search(&self.numbering.index(message)).is_err();
        1 + images(map).skip(1).take(most).take_while(is_outside).count()
    }
}
