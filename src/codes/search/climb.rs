//! Improving a code that has too many messages for a weight matrix.
//!
//! One block is taken out, the light messages of the rest are listed, and a [`Sieve`] finds the
//! block that leaves the fewest of them below the target. Only a block that leaves none is proved.

use super::light::Gathering;
use super::module::{Block, Module};
use super::odds::distance_with;
use super::run::{Budget, Outcome};
use super::sieve::{Demand, Planes, Sieve};
use super::tail::{Layer, Tail};
use crate::codes::distance::Proof;
use crate::control::Control;
use crate::error::Result;

/// With this many failures or more, the working target is lowered.
const HOPELESS: usize = 24;
/// About this many of the light messages are listed.
const LIGHT_CLASSES: f64 = 500.0;
/// The listing goes on until it would have met each this often.
const TIMES_MET: f64 = 1.5;
const LISTING_CYCLES: f64 = 3e7;
/// Sieving takes this many times as long as listing.
const SIEVING: f64 = 2.0;

pub(super) struct Climb<'a> {
    pub(super) module: &'a Module,
    /// There are none for a large q, and blocks are then tried at random.
    pub(super) planes: Option<&'a Planes>,
    /// The kind of block in each slot.
    pub(super) kinds: &'a [usize],
    pub(super) tail: Option<&'a Tail>,
    pub(super) rng: &'a mut fastrand::Rng,
    pub(super) budget: &'a mut Budget,
    pub(super) control: &'a Control,
}

