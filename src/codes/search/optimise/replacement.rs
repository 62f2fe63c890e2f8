//! Block replacement: a local search for codes that have too many messages for a weight matrix.
//!
//! After A. Kohnert, "(l,s)-extension of linear codes", Discrete Math. 309 (2009), who adds columns that
//! are nonzero on the light words. Here the columns are a block. A move has four steps:
//!
//! 1. Take one block out.
//! 2. List the light messages of the rest, by Lee and Brickell's search.
//! 3. [`Sieve`] for the block that leaves the fewest of them below the target. Those are its *failures*.
//! 4. If it has none, prove the distance, for the list may have missed some.

use fastrand::Rng;

use super::budget::{Budget, Outcome};
use super::construction_x::{Auxiliary, Nested};
use super::sieve::{Demand, Sieve, SieveTable};
use super::tuning::*;
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::search::families::{Block, MessageSpace, RandomCodes, WHOLE, distance_with};
use crate::control::Control;
use crate::error::Result;

/// The sieve holds a matrix for each block of a spanning set. This bounds their entries, to 64 MB for each core.
const MOST_SIEVED_ENTRIES: usize = 1 << 25;

pub struct Replacement<'a> {
    pub space: &'a MessageSpace,
    /// There is none for a large q, and blocks are then tried at random.
    pub sieve_table: Option<&'a SieveTable>,
    /// The kind of each block.
    pub kinds: &'a [usize],
    pub auxiliary: Option<&'a Auxiliary>,
    pub rng: &'a mut Rng,
    pub budget: &'a mut Budget,
    pub control: &'a Control,
}

/// What a new block must do, and the cycles that finding out took.
struct Demands {
    demands: Vec<Demand>,
    spent: f64,
}

/// Whether some blocks were proved to meet the target, and the cycles that that took.
struct Verdict {
    is_met: bool,
    spent: f64,
}

