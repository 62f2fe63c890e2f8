//! Deciding, bead by bead, whether a *prefix* can still begin the least word of a class that meets
//! the conditions. Each test costs a few operations on average, because it builds on what was found
//! for the prefix one bead shorter.
//!
//! `order.rs` tests that no move gives a smaller word, and `room.rs` that a required weight or
//! content is still in reach. This file holds the prefix, and tests the other conditions.

mod order;
mod room;

use std::sync::Arc;

use super::rings;
use super::rules::Rules;

/// The distance of a bead whose colour has not occurred before.
const NEW_COLOUR: u16 = u16::MAX;

/// What is known about the prefix of one length. A *tie* is a suffix of the prefix that equals its
/// start, after any renaming of unlabelled colours.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    /// The length of the longest tie, other than the whole prefix.
    pub(super) tie: u16,
    /// The length of the longest suffix whose complement equals the start of the prefix.
    complement_tie: u16,
    /// The length of the longest prefix, up to this one, that equals one of its reflections, or 0.
    palindrome: u16,
    /// The state of the automaton for the words to avoid.
    pub(super) state: u16,
    /// The number of different colours, if they are unlabelled, and otherwise 0.
    pub(super) colours: u16,
    /// The number of equal beads at the start.
    first_run: u16,
    /// The number of equal beads at the end.
    last_run: u16,
    /// Bit i is set once alternative i of the quota is out of reach.
    missed: u8,
    /// Whether the weight has been found to allow only a few colours for the next bead.
    is_forced: bool,
}

/// The beginning of a ring, which grows and shrinks at its end.
#[derive(Clone, Debug)]
pub(super) struct Prefix {
    pub(super) rules: Arc<Rules>,
    /// The beads, in the first `length` places.
    word: Vec<u16>,
    length: usize,
    /// The facts about each prefix, by its length.
    facts: Vec<Facts>,
    /// With unlabelled colours, how far back the previous bead of the same colour is from each
    /// bead. The entries past the ring's end are for reading round it again.
    distances: Vec<u16>,
    /// With unlabelled colours, the last place of each colour that has occurred.
    last_places: Vec<u16>,
    /// Under a quota, the number of beads of each colour.
    counts: Vec<u16>,
    /// Under a quota, entry i is the number of colours that have more than i beads.
    widths: Vec<usize>,
    /// Scratch space for renaming unlabelled colours: the name of each colour, and the colour of
    /// each name. An entry counts only if the two agree.
    renaming: [Vec<u16>; 2],
    /// The furthest place in the word's start that a test has read. The caller may reset it.
    pub(super) reach: usize,
}

impl Prefix {
    pub(super) fn new(rules: &Arc<Rules>) -> Self {
        let for_each_name = vec![0; if rules.symmetries.is_unlabelled { rules.colours } else { 0 }];
        Self {
            rules: Arc::clone(rules),
            word: vec![0; rules.beads],
            length: 0,
            facts: vec![Facts::default(); rules.beads + 1],
            distances: vec![0; rules.beads + rules.avoided.memory],
            last_places: for_each_name.clone(),
            counts: vec![0; if rules.quota.is_some() { rules.colours } else { 0 }],
            widths: vec![0; rules.beads],
            renaming: [for_each_name.clone(), for_each_name],
            reach: 0,
        }
    }

    #[inline]
    pub(super) fn beads(&self) -> &[u16] {
        &self.word[..self.length]
    }

    #[inline]
    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// The facts about the whole prefix.
    #[inline]
    pub(super) fn facts(&self) -> &Facts {
        &self.facts[self.length]
    }

    /// Returns the first colour from `from` on that is worth trying as the next bead, going up if
    /// `step` is 1 and down if it is −1.
    #[inline]
    pub(super) fn candidate(&self, from: i32, step: i32) -> Option<u16> {
        let facts = self.facts();
        let last = self.rules.colours as i32 - 1;
        let (low, high) = match self.length {
            _ if self.rules.symmetries.is_unlabelled => (0, last.min(facts.colours.into())),
            0 => (0, last),
            _ => (self.word[usize::from(facts.tie)].into(), last),
        };
        let bead = if step > 0 { from.max(low) } else { from.min(high) };
        let bead = if facts.is_forced { self.forced_candidate(bead, step)? } else { bead };
        (low..=high).contains(&bead).then_some(bead as u16)
    }

