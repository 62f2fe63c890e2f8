//! The trials of a search, and which of them deserve more time.
//!
//! A trial is an orbit type of a family. New ones are drawn at random, the likelier by their odds first.
//! Those that have run compete as the arms of a bandit do: a trial's turn comes sooner the nearer it has
//! come to the target, and later the more cycles it has had.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use libm::log1p;

use super::groups::Key;
use super::pool::{Lead, Pool};
use super::trial::{Subject, Trial};
use super::tuning::*;
use crate::codes::search::families::{
    AuxiliaryChances, Group, OrbitType, random_divisor, rough_hardness,
};
use crate::codes::search::goal::Goal;
use crate::control::Control;

/// The memory that a trial takes, roughly.
const TRIAL_BYTES: usize = 700;
/// It takes this much more for each block, besides the symbols of its point.
const BLOCK_BYTES: usize = 64;

/// How near some trials have come to a target.
pub struct Prospect {
    /// That of the likeliest orbit type that has been drawn for it.
    pub hardness: Option<f64>,
    /// The least cost of any trial.
    pub cost: f64,
}

/// The codes that a search draws on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those with one generator row, in whole blocks.
    OneGenerator,
    /// Those of any orbit type under a shift, resized.
    Wide,
    /// Those too of larger groups and of Construction XX, which raise the score of a survey but not that of
    /// a single search.
    Survey,
}

impl Scope {
    fn chances(self) -> AuxiliaryChances {
        let pair = if self == Self::Survey { AUXILIARY_PAIR_CHANCE } else { 0.0 };
        AuxiliaryChances { any: AUXILIARY_CHANCE, pair }
    }
}

/// What new trials are drawn from, and for.
pub struct Drawing<'a> {
    pub scope: Scope,
    pub goal: &'a Goal,
    pub pool: &'a Pool,
    /// The distance that would be an improvement.
    pub target: u64,
    pub rng: &'a mut Rng,
    pub control: &'a Control,
}

#[derive(Debug, Default)]
pub struct Trials {
    pub all: Vec<Trial>,
    subjects: HashSet<Subject>,
    /// How many of them each family has, under its shift alone.
    counts: HashMap<usize, u32>,
    /// That of the likeliest orbit type that has been drawn for each target.
    least_hardness: HashMap<u64, f64>,
    /// The families of which one block is about long enough, and has yet to be tried alone.
    singles: Vec<usize>,
    /// How many of the pool's families have been looked through for those.
    families_seen: usize,
    /// The memory that they take, roughly.
    pub bytes: usize,
}

impl Trials {
    /// Adds a trial, and gives its index.
    pub fn add(&mut self, subject: Subject, drawing: &mut Drawing) -> usize {
        let cache = drawing.pool.cache(subject.family, drawing.rng);
        self.subjects.insert(subject.clone());
        let blocks = subject.orbit_type.kinds.len()
            + subject
                .orbit_type
                .grouping
                .map_or(0, |grouping| grouping.length / cache.space.family.n);
        self.bytes +=
            TRIAL_BYTES + blocks * (BLOCK_BYTES + size_of::<u16>() * cache.space.dimension());
        if subject.orbit_type.grouping.is_none() {
            *self.counts.entry(subject.family).or_default() += 1;
        }
        self.all.push(Trial::new(subject, cache, drawing.goal, drawing.target));
        self.all.len() - 1
    }

    /// A likely subject from any family.
    pub fn fresh(&mut self, drawing: &mut Drawing) -> Option<Subject> {
        let Drawing { goal, pool, target, rng, .. } = drawing;
        let draws = (FRESH_DRAWS >> rng.u32(..HALVINGS)) as usize;
        let with_hardness = |family: usize| {
            (family, rough_hardness(goal, pool.family(family), *target) + self.staleness(family))
        };
        let mut drawn: Vec<_> =
            (0..draws).filter_map(|_| pool.draw(goal, rng)).map(with_hardness).collect();
        drawn.sort_by(|(_, a), (_, b)| a.total_cmp(b));

        let likeliest = drawn.into_iter().take(1 + draws / DRAWS_PER_FAMILY);
        self.likeliest(&Vec::from_iter(likeliest.map(|(family, _)| family)), draws, drawing)
    }

