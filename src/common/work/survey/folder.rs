//! A folder with a saved code for each cell, which several jobs may share.
//!
//! A job compares and replaces files while it holds the folder's lock. It also reads the folder again now and
//! then, to take up the others' codes. That mends any file that has been made worse, as one might be when a
//! job has had to write without the lock.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use necklaces::Control;
use necklaces::codes::{Candidate, Cell, Survey};
use serde_json::json;

use super::label::Label;
use super::notice::{Notices, Topic, some_of};
use super::sources::{Intake, names_in, open};
use crate::common::code::Measure;
use crate::common::text::{Failure, Fallible, SHARING, Spelling, counted};
use crate::common::work::files;
use crate::common::work::keeper::BestCodeFile;
use crate::common::write::code::name;
use crate::common::write::survey::SurveyTable;

const LOCK: &str = ".lock";
/// The folder is read again after this long.
const READING_INTERVAL: Duration = Duration::from_secs(5);
/// The lock is tried again after this long.
const LOCK_INTERVAL: Duration = Duration::from_millis(1);
/// The last save waits for the lock no longer than this.
const LAST_PATIENCE: Duration = Duration::from_millis(200);
/// Other saves are put off while another job has the lock, but not for longer than this, for that job may be suspended.
const LONGEST_DELAY: Duration = Duration::from_secs(3);
/// A full disk fails every file, so only this many are warned of.
const MOST_WARNINGS: usize = 3;

pub struct Folder {
    pub path: PathBuf,
    lock: Option<File>,
    /// The saved codes that it has read or written.
    files: HashMap<Label, Seen>,
    /// When it was last read.
    read_at: Option<Instant>,
    /// Since when another job has kept the lock from it.
    delayed_since: Option<Instant>,
    /// The cells whose codes could not be written. They are tried again once the folder has been read again.
    failed: HashSet<Label>,
    /// Those that the user has been warned of.
    warned: HashSet<Label>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Urgency {
    /// There will be another chance.
    Routine,
    Last,
}

/// What a file held when it was last looked at.
#[derive(Clone, Copy)]
struct Seen {
    stamp: Option<Stamp>,
    /// There is none if it is damaged, or may not be read or replaced.
    distance: Option<u64>,
}

/// A file's size and its time of change.
type Stamp = (u64, Option<SystemTime>);

fn stamp(path: &Path) -> Option<Stamp> {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}

impl Folder {
    /// One that `is_for_reading` must be there. Any other is made if need be, and must take new files.
    pub fn open(path: &Path, is_for_reading: bool) -> Fallible<Self> {
        if !path.is_dir() && (is_for_reading || path.exists()) {
            let cause = if path.exists() { "is not a folder" } else { "does not exist" };
            return Err(Failure::input(format!("{} {cause}", path.display()), "check the name"));
        }
        if !is_for_reading {
            fs::create_dir_all(path)
                .and_then(|()| files::probe(path))
                .map_err(|error| files::unwritable(path, error))?;
        }
        // Another user's lock can be taken without leave to write to it.
        let lock = File::options().append(true).create(true).open(path.join(LOCK));
        let lock = lock.or_else(|_| File::open(path.join(LOCK))).ok();
        Ok(Self {
            path: path.into(),
            lock,
            files: HashMap::new(),
            read_at: None,
            delayed_since: None,
            failed: HashSet::new(),
            warned: HashSet::new(),
        })
    }

    pub fn is_due(&self) -> bool {
        self.read_at.is_none_or(|time| time.elapsed() >= READING_INTERVAL)
    }

