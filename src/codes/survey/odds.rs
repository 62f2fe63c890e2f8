//! Which cells have the next turns: those where one more is likeliest for the time.
//!
//! In logs of surveys, the rate at which a cell gained fell as a power of the cycles that it had spent on its
//! target, and exponentially in its *difficulty*. Turns go where that rate is highest. But the odds know nothing
//! of exceptional codes, each of which lifts a whole run of cells. So half the turns are spread more evenly.

use fastrand::Rng;
use libm::log;

use super::cell::Cell;
use super::tuning::*;
use crate::codes::distance::sets::shuffle;

/// How a cell's turns have gone.
#[derive(Debug, Default)]
pub struct Record {
    /// The target of its last turn; 0 before any.
    target: u64,
    /// The cycles of its turns for that target.
    spent: f64,
    /// How near its trials have come.
    difficulty: f64,
}

impl Record {
    pub fn is_new(&self) -> bool {
        self.target == 0
    }

    pub fn note(&mut self, target: u64, cycles: f64, difficulty: f64) {
        if target > self.target {
            self.target = target;
            self.spent = 0.0;
        }
        self.spent += cycles;
        self.difficulty = difficulty.min(HOPELESS);
    }

    /// For one of so many turns in a round.
    pub fn next_budget(&self, turns: usize) -> f64 {
        (self.spent * NEXT_TURN_SHARE).clamp(FIRST_TURN, LONGEST_ROUND / turns as f64)
    }

    /// The less, the sooner. `weight` is that of its difficulty.
    fn wait(&self, cell: &Cell, weight: f64) -> f64 {
        if self.is_new() {
            f64::NEG_INFINITY
        } else if cell.assured() >= self.target {
            f64::MIN
        } else {
            log(self.spent / worth(cell)) + weight * self.difficulty
        }
    }
}

/// What one more is worth in a cell.
fn worth(cell: &Cell) -> f64 {
    match cell.known().map(|known| known as i128 - i128::from(cell.assured())) {
        None | Some(0) => 1.0,
        Some(1) => REACHING_WORTH,
        Some(_) => 1.0 / REACHING_WORTH,
    }
}

/// Some of the cells that are open, in their order.
pub fn choose(
    mut open: Vec<usize>,
    cells: &[Cell],
    records: &[Record],
    rng: &mut Rng,
) -> Vec<usize> {
    // So the first turns are scattered, and a survey that is stopped early has some good codes everywhere.
    shuffle(&mut open, rng);
    let mut chosen = Vec::new();
    for weight in [DIFFICULTY_WEIGHT, EVEN_WEIGHT] {
        let mut waits: Vec<(usize, f64)> =
            open.iter().map(|&index| (index, records[index].wait(&cells[index], weight))).collect();
        waits.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        chosen.extend(waits.into_iter().take(TURNS_PER_ROUND / 2).map(|(index, _)| index));
        open.retain(|index| !chosen.contains(index));
    }
    chosen.sort_unstable();
    chosen
}
