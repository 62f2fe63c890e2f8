//! A folder with a saved code for each cell, which several jobs may share.
//!
//! A job compares and replaces a file while it holds the folder's lock. It also reads the folder again now and
//! then, to take up the others' codes. That mends any file that has been made worse, as one might be where
//! locks do not work.

use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use necklaces::Control;
use necklaces::codes::{Candidate, Cell, Survey};
use serde_json::json;

use super::{Notice, some_of};
use crate::present::code::keeper::{self, Keeper};
use crate::present::code::{Measure, Saved, name};
use crate::present::text::counted;
use crate::present::{Failure, Outcome, Spelling, files};

const LOCK: &str = ".lock";
/// The folder is read again after this long.
const READING_INTERVAL: Duration = Duration::from_secs(5);
/// The lock is tried again after this long.
const LOCK_INTERVAL: Duration = Duration::from_millis(1);
/// A job that has stopped while it holds the lock is waited for no longer than this.
const LOCK_PATIENCE: Duration = Duration::from_millis(200);
/// The code of another cell is read if its length is within this of the survey's.
const NEAR_LENGTH: u64 = 20;
/// Its dimension may be greater by this.
const NEAR_DIMENSION: u64 = 2;

pub struct Folder {
    pub path: PathBuf,
    lock: File,
    /// The saved codes that it has read or written, by their names.
    files: HashMap<String, Seen>,
    /// When it was last read.
    read_at: Option<Instant>,
    /// Whether the last code could not be saved. No other is tried until the folder has been read again.
    pub is_stuck: bool,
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

/// What the name of a file says that it holds.
#[derive(Clone, Copy, PartialEq)]
struct Label {
    q: u64,
    length: u64,
    dimension: u64,
    /// A spare file stands in for one that is damaged.
    is_spare: bool,
}

impl Label {
    fn parse(name: &str) -> Option<Self> {
        let numbers: Vec<u64> = name
            .split('.')
            .next()?
            .split('-')
            .map(|part| part.parse().ok())
            .collect::<Option<_>>()?;
        let [q, length, dimension] = numbers[..] else { return None };
        [false, true]
            .map(|is_spare| Self { q, length, dimension, is_spare })
            .into_iter()
            .find(|label| label.name() == name)
    }

    fn name(self) -> String {
        let Self { q, length, dimension, is_spare } = self;
        format!("{q}-{length}-{dimension}{}.json", if is_spare { ".spare" } else { "" })
    }

    /// Whether its code could be of use to a survey.
    fn is_near(self, survey: &Survey) -> bool {
        let is_near = |cell: &Cell| {
            cell.length().abs_diff(self.length) <= NEAR_LENGTH
                && (cell.dimension()..=cell.dimension() + NEAR_DIMENSION).contains(&self.dimension)
        };
        self.q == survey.field().q() && survey.cells().iter().any(is_near)
    }
}

impl Folder {
    /// Makes it if need be.
    pub fn open(path: &Path) -> Outcome<Self> {
        if path.exists() && !path.is_dir() {
            return Err(Failure::input(
                format!("{} is not a folder", path.display()),
                "try another name",
            ));
        }
        let lock = fs::create_dir_all(path)
            .and_then(|()| File::options().append(true).create(true).open(path.join(LOCK)));
        let lock = lock.map_err(|error| files::unwritable(path, error))?;
        Ok(Self { path: path.into(), lock, files: HashMap::new(), read_at: None, is_stuck: false })
    }

    pub fn is_due(&self) -> bool {
        self.read_at.is_none_or(|time| time.elapsed() >= READING_INTERVAL)
    }

    /// Gives the survey the codes that are new since the last time. The first time, it names the files that it passes over.
    pub fn read(&mut self, survey: &mut Survey, notices: &mut Vec<Notice>, control: &Control) {
        let names = match names_in(&self.path) {
            Ok(names) => names,
            Err(failure) => return self.fail(failure, notices),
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
                Some(label) => match read_cell(&path, label, survey, control) {
                    Err(_) if control.is_cancelled() => unread += 1,
                    read => {
                        let distance =
                            read.map_err(|failure| notices.extend(left_alone(failure, label))).ok();
                        self.files.insert(name, Seen { stamp, distance });
                    }
                },
            }
        }

        if self.read_at.is_none() {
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
            if unread > 0 {
                note(format!(
                    "there was no time to read {}, which may hold better codes",
                    counted(unread, "file", "files")
                ));
            }
        }
        self.read_at = Some(Instant::now());
        self.is_stuck = false;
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
            None => cell.best().map(|_| named(true)),
        }
    }

    /// How many cells have a better code than it holds.
    pub fn unsaved(&self, survey: &Survey) -> usize {
        survey.cells().iter().filter_map(|cell| self.wanted_name(survey, cell)).count()
    }

    /// Saves each code that is better than the folder's.
    pub fn save(&mut self, survey: &Survey, notices: &mut Vec<Notice>, control: &Control) {
        for cell in survey.cells() {
            if self.is_stuck || control.is_cancelled() {
                return;
            }
            let Some((best, name)) = cell.best().zip(self.wanted_name(survey, cell)) else {
                continue;
            };
            self.lock();
            let written = write(&self.path.join(&name), best);
            let _ = self.lock.unlock();
            match written {
                Ok(seen) => drop(self.files.insert(name, seen)),
                Err(failure) => self.fail(failure, notices),
            }
        }
    }

    fn fail(&mut self, failure: Failure, notices: &mut Vec<Notice>) {
        if !self.is_stuck {
            notices.push(Notice::Warning(failure));
        }
        self.is_stuck = true;
    }

    /// Takes the lock if it can.
    fn lock(&self) {
        let start = Instant::now();
        while matches!(self.lock.try_lock(), Err(TryLockError::WouldBlock))
            && start.elapsed() < LOCK_PATIENCE
        {
            thread::sleep(LOCK_INTERVAL);
        }
    }
}

