//! The trials of a goal, and which of them deserve more time.
//!
//! A trial is an orbit type of a family. Those that have run compete as the arms of a bandit do: a trial
//! waits less the nearer it has come to the target, and longer the more cycles it has had.

use super::drawing::Drawing;
use super::scope::Scope;
use super::trial::{Subject, Trial};
use super::tuning::*;

/// The memory that a trial takes, roughly.
const TRIAL_BYTES: usize = 700;
/// It takes this much more for each block, besides the symbols of its point.
const BLOCK_BYTES: usize = 64;

#[derive(Debug, Default)]
pub struct Trials {
    pub all: Vec<Trial>,
    /// The memory that they take, roughly.
    pub bytes: usize,
}

impl Trials {
    /// Adds a trial, and gives its index.
    pub fn add(&mut self, subject: Subject, drawing: &mut Drawing) -> usize {
        let cache = drawing.pool.cache(subject.family, drawing.rng);
        let (space, orbit_type) = (&cache.space, &subject.orbit_type);
        let grouped = orbit_type.grouping.map_or(0, |grouping| grouping.length / space.family.n);
        let blocks = orbit_type.kinds.len() + grouped;
        self.bytes += TRIAL_BYTES + blocks * (BLOCK_BYTES + size_of::<u16>() * space.dimension());

        drawing.drawn.add(&subject);
        self.all.push(Trial::new(subject, cache, drawing.goal, drawing.target));
        self.all.len() - 1
    }

    /// The logarithm of the least cost of any, with its handicap.
    pub fn least_ln_cost(&self, target: u64) -> f64 {
        let tried = self.all.iter().filter(|trial| trial.has_run());
        tried.map(|trial| trial.handicapped_ln_cost(target)).fold(f64::INFINITY, f64::min)
    }

    /// The trials that should run again, the most deserving first.
    pub fn favourites(&self, target: u64, scope: Scope) -> Vec<usize> {
        let tried = self.all.iter().enumerate().filter(|(_, trial)| trial.has_run());
        let mut waits: Vec<(usize, f64)> =
            tried.map(|(index, trial)| (index, trial.wait(target, scope))).collect();
        waits.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        waits.truncate(MOST_FAVOURITES);

        let latest = waits.first().map_or(0.0, |&(_, first)| first + NEAR_WAIT);
        waits.into_iter().take_while(|&(_, wait)| wait <= latest).map(|(index, _)| index).collect()
    }
}
