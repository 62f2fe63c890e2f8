//! [`LiveSurvey`]: a search for good codes over many sizes, with a table cell for each length and
//! dimension. After a set-up job builds its state, the survey runs in time slices. Each slice is a
//! background job that takes the state, searches briefly, and returns the state to be drawn.
//!
//! A slice lasts about [`TIME_SLICE`]. The user can watch and pause the survey.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use necklaces::codes::{Cell, Survey};
use necklaces::{Control, Field};

use super::search::TIME_SLICE;
use crate::common::read::known::KnownDistances;
use crate::common::text::{Failure, Fallible, Format, Output, Spans};
use crate::common::work::survey::{Folder, Notice, SurveyRun};
use crate::common::write::survey::SurveyTable;
use crate::tui::jobs::Job;
use crate::tui::wording::worded;

/// A survey that runs in the background in short time slices. It keeps a copy of its table of
/// results, so that the screen can draw the table while a slice is running.
pub struct LiveSurvey {
    pub field: Field,
    pub lengths: Spans,
    pub dimensions: Spans,
    seed: u64,
    /// The survey's state, kept here between time slices. `None` before set-up has finished, and
    /// while a background job has the state.
    survey_run: Option<SurveyRun>,
    /// The background job that is running, if any: either the set-up or one time slice.
    job: Option<Job<Fallible<SurveySliceResult>>>,
    /// The changes that the user has asked for, such as a new folder to save in. The next time
    /// slice applies them before it searches.
    changes: Vec<SurveyChange>,
    pub paused: bool,
    /// Whether the survey has no cell left to search.
    pub is_finished: bool,
    /// When a survey pauses or ends, one more job derives codes for nearby sizes from the codes
    /// found, and saves them. This is true once that job has finished. It is also set after a
    /// failure, so that the job is not retried.
    is_flushed: bool,
    /// Whether the user has named a folder to save in, and every code of the survey has been saved
    /// there.
    is_saved: bool,
    /// Whether the user has chosen to quit without saving the survey's codes.
    pub is_abandoned: bool,
    /// The total time that the survey has worked, without pauses.
    pub spent: Duration,
    /// A copy of the survey's cells after the last time slice. Empty until set-up has finished.
    cells: Vec<Cell>,
    /// Whether the user has given a table of best-known distances.
    has_known: bool,
    /// The index of the selected cell.
    pub chosen: usize,
    /// The folder in which the survey saves its codes, if the user has named one.
    pub folder: Option<PathBuf>,
    /// The notes and warnings from the survey, to show to the user. They are cleared when the user
    /// chooses a new folder to save in, or a new table of best-known distances.
    pub remarks: Vec<Remark>,
}

/// A change that the user makes to a survey that already exists.
pub enum SurveyChange {
    /// Try to reach or beat the distances in this table of best-known distances. The string is the
    /// name of the table's file.
    Aim(KnownDistances, String),
    /// Save the codes in this folder.
    Keep(Box<Folder>),
}

/// A note or a warning from a survey, ready to display.
pub struct Remark {
    pub text: String,
    pub is_warning: bool,
}

/// What a survey's background job returns after the set-up or after one time slice.
struct SurveySliceResult {
    survey_run: SurveyRun,
    /// How long the job worked.
    time: Duration,
    /// Whether this job completed the clean-up that follows a pause or the end of the survey. The
    /// clean-up derives codes for nearby sizes from the codes found, and saves them.
    is_flushed: bool,
    /// The error that stopped the survey, if there was one.
    failure: Option<Failure>,
}

impl LiveSurvey {
    /// Makes a survey, which starts at the first call of [`LiveSurvey::tick`].
    pub fn new(field: Field, lengths: Spans, dimensions: Spans, seed: u64) -> Self {
        Self {
            field,
            lengths,
            dimensions,
            seed,
            survey_run: None,
            job: None,
            changes: Vec::new(),
            paused: false,
            is_finished: false,
            is_flushed: false,
            is_saved: false,
            is_abandoned: false,
            spent: Duration::ZERO,
            cells: Vec::new(),
            has_known: false,
            chosen: 0,
            folder: None,
            remarks: Vec::new(),
        }
    }

    /// The survey's name, made of its lengths and dimensions, such as `[21..100, 5..7]`.
    pub fn name(&self) -> String {
        format!("[{}, {}]", self.lengths, self.dimensions)
    }

