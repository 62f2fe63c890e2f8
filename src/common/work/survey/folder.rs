//! The folder in which a survey saves its codes. A *survey* searches for the best code in each
//! *cell*, that is, for each pair of a length and a dimension. Each cell has one file. Several
//! *jobs* (running surveys) may share a folder, and take turns to write by means of a lock file.
//!
//! A job holds the folder's lock while it compares and replaces files. It also rereads the folder
//! every few seconds, to use the other jobs' codes. Rereading shows if a file has been replaced by
//! a worse code, as can happen when a job has had to write without the lock. The next save then
//! restores the better code.
//!
//! If a cell's file is damaged, or may not be read or replaced, it is left alone and the cell's
//! code goes to a *spare* file, `Q-LENGTH-K.spare.json`.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use necklaces::Control;
use necklaces::codes::{Candidate, Cell, Survey};
use serde_json::json;

use super::cell_file::CellFile;
use super::notice::{NoticeTopic, Notices, short_list};
use super::sources::{Intake, names_in, open};
use crate::common::code::Measure;
use crate::common::text::{Failure, Fallible, PERMISSION_ADVICE, Spelling, counted};
use crate::common::work::best_code_file::BestCodeFile;
use crate::common::work::files;
use crate::common::write::code::name;
use crate::common::write::survey::SurveyTable;

/// The name of the file that jobs lock while they write to the folder.
const LOCK: &str = ".lock";
/// How often the folder is reread for other jobs' codes.
const READING_INTERVAL: Duration = Duration::from_secs(5);
/// The pause between attempts to take the lock.
const LOCK_INTERVAL: Duration = Duration::from_millis(1);
/// How long a survey's final save waits for the folder's lock. After this time, the save goes ahead
/// without the lock.
const FINAL_LOCK_WAIT: Duration = Duration::from_millis(200);
/// While another job holds the folder's lock, saves during a survey are postponed for up to this
/// long. After that, saving goes ahead without the lock, since the other job may be suspended.
const LONGEST_DELAY: Duration = Duration::from_secs(3);
/// Failed writes are reported for at most this many files. Without a limit, a full disk would cause
/// a warning for every file.
const MOST_WARNINGS: usize = 3;

/// A survey's folder of saved codes, with what this job knows about the files in it.
pub struct Folder {
    pub path: PathBuf,
    /// The open lock file, or `None` if it could not be opened.
    lock: Option<File>,
    /// What each file held when this job last read or wrote it.
    files: HashMap<CellFile, SeenFile>,
    /// When the folder was last read, or `None` before the first reading.
    read_at: Option<Instant>,
    /// When saving was first postponed because another job held the lock. Reset to `None` once this
    /// job gets the lock.
    delayed_since: Option<Instant>,
    /// The cells whose codes could not be written. They are retried after the folder is next read.
    failed: HashSet<CellFile>,
    /// The files for which a failed write has been reported, so that the warning is not repeated.
    warned: HashSet<CellFile>,
}

/// Whether a save can be put off when another job holds the folder's lock.
#[derive(Clone, Copy, PartialEq)]
pub enum Urgency {
    /// A save during the survey, which can be put off because another will follow.
    Routine,
    /// The save at the end of the survey. It waits briefly for the lock, and writes anyway if the
    /// lock is still taken.
    Last,
}

/// What a file held when this job last read or wrote it.
#[derive(Clone, Copy)]
struct SeenFile {
    /// The file's size and modification time, used to detect changes. `None` forces the file to be
    /// read again the next time that the folder is read.
    stamp: Option<FileStamp>,
    /// The minimum distance of the file's code. `None` if the file must not be overwritten, because
    /// it is damaged, or because the user has no permission to read or replace it.
    distance: Option<u64>,
}

/// A file's size in bytes and its modification time, which together show whether it has changed.
type FileStamp = (u64, Option<SystemTime>);

fn stamp(path: &Path) -> Option<FileStamp> {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}

impl Folder {
    /// Opens the folder at `path`. If `is_for_reading` is set, the folder must already exist.
    /// Otherwise it is created if necessary, and must be writable.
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
        // A lock file that belongs to another user can still be locked if it is opened read-only.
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

