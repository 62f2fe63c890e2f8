//! The dialog for quitting. If a survey (a search for codes over a range of lengths and dimensions)
//! has found codes that are not yet saved, the dialog asks for a folder to save them in.

use super::reply::{Reply, Waiting};
use crate::common::text::Fallible;
use crate::common::work::survey::Folder;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::shelf::{Shelf, SurveyChange};

/// The title of the box that is shown while the last codes are saved before quitting.
pub const SAVING: &str = "Saving the survey";

/// Whether all the surveys have finished trying to save their codes. It is true even if the saving
/// failed.
pub fn has_finished_saving(shelf: &Shelf) -> bool {
    !shelf.is_saving()
}

/// Forgets any choice to quit without saving, so that the next attempt to quit asks again.
pub fn cancel(shelf: &mut Shelf) {
    shelf.surveys_mut().for_each(|survey| survey.is_abandoned = false);
}

/// A one-line hint that says which key quits. It is shown when the terminal is too small to draw
/// the interface.
pub fn hint(shelf: &Shelf) -> &'static str {
    match shelf.surveys().any(|survey| survey.has_unsaved_codes()) {
        true => "A survey is unsaved. Ctrl-C quits",
        false => "q quits",
    }
}

/// Returns a request to ask the user for a folder in which to save the surveys' unsaved codes. If
/// there are no unsaved codes, returns a request to quit.
pub fn ask(shelf: &Shelf) -> Reply {
    let unsaved: Vec<_> = shelf.surveys().filter(|survey| survey.has_unsaved_codes()).collect();
    let Some(first) = unsaved.first() else { return Reply::Leave };
    let codes = unsaved.iter().map(|survey| survey.codes()).sum();
    let failed_folder = unsaved.iter().find_map(|survey| survey.folder.as_ref());
    Reply::Ask(
        Question::Leave { codes, failed_in: failed_folder.cloned() },
        first.suggested_folder(),
    )
}

/// Handles the folder name that answers [`Question::Leave`]: saves the unsaved surveys there, and
/// then quits. An empty name quits without saving.
pub fn answer(name: &str, shelf: &mut Shelf) -> Reply {
    if name.trim().is_empty() {
        shelf.surveys_mut().for_each(|survey| survey.is_abandoned = survey.has_unsaved_codes());
        return Reply::Leave;
    }
    let path = path_of(name);
    let surveys = shelf.surveys().filter(|survey| survey.has_unsaved_codes()).count();
    Waiting::reply("Saving", move |_| {
        let folders = (0..surveys).map(|_| Folder::open(&path, false));
        let folders: Vec<Folder> = folders.collect::<Fallible<_>>()?;
        Ok(Box::new(|session| {
            let unsaved = session.shelf.surveys_mut().filter(|survey| survey.has_unsaved_codes());
            unsaved
                .zip(folders)
                .for_each(|(survey, folder)| survey.change(SurveyChange::Keep(Box::new(folder))));
            Reply::Leave
        }))
    })
}
