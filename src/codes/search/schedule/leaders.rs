//! Remembers the *leaders* at each code length: the families that have recently equalled or beaten
//! the best code found at that length. A *family* is the quasi-twisted codes with one shift and one
//! set of check polynomials. The search revisits leaders at nearby lengths.
//!
//! What makes a good code at one length often does so at nearby lengths, so some new trials are
//! drawn from the leaders.

use std::collections::{BTreeMap, HashMap, VecDeque};

use fastrand::Rng;

use super::symmetry::PrescribedSymmetry;
use super::tuning::*;
use crate::codes::search::families::{LONGEST_AUXILIARY, LargerGroup};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::RunOutcome;

/// The kind of code with which a family became a leader. Each kind has its own list of leaders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    /// A code with any number of blocks, and no prescribed symmetry other than the shift.
    AnyBlocks,
    /// A code that was required to be invariant under a group larger than the one that the shift
    /// generates.
    Group,
    /// A constacyclic code, perhaps with a few columns appended. Construction X can quickly turn
    /// such a code into good longer ones.
    OneBlock,
    /// A constacyclic code whose distance is at most 1 below the best found at its length.
    /// Construction X may still turn it into a good longer code, if it has a subcode of high
    /// distance.
    OneBlockNearly,
}

/// A family that has recently equalled or beaten the best code found at some length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leader {
    /// The family's index in the list of families for this dimension.
    pub family: usize,
    /// The group under which the family's good code was required to be invariant, or `None` if only
    /// invariance under the shift was required.
    pub group: Option<LargerGroup>,
}

/// The families that have lately done best, for all the lengths of one dimension.
#[derive(Debug, Default)]
pub struct Leaders {
    /// The leaders, keyed by the kind of code that they succeeded with and by its length. The most
    /// recent comes first.
    latest: BTreeMap<(Lead, u64), VecDeque<Leader>>,
    /// For each family that has been tried as a constacyclic code (one block), the least codeword
    /// weight seen in that code. It is used to skip families that cannot reach a target distance.
    lightest_alone: HashMap<usize, u64>,
}

impl Leaders {
    /// Records the outcome of one local search for a code of this `length`. The search aimed at the
    /// distance `target`, which is 1 more than the best so far. Its family becomes a leader if the
    /// search at least equalled that best distance.
    pub fn note(
        &mut self,
        symmetry: &PrescribedSymmetry,
        length: u64,
        target: u64,
        outcome: &RunOutcome,
    ) {
        let &PrescribedSymmetry { family, ref orbit_type } = symmetry;
        let group = orbit_type.group();
        let lightest = outcome.lightest;
        if lightest == 0 {
            return;
        }
        // If a target was reached, `lightest` is only a proved lower bound, and not a weight.
        if orbit_type.is_one_block_alone() && outcome.reached.is_none() {
            let least = self.lightest_alone.entry(family).or_insert(lightest);
            *least = lightest.min(*least);
        }

        let mut note = |lead: Lead, kept: usize| {
            let leader = Leader { family, group };
            let latest = self.latest.entry((lead, length)).or_default();
            latest.retain(|other| *other != leader);
            latest.push_front(leader);
            latest.truncate(kept);
        };

        let equal = orbit_type.needed_distance(target - 1);
        if group.is_some() {
            // A divisible code that misses its target does so by at least the divisor.
            if lightest >= equal.min(orbit_type.needed_distance(target) - orbit_type.divisor()) {
                note(Lead::Group, 1);
            }
            return;
        }
        if lightest >= equal {
            note(Lead::AnyBlocks, 1);
        }
        if lightest >= equal && orbit_type.whole_blocks() == 1 {
            note(Lead::OneBlock, 1);
        }
        if lightest + 1 >= equal && orbit_type.is_one_block_alone() {
            note(Lead::OneBlockNearly, KEPT_NEAR_LEADERS);
        }
    }

    /// Whether the family's constacyclic code (its code of one block) is known to have a nonzero
    /// codeword of weight less than `weight`.
    pub fn falls_short_alone(&self, family: usize, weight: u64) -> bool {
        self.lightest_alone.get(&family).is_some_and(|&lightest| lightest < weight)
    }

    /// Forgets the leaders whose codes had a randomly chosen automorphism imposed on them, besides
    /// the shift. Call this when the random seed changes, because those automorphisms can then no
    /// longer be reproduced.
    pub fn forget_groups(&mut self) {
        self.latest.retain(|&(lead, _), _| lead != Lead::Group);
    }

    /// Picks a random leader of the kind `lead`, from among those at lengths near `goal.length`.
    /// Returns `None` if there is none.
    pub fn draw(&self, goal: &Goal, lead: Lead, rng: &mut Rng) -> Option<Leader> {
        // Construction X must be able to add the missing coordinates, or puncturing to remove the
        // excess.
        let shortest = goal.length.saturating_sub(LONGEST_AUXILIARY as u64);
        let near = (lead, shortest)..=(lead, goal.length + MOST_OVERLENGTH as u64);
        let mut leaders = self.latest.range(near).flat_map(|(_, leaders)| leaders);
        let count = leaders.clone().count() as u32;
        leaders.nth(rng.u32(..count.max(1)) as usize).copied()
    }
}
