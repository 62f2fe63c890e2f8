//! A search that runs off the drawing thread in short slices, so that it can be watched and paused.

use std::time::{Duration, Instant};

use necklaces::codes::{Found, Goal, Search};
use necklaces::{Control, Result};

use crate::tui::jobs::Job;

/// A slice ends after this long, or as soon as the distance rises.
const SLICE: Duration = Duration::from_millis(100);

pub struct Hunt {
    /// The search between slices. During one, the job has it.
    search: Option<Search>,
    job: Option<Job<Result<(Search, Duration)>>>,
    pub paused: bool,
    pub best: Option<Found>,
    /// Each distance reached, and how long the search had then run.
    pub climb: Vec<(Duration, u64)>,
    pub spent: Duration,
    pub moves: u64,
    pub families: usize,
    pub at_bound: bool,
}

impl Hunt {
    pub fn start(goal: Goal, seed: u64) -> Self {
        let job = Some(Job::spawn(move |control| {
            let start = Instant::now();
            Search::new(&goal, seed, control).map(|search| (search, start.elapsed()))
        }));
        Self {
            search: None,
            job,
            paused: false,
            best: None,
            climb: Vec::new(),
            spent: Duration::ZERO,
            moves: 0,
            families: 0,
            at_bound: false,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || !self.paused && !self.at_bound
    }

    pub fn pause(&mut self) {
        self.paused = true;
        self.job.iter().for_each(Job::hurry);
    }

    /// Collects a finished slice and starts the next. Says whether there is a better code.
    pub fn tick(&mut self) -> Result<bool> {
        let mut improved = false;
        if let Some((search, time)) = Job::finished(&mut self.job).transpose()? {
            (self.spent, self.moves, self.families) =
                (self.spent + time, search.moves(), search.families());
            improved = search.best().map(Found::distance) > self.best.as_ref().map(Found::distance);
            if let Some(best) = search.best().filter(|_| improved) {
                self.climb.push((self.spent, best.distance()));
                (self.best, self.at_bound) =
                    (Some(best.clone()), best.distance() >= search.bound());
            }
            self.search = Some(search);
        }
        if let Some(search) = self.search.take_if(|_| !self.paused && !self.at_bound) {
            self.job = Some(Job::spawn(move |control| slice(search, control)));
        }
        Ok(improved)
    }
}

fn slice(mut search: Search, control: &Control) -> Result<(Search, Duration)> {
    let start = Instant::now();
    while !search.advance(u64::MAX, control)? && start.elapsed() < SLICE && !control.is_cancelled()
    {
    }
    Ok((search, start.elapsed()))
}
