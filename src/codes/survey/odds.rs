//! Chooses which *cells* (lengths and dimensions) of a code table to search next. In each *round*,
//! a few cells get a *turn* of search, which aims at a *target* distance 1 above the cell's best.
//! The choice favours the cells most likely to improve for the processor cycles spent.
//!
//! A cell's *difficulty* is the logarithm of how far its best attempt falls short of the target.
//!
//! In logs of surveys, the rate at which a cell improved fell as a power of the cycles that it had
//! spent on its target, and exponentially in its difficulty. Half the turns go where that rate is
//! highest. But the rate cannot predict exceptional codes, each of which improves a whole range of
//! cells. So the other half are spread more evenly.

use fastrand::Rng;
use libm::log;

use super::cell::Cell;
use super::tuning::*;
use crate::codes::distance::sets::shuffle;

/// A summary of one cell's turns of search so far.
#[derive(Debug, Default)]
pub struct TurnHistory {
    /// The target distance of the cell's latest turn, or 0 before any turn.
    target: u64,
    /// The cycles that the cell's turns have spent on `target`.
    spent: f64,
    /// An estimate of how hard the latest target distance is to reach. It is roughly the logarithm
    /// of the total weight by which the codewords of the best attempt fall short of the target.
    difficulty: f64,
}

impl TurnHistory {
    /// Whether the cell has yet to have a turn.
    pub fn is_new(&self) -> bool {
        self.target == 0
    }

    /// Records a turn that spent `cycles` on trying to reach the distance `target`. `difficulty` is
    /// the new estimate of how hard that distance is to reach.
    pub fn note(&mut self, target: u64, cycles: f64, difficulty: f64) {
        if target > self.target {
            self.target = target;
            self.spent = 0.0;
        }
        self.spent += cycles;
        self.difficulty = difficulty.min(MOST_DIFFICULTY);
    }

    /// The budget, in processor cycles, for the cell's next turn. `turns` is the number of turns
    /// that share the round.
    pub fn next_budget(&self, turns: usize) -> f64 {
        (self.spent * NEXT_TURN_SHARE).clamp(FIRST_TURN, LONGEST_ROUND / turns as f64)
    }

    /// A score that decides which cells are searched next, the lowest first. It rises with the
    /// cycles already spent on the cell's target, and with the target's estimated difficulty.
    /// `weight` sets how much the difficulty counts.
    fn rank(&self, cell: &Cell, weight: f64) -> f64 {
        // Cells that have had no turn come first, and then cells that have reached their latest
        // target.
        if self.is_new() {
            f64::NEG_INFINITY
        } else if cell.guaranteed_distance() >= self.target {
            f64::MIN
        } else {
            log(self.spent / worth(cell)) + weight * self.difficulty
        }
    }
}

/// The relative value of raising a cell's distance by 1, which scales the cell's priority. If the
/// user has supplied a record distance for the cell, the value is high when the gain would equal
/// that record. It is 1 when the gain would newly beat the record or there is no record, and low
/// otherwise.
fn worth(cell: &Cell) -> f64 {
    match cell.known().map(|known| known as i128 - i128::from(cell.guaranteed_distance())) {
        None | Some(0) => 1.0,
        Some(1) => REACHING_WORTH,
        Some(_) => 1.0 / REACHING_WORTH,
    }
}

/// Chooses the cells that have turns in the next round, and returns their indices in increasing
/// order. `open` lists the cells to choose from, which are those whose distance is still below its
/// upper bound.
pub fn choose(
    mut open: Vec<usize>,
    cells: &[Cell],
    histories: &[TurnHistory],
    rng: &mut Rng,
) -> Vec<usize> {
    // Shuffling scatters the first turns over the table, so that a survey which is stopped early
    // has some good codes everywhere.
    shuffle(&mut open, rng);
    let mut chosen = Vec::new();
    for weight in [DIFFICULTY_WEIGHT, EVEN_WEIGHT] {
        let mut ranks: Vec<(usize, f64)> = open
            .iter()
            .map(|&index| (index, histories[index].rank(&cells[index], weight)))
            .collect();
        ranks.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        chosen.extend(ranks.into_iter().take(TURNS_PER_ROUND / 2).map(|(index, _)| index));
        open.retain(|index| !chosen.contains(index));
    }
    chosen.sort_unstable();
    chosen
}
