//! Trying 512 blocks at once against the messages that the rest of a code leaves light.
//!
//! The 512 differ only in their first few coordinates. At each place a message's value is then a
//! linear function of those plus a constant, and one table has a plane for every such pair.

use std::sync::OnceLock;

use crate::algebra::Field;
use crate::algebra::simd::vectorised;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::{GROUP, LANES, Lanes, Tally};
use crate::control::Control;
use crate::error::Result;

/// Failures are counted in this many bits.
const BITS: usize = 7;
pub(super) const MOST_FAILURES: usize = 1 << BITS;

#[derive(Debug)]
pub(super) struct Planes {
    /// How many coordinates the lanes run through, and how many lanes are in use.
    coordinates: usize,
    lanes: usize,
    /// For each function and each constant, the lanes in which their sum is not zero. It is made when
    /// it is first wanted, for most short searches never do.
    table: OnceLock<Vec<Lanes>>,
}

impl Planes {
    pub(super) fn new(field: &Field) -> Self {
        let q = field.q() as usize;
        let coordinates = (1..).find(|&count| 3 * q.pow(count) >= 2 * LANES).unwrap_or(1);
        let lanes = q.pow(coordinates).min(LANES);
        Self { coordinates: coordinates as usize, lanes, table: OnceLock::new() }
    }

    fn table(&self, field: &Field) -> &[Lanes] {
        self.table.get_or_init(|| {
            let (q, tables, coordinates) = (field.q() as usize, field.tables(), self.coordinates);
            let digits = |place| Vec::from_iter((0..self.lanes).map(|lane| digit(lane, q, place)));
            let lane_digits = Matrix::from_rows(self.lanes, (0..coordinates).map(digits));
            let mut table = vec![Lanes::ALL; q.pow(coordinates as u32 + 1)];
            for (function, planes) in table.chunks_exact_mut(q).enumerate() {
                let coefficients: Vec<u16> =
                    (0..coordinates).map(|place| digit(function, q, place)).collect();
                for (lane, value) in
                    lane_digits.combine(field, &coefficients).into_iter().enumerate()
                {
                    planes[usize::from(tables.neg(value))].0[lane / 64] ^= 1 << (lane % 64);
                }
            }
            table
        })
    }
}

fn digit(number: usize, q: usize, place: usize) -> u16 {
    (number / q.pow(place as u32) % q) as u16
}

/// A message, and how many nonzero places it needs in the block.
pub(super) struct Demand {
    pub(super) message: Vec<u16>,
    pub(super) places: usize,
}

/// A demand, made ready.
struct Test {
    /// Its word in the block of each basis point.
    words: Vec<u16>,
    /// The first plane of each place's function.
    functions: Vec<u32>,
    /// Its word for the upper coordinates as they last were, and what they were.
    word: Vec<u16>,
    upper: Vec<u16>,
}

pub(super) struct Sieve<'a> {
    field: &'a Field,
    planes: &'a Planes,
    /// The blocks of the basis points, side by side, each padded to `width`.
    blocks: Matrix,
    width: usize,
    points: usize,
    /// The hardest first.
    demands: Vec<Demand>,
    tests: Vec<Test>,
    /// The coordinates that the lanes share, and how many values of them are yet to be tried.
    upper: Vec<u16>,
    tiles_left: u64,
    /// The cycles that it has taken, roughly.
    pub(super) spent: f64,
}

impl<'a> Sieve<'a> {
    /// `blocks` has the matrix of the block of each point of a basis.
    pub(super) fn new(
        field: &'a Field,
        planes: &'a Planes,
        blocks: &[Matrix],
        demands: Vec<Demand>,
        rng: &mut fastrand::Rng,
    ) -> Self {
        let (width, points) = (blocks[0].width().next_multiple_of(GROUP), blocks.len());
        let row = |index: usize| {
            let mut row = vec![0; width * points.max(planes.coordinates)];
            for (part, block) in row.chunks_exact_mut(width).zip(blocks) {
                part[..block.width()].copy_from_slice(block.row(index));
            }
            row
        };
        let upper: Vec<u16> =
            (planes.coordinates..points).map(|_| rng.u64(..field.q()) as u16).collect();
        Self {
            blocks: Matrix::from_rows(
                width * points.max(planes.coordinates),
                (0..blocks[0].height()).map(row),
            ),
            tiles_left: field.q().saturating_pow(upper.len() as u32),
            field,
            planes,
            width,
            points,
            demands,
            tests: Vec::new(),
            upper,
            spent: 0.0,
        }
    }

