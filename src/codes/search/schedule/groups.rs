//! Stores the weight matrices of the larger groups (a shift with a multiplier) that a pool has
//! tried most recently, and remembers which groups turned out to be unusable.
//!
//! Such a matrix takes as long to build as many runs do, and there are far too many groups to keep
//! them all. So a group is offered to every length while it is recent, and is then dropped.

use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use super::cache::FamilyCache;
use crate::codes::search::families::{Grouping, LargerGroup, MessageSpace};
use crate::codes::search::optimise::{Numbering, WeightMatrix};
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::error::Result;

/// Identifies a larger group within a pool: the index of its family, and the group.
pub type GroupKey = (usize, LargerGroup);

/// The larger groups that one pool has tried recently, with their weight matrices.
#[derive(Debug, Default)]
pub struct GroupStore {
    caches: HashMap<GroupKey, Arc<GroupCache>>,
    /// The keys of `caches`, the oldest first.
    order: VecDeque<GroupKey>,
    /// The groups for which no usable multiplier was found.
    unusable: HashSet<GroupKey>,
}

/// One larger group's weight matrix, which all its runs share, and what is needed to build it.
#[derive(Debug)]
pub struct GroupCache {
    group: LargerGroup,
    /// The family's message space. This and `numbering` are held in place of the family's whole
    /// cache, which would keep the family's own weight matrix in memory.
    space: Arc<MessageSpace>,
    numbering: Option<Arc<Numbering>>,
    seed: u64,
    matrix: OnceLock<Result<Option<WeightMatrix>>>,
}

impl GroupCache {
    /// Returns the group's weight matrix, building it on first use. Returns `None` if no usable
    /// multiplier is found.
    pub fn matrix(&self, control: &Control) -> Result<Option<&WeightMatrix>> {
        let Some(numbering) = &self.numbering else { return Ok(None) };
        let matrix = self.matrix.get_or_init(|| {
            WeightMatrix::of_group(&self.space, numbering, self.group, self.seed, control)
        });
        matrix.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    /// The group's weight matrix, if it has been built successfully.
    fn built(&self) -> Option<&WeightMatrix> {
        self.matrix.get()?.as_ref().ok()?.as_ref()
    }
}

impl GroupStore {
    /// Returns the cache of a group, creating it if necessary from the cache of its `family`.
    pub fn cache(&mut self, key: GroupKey, family: &FamilyCache) -> Arc<GroupCache> {
        let make = || {
            self.order.push_back(key);
            Arc::new(GroupCache {
                group: key.1,
                space: Arc::clone(&family.space),
                numbering: family.numbering.clone(),
                seed: derived_seed(family.seed, &[key.1.index as u64, key.1.variant.into()]),
                matrix: OnceLock::new(),
            })
        };
        Arc::clone(self.caches.entry(key).or_insert_with(make))
    }

    /// The estimated cycles to build a group's weight matrix, or 0 if the group already has a
    /// cache.
    pub fn matrix_build_cycles(&self, key: GroupKey, family: &FamilyCache) -> f64 {
        if self.caches.contains_key(&key) {
            0.0
        } else {
            WeightMatrix::group_build_cycles(&family.space, key.1)
        }
    }

    /// Draws a group whose weight matrix is stored, or returns `None` if there is no such group.
    pub fn draw_recent(&self, rng: &mut Rng) -> Option<GroupKey> {
        let count = self.order.len() as u32;
        (count > 0).then(|| self.order[rng.u32(..count) as usize])
    }

    /// Whether a grouping may be possible for a family. It is false only if the group is known to
    /// be unusable, or its stored matrix finds no orbit sizes that add up to the length.
    pub fn may_have(&self, family: usize, grouping: Grouping) -> bool {
        let key = (family, grouping.group);
        match self.caches.get(&key).and_then(|cache| cache.built()) {
            Some(matrix) => matrix.partition(grouping).is_some(),
            None => !self.unusable.contains(&key),
        }
    }

    /// Forgets which groups were unusable. This is for when the families get new seeds, and hence
    /// other multipliers.
    pub fn forget_unusable(&mut self) {
        self.unusable.clear();
    }

    /// Drops the groups that have no complete weight matrix, and then the oldest groups until the
    /// rest fit in `room` bytes.
    pub fn tidy(&mut self, room: usize) {
        let is_unusable = |cache: &GroupCache| matches!(cache.matrix.get(), Some(Ok(None)));
        self.unusable.extend(self.order.iter().filter(|key| is_unusable(&self.caches[key])));

        let mut bytes = 0;
        for key in self.order.iter().rev() {
            let matrix = self.caches[key].built().filter(|matrix| !matrix.was_cut_short());
            bytes += matrix.map_or(0, WeightMatrix::bytes);
            if matrix.is_none() || bytes > room {
                self.caches.remove(key);
            }
        }
        self.order.retain(|key| self.caches.contains_key(key));
    }
}
