//! Tabu search for a good code, by choosing columns of a *weight matrix*. Each column is a
//! candidate block of the code, and each row stands for equivalent codewords, whose weight is the
//! row's sum over the chosen columns. A row's *shortfall* is how far that sum is below the target
//! distance.
//!
//! The method is F. Glover's, "Tabu search, part I", ORSA J. Computing 1 (1989). The cost of a
//! choice of columns is Σ max(0, target − row sum), which is zero once the distance reaches the
//! target. Each step makes the best swap of one column for another, even if the cost rises, but may
//! not undo a recent swap.
//!
//! Most of any cost comes from the few rows that are lightest without the column that leaves. So
//! the best column for a block is found in four steps:
//!
//! 1. Take the block's column out, and list the rows that then fall well short of the target.
//! 2. Score every candidate column on the rows that fall furthest short.
//! 3. Rule out the columns that are tabu, or would make a divisible code indivisible.
//! 4. Score the best few columns, the *finalists*, on the rest of the listed rows.

use std::cmp::Reverse;
use std::collections::VecDeque;

use fastrand::Rng;

use super::budget::{RunBudget, RunOutcome};
use super::construction_x::Auxiliary;
use super::tuning::*;
use super::weight_matrix::costs::{TILE, indices_of, rule_out_indivisible, weigh_columns};
use super::weight_matrix::{CandidateColumns, CirculantColumn, WeightMatrix};
use crate::algebra::simd::vectorised;
use crate::codes::search::cycles;
use crate::codes::search::families::{Divisible, OrbitBlock};
use crate::control::Control;

/// Tabu search checks for cancellation each time that it has replaced this many blocks.
const SWAPS_PER_CHECK: u64 = 16;
/// While the random starting code is built, cancellation is checked each time that this many blocks
/// have been added.
const BLOCKS_PER_CHECK: usize = 64;
/// Shortfalls are added up in chunks of this many rows, so that each chunk's total fits in a `u32`.
const ROWS_PER_SUM: usize = 4096;
/// Rows are ordered by shortfall with a counting sort, and this is its number of buckets.
/// Shortfalls too large for a bucket of their own share one.
const SORTED_SHORTFALLS: usize = 24;

/// A tabu search in progress: the chosen columns of a weight matrix, and the row sums that they
/// give.
pub struct Tabu<'a> {
    matrix: &'a WeightMatrix,
    rng: &'a mut Rng,
    slots: Vec<BlockSlot<'a>>,
    /// For each row of the matrix, the weight of its codewords in the current code. If the code is
    /// to be lengthened by Construction X, this includes the weight that the auxiliary code
    /// guarantees.
    sums: Vec<i32>,
    /// A random sample of row indices, on which the search checks that the code's weights are
    /// multiples of `divisor`. Empty if the search does not enforce divisibility.
    witnesses: Vec<usize>,
    divisor: u8,
    /// The tabu list: the block size and column of each recently removed block, the latest first.
    tabu: VecDeque<(usize, CirculantColumn)>,
    scratch: SwapScratch,
}

/// A position for one block in the code. It holds the matrix column that is chosen for that
/// position, and the columns that could be chosen instead.
#[derive(Clone, Copy)]
struct BlockSlot<'a> {
    columns: &'a CandidateColumns,
    column: CirculantColumn,
    /// When replacements for this block are scored, rows with a shortfall below this value are
    /// skipped, to save time. It is 0 until it has been computed.
    cutoff: i32,
    /// A block that has just been replaced is left alone for a while. This is the number of the
    /// first search step that may replace it again.
    rests_until: u64,
}

/// Buffers that are reused each time that the search looks for the best replacement for a block.
#[derive(Default)]
struct SwapScratch {
    /// The row sums, leaving out the block that is being replaced.
    rest: Vec<i32>,
    /// The indices of the rows that have a large shortfall once the old block is removed. To save
    /// time, candidates to replace that block are scored on these rows only.
    short: Vec<u32>,
    /// The rows on which candidate columns are scored. Each pair holds the offset of a row's
    /// weights in [`CandidateColumns::byte_weights`], and the row's shortfall.
    rows: Vec<(usize, i32)>,
    /// A quick score for each candidate column: the total shortfall that it would leave in the rows
    /// that are furthest below the target. `u8::MAX` marks a column that must not be chosen.
    costs: Vec<u8>,
    /// The CPU cycles that the current search step has taken so far.
    spent: usize,
}

