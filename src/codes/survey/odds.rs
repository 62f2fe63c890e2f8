//! Which cells have the next turns: those where one more is likeliest for the time.

use libm::log;

use super::cell::Cell;
use super::tuning::*;
use crate::codes::search::Prospect;

#[derive(Debug, Default)]
pub struct Record {
    /// The cycles of all its turns.
    spent: f64,
    /// The target of its last turn.
    target: u64,
    /// The cycles of its turns for that target.
    spent_on_target: f64,
    hardness: f64,
    cost: f64,
}

impl Record {
    pub fn is_new(&self) -> bool {
        self.target == 0
    }

    pub fn note(&mut self, target: u64, cycles: f64, prospect: Prospect) {
        if target > self.target {
            self.target = target;
            self.spent_on_target = 0.0;
        }
        let cycles = cycles.max(FIRST_TURN);
        self.spent += cycles;
        self.spent_on_target += cycles;
        self.hardness = prospect.hardness.unwrap_or(6.0);
        self.cost = prospect.cost.min(1e3);
    }

    pub fn next_budget(&self) -> f64 {
        (self.spent_on_target * NEXT_TURN_SHARE).max(FIRST_TURN)
    }

    /// The less, the sooner.
    pub fn turn(&self, cell: &Cell) -> f64 {
        if self.is_new() {
            return -1.0;
        }
        if cell.assured() >= self.target {
            return 0.0;
        }
        static P: std::sync::LazyLock<[f64; 2]> = std::sync::LazyLock::new(|| [env("A", 1.0), env("B", 1.0)]);
        log(self.spent_on_target) + P[0] * self.hardness + P[1] * log(self.cost + 1.3)
    }
}
