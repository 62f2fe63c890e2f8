//! One run: a search among the blocks of one trial, and the resizing of what it finds.

use std::sync::Arc;

use fastrand::Rng;

use super::cache::Cache;
use super::groups::GroupCache;
use super::short_codes::ShortCodes;
use super::tuning::{NEAR_MISS_LISTING, NEAR_MISS_RATIO};
use crate::codes::construct::Size;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::search::candidate::{Candidate, Unproved};
use crate::codes::search::cycles;
use crate::codes::search::families::{AuxiliarySize, Block, Divisible, MessageSpace, OrbitType};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{
    Auxiliary, Budget, Outcome, Replacement, Resizing, ShortCode, SieveTable, Tabu,
};
use crate::codes::search::parent::Parent;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

pub struct Run {
    pub goal: Goal,
    /// The index of its trial.
    pub trial: usize,
    /// That of its family.
    pub family: usize,
    pub cache: Arc<Cache>,
    /// That of any larger group, which the pool gives it once the whole round is planned.
    pub group: Option<Arc<GroupCache>>,
    pub orbit_type: OrbitType,
    pub uses_matrix: bool,
    /// The blocks to go on from, if any.
    pub start: Vec<Block>,
    /// The distance that would be an improvement.
    pub target: u64,
    /// The distance that cannot be passed.
    pub bound: u64,
    pub budget: Budget,
    /// The budget, with the cost of setting up.
    pub expected_cycles: f64,
    pub seed: u64,
}

/// What all the runs of a search share.
#[derive(Debug)]
pub struct Shared {
    pub sieve_table: Option<SieveTable>,
    pub short_codes: ShortCodes,
}

pub struct Report {
    pub found: Option<Candidate>,
    /// The blocks that reached the target, if they have been resized.
    pub parent: Option<Parent>,
    pub outcome: Outcome,
    pub budget: Budget,
}

/// A run that is under way.
struct Running<'a> {
    run: &'a Run,
    shared: &'a Shared,
    space: &'a MessageSpace,
    auxiliary: Option<Auxiliary>,
    rng: Rng,
    budget: Budget,
    control: &'a Control,
}

/// Takes work that was cancelled for work that found nothing.
pub fn unless_cancelled<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    result.or_else(|error| if error.kind() == ErrorKind::Cancelled { Ok(None) } else { Err(error) })
}

impl Run {
    pub fn carry_out(&self, shared: &Shared, control: &Control) -> Result<Report> {
        let mut running = Running {
            run: self,
            shared,
            space: &self.cache.space,
            auxiliary: self.auxiliary(shared, control)?,
            rng: Rng::with_seed(self.seed),
            budget: self.budget,
            control,
        };
        let outcome = running.choose_blocks().ok_or_else(Error::cancelled)?;

        let mut found = match &outcome.reached {
            Some((blocks, distance)) => running.resize(blocks, *distance, None)?,
            None => None,
        };
        let target = found.as_ref().map_or(self.target, |found| found.bracket().at_least() + 1);
        let is_near_miss = target <= self.bound
            && self.orbit_type.needs(target) == outcome.target
            && outcome.cost <= self.orbit_type.tolerance(&self.goal, running.space, target);
        if is_near_miss {
            found = unless_cancelled(running.lift(&outcome.nearest, target))?.or(found);
        }
        let as_parent = |(blocks, distance): &(Vec<Block>, u64)| {
            Parent::of_blocks(running.space, blocks, running.auxiliary.as_ref(), *distance)
        };
        let is_resized = !self.orbit_type.is_one_generator(running.space);
        let parent = outcome.reached.as_ref().filter(|_| is_resized).map(as_parent);
        Ok(Report { found, parent, outcome, budget: running.budget })
    }

    fn auxiliary(&self, shared: &Shared, control: &Control) -> Result<Option<Auxiliary>> {
        let (space, sizes) = (&self.cache.space, &self.orbit_type.auxiliary);
        let with_code = |&size: &AuxiliarySize| {
            let dimension = space.quotients()[size.quotient].dimension;
            let found = shared.short_codes.get(
                &space.field,
                Size { length: size.length, dimension },
                control,
            )?;
            let matrix = found.code().generator()?.matrix.clone();
            Ok((size, ShortCode { matrix, distance: found.bracket().at_least() }))
        };
        let codes = sizes.iter().map(with_code).collect::<Result<Vec<_>>>()?;
        (!codes.is_empty()).then(|| Auxiliary::new(space, &codes, control)).transpose()
    }
}

/// Some light words of a code, and the weight that resizing should lift them to.
struct Lifting {
    words: Vec<Vec<u16>>,
    target: u64,
}

