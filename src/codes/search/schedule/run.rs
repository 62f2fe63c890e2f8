//! A *run* is one local search for the blocks of columns of a quasi-twisted code. The run then
//! *resizes* the code (shortens, punctures or extends it) to the wanted length and dimension, and
//! proves its distance. A *trial* is a choice of shift, check polynomials and block sizes, and may
//! get many runs.
//!
//! Each run has a budget. Tabu search starts each run from random blocks. Block replacement
//! continues from the blocks of the trial's last run.

use std::sync::Arc;

use fastrand::Rng;

use super::cache::FamilyCache;
use super::groups::GroupCache;
use super::short_codes::ShortCodes;
use super::tuning::{NEAR_MISS_LISTING, NEAR_MISS_RATIO};
use crate::codes::construct::Size;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::search::candidate::{Candidate, Unproved};
use crate::codes::search::cycles;
use crate::codes::search::families::{
    AuxiliarySize, Divisible, MessageSpace, OrbitBlock, OrbitType,
};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{
    Auxiliary, Replacement, Resizing, RunBudget, RunOutcome, ShortCode, SieveTable, Tabu,
};
use crate::codes::search::parent::Parent;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

/// Everything that one run needs, so that it can be carried out on any thread.
pub struct PlannedRun {
    pub goal: Goal,
    /// The index of the run's trial, among all the trials for this code length and dimension.
    pub trial: usize,
    /// The code's *family*, which is its choice of shift and check polynomials. This is an index
    /// into the list of families that [`Pool`](super::pool::Pool) keeps.
    pub family: usize,
    pub cache: Arc<FamilyCache>,
    /// The cached weight tables for the automorphism group that this run imposes on its code.
    /// `None` if the run imposes only the shift.
    pub group: Option<Arc<GroupCache>>,
    pub orbit_type: OrbitType,
    /// Whether the run uses tabu search on a precomputed table of codeword weights, rather than the
    /// [`Replacement`] search, which needs no table.
    pub uses_matrix: bool,
    /// The best blocks from this trial's previous run, or empty for its first run. The
    /// [`Replacement`] search continues from these blocks, whereas tabu search starts afresh.
    pub start: Vec<OrbitBlock>,
    /// The distance to aim at: one that would improve on the best code found so far.
    pub target: u64,
    /// An upper bound on the distance of any code with the wanted length and dimension.
    pub bound: u64,
    pub budget: RunBudget,
    /// The CPU cycles that the run is expected to take: its budget, plus the cycles to set it up.
    pub expected_cycles: f64,
    pub seed: u64,
}

/// The tables and caches that all runs share, whatever code length and dimension they are for.
#[derive(Debug)]
pub struct RunResources {
    /// The lookup table with which the local search scores many candidate blocks at once, by bit
    /// slicing. `None` if the field is too large for bit slicing to pay.
    pub sieve_table: Option<SieveTable>,
    pub short_codes: ShortCodes,
}

/// The results of a finished run.
pub struct RunReport {
    /// The best code of the wanted length and dimension that the run found, or `None` if the run
    /// did not reach its target distance.
    pub found: Option<Candidate>,
    /// The code that the local search found, before resizing, from which codes of other sizes can
    /// be derived. `None` if the search missed its target, or found a one-generator code of exactly
    /// the wanted size.
    pub parent: Option<Parent>,
    pub outcome: RunOutcome,
    /// The run's budget, with the CPU cycles and search steps that it used.
    pub budget: RunBudget,
}

/// The state of a run that is being carried out.
struct ActiveRun<'a> {
    run: &'a PlannedRun,
    shared: &'a RunResources,
    space: &'a MessageSpace,
    auxiliary: Option<Auxiliary>,
    rng: Rng,
    budget: RunBudget,
    control: &'a Control,
}

/// Turns a cancellation error into `Ok(None)`, so that cancelled work counts as having found
/// nothing.
pub fn unless_cancelled<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    result.or_else(|error| if error.kind() == ErrorKind::Cancelled { Ok(None) } else { Err(error) })
}

