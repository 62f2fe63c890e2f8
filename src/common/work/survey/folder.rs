//! The folder in which a survey saves its codes. A *survey* searches for the best code in each
//! *cell*, that is, for each pair of a length and a dimension. Each cell has one file. Several
//! *jobs* (running surveys) may share a folder, and take turns to write by means of a lock file.
//!
//! A job holds the folder's lock while it checks and replaces a file. It also rereads the folder
//! every few seconds, to use the other jobs' codes. Rereading shows if a file has been replaced by
//! a worse code, as can happen when a job has had to write without the lock. The next save then
//! restores the better code.
//!
//! If a cell's file is damaged, or may not be read or replaced, it is left alone and the cell's
//! code goes to a *spare* file, `Q-LENGTH-K.spare.json`.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use necklaces::Control;
use necklaces::codes::{Candidate, Cell, Survey};
use serde_json::json;

use super::cell_file::CellFile;
use super::extent::Extent;
use super::notice::{NoticeTopic, Notices, short_list};
use super::ranges_file;
use super::sources::{Intake, names_in, open};
use crate::common::code::Measure;
use crate::common::text::{Failure, Fallible, PERMISSION_ADVICE, Spelling, counted};
use crate::common::work::best_code_file::BestCodeFile;
use crate::common::work::files;
use crate::common::work::lock::{LockError, LockFile, SURVEY_LOCK};
use crate::common::work::shared_file::SharedWriter;
use crate::common::write::code::name;
use crate::common::write::survey::SurveyTable;

/// How often the folder is reread for other jobs' codes.
const READING_INTERVAL: Duration = Duration::from_secs(5);
/// How long a save that has begun waits for the folder's lock. After this time, the save goes ahead
/// without the lock.
const LOCK_WAIT: Duration = Duration::from_millis(400);
/// While another job holds the folder's lock, saves during a survey are postponed for up to this
/// long. After that, saving goes ahead without the lock, since the other job may be suspended.
const LONGEST_DELAY: Duration = Duration::from_secs(3);
/// Failed writes are reported for at most this many files. Without a limit, a full disk would cause
/// a warning for every file.
const MOST_WARNINGS: usize = 3;

