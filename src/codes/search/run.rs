//! One run: a search among the codes of one design, and the fitting of what it finds.

use std::sync::{Arc, OnceLock};

use super::candidate::{Base, Candidate, one_generator};
use super::climb::Climb;
use super::designs::{Design, TailSize};
use super::fitting::Fitting;
use super::goal::Goal;
use super::grid::Grid;
use super::grid::numbering::Numbering;
use super::grid::tabu::Tabu;
use super::light::Gathering;
use super::module::{Block, Module};
use super::sieve::Planes;
use super::tail::{ShortCodes, Tail};
use crate::control::Control;
use crate::error::Result;

/// What a run may spend. Work is counted in estimated cycles, which unlike time are the same on
/// every machine.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    pub(super) cycles: f64,
    pub(super) most_moves: u64,
    /// A proof may take this many, whatever is left.
    pub(super) for_proof: f64,
    pub(super) spent: f64,
    pub(super) moves: u64,
}

impl Budget {
    pub(super) fn take_move(&mut self) -> bool {
        let is_allowed =
            self.moves < self.most_moves && (self.spent < self.cycles || self.moves == 0);
        self.moves += u64::from(is_allowed);
        is_allowed
    }

    pub(super) fn spend(&mut self, cycles: f64) {
        self.spent += cycles;
    }
}

/// What a search among blocks ends with.
pub(super) struct Outcome {
    /// The best blocks that met the first target, with their distance.
    pub(super) reached: Option<(Vec<Block>, u64)>,
    /// The blocks that came nearest to the last target, and their cost there.
    pub(super) nearest: Vec<Block>,
    pub(super) target: u64,
    pub(super) cost: f64,
}

/// A family, with its weight matrix once that has been built.
#[derive(Debug)]
pub(super) struct Ground {
    pub(super) module: Arc<Module>,
    /// There is none if the family is too large for a weight matrix.
    pub(super) numbering: Option<Arc<Numbering>>,
    pub(super) grid: OnceLock<Option<Grid>>,
    pub(super) seed: u64,
}

pub(super) struct Run {
    pub(super) ground: Arc<Ground>,
    pub(super) design: Design,
    pub(super) uses_grid: bool,
    /// The blocks to go on from, if any.
    pub(super) start: Vec<Block>,
    /// The distance that would be an improvement, and the one that cannot be passed.
    pub(super) target: u64,
    pub(super) bound: u64,
    pub(super) budget: Budget,
    pub(super) seed: u64,
}

pub(super) struct Report {
    pub(super) found: Option<Candidate>,
    pub(super) outcome: Outcome,
    pub(super) budget: Budget,
}

impl Run {
    pub(super) fn carry_out(
        &self,
        goal: &Goal,
        planes: Option<&Planes>,
        short_codes: &ShortCodes,
        control: &Control,
    ) -> Option<Report> {
        let (Ground { module, numbering, grid, seed }, design) = (&*self.ground, &self.design);
        let (mut rng, mut budget) = (fastrand::Rng::with_seed(self.seed), self.budget);
        let (target, enough) = (design.needs(self.target), design.needs(self.bound));
        let tail = design.tail.map(|TailSize { quotient, length }| {
            Tail::new(module, &module.quotients()[quotient].0, length, short_codes, control)
        });
        let tail = tail.transpose().ok()?;
        let (tail, divisible) = (tail.as_ref(), module.divisible(design.divisor()));
        let outcome = match numbering.as_ref().filter(|_| self.uses_grid) {
            Some(numbering) => {
                let grid = grid
                    .get_or_init(|| Grid::new(module, numbering, *seed, control).ok())
                    .as_ref()?;
                let sizes: Vec<usize> =
                    design.kinds.iter().map(|&kind| module.kinds[kind].size).collect();
                Tabu::new(grid, &sizes, tail, divisible, &mut rng, control)?.run(
                    target,
                    enough,
                    &mut budget,
                    control,
                )
            }
            None => Climb {
                module,
                planes,
                kinds: &design.kinds,
                tail,
                rng: &mut rng,
                budget: &mut budget,
                control,
            }
            .run(&self.start, target, enough),
        };

        let mut finish = Finish { run: self, tail, goal, planes, rng, budget, control };
        let reached = outcome
            .reached
            .as_ref()
            .and_then(|(blocks, distance)| finish.fit(blocks, *distance, 0, Vec::new()).ok()?);
        let target = reached.as_ref().map_or(self.target, |found| found.bracket.at_least() + 1);
        let is_near = outcome.cost <= design.tolerance(goal, module, target)
            && design.needs(target) == outcome.target;
        let mended = (is_near && target <= self.bound)
            .then(|| finish.mend(&outcome.nearest, target).ok()?)
            .flatten();
        Some(Report { found: mended.or(reached), outcome, budget: finish.budget })
    }
}

struct Finish<'a> {
    run: &'a Run,
    tail: Option<&'a Tail>,
    goal: &'a Goal,
    planes: Option<&'a Planes>,
    rng: fastrand::Rng,
    budget: Budget,
    control: &'a Control,
}

impl Finish<'_> {
    /// The code of blocks that fall a little short, if fitting them can make up for it.
    fn mend(&mut self, blocks: &[Block], target: u64) -> Result<Option<Candidate>> {
        let (module, design) = (&self.run.ground.module, &self.run.design);
        let (code, limit) = (module.generator(blocks), target + design.surplus.max(0) as u64);
        let most = 2 * design.tolerance(self.goal, module, target) as usize + 8;
        let mut light = Gathering::new(&code, limit as usize, most, self.control).until_full();
        let has_rank = light.run(5.0, 3e7, &mut self.rng)?;
        self.budget.spend(light.spent);
        if !has_rank || light.words.len() == most {
            return Ok(None);
        }
        let messages =
            light.words.iter().flat_map(|light| module.orbit(&light.message).take(module.family.n));
        let words: Vec<_> =
            messages.map(|message| code.matrix.combine(&code.field, &message)).collect();
        self.budget.spend((words.len() * code.dimension() * (60 + code.length())) as f64);
        Ok(self.fit(blocks, 1, target, words)?.filter(|found| found.bracket.at_least() >= target))
    }

    fn fit(
        &mut self,
        blocks: &[Block],
        at_least: u64,
        target: u64,
        light: Vec<Vec<u16>>,
    ) -> Result<Option<Candidate>> {
        let (module, design) = (&self.run.ground.module, &self.run.design);
        let (code, parts, at_least) = if design.is_one_generator(module) {
            (
                one_generator(module, blocks)?.into(),
                vec![module.family.n as u64; blocks.len()],
                at_least,
            )
        } else {
            let mut code = module.generator(blocks);
            if let Some(tail) = self.tail {
                code = tail.added_to(&code);
            }
            let mut fitting = Fitting::new(&code, at_least, light);
            // What has been found is kept even once the search is cancelled.
            let control = if target == 0 { &Control::new() } else { self.control };
            let is_mended = fitting.fit(
                self.goal.size(),
                target as usize,
                self.planes,
                &mut self.rng,
                control,
            )?;
            self.budget.spend(fitting.spent);
            if !is_mended {
                return Ok(None);
            }
            let bound = fitting.at_least;
            let (code, parts) = Base::of(module, blocks, self.tail, at_least).fitted(fitting);
            (code, parts, bound)
        };
        let (candidate, cost) =
            Candidate::proved(code, parts, at_least, self.budget.for_proof, self.control)?;
        self.budget.spend(cost);
        Ok(Some(candidate))
    }
}
