//! Tabu search for columns of a weight matrix.
//!
//! The method is F. Glover's, "Tabu search, part I", ORSA J. Computing 1 (1989). The *cost* of a choice of
//! columns is Σ max(0, target − row sum), which is zero once the distance reaches the target. A move makes
//! the best swap of one column for another, even if the cost rises, but may not undo a recent move.
//!
//! Most of any cost comes from the few rows that are lightest without the column that leaves. So the
//! best column for a block is found in four steps:
//!
//! 1. Take its column out, and list the rows that then fall well short.
//! 2. Weigh every column on the shortest of those.
//! 3. Strike out the columns that are tabu, or would make the code indivisible.
//! 4. Weigh the best few on the rest of the list.

use std::cmp::Reverse;
use std::collections::VecDeque;

use fastrand::Rng;

use super::budget::{Budget, Outcome};
use super::construction_x::Auxiliary;
use super::tuning::*;
use super::weight_matrix::costs::{TILE, indices_of, rule_out_indivisible, weigh_columns};
use super::weight_matrix::{Column, Columns, WeightMatrix};
use crate::algebra::simd::vectorised;
use crate::codes::search::cycles;
use crate::codes::search::families::{Block, Divisible};
use crate::control::Control;

/// The control is looked at after this many moves, or after placing this many blocks.
const MOVES_PER_CHECK: u64 = 16;
const BLOCKS_PER_CHECK: usize = 64;
/// The shortfalls of this many rows add up within 32 bits.
const ROWS_PER_SUM: usize = 4096;

pub struct Tabu<'a> {
    matrix: &'a WeightMatrix,
    rng: &'a mut Rng,
    slots: Vec<Slot<'a>>,
    /// The weight of each class of messages in the code.
    sums: Vec<i32>,
    /// A move must leave the sums of these rows multiples of the divisor. That nearly always makes
    /// every sum one.
    witnesses: Vec<usize>,
    divisor: u8,
    /// The columns that left lately, each with its block size.
    tabu: VecDeque<(usize, Column)>,
    scratch: Scratch,
}

/// The place of one block in the code.
#[derive(Clone, Copy)]
struct Slot<'a> {
    columns: &'a Columns,
    column: Column,
    /// Rows that fall short by less than this without it are passed over; 0 until it is worked out.
    cutoff: i32,
    /// The move from which it may change again.
    rests_until: u64,
}

/// What finding the best column for one slot works on.
#[derive(Default)]
struct Scratch {
    /// The sums without that slot's column.
    rest: Vec<i32>,
    /// The rows that then matter.
    short: Vec<u32>,
    /// For each of those, where its weights start, and how far it falls short.
    rows: Vec<(usize, i32)>,
    /// The cost of each column in view, on the first of those rows.
    costs: Vec<u8>,
    /// The cycles of this move so far.
    spent: usize,
}

impl<'a> Tabu<'a> {
    /// Starts from random columns for blocks of these sizes. There is none if it is cancelled.
    pub fn new(
        matrix: &'a WeightMatrix,
        sizes: &[usize],
        auxiliary: Option<&Auxiliary>,
        divisible: Divisible,
        rng: &'a mut Rng,
        control: &Control,
    ) -> Option<Self> {
        let mut sums = vec![0; matrix.rows()];
        for part in auxiliary.iter().flat_map(|auxiliary| &auxiliary.parts) {
            for (sum, weight) in sums.iter_mut().zip(matrix.weights(&part.residues)) {
                *sum += if weight > 0 { part.gain as i32 } else { 0 };
            }
        }

        let mut slots = Vec::new();
        for equal in sizes.chunk_by(|a, b| a == b) {
            let columns = matrix.columns(equal[0], control)?;
            // With more blocks than columns, as many as can be are spread evenly.
            let distinct = columns.all().count();
            let even = equal.len() / distinct * distinct;
            let random = (even..equal.len()).map(|_| columns.random(rng));
            for column in columns.all().cycle().take(even).chain(random) {
                if (slots.len() + 1) % BLOCKS_PER_CHECK == 0 && control.is_cancelled() {
                    return None;
                }
                matrix.add(&mut sums, columns, column, 1);
                slots.push(Slot { columns, column, cutoff: 0, rests_until: 0 });
            }
        }

        // Where no column can be expected to keep the code divisible, that is left to chance.
        let widest = slots.iter().map(|slot| slot.columns.in_view()).max()?;
        let has_choice = divisible.ln_rarity < libm::log(widest as f64);
        let witnesses = if divisible.divisor > 1 && has_choice { WITNESSES } else { 0 };
        Some(Self {
            witnesses: (0..witnesses).map(|_| rng.u32(..sums.len() as u32) as usize).collect(),
            divisor: divisible.divisor as u8,
            scratch: Scratch {
                rest: sums.clone(),
                short: vec![0; sums.len() + 1],
                ..Scratch::default()
            },
            tabu: VecDeque::new(),
            matrix,
            rng,
            slots,
            sums,
        })
    }

