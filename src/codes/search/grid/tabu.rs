//! Choosing columns of a weight matrix by tabu search.
//!
//! The cost of a choice is Σ max(0, target − row sum), which is zero once the distance reaches the
//! target. A move makes the best swap of one column for another, even if the cost rises, but may not
//! undo a recent move. Most of any cost comes from the few rows that are lightest without the column
//! that leaves. So every column is weighed on those, and only the best columns on more.

use std::collections::VecDeque;

use super::costs::{places_of, rule_out_indivisible, weigh_columns};
use super::palette::{Palette, TILE, weights};
use super::{Column, Grid};
use crate::algebra::simd::vectorised;
use crate::codes::search::divisible::Divisible;
use crate::codes::search::run::{Budget, Outcome};
use crate::codes::search::tail::Tail;
use crate::control::Control;

/// The working target is lowered until the cost is about this, so that costs fit a byte.
const WORKABLE_COST: u64 = 60;
const DEPTHS: usize = 24;
/// A move considers replacing this many of the blocks.
const SLOTS_TRIED: usize = 8;
/// A column that has left stays out for about this many moves.
const TENURE: usize = 12;
/// Every column is weighed on this many rows.
const FIRST_ROWS: usize = 96;
/// This many columns are weighed on the other rows that matter.
const FINALISTS: usize = 12;
/// The share of a column's expected cost that lies in rows that are passed over.
const NEGLECTED: f32 = 0.01;
const WITNESSES: usize = 14;

pub(in crate::codes::search) struct Tabu<'a> {
    grid: &'a Grid,
    rng: &'a mut fastrand::Rng,
    slots: Vec<Slot<'a>>,
    sums: Vec<i32>,
    /// A move must leave the sums of these rows multiples of the divisor. That nearly always makes
    /// every sum one.
    witnesses: Vec<usize>,
    divisor: u8,
    /// The columns that left lately, each with its size.
    forbidden: VecDeque<(usize, Column)>,
    /// Scratch: the sums without one column, the rows that then matter, and each column's cost.
    rest: Vec<i32>,
    short: Vec<u32>,
    rows: Vec<(usize, i32)>,
    costs: Vec<u8>,
}

struct Slot<'a> {
    size: usize,
    palette: &'a Palette,
    column: Column,
    /// Rows that fall short by less than this without it are passed over; 0 until it is worked out.
    cutoff: i32,
    /// The move from which it may change again.
    free: u64,
}

impl<'a> Tabu<'a> {
    /// Starts from random columns, spread evenly if there are more slots than columns.
    pub(in crate::codes::search) fn new(
        grid: &'a Grid,
        sizes: &[usize],
        tail: Option<&Tail>,
        divisible: Divisible,
        rng: &'a mut fastrand::Rng,
        control: &Control,
    ) -> Option<Self> {
        let mut slots = Vec::new();
        let mut sums = match tail {
            Some(tail) => {
                let gain = |weight: u16| if weight > 0 { tail.gain as i32 } else { 0 };
                weights(grid, &tail.residues).into_iter().map(gain).collect()
            }
            None => vec![0; grid.classes.len()],
        };
        for equal in sizes.chunk_by(|a, b| a == b) {
            let (size, palette) = (equal[0], grid.palette(equal[0], control)?);
            let count: usize = palette.sources.iter().map(|cycle| cycle.length).sum();
            let every = palette
                .sources
                .iter()
                .enumerate()
                .flat_map(|(strip, cycle)| (0..cycle.length).map(move |turn| (strip, turn)));
            let even = equal.len() / count * count;
            let random = (even..equal.len()).map(|_| {
                (
                    rng.u32(..palette.sources.len() as u32) as usize,
                    rng.u32(..palette.turns as u32) as usize,
                )
            });
            for column in every.cycle().take(even).chain(random) {
                if slots.len() % 64 == 63 && control.is_cancelled() {
                    return None;
                }
                grid.add(&mut sums, palette, column, 1);
                slots.push(Slot { size, palette, column, cutoff: 0, free: 0 });
            }
        }
        let (rest, short) = (sums.clone(), vec![0; sums.len() + 1]);
        let columns =
            slots.iter().map(|slot| slot.palette.sources.len() * slot.palette.window).max()?;
        // Where no column can be expected to keep the code divisible, that is left to chance.
        let has_choice = divisible.ln_rarity < (columns as f64).ln();
        let count = if divisible.divisor > 1 && has_choice { WITNESSES } else { 0 };
        Some(Self {
            witnesses: (0..count).map(|_| rng.u32(..sums.len() as u32) as usize).collect(),
            divisor: divisible.divisor as u8,
            grid,
            rng,
            slots,
            sums,
            forbidden: VecDeque::new(),
            rest,
            short,
            rows: Vec::new(),
            costs: Vec::new(),
        })
    }

