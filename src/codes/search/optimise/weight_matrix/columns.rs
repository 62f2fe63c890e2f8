//! The candidate columns of a weight matrix, for blocks of one size. They are all the rotations of
//! a few circulants.
//!
//! There may be too many columns to score in one swap. So tabu search scores a *view*: `window`
//! consecutive rotations of each circulant, from some first rotation. The weights are laid out so
//! that, in any row, the columns of a view are consecutive bytes.

use std::cmp::Reverse;

use fastrand::Rng;

use super::classes::{ClassCoset, MessageClasses};
use super::costs::TILE;
use crate::codes::distance::sets::shuffle;
use crate::codes::search::families::OrbitBlock;
use crate::codes::search::optimise::tuning::*;
use crate::control::Control;
use crate::error::Result;

/// The most symbols in the tables of half-message codewords that are built to weigh the classes,
/// summed over the circulants of one block size. This bounds memory and building time.
pub const SPAN_ENTRIES: usize = 1 << 25;
/// The most weights stored in the first rows of the circulants of one block size. This bounds
/// memory, except that [`FEWEST_CIRCULANTS`] are kept in any case.
pub const CIRCULANT_ENTRIES: usize = 1 << 18;
/// The most bytes spent on repeating each coset's weights, so that a view never has to wrap round.
/// This bounds the number of rotations in a view.
const WINDOW_BYTES: usize = 16 * CIRCULANT_ENTRIES;
/// How far below a block's mean weight the 256 weights that a byte can hold begin. Weights outside
/// that range are clamped.
const WEIGHTS_BELOW_MEAN: usize = 160;

/// One column of a weight matrix: the block of the point γ^rotation·b, where b is the first point
/// of a circulant and γ is the matrix's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CirculantColumn {
    pub circulant: usize,
    pub rotation: usize,
}

/// The columns of a weight matrix from which blocks of one size are chosen, with their weights.
#[derive(Debug)]
pub struct CandidateColumns {
    /// The number of coordinates in each column's block, or in its orbit under a larger group.
    pub size: usize,
    /// For each circulant, the coset whose members are its points. Under a larger group each entry
    /// has length 1, and its `start` is the index of an orbit.
    pub(super) sources: Vec<ClassCoset>,
    /// The number of rotations of the longest circulant.
    rotations: usize,
    /// The number of consecutive rotations of each circulant that one view holds.
    pub(super) window: usize,
    /// The weight of each class in each circulant's first block, one circulant after another.
    pub(super) first_rows: Vec<u16>,
    /// The weights of `first_rows` less `floor`, as bytes, in the layout that tabu search reads.
    /// The circulants are interleaved, and each coset repeats cyclically for one more window.
    pub byte_weights: Vec<u8>,
    /// The amount subtracted from each weight to make it fit in a byte. It is 0 except for long
    /// blocks.
    pub floor: i32,
    /// Entry s is the mean of max(0, s − weight): the shortfall that a random column is expected to
    /// leave in a row that falls short by s.
    pub expected: Vec<f32>,
}

impl CandidateColumns {
    /// Chooses the circulants for blocks of `size` coordinates, and weighs every class in them.
    pub(super) fn new(
        classes: &MessageClasses,
        size: usize,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let space = &classes.space;
        let rows = classes.members.len();
        let wanted = match size == space.family.n {
            true => rows.clamp(FEWEST_COLUMNS, MOST_COLUMNS),
            false => SHORT_COLUMNS,
        };

        let mut sources = longest_cosets(classes, size, seed);
        let rotations = sources[0].length;
        sources.retain(|coset| SHORT_COSET_RATIO * coset.length > rotations || rows < FEW_ROWS);
        sources.truncate(
            wanted.div_ceil(rotations).min(CIRCULANT_ENTRIES / rows).max(FEWEST_CIRCULANTS),
        );
        let window =
            rotations.min(wanted).min(1 + WINDOW_BYTES / (classes.cosets.len() * sources.len()));
        sources.truncate((SPAN_ENTRIES / (classes.numbering.half_size() * size)).max(1));

        let mut first_rows = Vec::with_capacity(rows * sources.len());
        for source in &sources {
            control.check()?;
            let block = OrbitBlock { size, point: classes.message(source.start) };
            first_rows.extend(classes.weights(&space.generator(&[block]).matrix));
        }
        Ok(Self::of_sources(classes, size, sources, window, first_rows))
    }

    /// Lays out columns whose weights are already known. `first_rows` has the weight of each class
    /// in the first column of each of the `sources`.
    pub(super) fn of_sources(
        classes: &MessageClasses,
        size: usize,
        sources: Vec<ClassCoset>,
        window: usize,
        first_rows: Vec<u16>,
    ) -> Self {
        let space = &classes.space;
        let rows = classes.members.len();
        let rotations = sources[0].length;
        let mean_weight = size - size / space.field.q() as usize;
        let floor = mean_weight.saturating_sub(WEIGHTS_BELOW_MEAN) as i32;
        let sample = &first_rows[..first_rows.len().min(CIRCULANTS_SAMPLED * rows)];
        Self {
            expected: expected_shortfalls(sample, size),
            byte_weights: byte_weights(classes, &first_rows, floor, window),
            size,
            sources,
            rotations,
            window,
            first_rows,
            floor,
        }
    }

