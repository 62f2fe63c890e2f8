//! Saves a search's best code to a file. It never overwrites a better code, nor a file that holds
//! anything other than one code of the same q, length and dimension.

use std::path::PathBuf;
use std::time::Duration;
use std::{fs, io};

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation};
use serde_json::Value;

use super::files::{self, Draft};
use super::lock::LockFile;
use super::shared_file::{SharedWriter, contents};
use crate::common::code::Measure;
use crate::common::read::saved::{Saved, only_object};
use crate::common::text::{Failure, Fallible, Format, Output, Spelling};
use crate::common::write::code::{name, write};

/// If the file already holds a code but does not state its distance, this is the time allowed for
/// computing that distance.
const MEASURING_TIME: Duration = Duration::from_secs(1);
/// How long a search's save waits for another process to release the file's lock.
const LOCK_WAIT: Duration = Duration::from_secs(5);
/// The size in bytes of the largest file that is read to see if it is a saved code.
const LARGEST_FILE: u64 = 1 << 30;

/// A file that holds the best code found so far, as JSON. Other processes may write to it too.
pub struct BestCodeFile {
    pub path: PathBuf,
    spelling: Spelling,
    /// The bytes that this process last wrote to the file, used to tell whether another process has
    /// changed it.
    written: Vec<u8>,
    writer: SharedWriter,
}

/// Why a code was not saved.
pub enum SaveError {
    /// The name is a mistake: its folder does not exist, or it names something that must not be
    /// replaced by this code.
    WrongName(Failure),
    /// The file could not be written, as on a full disk.
    Unwritten(Failure),
}

impl From<SaveError> for Failure {
    fn from(error: SaveError) -> Self {
        let (SaveError::WrongName(failure) | SaveError::Unwritten(failure)) = error;
        failure
    }
}

impl BestCodeFile {
    pub fn new(path: PathBuf, spelling: Spelling) -> Self {
        Self { path, spelling, written: Vec::new(), writer: SharedWriter::new(LOCK_WAIT) }
    }

    /// Saves `code`, with the `extra` JSON keys, unless another process has put a code in the file
    /// that is at least as good. Returns `None` if `code` was saved. Otherwise returns the distance
    /// of the code in the file.
    ///
    /// The file is read on every call, since another process may have improved it. If `control` is
    /// cancelled, the distance stated in the file is believed without a check.
    pub fn offer(
        &mut self,
        code: &LinearCode,
        measure: &Measure,
        extra: Value,
        control: &Control,
    ) -> Result<Option<u64>, SaveError> {
        let held = self.offer_unsynced(code, measure, extra, None, control)?;
        if held.is_none() {
            files::link_target(&self.path)
                .and_then(|target| files::sync_folder(files::folder_of(&target)))
                .map_err(|error| self.unwritten(error))?;
        }
        Ok(held)
    }

    /// Saves `code` as [`offer`](Self::offer) does, but leaves the caller to sync the folder. A
    /// caller that saves many files gives one `writer` for all, so a stuck lock is awaited once.
    pub(super) fn offer_unsynced(
        &mut self,
        code: &LinearCode,
        measure: &Measure,
        extra: Value,
        mut writer: Option<&mut SharedWriter>,
        control: &Control,
    ) -> Result<Option<u64>, SaveError> {
        let distance = measure.bracket.at_least();
        loop {
            let compared = self.read()?;
            if !compared.is_empty() && compared != self.written {
                match self.held_distance(code, distance, control) {
                    Ok(held) if held >= distance => return Ok(Some(held)),
                    Ok(_) => {}
                    Err(failure) => return Err(SaveError::WrongName(failure)),
                }
            }

            let json = Output::collect(|output| {
                write(output, Format::Json, &self.spelling, code, Some(measure), extra.clone())
            });
            let json = json.map_err(SaveError::Unwritten)?;
            let draft = Draft::write(&self.path, &json).map_err(|error| self.unwritten(error))?;
            let lock = LockFile::guarding(draft.target());
            let writer = writer.as_deref_mut().unwrap_or(&mut self.writer);
            let replaced = writer.replace_if_unchanged(draft, &compared, &lock);
            if replaced.map_err(|error| self.unwritten(error))? {
                self.written = json;
                return Ok(None);
            }
        }
    }

    /// Returns a warning if the file has been replaced without its lock. It is returned only once.
    pub fn take_warning(&mut self) -> Option<Failure> {
        self.writer.warning.take()
    }

    /// The total time that saves have spent waiting for the file's lock.
    pub fn waited(&self) -> Duration {
        self.writer.waited
    }

    /// Returns the bytes in the file, which are none if it does not exist yet.
    fn read(&self) -> Result<Vec<u8>, SaveError> {
        let refusal = |what: &str| {
            let cause = format!("{} {what}", self.path.display());
            Err(SaveError::WrongName(Failure::input(cause, "try another name")))
        };
        match fs::metadata(&self.path) {
            Ok(found) if !found.is_file() => refusal("is not a file"),
            Ok(found) if found.len() > LARGEST_FILE => {
                refusal("holds something other than one saved code, which saving would destroy")
            }
            _ => {
                files::check_readable(&self.path).map_err(SaveError::WrongName)?;
                contents(&self.path).map_err(|error| self.unwritten(error))
            }
        }
    }

    /// Turns an error from the file system into the reason that a code was not saved.
    fn unwritten(&self, error: io::Error) -> SaveError {
        use io::ErrorKind::{InvalidFilename, NotADirectory, NotFound};

        let is_wrong_name = matches!(error.kind(), NotFound | NotADirectory | InvalidFilename);
        let failure = files::unwritable(&self.path, error);
        if is_wrong_name { SaveError::WrongName(failure) } else { SaveError::Unwritten(failure) }
    }

    /// Returns the distance of the code already in the file. If the file states no distance,
    /// returns an upper bound instead. A stated distance is verified only if it is at least
    /// `rival`, the distance of the new code.
    ///
    /// Fails if that verification fails, or if the file does not hold exactly one code with the
    /// same q, length and dimension as `like`.
    fn held_distance(&self, like: &LinearCode, rival: u64, control: &Control) -> Fallible<u64> {
        let refusal = |what: String| {
            Failure::input(
                format!("{} holds {what}, which saving would destroy", self.path.display()),
                "try another name",
            )
        };
        let other = |_| refusal("something other than one saved code".into());
        let object = only_object(&self.path).map_err(other)?;
        let saved =
            Saved::without_recipe(object, Notation::Poly, &Control::new()).map_err(other)?;

        let size = |code: &LinearCode| (code.field().q(), code.length(), code.dimension());
        if size(&saved.code) != size(like) {
            return Err(refusal(format!(
                "a {} code over {}",
                name(&saved.code, None),
                saved.code.field()
            )));
        }

        let in_file = |failure: Failure| failure.at(self.path.display());
        let Some(claim) = saved.claimed_distance() else {
            let proof =
                saved.quick_proof(&Control::new().within(MEASURING_TIME)).map_err(in_file)?;
            return Ok(proof.bracket().at_most());
        };
        if claim < rival {
            return Ok(claim);
        }
        // The file is kept whatever this check finds. A false claim is reported as an error.
        let correction = saved.with_recipe(control).and_then(|saved| {
            Ok(saved.overclaim_warning(saved.quick_proof(control)?.bracket().at_least()))
        });
        match correction {
            Ok(Some(_)) => Err(refusal("a code that claims more than its recipe shows".into())),
            Err(failure) if !control.is_cancelled() => Err(in_file(failure)),
            _ => Ok(claim),
        }
    }
}