    /// Moves toward `target`, raising it whenever it is met, until it passes `enough`.
    pub(in crate::codes::search) fn run(
        &mut self,
        mut target: u64,
        enough: u64,
        budget: &mut Budget,
        control: &Control,
    ) -> Outcome {
        let (mut reached, mut nearest, mut least_cost) = (None, Vec::new(), u64::MAX);
        let (mut working, mut moves) = (0, 0);
        let columns = |slots: &[Slot<'a>]| {
            Vec::from_iter(slots.iter().map(|slot| (slot.size, slot.palette, slot.column)))
        };
        let can_move =
            self.slots.iter().any(|slot| slot.palette.sources.len() * slot.palette.turns > 1);
        loop {
            let mut cost = self.cost(target);
            if cost == 0 {
                let distance = self.sums.iter().min().map_or(0, |&least| least as u64);
                (reached, target) = (Some((columns(&self.slots), distance)), distance + 1);
                (cost, least_cost, working) = (self.cost(target), u64::MAX, 0);
            }
            if cost < least_cost {
                (nearest, least_cost) = (columns(&self.slots), cost);
            }
            if target > enough
                || !can_move
                || !budget.take_move()
                || moves % 16 == 0 && control.is_cancelled()
            {
                break;
            }
            let before = working;
            if working == 0 || working < target && moves % 4 == 0 {
                working = self.workable(target);
            }
            if moves % 128 == 0 || working != before {
                self.slots.iter_mut().for_each(|slot| slot.cutoff = 0);
            }
            moves += 1;
            budget.spend(vectorised(
                #[inline(always)]
                || self.swap(working as i32, moves),
            ));
        }
        let blocks = |columns: Vec<(usize, &Palette, Column)>| {
            columns
                .into_iter()
                .map(|(size, palette, column)| self.grid.block(size, palette, column))
                .collect()
        };
        Outcome {
            reached: reached.map(|(columns, distance)| (blocks(columns), distance)),
            nearest: blocks(nearest),
            target,
            cost: least_cost as f64,
        }
    }

    fn cost(&self, target: u64) -> u64 {
        vectorised(
            #[inline(always)]
            || {
                let part = |sums: &[i32]| {
                    sums.iter().map(|&sum| (target as i32 - sum).max(0) as u32).sum::<u32>()
                };
                self.sums.chunks(4096).map(|sums| u64::from(part(sums))).sum()
            },
        )
    }

    fn workable(&self, target: u64) -> u64 {
        let least = self.sums.iter().min().map_or(0, |&least| least as u64);
        (least + 1..target).find(|&lower| self.cost(lower) >= WORKABLE_COST).unwrap_or(target)
    }

    /// Makes one move, and gives the cycles that it took, roughly.
    #[inline(always)]
    fn swap(&mut self, target: i32, moves: u64) -> f64 {
        let (count, mut spent) = (self.slots.len(), 0);
        let first = self.rng.u32(..count as u32) as usize;
        let (mut best, mut tried) = (None, 0);
        for slot in (first..first + count).map(|slot| slot % count) {
            if self.slots[slot].free <= moves && tried < SLOTS_TRIED {
                let found = self
                    .best_for(slot, target, &mut spent)
                    .map(|(cost, column)| (cost, tried, slot, column));
                (best, tried) = (best.into_iter().chain(found).min(), tried + 1);
            }
        }
        if let Some((.., index, column)) = best {
            let slot = &mut self.slots[index];
            let old = std::mem::replace(&mut slot.column, column);
            slot.free =
                moves + 1 + self.rng.u64(..=(count as u64 / 2).min(2)).max(u64::from(count > 1));
            self.grid.add(&mut self.sums, slot.palette, old, -1);
            self.grid.add(&mut self.sums, slot.palette, column, 1);
            let tenure = (slot.palette.sources.len() * slot.palette.turns / 4).min(TENURE);
            self.forbidden.push_front((slot.size, old));
            self.forbidden.truncate(1 + tenure / 2 + self.rng.u32(..=tenure as u32) as usize);
        }
        (spent + self.sums.len() + 40 * self.grid.cycles.len() + 300) as f64
    }

