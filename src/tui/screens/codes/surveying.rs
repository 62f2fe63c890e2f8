//! The Codes screen's commands for a *survey*, which is a search for the best code of each length
//! and dimension in a range.
//!
//! A survey's *table* holds its results, and its *map* shows them as a grid. *Known distances* are
//! best-known minimum distances, loaded from a file as targets to reach.
//!
//! The commands select a cell of the map, load known distances, open or keep a folder of the
//! survey's codes, and save or copy the table.

use std::path::{Path, PathBuf};

use necklaces::codes::Cell;

use crate::common::read::input::Input;
use crate::common::read::known::KnownDistances;
use crate::common::text::{Failure, Fallible, Format, Output};
use crate::common::work::survey::{Extent, Folder, Resumption};
use crate::common::write::survey::SurveyTable;
use crate::tui::dialogs::reply::{Finish, Reply, Waiting};
use crate::tui::dialogs::saving;
use crate::tui::input::actions::Motion;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::shelf::{LiveSurvey, Shelf, SurveyChange};

/// The file extensions under which a survey's table can be saved, each with its format.
const ENDINGS: &[(&str, Format)] = &[
    ("csv", Format::Csv),
    ("txt", Format::Text),
    ("json", Format::Json),
    ("md", Format::Markdown),
    ("tex", Format::Latex),
];

/// Moves the selection in a survey's map. Left and right change the length, and up and down change
/// the dimension. Home and End go to the shortest and the longest length.
pub fn move_selection(survey: &mut LiveSurvey, motion: Motion) {
    let cells = survey.table().cells;
    let Some(own) = survey.chosen_cell() else { return };
    let is_in_line = |cell: &Cell| match motion {
        Motion::Up | Motion::Down => cell.length() == own.length(),
        _ => cell.dimension() == own.dimension(),
    };
    let mut line = (0..cells.len()).filter(|&index| is_in_line(&cells[index]));
    let next = match motion {
        Motion::Left | Motion::Up => line.rfind(|&index| index < survey.chosen),
        Motion::First => line.next(),
        Motion::Last => line.next_back(),
        _ => line.find(|&index| index > survey.chosen),
    };
    survey.chosen = next.unwrap_or(survey.chosen);
}

/// Prompts for a file of known distances, if a survey is selected.
pub fn ask_for_known(shelf: &Shelf) -> Reply {
    match shelf.survey() {
        Some(_) => Reply::Ask(Question::KnownDistancesFile, String::new()),
        None => Reply::Say("That is for a survey. A range for l or d makes one.".into()),
    }
}

/// Prompts for the folder in which the survey should save the codes that it finds.
pub fn ask_for_folder(survey: &LiveSurvey) -> Reply {
    Reply::Ask(Question::Folder, survey.suggested_folder())
}

/// Opens a folder of saved codes as a paused survey, and adds that survey to the user's list. If
/// the folder has codes over several fields, only one field is opened: GF(`q`) if it is present,
/// and otherwise the smallest.
pub fn open(path: PathBuf, q: u64, seed: u64) -> Reply {
    Waiting::reply("Reading", move |_| {
        let mut stored = Resumption::of_folder(&path)?;
        let own = stored.iter().position(|survey| survey.extent.field.q() == q);
        let Resumption { extent, notes } = stored.remove(own.unwrap_or(0));
        let Extent { field, lengths, dimensions } = extent;
        let others =
            Vec::from_iter(stored.iter().map(|other| other.extent.field.to_string())).join(", ");

        let mut survey = LiveSurvey::new(field, lengths, dimensions, seed);
        survey.change(SurveyChange::Keep(Box::new(Folder::open(&path, true)?)));
        notes.into_iter().for_each(|text| survey.note(text));
        survey.paused = true;
        Ok(Box::new(move |session| {
            session.shelf.add_survey(survey);
            match others.is_empty() {
                true => Reply::Nothing,
                false => Reply::Say(format!(
                    "It also has codes over {others}. Set that q, and open it again."
                )),
            }
        }))
    })
}

/// Loads the table of known distances in the file `name` into the selected survey. If several
/// columns could hold the distances, it first prompts for the column.
pub fn open_known(name: &str) -> Reply {
    let path = path_of(name);
    Waiting::reply("Reading", move |_| {
        let (headings, usual) = KnownDistances::columns(plain_file(&path)?)?;
        if headings.len() <= 1 {
            return read_known(&path, None);
        }
        let question = Question::Column(path, headings.join(", ").escape_debug().to_string());
        Ok(Box::new(|_| Reply::Ask(question, usual.unwrap_or_default())))
    })
}

/// Loads a table of known distances into the selected survey, from the column that the user named.
pub fn open_column(path: &Path, column: &str) -> Reply {
    let path = path.to_owned();
    let column = column.to_owned();
    Waiting::reply("Reading", move |_| read_known(&path, Some(&column)))
}

/// Reads a file of known distances. Returns a closure for the main thread, which makes those
/// distances the selected survey's targets.
fn read_known(path: &Path, column: Option<&str>) -> Fallible<Finish> {
    let table = KnownDistances::read(plain_file(path)?, column)?;
    let name = PathBuf::from(path.file_name().unwrap_or_default());
    Ok(apply_change(SurveyChange::Aim(table, name.display().to_string())))
}

/// Opens a file, and fails unless it is a regular file. A table of known distances is read twice,
/// which a pipe does not allow.
fn plain_file(path: &Path) -> Fallible<Input> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Failure::input(
            format!("{} is not a plain file", path.display()),
            "give a CSV file",
        ));
    }
    Input::file(path)
}

/// Makes the selected survey save its best codes in the folder `name` from now on.
pub fn keep(name: &str) -> Fallible<Reply> {
    if name.trim().is_empty() {
        return Err(Failure::input("the folder has no name", "type one"));
    }
    let path = path_of(name);
    Ok(Waiting::reply("Saving", move |_| {
        Ok(apply_change(SurveyChange::Keep(Box::new(Folder::open(&path, false)?))))
    }))
}

/// Returns a closure for the main thread, which applies `change` to the selected survey.
fn apply_change(change: SurveyChange) -> Finish {
    Box::new(|session| {
        if let Some(survey) = session.shelf.survey_mut() {
            survey.change(change);
        }
        Reply::Nothing
    })
}

/// Saves a survey's table to the file `name`, in the background.
pub fn save(name: &str, survey: &LiveSurvey) -> Reply {
    let SurveyTable { field, cells, has_known } = survey.table();
    let name = name.to_owned();
    let field = field.clone();
    let cells = cells.to_vec();
    saving::in_background(move || {
        let table = SurveyTable { field: &field, cells: &cells, has_known };
        saving::save(&name, ENDINGS, |output, format| table.write(output, format, None))
    })
}

/// Returns a reply that copies a survey's table to the clipboard, as CSV.
pub fn copy(survey: &LiveSurvey) -> Reply {
    let csv = Output::collect(|output| survey.table().write(output, Format::Csv, None));
    Reply::copy("the table, as CSV", String::from_utf8_lossy(&csv.unwrap_or_default()).into())
}
