//! Giving a survey the codes that are saved in files.

use std::path::Path;
use std::{fs, io};

use necklaces::codes::Survey;
use necklaces::{Control, ErrorKind};

use super::notice::{Notices, Topic};
use crate::present::code::{Saved, keeper};
use crate::present::text::counted;
use crate::present::{Failure, Outcome, files};

const ON_TRUST: &str = "some saved codes are too large to check, so their distances, and those that follow, are taken on trust";
const UNTESTED: &str = "there was no time to search every saved code for lighter words";

/// The names in a folder, in order, without hidden files and the drafts of files that are being written.
pub fn names_in(folder: &Path) -> Outcome<Vec<String>> {
    let name =
        |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let names =
        fs::read_dir(folder).and_then(|entries| entries.map(name).collect::<io::Result<Vec<_>>>());
    let mut names = names.map_err(|error| {
        let is_private = error.kind() == io::ErrorKind::PermissionDenied;
        let fix = if is_private { files::SHARING } else { "check the name" };
        Failure::input(format!("cannot read {}: {error}", folder.display()), fix)
    })?;
    names.retain(|name| !name.starts_with('.') && !name.ends_with(files::DRAFT_ENDING));
    names.sort_unstable();
    Ok(names)
}

pub fn open(path: &Path, control: &Control) -> Outcome<Saved> {
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => {
            Err(Failure::input(format!("{} is not a file", path.display()), "move it away"))
        }
        _ => keeper::open(path, control),
    }
}

/// Gives its distance, unless its claim had to be corrected. See [`Saved::trusted`], for a whole folder may take hours to prove.
/// Once `checking` is cancelled, no lighter word is looked for.
pub fn offer(
    saved: &Saved,
    path: &Path,
    survey: &mut Survey,
    notices: &mut Notices,
    checking: &Control,
    control: &Control,
) -> Outcome<Option<u64>> {
    let in_file = |failure: Failure| failure.at(path.display());
    let proof = saved.trusted(control).map_err(in_file)?;
    let taken = match saved.is_on_trust().then(|| survey.offer(&saved.code, &proof, checking)) {
        None => survey.adopt(&saved.code, &proof),
        Some(Err(error)) if error.kind() == ErrorKind::Cancelled && !control.is_cancelled() => {
            if notices.raise(Topic::Untested) {
                notices.note(UNTESTED);
            }
            survey.adopt(&saved.code, &proof)
        }
        Some(offered) => offered,
    };
    taken.map_err(|error| in_file(error.into()))?;
    let distance = proof.bracket().at_least();
    if let Some(correction) = saved.correction(distance) {
        notices.warn(in_file(correction));
        return Ok(None);
    }

    // The short search for a lighter word says little of a code so large.
    if saved.is_on_trust()
        && distance > 1
        && !saved.code.can_be_weighed()
        && notices.raise(Topic::OnTrust)
    {
        notices.note(ON_TRUST);
    }
    Ok(Some(distance))
}

/// Gives the survey the saved code in a file, or those in a folder, whatever their names. Nothing there is changed.
pub fn merge(
    path: &Path,
    survey: &mut Survey,
    notices: &mut Notices,
    control: &Control,
) -> Outcome {
    if !path.exists() {
        return Err(Failure::input(
            format!("there is no {}", path.display()),
            "name a saved code, or a folder of them",
        ));
    }
    if !path.is_dir() {
        let saved = keeper::open(path, control)?;
        return offer(&saved, path, survey, notices, control, control).map(drop);
    }
    let names = names_in(path)?;
    let mut taken = 0;
    for name in names.iter().take_while(|_| !control.is_cancelled()) {
        let file = path.join(name);
        let mut take = |saved: Saved| {
            let is_wanted = saved.code.field().q() == survey.field().q();
            is_wanted.then(|| offer(&saved, &file, survey, notices, control, control)).transpose()
        };
        match open(&file, control).and_then(&mut take) {
            Ok(offered) => taken += usize::from(offered.is_some()),
            Err(_) if control.is_cancelled() => {}
            Err(failure) => notices.warn(failure),
        }
    }
    let ending = if control.is_cancelled() { ", and there was no time for more" } else { "" };
    let (codes, files) = (counted(taken, "code", "codes"), counted(names.len(), "file", "files"));
    notices.note(format!(
        "{}: took {codes} over {} from its {files}{ending}",
        path.display(),
        survey.field()
    ));
    Ok(())
}