    /// The best column to put in a slot, with its cost.
    #[inline(always)]
    fn best_for(&mut self, index: usize, target: i32, spent: &mut usize) -> Option<(i32, Column)> {
        let (grid, Slot { size, palette, column: own, .. }) = (self.grid, &self.slots[index]);
        let (size, palette, own) = (*size, *palette, *own);
        self.rest.copy_from_slice(&self.sums);
        grid.add(&mut self.rest, palette, own, -1);
        if self.slots[index].cutoff == 0 {
            let cutoff = cutoff(&self.rest, target, &palette.expected);
            self.slots
                .iter_mut()
                .filter(|slot| slot.size == size)
                .for_each(|slot| slot.cutoff = cutoff);
        }
        let (heaviest, mut count) = (target - self.slots[index].cutoff, 0);
        for (row, &sum) in (0..).zip(&self.rest) {
            self.short[count] = row;
            count += usize::from(sum <= heaviest);
        }
        let turn = if palette.window < palette.turns {
            self.rng.u32(..palette.turns as u32) as usize
        } else {
            0
        };
        let strips = palette.sources.len();
        let width = strips * palette.window;
        // Weighing a few columns on every row takes less than sorting the rows.
        let first_rows = if width <= 2 * TILE { count } else { FIRST_ROWS };
        let is_partial = count > first_rows;
        let entry = |row: u32| {
            let shortfall = target - self.rest[row as usize] - palette.floor;
            (grid.offset(palette, row as usize, turn), shortfall)
        };
        self.rows.clear();
        if is_partial {
            // A counting sort, the greatest shortfall first. Those far past the cutoff count as equal.
            let depth = |row: u32| {
                DEPTHS - 1 - ((heaviest - self.rest[row as usize]) as usize).min(DEPTHS - 1)
            };
            let mut starts = [0; DEPTHS + 1];
            self.short[..count].iter().for_each(|&row| starts[depth(row) + 1] += 1);
            (0..DEPTHS).for_each(|depth| starts[depth + 1] += starts[depth]);
            self.rows.resize(count, (0, 0));
            for &row in &self.short[..count] {
                self.rows[starts[depth(row)]] = entry(row);
                starts[depth(row)] += 1;
            }
        } else {
            self.rows.extend(self.short[..count].iter().map(|&row| entry(row)));
        }
        let (first, later) = self.rows.split_at(count.min(first_rows));
        weigh_columns(&palette.sheet, first, width, &mut self.costs);
        if !self.witnesses.is_empty() {
            let residue = |row: usize| (self.rest[row] + palette.floor) % i32::from(self.divisor);
            let rows: [_; WITNESSES] = std::array::from_fn(|index| {
                let row = self.witnesses[index];
                (grid.offset(palette, row, turn), residue(row) as u8)
            });
            rule_out_indivisible(&palette.sheet, &rows, self.divisor, &mut self.costs);
            *spent += 3 * WITNESSES * (width + TILE) / 28 + 400;
        }
        for &(_, (strip, at)) in
            self.forbidden.iter().chain([&(size, own)]).filter(|other| other.0 == size)
        {
            let place = (at + palette.turns - turn) % palette.turns * strips + strip;
            // A forbidden column that would end the run is allowed.
            if let Some(cost) = self
                .costs
                .get_mut(place)
                .filter(|cost| **cost > 0 || is_partial || (strip, at) == own)
            {
                *cost = u8::MAX;
            }
        }

        let wanted = if is_partial { FINALISTS } else { 1 };
        let start = self.rng.u32(..width as u32) as usize;
        let (mut best, mut taken): (Option<(i32, usize)>, _) = (None, 0);
        let mut level = self.costs.iter().fold(u8::MAX, |least, &cost| least.min(cost));
        while taken < wanted && level < u8::MAX && best.is_none_or(|best| i32::from(level) < best.0)
        {
            for place in places_of(&self.costs, level, start).take(wanted - taken) {
                let rest = later.iter().map(|&(offset, shortfall)| {
                    (shortfall - i32::from(palette.sheet[offset + place])).max(0)
                });
                let cost = i32::from(level) + rest.sum::<i32>();
                (best, taken) =
                    (best.filter(|best| best.0 <= cost).or(Some((cost, place))), taken + 1);
            }
            level += 1;
        }
        *spent += 2 * self.rest.len()
            + 20 * grid.cycles.len()
            + if is_partial { 20 * count } else { 8 * count }
            + first.len() * (width + TILE) / 28
            + 2 * taken * later.len()
            + width / 4
            + 300;
        // If every column is hopeless, any will do.
        let (cost, place) =
            best.or((width > self.forbidden.len() + 1).then_some((i32::MAX, start)))?;
        Some((cost, (place % strips, (place / strips + turn) % palette.turns)))
    }
}

/// The least shortfall of the rows that together make nearly all of a column's expected cost.
fn cutoff(sums: &[i32], target: i32, expected: &[f32]) -> i32 {
    let mut counts = vec![0u32; expected.len()];
    let shortfalls =
        sums.iter().map(|&sum| ((target - sum).max(0) as usize).min(expected.len() - 1));
    shortfalls.for_each(|shortfall| counts[shortfall] += 1);
    let masses: Vec<f32> =
        counts.iter().zip(expected).map(|(&count, each)| count as f32 * each).collect();
    let mut spare = masses.iter().sum::<f32>().min(20.0) * NEGLECTED;
    let is_kept = |mass: &f32| {
        spare -= mass;
        spare < 0.0
    };
    masses.iter().position(is_kept).unwrap_or(1).max(1) as i32
}
