//! Sharing the search among the designs.
//!
//! Most of each round goes to designs that have not been tried, the likelier by their odds first.
//! The rest goes to those whose runs have come nearest to the target, for longer each time. The
//! constants here and beside were tuned on cells drawn at random, other than the benchmark's.

use std::collections::{HashMap, HashSet};

use super::designs::{Design, rough_hardness};
use super::goal::Goal;
use super::grid::Grid;
use super::module::Block;
use super::run::{Budget, Ground, Outcome};
use super::stock::Stock;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;

const LONGEST_RUN: f64 = 6e7;
/// A target that is 1 higher leaves about this many times as many messages short.
const GROWTH: f64 = 2.5;
/// A design's turn comes by its cycles so far, which each repeat of its cost inflates by this share,
/// times a power of its cost. The offset keeps the lowest costs from taking everything.
const DRYING: f64 = 0.3;
const COST_OFFSET: f64 = 1.3;
const COST_POWER: f64 = 3.0;
/// A first run on a weight matrix has time for about this many looks at each slot.
const FIRST_MOVES: f64 = 4.0;
/// The cycles of a first run without one.
const FIRST_CLIMB: f64 = 1.5e7;
/// The favourites of a round are those whose turn is within this of the first.
const NEAR_TURN: f64 = 2.0;
/// The cost of a divisible code is divided by this power of its divisor.
const DIVISOR_POWER: f64 = 0.7;
/// Each run that fitting has failed to mend leaves this share of the hope that it will.
const FADING: f64 = 0.7;
/// A design is tried if its hardness is within this margin of the least, which rises with each draw,
/// or else with this chance: the odds know nothing of the rare designs that are far better than random.
const MARGIN: f64 = 0.8;
const EASING: f64 = 0.01;
const LONG_SHOTS: f64 = 0.08;
const STALENESS: f64 = 0.25;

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
    known: HashSet<(usize, Design)>,
    /// How many designs of each family there are.
    counts: HashMap<usize, u32>,
    /// That of the likeliest design that has been drawn for each target.
    least_hardness: HashMap<u64, f64>,
}

impl Entrant {
    /// Takes the result of a run.
    pub(super) fn note(&mut self, outcome: Outcome, budget: &Budget) {
        self.given += (budget.spent - budget.cycles).max(0.0);
        // In a divisible code, each light class falls short by the whole divisor.
        let cost = outcome.cost / (self.design.divisor() as f64).powf(DIVISOR_POWER);
        let old = self.cost_at(outcome.target);
        if cost < old || outcome.target > self.target {
            (self.cost, self.target, self.repeats) = (cost, outcome.target, 0);
        } else if cost == old {
            self.repeats += 1;
        }
        self.nearest = outcome.nearest;
        self.tolerance *= FADING;
    }

    fn cost_at(&self, target: u64) -> f64 {
        (self.target..target).take(20).fold(self.cost, |cost, _| GROWTH * cost + 1.0)
    }

    /// The less, the sooner it should run again.
    fn turn(&self, target: u64) -> f64 {
        let cost = self.cost_at(self.design.needs(target));
        let dry = if self.design.kinds.len() == 1 {
            30.0
        } else {
            1.0 + f64::from(self.repeats) * DRYING
        };
        ((cost - (self.tolerance / 2.0).min(cost / 2.0)).max(0.5) + COST_OFFSET).ln() * COST_POWER
            + (self.given * dry).ln()
    }

    /// The cycles of its next run.
    pub(super) fn next_run(&mut self) -> f64 {
        let cycles = (self.given / 2.0).clamp(self.first, LONGEST_RUN.max(self.first));
        self.given += cycles;
        cycles
    }
}

/// Where a run's design comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// A new design of any family.
    Fresh,
    /// A new design of a family that has done well.
    Sibling,
    /// A single block, of each family in turn.
    Single,
    /// A design that has done well.
    Favourite,
}

impl Source {
    /// Each with its share of the cycles.
    pub(super) fn shares() -> [(Self, f64); 4] {
        [(Self::Fresh, 0.52), (Self::Single, 0.08), (Self::Sibling, 0.12), (Self::Favourite, 0.28)]
    }
}

/// What it takes to draw designs.
pub(super) struct Draw<'a> {
    pub(super) goal: &'a Goal,
    pub(super) is_wide: bool,
    pub(super) stock: &'a mut Stock,
    pub(super) target: u64,
    pub(super) rng: &'a mut fastrand::Rng,
    pub(super) control: &'a Control,
}