    /// Moves toward `target`, raising it whenever it is met, until it passes `enough`.
    pub fn run(
        &mut self,
        mut target: u64,
        enough: u64,
        budget: &mut Budget,
        control: &Control,
    ) -> Outcome {
        let can_move = self.slots.iter().any(|slot| slot.columns.count() > 1);
        let mut reached = None;
        let mut nearest = Vec::new();
        let mut least_cost = u64::MAX;
        let mut lightest = 0;
        // The target that moves aim at, which may be lower; 0 until it is worked out.
        let mut working = 0;

        for moves in 0.. {
            let mut cost = self.cost(target);
            if cost == 0 {
                reached = Some((self.slots.clone(), self.distance()));
                target = self.distance() + 1;
                cost = self.cost(target);
                least_cost = u64::MAX;
                working = 0;
            }
            if cost < least_cost {
                nearest.clone_from(&self.slots);
                least_cost = cost;
                lightest = self.distance();
            }
            if target > enough || !can_move || !budget.take_move() {
                break;
            }
            if moves % MOVES_PER_CHECK == 0 && control.is_cancelled() {
                break;
            }

            let before = working;
            if working == 0 || working < target && moves % MOVES_PER_TARGET == 0 {
                working = self.workable(target);
            }
            if moves % MOVES_PER_CUTOFF == 0 || working != before {
                self.slots.iter_mut().for_each(|slot| slot.cutoff = 0);
            }
            budget.spend(vectorised(
                #[inline(always)]
                || self.make_move(working as i32, moves + 1),
            ));
        }
        Outcome {
            reached: reached.map(|(slots, distance)| (self.blocks(&slots), distance)),
            nearest: self.blocks(&nearest),
            target,
            cost: least_cost as f64,
            lightest,
        }
    }

    /// The longest first, as a proof takes the first for the order of the shift.
    fn blocks(&self, slots: &[Slot]) -> Vec<Block> {
        let mut blocks: Vec<Block> =
            slots.iter().flat_map(|slot| self.matrix.blocks(slot.columns, slot.column)).collect();
        blocks.sort_by_key(|block| Reverse(block.size));
        blocks
    }

    fn distance(&self) -> u64 {
        self.sums.iter().min().map_or(0, |&least| least as u64)
    }

    fn cost(&self, target: u64) -> u64 {
        vectorised(
            #[inline(always)]
            || {
                let shortfall = |&sum: &i32| (target as i32 - sum).max(0) as u32;
                let part = |sums: &[i32]| u64::from(sums.iter().map(shortfall).sum::<u32>());
                self.sums.chunks(ROWS_PER_SUM).map(part).sum()
            },
        )
    }

    fn workable(&self, target: u64) -> u64 {
        let is_hard = |&lower: &u64| self.cost(lower) >= WORKABLE_COST;
        (self.distance() + 1..target).find(is_hard).unwrap_or(target)
    }

