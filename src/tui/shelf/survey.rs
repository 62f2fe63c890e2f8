//! A survey that runs off the drawing thread in short slices, so that it can be watched and paused.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use necklaces::codes::{Cell, Survey};
use necklaces::{Control, Field};

use super::search::SLICE;
use crate::common::read::known::Known;
use crate::common::text::{Failure, Fallible, Format, Output, Spans};
use crate::common::work::survey::{Folder, Notice, SurveyRun};
use crate::common::write::survey::SurveyTable;
use crate::tui::jobs::Job;
use crate::tui::wording::worded;

pub struct LiveSurvey {
    pub field: Field,
    pub lengths: Spans,
    pub dimensions: Spans,
    seed: u64,
    /// It is here between slices. During one, the job has it.
    surveying: Option<SurveyRun>,
    job: Option<Job<Fallible<Slice>>>,
    /// What the next slice must do first.
    changes: Vec<Change>,
    pub paused: bool,
    pub is_finished: bool,
    /// Whether it has passed on and saved all that it can.
    is_complete: bool,
    /// Whether its folder holds every code.
    is_saved: bool,
    /// Whether the user has chosen to quit without its codes.
    pub is_given_up: bool,
    pub spent: Duration,
    /// As the last slice left them. There are none until it is set up.
    cells: Vec<Cell>,
    has_known: bool,
    /// The index of the chosen one.
    pub chosen: usize,
    /// Where its codes are saved.
    pub folder: Option<PathBuf>,
    /// Its notes and warnings since the user last changed it.
    pub remarks: Vec<Remark>,
}

pub enum Change {
    /// A table of known distances, and the name of its file.
    Aim(Known, String),
    Keep(Folder),
}

pub struct Remark {
    pub text: String,
    pub is_warning: bool,
}

/// What a slice ends with.
struct Slice {
    surveying: SurveyRun,
    time: Duration,
    is_complete: bool,
    /// Why it cannot go on.
    failure: Option<Failure>,
}

impl LiveSurvey {
    pub fn new(field: Field, lengths: Spans, dimensions: Spans, seed: u64) -> Self {
        Self {
            field,
            lengths,
            dimensions,
            seed,
            surveying: None,
            job: None,
            changes: Vec::new(),
            paused: false,
            is_finished: false,
            is_complete: false,
            is_saved: false,
            is_given_up: false,
            spent: Duration::ZERO,
            cells: Vec::new(),
            has_known: false,
            chosen: 0,
            folder: None,
            remarks: Vec::new(),
        }
    }

    /// `[21..100, 5..7]`.
    pub fn name(&self) -> String {
        format!("[{}, {}]", self.lengths, self.dimensions)
    }

    pub fn table(&self) -> SurveyTable<'_> {
        SurveyTable { field: &self.field, cells: &self.cells, has_known: self.has_known }
    }

    pub fn chosen_cell(&self) -> Option<&Cell> {
        self.cells.get(self.chosen)
    }

    /// How many of its cells have a code.
    pub fn codes(&self) -> usize {
        self.cells.iter().filter_map(Cell::distance).count()
    }

    /// The name that is offered for its folder.
    pub fn usual_folder(&self) -> String {
        let own = self.folder.as_ref().map(|folder| folder.display().to_string());
        own.unwrap_or_else(|| format!("survey-{}", self.field.q()))
    }

    /// Whether it has codes that quitting would lose: it has no folder, or that has failed to take them.
    pub fn is_unkept(&self) -> bool {
        let is_lacking = self.folder.is_none() || !self.is_busy() && !self.is_saved;
        self.codes() > 0 && is_lacking && !self.is_given_up
    }

    /// Its table, and where its codes are, for the shell that the user returns to.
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

    pub fn is_running(&self) -> bool {
        !self.paused && !self.is_finished
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.needs_slice()
    }

    fn needs_slice(&self) -> bool {
        self.is_running() || !self.changes.is_empty() || !self.is_complete
    }

    pub fn pause(&mut self) {
        self.paused = true;
        self.job.iter().for_each(Job::hurry);
    }

    pub fn change(&mut self, change: Change) {
        match &change {
            Change::Aim(..) => self.has_known = true,
            Change::Keep(folder) => {
                self.folder = Some(folder.path.clone());
                self.is_saved = false;
            }
        }
        self.remarks.clear();
        self.changes.push(change);
    }

    /// Collects a finished slice and starts the next. It fails only if the survey cannot be set up.
    pub fn tick(&mut self) -> Fallible {
        if let Some(slice) = Job::finished(&mut self.job) {
            self.take(slice?);
        }
        if self.job.is_none() && self.needs_slice() {
            self.job = Some(match self.surveying.take() {
                Some(surveying) => {
                    let (changes, is_running) =
                        (std::mem::take(&mut self.changes), self.is_running());
                    Job::spawn(move |control| Ok(go_on(surveying, changes, is_running, control)))
                }
                None => self.set_up(),
            });
        }
        Ok(())
    }

    fn set_up(&self) -> Job<Fallible<Slice>> {
        let (field, seed) = (self.field.clone(), self.seed);
        let (lengths, dimensions) = (self.lengths.values(), self.dimensions.values());
        Job::spawn(move |_| {
            let survey = Survey::new(&field, lengths, dimensions, seed)?;
            Ok(Slice {
                surveying: SurveyRun::new(survey),
                time: Duration::ZERO,
                is_complete: false,
                failure: None,
            })
        })
    }

    fn take(&mut self, Slice { mut surveying, time, is_complete, failure }: Slice) {
        self.spent += time;
        self.is_finished = surveying.survey.is_finished();
        self.is_complete = is_complete || failure.is_some();
        self.is_saved =
            surveying.folder.as_ref().is_some_and(|folder| folder.unsaved(&surveying.survey) == 0);
        self.paused |= failure.is_some();
        self.cells = surveying.survey.cells().to_vec();

        let notices = surveying.notices.take().into_iter().chain(failure.map(Notice::Warning));
        self.remarks.extend(notices.map(|notice| match notice {
            Notice::Note(text) => Remark { text, is_warning: false },
            Notice::Warning(failure) => Remark { text: worded(failure), is_warning: true },
        }));
        self.surveying = Some(surveying);
    }
}

/// A survey that is not running may still have changes to make, and codes to pass on and to save.
fn go_on(
    mut surveying: SurveyRun,
    changes: Vec<Change>,
    is_running: bool,
    control: &Control,
) -> Slice {
    let start = Instant::now();
    for change in changes {
        match change {
            Change::Aim(table, name) => surveying.aim_at(&table, &name),
            Change::Keep(folder) => surveying.folder = Some(folder),
        }
    }

    let mut result = if is_running { Ok(()) } else { surveying.finish(control) };
    while is_running
        && result.is_ok()
        && start.elapsed() < SLICE
        && !control.is_cancelled()
        && !surveying.survey.is_finished()
    {
        result = surveying.advance(false, control);
    }
    let is_complete = !is_running && !control.is_cancelled();
    Slice { surveying, time: start.elapsed(), is_complete, failure: result.err() }
}
