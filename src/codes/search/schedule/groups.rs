//! The larger groups that a pool has tried, with the weight matrices of the latest.
//!
//! Such a matrix costs many runs to build, and there are far too many to keep. So a group is tried at every
//! length that wants it while it is recent, and is then let go.

use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use super::cache::Cache;
use crate::codes::search::families::{Group, Grouping, MessageSpace};
use crate::codes::search::optimise::{Numbering, WeightMatrix};
use crate::codes::search::seeds::derived_seed;
use crate::control::Control;
use crate::error::Result;

/// The index of a family in its pool, and one of its groups.
pub type Key = (usize, Group);

#[derive(Debug, Default)]
pub struct Groups {
    caches: HashMap<Key, Arc<GroupCache>>,
    /// Their keys, the oldest first.
    order: VecDeque<Key>,
    /// Those that turned out not to exist.
    barren: HashSet<Key>,
}

/// What the runs of one group share.
#[derive(Debug)]
pub struct GroupCache {
    group: Group,
    /// These are its family's. It does not hold the family's cache, which would keep that weight matrix alive.
    space: Arc<MessageSpace>,
    numbering: Option<Arc<Numbering>>,
    seed: u64,
    matrix: OnceLock<Result<Option<WeightMatrix>>>,
}

impl GroupCache {
    /// Builds it if need be. There is none if there is no such group.
    pub fn matrix(&self, control: &Control) -> Result<Option<&WeightMatrix>> {
        let Some(numbering) = &self.numbering else { return Ok(None) };
        let matrix = self.matrix.get_or_init(|| {
            WeightMatrix::of_group(&self.space, numbering, self.group, self.seed, control)
        });
        matrix.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    fn built(&self) -> Option<&WeightMatrix> {
        self.matrix.get()?.as_ref().ok()?.as_ref()
    }
}

impl Groups {
    pub fn cache(&mut self, key: Key, family: &Cache) -> Arc<GroupCache> {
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

    /// The cycles that must still be spent on a group's weight matrix.
    pub fn matrix_cost(&self, key: Key, family: &Cache) -> f64 {
        if self.caches.contains_key(&key) {
            0.0
        } else {
            WeightMatrix::group_cost(&family.space, key.1)
        }
    }

    /// One whose weight matrix is at hand.
    pub fn draw_recent(&self, rng: &mut Rng) -> Option<Key> {
        let count = self.order.len() as u32;
        (count > 0).then(|| self.order[rng.u32(..count) as usize])
    }

    /// Whether it is not yet known that a family has no such orbits.
    pub fn may_have(&self, family: usize, grouping: Grouping) -> bool {
        let key = (family, grouping.group);
        match self.caches.get(&key).and_then(|cache| cache.built()) {
            Some(matrix) => matrix.partition(grouping).is_some(),
            None => !self.barren.contains(&key),
        }
    }

    /// The families have new seeds, and so will have other multipliers.
    pub fn forget_barren(&mut self) {
        self.barren.clear();
    }

    /// Lets go of those without a whole weight matrix, and then of the oldest until they fit in `room` bytes.
    pub fn tidy(&mut self, room: usize) {
        let is_barren = |cache: &GroupCache| matches!(cache.matrix.get(), Some(Ok(None)));
        self.barren.extend(self.order.iter().filter(|key| is_barren(&self.caches[key])));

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
