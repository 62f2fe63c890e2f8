//! The weight matrix of a family: a row for each class of messages, a column for each block.
//!
//! The weight of u in the block of b depends only on u·b. So if the classes are put in cycles under
//! multiplying by one unit γ, the columns of b, γb, γ²b, … are rotations of each other. One *strip*
//! of weights then stands for them all, and serves as their rows too.

mod costs;
pub(super) mod numbering;
pub(super) mod palette;
pub(super) mod tabu;

use std::sync::{Arc, OnceLock};

use numbering::{Map, Numbering, Pair};
use palette::{MOST_COLUMNS, Palette, STRIP_ENTRIES};

use super::module::{Block, Module};
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::Result;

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
    /// The blocks of each size, once they are wanted. One that was cut short is `None`.
    palettes: Vec<(usize, OnceLock<Option<Palette>>)>,
    seed: u64,
}

#[derive(Clone, Copy, Debug)]
struct Cycle {
    start: usize,
    length: usize,
    /// The size of the orbit of each of its messages.
    orbit: usize,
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
        let palettes = self.palettes.iter().filter_map(|(_, palette)| palette.get()?.as_ref());
        36 * self.classes.len()
            + palettes.map(|palette| 2 * palette.strips.len() + palette.sheet.len()).sum::<usize>()
    }

    pub(super) fn was_cut_short(&self) -> bool {
        self.palettes.iter().any(|(_, palette)| palette.get().is_some_and(Option::is_none))
    }

    fn palette(&self, size: usize, control: &Control) -> Option<&Palette> {
        let index = self.palettes.iter().position(|&(own, _)| own == size).unwrap_or(0);
        self.palettes[index].1.get_or_init(|| Palette::new(self, size, control).ok()).as_ref()
    }

    fn block(&self, size: usize, palette: &Palette, (strip, turn): Column) -> Block {
        let source = palette.sources[strip];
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
        let place = if turn == 0 {
            row
        } else {
            let Cycle { start, length, .. } = self.cycles[owner];
            start + ((row - start + turn) as u32 % length as u32) as usize
        };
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
