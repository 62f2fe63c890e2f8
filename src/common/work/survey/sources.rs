//! Reads codes that were saved as JSON, checks the distances that they claim, and gives the codes
//! to a survey. A *survey* searches for the best code of each length and dimension in given ranges.

use std::path::Path;
use std::{fs, io};

use necklaces::codes::{LinearCode, Proof, Survey};
use necklaces::{Control, ErrorKind};

use super::notice::{NoticeTopic, Notices};
use crate::common::read::saved::Saved;
use crate::common::text::{Failure, Fallible, counted, unreadable};
use crate::common::work::files;

const ON_TRUST: &str = "some saved codes are too large to check, so their distances, and those that follow, are taken on trust";
const UNTESTED: &str = "there was no time to search every saved code for lighter words";

/// Returns the sorted names of a folder's entries, except hidden files and temporary files that are
/// still being written.
pub fn names_in(folder: &Path) -> Fallible<Vec<String>> {
    let name =
        |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let names =
        fs::read_dir(folder).and_then(|entries| entries.map(name).collect::<io::Result<Vec<_>>>());
    let mut names = names.map_err(|error| unreadable(folder.display(), &error))?;
    names.retain(|name| !name.starts_with('.') && !name.ends_with(files::DRAFT_ENDING));
    names.sort_unstable();
    Ok(names)
}

/// Reads the saved code at `path`. Fails if `path` is not a regular file, for instance if it is a
/// named pipe.
pub fn open(path: &Path, control: &Control) -> Fallible<Saved> {
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => {
            Err(Failure::input(format!("{} is not a file", path.display()), "move it away"))
        }
        _ => Saved::open(path, control),
    }
}

/// Everything needed to import saved codes into a survey: the survey, its queue of messages for the
/// user, and two ways to cancel the work.
pub struct Intake<'a> {
    pub survey: &'a mut Survey,
    pub notices: &'a mut Notices,
    /// A saved code's claimed distance may be tested by a short search for a codeword of lower
    /// weight. Once this control is cancelled, codes are accepted without that test.
    pub checking: &'a Control,
    /// Cancelling this control stops the reading of saved codes altogether.
    pub control: &'a Control,
}

impl Intake<'_> {
    /// Gives a saved code to the survey, and returns the code's distance. If the file claims a
    /// greater distance than could be proved, queues a warning and returns `None`.
    ///
    /// Only the quick checks of [`Saved::quick_proof`] are made, since proving every distance in a
    /// folder could take hours.
    pub fn offer(&mut self, saved: &Saved, path: &Path) -> Fallible<Option<u64>> {
        let in_file = |failure: Failure| failure.at(path.display());
        let code = &saved.code;
        let proof = saved.quick_proof(self.control).map_err(in_file)?;
        let is_on_trust = saved.is_on_trust();
        let taken = if is_on_trust {
            self.take_tested(code, &proof)
        } else {
            self.survey.adopt(code, &proof)
        };
        taken.map_err(|error| in_file(error.into()))?;
        let distance = proof.bracket().at_least();
        if let Some(correction) = saved.overclaim_warning(distance) {
            self.notices.warn(in_file(correction));
            return Ok(None);
        }

        // If the code is too large to weigh, the short search for a lighter codeword is weak
        // evidence, so the user is told.
        if is_on_trust && distance > 1 && !code.can_be_weighed() {
            self.notices.note_once(NoticeTopic::OnTrust, ON_TRUST);
        }
        Ok(Some(distance))
    }

    /// Gives the survey a code, after testing its claimed distance by a short search for a codeword
    /// of lower weight. Skips the test if `self.checking` is cancelled.
    fn take_tested(&mut self, code: &LinearCode, proof: &Proof) -> necklaces::Result<()> {
        match self.survey.offer(code, proof, self.checking) {
            Err(error) if error.kind() == ErrorKind::Cancelled && !self.control.is_cancelled() => {
                self.notices.note_once(NoticeTopic::Untested, UNTESTED);
                self.survey.adopt(code, proof)
            }
            offered => offered,
        }
    }

    /// Imports the saved code in the file at `path` into the survey. If `path` is a folder, imports
    /// every code there that is over the survey's field, whatever its file is called. No file is
    /// changed.
    pub fn merge(&mut self, path: &Path) -> Fallible {
        let control = self.control;
        let field = self.survey.field().clone();
        let shown = path.display();
        if !path.exists() {
            let fix = "name a saved code, or a folder of them";
            return Err(Failure::input(format!("there is no {shown}"), fix));
        }
        if !path.is_dir() {
            return self.offer(&Saved::open(path, control)?, path).map(drop);
        }

        let names = names_in(path)?;
        let mut taken = 0;
        for name in names.iter().take_while(|_| !control.is_cancelled()) {
            let file = path.join(name);
            let take = |saved: Saved| {
                let is_wanted = saved.code.field().q() == field.q();
                is_wanted.then(|| self.offer(&saved, &file)).transpose()
            };
            match open(&file, control).and_then(take) {
                Ok(offered) => taken += usize::from(offered.is_some()),
                Err(_) if control.is_cancelled() => {}
                Err(failure) => self.notices.warn(failure),
            }
        }

        let ending = if control.is_cancelled() { ", and there was no time for more" } else { "" };
        let codes = counted(taken, "code", "codes");
        let files = counted(names.len(), "file", "files");
        self.notices.note(format!("{shown}: took {codes} over {field} from its {files}{ending}"));
        Ok(())
    }
}
