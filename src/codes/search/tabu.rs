//! Choosing columns of a weight matrix by tabu search.
//!
//! The cost of a choice is Σ max(0, target − row sum)², which is zero once the distance reaches
//! the target. A move makes the best swap of one column for another, even if the cost rises, but
//! may not undo a recent move.

use super::matrix::{Matrix, STRIP};
use crate::algebra::simd::vectorised;
use crate::control::Control;

/// A move considers replacing at most this many of the chosen columns.
const MOST_SLOTS: usize = 6;
/// Shortfalls are capped, so that a strip's squares fit 32 bits.
const LARGEST_SHORTFALL: i32 = 4096;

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
    shortfalls: Vec<i16>,
    pub(super) moves: u64,
}

impl<'a> Tabu<'a> {
    /// Starts from random columns.
    pub(super) fn new(matrix: &'a Matrix, slots: usize, mut rng: fastrand::Rng) -> Self {
        let columns = matrix.blocks.len();
        let chosen = (0..slots)
            .map(|slot| if slot == 0 { 0 } else { rng.u32(..columns as u32) as usize })
            .collect();
        let (sums, shortfalls) = (vec![0; matrix.rows], vec![0; matrix.column(0).len()]);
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
        (0..slots).for_each(|slot| tabu.add(tabu.chosen[slot], 1));
        tabu
    }

    /// The entries that one move reads, at most.
    pub(super) fn move_cost(matrix: &Matrix, slots: usize) -> u64 {
        ((matrix.entries() + 16 * STRIP) * slots.min(MOST_SLOTS)) as u64
    }

    /// Makes up to `moves` moves toward `target`, raising it whenever it is met, until `enough`.
    pub(super) fn run(
        &mut self,
        moves: u64,
        mut target: u64,
        enough: u64,
        control: &Control,
    ) -> Choice {
        let mut best = self.choice();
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
    fn add(&mut self, column: usize, sign: i32) {
        self.sums
            .iter_mut()
            .zip(self.matrix.column(column))
            .for_each(|(sum, &weight)| *sum += sign * i32::from(weight));
    }

    #[inline(always)]
    fn swap(&mut self, target: i32) {
        self.moves += 1;
        let (slots, columns) = (self.chosen.len(), self.matrix.blocks.len());
        let (mut best, mut least, mut ties) = (None, u64::MAX, 0);
        let first = self.rng.u32(..slots as u32) as usize;
        for slot in (first..first + slots.min(MOST_SLOTS)).map(|slot| slot % slots) {
            if self.slot_free[slot] > self.moves {
                continue;
            }
            let others = self
                .sums
                .iter()
                .zip(self.matrix.column(self.chosen[slot]))
                .map(|(sum, &weight)| sum - i32::from(weight));
            self.shortfalls.iter_mut().zip(others).for_each(|(short, sum)| {
                *short = (target - sum).clamp(0, LARGEST_SHORTFALL) as i16
            });
            for column in (0..columns).filter(|&column| column != self.chosen[slot]) {
                let cost = cost_up_to(&self.shortfalls, self.matrix.column(column), least);
                if cost > least || cost > 0 && self.column_free[column] > self.moves {
                    continue;
                }
                ties = if cost < least { 1 } else { ties + 1 };
                least = cost;
                if self.rng.u32(..ties) == 0 {
                    best = Some((slot, column));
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

/// The cost with a column added, or some figure above `limit` as soon as it is sure to be.
#[inline(always)]
fn cost_up_to(shortfalls: &[i16], column: &[i16], limit: u64) -> u64 {
    let mut cost = 0;
    for (shortfalls, weights) in
        shortfalls.as_chunks::<STRIP>().0.iter().zip(column.as_chunks::<STRIP>().0)
    {
        let square = |(&short, &weight): (&i16, &i16)| {
            i32::from(short.wrapping_sub(weight).max(0)).wrapping_pow(2)
        };
        cost += shortfalls.iter().zip(weights).map(square).fold(0, i32::wrapping_add) as u64;
        if cost > limit {
            break;
        }
    }
    cost
}