impl Replacement<'_> {
    /// Moves toward `target` from `start`, or from random blocks, until it passes `enough`.
    pub fn run(&mut self, start: &[Block], target: u64, enough: u64) -> Outcome {
        let space = self.space;
        let mut blocks: Vec<Block> =
            self.kinds.iter().map(|&kind| space.random_block(kind, self.rng)).collect();
        if !start.is_empty() {
            blocks = start.to_vec();
        } else if space.family.checks.len() == 1 && self.kinds[0] == WHOLE {
            blocks[0] = space.unit_block();
        }

        let mut outcome = Outcome { nearest: blocks.clone(), ..Outcome::hopeless(target) };
        // Being cancelled only ends it early.
        let _ = match blocks.len() {
            1 => self.try_alone(&blocks, &mut outcome),
            _ => self.make_moves(&mut blocks, &mut outcome, enough),
        };
        outcome
    }

    fn make_moves(
        &mut self,
        blocks: &mut [Block],
        outcome: &mut Outcome,
        enough: u64,
    ) -> Result<()> {
        let length = blocks.iter().map(|block| block.size).sum();
        let codes = self.random_codes(length, self.space.dimension());
        if outcome.target < distance_with(codes, EASY_CLASSES, enough) {
            self.prove(blocks, outcome)?;
        }

        // How far the working target is below the true one.
        let mut lowered_by = 0;
        let mut index = blocks.len() - 1;
        while outcome.target <= enough && self.budget.take_move() {
            let working = outcome.target.saturating_sub(lowered_by).max(1);
            match self.replace(blocks, index, working, outcome)? {
                Some(HOPELESS_FAILURES) => lowered_by += 1,
                Some(failures) => {
                    let raised = |cost: f64, _| LOWERING_FACTOR * cost + LOWERING_FACTOR;
                    let cost = (0..lowered_by).fold(failures as f64, raised).max(UNPROVED_COST);
                    if cost <= outcome.cost && outcome.target == working + lowered_by {
                        outcome.cost = cost;
                        outcome.nearest = blocks.to_vec();
                    }
                    if lowered_by > 0 && failures < FEW_FAILURES {
                        lowered_by -= 1;
                    }
                }
                None => {
                    blocks[index] = self.space.random_block(self.kinds[index], self.rng);
                    self.prove(blocks, outcome)?;
                }
            }
            let others = blocks.len() as u32 - 1;
            index = (index + 1 + self.rng.u32(..others) as usize) % blocks.len();
        }
        Ok(())
    }

    fn random_codes(&self, length: usize, dimension: usize) -> RandomCodes {
        let (q, n) = (self.space.field.q(), self.space.family.n);
        RandomCodes { q, n, length: length as f64, dimension }
    }

    /// One block leaves nothing to choose. Its cost is how far its classes fall short.
    fn try_alone(&mut self, blocks: &[Block], outcome: &mut Outcome) -> Result<()> {
        let mut shortfall = 0;
        let mut lightest = outcome.target;
        for nested in Nested::chain(self.space.generator(blocks), self.auxiliary) {
            let needs = nested.needs(outcome.target) as usize;
            let mut light =
                LowWeightSearch::new(&nested.code, needs, HOPELESS_FAILURES, self.control)
                    .until_full();
            let has_rank = light.run(LISTING_ALONE, self.rng)?;
            self.budget.spend(light.spent);
            if !has_rank {
                return Ok(());
            }
            shortfall += light.words.iter().map(|word| needs - word.weight).sum::<usize>();
            lightest = light
                .words
                .iter()
                .map(|word| word.weight as u64 + nested.gain)
                .fold(lightest, u64::min);
        }

        if shortfall == 0 {
            self.prove(blocks, outcome)?;
        } else {
            outcome.cost = shortfall as f64;
            outcome.lightest = lightest;
        }
        Ok(())
    }

    /// One move: puts the best block that it finds at `index`, and gives its failures. There are none
    /// to give if it cannot sieve, or if the other blocks have too low a rank.
    fn replace(
        &mut self,
        blocks: &mut [Block],
        index: usize,
        target: u64,
        outcome: &mut Outcome,
    ) -> Result<Option<usize>> {
        let space = self.space;
        let (kind, k) = (self.kinds[index], space.dimension());
        let rest = space.generator(&[&blocks[..index], &blocks[index + 1..]].concat());
        let count = space.kinds[kind].basis.height() + 1;
        let can_sieve =
            rest.length() >= k && count * k * space.kinds[kind].size <= MOST_SIEVED_ENTRIES;
        let Some(table) = self.sieve_table.filter(|_| can_sieve) else { return Ok(None) };
        let Some(listed) = self.list_demands(rest, target)? else { return Ok(None) };

        // A random spanning set, so that the blocks that are tried first differ from move to move.
        let basis: Vec<Block> = (0..count).map(|_| space.random_block(kind, self.rng)).collect();
        let matrix = |block: &Block| space.generator(std::slice::from_ref(block)).matrix;
        let matrices: Vec<Matrix> = basis.iter().map(matrix).collect();
        let points = Matrix::from_rows(k, basis.iter().map(|block| &block.point));

        let mut sieve = Sieve::new(&space.field, table, &matrices, listed.demands, self.rng);
        let until = listed.spent * SIEVING_RATIO;
        let mut fewest = HOPELESS_FAILURES;
        while let Some(found) = sieve.run(fewest.max(1), until, self.control)? {
            blocks[index].point = points.combine(&space.field, &found.coefficients);
            fewest = found.failures;
            if fewest > 0 || target < outcome.target {
                break;
            }
            let verdict = self.prove(blocks, outcome)?;
            sieve.spent += verdict.spent;
            if verdict.is_met {
                break;
            }
            // The proof has met a failure that the list had missed.
            fewest = 1;
        }
        self.budget.spend(sieve.spent + cycles::sieve_basis(count, space.kinds[kind].size, k));
        Ok(Some(fewest))
    }

    /// What the light messages of the other blocks need, the most first. There are none if those have
    /// too low a rank.
    fn list_demands(&mut self, rest: Generator, target: u64) -> Result<Option<Demands>> {
        let mut listed = Demands { demands: Vec::new(), spent: 0.0 };
        for nested in Nested::chain(rest, self.auxiliary) {
            let code = &nested.code;
            let needs = nested.needs(target);
            let codes = self.random_codes(code.length(), code.dimension());
            let limit = (distance_with(codes, LISTED_CLASSES as f64, needs) + 1).min(needs);

            let mut light =
                LowWeightSearch::new(code, limit as usize, LISTED_CLASSES, self.control);
            let has_rank = light.run(LISTING, self.rng)?;
            self.budget.spend(light.spent);
            if !has_rank {
                return Ok(None);
            }
            listed.spent += light.spent;
            listed.demands.extend(light.words.into_iter().map(|word| Demand {
                weight: needs as usize - word.weight,
                message: nested.embedded(word.message),
            }));
        }
        listed.demands.sort_by_key(|demand| std::cmp::Reverse(demand.weight));
        Ok(Some(listed))
    }

    /// Notes the blocks in the outcome if they meet its target, or come near.
    fn prove(&mut self, blocks: &[Block], outcome: &mut Outcome) -> Result<Verdict> {
        let code = self.space.generator(blocks);
        self.budget.spend(cycles::generator(code.length(), code.dimension()));
        if code.span(self.control)?.rank() < code.dimension() {
            return Ok(Verdict { is_met: false, spent: cycles::PROOF_OVERHEAD });
        }

        let mut proofs = Vec::new();
        let mut is_met = true;
        for nested in Nested::chain(code, self.auxiliary) {
            let needs = nested.needs(outcome.target);
            let mut proof = Proof::on_one_core(nested.code);
            proof.settle(Some(needs), self.budget.for_proof, self.control)?;
            is_met = proof.bracket().at_least() >= needs;
            let lightest = proof.bracket().at_most();
            proofs.push((proof, nested.gain));
            if is_met {
                continue;
            }
            if lightest >= needs {
                outcome.cost = outcome.cost.min(UNFINISHED_COST);
            } else if lightest + 1 == needs && outcome.cost > NEAR_MISS_COST {
                outcome.cost = NEAR_MISS_COST;
                outcome.nearest = blocks.to_vec();
            }
            break;
        }

        if is_met {
            let mut distance = u64::MAX;
            for (proof, gain) in &mut proofs {
                // What is proved is kept, even if the rest of the proof is cut short.
                let _ = proof.settle(None, self.budget.for_proof, self.control);
                distance = distance.min(proof.bracket().at_least() + *gain);
            }
            *outcome = Outcome {
                reached: Some((blocks.to_vec(), distance)),
                nearest: blocks.to_vec(),
                target: distance + 1,
                cost: NEXT_TARGET_COST,
                lightest: distance,
            };
        }
        let spent = proofs.iter().map(|(proof, _)| proof.cost()).sum();
        self.budget.spend(spent);
        Ok(Verdict { is_met, spent })
    }
}