    /// Whether it is time to read the folder again for other jobs' codes.
    pub fn is_due(&self) -> bool {
        self.read_at.is_none_or(|time| time.elapsed() >= READING_INTERVAL)
    }

    /// Reads the files that are new or have changed since the last call, and gives their codes to
    /// the survey. The first call also tells the user which files were skipped.
    ///
    /// Before each file, calls `show` with the number of files done and the total number.
    pub fn read(&mut self, mut intake: Intake, mut show: impl FnMut(usize, usize)) {
        let is_first = self.read_at.replace(Instant::now()).is_none();
        self.failed.clear();
        let names = match names_in(&self.path) {
            Ok(names) => names,
            Err(failure) if intake.notices.mark_reported(NoticeTopic::Unlisted) => {
                return intake.notices.warn(failure);
            }
            Err(_) => return,
        };
        self.files.retain(|file, _| names.binary_search(&file.name()).is_ok());

        let is_unreadable = |name: &str| files::check_readable(&self.path.join(name)).is_err();
        let mut unreadable = Vec::from_iter(is_unreadable(LOCK).then(|| LOCK.to_owned()));
        let mut foreign = Vec::new();
        let mut distant = 0;
        let mut unread = 0;
        for (passed, name) in names.iter().enumerate() {
            show(passed, names.len());
            let path = self.path.join(name);
            let stamp = stamp(&path);
            match CellFile::parse(name) {
                None => foreign.push(name.escape_debug().to_string()),
                Some(file) if self.files.get(&file).is_some_and(|seen| seen.stamp == stamp) => {}
                Some(file) if !file.is_near(intake.survey) => distant += 1,
                Some(_) if intake.control.is_cancelled() => unread += 1,
                Some(file) => match read_cell(&path, file, &mut intake) {
                    Err(_) if intake.control.is_cancelled() => unread += 1,
                    // Keep no stamp, so that the file is tried again: making it readable would not
                    // change its stamp.
                    Err(_) if is_unreadable(name) => {
                        unreadable.push(name.clone());
                        self.files.insert(file, SeenFile { stamp: None, distance: None });
                    }
                    read => {
                        let distance = read.map_err(|why| intake.notices.warn(why)).ok().flatten();
                        if distance.is_none() {
                            intake.notices.note(left_alone_note(file));
                        }
                        self.files.insert(file, SeenFile { stamp, distance });
                    }
                },
            }
        }

        let shown = self.path.display();
        let notices = intake.notices;
        if let Some(names) =
            short_list(unreadable).filter(|_| notices.mark_reported(NoticeTopic::Unreadable))
        {
            let cause = format!("there is no leave to read {names}, so the survey goes on without");
            notices.warn(Failure::input(cause, PERMISSION_ADVICE).at(&shown));
        }
        if is_first {
            let mut note = |text: String| notices.note(format!("{shown}: {text}"));
            let files = |count| counted(count, "file", "files");
            if let Some(names) = short_list(foreign) {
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

        // Restart the interval, since the reading itself may have taken longer than that.
        self.read_at = Some(Instant::now());
    }

    /// Whether the survey has a better code for `cell` than the folder holds.
    fn is_behind(&self, survey: &Survey, cell: &Cell) -> bool {
        let file = self.file_for(CellFile::of(cell, survey));
        self.files.get(&file).and_then(|seen| seen.distance) < cell.distance()
    }

    /// Returns the file to save a code in. That is normally `file` itself. If `file` is damaged,
    /// unreadable or cannot be replaced, it is the fallback `Q-LENGTH-K.spare.json`.
    fn file_for(&self, file: CellFile) -> CellFile {
        let is_left_alone = self.files.get(&file).is_some_and(|seen| seen.distance.is_none());
        if is_left_alone { file.spare() } else { file }
    }

    /// The number of cells for which the survey has a better code than the folder holds.
    pub fn unsaved(&self, survey: &Survey) -> usize {
        survey.cells().iter().filter(|cell| self.is_behind(survey, cell)).count()
    }

    /// Whether writing some file has failed since the folder was last read.
    pub fn has_failed(&self) -> bool {
        !self.failed.is_empty()
    }

    /// Saves each of the survey's codes that is better than the code in its file.
    ///
    /// A code that is derived from another cell's code, as by puncturing, can be rebuilt later. So
    /// derived codes are saved last, and are skipped if `control` is cancelled. All other codes are
    /// saved even after cancellation.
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
                self.is_behind(survey, cell) && !self.failed.contains(&CellFile::of(cell, survey))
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
            let file = CellFile::of(cell, survey);
            if let Err(failure) = self.save_cell(file, best, has_lock, notices) {
                self.failed.insert(file);
                if self.warned.len() < MOST_WARNINGS && self.warned.insert(file) {
                    notices.warn(failure);
                }
            }
        }

        if has_lock {
            self.delayed_since = None;
            let _ = self.lock.as_ref().map(File::unlock);
        }
    }