impl Running<'_> {
    /// There is no outcome if setting up is cancelled.
    fn choose_blocks(&mut self) -> Option<Outcome> {
        let Run { orbit_type, cache, .. } = self.run;
        let target = orbit_type.needs(self.run.target);
        let enough = orbit_type.needs(self.run.bound);
        let auxiliary = self.auxiliary.as_ref();

        if let Some((group, grouping)) = self.run.group.as_ref().zip(orbit_type.grouping) {
            let matrix = group.matrix(self.control).ok()?;
            let Some((matrix, sizes)) =
                matrix.zip(matrix.and_then(|matrix| matrix.partition(grouping)))
            else {
                return Some(Outcome::hopeless(target));
            };
            let longest = matrix.columns(sizes[0], self.control)?;
            let divisible =
                matrix.divisible(longest, orbit_type.divisor()).unwrap_or(Divisible::ANY);
            let mut tabu = Tabu::new(matrix, &sizes, None, divisible, &mut self.rng, self.control)?;
            return Some(tabu.run(target, enough, &mut self.budget, self.control));
        }
        if self.run.uses_matrix {
            let matrix = cache.matrix(self.control)?;
            let sizes: Vec<usize> =
                orbit_type.kinds.iter().map(|&kind| self.space.kinds[kind].size).collect();
            let divisible = self.space.divisible(orbit_type.divisor());
            let mut tabu =
                Tabu::new(matrix, &sizes, auxiliary, divisible, &mut self.rng, self.control)?;
            return Some(tabu.run(target, enough, &mut self.budget, self.control));
        }
        let mut replacement = Replacement {
            space: self.space,
            sieve_table: self.shared.sieve_table.as_ref(),
            kinds: &orbit_type.kinds,
            auxiliary,
            rng: &mut self.rng,
            budget: &mut self.budget,
            control: self.control,
        };
        Some(replacement.run(&self.run.start, target, enough))
    }

    /// The code of blocks that fall a little short, if resizing them can make up for it.
    fn lift(&mut self, blocks: &[Block], target: u64) -> Result<Option<Candidate>> {
        let (space, orbit_type) = (self.space, &self.run.orbit_type);
        let code = space.generator(blocks);
        let limit = (target + orbit_type.punctured()) as usize;
        let tolerance = orbit_type.tolerance(&self.run.goal, space, target);
        let too_many = (NEAR_MISS_RATIO * (tolerance * orbit_type.index() as f64 + 1.0)) as usize;

        let mut light = LowWeightSearch::new(&code, limit, too_many, self.control).until_full();
        let has_rank = light.run(NEAR_MISS_LISTING, &mut self.rng)?;
        self.budget.spend(light.spent);
        if !has_rank || light.words.len() == too_many {
            return Ok(None);
        }

        // Resizing loses the shift, so it needs every word of each class.
        let messages =
            light.words.iter().flat_map(|word| space.orbit(&word.message).take(space.family.n));
        let words: Vec<_> =
            messages.map(|message| code.matrix.combine(&code.field, &message)).collect();
        self.budget.spend(cycles::encoding(words.len(), code.length(), code.dimension()));
        let found = self.resize(blocks, 1, Some(Lifting { words, target }))?;
        Ok(found.filter(|found| found.bracket().at_least() >= target))
    }

    /// The code of the goal's size that some blocks give, unless it leaves a word unlifted.
    fn resize(
        &mut self,
        blocks: &[Block],
        at_least: u64,
        lifting: Option<Lifting>,
    ) -> Result<Option<Candidate>> {
        let unproved = if self.run.orbit_type.is_one_generator(self.space) {
            Unproved::one_generator(self.space.one_generator(blocks)?, at_least)
        } else {
            // What has been reached is kept even once the search is cancelled.
            let unstoppable = Control::new();
            let parent = Parent::of_blocks(self.space, blocks, self.auxiliary.as_ref(), at_least);
            let mut resizing = match lifting {
                Some(Lifting { words, target }) => {
                    Resizing::new(&parent.code, at_least, self.control).lifting(words, target)
                }
                None => Resizing::new(&parent.code, at_least, &unstoppable),
            };
            let is_lifted = resizing.run(
                self.run.goal.size(),
                self.shared.sieve_table.as_ref(),
                &mut self.rng,
            )?;
            self.budget.spend(resizing.spent);
            if !is_lifted {
                return Ok(None);
            }
            parent.resized(resizing)?
        };
        let candidate = unproved.prove(self.budget.for_proof, self.control)?;
        self.budget.spend(candidate.proof_cycles);
        Ok(Some(candidate))
    }
}
