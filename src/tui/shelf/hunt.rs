//! A search that runs off the drawing thread in short slices, so that it can be watched and paused.

use std::time::{Duration, Instant};

use necklaces::codes::{Candidate, Explorer, Goal, LinearCode, Proof};
use necklaces::{Control, Field, Result};

use crate::present::code::keeper::Keeper;
use crate::present::code::{self as report, Measure};
use crate::present::{Format, Outcome, Output, Spelling};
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
    /// A code to go on from, with what is proved of it.
    pub start: Option<(LinearCode, Proof)>,
}

pub struct Hunt {
    pub wanted: Wanted,
    /// The search between slices. During one, the job has it.
    search: Option<Explorer>,
    job: Option<Job<Result<(Explorer, Duration)>>>,
    pub paused: bool,
    pub best: Option<Candidate>,
    /// Each distance reached, and how long the search had then run.
    pub climb: Vec<(Duration, u64)>,
    pub spent: Duration,
    pub moves: u64,
    /// How many it searches among, once it is set up.
    pub families: Option<usize>,
    pub at_bound: bool,
    /// Where each better code is saved.
    pub keeper: Option<Keeper>,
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
            keeper: None,
        }
    }

    /// `[36, 6, 21]`, or `[36, 6]` before the first result.
    pub fn name(&self) -> String {
        let distance = self
            .best
            .as_ref()
            .and_then(|best| best.bracket().distance())
            .map_or(String::new(), |distance| format!(", {distance}"));
        format!("[{}, {}{distance}]", self.wanted.length, self.wanted.dimension)
    }

    pub fn is_running(&self) -> bool {
        !self.paused && !self.at_bound
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.is_running()
    }

    /// A set-up that is hurried leaves out its first codes, so it is dropped, and made again on resuming.
    pub fn pause(&mut self) {
        self.paused = true;
        self.job.take_if(|_| self.families.is_none());
        self.job.iter().for_each(Job::hurry);
    }

    /// Saves the best code, if there is a file for it. Gives the distance of a better one that is there.
    pub fn keep(&mut self) -> Outcome<Option<u64>> {
        let (Some(keeper), Some(best)) = (&mut self.keeper, &self.best) else { return Ok(None) };
        let (code, known) = (best.code(), Measure::unchecked(best.bracket().clone()));
        let write = |output: &mut Output| {
            report::write(
                output,
                Format::Json,
                &Spelling::default(),
                code,
                Some(&known),
                serde_json::Value::Null,
            )
        };
        keeper.offer(code, &known, Output::collect(write)?)
    }

    /// Collects a finished slice and starts the next. Says whether there is a better code.
    pub fn tick(&mut self) -> Result<bool> {
        let mut improved = false;
        if let Some((search, time)) = Job::finished(&mut self.job).transpose()? {
            self.spent += time;
            (self.moves, self.families) = (search.moves(), Some(search.families()));
            let distance = search.best().bracket().at_least();
            improved = self.climb.last().is_none_or(|&(_, before)| distance > before);
            if improved {
                self.climb.push((self.spent, distance));
                (self.best, self.at_bound) =
                    (Some(search.best().clone()), distance >= search.bound().distance());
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
fn slice(
    search: Option<Explorer>,
    wanted: &Wanted,
    control: &Control,
) -> Result<(Explorer, Duration)> {
    let start = Instant::now();
    let Some(mut search) = search else {
        let goal = Goal::new(&wanted.field, wanted.length, wanted.dimension);
        let goal = if wanted.is_twisted { goal } else { goal.lambda(1) };
        let mut search = Explorer::any(&goal, wanted.seed, control)?;
        if let Some((code, proof)) = &wanted.start {
            search.start_from(code, proof, control)?;
        }
        return Ok((search, start.elapsed()));
    };
    while !search.advance(u64::MAX, control)? && start.elapsed() < SLICE && !control.is_cancelled()
    {
    }
    Ok((search, start.elapsed()))
}
