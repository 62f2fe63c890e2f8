//! The moves that put two words in the same class of ordinary necklaces: rotations, and perhaps
//! reflections, the complement, and any permutation of the colours. Apart from such a permutation,
//! a move is a [`Reading`] followed by some shifts.

use super::rings;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// A way to read a word: forwards or backwards, and in its own colours or their partners. A reading
/// undoes itself. The default leaves the word as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    pub(crate) reverses: bool,
    /// Whether each colour is changed for its partner.
    pub(crate) complements: bool,
}

impl Reading {
    /// Returns the readings that keep a word in its class under a restriction, starting with the
    /// one that changes nothing.
    pub(crate) fn all(restriction: &Restriction) -> Vec<Self> {
        let readings: &[(bool, bool)] =
            match (restriction.is_mirrored(), restriction.is_reverse_complemented()) {
                (false, false) => &[(false, false)],
                // The complement is one of the permutations that unlabelled words ignore.
                _ if restriction.is_unlabelled() => &[(false, false), (true, false)],
                (true, false) => &[(false, false), (true, false)],
                (false, true) => &[(false, false), (true, true)],
                // A reversal followed by a reverse complement is the complement.
                (true, true) => &[(false, false), (true, false), (true, true), (false, true)],
            };
        let reading = |&(reverses, complements)| Self { reverses, complements };
        readings.iter().map(reading).collect()
    }
}

/// A move of a ring of beads: a reading, and then some shifts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RingMove {
    pub(crate) reading: Reading,
    pub(crate) shifts: usize,
}

impl RingMove {
    /// The move that changes nothing.
    pub(crate) const IDENTITY: Self =
        Self { reading: Reading { reverses: false, complements: false }, shifts: 0 };
}

/// The group of moves that a restriction generates on ordinary necklaces.
#[derive(Clone, Debug)]
pub(crate) struct Symmetries {
    /// The readings that keep a word in its class, starting with the one that changes nothing.
    pub(crate) readings: Vec<Reading>,
    /// The partner of each colour under the complement.
    pub(super) partners: Vec<u16>,
    /// Whether words that differ by a permutation of the colours are the same.
    pub(crate) is_unlabelled: bool,
}

impl Symmetries {
    pub(crate) fn new(problem: &Problem, restriction: &Restriction) -> Self {
        let q = problem.q();
        Self {
            readings: Reading::all(restriction),
            partners: (0..q).map(|colour| restriction.partner(colour, q) as u16).collect(),
            is_unlabelled: restriction.is_unlabelled(),
        }
    }

    /// Returns `word` under a reading.
    pub(crate) fn read(&self, word: &[u16], reading: Reading) -> Vec<u16> {
        let mut image = word.to_vec();
        if reading.reverses {
            image.reverse();
        }
        if reading.complements {
            image.iter_mut().for_each(|bead| *bead = self.partners[usize::from(*bead)]);
        }
        image
    }

    /// Returns the *pattern* of `word` under a reading: what is left of it when the names of any
    /// unlabelled colours are forgotten. Shifting a word shifts its pattern.
    pub(crate) fn pattern(&self, word: &[u16], reading: Reading) -> Vec<u16> {
        let image = self.read(word, reading);
        if self.is_unlabelled { rings::distances(&image) } else { image }
    }

    /// Returns the least word in the class of `word`, and the first move that leads there.
    /// Unlabelled colours must be renamed after that move.
    pub(crate) fn least(&self, word: &[u16]) -> (Vec<u16>, RingMove) {
        let least_under = |reading: Reading| {
            let pattern = self.pattern(word, reading);
            let (least, shifts) = if self.is_unlabelled {
                rings::least_renamed(&pattern)
            } else {
                let start = rings::least_start(&pattern);
                (rings::rotated(&pattern, start), start)
            };
            (least, RingMove { reading, shifts })
        };
        let others = self.readings[1..].iter().copied().map(least_under);
        others.fold(least_under(self.readings[0]), |a, b| if b.0 < a.0 { b } else { a })
    }

    /// Returns the moves that fix `word`, apart from the names of any unlabelled colours.
    pub(crate) fn stabiliser(&self, word: &[u16]) -> Vec<RingMove> {
        let pattern = self.pattern(word, Reading::default());
        let period = rings::period(&pattern);
        let mut moves = Vec::new();
        for &reading in &self.readings {
            if let Some(first) = rings::shifts_between(&self.pattern(word, reading), &pattern) {
                let all_shifts = (first..word.len()).step_by(period);
                moves.extend(all_shifts.map(|shifts| RingMove { reading, shifts }));
            }
        }
        moves
    }
}