    /// The bytes of memory that the weights take.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.first_rows[..]) + self.byte_weights.len()
    }

    /// The number of columns, counting a shorter circulant as if it repeated to the longest one's
    /// length.
    pub fn count(&self) -> usize {
        self.sources.len() * self.rotations
    }

    /// Every column, without repeats.
    pub fn all(&self) -> impl Iterator<Item = CirculantColumn> + Clone {
        let rotations = |(circulant, coset): (usize, &ClassCoset)| {
            (0..coset.length).map(move |rotation| CirculantColumn { circulant, rotation })
        };
        self.sources.iter().enumerate().flat_map(rotations)
    }

    pub fn random(&self, rng: &mut Rng) -> CirculantColumn {
        let circulant = rng.u32(..self.sources.len() as u32) as usize;
        CirculantColumn { circulant, rotation: rng.u32(..self.rotations as u32) as usize }
    }

    /// The number of columns in a view, which is how many are scored for one block in one swap.
    pub fn in_view(&self) -> usize {
        self.sources.len() * self.window
    }

    /// Draws the rotation at which a view starts. It is 0 if one view holds every column.
    pub fn random_view(&self, rng: &mut Rng) -> usize {
        if self.window < self.rotations { rng.u32(..self.rotations as u32) as usize } else { 0 }
    }

    /// The index of `column` in the view that starts at `first_rotation`. The index is past the
    /// view's end if the column is not in view.
    #[inline(always)]
    pub fn index(&self, column: CirculantColumn, first_rotation: usize) -> usize {
        (column.rotation + self.rotations - first_rotation) % self.rotations * self.sources.len()
            + column.circulant
    }

    /// The column at `index` in the view that starts at `first_rotation`.
    pub fn at(&self, index: usize, first_rotation: usize) -> CirculantColumn {
        let circulants = self.sources.len();
        CirculantColumn {
            circulant: index % circulants,
            rotation: (index / circulants + first_rotation) % self.rotations,
        }
    }
}

/// The cosets whose points give blocks of `size` coordinates, the longest first, with ties in
/// random order.
fn longest_cosets(classes: &MessageClasses, size: usize, seed: u64) -> Vec<ClassCoset> {
    let mut cosets: Vec<ClassCoset> =
        classes.cosets.iter().copied().filter(|coset| coset.orbit == size).collect();
    if cosets.is_empty() {
        cosets.extend(classes.cosets.iter().filter(|coset| size.is_multiple_of(coset.orbit)));
    }
    shuffle(&mut cosets, &mut Rng::with_seed(seed));
    cosets.sort_by_key(|coset| Reverse(coset.length));
    cosets
}

/// Builds [`CandidateColumns::byte_weights`] from the circulants' first rows.
fn byte_weights(
    classes: &MessageClasses,
    first_rows: &[u16],
    floor: i32,
    window: usize,
) -> Vec<u8> {
    let rows = classes.members.len();
    let circulants = first_rows.len() / rows;
    let byte = |&weight: &u16| (i32::from(weight) - floor).clamp(0, u8::MAX.into()) as u8;

    let mut byte_weights =
        Vec::with_capacity((rows + classes.cosets.len() * window) * circulants + TILE);
    for coset in &classes.cosets {
        let start = byte_weights.len();
        for row in coset.start..coset.start + coset.length {
            byte_weights.extend(first_rows[row..].iter().step_by(rows).map(byte));
        }
        let end = start + (coset.length + window - 1) * circulants;
        while byte_weights.len() < end {
            let repeated = (end - byte_weights.len()).min(byte_weights.len() - start);
            byte_weights.extend_from_within(start..start + repeated);
        }
    }
    // Columns are read `TILE` at a time, so the last read may run past the last column.
    byte_weights.extend([0; TILE]);
    byte_weights
}

/// For each s from 0 to `size`, the mean of max(0, s − weight) over the sampled `weights`.
fn expected_shortfalls(weights: &[u16], size: usize) -> Vec<f32> {
    let mut counts = vec![0u32; size + 1];
    for &weight in weights {
        counts[usize::from(weight)] += 1;
    }
    // Raising s by 1 adds 1 to the shortfall of every weight below it.
    let mut share_below = 0.0;
    let mut mean = 0.0;
    let next_mean = |&count: &u32| {
        mean += share_below;
        share_below += count as f32 / weights.len() as f32;
        mean
    };
    counts.iter().map(next_mean).collect()
}
