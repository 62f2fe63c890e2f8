//! Testing that no move turns a prefix into the start of a smaller word.
//!
//! A rotation is still undecided if it begins with a *tie*: a suffix of the prefix that equals its
//! start. With labelled colours only the longest tie matters, as in the algorithm of Fredricksen,
//! Kessler and Maiorana. With unlabelled colours each tie is renamed before it is compared, which
//! extends to any q the pruning of binary prefixes in K. Cattell, F. Ruskey, J. Sawada, M. Serra
//! and C. R. Miers, *Fast algorithms to generate necklaces, unlabeled necklaces, and irreducible
//! polynomials over GF(2)* (2000).
//!
//! A reflection is compared when the bead that it starts from is placed. It stays undecided only if
//! the prefix up to that bead is a *palindrome*, equal to its own reflection.

use std::cmp::Ordering;

use super::{Facts, Prefix};
use crate::ordinary::Reading;

impl Prefix {
    /// Brings the ties and palindromes in `facts` up to date with the bead that has been written
    /// after the prefix. Returns `None` if that bead lets a move give a smaller word.
    #[inline(always)]
    pub(super) fn with_ties(&mut self, mut facts: Facts) -> Option<Facts> {
        let at = self.length;
        let bead = self.word[at];
        self.reach = self.reach.max(facts.tie.into());
        facts.tie = match at {
            0 => 0,
            _ if self.rules.symmetries.is_unlabelled => {
                self.renamed_tie_after(facts.tie, self.distances[at])?
            }
            _ => self.tie_after(facts.tie, bead)?,
        };

        for index in 1..self.rules.symmetries.readings.len() {
            let reading = self.rules.symmetries.readings[index];
            if !reading.reverses {
                facts.complement_tie = self.tie_after(facts.complement_tie, self.partner(bead))?;
                continue;
            }
            match self.compare_reflected_prefix(reading, &facts) {
                Ordering::Less => return None,
                Ordering::Equal => facts.palindrome = at as u16 + 1,
                Ordering::Greater => {}
            }
        }
        Some(facts)
    }

    /// Compares the finished ring with the moves that are still undecided. Returns `None` if one of
    /// them gives a smaller word, and otherwise whether one gives the same word.
    #[inline]
    pub(super) fn symmetry_if_least(&mut self) -> Option<bool> {
        let n = self.length;
        let facts = *self.facts();
        let mut is_symmetric = match usize::from(facts.tie) {
            0 => false,
            _ if self.rules.symmetries.is_unlabelled => self.ties_round_ring(facts.tie)?,
            tie => n.is_multiple_of(n - tie).then_some(true)?,
        };
        if facts.complement_tie > 0 {
            is_symmetric |= self.ties_round_ring(facts.complement_tie)?;
        }

        // A reflection that starts inside the first run begins with a shorter run, so it is
        // greater.
        let mut palindrome = usize::from(facts.palindrome);
        while palindrome >= facts.first_run.into() {
            for index in 1..self.rules.symmetries.readings.len() {
                let reading = self.rules.symmetries.readings[index];
                match reading.reverses.then(|| self.compare_reflection(reading, palindrome, n)) {
                    Some(Ordering::Less) => return None,
                    order => is_symmetric |= order == Some(Ordering::Equal),
                }
            }
            palindrome = self.facts[palindrome - 1].palindrome.into();
        }
        Some(is_symmetric)
    }

    /// Reads on round the finished ring until a tie and all shorter ones are decided. The tie is
    /// the complement's, unless the colours are unlabelled. Returns `None` if it starts a smaller
    /// word, and otherwise whether it starts the same word.
    fn ties_round_ring(&mut self, mut tie: u16) -> Option<bool> {
        let mut read = 0;
        while (read + 1..self.length).contains(&tie.into()) {
            self.reach = self.reach.max(tie.into());
            tie = match self.rules.symmetries.is_unlabelled {
                true => self.renamed_tie_after(tie, self.distance_round_ring(read))?,
                false => self.tie_after(tie, self.partner(self.word[read]))?,
            };
            read += 1;
        }
        Some(usize::from(tie) == self.length)
    }

    /// Returns the longest tie after one more bead of a labelled colour, or `None` if the tie
    /// becomes smaller than the start of the word.
    #[inline]
    fn tie_after(&self, tie: u16, bead: u16) -> Option<u16> {
        let tied = self.word[usize::from(tie)];
        (bead >= tied).then_some(if bead == tied { tie + 1 } else { 0 })
    }

    /// Returns the longest tie after one more bead, whose unlabelled colour last occurred
    /// `distance` places back. Returns `None` if some tie becomes smaller than the start of the
    /// word.
    #[inline]
    fn renamed_tie_after(&self, mut tie: u16, distance: u16) -> Option<u16> {
        loop {
            // The shorter ties of a tie are those of the start that it equals.
            let start = &self.facts[usize::from(tie)];
            let previous = tie.checked_sub(distance);
            let name = previous.map_or(start.colours, |previous| self.word[usize::from(previous)]);
            match name.cmp(&self.word[usize::from(tie)]) {
                Ordering::Less => return None,
                Ordering::Equal => return Some(tie + 1),
                // A bead that ends a run of equal beads ends all the shorter ties too.
                Ordering::Greater if start.first_run == tie => tie = 0,
                Ordering::Greater => tie = start.tie,
            }
        }
    }

    /// Compares the reflection of the prefix, including the bead that has been written after it,
    /// with that prefix. `facts` must already have the runs that include this bead.
    #[inline]
    fn compare_reflected_prefix(&mut self, reading: Reading, facts: &Facts) -> Ordering {
        let length = self.length + 1;
        let bead = self.word[self.length];
        let first = match reading.complements {
            _ if self.rules.symmetries.is_unlabelled => 0,
            true => self.partner(bead),
            false => bead,
        };
        match first.cmp(&self.word[0]) {
            Ordering::Equal if facts.last_run < facts.first_run => Ordering::Greater,
            Ordering::Equal if usize::from(facts.last_run) < length => {
                self.compare_reflection(reading, length, length)
            }
            order => order,
        }
    }

    /// Compares a reflection with the word, over `beads` beads. The reflection reads backwards from
    /// the bead before place `end`, and then from the end of the ring.
    fn compare_reflection(&mut self, reading: Reading, end: usize, beads: usize) -> Ordering {
        let symmetries = &self.rules.symmetries;
        let [names, colours] = &mut self.renaming;
        let mut named = 0;
        let (start, rest) = self.word[..beads].split_at(end);
        for (&bead, &own) in start.iter().rev().chain(rest.iter().rev()).zip(&self.word) {
            let image = if symmetries.is_unlabelled {
                let name = &mut names[usize::from(bead)];
                if *name >= named || colours[usize::from(*name)] != bead {
                    *name = named;
                    colours[usize::from(named)] = bead;
                    named += 1;
                }
                *name
            } else if reading.complements {
                symmetries.partners[usize::from(bead)]
            } else {
                bead
            };
            if image != own {
                return image.cmp(&own);
            }
        }
        Ordering::Equal
    }

    #[inline]
    fn partner(&self, colour: u16) -> u16 {
        self.rules.symmetries.partners[usize::from(colour)]
    }
}