impl<'a> Tabu<'a> {
    /// Starts a search from a random code that has one block for each entry of `sizes`. Equal sizes
    /// must be adjacent in that list. Returns `None` if `control` is cancelled.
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
            // If there are more blocks than columns, take every column equally often, and draw only
            // the remainder at random.
            let distinct = columns.all().count();
            let even = equal.len() / distinct * distinct;
            let random = (even..equal.len()).map(|_| columns.random(rng));
            for column in columns.all().cycle().take(even).chain(random) {
                if (slots.len() + 1) % BLOCKS_PER_CHECK == 0 && control.is_cancelled() {
                    return None;
                }
                matrix.add(&mut sums, columns, column, 1);
                slots.push(BlockSlot { columns, column, cutoff: 0, rests_until: 0 });
            }
        }

        // Divisibility is enforced only if some candidate column can be expected to preserve it.
        let widest = slots.iter().map(|slot| slot.columns.in_view()).max()?;
        let has_choice = divisible.ln_rarity < libm::log(widest as f64);
        let witnesses = if divisible.divisor > 1 && has_choice { WITNESSES } else { 0 };
        Some(Self {
            // If the sums of a few random rows are divisible, nearly always all the sums are.
            witnesses: (0..witnesses).map(|_| rng.u32(..sums.len() as u32) as usize).collect(),
            divisor: divisible.divisor as u8,
            scratch: SwapScratch {
                rest: sums.clone(),
                short: vec![0; sums.len() + 1],
                ..SwapScratch::default()
            },
            tabu: VecDeque::new(),
            matrix,
            rng,
            slots,
            sums,
        })
    }

    /// Swaps columns until the code reaches the distance `target`, then raises the target and
    /// continues. Stops when the target exceeds `highest_target`, the budget runs out, or `control`
    /// is cancelled.
    pub fn run(
        &mut self,
        mut target: u64,
        highest_target: u64,
        budget: &mut RunBudget,
        control: &Control,
    ) -> RunOutcome {
        let can_swap = self.slots.iter().any(|slot| slot.columns.count() > 1);
        let mut reached = None;
        let mut nearest = Vec::new();
        let mut least_cost = u64::MAX;
        let mut lightest = 0;
        // The distance that swaps aim at, which may be below `target`. It is 0 until it is
        // computed.
        let mut working = 0;

        for swaps in 0.. {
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
            if target > highest_target || !can_swap || !budget.take_swap() {
                break;
            }
            if swaps % SWAPS_PER_CHECK == 0 && control.is_cancelled() {
                break;
            }

            let before = working;
            if working == 0 || working < target && swaps % SWAPS_PER_TARGET == 0 {
                working = self.working_target(target);
            }
            if swaps % SWAPS_PER_CUTOFF == 0 || working != before {
                self.slots.iter_mut().for_each(|slot| slot.cutoff = 0);
            }
            budget.spend(vectorised(
                #[inline(always)]
                || self.make_swap(working as i32, swaps + 1),
            ));
        }
        RunOutcome {
            reached: reached.map(|(slots, distance)| (self.blocks(&slots), distance)),
            nearest: self.blocks(&nearest),
            target,
            cost: least_cost as f64,
            lightest,
        }
    }

    /// Converts the columns chosen in `slots` to the blocks of a code, longest first.
    fn blocks(&self, slots: &[BlockSlot]) -> Vec<OrbitBlock> {
        let mut blocks: Vec<OrbitBlock> =
            slots.iter().flat_map(|slot| self.matrix.blocks(slot.columns, slot.column)).collect();
        // The routine that proves the code's distance reads n from the size of the first block.
        blocks.sort_by_key(|block| Reverse(block.size));
        blocks
    }

    /// The least row sum, which is the current code's minimum distance. If Construction X is used,
    /// it is only a lower bound on that distance.
    fn distance(&self) -> u64 {
        self.sums.iter().min().map_or(0, |&least| least as u64)
    }

    /// The total by which the row sums fall short of `target`.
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

    /// The distance to aim at for now. This is `target` itself if the code is close to reaching it.
    /// Otherwise it is a lower distance, so that the total shortfall stays small enough to be
    /// scored in one byte.
    fn working_target(&self, target: u64) -> u64 {
        // Take the lowest distance at which the total shortfall reaches `WORKABLE_COST`.
        let is_hard = |&lower: &u64| self.cost(lower) >= WORKABLE_COST;
        (self.distance() + 1..target).find(is_hard).unwrap_or(target)
    }

    /// Makes one search step: finds the best replacement for each of a few blocks, and applies the
    /// best of those replacements. `number` is the step's number, counted from 1. Returns the CPU
    /// cycles taken.
    #[inline(always)]
    fn make_swap(&mut self, target: i32, number: u64) -> f64 {
        self.scratch.spent = cycles::swap(self.sums.len(), self.matrix.cosets());
        let count = self.slots.len();
        let first = self.rng.u32(..count as u32) as usize;

        let mut best: Option<(i32, usize, CirculantColumn)> = None;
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

    /// Finds the best column to replace the block at `index`. Returns the total shortfall after
    /// that replacement, and the column. May return `None` if there are very few columns to choose
    /// from.
    #[inline(always)]
    fn best_for(&mut self, index: usize, target: i32) -> Option<(i32, CirculantColumn)> {
        let BlockSlot { columns, column: own, .. } = self.slots[index];
        // One step may score only a range of the candidates: `width` of them, starting from column
        // number `rotation` of each circulant in the weight matrix.
        let rotation = columns.random_view(self.rng);
        let width = columns.in_view();

        let first_rows = self.list_short_rows(index, target, rotation);
        let SwapScratch { rows, costs, spent, .. } = &mut self.scratch;
        weigh_columns(&columns.byte_weights, &rows[..first_rows], width, costs);
        *spent += cycles::column_costs(first_rows, width + TILE);
        let are_exact = first_rows == rows.len();

        self.rule_out_indivisible_columns(columns, rotation);
        let tabu = self.tabu.iter().filter(|&&(size, _)| size == columns.size);
        for column in tabu.map(|&(_, column)| column).chain([own]) {
            // Aspiration: a tabu column is allowed if it would bring the cost to zero.
            if let Some(cost) = self.scratch.costs.get_mut(columns.index(column, rotation))
                && (*cost > 0 || !are_exact || column == own)
            {
                *cost = u8::MAX;
            }
        }

        let start = self.rng.u32(..width as u32) as usize;
        let best = self.best_finalist(columns, first_rows, start);
        // If every column is ruled out or its cost saturates the byte, take a random one.
        // Give up instead if nearly all the columns could be on the tabu list.
        let (cost, index) = best.or((width > self.tabu.len() + 1).then_some((i32::MAX, start)))?;
        Some((cost, columns.at(index, rotation)))
    }

    /// Lists the rows that would fall well short of `target` if the block at `index` were removed.
    /// The list is stored in `scratch.rows`, and is used to score replacements for that block.
    ///
    /// Returns how many rows, from the start of the list, are enough for a rough ranking of the
    /// replacements.
    #[inline(always)]
    fn list_short_rows(&mut self, index: usize, target: i32, rotation: usize) -> usize {
        let SwapScratch { rest, short, rows, spent, .. } = &mut self.scratch;
        let BlockSlot { columns, column, .. } = self.slots[index];
        rest.copy_from_slice(&self.sums);
        self.matrix.add(rest, columns, column, -1);
        if self.slots[index].cutoff == 0 {
            let cutoff = cutoff(rest, target, &columns.expected);
            for slot in self.slots.iter_mut().filter(|slot| slot.columns.size == columns.size) {
                slot.cutoff = cutoff;
            }
        }

        // To avoid a branch, every row's index is written, but only a row that falls short advances
        // `count`.
        let heaviest = target - self.slots[index].cutoff;
        let mut count = 0;
        for (row, &sum) in (0..).zip(&*rest) {
            short[count] = row;
            count += usize::from(sum <= heaviest);
        }

        let short = &short[..count];
        let entry = |row: u32| {
            // The stored weights have `columns.floor` subtracted so that they fit in bytes.
            // Subtract it from the shortfall too, so that the two can be compared.
            let shortfall = target - rest[row as usize] - columns.floor;
            (self.matrix.offset(columns, row as usize, rotation), shortfall)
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

    /// If the code's weights must be multiples of a divisor, rules out the candidate columns that
    /// would break that rule. Only a random sample of rows is checked.
    #[inline(always)]
    fn rule_out_indivisible_columns(&mut self, columns: &CandidateColumns, rotation: usize) {
        if self.witnesses.is_empty() {
            return;
        }
        let rows: [_; WITNESSES] = std::array::from_fn(|index| {
            let row = self.witnesses[index];
            let residue = (self.scratch.rest[row] + columns.floor) % i32::from(self.divisor);
            (self.matrix.offset(columns, row, rotation), residue as u8)
        });
        rule_out_indivisible(&columns.byte_weights, &rows, self.divisor, &mut self.scratch.costs);
        self.scratch.spent += cycles::divisibility(WITNESSES, columns.in_view() + TILE);
    }

    /// Picks the best candidate column, by taking the few that did best on a sample of rows and
    /// scoring them more fully. Returns the winner's total shortfall and its index among the
    /// candidates, or `None` if every candidate is ruled out.
    #[inline(always)]
    fn best_finalist(
        &mut self,
        columns: &CandidateColumns,
        first_rows: usize,
        start: usize,
    ) -> Option<(i32, usize)> {
        let SwapScratch { rows, costs, spent, .. } = &mut self.scratch;
        // `costs` already covers the first `first_rows` rows. Columns of equal cost are taken in an
        // order that depends on the random index `start`.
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
                    (shortfall - i32::from(columns.byte_weights[offset + index])).max(0)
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

/// Chooses a threshold on a row's shortfall. Rows with a smaller shortfall hardly affect the scores
/// of candidate columns, so the search can skip them.
fn cutoff(sums: &[i32], target: i32, expected: &[f32]) -> i32 {
    // `expected[s]` is the mean shortfall that remains when a random column is added to a row with
    // shortfall s.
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