    pub fn table(&self) -> SurveyTable<'_> {
        SurveyTable { field: &self.field, cells: &self.cells, has_known: self.has_known }
    }

    pub fn chosen_cell(&self) -> Option<&Cell> {
        self.cells.get(self.chosen)
    }

    /// The number of cells (pairs of length and dimension) for which a code has been found.
    pub fn codes(&self) -> usize {
        self.cells.iter().filter_map(Cell::distance).count()
    }

    /// The folder name to suggest when asking where to save the survey. It is the folder already in
    /// use, or else a name such as `survey-3` for codes over GF(3).
    pub fn suggested_folder(&self) -> String {
        let own = self.folder.as_ref().map(|folder| folder.display().to_string());
        own.unwrap_or_else(|| format!("survey-{}", self.field.q()))
    }

    /// Whether quitting now would lose codes, because the user has named no folder to save them in,
    /// or because saving has failed. It is false once the user has chosen to quit without saving.
    pub fn has_unsaved_codes(&self) -> bool {
        let is_lacking = self.folder.is_none() || !self.is_busy() && !self.is_saved;
        self.codes() > 0 && is_lacking && !self.is_abandoned
    }

    /// Prints the survey's table, and a line that says whether and where its codes were saved.
    pub fn print(&self, output: &mut Output) -> Fallible {
        self.table().write(output, Format::Text, None)?;
        output.line(match &self.folder {
            Some(folder) if self.is_saved => {
                format!("Its codes are in {}.", folder.display())
            }
            Some(folder) => format!("Its latest codes may not have reached {}.", folder.display()),
            None => "Its codes were not saved.".into(),
        })
    }

    /// Whether the survey is neither paused nor finished.
    pub fn is_running(&self) -> bool {
        !self.paused && !self.is_finished
    }

    /// Whether a background job is running or is due to start. This can be true of a paused survey,
    /// which may still be finishing a time slice or saving its codes.
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.needs_slice()
    }

    /// Whether another time slice is needed: to search, to apply the user's changes to the
    /// settings, or to finish saving.
    fn needs_slice(&self) -> bool {
        self.is_running() || !self.changes.is_empty() || !self.is_flushed
    }

    pub fn pause(&mut self) {
        self.paused = true;
        self.job.iter().for_each(Job::stop_early);
    }

    /// Queues a change for the next time slice to apply, and clears the old notes and warnings.
    pub fn change(&mut self, change: SurveyChange) {
        match &change {
            SurveyChange::Aim(..) => self.has_known = true,
            SurveyChange::Keep(folder) => {
                self.folder = Some(folder.path.clone());
                self.is_saved = false;
            }
        }
        self.remarks.clear();
        self.changes.push(change);
    }

    /// Adds a note to those that the screen shows for this survey.
    pub fn note(&mut self, text: String) {
        self.remarks.push(Remark { text, is_warning: false });
    }

    /// Collects a finished time slice and starts the next. Fails only if the survey cannot be set
    /// up.
    pub fn tick(&mut self) -> Fallible {
        if let Some(slice) = Job::take_result(&mut self.job) {
            self.record(slice?);
        }
        if self.job.is_none() && self.needs_slice() {
            self.job = Some(match self.survey_run.take() {
                Some(survey_run) => {
                    let changes = std::mem::take(&mut self.changes);
                    let is_running = self.is_running();
                    Job::spawn(move |control| {
                        Ok(run_slice(survey_run, changes, is_running, control))
                    })
                }
                None => self.set_up(),
            });
        }
        Ok(())
    }

    /// Starts the background job that builds the survey's initial state.
    fn set_up(&self) -> Job<Fallible<SurveySliceResult>> {
        let field = self.field.clone();
        let seed = self.seed;
        let lengths = self.lengths.values();
        let dimensions = self.dimensions.values();
        Job::spawn(move |_| {
            let survey = Survey::new(&field, lengths, dimensions, seed)?;
            Ok(SurveySliceResult {
                survey_run: SurveyRun::new(survey),
                time: Duration::ZERO,
                is_flushed: false,
                failure: None,
            })
        })
    }

    /// Records the result of a time slice.
    fn record(
        &mut self,
        SurveySliceResult { mut survey_run, time, is_flushed, failure }: SurveySliceResult,
    ) {
        self.spent += time;
        self.is_finished = survey_run.survey.is_finished();
        self.is_flushed = is_flushed || failure.is_some();
        self.is_saved = survey_run
            .folder
            .as_ref()
            .is_some_and(|folder| folder.unsaved(&survey_run.survey) == 0);
        self.paused |= failure.is_some();
        if !survey_run.is_waiting_to_save() || self.paused {
            self.cells = survey_run.survey.cells().to_vec();
        }

        let notices = survey_run.notices.take().into_iter().chain(failure.map(Notice::Warning));
        self.remarks.extend(notices.map(|notice| match notice {
            Notice::Note(text) => Remark { text, is_warning: false },
            Notice::Warning(failure) => Remark { text: worded(failure), is_warning: true },
        }));
        self.survey_run = Some(survey_run);
    }
}

/// Applies `changes`, and runs one time slice of a survey. If `is_running` is false, the slice does
/// not search. Instead it derives codes for nearby sizes from the codes already found, and saves
/// them.
fn run_slice(
    mut survey_run: SurveyRun,
    changes: Vec<SurveyChange>,
    is_running: bool,
    control: &Control,
) -> SurveySliceResult {
    let start = Instant::now();
    for change in changes {
        match change {
            SurveyChange::Aim(table, name) => survey_run.aim_at(&table, &name),
            SurveyChange::Keep(folder) => survey_run.keep_in(*folder),
        }
    }

    let mut result = if is_running { Ok(()) } else { survey_run.finish(control) };
    while is_running
        && result.is_ok()
        && start.elapsed() < TIME_SLICE
        && !control.is_cancelled()
        && !survey_run.survey.is_finished()
    {
        result = survey_run.advance(false, control);
    }
    let is_flushed = !is_running && !control.is_cancelled();
    SurveySliceResult { survey_run, time: start.elapsed(), is_flushed, failure: result.err() }
}
