//! The families and groups that have lately equalled a survey's best code, length by length.
//!
//! What makes a good code at one length often does so at the lengths near it.

use std::collections::{BTreeMap, VecDeque};

use fastrand::Rng;

use super::run::Run;
use super::survey_tuning::*;
use crate::codes::search::families::Group;
use crate::codes::search::goal::Goal;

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
}

impl Leaders {
    /// Takes a run whose best blocks had no word below `lightest`, as far as was seen.
    pub fn note(&mut self, run: &Run, lightest: u64) {
        let orbit_type = &run.orbit_type;
        let group = orbit_type.group();
        let mut note = |lead: Lead, kept: usize| {
            let leader = Leader { family: run.family, group };
            let latest = self.latest.entry((lead, run.goal.length)).or_default();
            latest.retain(|other| *other != leader);
            latest.push_front(leader);
            latest.truncate(kept);
        };

        let equal = orbit_type.needs(run.target - 1);
        if group.is_some() {
            // A divisible code cannot come nearer to its target than by the divisor.
            if lightest >= equal.min(orbit_type.needs(run.target) - orbit_type.divisor()) {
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

    pub fn forget_groups(&mut self) {
        self.latest.retain(|&(lead, _), _| lead != Lead::Group);
    }

    /// One that leads at another length near a goal's.
    pub fn draw(&self, goal: &Goal, lead: Lead, rng: &mut Rng) -> Option<Leader> {
        let near =
            (lead, goal.length.saturating_sub(LEADERS_BELOW))..=(lead, goal.length + LEADERS_ABOVE);
        let others = self.latest.range(near).filter(|&(&(_, length), _)| length != goal.length);
        let mut leaders = others.flat_map(|(_, leaders)| leaders);
        let count = leaders.clone().count() as u32;
        leaders.nth(rng.u32(..count.max(1)) as usize).copied()
    }
}
