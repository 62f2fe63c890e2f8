//! The weight matrix of a family: a row for each class of messages, a column for each block.
//!
//! The weight of u in the block of b depends only on u·b. So if the classes are put in cycles under
//! multiplying by one unit γ, the columns of b, γb, γ²b, … are rotations of each other. One *strip*
//! of weights then stands for them all, and serves as their rows too.

pub(super) mod numbering;
pub(super) mod tabu;

use std::sync::{Arc, OnceLock};

use numbering::{Map, Numbering, Pair};

use super::module::{Block, Module};
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::algebra::simd::vectorised;
use crate::codes::distance::sets::shuffle;
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

/// Columns are weighed this many at a time, so a sheet is padded by as many.
const TILE: usize = 128;
/// A move looks at about as many columns as there are rows, within these limits.
const FEWEST_COLUMNS: usize = 1024;
const MOST_COLUMNS: usize = 16_384;
/// The weights that the strips of one size may hold, and for short blocks their columns.
const STRIP_ENTRIES: usize = 1 << 18;
const SHORT_COLUMNS: usize = 128;
const UNITS_TRIED: usize = 5;

#[derive(Debug)]
pub(super) struct Grid {
    module: Arc<Module>,
    numbering: Arc<Numbering>,
    /// A message of each class, cycle by cycle.
    classes: Vec<Pair>,
    cycles: Vec<Cycle>,
    /// The cycle of each class.
    owners: Vec<u32>,
    /// The blocks of each size, once they are wanted.
    palettes: Vec<(usize, OnceLock<Palette>)>,
    seed: u64,
}

#[derive(Clone, Copy, Debug)]
struct Cycle {
    start: usize,
    length: usize,
    /// The size of the orbit of each of its messages.
    orbit: usize,
}

/// The columns for blocks of one size.
#[derive(Debug)]
struct Palette {
    /// The cycle that each strip's blocks come from, and the longest of those.
    sources: Vec<Cycle>,
    turns: usize,
    /// Strip by strip, the weight of each class in its first block.
    strips: Vec<u16>,
    /// The same less `floor`, with the strips interleaved and each cycle continued for `window` places.
    sheet: Vec<u8>,
    floor: i32,
    window: usize,
    /// The mean of max(0, s − weight), for each s up to the size.
    expected: Vec<f32>,
}

/// A strip, and the power of γ.
type Column = (usize, usize);

impl Grid {
    /// The cycles that it takes to build, roughly.
    pub(super) fn cost(points: f64, n: usize) -> f64 {
        3e5 + 30.0 * points
            + (n as f64 + 30.0) * (points / n as f64).powi(2).min(STRIP_ENTRIES as f64 / 2.0)
    }