/// A survey's folder of saved codes, with what this job knows about the files in it.
pub struct Folder {
    pub path: PathBuf,
    /// Whether the folder was opened only to show its codes. If so, it records no new ranges.
    is_for_reading: bool,
    writer: SharedWriter,
    /// The files that hold a code which this job saved before it had been measured. Each is written
    /// again once its code is measured.
    provisional: HashMap<CellFile, BestCodeFile>,
    /// For each cell whose code is yet to be built, the distance that was found to follow from
    /// another cell's code. This saves looking for that other cell again at every save.
    implied: HashMap<CellFile, Option<u64>>,
    /// What each file held when this job last read or wrote it.
    files: HashMap<CellFile, SeenFile>,
    /// When the folder was last read, or `None` before the first reading.
    read_at: Option<Instant>,
    /// When saving was first postponed because another job held the lock. Reset to `None` once this
    /// job gets the lock.
    delayed_since: Option<Instant>,
    /// Whether the last save was put off because another job held the lock.
    is_put_off: bool,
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
        Ok(Self {
            path: path.into(),
            is_for_reading,
            writer: SharedWriter::new(LOCK_WAIT),
            provisional: HashMap::new(),
            implied: HashMap::new(),
            files: HashMap::new(),
            read_at: None,
            delayed_since: None,
            is_put_off: false,
            failed: HashSet::new(),
            warned: HashSet::new(),
        })
    }

    /// Records the survey's ranges in the folder, so that a later run can go on with all its cells.
    /// A failure is only a warning.
    pub(super) fn record_ranges(&mut self, survey: &Survey, notices: &mut Notices) {
        if self.is_for_reading {
            return;
        }
        let added = ranges_file::add(&self.path, &Extent::of_survey(survey), &mut self.writer);
        added.err().into_iter().chain(self.writer.warning.take()).for_each(|why| notices.warn(why));
    }

    /// Whether the last save was put off because another job held the lock.
    pub(super) fn is_put_off(&self) -> bool {
        self.is_put_off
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
        let mut unreadable =
            Vec::from_iter(is_unreadable(SURVEY_LOCK).then(|| SURVEY_LOCK.to_owned()));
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
        let due = self.due(survey, urgency);
        // Even a last save tries the lock here, since that creates the folder's lock file.
        let is_held_up = !due.is_empty() && self.must_wait();
        self.is_put_off = is_held_up && urgency == Urgency::Routine;
        if due.is_empty() || self.is_put_off {
            return;
        }

        for (cell, _) in
            due.into_iter().take_while(|&(_, is_derived)| !is_derived || !control.is_cancelled())
        {
            let Some(best) = cell.best() else { continue };
            let file = CellFile::of(cell, survey);
            if let Err(failure) = self.save_cell(file, best, cell.is_settled(), notices) {
                self.failed.insert(file);
                if self.warned.len() < MOST_WARNINGS && self.warned.insert(file) {
                    notices.warn(failure);
                }
            }
        }

        self.writer.warning.take().into_iter().for_each(|warning| notices.warn(warning));
        if let Err(error) = files::sync_folder(&self.path)
            && notices.mark_reported(NoticeTopic::Unsynced)
        {
            notices.warn(files::unwritable(&self.path, error));
        }
    }

    /// Returns the cells whose codes should be saved now, each with whether its code follows from
    /// another cell's. Those that do come last.
    ///
    /// A routine save passes over a code that is yet to be built, but only if it follows from
    /// another cell's. So the saved codes imply every distance in the table.
    fn due<'a>(&mut self, survey: &'a Survey, urgency: Urgency) -> Vec<(&'a Cell, bool)> {
        let table = SurveyTable { field: survey.field(), cells: survey.cells(), has_known: false };
        let mut due = Vec::new();
        for cell in survey.cells() {
            let file = CellFile::of(cell, survey);
            let is_newly_measured =
                cell.is_settled() && self.provisional.contains_key(&self.file_for(file));
            if self.failed.contains(&file) || !is_newly_measured && !self.is_behind(survey, cell) {
                continue;
            }
            let can_wait = !cell.is_settled() && urgency == Urgency::Routine;
            if can_wait && self.implied.get(&file) == Some(&cell.distance()) {
                continue;
            }

            let is_derived = table.source_of(cell).is_some();
            if can_wait && is_derived {
                self.implied.insert(file, cell.distance());
            } else {
                due.push((cell, is_derived));
            }
        }
        due.sort_by_key(|&(_, is_derived)| is_derived);
        due
    }

    /// Whether another job holds the folder's lock, and has not yet held up saving for
    /// [`LONGEST_DELAY`]. Creates the lock file if there is none.
    fn must_wait(&mut self) -> bool {
        let lock = LockFile::of_survey(&self.path);
        if !matches!(lock.take(Duration::ZERO), Err(LockError::Busy)) {
            self.delayed_since = None;
            return false;
        }
        self.delayed_since.get_or_insert_with(Instant::now).elapsed() < LONGEST_DELAY
    }

    /// Saves a cell's code to its usual file. If that file is damaged or cannot be replaced, saves
    /// to the fallback `Q-LENGTH-K.spare.json` instead.
    fn save_cell(
        &mut self,
        file: CellFile,
        best: &Candidate,
        is_measured: bool,
        notices: &mut Notices,
    ) -> Fallible {
        let target = self.file_for(file);
        let Err(failure) = self.write(target, best, is_measured) else { return Ok(()) };
        let stamp = stamp(&self.path.join(file.name()));
        if target.is_spare
            || stamp.is_none()
            || self.write(file.spare(), best, is_measured).is_err()
        {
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
    fn write(&mut self, file: CellFile, best: &Candidate, is_measured: bool) -> Fallible {
        let mut saved = self
            .provisional
            .remove(&file)
            .unwrap_or_else(|| BestCodeFile::new(self.path.join(file.name()), Spelling::default()));
        let measure = Measure::unchecked(best.bracket().clone());
        let writer = Some(&mut self.writer);
        // The check of the file's claim has no time limit. If it were cut short, a false claim
        // would stand and this code would be lost.
        let held =
            saved.offer_unsynced(best.code(), &measure, json!({}), writer, &Control::new())?;
        // Keep no stamp if the file must be read again. That is so if it holds another job's code,
        // or if a worse one may have been written since because locks have failed.
        let stamp = stamp(&saved.path).filter(|_| held.is_none() && !self.writer.has_lacked_lock);
        let distance = held.or(Some(best.bracket().at_least()));
        self.files.insert(file, SeenFile { stamp, distance });
        if held.is_none() && !is_measured {
            self.provisional.insert(file, saved);
        }
        Ok(())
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