    /// Gives the survey the codes that are new since the last time. The first time, it names the files that it passes over.
    /// It tells `show` how many of how many files it has passed.
    pub fn read(&mut self, mut intake: Intake, mut show: impl FnMut(usize, usize)) {
        let is_first = self.read_at.replace(Instant::now()).is_none();
        self.failed.clear();
        let names = match names_in(&self.path) {
            Ok(names) => names,
            Err(failure) if intake.notices.raise(Topic::Unlisted) => {
                return intake.notices.warn(failure);
            }
            Err(_) => return,
        };
        self.files.retain(|label, _| names.binary_search(&label.name()).is_ok());
        let is_private = |name: &str| files::check_readable(&self.path.join(name)).is_err();
        let mut private = Vec::from_iter(is_private(LOCK).then(|| LOCK.to_owned()));
        let mut foreign = Vec::new();
        let mut distant = 0;
        let mut unread = 0;
        for (passed, name) in names.iter().enumerate() {
            show(passed, names.len());
            let path = self.path.join(name);
            let stamp = stamp(&path);
            match Label::parse(name) {
                None => foreign.push(name.escape_debug().to_string()),
                Some(label) if self.files.get(&label).is_some_and(|seen| seen.stamp == stamp) => {}
                Some(label) if !label.is_near(intake.survey) => distant += 1,
                Some(_) if intake.control.is_cancelled() => unread += 1,
                Some(label) => match read_cell(&path, label, &mut intake) {
                    Err(_) if intake.control.is_cancelled() => unread += 1,
                    // A change of its mode would not change its stamp.
                    Err(_) if is_private(name) => {
                        private.push(name.clone());
                        self.files.insert(label, Seen { stamp: None, distance: None });
                    }
                    read => {
                        let distance = read.map_err(|why| intake.notices.warn(why)).ok().flatten();
                        if distance.is_none() {
                            intake.notices.note(left_alone(label));
                        }
                        self.files.insert(label, Seen { stamp, distance });
                    }
                },
            }
        }

        let (shown, notices) = (self.path.display(), intake.notices);
        if let Some(names) = some_of(private).filter(|_| notices.raise(Topic::Private)) {
            let cause = format!("there is no leave to read {names}, so the survey goes on without");
            notices.warn(Failure::input(cause, SHARING).at(&shown));
        }
        if is_first {
            let mut note = |text: String| notices.note(format!("{shown}: {text}"));
            let files = |count| counted(count, "file", "files");
            if let Some(names) = some_of(foreign) {
                note(format!("left alone, as not named for a cell: {names}"));
            }
            if distant > 0 {
                note(format!("left alone, as of other cells: {}", files(distant)));
            }
            if unread > 0 {
                note(format!(
                    "there was no time to read {}, which may hold better codes",
                    files(unread)
                ));
            }
        }
        // Reading may itself have taken longer than the interval.
        self.read_at = Some(Instant::now());
    }

    /// Whether a cell has a better code than it holds.
    fn lacks(&self, survey: &Survey, cell: &Cell) -> bool {
        let file = self.file_for(Label::of(cell, survey));
        self.files.get(&file).and_then(|seen| seen.distance) < cell.distance()
    }

    /// A cell's own file, or else its spare.
    fn file_for(&self, label: Label) -> Label {
        let is_left_alone = self.files.get(&label).is_some_and(|seen| seen.distance.is_none());
        if is_left_alone { label.spare() } else { label }
    }

    /// How many cells have a better code than it holds.
    pub fn unsaved(&self, survey: &Survey) -> usize {
        survey.cells().iter().filter(|cell| self.lacks(survey, cell)).count()
    }

    /// Whether a file could not be written.
    pub fn has_failed(&self) -> bool {
        !self.failed.is_empty()
    }