impl Climb<'_> {
    /// Moves toward `target` from `start`, or from random blocks, until it passes `enough`.
    pub(super) fn run(&mut self, start: &[Block], target: u64, enough: u64) -> Outcome {
        let module = self.module;
        let mut blocks: Vec<Block> =
            self.kinds.iter().map(|&kind| module.random_block(kind, self.rng)).collect();
        if !start.is_empty() {
            blocks = start.to_vec();
        } else if module.family.checks.len() == 1 && self.kinds[0] == 0 {
            blocks[0] = module.unit_block();
        }
        let mut outcome =
            Outcome { reached: None, nearest: blocks.clone(), target, cost: f64::INFINITY };
        // Being cancelled only ends it early.
        let _ = self.go_on(&mut blocks, &mut outcome, enough);
        outcome
    }

    fn go_on(&mut self, blocks: &mut [Block], outcome: &mut Outcome, enough: u64) -> Result<()> {
        let (module, length) = (self.module, blocks.iter().map(|block| block.size).sum::<usize>());
        let (q, k, n) = (module.field.q(), module.dimension(), module.family.n);
        if blocks.len() == 1 {
            return self.try_alone(blocks, outcome);
        }
        if outcome.target < distance_with(q, k, n, length, 3.0, enough) {
            self.prove(blocks, outcome)?;
        }
        let (mut relief, mut slot) = (0, blocks.len() - 1);
        while outcome.target <= enough && self.budget.take_move() {
            let target = outcome.target.saturating_sub(relief).max(1);
            match self.replace(blocks, slot, target, outcome)? {
                Some(HOPELESS) => relief += 1,
                Some(failures) => {
                    let cost =
                        (0..relief).fold(failures as f64, |cost, _| 4.0 * cost + 4.0).max(0.5);
                    if cost <= outcome.cost && outcome.target == target + relief {
                        (outcome.cost, outcome.nearest) = (cost, blocks.to_vec());
                    }
                    relief -= u64::from(relief > 0 && failures < 3);
                }
                None => {
                    blocks[slot] = module.random_block(self.kinds[slot], self.rng);
                    self.prove(blocks, outcome)?;
                }
            }
            slot = (slot + 1 + self.rng.u32(..blocks.len() as u32 - 1) as usize) % blocks.len();
        }
        Ok(())
    }

    /// One block leaves nothing to choose. Its cost is how many classes fall short.
    fn try_alone(&mut self, blocks: &[Block], outcome: &mut Outcome) -> Result<()> {
        let mut shortfall = 0;
        for layer in Layer::all(self.module.generator(blocks), self.tail) {
            let needs = layer.needs(outcome.target);
            let mut light =
                Gathering::new(&layer.code, needs as usize, HOPELESS, self.control).until_full();
            let has_rank = light.run(2.0, 3e6, self.rng)?;
            self.budget.spend(light.spent);
            if !has_rank {
                return Ok(());
            }
            shortfall += light.words.iter().map(|word| needs - word.weight as u64).sum::<u64>();
        }
        match shortfall {
            0 => drop(self.prove(blocks, outcome)?),
            _ => outcome.cost = shortfall as f64,
        }
        Ok(())
    }

    /// Puts the best block that it finds in a slot, and gives its failures. There are none to give
    /// if the other blocks have too low a rank.
    fn replace(
        &mut self,
        blocks: &mut [Block],
        slot: usize,
        target: u64,
        outcome: &mut Outcome,
    ) -> Result<Option<usize>> {
        let (module, kind) = (self.module, &self.module.kinds[self.kinds[slot]]);
        let (field, k) = (&module.field, module.dimension());
        let rest = module.generator(&[&blocks[..slot], &blocks[slot + 1..]].concat());
        let Some(planes) = self.planes.filter(|_| rest.length() >= k) else { return Ok(None) };
        let (mut demands, mut listing) = (Vec::new(), 0.0);
        for layer in Layer::all(rest, self.tail) {
            let (code, needs) = (&layer.code, layer.needs(target));
            let limit = distance_with(
                field.q(),
                code.dimension(),
                module.family.n,
                code.length(),
                LIGHT_CLASSES,
                needs,
            ) + 1;
            let mut light = Gathering::new(
                code,
                limit.min(needs) as usize,
                LIGHT_CLASSES as usize,
                self.control,
            );
            let has_rank = light.run(TIMES_MET, LISTING_CYCLES, self.rng)?;
            self.budget.spend(light.spent);
            if !has_rank {
                return Ok(None);
            }
            listing += light.spent;
            demands.extend(light.words.into_iter().map(|word| Demand {
                places: needs as usize - word.weight,
                message: layer.lifted(word.message),
            }));
        }
        demands.sort_by_key(|demand| std::cmp::Reverse(demand.places));

        // A random basis, so that the lanes differ from one visit to the next.
        let basis: Vec<Block> = (0..kind.basis.height() + 1)
            .map(|_| module.random_block(self.kinds[slot], self.rng))
            .collect();
        let matrices: Vec<_> = basis
            .iter()
            .map(|block| module.generator(std::slice::from_ref(block)).matrix)
            .collect();
        let until = listing * SIEVING;
        let mut sieve = Sieve::new(field, planes, &matrices, demands, self.rng);
        let mut fewest = HOPELESS;
        while let Some((failures, coordinates)) = sieve.run(fewest.max(1), until, self.control)? {
            let mut point = vec![0; k];
            basis
                .iter()
                .zip(coordinates)
                .for_each(|(block, c)| field.tables().add_multiple(&mut point, c, &block.point));
            (blocks[slot].point, fewest) = (point, failures);
            if failures > 0 || target < outcome.target {
                break;
            }
            let (is_better, cost) = self.prove(blocks, outcome)?;
            sieve.spent += cost;
            if is_better {
                break;
            }
            fewest = 1;
        }
        self.budget.spend(sieve.spent + (basis.len() * kind.size * k * 40) as f64);
        Ok(Some(fewest))
    }

    /// Notes the blocks if they meet the target. Says whether they do, and what finding out cost.
    fn prove(&mut self, blocks: &[Block], outcome: &mut Outcome) -> Result<(bool, f64)> {
        let code = self.module.generator(blocks);
        self.budget.spend(
            (2e4 as usize + code.length() * code.dimension() * (60 + code.dimension())) as f64,
        );
        if code.span(self.control)?.rank() < code.dimension() {
            return Ok((false, 2e4));
        }
        let (mut proofs, mut is_met) = (Vec::new(), true);
        for layer in Layer::all(code, self.tail) {
            let (needs, mut proof) = (layer.needs(outcome.target), Proof::on_one_core(layer.code));
            proof.settle(Some(needs), self.budget.for_proof, self.control)?;
            let (at_most, was_met) =
                (proof.bracket().at_most(), proof.bracket().at_least() >= needs);
            proofs.push((proof, layer.gain));
            if !was_met {
                if at_most >= needs {
                    outcome.cost = outcome.cost.min(1.0);
                } else if at_most + 1 == needs && outcome.cost > 12.0 {
                    (outcome.cost, outcome.nearest) = (12.0, blocks.to_vec());
                }
                is_met = false;
                break;
            }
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
                cost: 8.0,
            };
        }
        let cost = proofs.iter().map(|(proof, _)| proof.cost()).sum();
        self.budget.spend(cost);
        Ok((is_met, cost))
    }
}
