//! Saves a search's best code to a file. It never overwrites a better code, nor a file that holds
//! anything other than one code of the same q, length and dimension.

use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;
use std::time::Duration;

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation};
use serde_json::Value;

use super::files;
use crate::common::code::Measure;
use crate::common::read::saved::{Saved, only_object};
use crate::common::text::{Failure, Fallible, Format, Output, Spelling};
use crate::common::write::code::{name, write};

/// If the file already holds a code but does not state its distance, this is the time allowed for
/// computing that distance.
const MEASURING_TIME: Duration = Duration::from_secs(1);

/// A file that holds the best code found so far, as JSON. Other processes may write to it too.
pub struct BestCodeFile {
    pub path: PathBuf,
    spelling: Spelling,
    /// The bytes that this process last wrote to the file, used to tell whether another process has
    /// changed it.
    written: Vec<u8>,
}

impl BestCodeFile {
    pub fn new(path: PathBuf, spelling: Spelling) -> Self {
        Self { path, spelling, written: Vec::new() }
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
    ) -> Fallible<Option<u64>> {
        let is_replaceable = match fs::metadata(&self.path) {
            Ok(found) if !found.is_file() => {
                let shown = self.path.display();
                return Err(Failure::input(format!("{shown} is not a file"), "try another name"));
            }
            Ok(found) => {
                found.len() == 0
                    || found.len() == self.written.len() as u64
                        && fs::read(&self.path).is_ok_and(|held| held == self.written)
            }
            Err(error) if error.kind() == ErrorKind::NotFound => true,
            Err(error) => return Err(files::unwritable(&self.path, error)),
        };
        if !is_replaceable {
            let held = self.held_distance(code, measure.bracket.at_least(), control)?;
            if held >= measure.bracket.at_least() {
                return Ok(Some(held));
            }
        }

        let json = Output::collect(|output| {
            write(output, Format::Json, &self.spelling, code, Some(measure), extra)
        })?;
        files::replace(&self.path, &json).map_err(|error| files::unwritable(&self.path, error))?;
        self.written = json;
        Ok(None)
    }

    /// Returns the distance of the code already in the file. If the file states no distance,
    /// returns an upper bound instead. A stated distance is verified only if it is at least
    /// `rival`, the distance of the new code.
    ///
    /// Fails if that verification fails, or if the file does not hold exactly one code with the
    /// same q, length and dimension as `like`.
    fn held_distance(&self, like: &LinearCode, rival: u64, control: &Control) -> Fallible<u64> {
        files::check_readable(&self.path)?;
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
