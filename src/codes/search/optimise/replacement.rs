//! Block replacement: a local search for a quasi-twisted code with too many codewords to tabulate.
//! Each *swap* removes one block of columns, and lists the *light* codewords (those below the
//! target distance). The *sieve*, a fast test of many blocks, then finds a new block that adds
//! weight to them.
//!
//! The method follows A. Kohnert, "(l,s)-extension of linear codes", Discrete Math. 309 (2009), who
//! adds columns that are nonzero on the light codewords. Here the columns are a block. A swap has
//! four steps:
//!
//! 1. Take one block out.
//! 2. List the light messages of the other blocks, by Lee and Brickell's search.
//! 3. [`Sieve`] for the block with the fewest *failures*: listed messages that stay below the
//!    target.
//! 4. If the block has no failures, prove the distance, because the list may be incomplete.

use fastrand::Rng;

use super::budget::{RunBudget, RunOutcome};
use super::construction_x::{Auxiliary, Nested};
use super::sieve::{Sieve, SieveTable, WeightConstraint};
use super::tuning::*;
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::codes::search::cycles;
use crate::codes::search::families::{MessageSpace, OrbitBlock, RandomCodes, WHOLE, distance_with};
use crate::control::Control;
use crate::error::Result;

// The sieve stores a few basis blocks, and its candidates are their linear combinations.
/// The maximum number of matrix entries that the sieve may store, which comes to 64 MB for each
/// core. A swap that would need more skips the sieve, and picks its new block at random.
const MOST_SIEVED_ENTRIES: usize = 1 << 25;

/// The inputs of one block replacement search, which improves a code by replacing one block of
/// columns at a time.
pub struct Replacement<'a> {
    pub space: &'a MessageSpace,
    /// The sieve's lookup table. It is `None` if the field is too large for the sieve, in which
    /// case new blocks are tried at random.
    pub sieve_table: Option<&'a SieveTable>,
    /// For each block of the code, an index into [`MessageSpace::kinds`]. The entry there gives the
    /// block's number of columns and its shift constant.
    pub kinds: &'a [usize],
    pub auxiliary: Option<&'a Auxiliary>,
    pub rng: &'a mut Rng,
    pub budget: &'a mut RunBudget,
    pub control: &'a Control,
}

/// The requirements for a new block: the messages whose codewords are light once the old block is
/// removed, each with the weight that the new block must add.
struct ListedConstraints {
    constraints: Vec<WeightConstraint>,
    /// The CPU cycles spent on finding the light codewords.
    spent: f64,
}

/// The result of trying to prove that a code reaches the target distance.
struct ProofAttempt {
    is_met: bool,
    /// The CPU cycles that the attempt took.
    spent: f64,
}

