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
use super::notice::{Notice, some_of};
use super::sources::{names_in, offer, open};
use super::table::Table;
use crate::present::code::keeper::Keeper;
use crate::present::code::{Measure, name};
use crate::present::text::counted;
use crate::present::{Failure, Outcome, Spelling, files};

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
    /// The saved codes that it has read or written, by their names.
    files: HashMap<String, Seen>,
    /// When it was last read.
    read_at: Option<Instant>,
    /// Since when another job has kept the lock from it.
    delayed_since: Option<Instant>,
    /// The files that could not be written. They are tried again once the folder has been read again.
    failed: HashSet<String>,
    /// The failures that the user has been warned of, by the names of their files.
    warned: HashSet<String>,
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
    /// There is none if it is damaged.
    distance: Option<u64>,
}

/// A file's size and its time of change.
type Stamp = (u64, Option<SystemTime>);

fn stamp(path: &Path) -> Option<Stamp> {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}

impl Folder {
    /// One that `is_for_reading` must be there. Any other is made if need be, and must take new files.
    pub fn open(path: &Path, is_for_reading: bool) -> Outcome<Self> {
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
    /// Once `checking` is cancelled it reads on, but looks for no lighter words.
    pub fn read(
        &mut self,
        survey: &mut Survey,
        notices: &mut Vec<Notice>,
        checking: &Control,
        control: &Control,
    ) {
        let is_first = self.read_at.replace(Instant::now()).is_none();
        self.failed.clear();
        let names = match names_in(&self.path) {
            Ok(names) => names,
            Err(failure) => return self.warn("", failure, notices),
        };
        self.files.retain(|name, _| names.binary_search(name).is_ok());
        let mut foreign = Vec::new();
        let mut distant = 0;
        let mut unread = 0;
        for name in names {
            let path = self.path.join(&name);
            let stamp = stamp(&path);
            match Label::parse(&name) {
                _ if self.files.get(&name).is_some_and(|seen| seen.stamp == stamp) => {}
                None => foreign.push(name.escape_debug().to_string()),
                Some(label) if !label.is_near(survey) => distant += 1,
                Some(_) if control.is_cancelled() => unread += 1,
                Some(label) => match read_cell(&path, label, survey, notices, checking, control) {
                    Err(_) if control.is_cancelled() => unread += 1,
                    read => {
                        let distance = read
                            .map_err(|failure| notices.push(Notice::Warning(failure)))
                            .ok()
                            .flatten();
                        notices.extend(distance.is_none().then(|| left_alone(label)));
                        self.files.insert(name, Seen { stamp, distance });
                    }
                },
            }
        }

        if is_first {
            let mut note = |text: String| {
                notices.push(Notice::Note(format!("{}: {text}", self.path.display())))
            };
            some_of(foreign)
                .into_iter()
                .for_each(|names| note(format!("left alone, as not named for a cell: {names}")));
            if distant > 0 {
                note(format!(
                    "left alone, as of other cells: {}",
                    counted(distant, "file", "files")
                ));
            }
            if unread == 0 && checking.is_cancelled() && !self.files.is_empty() {
                note("there was no time to search every saved code for lighter words".into());
            }
            if unread > 0 {
                note(format!(
                    "there was no time to read {}, which may hold better codes",
                    counted(unread, "file", "files")
                ));
            }
        }
        // Reading may itself have taken longer than the interval.
        self.read_at = Some(Instant::now());
    }

    /// The name of the file for a cell's code, unless the folder has one that is as good.
    fn wanted_name(&self, survey: &Survey, cell: &Cell) -> Option<String> {
        let named = |is_spare| {
            Label {
                q: survey.field().q(),
                length: cell.length(),
                dimension: cell.dimension(),
                is_spare,
            }
            .name()
        };
        let held = |name: &String| self.files.get(name).map_or(Some(0), |seen| seen.distance);
        let name = [false, true].into_iter().map(named).find(|name| held(name).is_some());
        match name {
            Some(name) => (held(&name) < cell.distance()).then_some(name),
            None => cell.distance().map(|_| named(true)),
        }
    }

    /// How many cells have a better code than it holds.
    pub fn unsaved(&self, survey: &Survey) -> usize {
        survey.cells().iter().filter_map(|cell| self.wanted_name(survey, cell)).count()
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
        notices: &mut Vec<Notice>,
        control: &Control,
    ) {
        let table = Table { field: survey.field(), cells: survey.cells(), has_known: false };
        let due = |cell: &'_ Cell| {
            self.wanted_name(survey, cell).filter(|name| !self.failed.contains(name))
        };
        let mut due: Vec<_> = table
            .cells
            .iter()
            .filter(|cell| cell.is_settled() || urgency == Urgency::Last)
            .filter_map(|cell| Some((due(cell)?, cell, table.source_of(cell).is_some())))
            .collect();
        due.sort_by_key(|&(_, _, is_derived)| is_derived);
        if due.is_empty() {
            return;
        }

        let has_lock = self.lock(urgency);
        if !has_lock
            && urgency == Urgency::Routine
            && self.delayed_since.get_or_insert_with(Instant::now).elapsed() < LONGEST_DELAY
        {
            return;
        }
        for (name, cell, _) in
            due.into_iter().take_while(|&(_, _, is_derived)| !is_derived || !control.is_cancelled())
        {
            let Some(best) = cell.best() else { continue };
            match write(&self.path.join(&name), best) {
                // Without the lock, what is there by now may be another job's.
                Ok(Seen { stamp, distance }) => {
                    self.files.insert(name, Seen { stamp: stamp.filter(|_| has_lock), distance });
                }
                Err(failure) => {
                    self.warn(&name, failure, notices);
                    self.failed.insert(name);
                }
            }
        }
        if has_lock {
            self.delayed_since = None;
            let _ = self.lock.as_ref().map(File::unlock);
        }
    }

    fn warn(&mut self, name: &str, failure: Failure, notices: &mut Vec<Notice>) {
        if self.warned.len() < MOST_WARNINGS && self.warned.insert(name.into()) {
            notices.push(Notice::Warning(failure));
        }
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

fn write(path: &Path, best: &Candidate) -> Outcome<Seen> {
    let mut keeper = Keeper::new(path.into(), Spelling::default());
    let held = keeper.offer(best.code(), &Measure::unchecked(best.bracket().clone()), json!({}))?;
    Ok(match held {
        None => Seen { stamp: stamp(path), distance: Some(best.bracket().at_least()) },
        // Another job's code is there, and is yet to be read.
        Some(_) => Seen { stamp: None, distance: held },
    })
}

fn left_alone(label: Label) -> Notice {
    let spare = Label { is_spare: true, ..label }.name();
    let instead = if label.is_spare {
        String::new()
    } else {
        format!(", and its cell's code goes to {spare}")
    };
    Notice::Note(format!("{} is left alone{instead}", label.name()))
}

/// Gives the survey the code of a file, which must be what its name says. Gives its distance, as [`offer`] does.
fn read_cell(
    path: &Path,
    label: Label,
    survey: &mut Survey,
    notices: &mut Vec<Notice>,
    checking: &Control,
    control: &Control,
) -> Outcome<Option<u64>> {
    let saved = open(path, control)?;
    let code = &saved.code;
    if (code.field().q(), code.length(), code.dimension())
        != (label.q, label.length, label.dimension)
    {
        let cause = format!("it holds a {} code over {}", name(code, None), code.field());
        return Err(Failure::input(cause, "rename it, or move it away").at(path.display()));
    }
    offer(&saved, path, survey, notices, checking, control)
}
