//! What a search among blocks may spend, and what it ends with.

use crate::codes::search::families::Block;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The cycles that it may spend.
    pub cycles: f64,
    pub most_moves: u64,
    /// A proof may take this many cycles, whatever is left.
    pub for_proof: f64,
    pub spent: f64,
    pub moves: u64,
}

impl Budget {
    pub fn new(cycles: f64, most_moves: u64, for_proof: f64) -> Self {
        Self { cycles, most_moves, for_proof, spent: 0.0, moves: 0 }
    }

    /// Counts a move, if there is room for one. The first is allowed whatever has been spent.
    pub fn take_move(&mut self) -> bool {
        let has_cycles = self.spent < self.cycles || self.moves == 0;
        let is_allowed = has_cycles && self.moves < self.most_moves;
        self.moves += u64::from(is_allowed);
        is_allowed
    }

    pub fn spend(&mut self, cycles: f64) {
        self.spent += cycles;
    }
}

pub struct Outcome {
    /// The blocks that met the highest target that was met, with their distance.
    pub reached: Option<(Vec<Block>, u64)>,
    /// The last target, which was not met.
    pub target: u64,
    /// The blocks that came nearest to it.
    pub nearest: Vec<Block>,
    /// How far their classes of messages fall short of it in all, or an estimate of that.
    pub cost: f64,
    /// The least weight that was seen in their code, or 0 if that was not looked at. If they met a target by a
    /// proof, it is the distance that was proved.
    pub lightest: u64,
}

impl Outcome {
    /// That of a search which had nothing to choose from.
    pub fn hopeless(target: u64) -> Self {
        Self { reached: None, target, nearest: Vec::new(), cost: f64::INFINITY, lightest: 0 }
    }
}