    /// A likely subject from the family of a trial.
    pub fn sibling(&mut self, trial: usize, drawing: &mut Drawing) -> Option<Subject> {
        let draws = (SIBLING_DRAWS >> drawing.rng.u32(..HALVINGS)) as usize;
        self.likeliest(&[self.all[trial].subject.family], draws, drawing)
    }

    /// The best by its odds of some random orbit types that have not been tried, if it is likely enough.
    fn likeliest(
        &mut self,
        families: &[usize],
        draws: usize,
        drawing: &mut Drawing,
    ) -> Option<Subject> {
        let Drawing { scope, goal, pool, target, rng, control } = drawing;
        let untried = |&family: &usize| {
            let space = &pool.cache(family, rng).space;
            let orbit_type = OrbitType::random(goal, space, *target, scope.chances(), rng)?;
            let hardness = orbit_type.hardness(space, *target) + self.staleness(family);
            let subject = Subject { family, orbit_type };
            (!self.subjects.contains(&subject)).then_some((subject, hardness))
        };
        let turns = families.iter().cycle().take(draws / DRAWS_PER_ORBIT_TYPE);
        let drawn = turns.take_while(|_| !control.is_cancelled()).filter_map(untried);
        let (subject, hardness) = drawn.min_by(|(_, a), (_, b)| a.total_cmp(b))?;

        let least = self.least_hardness.entry(*target).or_insert(hardness);
        *least = (*least + EASING).min(hardness);
        (hardness < *least + HARDNESS_MARGIN || rng.f64() < LONG_SHOT_CHANCE).then_some(subject)
    }

    /// A subject from a family that leads at a nearby length. That may be exceptional, so its odds are not asked.
    pub fn of_leader(&self, lead: Lead, drawing: &mut Drawing) -> Option<Subject> {
        let Drawing { scope, goal, pool, target, rng, .. } = drawing;
        let family = pool.draw_leader(goal, lead, rng)?;
        let chances = match lead {
            Lead::AnyBlocks => scope.chances(),
            Lead::OneBlock => AuxiliaryChances { any: 1.0, ..scope.chances() },
        };
        let orbit_type =
            OrbitType::random(goal, &pool.cache(family, rng).space, *target, chances, rng)?;
        Some(Subject { family, orbit_type }).filter(|subject| !self.subjects.contains(subject))
    }

    /// A likely subject from a random larger group of any family.
    pub fn of_new_group(&self, drawing: &mut Drawing) -> Option<Subject> {
        self.likeliest_grouped(drawing, |Drawing { goal, pool, rng, .. }| {
            let family = pool.draw(goal, rng)?;
            let cache = pool.cache(family, rng);
            let length = goal.length_before_shortening(cache.space.dimension());
            Some((
                family,
                Group::random(&cache.space, length, rng).filter(|_| cache.can_have_matrix())?,
            ))
        })
    }

    /// The same from a group whose weight matrix is at hand.
    pub fn of_recent_group(&self, drawing: &mut Drawing) -> Option<Subject> {
        self.likeliest_grouped(drawing, |drawing| drawing.pool.groups.draw_recent(drawing.rng))
    }