    /// Saves each code that is better than the folder's. Those that follow from others can be built again, so
    /// they come last, and only they are left out once the control is cancelled.
    pub fn save(
        &mut self,
        survey: &Survey,
        urgency: Urgency,
        notices: &mut Notices,
        control: &Control,
    ) {
        let table = SurveyTable { field: survey.field(), cells: survey.cells(), has_known: false };
        let mut due: Vec<_> = table
            .cells
            .iter()
            .filter(|cell| cell.is_settled() || urgency == Urgency::Last)
            .filter(|cell| {
                self.lacks(survey, cell) && !self.failed.contains(&Label::of(cell, survey))
            })
            .map(|cell| (cell, table.source_of(cell).is_some()))
            .collect();
        due.sort_by_key(|&(_, is_derived)| is_derived);
        if due.is_empty() {
            return;
        }

        let has_lock = self.lock(urgency);
        let delayed_since = *self.delayed_since.get_or_insert_with(Instant::now);
        if !has_lock && urgency == Urgency::Routine && delayed_since.elapsed() < LONGEST_DELAY {
            return;
        }
        for (cell, _) in
            due.into_iter().take_while(|&(_, is_derived)| !is_derived || !control.is_cancelled())
        {
            let Some(best) = cell.best() else { continue };
            let label = Label::of(cell, survey);
            if let Err(failure) = self.keep(label, best, has_lock, notices) {
                self.failed.insert(label);
                if self.warned.len() < MOST_WARNINGS && self.warned.insert(label) {
                    notices.warn(failure);
                }
            }
        }
        if has_lock {
            self.delayed_since = None;
            let _ = self.lock.as_ref().map(File::unlock);
        }
    }

    /// Writes a cell's code to its file, or to its spare if that file is damaged or cannot be replaced.
    fn keep(
        &mut self,
        label: Label,
        best: &Candidate,
        has_lock: bool,
        notices: &mut Notices,
    ) -> Fallible {
        let file = self.file_for(label);
        let Err(failure) = self.write(file, best, has_lock) else { return Ok(()) };
        let stamp = stamp(&self.path.join(label.name()));
        if file.is_spare || stamp.is_none() || self.write(label.spare(), best, has_lock).is_err() {
            return Err(failure);
        }
        self.files.insert(label, Seen { stamp, distance: None });
        if notices.raise(Topic::Irreplaceable) {
            notices.warn(failure);
            notices.note(left_alone(label) + "; so it is with any other that cannot be replaced");
        }
        Ok(())
    }

    fn write(&mut self, label: Label, best: &Candidate, has_lock: bool) -> Fallible {
        let mut keeper = BestCodeFile::new(self.path.join(label.name()), Spelling::default());
        let measure = Measure::unchecked(best.bracket().clone());
        // Were the check of a false claim cut short, this code would be lost.
        let held = keeper.offer(best.code(), &measure, json!({}), &Control::new())?;
        // Another job's code is yet to be read. Without the lock, what is there by now may be one.
        let stamp = stamp(&keeper.path).filter(|_| held.is_none() && has_lock);
        let distance = held.or(Some(best.bracket().at_least()));
        self.files.insert(label, Seen { stamp, distance });
        Ok(())
    }

    /// Says whether no other job has the lock. A file system without locks says so too.
    fn lock(&self, urgency: Urgency) -> bool {
        let start = Instant::now();
        while matches!(self.lock.as_ref().map(File::try_lock), Some(Err(TryLockError::WouldBlock)))
        {
            if urgency == Urgency::Routine || start.elapsed() >= LAST_PATIENCE {
                return false;
            }
            thread::sleep(LOCK_INTERVAL);
        }
        true
    }
}

fn left_alone(label: Label) -> String {
    let (name, spare) = (label.name(), label.spare().name());
    match label.is_spare {
        true => format!("{name} is left alone"),
        false => format!("{name} is left alone, and its cell's code goes to {spare}"),
    }
}

/// Gives the survey the code of a file, which must be what its name says. Gives its distance, as [`Intake::offer`] does.
fn read_cell(path: &Path, label: Label, intake: &mut Intake) -> Fallible<Option<u64>> {
    let saved = open(path, intake.control)?;
    let code = &saved.code;
    if (code.field().q(), code.length(), code.dimension())
        != (label.q, label.length, label.dimension)
    {
        let cause = format!("it holds a {} code over {}", name(code, None), code.field());
        return Err(Failure::input(cause, "rename it, or move it away").at(path.display()));
    }
    intake.offer(&saved, path)
}