    /// Makes move number `number`, and gives the cycles that it took.
    #[inline(always)]
    fn make_move(&mut self, target: i32, number: u64) -> f64 {
        self.scratch.spent = cycles::swap(self.sums.len(), self.matrix.cosets());
        let count = self.slots.len();
        let first = self.rng.u32(..count as u32) as usize;

        let mut best: Option<(i32, usize, Column)> = None;
        let mut tried = 0;
        for index in (first..count).chain(0..first) {
            if self.slots[index].rests_until > number || tried == BLOCKS_TRIED {
                continue;
            }
            tried += 1;
            if let Some((cost, column)) = self.best_for(index, target)
                && best.is_none_or(|(least, ..)| cost < least)
            {
                best = Some((cost, index, column));
            }
        }

        if let Some((_, index, column)) = best {
            let slot = &mut self.slots[index];
            let old = std::mem::replace(&mut slot.column, column);
            self.matrix.add(&mut self.sums, slot.columns, old, -1);
            self.matrix.add(&mut self.sums, slot.columns, column, 1);

            let rest = self.rng.u64(..=(count as u64 / 2).min(LONGEST_REST));
            slot.rests_until = number + 1 + rest.max(u64::from(count > 1));
            let tenure = (slot.columns.count() / COLUMNS_PER_TENURE).min(TENURE);
            self.tabu.push_front((slot.columns.size, old));
            self.tabu.truncate(1 + tenure / 2 + self.rng.u32(..=tenure as u32) as usize);
        }
        self.scratch.spent as f64
    }

    /// The best column to put in a slot, with its cost.
    #[inline(always)]
    fn best_for(&mut self, index: usize, target: i32) -> Option<(i32, Column)> {
        let Slot { columns, column: own, .. } = self.slots[index];
        let turn = columns.random_view(self.rng);
        let width = columns.in_view();

        let first_rows = self.list_short_rows(index, target, turn);
        let Scratch { rows, costs, spent, .. } = &mut self.scratch;
        weigh_columns(&columns.sheet, &rows[..first_rows], width, costs);
        *spent += cycles::column_costs(first_rows, width + TILE);
        let are_exact = first_rows == rows.len();

        self.strike_out_indivisible(columns, turn);
        let tabu = self.tabu.iter().filter(|&&(size, _)| size == columns.size);
        for column in tabu.map(|&(_, column)| column).chain([own]) {
            // Aspiration: a tabu column that would end the run is allowed.
            if let Some(cost) = self.scratch.costs.get_mut(columns.index(column, turn))
                && (*cost > 0 || !are_exact || column == own)
            {
                *cost = u8::MAX;
            }
        }

        let start = self.rng.u32(..width as u32) as usize;
        let best = self.best_finalist(columns, first_rows, start);
        // If every column is hopeless, any will do.
        let (cost, index) = best.or((width > self.tabu.len() + 1).then_some((i32::MAX, start)))?;
        Some((cost, columns.at(index, turn)))
    }