/// The names in a folder, in order, without hidden files and the drafts of files that are being written.
fn names_in(folder: &Path) -> Outcome<Vec<String>> {
    let name =
        |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let names =
        fs::read_dir(folder).and_then(|entries| entries.map(name).collect::<io::Result<Vec<_>>>());
    let mut names = names.map_err(|error| {
        Failure::input(format!("cannot read {}: {error}", folder.display()), "check the name")
    })?;
    names.retain(|name| !name.starts_with('.') && !name.ends_with(files::DRAFT_ENDING));
    names.sort_unstable();
    Ok(names)
}

fn write(path: &Path, best: &Candidate) -> Outcome<Seen> {
    let measure = Measure::unchecked(best.bracket().clone());
    Ok(
        match Keeper::new(path.into(), Spelling::default()).offer(
            best.code(),
            &measure,
            json!({}),
        )? {
            None => Seen { stamp: stamp(path), distance: Some(best.bracket().at_least()) },
            // Another job's code is there, and is yet to be read.
            held => Seen { stamp: None, distance: held },
        },
    )
}

fn left_alone(failure: Failure, label: Label) -> [Notice; 2] {
    let spare = Label { is_spare: true, ..label }.name();
    let instead = if label.is_spare {
        String::new()
    } else {
        format!(", and its cell's code goes to {spare}")
    };
    [Notice::Warning(failure), Notice::Note(format!("{} is left alone{instead}", label.name()))]
}

/// Gives the survey the code of a file, which must be what its name says. Gives its distance.
fn read_cell(path: &Path, label: Label, survey: &mut Survey, control: &Control) -> Outcome<u64> {
    let saved = open(path, control)?;
    let code = &saved.code;
    if (code.field().q(), code.length(), code.dimension())
        != (label.q, label.length, label.dimension)
    {
        let cause = format!("it holds a {} code over {}", name(code, None), code.field());
        return Err(Failure::input(cause, "rename it, or move it away").at(path.display()));
    }
    offer(&saved, survey, control).map_err(|failure| failure.at(path.display()))
}

fn open(path: &Path, control: &Control) -> Outcome<Saved> {
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => {
            Err(Failure::input(format!("{} is not a file", path.display()), "move it away"))
        }
        _ => keeper::open(path, control),
    }
}

/// Its distance is taken on trust once the cheap checks are passed, for a whole folder may take hours to prove.
fn offer(saved: &Saved, survey: &mut Survey, control: &Control) -> Outcome<u64> {
    let mut measuring = saved.measuring(false, control)?;
    if saved.claim().is_none() {
        measuring.run(control, |_, _| ())?;
    }
    saved.verify(Some(&measuring.measure()))?;
    measuring.proof.assume(saved.claim().unwrap_or(0));
    survey.offer(&saved.code, &measuring.proof, control)?;
    Ok(measuring.proof.bracket().at_least())
}

/// Gives the survey the saved code in a file, or those in a folder, whatever their names. Nothing there is changed.
pub fn merge(
    path: &Path,
    survey: &mut Survey,
    notices: &mut Vec<Notice>,
    control: &Control,
) -> Outcome {
    if !path.is_dir() {
        let saved = keeper::open(path, control)?;
        return offer(&saved, survey, control)
            .map(drop)
            .map_err(|failure| failure.at(path.display()));
    }
    let names = names_in(path)?;
    let mut taken = 0;
    for name in names.iter().take_while(|_| !control.is_cancelled()) {
        let file = path.join(name);
        let mut take = |saved: Saved| {
            let is_wanted = saved.code.field().q() == survey.field().q();
            let offered = is_wanted.then(|| offer(&saved, survey, control)).transpose();
            offered.map_err(|failure| failure.at(file.display()))
        };
        match open(&file, control).and_then(&mut take) {
            Ok(offered) => taken += usize::from(offered.is_some()),
            Err(_) if control.is_cancelled() => {}
            Err(failure) => notices.push(Notice::Warning(failure)),
        }
    }
    let ending = if control.is_cancelled() { ", and there was no time for more" } else { "" };
    let (codes, files) = (counted(taken, "code", "codes"), counted(names.len(), "file", "files"));
    notices.push(Notice::Note(format!(
        "{}: took {codes} over {} from its {files}{ending}",
        path.display(),
        survey.field()
    )));
    Ok(())
}
