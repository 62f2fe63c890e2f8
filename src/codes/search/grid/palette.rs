//! The columns of a weight matrix for blocks of one size.

use super::{Cycle, Grid};
use crate::algebra::simd::vectorised;
use crate::codes::distance::sets::shuffle;
use crate::codes::matrix::Matrix;
use crate::codes::search::module::Block;
use crate::control::Control;
use crate::error::Result;

/// Columns are weighed this many at a time, so a sheet is padded by as many.
pub(super) const TILE: usize = 128;
/// A move looks at about as many columns as there are rows, within these limits.
const FEWEST_COLUMNS: usize = 1024;
pub(super) const MOST_COLUMNS: usize = 16_384;
/// The weights that the strips of one size may hold, and for short blocks their columns.
pub(super) const STRIP_ENTRIES: usize = 1 << 18;
const SHORT_COLUMNS: usize = 128;
/// The symbols that may be tabulated to weigh them.
pub(in crate::codes::search) const SPAN_ENTRIES: usize = 1 << 25;

#[derive(Debug)]
pub(super) struct Palette {
    /// The cycle that each strip's blocks come from, and the longest of those.
    pub(super) sources: Vec<Cycle>,
    pub(super) turns: usize,
    /// Strip by strip, the weight of each class in its first block.
    pub(super) strips: Vec<u16>,
    /// The same less `floor`, with the strips interleaved and each cycle continued for `window` places.
    pub(super) sheet: Vec<u8>,
    pub(super) floor: i32,
    pub(super) window: usize,
    /// The mean of max(0, s − weight), for each s up to the size.
    pub(super) expected: Vec<f32>,
}

impl Palette {
    pub(super) fn new(grid: &Grid, size: usize, control: &Control) -> Result<Self> {
        let (rows, is_full) = (grid.classes.len(), size == grid.module.family.n);
        let mut sources: Vec<Cycle> =
            grid.cycles.iter().copied().filter(|cycle| cycle.orbit == size).collect();
        if sources.is_empty() {
            sources.extend(grid.cycles.iter().filter(|cycle| size.is_multiple_of(cycle.orbit)));
        }
        shuffle(&mut sources, &mut fastrand::Rng::with_seed(grid.seed));
        sources.sort_by_key(|cycle| std::cmp::Reverse(cycle.length));
        let wanted = if is_full { rows.clamp(FEWEST_COLUMNS, MOST_COLUMNS) } else { SHORT_COLUMNS };
        let turns = sources[0].length;
        // Short cycles would only repeat their columns, so they are taken where there is room to spare.
        let useful =
            sources.iter().take_while(|cycle| 4 * cycle.length > turns || rows < 256).count();
        sources
            .truncate(useful.min(wanted.div_ceil(turns).max(2)).min((STRIP_ENTRIES / rows).max(2)));
        let window =
            turns.min(wanted).min(1 + 16 * STRIP_ENTRIES / (grid.cycles.len() * sources.len()));

        let mut strips = Vec::with_capacity(rows * sources.len());
        sources.truncate((SPAN_ENTRIES / (grid.numbering.half_size() * size)).max(1));
        for source in &sources {
            control.check()?;
            let block = Block { size, point: grid.numbering.message(grid.classes[source.start]) };
            strips.extend(weights(grid, &grid.module.generator(&[block]).matrix));
        }

        let floor = (size - size / grid.module.field.q() as usize).saturating_sub(160) as i32;
        let mut sheet =
            Vec::with_capacity((rows + grid.cycles.len() * window) * sources.len() + TILE);
        for cycle in &grid.cycles {
            let first = sheet.len();
            for row in cycle.start..cycle.start + cycle.length {
                sheet.extend(
                    strips[row..]
                        .iter()
                        .step_by(rows)
                        .map(|&w| (i32::from(w) - floor).clamp(0, 255) as u8),
                );
            }
            let end = first + (cycle.length + window - 1) * sources.len();
            while sheet.len() < end {
                sheet.extend_from_within(
                    first..first + (end - sheet.len()).min(sheet.len() - first),
                );
            }
        }
        sheet.extend([0; TILE]);

        let mut counts = vec![0u32; size + 1];
        strips.iter().take(4 * rows).for_each(|&weight| counts[usize::from(weight)] += 1);
        let (mut below, mut sum, all) = (0.0, 0.0, strips.len().min(4 * rows) as f32);
        let mean = |&count: &u32| {
            sum += below;
            below += count as f32 / all;
            sum
        };
        Ok(Self {
            expected: counts.iter().map(mean).collect(),
            sources,
            turns,
            strips,
            sheet,
            floor,
            window,
        })
    }
}

/// The weight of each class in a code.
pub(super) fn weights(grid: &Grid, matrix: &Matrix) -> Vec<u16> {
    let padded =
        matrix.select(&Vec::from_iter(0..matrix.width()), matrix.width().next_multiple_of(16));
    let mut weights = Vec::with_capacity(grid.classes.len());
    vectorised(
        #[inline(always)]
        || weigh_classes(grid, &padded, &mut weights),
    );
    weights
}

/// A message is zero at a place where its lower half is the negative of its upper half.
#[inline(always)]
fn weigh_classes(grid: &Grid, matrix: &Matrix, weights: &mut Vec<u16>) {
    let ([lower, upper], width) = (grid.numbering.spans(matrix), matrix.width());
    let (tables, mut negated) = (grid.module.field.tables(), vec![0; upper.len()]);
    tables.add_multiple(&mut negated, tables.neg(1), &upper);
    for &[low, high] in &grid.classes {
        let lower = lower[low as usize * width..][..width].as_chunks::<16>().0;
        let upper = negated[high as usize * width..][..width].as_chunks::<16>().0;
        let mut sums = [0u16; 16];
        for (a, b) in lower.iter().zip(upper) {
            sums = std::array::from_fn(|lane| sums[lane] + u16::from(a[lane] != b[lane]));
        }
        weights.push(sums.iter().sum());
    }
}
