//! The families and groups that have lately equalled the best code, length by length.
//!
//! What makes a good code at one length often does so at the lengths near it.

use std::collections::{BTreeMap, HashMap, VecDeque};

use fastrand::Rng;

use super::symmetry::Symmetry;
use super::tuning::*;
use crate::codes::search::families::{Group, LONGEST_AUXILIARY};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::Outcome;

/// With what a family has equalled or bettered the best code of some length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    /// Any blocks of its shift.
    AnyBlocks,
    /// The orbits of a larger group.
    Group,
    /// One whole block: a constacyclic code. Its chain of subcodes is quick to try, and often serves longer codes.
    OneBlock,
    /// The same, or it fell short by just 1. Its subcodes may still be better than those of the best.
    OneBlockNearly,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leader {
    /// An index into the pool.
    pub family: usize,
    pub group: Option<Group>,
}

#[derive(Debug, Default)]
pub struct Leaders {
    /// For each lead and length, the latest first.
    latest: BTreeMap<(Lead, u64), VecDeque<Leader>>,
    /// For each family that has been tried as a single block, the weight of the lightest word that was seen in it.
    lightest_alone: HashMap<usize, u64>,
}

impl Leaders {
    /// Takes the outcome of a run for a target at some length.
    pub fn note(&mut self, symmetry: &Symmetry, length: u64, target: u64, outcome: &Outcome) {
        let &Symmetry { family, ref orbit_type } = symmetry;
        let (group, lightest) = (orbit_type.group(), outcome.lightest);
        if lightest == 0 {
            return;
        }
        // Where a target was reached, the weight may be only what a proof had time to show.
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

        let equal = orbit_type.needs(target - 1);
        if group.is_some() {
            // A divisible code cannot come nearer to its target than by the divisor.
            if lightest >= equal.min(orbit_type.needs(target) - orbit_type.divisor()) {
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

    /// Whether a single block of a family is known to have a word below a weight.
    pub fn falls_short_alone(&self, family: usize, weight: u64) -> bool {
        self.lightest_alone.get(&family).is_some_and(|&lightest| lightest < weight)
    }

    pub fn forget_groups(&mut self) {
        self.latest.retain(|&(lead, _), _| lead != Lead::Group);
    }

    /// One that leads at a length from which Construction X or puncturing could reach a cell's.
    pub fn draw(&self, goal: &Goal, lead: Lead, rng: &mut Rng) -> Option<Leader> {
        let shortest = goal.length.saturating_sub(LONGEST_AUXILIARY as u64);
        let near = (lead, shortest)..=(lead, goal.length + MOST_OVERLENGTH as u64);
        let mut leaders = self.latest.range(near).flat_map(|(_, leaders)| leaders);
        let count = leaders.clone().count() as u32;
        leaders.nth(rng.u32(..count.max(1)) as usize).copied()
    }
}