    fn likeliest_grouped(
        &self,
        drawing: &mut Drawing,
        draw: impl Fn(&mut Drawing) -> Option<Key>,
    ) -> Option<Subject> {
        // A divisible code's odds are not comparable with others', so all the draws have one divisor.
        let divisor = random_divisor(drawing.goal.field.characteristic(), drawing.rng);
        let draws = GROUP_DRAWS >> drawing.rng.u32(..HALVINGS);
        let untried = |_| {
            let (family, group) = draw(drawing)?;
            let Drawing { goal, pool, target, rng, .. } = drawing;
            let space = &pool.cache(family, rng).space;
            let orbit_type = OrbitType::grouped(goal, space, group, *target, divisor, rng);
            let may_exist = pool.groups.may_have(family, orbit_type.grouping?);
            let subject = Subject { family, orbit_type };
            let is_new = may_exist && !self.subjects.contains(&subject);
            is_new.then(|| (subject.orbit_type.hardness(space, *target), subject))
        };
        let (_, subject) =
            (0..draws).filter_map(untried).min_by(|(a, _), (b, _)| a.total_cmp(b))?;
        Some(subject)
    }

    /// In a search for one generator row a family has one orbit type, and every family gets its turn.
    pub fn fresh_exact(&self, drawing: &mut Drawing) -> Option<Subject> {
        let Drawing { goal, pool, target, rng, .. } = drawing;
        let is_untried = |family: &usize| !self.counts.contains_key(family);
        let hardness = |&family: &usize| rough_hardness(goal, pool.family(family), *target);
        let drawn = (0..EXACT_DRAWS).filter_map(|_| pool.draw(goal, rng)).filter(is_untried);
        let likeliest = drawn.min_by(|a, b| hardness(a).total_cmp(&hardness(b)));

        let family = likeliest.or_else(|| (0..pool.len()).find(is_untried))?;
        Some(Subject { family, orbit_type: OrbitType::exact(goal, &pool.cache(family, rng).space) })
    }

    /// One block, of a family that has not been tried so. With one generator row, `fresh_exact` tries those.
    pub fn single(&mut self, drawing: &mut Drawing) -> Option<Subject> {
        let Drawing { goal, pool, rng, .. } = drawing;
        let before = self.singles.len();
        self.singles.extend(pool.singles(self.families_seen, goal));
        self.bytes += size_of_val(&self.singles[before..]);
        self.families_seen = pool.len();
        if self.singles.is_empty() {
            return None;
        }

        // Of a few, the one that needs the least resizing is the likeliest.
        let misfit = |&index: &usize| {
            let family = pool.family(self.singles[index]);
            let shortened = family.dimension() - goal.dimension as usize;
            let wanted = goal.length_before_shortening(family.dimension());
            SHORTENING_MISFIT * shortened + family.n.abs_diff(wanted)
        };
        let drawn = (0..SINGLE_DRAWS).map(|_| rng.u32(..self.singles.len() as u32) as usize);
        let index = drawn.min_by_key(misfit)?;

        let family = self.singles.swap_remove(index);
        Some(Subject {
            family,
            orbit_type: OrbitType::single(goal, &pool.cache(family, rng).space),
        })
    }

    pub fn prospect(&self, target: u64) -> Prospect {
        let tried = self.all.iter().filter(|trial| trial.has_run());
        Prospect {
            hardness: self.least_hardness.get(&target).copied(),
            cost: tried
                .map(|trial| trial.cost_after_resizing(target))
                .fold(f64::INFINITY, f64::min),
        }
    }

    fn staleness(&self, family: usize) -> f64 {
        STALENESS * log1p(self.counts.get(&family).copied().unwrap_or(0).into())
    }

    /// The trials that should run again, the most deserving first.
    pub fn favourites(&self, target: u64) -> Vec<usize> {
        let tried = self.all.iter().enumerate().filter(|(_, trial)| trial.has_run());
        let mut turns: Vec<(usize, f64)> =
            tried.map(|(index, trial)| (index, trial.turn(target))).collect();
        turns.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        turns.truncate(MOST_FAVOURITES);

        let latest = turns.first().map_or(0.0, |&(_, first)| first + NEAR_TURN);
        turns.into_iter().take_while(|&(_, turn)| turn <= latest).map(|(index, _)| index).collect()
    }
}
