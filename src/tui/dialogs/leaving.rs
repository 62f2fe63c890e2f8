//! Quitting without losing a survey.

use super::reply::{Reply, Waiting};
use crate::common::text::Fallible;
use crate::common::work::survey::Folder;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::shelf::{Change, Shelf};

/// What the screen says while it waits for the last codes to be saved.
pub const SAVING: &str = "Saving the survey";

/// Whether the saving that must come before quitting has ended.
pub fn is_saved(shelf: &Shelf) -> bool {
    !shelf.is_saving()
}

/// Forgets any choice to quit without saving, so that the next attempt to quit asks again.
pub fn cancel(shelf: &mut Shelf) {
    shelf.surveys_mut().for_each(|map| map.is_given_up = false);
}

/// Says which key quits, in a terminal that is too small to ask where unsaved work should go.
pub fn hint(shelf: &Shelf) -> &'static str {
    match shelf.surveys().any(|map| map.is_unkept()) {
        true => "A survey is unsaved. Ctrl-C quits",
        false => "q quits",
    }
}

/// Asks where to keep the surveys whose codes no folder is taking. With none, it leaves.
pub fn ask(shelf: &Shelf) -> Reply {
    let unkept: Vec<_> = shelf.surveys().filter(|map| map.is_unkept()).collect();
    let Some(first) = unkept.first() else { return Reply::Leave };
    let codes = unkept.iter().map(|map| map.codes()).sum();
    let trouble = unkept.iter().find_map(|map| map.folder.as_ref());
    Reply::Ask(Question::Leave { codes, failed_in: trouble.cloned() }, first.usual_folder())
}

/// Takes the answer to [`Question::Leave`]. An empty one gives the codes up.
pub fn answer(name: &str, shelf: &mut Shelf) -> Reply {
    if name.trim().is_empty() {
        shelf.surveys_mut().for_each(|map| map.is_given_up = map.is_unkept());
        return Reply::Leave;
    }
    let path = path_of(name);
    let surveys = shelf.surveys().filter(|map| map.is_unkept()).count();
    Waiting::reply("Saving", move |_| {
        let folders = (0..surveys).map(|_| Folder::open(&path, false));
        let folders: Vec<Folder> = folders.collect::<Fallible<_>>()?;
        Ok(Box::new(|session| {
            let unkept = session.shelf.surveys_mut().filter(|map| map.is_unkept());
            unkept.zip(folders).for_each(|(map, folder)| map.change(Change::Keep(folder)));
            Reply::Leave
        }))
    })
}
