//! A search that runs off the drawing thread in short slices, so that it can be watched and paused.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use necklaces::codes::{Bracket, Candidate, Goal, LinearCode, Proof};
use necklaces::{Control, Field, Result};

use crate::common::text::cell_name;
use crate::common::work::keeper::BestCodeFile;
use crate::common::work::search::SearchRun;
use crate::tui::jobs::Job;
use crate::tui::wording::worded;

/// A slice ends after this long. A search's ends as soon as the distance rises.
pub const SLICE: Duration = Duration::from_millis(100);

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
    pub start: Option<(LinearCode, Bracket)>,
}

pub struct LiveSearch {
    pub wanted: Wanted,
    /// It is here between slices. During one, the job has it.
    search_run: Option<SearchRun>,
    job: Option<Job<Result<Slice>>>,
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
    pub file: Option<PathBuf>,
    /// The keeper of that file, until a slice takes it up.
    new_keeper: Option<BestCodeFile>,
    /// Why it stopped, or why the last better code could not be saved.
    pub trouble: Option<String>,
}

/// What a slice ends with.
struct Slice {
    search_run: SearchRun,
    time: Duration,
    /// How saving went, if there was anything to save.
    saved: Option<std::result::Result<(), String>>,
}

impl LiveSearch {
    pub fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            search_run: None,
            job: None,
            paused: false,
            best: None,
            climb: Vec::new(),
            spent: Duration::ZERO,
            moves: 0,
            families: None,
            at_bound: false,
            file: None,
            new_keeper: None,
            trouble: None,
        }
    }

    /// `[36, 6, 21]`, or `[36, 6]` before the first result.
    pub fn name(&self) -> String {
        let distance = self.best.as_ref().and_then(|best| best.bracket().distance());
        cell_name(self.wanted.length, self.wanted.dimension, distance)
    }

    pub fn is_running(&self) -> bool {
        !self.paused && !self.at_bound
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.needs_slice()
    }

    fn needs_slice(&self) -> bool {
        self.is_running() || self.search_run.is_some() && self.new_keeper.is_some()
    }

    /// A set-up that is hurried leaves out its first codes, so it is dropped, and made again on resuming.
    pub fn pause(&mut self) {
        self.paused = true;
        self.job.take_if(|_| self.families.is_none());
        self.job.iter().for_each(Job::hurry);
    }

    pub fn keep_with(&mut self, keeper: BestCodeFile) {
        self.file = Some(keeper.path.clone());
        self.new_keeper = Some(keeper);
    }

    /// Collects a finished slice and starts the next. Says whether there is a better code.
    pub fn tick(&mut self) -> Result<bool> {
        let is_better = match Job::finished(&mut self.job) {
            Some(Ok(slice)) => self.take(slice),
            Some(Err(error)) if self.best.is_none() => return Err(error),
            // What it has found stays.
            Some(Err(error)) => {
                self.trouble = Some(worded(error));
                self.paused = true;
                false
            }
            None => false,
        };
        if self.job.is_none() && self.needs_slice() {
            self.job = Some(match self.search_run.take() {
                Some(search_run) => {
                    let (keeper, is_running) = (self.new_keeper.take(), self.is_running());
                    Job::spawn(move |control| go_on(search_run, keeper, is_running, control))
                }
                None => {
                    let wanted = self.wanted.clone();
                    Job::spawn(move |control| set_up(&wanted, control))
                }
            });
        }
        Ok(is_better)
    }

    fn take(&mut self, Slice { search_run, time, saved }: Slice) -> bool {
        self.spent += time;
        self.moves = search_run.explorer.moves();
        self.families = Some(search_run.explorer.families());
        self.at_bound = search_run.is_at_bound();
        if let Some(saved) = saved {
            self.trouble = saved.err();
        }
        let is_better = self.climb.last().is_none_or(|&(_, before)| search_run.distance() > before);
        if is_better {
            self.climb.push((self.spent, search_run.distance()));
            self.best = Some(search_run.best().clone());
        }
        self.search_run = Some(search_run);
        is_better
    }
}

fn set_up(wanted: &Wanted, control: &Control) -> Result<Slice> {
    let start = Instant::now();
    let goal = Goal::new(&wanted.field, wanted.length, wanted.dimension);
    let goal = if wanted.is_twisted { goal } else { goal.lambda(1) };
    let mut search_run = SearchRun::new(&goal, true, wanted.seed, control)?;
    if let Some((code, known)) = &wanted.start {
        let mut proof = Proof::new(code)?;
        proof.offer(known.lightest(), control)?;
        proof.assume(known.at_least());
        search_run.explorer.start_from(code, &proof, control)?;
    }
    Ok(Slice { search_run, time: start.elapsed(), saved: None })
}

/// A search that is not running may still have a new file to save to.
fn go_on(
    mut search_run: SearchRun,
    new_keeper: Option<BestCodeFile>,
    is_running: bool,
    control: &Control,
) -> Result<Slice> {
    let start = Instant::now();
    let mut must_save = new_keeper.is_some();
    search_run.keeper = new_keeper.or(search_run.keeper);
    while is_running && !must_save && start.elapsed() < SLICE && !control.is_cancelled() {
        must_save = search_run.explorer.advance(u64::MAX, control)?;
    }
    let time = start.elapsed();
    let saved = must_save.then(|| search_run.save(control).map_err(worded));
    Ok(Slice { search_run, time, saved })
}