    /// Goes on until it has spent `until` cycles in all, or has met a block that fails no demand.
    /// Gives the coordinates of the block that failed fewest, if that was under `failures`.
    pub(super) fn run(
        &mut self,
        mut failures: usize,
        until: f64,
        control: &Control,
    ) -> Result<Option<(usize, Vec<u16>)>> {
        let (q, mut best) = (self.field.q() as usize, None);
        while self.spent < until && self.tiles_left > 0 && failures > 0 {
            if self.tiles_left.is_multiple_of(16) {
                control.check()?;
            }
            let lane = vectorised(
                #[inline(always)]
                || self.try_tile(failures),
            );
            if let Some((count, lane)) = lane {
                let lower = (0..self.planes.coordinates).map(|place| digit(lane, q, place));
                let coordinates =
                    lower.chain(self.upper.iter().copied()).take(self.points).collect();
                (failures, best) = (count, Some((count, coordinates)));
            }
            for coordinate in &mut self.upper {
                *coordinate = ((usize::from(*coordinate) + 1) % q) as u16;
                if *coordinate != 0 {
                    break;
                }
            }
            self.tiles_left -= 1;
        }
        Ok(best)
    }

    /// The lane with the fewest failures, if that is under `failures`.
    #[inline(always)]
    fn try_tile(&mut self, failures: usize) -> Option<(usize, usize)> {
        let (tables, start) = (self.field.tables(), MOST_FAILURES - failures);
        let mut counter: [Lanes; BITS] =
            std::array::from_fn(|bit| if start >> bit & 1 == 1 { Lanes::ALL } else { Lanes::NONE });
        let (mut out, mut tally, mut picks) =
            (Lanes::from(self.planes.lanes), Tally::new(), vec![0; self.width]);
        let table = self.planes.table(self.field);
        for index in 0..self.demands.len() {
            if index == self.tests.len() {
                self.prepare();
            }
            let test = &mut self.tests[index];
            let words = test.words.chunks_exact(self.width).skip(self.planes.coordinates);
            for ((old, &new), word) in test.upper.iter_mut().zip(&self.upper).zip(words) {
                if *old != new {
                    tables.add_multiple(&mut test.word, tables.add(new, tables.neg(*old)), word);
                    *old = new;
                }
            }
            for ((pick, function), &value) in picks.iter_mut().zip(&test.functions).zip(&test.word)
            {
                *pick = function + u32::from(value);
            }
            let most = (self.demands[index].places - 1).min(self.width);
            let mut carry = tally.exceeding(table, &picks, most, out).not();
            for bit in &mut counter {
                (*bit, carry) = (bit.xor(carry), bit.and(carry));
            }
            out = out.or(carry);
            self.spent += 100.0 + 7.0 * self.width as f64;
            if out.is_all() {
                return None;
            }
        }
        let count = |lane: usize| {
            (0..BITS)
                .map(|bit| ((counter[bit].0[lane / 64] >> (lane % 64) & 1) as usize) << bit)
                .sum::<usize>()
        };
        // Of equals the last is taken, as the first may be the zero block.
        out.unset()
            .map(|lane| (count(lane) - start, lane))
            .min_by_key(|&(count, lane)| (count, LANES - lane))
    }

    fn prepare(&mut self) {
        let (q, message) = (self.field.q() as u32, &self.demands[self.tests.len()].message);
        let words = self.blocks.combine(self.field, message);
        let mut functions = vec![0; self.width];
        for word in words.chunks_exact(self.width).take(self.planes.coordinates).rev() {
            functions
                .iter_mut()
                .zip(word)
                .for_each(|(function, &c)| *function = (*function + u32::from(c)) * q);
        }
        self.spent += (500 + words.len() * message.len() / 2) as f64;
        self.tests.push(Test {
            words,
            functions,
            word: vec![0; self.width],
            upper: vec![0; self.upper.len()],
        });
    }
}
