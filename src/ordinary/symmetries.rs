//! The moves that put two words in the same class of ordinary necklaces: rotations, and perhaps
//! reflections, the complement, and any permutation of the colours.

use crate::problem::Problem;
use crate::restriction::Restriction;

/// A way to read a ring of beads as a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RingMove {
    /// The place of the first bead that is read.
    pub(crate) start: usize,
    /// Whether the ring is read backwards.
    pub(crate) reverses: bool,
    /// Whether each colour is changed for its partner.
    pub(crate) complements: bool,
}

/// The group of moves that a restriction generates on ordinary necklaces.
#[derive(Clone, Debug)]
pub(crate) struct Symmetries {
    /// The moves that start reading at place 0. Every move is one of these with another start.
    readings: Vec<RingMove>,
    /// The partner of each colour under the complement.
    partners: Vec<u16>,
    /// Whether words that differ by a permutation of the colours are the same.
    is_unlabelled: bool,
}

impl Symmetries {
    pub(crate) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let readings: &[(bool, bool)] =
            match (restriction.is_mirrored(), restriction.is_reverse_complemented()) {
                (false, false) => &[(false, false)],
                // The complement is one of the permutations that unlabelled words ignore.
                _ if restriction.is_unlabelled() => &[(false, false), (true, false)],
                (true, false) => &[(false, false), (true, false)],
                (false, true) => &[(false, false), (true, true)],
                (true, true) => &[(false, false), (true, false), (false, true), (true, true)],
            };
        let reading = |&(reverses, complements)| RingMove { start: 0, reverses, complements };
        let q = problem.q();
        Self {
            readings: readings.iter().map(reading).collect(),
            partners: (0..q).map(|colour| restriction.partner(colour, q) as u16).collect(),
            is_unlabelled: restriction.is_unlabelled(),
        }
    }

    /// Iterates over every move of a ring with `beads` beads.
    pub(crate) fn moves(&self, beads: usize) -> impl Iterator<Item = RingMove> {
        let starts = move |reading: &RingMove| {
            let reading = *reading;
            (0..beads).map(move |start| RingMove { start, ..reading })
        };
        self.readings.iter().flat_map(starts)
    }

    /// Reads `word` as a move says. Unlabelled colours are renumbered in the order in which they
    /// are met.
    pub(crate) fn image(&self, word: &[u16], ring_move: RingMove) -> impl Iterator<Item = u16> {
        let n = word.len();
        let mut met = Vec::new();
        (0..n).map(move |step| {
            let bead =
                word[(ring_move.start + if ring_move.reverses { n - step } else { step }) % n];
            if self.is_unlabelled {
                if !met.contains(&bead) {
                    met.push(bead);
                }
                return met.iter().take_while(|&&other| other != bead).count() as u16;
            }
            if ring_move.complements { self.partners[usize::from(bead)] } else { bead }
        })
    }

    /// Returns the moves that fix `word`, which must be the least word of its class.
    pub(crate) fn stabiliser(&self, word: &[u16]) -> Vec<RingMove> {
        let fixes = |&ring_move: &RingMove| self.image(word, ring_move).eq(word.iter().copied());
        self.moves(word.len()).filter(fixes).collect()
    }
}
