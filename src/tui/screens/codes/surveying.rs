//! What the user can do with a survey: choose a cell, aim at a table, and keep or save what it finds.

use std::path::{Path, PathBuf};

use necklaces::codes::Cell;

use crate::common::read::input::Input;
use crate::common::read::known::Known;
use crate::common::text::{Failure, Fallible, Format, Output};
use crate::common::work::survey::{Extent, Folder};
use crate::common::write::survey::SurveyTable;
use crate::tui::dialogs::reply::{Finish, Reply, Waiting};
use crate::tui::dialogs::saving;
use crate::tui::input::actions::Motion;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::shelf::{Change, LiveSurvey, Shelf};

const ENDINGS: &[(&str, Format)] = &[
    ("csv", Format::Csv),
    ("txt", Format::Text),
    ("json", Format::Json),
    ("md", Format::Markdown),
    ("tex", Format::Latex),
];

/// Left and right change the length, and up and down the dimension.
pub fn choose(map: &mut LiveSurvey, motion: Motion) {
    let (cells, Some(own)) = (map.table().cells, map.chosen_cell()) else { return };
    let is_in_line = |cell: &Cell| match motion {
        Motion::Up | Motion::Down => cell.length() == own.length(),
        _ => cell.dimension() == own.dimension(),
    };
    let mut line = (0..cells.len()).filter(|&index| is_in_line(&cells[index]));
    let next = match motion {
        Motion::Left | Motion::Up => line.rfind(|&index| index < map.chosen),
        Motion::First => line.next(),
        Motion::Last => line.next_back(),
        _ => line.find(|&index| index > map.chosen),
    };
    map.chosen = next.unwrap_or(map.chosen);
}

pub fn ask_for_known(shelf: &Shelf) -> Reply {
    match shelf.survey() {
        Some(_) => Reply::Ask(Question::Known, String::new()),
        None => Reply::Say("That is for a survey. A range for l or d makes one.".into()),
    }
}

pub fn ask_for_folder(map: &LiveSurvey) -> Reply {
    Reply::Ask(Question::Folder, map.usual_folder())
}

/// Puts the survey of a folder on the shelf, paused. If the folder has several fields, GF(q) comes first.
pub fn open(path: PathBuf, q: u64, seed: u64) -> Reply {
    Waiting::reply("Reading", move |_| {
        let mut extents = Extent::of_folder(&path)?;
        let own = extents.iter().position(|extent| extent.field.q() == q);
        let Extent { field, lengths, dimensions } = extents.remove(own.unwrap_or(0));
        let others = Vec::from_iter(extents.iter().map(|other| other.field.to_string())).join(", ");

        let mut map = LiveSurvey::new(field, lengths, dimensions, seed);
        map.change(Change::Keep(Folder::open(&path, true)?));
        map.paused = true;
        Ok(Box::new(move |session| {
            session.shelf.add_survey(map);
            match others.is_empty() {
                true => Reply::Nothing,
                false => Reply::Say(format!(
                    "It also has codes over {others}. Set that q, and open it again."
                )),
            }
        }))
    })
}

/// Reads a table's header, and asks which column is meant if it has several.
pub fn open_known(name: &str) -> Reply {
    let path = path_of(name);
    Waiting::reply("Reading", move |_| {
        let (headings, usual) = Known::columns(plain_file(&path)?)?;
        if headings.len() <= 1 {
            return aim(&path, None);
        }
        let question = Question::Column(path, headings.join(", ").escape_debug().to_string());
        Ok(Box::new(|_| Reply::Ask(question, usual.unwrap_or_default())))
    })
}

pub fn open_column(path: &Path, column: &str) -> Reply {
    let (path, column) = (path.to_owned(), column.to_owned());
    Waiting::reply("Reading", move |_| aim(&path, Some(&column)))
}

fn aim(path: &Path, column: Option<&str>) -> Fallible<Finish> {
    let table = Known::read(plain_file(path)?, column)?;
    let name = PathBuf::from(path.file_name().unwrap_or_default());
    Ok(changing(Change::Aim(table, name.display().to_string())))
}

/// It is read twice, as a pipe cannot be.
fn plain_file(path: &Path) -> Fallible<Input> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Failure::input(
            format!("{} is not a plain file", path.display()),
            "give a CSV file",
        ));
    }
    Input::file(path)
}

pub fn keep(name: &str) -> Fallible<Reply> {
    if name.trim().is_empty() {
        return Err(Failure::input("the folder has no name", "type one"));
    }
    let path = path_of(name);
    Ok(Waiting::reply("Saving", move |_| Ok(changing(Change::Keep(Folder::open(&path, false)?)))))
}

fn changing(change: Change) -> Finish {
    Box::new(|session| {
        if let Some(map) = session.shelf.survey_mut() {
            map.change(change);
        }
        Reply::Nothing
    })
}

pub fn save(name: &str, map: &LiveSurvey) -> Reply {
    let SurveyTable { field, cells, has_known } = map.table();
    let (name, field, cells) = (name.to_owned(), field.clone(), cells.to_vec());
    saving::in_background(move || {
        let table = SurveyTable { field: &field, cells: &cells, has_known };
        saving::save(&name, ENDINGS, |output, format| table.write(output, format, None))
    })
}

pub fn copy(map: &LiveSurvey) -> Reply {
    let csv = Output::collect(|output| map.table().write(output, Format::Csv, None));
    Reply::copy("the table, as CSV", String::from_utf8_lossy(&csv.unwrap_or_default()).into())
}
