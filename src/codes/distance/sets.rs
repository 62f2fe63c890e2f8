//! Information sets, and the lower bound on the distance that a *series* (list) of them gives. A
//! set's *level* is the weight up to which all its messages have been encoded. A *block* is a range
//! of coordinates that the quasi-twisted shift rotates.
//!
//! If a set has level w, then any codeword that is not equivalent to one already seen has at least
//! w + 1 nonzero coordinates in that set, and in each shift of the set. Summing over all shifts of
//! several sets gives a total that the codeword's support must reach. A coordinate counts towards
//! the total once for each shifted set that contains it, and that count is its *coverage*. The
//! lower bound is the fewest coordinates that reach the total, taking those with the greatest
//! coverage first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::lcm;

use super::orbits::MultiplierOrbits;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::GROUP;
use crate::control::Control;
use crate::error::Result;

/// While an information set is being made, Gaussian elimination checks for cancellation once in
/// this many pivots.
const PIVOTS_PER_CHECK: usize = 16;

/// An information set of k coordinates, stored as the generator matrix that is systematic on it.
#[derive(Clone, Debug)]
pub(in crate::codes) struct InformationSet {
    /// The systematic generator matrix, with all its columns in their original order.
    pub(super) rows: Matrix,
    /// The columns of the systematic generator matrix that are outside the information set. Zero
    /// columns pad their number to a multiple of [`GROUP`], because weights are summed that many
    /// columns at a time.
    pub(super) redundant: Matrix,
    /// Whether the information set is exactly one block, with message symbol i at the block's
    /// coordinate i. If so, a message and its shifts give codewords of equal weight, so only one of
    /// them need be encoded.
    pub(super) is_block: bool,
    /// The orbits of the code automorphism x → x^q on this information set, which let a proof skip
    /// equivalent messages. Empty unless the automorphism is known to map the set to itself.
    pub(super) orbits: MultiplierOrbits,
}

impl InformationSet {
    /// Creates the information set of the coordinates marked in `is_chosen`. The matrix `rows` must
    /// already be systematic on those coordinates.
    pub(super) fn new(rows: Matrix, is_chosen: &[bool]) -> Self {
        let others: Vec<usize> =
            (0..is_chosen.len()).filter(|&coordinate| !is_chosen[coordinate]).collect();
        let redundant = rows.select(&others, others.len().max(1).next_multiple_of(GROUP));
        Self { rows, redundant, is_block: false, orbits: MultiplierOrbits::default() }
    }
}

/// A sequence of information sets, chosen so that together with their shifts they cover the
/// coordinates as evenly as possible.
#[derive(Clone, Debug)]
pub(in crate::codes) struct SetSeries {
    /// Whether each information set is packed into one block as far as possible, instead of being
    /// spread over all the blocks. A set that is exactly one block is quicker to search.
    pub(super) by_blocks: bool,
    pub(in crate::codes) sets: Vec<InformationSet>,
    /// For each information set, the weight up to which all its messages have been encoded.
    pub(super) levels: Vec<usize>,
    /// The order of the shift as a permutation of coordinates: the least common multiple of the
    /// block sizes.
    order: u64,
    /// For each block, the number of information sets that contain any one of its coordinates,
    /// counting every shift of every set. New sets favour the blocks with the lowest count.
    // One number serves a whole block, because the shifts cover its coordinates equally.
    coverage: Vec<u64>,
    /// The data from which the lower bound is computed. Entry i is a histogram of how often the
    /// first i + 1 information sets and their shifts cover the coordinates, in the form that
    /// [`profile`] returns.
    profiles: Vec<Vec<(u64, u64)>>,
}

impl SetSeries {
    /// Creates an empty series. If `by_blocks` is true, each information set added later takes as
    /// many coordinates as it can from a single block.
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

    /// Adds an information set to the series, preferring the coordinates that the earlier sets and
    /// their shifts cover least. Returns `false` if there is no information set, because the
    /// generator rows are linearly dependent.
    pub(in crate::codes) fn grow(
        &mut self,
        code: &Generator,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<bool> {
        let k = code.dimension();
        let mut rows = code.matrix.clone();
        let mut coverage = self.coverage.clone();
        let step = |block: usize| self.order / code.blocks[block] as u64;
        let mut coordinates: Vec<usize> = (0..code.length()).collect();
        let mut starts: Vec<usize> = vec![0];
        code.blocks.iter().for_each(|size| starts.push(starts[starts.len() - 1] + size));

        // The queue holds each block's next coordinate, ordered by the coverage that the block
        // would have if it were chosen. The block to be taken whole, if any, always comes first.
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

        let mut is_chosen = vec![false; coordinates.len()];
        let mut rank = 0;
        while rank < k {
            let Some(Reverse((_, tie, block, next))) = queue.pop() else { return Ok(false) };
            if rank % PIVOTS_PER_CHECK == PIVOTS_PER_CHECK - 1 {
                control.check()?;
            }
            if rows.pivot(&code.field, rank, coordinates[next]) {
                is_chosen[coordinates[next]] = true;
                rank += 1;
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

    /// Returns a lower bound on the weight of any codeword not yet found, supposing that all
    /// messages up to weight `levels[i]` have been encoded on each information set i.
    pub(super) fn bound(&self, levels: &[usize]) -> u64 {
        let mut total = 0;
        let coordinates_needed = |(&level, profile): (&usize, &Vec<(u64, u64)>)| {
            total += self.order * (level as u64 + 1);
            let mut left = total;
            let mut coordinates = 0;
            for &(coverage, count) in profile {
                if left <= coverage * count {
                    return coordinates + left.div_ceil(coverage);
                }
                left -= coverage * count;
                coordinates += count;
            }
            u64::MAX
        };
        levels.iter().zip(&self.profiles).map(coordinates_needed).max().unwrap_or(1)
    }

    /// Returns the least sum of (level + 1), over the first `sets` information sets, that proves a
    /// distance of at least `target`. For example, if two sets need a sum of 7, then the levels 3
    /// and 2 are enough.
    pub(super) fn total_needed(&self, sets: usize, target: u64) -> u64 {
        let mut left = target.saturating_sub(1);
        let mut covered = 0;
        for &(coverage, count) in &self.profiles[sets - 1] {
            covered += coverage * count.min(left);
            left = left.saturating_sub(count);
        }
        covered / self.order + 1
    }
}

/// Returns a histogram of how often the coordinates are covered by information sets and their
/// shifts. Block i has `blocks[i]` coordinates, each covered `coverage[i]` times. In the result, a
/// pair such as (3, 20) says that 20 coordinates are each covered 3 times. The most covered
/// coordinates come first.
fn profile(coverage: &[u64], blocks: &[usize]) -> Vec<(u64, u64)> {
    let mut sorted: Vec<_> = coverage.iter().copied().zip(blocks).collect();
    sorted.sort_unstable_by_key(|&(coverage, _)| Reverse(coverage));
    let merged =
        |equal: &[(u64, &usize)]| (equal[0].0, equal.iter().map(|&(_, &n)| n as u64).sum());
    sorted.chunk_by(|a, b| a.0 == b.0).map(merged).collect()
}

/// Shuffles `items`. Unlike `fastrand`'s own shuffle, this gives the same order on 32-bit and
/// 64-bit processors.
pub(in crate::codes) fn shuffle<T>(items: &mut [T], rng: &mut fastrand::Rng) {
    for index in 1..items.len() {
        items.swap(index, rng.u32(..=index as u32) as usize);
    }
}
