//! A search that runs off the drawing thread in short slices, so that it can be watched and paused.

use std::time::{Duration, Instant};

use necklaces::codes::{Found, Goal, Search};
use necklaces::{Control, Field, Result};

use crate::tui::jobs::Job;

/// A slice ends after this long, or as soon as the distance rises.
const SLICE: Duration = Duration::from_millis(100);

/// What a search is for.
#[derive(Clone)]
pub struct Wanted {
    pub field: Field,
    pub length: u64,
    pub dimension: u64,
    /// Whether λ may differ from 1.
    pub is_twisted: bool,
    pub seed: u64,
}

pub struct Hunt {
    pub wanted: Wanted,
    /// The search between slices. During one, the job has it.
    search: Option<Search>,
    job: Option<Job<Result<(Search, Duration)>>>,
    pub paused: bool,
    pub best: Option<Found>,
    /// Each distance reached, and how long the search had then run.
    pub climb: Vec<(Duration, u64)>,
    pub spent: Duration,
    pub moves: u64,
    /// How many it searches among, once it is set up.
    pub families: Option<usize>,
    pub at_bound: bool,
}

impl Hunt {
    pub fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            search: None,
            job: None,
            paused: false,
            best: None,
            climb: Vec::new(),
            spent: Duration::ZERO,
            moves: 0,
            families: None,
            at_bound: false,
        }
    }

    /// `[36, 6, 21]`, or `[36, 6]` before the first result.
    pub fn name(&self) -> String {
        let distance =
            self.best.as_ref().map_or(String::new(), |best| format!(", {}", best.distance()));
        format!("[{}, {}{distance}]", self.wanted.length, self.wanted.dimension)
    }

    pub fn is_running(&self) -> bool {
        !self.paused && !self.at_bound
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.is_running()
    }

    /// A set-up that is hurried leaves out families, so it is dropped, and made again on resuming.
    pub fn pause(&mut self) {
        self.paused = true;
        self.job.take_if(|_| self.families.is_none());
        self.job.iter().for_each(Job::hurry);
    }

    /// Collects a finished slice and starts the next. Says whether there is a better code.
    pub fn tick(&mut self) -> Result<bool> {
        let mut improved = false;
        if let Some((search, time)) = Job::finished(&mut self.job).transpose()? {
            self.spent += time;
            (self.moves, self.families) = (search.moves(), Some(search.families()));
            improved = search.best().map(Found::distance) > self.best.as_ref().map(Found::distance);
            if let Some(best) = search.best().filter(|_| improved) {
                self.climb.push((self.spent, best.distance()));
                (self.best, self.at_bound) =
                    (Some(best.clone()), best.distance() >= search.bound());
            }
            self.search = Some(search);
        }
        if self.job.is_none() && self.is_running() {
            let (search, wanted) = (self.search.take(), self.wanted.clone());
            self.job = Some(Job::spawn(move |control| slice(search, &wanted, control)));
        }
        Ok(improved)
    }
}

/// The first slice only sets the search up.
fn slice(search: Option<Search>, wanted: &Wanted, control: &Control) -> Result<(Search, Duration)> {
    let start = Instant::now();
    let Some(mut search) = search else {
        let goal = Goal::new(&wanted.field, wanted.length, wanted.dimension);
        let goal = if wanted.is_twisted { goal } else { goal.lambda(1) };
        return Ok((Search::new(&goal, wanted.seed, control)?, start.elapsed()));
    };
    while !search.advance(u64::MAX, control)? && start.elapsed() < SLICE && !control.is_cancelled()
    {
    }
    Ok((search, start.elapsed()))
}
