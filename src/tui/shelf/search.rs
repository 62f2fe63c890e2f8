//! [`LiveSearch`]: a search for a good code of one length and dimension, which the user can watch
//! and pause. After a set-up job builds its state, the search runs in time slices. Each slice is a
//! background job that takes the state, searches briefly, and returns the state to be drawn.
//!
//! A slice lasts about [`TIME_SLICE`].

use std::path::PathBuf;
use std::time::{Duration, Instant};

use necklaces::codes::{Bracket, Candidate, Goal, LinearCode, Proof};
use necklaces::{Control, Field, Result};

use crate::common::text::code_parameters;
use crate::common::work::best_code_file::BestCodeFile;
use crate::common::work::search::SearchRun;
use crate::tui::jobs::Job;
use crate::tui::wording::worded;

/// How long a search for codes works in the background before it reports its progress to the
/// screen. A search of a single code size reports sooner if it finds a better code.
pub const TIME_SLICE: Duration = Duration::from_millis(100);

/// The settings of a search: which code to look for, and where to start.
#[derive(Clone)]
pub struct SearchSettings {
    pub field: Field,
    pub length: u64,
    pub dimension: u64,
    /// Whether the search may use quasi-twisted codes with any shift constant λ. If false, it uses
    /// only λ = 1 (quasi-cyclic codes).
    pub is_twisted: bool,
    pub seed: u64,
    /// A code to start from, with the bounds that are proved on its distance.
    pub start: Option<(LinearCode, Bracket)>,
}

/// A search for a code of one length and dimension, which runs in the background in short time
/// slices.
pub struct LiveSearch {
    pub wanted: SearchSettings,
    /// The search's state, kept here between time slices. `None` before set-up has finished, and
    /// while a background job has the state.
    search_run: Option<SearchRun>,
    /// The background job that is running, if any: either the set-up or one time slice.
    job: Option<Job<Result<SearchSliceResult>>>,
    pub paused: bool,
    /// The best code found so far.
    pub best: Option<Candidate>,
    /// The history of improvements, as (time spent searching, distance reached).
    pub improvements: Vec<(Duration, u64)>,
    /// The total time spent searching, without pauses.
    pub spent: Duration,
    /// The number of tabu search steps made so far. Each step swaps one block of a code's columns
    /// for another.
    pub moves: u64,
    /// The number of code families that the search has listed so far. A family is one choice of
    /// block size, shift constant λ and check polynomials. `None` until set-up has finished.
    pub families: Option<usize>,
    /// Whether the best code meets the upper bound on the distance, which ends the search.
    pub at_bound: bool,
    /// The file in which each better code is saved, if the user has named one.
    pub file: Option<PathBuf>,
    /// When the user names a file for saving the best code, the file is held here until the next
    /// time slice takes it.
    new_file: Option<BestCodeFile>,
    /// The message that says why the search stopped, or why its last save failed or had no lock.
    pub trouble: Option<String>,
}

/// What a search's background job returns after the set-up or after one time slice.
struct SearchSliceResult {
    search_run: SearchRun,
    /// How long the job worked, not counting the time to save.
    time: Duration,
    /// The result of saving the best code, with any error or warning as a message. `None` if no
    /// save was due.
    saved: Option<std::result::Result<(), String>>,
}

impl LiveSearch {
    /// Makes a search, which starts at the first call of [`LiveSearch::tick`].
    pub fn new(wanted: SearchSettings) -> Self {
        Self {
            wanted,
            search_run: None,
            job: None,
            paused: false,
            best: None,
            improvements: Vec::new(),
            spent: Duration::ZERO,
            moves: 0,
            families: None,
            at_bound: false,
            file: None,
            new_file: None,
            trouble: None,
        }
    }

    /// The search's name: the parameters of its best code, such as `[36, 6, 21]`, or `[36, 6]`
    /// while no distance is known.
    pub fn name(&self) -> String {
        let distance = self.best.as_ref().and_then(|best| best.bracket().distance());
        code_parameters(self.wanted.length, self.wanted.dimension, distance)
    }