impl Entrants {
    /// The entrant for a run, unless the source has none to give.
    pub(super) fn next(
        &mut self,
        source: Source,
        favourites: &mut impl Iterator<Item = usize>,
        draw: &mut Draw,
    ) -> Option<usize> {
        let (family, design) = match source {
            Source::Favourite => return favourites.next(),
            Source::Fresh if !draw.is_wide => self.likeliest_exact(draw)?,
            Source::Sibling if !draw.is_wide => return None,
            Source::Fresh => self.likeliest(None, 64, draw)?,
            Source::Sibling => {
                self.likeliest(Some(self.all[favourites.next()?].family), 16, draw)?
            }
            Source::Single => {
                let family = draw.stock.take_single(draw.goal, draw.rng)?;
                (family, Design::single(draw.goal, &draw.stock.ground(family, draw.rng).module))
            }
        };
        let ground = draw.stock.ground(family, draw.rng);
        self.known.insert((family, design.clone()));
        *self.counts.entry(family).or_default() += 1;
        self.all.push(Entrant {
            family,
            cost: f64::INFINITY,
            target: 0,
            nearest: Vec::new(),
            repeats: 0,
            given: 0.0,
            first: first_run(&ground, &design),
            tolerance: design.tolerance(draw.goal, &ground.module, draw.target),
            design,
        });
        Some(self.all.len() - 1)
    }

    /// The best by its odds of up to `most` random designs that have not been tried, if it is likely enough.
    fn likeliest(
        &mut self,
        family: Option<usize>,
        most: u32,
        draw: &mut Draw,
    ) -> Option<(usize, Design)> {
        let Draw { goal, stock, target, rng, control, .. } = draw;
        let (count, mut families) = (most >> rng.u32(..4), Vec::new());
        match family {
            Some(family) => families.push((0.0, family)),
            None => {
                let drawn = (0..count).filter_map(|_| stock.draw(rng));
                families.extend(drawn.map(|family| {
                    (
                        rough_hardness(goal, stock.family(family), *target)
                            + self.staleness(family),
                        family,
                    )
                }));
            }
        }
        families.sort_by(|a, b| a.0.total_cmp(&b.0));
        families.truncate(1 + count as usize / 8);
        let untried = |&(_, family): &(f64, usize)| {
            let module = &stock.ground(family, rng).module;
            let design = Design::random(goal, module, *target, rng)?;
            let (hardness, key) =
                (design.hardness(module, *target) + self.staleness(family), (family, design));
            (!self.known.contains(&key)).then_some((hardness, key))
        };
        let drawn = families.iter().cycle().take(count as usize / 2);
        let designs = drawn.take_while(|_| !control.is_cancelled()).filter_map(untried);
        let (hardness, key) = designs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let least = self.least_hardness.entry(*target).or_insert(hardness);
        *least = (*least + EASING).min(hardness);
        (hardness < *least + MARGIN || rng.f64() < LONG_SHOTS).then_some(key)
    }

    /// In a search for one generator row a family has one design, and every family gets its turn.
    fn likeliest_exact(&self, draw: &mut Draw) -> Option<(usize, Design)> {
        let Draw { goal, stock, target, rng, .. } = draw;
        let is_untried = |family: &usize| !self.counts.contains_key(family);
        let drawn: Vec<usize> =
            (0..16).filter_map(|_| stock.draw(rng)).filter(is_untried).collect();
        let hardness = |&family: &usize| rough_hardness(goal, stock.family(family), *target);
        let likeliest = drawn.into_iter().min_by(|a, b| hardness(a).total_cmp(&hardness(b)));
        let family = likeliest.or_else(|| (0..stock.len()).find(is_untried))?;
        Some((family, Design::exact(goal, &stock.ground(family, rng).module)))
    }

    /// A family's designs fare much alike, so each that is tried makes the next less promising.
    fn staleness(&self, family: usize) -> f64 {
        STALENESS * f64::from(self.counts.get(&family).copied().unwrap_or(0)).ln_1p()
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
            .take_while(|turn| turn.0 <= first + NEAR_TURN)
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
            FIRST_MOVES * (4.0 + slots.min(64.0)) * (3e3 + 10.0 * classes + 8.0 * classes.min(2e3))
        }
        None => FIRST_CLIMB,
    }
}

/// The cycles that must be spent on a weight matrix before a run can start, if it can use one.
pub(super) fn setting_up(ground: &Ground, design: &Design) -> Option<f64> {
    let module = &ground.module;
    let cost = || Grid::cost(monic_count(&module.field, module.dimension()), module.family.n);
    (ground.numbering.is_some() && design.kinds.len() > 1)
        .then(|| ground.grid.get().map_or_else(cost, |_| 0.0))
}
