//! Choosing columns of a weight matrix by tabu search.
//!
//! The cost of a choice is Σ max(0, target − row sum)², which is zero once the distance reaches
//! the target. A move makes the best swap of one column for another, even if the cost rises, but
//! may not undo a recent move.

use super::matrix::{Matrix, TILE};
use crate::algebra::simd::vectorised;
use crate::control::Control;

/// A move considers replacing at most this many of the chosen columns.
const MOST_SLOTS: usize = 6;

/// The best choice that a run met.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub(super) columns: Vec<usize>,
    pub(super) distance: u64,
    /// The rows at that distance.
    pub(super) lightest: usize,
}

impl Choice {
    /// Greater is better.
    pub(super) fn merit(&self) -> (u64, std::cmp::Reverse<usize>) {
        (self.distance, std::cmp::Reverse(self.lightest))
    }
}

pub(super) struct Tabu<'a> {
    matrix: &'a Matrix,
    rng: fastrand::Rng,
    chosen: Vec<usize>,
    sums: Vec<i32>,
    /// The move from which each column may be taken in again, and each slot changed again.
    column_free: Vec<u64>,
    slot_free: Vec<u64>,
    /// With one column taken out: each row that then falls short of the target, and by how much.
    shortfalls: Vec<(u32, u16)>,
    pub(super) moves: u64,
}

impl<'a> Tabu<'a> {
    /// Starts from random columns.
    pub(super) fn new(matrix: &'a Matrix, slots: usize, mut rng: fastrand::Rng) -> Self {
        let columns = matrix.blocks.len();
        let chosen = (0..slots)
            .map(|slot| if slot == 0 { 0 } else { rng.u32(..columns as u32) as usize })
            .collect();
        let (sums, shortfalls) = (vec![0; matrix.rows], vec![(0, 0); matrix.rows]);
        let mut tabu = Self {
            matrix,
            rng,
            chosen,
            sums,
            shortfalls,
            column_free: vec![0; columns],
            slot_free: vec![0; slots],
            moves: 0,
        };
        let mut sorted = tabu.chosen.clone();
        sorted.sort_unstable();
        for copies in sorted.chunk_by(|a, b| a == b) {
            tabu.add(copies[0], copies.len() as i32);
        }
        tabu
    }

    /// The entries that one move reads, at most.
    pub(super) fn move_cost(matrix: &Matrix, slots: usize) -> u64 {
        ((matrix.entries() + 16 * TILE) * slots.min(MOST_SLOTS)) as u64
    }

    /// Makes up to `moves` moves toward `target`, raising it whenever it is met, until `enough`.
    pub(super) fn run(
        &mut self,
        moves: u64,
        mut target: u64,
        enough: u64,
        control: &Control,
    ) -> Choice {
        let (mut best, moves) =
            (self.choice(), if self.matrix.blocks.len() > 1 { moves } else { 0 });
        while self.moves < moves
            && best.distance < enough
            && !(self.moves.is_multiple_of(4) && control.is_cancelled())
        {
            target = target.max(best.distance + 1);
            vectorised(
                #[inline(always)]
                || self.swap(target as i32),
            );
            if self.sums.iter().all(|&sum| sum as u64 >= best.distance) {
                best = std::cmp::max_by_key(best, self.choice(), Choice::merit);
            }
        }
        best
    }

    fn choice(&self) -> Choice {
        let least = self.sums.iter().copied().min().unwrap_or(0);
        Choice {
            columns: self.chosen.clone(),
            distance: least as u64,
            lightest: self.sums.iter().filter(|&&sum| sum == least).count(),
        }
    }

    #[inline(always)]
    fn add(&mut self, column: usize, times: i32) {
        self.sums
            .iter_mut()
            .zip(self.matrix.column(column))
            .for_each(|(sum, weight)| *sum += times * i32::from(weight));
    }

    #[inline(always)]
    fn swap(&mut self, target: i32) {
        self.moves += 1;
        let (slots, columns) = (self.chosen.len(), self.matrix.blocks.len());
        let (mut best, mut least, mut ties) = (None, u32::MAX, 0);
        let first = self.rng.u32(..slots as u32) as usize;
        for slot in (first..first + slots.min(MOST_SLOTS)).map(|slot| slot % slots) {
            if self.slot_free[slot] > self.moves {
                continue;
            }
            let (mut short, mut most) = (0, 0);
            for (row, (sum, weight)) in
                (0..).zip(self.sums.iter().zip(self.matrix.column(self.chosen[slot])))
            {
                let shortfall = (target - sum + i32::from(weight)).clamp(0, u16::MAX.into()) as u16;
                self.shortfalls[short] = (row, shortfall);
                (short, most) =
                    (short + usize::from(shortfall > 0), most + u64::from(shortfall).pow(2));
            }
            for (tile, rows) in self.matrix.tiles().enumerate() {
                let costs = costs(rows, &self.shortfalls[..short], most);
                if costs.iter().fold(u32::MAX, |low, &cost| low.min(cost)) > least {
                    continue;
                }
                for (column, cost) in (tile * TILE..columns).zip(costs) {
                    if cost > least
                        || column == self.chosen[slot]
                        || cost > 0 && self.column_free[column] > self.moves
                    {
                        continue;
                    }
                    ties = if cost < least { 1 } else { ties + 1 };
                    least = cost;
                    if self.rng.u32(..ties) == 0 {
                        best = Some((slot, column));
                    }
                }
            }
        }
        if let Some((slot, column)) = best {
            let old = std::mem::replace(&mut self.chosen[slot], column);
            self.add(old, -1);
            self.add(column, 1);
            self.column_free[old] = self.moves + 2 + self.rng.u64(..=(columns as u64 / 4).min(20));
            self.slot_free[slot] = self.moves
                + 1
                + self.rng.u64(..=(slots as u64 / 2).min(2)).max(u64::from(slots > 1));
        }
    }
}

/// The cost of adding each column of a tile. None is above `most`, so if that fits 16 bits the sums
/// are made in lanes of that size, which is twice as quick.
#[inline(always)]
fn costs(tile: &[[u16; TILE]], shortfalls: &[(u32, u16)], most: u64) -> [u32; TILE] {
    let mut wide = [0u32; TILE];
    if most <= u16::MAX.into() {
        // Four separate sums stay in registers, where one array of them would be kept in memory.
        let [mut a, mut b, mut c, mut d] = [[0u16; TILE / 4]; 4];
        for &(row, shortfall) in shortfalls {
            let quarters = tile[row as usize].as_chunks().0;
            (a, b) =
                (add_squares(a, shortfall, quarters[0]), add_squares(b, shortfall, quarters[1]));
            (c, d) =
                (add_squares(c, shortfall, quarters[2]), add_squares(d, shortfall, quarters[3]));
        }
        wide.iter_mut()
            .zip([a, b, c, d].as_flattened())
            .for_each(|(wide, &narrow)| *wide = narrow.into());
        return wide;
    }
    for &(row, shortfall) in shortfalls {
        for (cost, &weight) in wide.iter_mut().zip(&tile[row as usize]) {
            *cost = cost.saturating_add(u32::from(shortfall.saturating_sub(weight)).pow(2));
        }
    }
    wide
}

#[inline(always)]
fn add_squares(
    mut sums: [u16; TILE / 4],
    shortfall: u16,
    weights: [u16; TILE / 4],
) -> [u16; TILE / 4] {
    for lane in 0..TILE / 4 {
        let left = shortfall.saturating_sub(weights[lane]);
        sums[lane] += left * left;
    }
    sums
}