    /// Whether the search is neither paused nor finished.
    pub fn is_running(&self) -> bool {
        !self.paused && !self.at_bound
    }

    /// Whether a background job is running or is due to start. This can be true of a paused search,
    /// which may still be finishing a time slice or saving its code.
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.needs_slice()
    }

    /// Whether another time slice is needed, either to continue searching or to save the best code
    /// to a file that the user has just named.
    fn needs_slice(&self) -> bool {
        self.is_running() || self.search_run.is_some() && self.new_file.is_some()
    }

    /// Pauses the search. If set-up is still running, it is discarded, and starts again on
    /// resuming. Keeping a half-finished set-up would lose some of the codes that the search starts
    /// from.
    pub fn pause(&mut self) {
        self.paused = true;
        self.job.take_if(|_| self.families.is_none());
        self.job.iter().for_each(Job::stop_early);
    }

    /// Makes the search save its best code to `file`, and save again whenever it finds a better
    /// code. The first save happens in the next time slice.
    pub fn save_to(&mut self, file: BestCodeFile) {
        self.file = Some(file.path.clone());
        self.new_file = Some(file);
    }

    /// Collects a finished time slice and starts the next. Returns whether a better code was found.
    /// Fails only if an error occurs before the search has any code.
    pub fn tick(&mut self) -> Result<bool> {
        let is_better = match Job::take_result(&mut self.job) {
            Some(Ok(slice)) => self.record(slice),
            Some(Err(error)) if self.best.is_none() => return Err(error),
            // Pause rather than fail, so that the best code so far is kept.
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
                    let new_file = self.new_file.take();
                    let is_running = self.is_running();
                    Job::spawn(move |control| run_slice(search_run, new_file, is_running, control))
                }
                None => {
                    let wanted = self.wanted.clone();
                    Job::spawn(move |control| set_up(&wanted, control))
                }
            });
        }
        Ok(is_better)
    }

    /// Records the result of a time slice. Returns whether it found a better code.
    fn record(&mut self, SearchSliceResult { search_run, time, saved }: SearchSliceResult) -> bool {
        self.spent += time;
        self.moves = search_run.explorer.moves();
        self.families = Some(search_run.explorer.families());
        self.at_bound = search_run.is_at_bound();
        if let Some(saved) = saved {
            self.trouble = saved.err();
        }

        let is_better =
            self.improvements.last().is_none_or(|&(_, before)| search_run.distance() > before);
        if is_better {
            self.improvements.push((self.spent, search_run.distance()));
            self.best = Some(search_run.best().clone());
        }
        self.search_run = Some(search_run);
        is_better
    }
}

/// Builds the search's initial state, which includes any code that it should start from.
fn set_up(wanted: &SearchSettings, control: &Control) -> Result<SearchSliceResult> {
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
    Ok(SearchSliceResult { search_run, time: start.elapsed(), saved: None })
}

/// Runs one time slice of a search. Then saves the best code if it has improved, or if `new_file`
/// gives a new file to save to. If `is_running` is false, the searching is skipped.
fn run_slice(
    mut search_run: SearchRun,
    new_file: Option<BestCodeFile>,
    is_running: bool,
    control: &Control,
) -> Result<SearchSliceResult> {
    let start = Instant::now();
    let mut must_save = new_file.is_some();
    search_run.best_file = new_file.or(search_run.best_file);
    while is_running && !must_save && start.elapsed() < TIME_SLICE && !control.is_cancelled() {
        must_save = search_run.explorer.advance(u64::MAX, control)?;
    }
    let time = start.elapsed();
    let saved = must_save.then(|| {
        search_run.save(control).map_err(worded)?;
        search_run.take_warning().map(worded).map_or(Ok(()), Err)
    });
    Ok(SearchSliceResult { search_run, time, saved })
}