impl PlannedRun {
    /// Searches for good blocks, and builds from them a code of the wanted length and dimension. If
    /// a code narrowly misses the target distance, also tries to close the gap by choosing
    /// carefully where to shorten, puncture or extend it.
    pub fn carry_out(&self, shared: &RunResources, control: &Control) -> Result<RunReport> {
        let mut running = ActiveRun {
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
            && self.orbit_type.needed_distance(target) == outcome.target
            && outcome.cost <= self.orbit_type.tolerance(&self.goal, running.space, target);
        if is_near_miss {
            found = unless_cancelled(running.lift(&outcome.nearest, target))?.or(found);
        }

        let as_parent = |(blocks, distance): &(Vec<OrbitBlock>, u64)| {
            Parent::of_blocks(running.space, blocks, running.auxiliary.as_ref(), *distance)
        };
        let is_resized = !self.orbit_type.is_one_generator(running.space);
        let parent = outcome.reached.as_ref().filter(|_| is_resized).map(as_parent);
        Ok(RunReport { found, parent, outcome, budget: running.budget })
    }

    /// Finds the short codes that Construction X is to append in this run. Returns `None` if the
    /// run does not use Construction X.
    fn auxiliary(&self, shared: &RunResources, control: &Control) -> Result<Option<Auxiliary>> {
        let space = &self.cache.space;
        let sizes = &self.orbit_type.auxiliary;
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

/// A request to resize a code so that its few low-weight codewords, `words`, no longer limit its
/// distance. Each of them must either be removed by shortening, or end with a weight of at least
/// `target`.
struct Lifting {
    words: Vec<Vec<u16>>,
    target: u64,
}

impl ActiveRun<'_> {
    /// Runs the local search for the code's blocks: tabu search if a table of codeword weights is
    /// to be used, and [`Replacement`] otherwise. Returns `None` if cancelled while setting up.
    fn choose_blocks(&mut self) -> Option<RunOutcome> {
        let PlannedRun { orbit_type, cache, .. } = self.run;
        let target = orbit_type.needed_distance(self.run.target);
        let highest_target = orbit_type.needed_distance(self.run.bound);
        let auxiliary = self.auxiliary.as_ref();

        // A run with a larger group always uses tabu search, whatever `uses_matrix` says.
        if let Some((group, grouping)) = self.run.group.as_ref().zip(orbit_type.grouping) {
            let matrix = group.matrix(self.control).ok()?;
            let Some((matrix, sizes)) =
                matrix.zip(matrix.and_then(|matrix| matrix.partition(grouping)))
            else {
                return Some(RunOutcome::hopeless(target));
            };
            let longest = matrix.columns(sizes[0], self.control)?;
            let divisible =
                matrix.divisible(longest, orbit_type.divisor()).unwrap_or(Divisible::ANY);
            let mut tabu = Tabu::new(matrix, &sizes, None, divisible, &mut self.rng, self.control)?;
            return Some(tabu.run(target, highest_target, &mut self.budget, self.control));
        }

        if self.run.uses_matrix {
            let matrix = cache.matrix(self.control)?;
            let sizes: Vec<usize> =
                orbit_type.kinds.iter().map(|&kind| self.space.kinds[kind].size).collect();
            let divisible = self.space.divisible(orbit_type.divisor());
            let mut tabu =
                Tabu::new(matrix, &sizes, auxiliary, divisible, &mut self.rng, self.control)?;
            return Some(tabu.run(target, highest_target, &mut self.budget, self.control));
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
        Some(replacement.run(&self.run.start, target, highest_target))
    }

    /// Tries to rescue a code that falls a little short of the distance `target`. Lists its
    /// low-weight codewords, and resizes the code so that each is removed or ends with enough
    /// weight. Returns `None` if there are too many such codewords, or if the result still falls
    /// short.
    fn lift(&mut self, blocks: &[OrbitBlock], target: u64) -> Result<Option<Candidate>> {
        let space = self.space;
        let orbit_type = &self.run.orbit_type;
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

        // Resizing destroys the shift symmetry, so it needs every shift of each light codeword.
        let messages =
            light.words.iter().flat_map(|word| space.orbit(&word.message).take(space.family.n));
        let words: Vec<_> =
            messages.map(|message| code.matrix.combine(&code.field, &message)).collect();
        self.budget.spend(cycles::encoding(words.len(), code.length(), code.dimension()));
        let found = self.resize(blocks, 1, Some(Lifting { words, target }))?;
        Ok(found.filter(|found| found.bracket().at_least() >= target))
    }

    /// Resizes the code made of `blocks` to the wanted length and dimension, and proves the
    /// result's distance. `at_least` is a known lower bound on the distance before resizing.
    ///
    /// `lifting`, if given, lists low-weight codewords and a target weight. Resizing must then
    /// remove each of those codewords or leave it with at least that weight. Returns `None` if it
    /// cannot.
    fn resize(
        &mut self,
        blocks: &[OrbitBlock],
        at_least: u64,
        lifting: Option<Lifting>,
    ) -> Result<Option<Candidate>> {
        let unproved = if self.run.orbit_type.is_one_generator(self.space) {
            Unproved::one_generator(self.space.one_generator(blocks)?, at_least)
        } else {
            // Blocks that met the target are resized even after cancellation, so as not to lose
            // them.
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
        let candidate = unproved.prove(self.budget.proof_limit, self.control)?;
        self.budget.spend(candidate.proof_cycles);
        Ok(Some(candidate))
    }
}
