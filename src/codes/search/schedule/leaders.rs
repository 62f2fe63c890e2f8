//! Remembers the *leaders* at each length: the families and larger groups whose runs have lately
//! equalled or beaten the best code of that length.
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

/// The way in which a family equalled or beat the best code of some length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    /// With any blocks of its shift, and no larger group.
    AnyBlocks,
    /// With the orbits of a larger group.
    Group,
    /// With exactly one whole block, which is a constacyclic code, and perhaps short blocks or
    /// auxiliary codes. Construction X on its subcodes is quick to try, and often gives good longer
    /// codes.
    OneBlock,
    /// With a constacyclic code alone, which may have fallen short of the best distance by 1. Its
    /// subcodes may still be better than the best code's.
    OneBlockNearly,
}

/// A family that has lately equalled or beaten a best code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leader {
    /// The family's index in its pool.
    pub family: usize,
    /// The larger group that it used, if any.
    pub group: Option<LargerGroup>,
}

/// The families that have lately done best, for all the lengths of one dimension.
#[derive(Debug, Default)]
pub struct Leaders {
    /// The leaders for each kind of lead and each length, the most recent first.
    latest: BTreeMap<(Lead, u64), VecDeque<Leader>>,
    /// For each family that has been tried as a single block, the least weight seen in that block.
    lightest_alone: HashMap<usize, u64>,
}

impl Leaders {
    /// Records the outcome of a run that aimed at the distance `target` in the cell of this
    /// `length`. The run's family becomes a leader if it reached `target` − 1, the best distance so
    /// far.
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

    /// Whether a family's single block is known to have a codeword lighter than `weight`.
    pub fn falls_short_alone(&self, family: usize, weight: u64) -> bool {
        self.lightest_alone.get(&family).is_some_and(|&lightest| lightest < weight)
    }

    /// Forgets the leaders that used a larger group.
    pub fn forget_groups(&mut self) {
        self.latest.retain(|&(lead, _), _| lead != Lead::Group);
    }

    /// Draws a leader of this kind from the lengths that Construction X or puncturing could bring
    /// to the goal's length. Returns `None` if those lengths have no such leader.
    pub fn draw(&self, goal: &Goal, lead: Lead, rng: &mut Rng) -> Option<Leader> {
        let shortest = goal.length.saturating_sub(LONGEST_AUXILIARY as u64);
        let near = (lead, shortest)..=(lead, goal.length + MOST_OVERLENGTH as u64);
        let mut leaders = self.latest.range(near).flat_map(|(_, leaders)| leaders);
        let count = leaders.clone().count() as u32;
        leaders.nth(rng.u32(..count.max(1)) as usize).copied()
    }
}