    pub(super) fn new(
        module: &Arc<Module>,
        numbering: &Arc<Numbering>,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let (shift, mut rng) = (numbering.map(&module.shift), fastrand::Rng::with_seed(seed));
        let unit = long_unit(module, numbering, &mut rng);
        let mut seen = vec![0u64; numbering.points().div_ceil(64) as usize];
        let mut mark = |message: Pair| {
            let rank = numbering.rank(message);
            let (bits, bit) = (&mut seen[rank / 64], 1 << (rank % 64));
            std::mem::replace(bits, *bits | bit) & bit == 0
        };
        let (mut classes, mut cycles, mut owners) = (Vec::new(), Vec::new(), Vec::new());
        let mut left = numbering.points() as usize;
        for mut message in numbering.all() {
            let (start, mut orbit) = (classes.len(), 1);
            while mark(message) {
                if classes.len() % 256 == 0 {
                    control.check()?;
                }
                let mut shifted = numbering.apply(&shift, message);
                orbit = 1;
                while mark(shifted) {
                    (shifted, orbit) = (numbering.apply(&shift, shifted), orbit + 1);
                }
                classes.push(message);
                owners.push(cycles.len() as u32);
                (message, left) = (numbering.apply(&unit, message), left - orbit);
            }
            cycles.extend((classes.len() > start).then_some(Cycle {
                start,
                length: classes.len() - start,
                orbit,
            }));
            if left == 0 {
                break;
            }
        }
        let palettes = module.kinds.iter().map(|kind| (kind.size, OnceLock::new())).collect();
        Ok(Self {
            module: Arc::clone(module),
            numbering: Arc::clone(numbering),
            classes,
            cycles,
            owners,
            palettes,
            seed,
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let palettes = self.palettes.iter().filter_map(|(_, palette)| palette.get());
        36 * self.classes.len()
            + palettes.map(|palette| 2 * palette.strips.len() + palette.sheet.len()).sum::<usize>()
    }

    fn palette(&self, size: usize) -> &Palette {
        let index = self.palettes.iter().position(|&(own, _)| own == size).unwrap_or(0);
        self.palettes[index].1.get_or_init(|| Palette::new(self, size))
    }

    fn block(&self, size: usize, (strip, turn): Column) -> Block {
        let source = self.palette(size).sources[strip];
        Block {
            size,
            point: self.numbering.message(self.classes[source.start + turn % source.length]),
        }
    }

    /// Sets each of `sums` to its old value plus `times` its row's weight in a column.
    #[inline(always)]
    fn add(&self, sums: &mut [i32], palette: &Palette, (strip, turn): Column, times: i32) {
        let strip = &palette.strips[strip * sums.len()..][..sums.len()];
        for &Cycle { start, length, .. } in &self.cycles {
            let turn = if turn < length { turn } else { (turn as u32 % length as u32) as usize };
            let (before, after) = strip[start..][..length].split_at(turn);
            let (first, second) = sums[start..][..length].split_at_mut(after.len());
            first
                .iter_mut()
                .zip(after)
                .for_each(|(sum, &weight)| *sum += times * i32::from(weight));
            second
                .iter_mut()
                .zip(before)
                .for_each(|(sum, &weight)| *sum += times * i32::from(weight));
        }
    }

    /// Where a row's weights start in a palette's sheet, for the columns from `turn` on.
    #[inline(always)]
    fn offset(&self, palette: &Palette, row: usize, turn: usize) -> usize {
        let owner = self.owners[row] as usize;
        let Cycle { start, length, .. } = self.cycles[owner];
        let place = if turn == 0 { row } else { start + (row - start + turn) % length };
        (place + owner * (palette.window - 1)) * palette.sources.len()
    }
}

/// Of a few random units, the one with the longest cycle.
fn long_unit(module: &Module, numbering: &Numbering, rng: &mut fastrand::Rng) -> Map {
    let (field, ring) = (&module.field, Polynomials::over(&module.field));
    let mut random_unit = |check: &Polynomial| loop {
        let unit = trimmed((0..degree(check)).map(|_| rng.u64(..field.q()) as u16).collect());
        if !unit.is_empty() && ring.gcd(check, &unit) == [1] {
            return unit;
        }
    };
    let (shift, start) =
        (numbering.map(&module.shift), [1, u32::from(module.family.checks.len() > 1)]);
    let shifts =
        std::iter::successors(Some(start), |&message| Some(numbering.apply(&shift, message)));
    let mut orbit: Vec<usize> =
        shifts.take(module.family.n).map(|message| numbering.rank(message)).collect();
    orbit.sort_unstable();
    let mut best = (0, numbering.map(&Matrix::identity(module.dimension())));
    for _ in 0..UNITS_TRIED {
        let unit = numbering.map(&module.multiplying(&mut random_unit));
        let powers =
            std::iter::successors(Some(start), |&message| Some(numbering.apply(&unit, message)));
        let is_new = |&message: &Pair| orbit.binary_search(&numbering.rank(message)).is_err();
        let length = 1 + powers.skip(1).take(MOST_COLUMNS).take_while(is_new).count();
        if length > best.0 {
            best = (length, unit);
        }
        if length > MOST_COLUMNS || (3 * length * orbit.len()) as u64 > numbering.points() {
            break;
        }
    }
    best.1
}

impl Palette {
    fn new(grid: &Grid, size: usize) -> Self {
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
        for source in &sources {
            let block = Block { size, point: grid.numbering.message(grid.classes[source.start]) };
            let matrix = grid.module.generator(&[block]).matrix;
            let width = size.next_multiple_of(16);
            let matrix = matrix.select(&Vec::from_iter(0..size), width);
            vectorised(
                #[inline(always)]
                || weigh_classes(grid, &matrix, &mut strips),
            );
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
        Self {
            expected: counts.iter().map(mean).collect(),
            sources,
            turns,
            strips,
            sheet,
            floor,
            window,
        }
    }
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
