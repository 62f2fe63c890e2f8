//! Saving codes from the Codes screen. The key `s` *saves* the displayed code once. The key `w`
//! *keeps* a search: from then on, the search's best code is saved again each time that it
//! improves.

use serde_json::{Value, json};

use crate::common::code::Measure;
use crate::common::text::{Format, Spelling};
use crate::common::work::best_code_file::BestCodeFile;
use crate::common::write::code as report;
use crate::tui::dialogs::reply::{Reply, Waiting};
use crate::tui::dialogs::saving;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::shelf::{SearchSettings, Shelf};

/// The file extensions under which a code can be saved, each with its format.
const ENDINGS: &[(&str, Format)] = &[
    ("json", Format::Json),
    ("txt", Format::Text),
    ("mat", Format::Matrix),
    ("g", Format::Gap),
    ("m", Format::Magma),
    ("sage", Format::Sage),
];

/// Saves the displayed code to the file `name`, in the background.
pub fn save(name: &str, session: &Session) -> Reply {
    let Some(measured) = session.shelf.shown_code() else { return Reply::Nothing };
    let name = name.to_owned();
    let code = measured.code.clone();
    let measure = measured.measure.clone();
    let spelling = session.spelling_of(code.field().q());
    saving::in_background(move || {
        saving::save(&name, ENDINGS, |output, format| {
            report::write(output, format, &spelling, &code, measure.as_ref(), Value::Null)
        })
    })
}

/// Asks the user for the file in which the selected search should save its best code. If the
/// selection is a survey, which searches many lengths and dimensions, asks for a folder instead.
pub fn ask_where(shelf: &Shelf) -> Reply {
    if let Some(survey) = shelf.survey() {
        return super::surveying::ask_for_folder(survey);
    }
    let Some(search) = shelf.selected().and_then(|entry| entry.search.as_ref()) else {
        return Reply::Say(
            "That is for a search. Enter starts one, and s saves a code once.".into(),
        );
    };
    let SearchSettings { field, length, dimension, .. } = &search.wanted;
    let kept = search.file.as_ref().map(|file| file.display().to_string());
    Reply::Ask(
        Question::SearchFile,
        kept.unwrap_or_else(|| format!("best-{}-{length}-{dimension}.json", field.q())),
    )
}

/// Makes the selected search save each improved code to the file `name`. To check that the file is
/// usable, the best code so far is saved at once, unless the file already holds a code that is at
/// least as good.
pub fn keep(name: &str, shelf: &Shelf) -> Reply {
    let best = shelf.selected().and_then(|entry| entry.search.as_ref()?.best.clone());
    let name = name.trim().to_owned();
    Waiting::reply("Saving", move |control| {
        let mut file = BestCodeFile::new(path_of(&name), Spelling::default());
        let distance_in_file = match best {
            Some(best) => file.offer(
                best.code(),
                &Measure::unchecked(best.bracket().clone()),
                json!({}),
                control,
            )?,
            None => None,
        };
        Ok(Box::new(move |session| {
            if let Some(search) =
                session.shelf.selected_mut().and_then(|entry| entry.search.as_mut())
            {
                search.save_to(file);
            }
            Reply::Say(match distance_in_file {
                Some(distance) => {
                    format!(
                        "{name} has distance {distance}, and is kept until the search passes that."
                    )
                }
                None => format!("Saving to {name} at each improvement."),
            })
        }))
    })
}