    /// Saves a cell's code to its usual file. If that file is damaged or cannot be replaced, saves
    /// to the fallback `Q-LENGTH-K.spare.json` instead.
    fn save_cell(
        &mut self,
        file: CellFile,
        best: &Candidate,
        has_lock: bool,
        notices: &mut Notices,
    ) -> Fallible {
        let target = self.file_for(file);
        let Err(failure) = self.write(target, best, has_lock) else { return Ok(()) };
        let stamp = stamp(&self.path.join(file.name()));
        if target.is_spare || stamp.is_none() || self.write(file.spare(), best, has_lock).is_err() {
            return Err(failure);
        }
        self.files.insert(file, SeenFile { stamp, distance: None });
        if notices.mark_reported(NoticeTopic::Irreplaceable) {
            notices.warn(failure);
            notices
                .note(left_alone_note(file) + "; so it is with any other that cannot be replaced");
        }
        Ok(())
    }

    /// Saves a code to `file`, unless the file already holds a code that is at least as good. In
    /// either case, remembers the distance of the code now in the file.
    fn write(&mut self, file: CellFile, best: &Candidate, has_lock: bool) -> Fallible {
        let mut saved = BestCodeFile::new(self.path.join(file.name()), Spelling::default());
        let measure = Measure::unchecked(best.bracket().clone());
        // The check of the file's claim has no time limit. If it were cut short, a false claim
        // would stand and this code would be lost.
        let held = saved.offer(best.code(), &measure, json!({}), &Control::new())?;
        // Keep no stamp if the file must be read again. That is so if it holds another job's code,
        // or if one may have been written since because this job had no lock.
        let stamp = stamp(&saved.path).filter(|_| held.is_none() && has_lock);
        let distance = held.or(Some(best.bracket().at_least()));
        self.files.insert(file, SeenFile { stamp, distance });
        Ok(())
    }

    /// Tries to take the folder's lock. Returns `false` if another job holds it, and otherwise
    /// `true`, even if the file system has no locks.
    fn lock(&self, urgency: Urgency) -> bool {
        let start = Instant::now();
        while matches!(self.lock.as_ref().map(File::try_lock), Some(Err(TryLockError::WouldBlock)))
        {
            if urgency == Urgency::Routine || start.elapsed() >= FINAL_LOCK_WAIT {
                return false;
            }
            thread::sleep(LOCK_INTERVAL);
        }
        true
    }
}

/// Returns a message which says that `file` will not be touched, and names any fallback file that
/// will be written instead.
fn left_alone_note(file: CellFile) -> String {
    let name = file.name();
    let spare = file.spare().name();
    match file.is_spare {
        true => format!("{name} is left alone"),
        false => format!("{name} is left alone, and its cell's code goes to {spare}"),
    }
}

/// Reads one file and gives its code to the survey. Returns the code's distance, or `None` if the
/// file claims a greater distance than could be proved. Fails if the code's q, length or dimension
/// does not match the file's name.
fn read_cell(path: &Path, file: CellFile, intake: &mut Intake) -> Fallible<Option<u64>> {
    let saved = open(path, intake.control)?;
    let code = &saved.code;
    if (code.field().q(), code.length(), code.dimension()) != (file.q, file.length, file.dimension)
    {
        let cause = format!("it holds a {} code over {}", name(code, None), code.field());
        return Err(Failure::input(cause, "rename it, or move it away").at(path.display()));
    }
    intake.offer(&saved, path)
}