impl Replacement<'_> {
    /// Swaps blocks until the code reaches the distance `target`, then raises the target and
    /// continues. Stops when the target exceeds `highest_target`, the budget runs out, or the
    /// search is cancelled.
    ///
    /// The search begins with the blocks in `start`, or with random blocks if `start` is empty.
    pub fn run(&mut self, start: &[OrbitBlock], target: u64, highest_target: u64) -> RunOutcome {
        let space = self.space;
        let mut blocks: Vec<OrbitBlock> =
            self.kinds.iter().map(|&kind| space.random_block(kind, self.rng)).collect();
        if !start.is_empty() {
            blocks = start.to_vec();
        } else if space.family.checks.len() == 1 && self.kinds[0] == WHOLE {
            blocks[0] = space.unit_block();
        }

        let mut outcome = RunOutcome { nearest: blocks.clone(), ..RunOutcome::hopeless(target) };
        // Cancellation only ends the run early, and `outcome` keeps what was found.
        let _ = match blocks.len() {
            1 => self.try_alone(&blocks, &mut outcome),
            _ => self.make_swaps(&mut blocks, &mut outcome, highest_target),
        };
        outcome
    }

    /// The main loop for two or more blocks. Replaces one block after another, and records the best
    /// results in `outcome`.
    fn make_swaps(
        &mut self,
        blocks: &mut [OrbitBlock],
        outcome: &mut RunOutcome,
        highest_target: u64,
    ) -> Result<()> {
        let length = blocks.iter().map(|block| block.size).sum();
        let codes = self.random_codes(length, self.space.dimension());
        if outcome.target < distance_with(codes, EASY_CLASSES, highest_target) {
            self.prove(blocks, outcome)?;
        }

        // How far the working target, at which the sieve aims, is below the outcome's target.
        let mut lowered_by = 0;
        let mut index = blocks.len() - 1;
        while outcome.target <= highest_target && self.budget.take_swap() {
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
        let q = self.space.field.q();
        let n = self.space.family.n;
        RandomCodes { q, n, length: length as f64, dimension }
    }

    /// Evaluates a code that has only one block, and so has nothing to swap. If light codewords are
    /// found, records in `outcome` how much weight they lack in total. Otherwise tries to prove
    /// that the code reaches the target distance.
    fn try_alone(&mut self, blocks: &[OrbitBlock], outcome: &mut RunOutcome) -> Result<()> {
        let mut shortfall = 0;
        let mut lightest = outcome.target;
        for nested in Nested::chain(self.space.generator(blocks), self.auxiliary) {
            let needs = nested.needed_distance(outcome.target) as usize;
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

    /// Replaces the block at `index` by the best block that the sieve finds. Returns how many
    /// codewords are known to remain below the weight `target`.
    ///
    /// A result of [`HOPELESS_FAILURES`] means that no good block was found, and the old block was
    /// kept. `None` means that the sieve could not be used.
    fn replace(
        &mut self,
        blocks: &mut [OrbitBlock],
        index: usize,
        target: u64,
        outcome: &mut RunOutcome,
    ) -> Result<Option<usize>> {
        let space = self.space;
        let kind = self.kinds[index];
        let k = space.dimension();
        let rest = space.generator(&[&blocks[..index], &blocks[index + 1..]].concat());

        let count = space.kinds[kind].basis.height() + 1;
        // The sieve needs its lookup table, enough memory, and full rank without the old block.
        let can_sieve =
            rest.length() >= k && count * k * space.kinds[kind].size <= MOST_SIEVED_ENTRIES;
        let Some(table) = self.sieve_table.filter(|_| can_sieve) else { return Ok(None) };
        let Some(listed) = self.list_constraints(rest, target)? else { return Ok(None) };

        // The sieve's basis blocks are random, so that it tries different blocks first in each
        // swap.
        let basis: Vec<OrbitBlock> =
            (0..count).map(|_| space.random_block(kind, self.rng)).collect();
        let matrix = |block: &OrbitBlock| space.generator(std::slice::from_ref(block)).matrix;
        let matrices: Vec<Matrix> = basis.iter().map(matrix).collect();
        let points = Matrix::from_rows(k, basis.iter().map(|block| &block.point));

        let mut sieve = Sieve::new(&space.field, table, &matrices, listed.constraints, self.rng);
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
            // The proof failed, so the block counts as having a failure that the list missed.
            fewest = 1;
        }
        self.budget.spend(sieve.spent + cycles::sieve_basis(count, space.kinds[kind].size, k));
        Ok(Some(fewest))
    }

    /// Finds what a new block must add to `rest`, the code with one block removed. It lists
    /// codewords of `rest` whose weight is below `target`, each as a message and its shortfall in
    /// weight. The largest shortfall comes first. Returns `None` if `rest` does not have full rank.
    fn list_constraints(
        &mut self,
        rest: Generator,
        target: u64,
    ) -> Result<Option<ListedConstraints>> {
        let mut listed = ListedConstraints { constraints: Vec::new(), spent: 0.0 };
        for nested in Nested::chain(rest, self.auxiliary) {
            let code = &nested.code;
            let needs = nested.needed_distance(target);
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
            listed.constraints.extend(light.words.into_iter().map(|word| WeightConstraint {
                weight: needs as usize - word.weight,
                message: nested.embedded(word.message),
            }));
        }
        listed.constraints.sort_by_key(|constraint| std::cmp::Reverse(constraint.weight));
        Ok(Some(listed))
    }

    /// Tries to prove that the code made of `blocks` reaches the distance `outcome.target`. On
    /// success, records the blocks in `outcome` and raises the target. A near miss or an unfinished
    /// proof counts as progress, and may lower `outcome.cost`.
    fn prove(&mut self, blocks: &[OrbitBlock], outcome: &mut RunOutcome) -> Result<ProofAttempt> {
        let code = self.space.generator(blocks);
        self.budget.spend(cycles::generator(code.length(), code.dimension()));
        if code.span(self.control)?.rank() < code.dimension() {
            return Ok(ProofAttempt { is_met: false, spent: cycles::PROOF_OVERHEAD });
        }

        let mut proofs = Vec::new();
        let mut is_met = true;
        for nested in Nested::chain(code, self.auxiliary) {
            let needs = nested.needed_distance(outcome.target);
            let mut proof = Proof::on_one_core(nested.code);
            proof.settle(Some(needs), self.budget.proof_limit, self.control)?;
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
                // The blocks may exceed the target. If this proof is cancelled, its bound still
                // holds.
                let _ = proof.settle(None, self.budget.proof_limit, self.control);
                distance = distance.min(proof.bracket().at_least() + *gain);
            }
            *outcome = RunOutcome {
                reached: Some((blocks.to_vec(), distance)),
                nearest: blocks.to_vec(),
                target: distance + 1,
                cost: NEXT_TARGET_COST,
                lightest: distance,
            };
        }
        let spent = proofs.iter().map(|(proof, _)| proof.cost()).sum();
        self.budget.spend(spent);
        Ok(ProofAttempt { is_met, spent })
    }
}
