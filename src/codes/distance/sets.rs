//! Information sets, and the lower bound that a series of them gives.
//!
//! Once the messages of weight up to w have been weighed on a set, a word that is equivalent to none
//! of them has at least w + 1 nonzero coordinates in that set, and in each of its shifts. Add that up
//! over all shifts of several sets: a coordinate counts once for each time that it is *covered*, so the
//! word needs at least as many coordinates as it takes to reach the total from the best covered down.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::lcm;

use super::multiplier::Orbits;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::GROUP;
use crate::control::Control;
use crate::error::Result;

/// The code in systematic form on k of its coordinates.
#[derive(Clone, Debug)]
pub(in crate::codes) struct InformationSet {
    pub(super) rows: Matrix,
    /// The same rows at the other coordinates, padded to whole groups.
    pub(super) redundant: Matrix,
    /// Whether the set is a whole block, with its rows in order, so that shifting rotates a message.
    pub(super) is_block: bool,
    pub(super) orbits: Orbits,
}

impl InformationSet {
    /// The rows must be systematic on the chosen coordinates.
    pub(super) fn new(rows: Matrix, is_chosen: &[bool]) -> Self {
        let others: Vec<usize> =
            (0..is_chosen.len()).filter(|&coordinate| !is_chosen[coordinate]).collect();
        let redundant = rows.select(&others, others.len().max(1).next_multiple_of(GROUP));
        Self { rows, redundant, is_block: false, orbits: Orbits::default() }
    }
}

/// Sets that are chosen to cover the coordinates evenly.
#[derive(Clone, Debug)]
pub(in crate::codes) struct Series {
    /// Whether each set starts with as much of one block as it can take.
    pub(super) by_blocks: bool,
    pub(in crate::codes) sets: Vec<InformationSet>,
    /// The weight through which each set's messages have been weighed.
    pub(super) levels: Vec<usize>,
    /// The order of the shift.
    order: u64,
    /// How often the shifts of the sets cover each coordinate of each block.
    coverage: Vec<u64>,
    /// For the first m + 1 sets, each coverage with its number of coordinates, the greatest first.
    profiles: Vec<Vec<(u64, u64)>>,
}

impl Series {
    pub(in crate::codes) fn new(code: &Generator, by_blocks: bool) -> Self {
        Self {
            by_blocks,
            sets: Vec::new(),
            levels: Vec::new(),
            order: code.blocks.iter().fold(1, |order, &size| lcm(order, size as u64)),
            coverage: vec![0; code.blocks.len()],
            profiles: Vec::new(),
        }
    }

    /// Adds a set on the coordinates that are covered least. Says whether there is one, as there is
    /// unless the coordinates that are weighed have too low a rank.
    pub(in crate::codes) fn grow(
        &mut self,
        code: &Generator,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<bool> {
        let (k, mut rows, mut coverage) =
            (code.dimension(), code.matrix.clone(), self.coverage.clone());
        let step = |block: usize| self.order / code.blocks[block] as u64;
        let (mut starts, mut coordinates): (Vec<usize>, Vec<usize>) =
            (vec![0], (0..code.length()).collect());
        code.blocks.iter().for_each(|size| starts.push(starts[starts.len() - 1] + size));
        let whole = (0..code.blocks.len())
            .filter(|_| self.by_blocks)
            .min_by_key(|&block| (coverage[block], Reverse(code.blocks[block])));
        let mut queue = BinaryHeap::new();
        for block in 0..code.blocks.len() {
            if Some(block) == whole {
                queue.push(Reverse((0, 0, block, starts[block])));
            } else {
                shuffle(&mut coordinates[starts[block]..starts[block + 1]], rng);
                queue.push(Reverse((
                    coverage[block] + step(block),
                    rng.u32(..),
                    block,
                    starts[block],
                )));
            }
        }

        let (mut is_chosen, mut rank) = (vec![false; coordinates.len()], 0);
        while rank < k {
            let Some(Reverse((_, tie, block, next))) = queue.pop() else { return Ok(false) };
            if rank % 16 == 15 {
                control.check()?;
            }
            if rows.pivot(&code.field, rank, coordinates[next]) {
                (is_chosen[coordinates[next]], rank) = (true, rank + 1);
                coverage[block] += step(block);
            }
            if next + 1 < starts[block + 1] {
                let turn = if Some(block) == whole { 0 } else { coverage[block] + step(block) };
                queue.push(Reverse((turn, tie, block, next + 1)));
            }
        }

        let is_block = whole.is_some_and(|block| {
            code.blocks[block] == k && !is_chosen[starts[block]..starts[block + 1]].contains(&false)
        });
        self.sets.push(InformationSet { is_block, ..InformationSet::new(rows, &is_chosen) });
        self.levels.push(0);
        self.profiles.push(profile(&coverage, &code.blocks));
        self.coverage = coverage;
        Ok(true)
    }

    /// The least weight of a word that has not been met, had the sets been weighed to these levels.
    pub(super) fn bound(&self, levels: &[usize]) -> u64 {
        let mut total = 0;
        let coordinates_needed = |(&level, profile): (&usize, &Vec<(u64, u64)>)| {
            total += self.order * (level as u64 + 1);
            let (mut left, mut coordinates) = (total, 0);
            for &(coverage, count) in profile {
                if left <= coverage * count {
                    return coordinates + left.div_ceil(coverage);
                }
                (left, coordinates) = (left - coverage * count, coordinates + count);
            }
            u64::MAX
        };
        levels.iter().zip(&self.profiles).map(coordinates_needed).max().unwrap_or(1)
    }

    /// The least sum of level + 1 over the first `sets` sets that gives a bound of `target`.
    pub(super) fn total_needed(&self, sets: usize, target: u64) -> u64 {
        let (mut left, mut covered) = (target.saturating_sub(1), 0);
        for &(coverage, count) in &self.profiles[sets - 1] {
            (covered, left) = (covered + coverage * count.min(left), left.saturating_sub(count));
        }
        covered / self.order + 1
    }
}

fn profile(coverage: &[u64], blocks: &[usize]) -> Vec<(u64, u64)> {
    let mut sorted: Vec<_> = coverage.iter().copied().zip(blocks).collect();
    sorted.sort_unstable_by_key(|&(coverage, _)| Reverse(coverage));
    let merged =
        |equal: &[(u64, &usize)]| (equal[0].0, equal.iter().map(|&(_, &n)| n as u64).sum());
    sorted.chunk_by(|a, b| a.0 == b.0).map(merged).collect()
}

/// Unlike the crate's own, this draws the same on processors of any width.
pub(in crate::codes) fn shuffle<T>(items: &mut [T], rng: &mut fastrand::Rng) {
    for index in 1..items.len() {
        items.swap(index, rng.u32(..=index as u32) as usize);
    }
}