    /// Appends a bead. Returns false, and leaves the prefix as it was, if it is found that no
    /// wanted least word begins so.
    #[inline(always)]
    pub(super) fn push(&mut self, bead: u16) -> bool {
        let Some(facts) = self.facts_after(bead) else { return false };
        if self.rules.symmetries.is_unlabelled {
            self.last_places[usize::from(bead)] = self.length as u16;
        }
        self.length += 1;
        self.facts[self.length] = facts;
        if self.rules.quota.is_some() && !self.count_last_bead() {
            self.pop();
            return false;
        }
        true
    }

    /// Removes the last bead, and returns it.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<u16> {
        self.length = self.length.checked_sub(1)?;
        let bead = self.word[self.length];
        if self.rules.symmetries.is_unlabelled {
            let previous = (self.length as u16).wrapping_sub(self.distances[self.length]);
            self.last_places[usize::from(bead)] = previous;
        }
        if self.rules.quota.is_some() {
            self.uncount(bead);
        }
        Some(bead)
    }

    /// Writes `bead` after the prefix, and returns the facts about the longer prefix. Returns
    /// `None` if it fails any test but the quota's.
    #[inline(always)]
    fn facts_after(&mut self, bead: u16) -> Option<Facts> {
        let at = self.length;
        let rules = &*self.rules;
        let mut facts = Facts { is_forced: false, ..self.facts[at] };
        let repeats = at > 0 && self.word[at - 1] == bead;
        if repeats && rules.forbids_equal_neighbours {
            return None;
        }
        self.word[at] = bead;
        facts.last_run = if repeats { facts.last_run + 1 } else { 1 };
        facts.first_run += u16::from(usize::from(facts.last_run) > at);

        if rules.symmetries.is_unlabelled {
            // The colours of a least word first occur in the order 0, 1, 2, ….
            if bead > facts.colours {
                return None;
            }
            let previous = (bead < facts.colours).then(|| self.last_places[usize::from(bead)]);
            self.distances[at] = previous.map_or(NEW_COLOUR, |previous| at as u16 - previous);
            facts.colours = facts.colours.max(bead + 1);
            if rules.avoided.ends(&self.distances[..=at]) {
                return None;
            }
        } else {
            facts.state = rules.avoided.step(facts.state, bead)?;
        }
        self.with_ties(facts)
    }

    /// Joins the ends of a prefix that has all its beads. Returns `None` unless it is the least
    /// word of a wanted class, and otherwise whether some move other than the identity fixes it.
    #[inline]
    pub(super) fn close(&mut self) -> Option<bool> {
        let ends_are_equal = self.word[0] == self.word[self.length - 1];
        if ends_are_equal && self.rules.forbids_equal_neighbours {
            return None;
        }
        let is_symmetric = self.symmetry_if_least()?;
        let repeats = || is_symmetric && rings::period(&self.word) < self.length;
        if self.rules.is_aperiodic && repeats() {
            return None;
        }
        (self.rules.avoided.memory == 0 || self.avoids_across_ends()).then_some(is_symmetric)
    }

    /// Whether no word to avoid runs from the end of the finished ring on round its start.
    fn avoids_across_ends(&mut self) -> bool {
        let n = self.length;
        let mut state = self.facts().state;
        for (read, at) in (0..n).cycle().take(self.rules.avoided.memory).enumerate() {
            self.reach = self.reach.max(at);
            if self.rules.symmetries.is_unlabelled {
                self.distances[n + read] = self.distance_round_ring(at);
                if self.rules.avoided.ends(&self.distances[..=n + read]) {
                    return false;
                }
                continue;
            }
            match self.rules.avoided.step(state, self.word[at]) {
                None => return false,
                // The automaton has forgotten the ring's end, and has read the rest before.
                Some(next) if next == self.facts[at + 1].state => return true,
                Some(next) => state = next,
            }
        }
        true
    }

    /// How far back round the finished ring the previous bead of the same colour is from place
    /// `at`.
    #[inline]
    fn distance_round_ring(&self, at: usize) -> u16 {
        match self.distances[at] {
            NEW_COLOUR => (at + self.length) as u16 - self.last_places[usize::from(self.word[at])],
            distance => distance,
        }
    }
}
