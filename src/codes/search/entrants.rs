//! Sharing the search among the designs.
//!
//! Part of each round goes to designs that have not been tried, the likelier by their odds first.
//! The rest goes to those whose runs have come nearest to the target, for longer each time.

use std::collections::HashMap;

use super::designs::Design;
use super::goal::Goal;
use super::grid::Grid;
use super::module::Block;
use super::run::{Budget, Ground, Outcome};
use super::stock::Stock;
use super::tune;
use crate::codes::weights::messages::monic_count;

const LONGEST_RUN: f64 = 6e7;

/// A design for a family, and how it has fared.
#[derive(Debug)]
pub(super) struct Entrant {
    pub(super) family: usize,
    pub(super) design: Design,
    /// The least cost that a run has reached, the target that it was for, and its blocks.
    cost: f64,
    target: u64,
    pub(super) nearest: Vec<Block>,
    /// How often a run has only equalled that cost, which shows a design that is running dry.
    repeats: u32,
    /// The cycles that it has been given, those of its first run, and what a run costs besides.
    given: f64,
    first: f64,
    tolerance: f64,
}

#[derive(Debug, Default)]
pub(super) struct Entrants {
    pub(super) all: Vec<Entrant>,
    known: HashMap<(usize, Design), usize>,
}

impl Entrant {
    /// Takes the result of a run.
    pub(super) fn note(&mut self, outcome: Outcome, budget: &Budget) {
        self.given += (budget.spent - budget.cycles).max(0.0);
        let old = self.cost_at(outcome.target);
        if outcome.cost < old || outcome.target > self.target {
            (self.cost, self.target, self.repeats) = (outcome.cost, outcome.target, 0);
        } else if outcome.cost == old {
            self.repeats += 1;
        }
        self.nearest = outcome.nearest;
    }

    /// A target that is 1 higher leaves a few times as many messages short.
    fn cost_at(&self, target: u64) -> f64 {
        (self.target..target).take(20).fold(self.cost, |cost, _| tune(17, 2.5) * cost + 1.0)
    }

    /// The less, the sooner it should run again.
    fn turn(&self, target: u64) -> f64 {
        let cost = self.cost_at(self.design.needs(target));
        // One block leaves nothing to choose, but its proof may have been cut short.
        let dry = if self.design.kinds.len() == 1 {
            1e3
        } else {
            1.0 + f64::from(self.repeats) * tune(18, 0.3)
        };
        ((cost - self.tolerance / 2.0).max(0.5) + tune(19, 2.0)).ln() * tune(20, 5.0)
            + (self.given * dry).ln()
    }

    /// The cycles of its next run.
    pub(super) fn next_run(&mut self) -> f64 {
        let cycles = (self.given / 2.0).clamp(self.first, LONGEST_RUN.max(self.first));
        self.given += cycles;
        cycles
    }
}

impl Entrants {
    /// The best by its odds of a few random designs that have not been tried, if any is met.
    pub(super) fn newcomer(
        &mut self,
        goal: &Goal,
        is_wide: bool,
        stock: &mut Stock,
        target: u64,
        rng: &mut fastrand::Rng,
    ) -> Option<usize> {
        let mut best: Option<(f64, usize, Design)> = None;
        for _ in 0..rng.u32(2..=tune(21, 24.0) as u32) {
            let family = stock.draw(rng)?;
            let module = &stock.ground(family, rng).module;
            let design = if is_wide {
                Design::random(goal, module, rng)
            } else {
                Some(Design::exact(goal, module))
            };
            let Some(design) =
                design.filter(|design| !self.known.contains_key(&(family, design.clone())))
            else {
                continue;
            };
            let hardness = design.hardness(goal, module, target);
            if best.as_ref().is_none_or(|best| hardness < best.0) {
                best = Some((hardness, family, design));
            }
        }
        let (_, family, design) = best?;
        let ground = stock.ground(family, rng);
        self.known.insert((family, design.clone()), self.all.len());
        self.all.push(Entrant {
            family,
            cost: f64::INFINITY,
            target: 0,
            nearest: Vec::new(),
            repeats: 0,
            given: 0.0,
            first: first_run(&ground, &design),
            tolerance: design.tolerance(goal, &ground.module, target),
            design,
        });
        Some(self.all.len() - 1)
    }

    /// Up to `count` of those that have run, in the order that they should run again.
    pub(super) fn favourites(&self, target: u64, count: usize) -> Vec<usize> {
        let tried = self.all.iter().enumerate().filter(|(_, entrant)| entrant.target > 0);
        let mut turns: Vec<(f64, usize)> =
            tried.map(|(index, entrant)| (entrant.turn(target), index)).collect();
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        let first = turns.first().map_or(0.0, |turn| turn.0);
        turns
            .into_iter()
            .take(count)
            .take_while(|turn| turn.0 <= first + 1.5)
            .map(|(_, index)| index)
            .collect()
    }
}

/// Enough cycles for a few moves in every slot.
fn first_run(ground: &Ground, design: &Design) -> f64 {
    let (module, slots) = (&ground.module, design.kinds.len() as f64);
    let classes = monic_count(&module.field, module.dimension()) / module.family.n as f64;
    match ground.numbering {
        _ if slots == 1.0 => 2e5,
        Some(_) => {
            tune(22, 3.0)
                * (4.0 + slots.min(64.0))
                * (3e3 + 10.0 * classes + 8.0 * classes.min(2e3))
        }
        None => tune(23, 1.5e7),
    }
}

/// The cycles that must be spent before a run can start.
pub(super) fn setting_up(ground: &Ground, design: &Design) -> f64 {
    let module = &ground.module;
    match ground.numbering.is_some() && design.kinds.len() > 1 && ground.grid.get().is_none() {
        true => Grid::cost(monic_count(&module.field, module.dimension()), module.family.n),
        false => 3e4,
    }
}