    /// Fills the scratch's rows for a slot, and says how many of them every column is to be weighed on.
    #[inline(always)]
    fn list_short_rows(&mut self, index: usize, target: i32, turn: usize) -> usize {
        let Scratch { rest, short, rows, spent, .. } = &mut self.scratch;
        let Slot { columns, column, .. } = self.slots[index];
        rest.copy_from_slice(&self.sums);
        self.matrix.add(rest, columns, column, -1);
        if self.slots[index].cutoff == 0 {
            let cutoff = cutoff(rest, target, &columns.expected);
            for slot in self.slots.iter_mut().filter(|slot| slot.columns.size == columns.size) {
                slot.cutoff = cutoff;
            }
        }

        // Every row is written, and only the short ones are counted, so that there is no branch.
        let heaviest = target - self.slots[index].cutoff;
        let mut count = 0;
        for (row, &sum) in (0..).zip(&*rest) {
            short[count] = row;
            count += usize::from(sum <= heaviest);
        }
        let short = &short[..count];
        let entry = |row: u32| {
            let shortfall = target - rest[row as usize] - columns.floor;
            (self.matrix.offset(columns, row as usize, turn), shortfall)
        };

        let must_sort = columns.in_view() > FEW_COLUMNS && count > FIRST_ROWS;
        *spent += cycles::short_rows(rest.len(), self.matrix.cosets(), count, must_sort);
        rows.clear();
        if !must_sort {
            rows.extend(short.iter().map(|&row| entry(row)));
            return count;
        }

        // A counting sort, the greatest shortfall first.
        let last = SORTED_SHORTFALLS - 1;
        let rank = |row: u32| last - ((heaviest - rest[row as usize]) as usize).min(last);
        let mut starts = [0; SORTED_SHORTFALLS + 1];
        for &row in short {
            starts[rank(row) + 1] += 1;
        }
        for rank in 0..SORTED_SHORTFALLS {
            starts[rank + 1] += starts[rank];
        }
        rows.resize(count, (0, 0));
        for &row in short {
            rows[starts[rank(row)]] = entry(row);
            starts[rank(row)] += 1;
        }
        FIRST_ROWS
    }

    #[inline(always)]
    fn strike_out_indivisible(&mut self, columns: &Columns, turn: usize) {
        if self.witnesses.is_empty() {
            return;
        }
        let rows: [_; WITNESSES] = std::array::from_fn(|index| {
            let row = self.witnesses[index];
            let residue = (self.scratch.rest[row] + columns.floor) % i32::from(self.divisor);
            (self.matrix.offset(columns, row, turn), residue as u8)
        });
        rule_out_indivisible(&columns.sheet, &rows, self.divisor, &mut self.scratch.costs);
        self.scratch.spent += cycles::divisibility(WITNESSES, columns.in_view() + TILE);
    }

    /// The whole cost and the index of the best of the columns that cost least on the first rows.
    /// Of equals, it takes those that come first from `start`.
    #[inline(always)]
    fn best_finalist(
        &mut self,
        columns: &Columns,
        first_rows: usize,
        start: usize,
    ) -> Option<(i32, usize)> {
        let Scratch { rows, costs, spent, .. } = &mut self.scratch;
        let later = &rows[first_rows..];
        let wanted = if later.is_empty() { 1 } else { FINALISTS };

        let mut best: Option<(i32, usize)> = None;
        let mut taken = 0;
        let least = costs.iter().fold(u8::MAX, |least, &cost| least.min(cost));
        for level in least..u8::MAX {
            if taken == wanted || best.is_some_and(|(cost, _)| cost <= i32::from(level)) {
                break;
            }
            for index in indices_of(costs, level, start).take(wanted - taken) {
                let left = |&(offset, shortfall): &(usize, i32)| {
                    (shortfall - i32::from(columns.sheet[offset + index])).max(0)
                };
                let cost = i32::from(level) + later.iter().map(left).sum::<i32>();
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, index));
                }
                taken += 1;
            }
        }
        *spent += cycles::best_column(columns.in_view(), taken, later.len());
        best
    }
}

/// The least shortfall of the rows that together make nearly all of a column's expected cost.
fn cutoff(sums: &[i32], target: i32, expected: &[f32]) -> i32 {
    let mut counts = vec![0u32; expected.len()];
    for &sum in sums {
        counts[((target - sum).max(0) as usize).min(expected.len() - 1)] += 1;
    }
    let costs: Vec<f32> =
        counts.iter().zip(expected).map(|(&count, each)| count as f32 * each).collect();

    let mut spare = costs.iter().sum::<f32>().min(LARGEST_NEGLECTED_WHOLE) * NEGLECTED_SHARE;
    let is_kept = |cost: &f32| {
        spare -= cost;
        spare < 0.0
    };
    costs.iter().position(is_kept).unwrap_or(1).max(1) as i32
}
