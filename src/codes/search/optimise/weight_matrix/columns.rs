//! The columns of the weight matrix, which tabulates each codeword's weight (a row) in each
//! candidate block (a column). The columns are the *rotations* of a few circulants, so only each
//! circulant's first column is stored. A *view* is the subset of columns that one search step
//! scores.
//!
//! There may be too many columns to score in one swap. So a view holds only `window` consecutive
//! rotations of each circulant, from some first rotation. The weights are laid out so that, in any
//! row, the columns of a view are consecutive bytes.

use std::cmp::Reverse;

use fastrand::Rng;

use super::classes::{ClassCoset, MOST_COLUMNS, MessageClasses};
use super::costs::TILE;
use crate::codes::distance::sets::shuffle;
use crate::codes::search::families::OrbitBlock;
use crate::codes::search::optimise::tuning::*;
use crate::control::Control;
use crate::error::Result;

// A message is split into two halves, and the encoding of every possible half is tabulated.
/// The maximum total size, in field symbols, of the temporary encoding tables that are built to
/// compute the weights for one block size. Each circulant needs its own tables, so this limits the
/// number of circulants.
pub const SPAN_ENTRIES: usize = 1 << 25;
/// Each circulant stores one weight for each row of the matrix. To bound memory, this limits the
/// number of weights over all the circulants of one block size. The limit never cuts the number of
/// circulants below [`FEWEST_CIRCULANTS`].
pub const CIRCULANT_ENTRIES: usize = 1 << 18;
// The padding repeats the start of each cycle of weights, so that a view never wraps round.
/// The memory limit, in bytes, for the padding in [`CandidateColumns::byte_weights`]. Scoring more
/// columns in one search step needs more padding, so this also limits the columns per step.
const WINDOW_BYTES: usize = 16 * CIRCULANT_ENTRIES;
/// Weights are stored as bytes, so only a range of 256 values can be represented. The range starts
/// this far below a block's mean weight, or at 0 if that is higher. Weights outside the range are
/// clamped.
const WEIGHTS_BELOW_MEAN: usize = 160;

/// Identifies one column of the weight matrix, and hence one candidate block. It is column number
/// `rotation` of circulant number `circulant`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CirculantColumn {
    pub circulant: usize,
    pub rotation: usize,
}

/// The columns of a weight matrix from which blocks of one size are chosen, with their weights.
#[derive(Debug)]
pub struct CandidateColumns {
    /// The number of code coordinates that each candidate supplies. A candidate is usually one
    /// block, but may be a whole orbit of blocks under an automorphism.
    pub size: usize,
    // If the candidates are orbits of blocks under an automorphism, each range has length 1, and
    // its `start` is instead an index into the list of those orbits.
    /// For each circulant, the candidate blocks that its columns stand for, as a range of
    /// [`MessageClasses::members`]. Each vector in the range defines one block, whose columns are
    /// the vector's shifts.
    pub(super) sources: Vec<ClassCoset>,
    /// The number of columns in the largest circulant. Each column is a rotation of the first.
    rotations: usize,
    /// Tabu search scores only some of the candidate columns in each swap. This is the number of
    /// consecutive columns that it takes from each circulant.
    pub(super) window: usize,
    // Despite the field's name, these are columns: each has one entry for every row of the matrix.
    /// The first column of each circulant, stored end to end. These weights determine all the other
    /// columns.
    pub(super) first_rows: Vec<u16>,
    /// A copy of the weights with one byte each, laid out so that vector instructions can score
    /// many columns at once. Each byte is the weight minus [`Self::floor`], clamped to 0–255.
    pub byte_weights: Vec<u8>,
    // It is positive only if a block's mean weight exceeds `WEIGHTS_BELOW_MEAN`.
    /// The offset that is subtracted from each weight before it is stored as a byte, so that the
    /// weights of long blocks fit. It is 0 for short blocks.
    pub floor: i32,
    /// Predicts how much a random candidate block helps a codeword. If the codeword's weight is s
    /// below the target, entry s is the mean shortfall that remains after the block is added.
    pub expected: Vec<f32>,
}

impl CandidateColumns {
    /// Chooses the candidate blocks of `size` coordinates, and computes their weights for every row
    /// of the matrix.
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

    /// Builds the candidate columns from weights that are already computed. The last four arguments
    /// are stored in the fields with those names.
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

    /// The number of columns, if every circulant is padded to the width of the widest by repeating
    /// its columns.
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

    /// The number of columns in a view. This is how many candidates are scored when the search
    /// seeks a replacement for one block.
    pub fn in_view(&self) -> usize {
        self.sources.len() * self.window
    }

    /// Chooses at random which columns the next search step will score. The step scores the same
    /// range of columns in every circulant, and this returns the start of that range. Returns 0 if
    /// the step can score every column.
    pub fn random_view(&self, rng: &mut Rng) -> usize {
        if self.window < self.rotations { rng.u32(..self.rotations as u32) as usize } else { 0 }
    }

    /// The position of `column` in the list of columns that one search step scores.
    /// `first_rotation` identifies that list, and comes from [`Self::random_view`]. If `column` is
    /// not in the list, the result is past the list's end.
    #[inline(always)]
    pub fn index(&self, column: CirculantColumn, first_rotation: usize) -> usize {
        (column.rotation + self.rotations - first_rotation) % self.rotations * self.sources.len()
            + column.circulant
    }

    /// The column at position `index` in the list of columns that one search step scores.
    /// `first_rotation` identifies that list, and comes from [`Self::random_view`].
    pub fn at(&self, index: usize, first_rotation: usize) -> CirculantColumn {
        let circulants = self.sources.len();
        CirculantColumn {
            circulant: index % circulants,
            rotation: (index / circulants + first_rotation) % self.rotations,
        }
    }
}

/// Lists the sets of candidate blocks that have `size` coordinates, the largest set first. Each set
/// can become one circulant of the weight matrix.
fn longest_cosets(classes: &MessageClasses, size: usize, seed: u64) -> Vec<ClassCoset> {
    // A set is a coset of `classes`. Each vector in it defines the block whose columns are the
    // vector's shifts. Cosets of equal length come in random order.
    let mut cosets: Vec<ClassCoset> =
        classes.cosets.iter().copied().filter(|coset| coset.orbit == size).collect();
    if cosets.is_empty() {
        cosets.extend(classes.cosets.iter().filter(|coset| size.is_multiple_of(coset.orbit)));
    }
    shuffle(&mut cosets, &mut Rng::with_seed(seed));
    cosets.sort_by_key(|coset| Reverse(coset.length));
    cosets
}

/// Builds [`CandidateColumns::byte_weights`], the copy of the weights that is laid out for fast
/// scoring. `first_rows` has the weights in each circulant's first column.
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
    // The circulants are interleaved. The start of each coset's weights is repeated after its end,
    // so that a view never wraps round.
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

/// Tabulates how much a random block helps a codeword, given a sample of the `weights` that blocks
/// add. If the codeword's weight is s below the target, entry s is the mean shortfall that remains
/// after the block is added.
fn expected_shortfalls(weights: &[u16], size: usize) -> Vec<f32> {
    // Entry s is the mean of max(0, s − weight), for s from 0 to `size`.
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
