//! The candidate columns of a weight matrix, for blocks of one size.
//!
//! They are the columns of a few circulants. A move weighs those that are *in view*: `window` turns of
//! each circulant, from some turn on. The `sheet` is laid out so that their weights in any row are
//! consecutive bytes.

use std::cmp::Reverse;

use fastrand::Rng;

use super::classes::{Coset, MessageClasses};
use super::costs::TILE;
use crate::codes::distance::sets::shuffle;
use crate::codes::search::families::Block;
use crate::codes::search::optimise::tuning::*;
use crate::control::Control;
use crate::error::Result;

/// The symbols that may be tabulated to weigh the classes in some blocks.
pub const SPAN_ENTRIES: usize = 1 << 25;

/// The block of γ^turn times the first point of a circulant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    pub circulant: usize,
    pub turn: usize,
}

#[derive(Debug)]
pub struct Columns {
    /// The size of their blocks.
    pub size: usize,
    /// The coset that each circulant's points come from.
    pub(super) sources: Vec<Coset>,
    /// The length of the longest of those.
    turns: usize,
    pub(super) window: usize,
    /// Circulant by circulant, the weight of each class in its first block.
    pub(super) first_rows: Vec<u16>,
    /// The same less `floor`, with the circulants interleaved, and each coset continued for a window.
    pub sheet: Vec<u8>,
    pub floor: i32,
    /// The mean of max(0, s − weight), for each s up to the size.
    pub expected: Vec<f32>,
}

impl Columns {
    pub(super) fn new(
        classes: &MessageClasses,
        size: usize,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let (space, rows) = (&classes.space, classes.members.len());
        let wanted = match size == space.family.n {
            true => rows.clamp(FEWEST_COLUMNS, MOST_COLUMNS),
            false => SHORT_COLUMNS,
        };

        let mut sources = longest_cosets(classes, size, seed);
        let turns = sources[0].length;
        sources.retain(|coset| SHORT_COSET_RATIO * coset.length > turns || rows < FEW_ROWS);
        sources
            .truncate(wanted.div_ceil(turns).min(CIRCULANT_ENTRIES / rows).max(FEWEST_CIRCULANTS));
        let window =
            turns.min(wanted).min(1 + WINDOW_BYTES / (classes.cosets.len() * sources.len()));
        sources.truncate((SPAN_ENTRIES / (classes.numbering.half_size() * size)).max(1));

        let mut first_rows = Vec::with_capacity(rows * sources.len());
        for source in &sources {
            control.check()?;
            let block = Block { size, point: classes.message(source.start) };
            first_rows.extend(classes.weights(&space.generator(&[block]).matrix));
        }
        Ok(Self::of_sources(classes, size, sources, window, first_rows))
    }

    /// `first_rows` has the weight of each class in the first column of each source.
    pub(super) fn of_sources(
        classes: &MessageClasses,
        size: usize,
        sources: Vec<Coset>,
        window: usize,
        first_rows: Vec<u16>,
    ) -> Self {
        let (space, rows) = (&classes.space, classes.members.len());
        let turns = sources[0].length;
        let mean_weight = size - size / space.field.q() as usize;
        let floor = mean_weight.saturating_sub(WEIGHTS_BELOW_MEAN) as i32;
        let sample = &first_rows[..first_rows.len().min(CIRCULANTS_SAMPLED * rows)];
        Self {
            expected: expected_shortfalls(sample, size),
            sheet: sheet(classes, &first_rows, floor, window),
            size,
            sources,
            turns,
            window,
            first_rows,
            floor,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.first_rows[..]) + self.sheet.len()
    }

    /// How many there are, counting the repeats in any shorter circulant.
    pub fn count(&self) -> usize {
        self.sources.len() * self.turns
    }

    /// Each of them once.
    pub fn all(&self) -> impl Iterator<Item = Column> + Clone {
        let turns = |(circulant, coset): (usize, &Coset)| {
            (0..coset.length).map(move |turn| Column { circulant, turn })
        };
        self.sources.iter().enumerate().flat_map(turns)
    }

    pub fn random(&self, rng: &mut Rng) -> Column {
        let circulant = rng.u32(..self.sources.len() as u32) as usize;
        Column { circulant, turn: rng.u32(..self.turns as u32) as usize }
    }

    /// How many are in view at once.
    pub fn in_view(&self) -> usize {
        self.sources.len() * self.window
    }

    /// A turn for the view to start from.
    pub fn random_view(&self, rng: &mut Rng) -> usize {
        if self.window < self.turns { rng.u32(..self.turns as u32) as usize } else { 0 }
    }

    /// Where a column stands in the view that starts from a turn. It may be past the view's end.
    #[inline(always)]
    pub fn index(&self, column: Column, first_turn: usize) -> usize {
        (column.turn + self.turns - first_turn) % self.turns * self.sources.len() + column.circulant
    }

    /// The column that stands there.
    pub fn at(&self, index: usize, first_turn: usize) -> Column {
        let circulants = self.sources.len();
        Column {
            circulant: index % circulants,
            turn: (index / circulants + first_turn) % self.turns,
        }
    }
}

/// The cosets whose points give blocks of this size, the longest first, and otherwise in a random order.
fn longest_cosets(classes: &MessageClasses, size: usize, seed: u64) -> Vec<Coset> {
    let mut cosets: Vec<Coset> =
        classes.cosets.iter().copied().filter(|coset| coset.orbit == size).collect();
    if cosets.is_empty() {
        cosets.extend(classes.cosets.iter().filter(|coset| size.is_multiple_of(coset.orbit)));
    }
    shuffle(&mut cosets, &mut Rng::with_seed(seed));
    cosets.sort_by_key(|coset| Reverse(coset.length));
    cosets
}

fn sheet(classes: &MessageClasses, first_rows: &[u16], floor: i32, window: usize) -> Vec<u8> {
    let rows = classes.members.len();
    let circulants = first_rows.len() / rows;
    let byte = |&weight: &u16| (i32::from(weight) - floor).clamp(0, u8::MAX.into()) as u8;

    let mut sheet = Vec::with_capacity((rows + classes.cosets.len() * window) * circulants + TILE);
    for coset in &classes.cosets {
        let start = sheet.len();
        for row in coset.start..coset.start + coset.length {
            sheet.extend(first_rows[row..].iter().step_by(rows).map(byte));
        }
        let end = start + (coset.length + window - 1) * circulants;
        while sheet.len() < end {
            let repeated = (end - sheet.len()).min(sheet.len() - start);
            sheet.extend_from_within(start..start + repeated);
        }
    }
    // The last tile may read past the last column.
    sheet.extend([0; TILE]);
    sheet
}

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
