//! Saving the code on show once, or a search's best code each time that it improves.

use serde_json::{Value, json};

use crate::common::code::Measure;
use crate::common::text::{Format, Spelling};
use crate::common::work::keeper::BestCodeFile;
use crate::common::write::code as report;
use crate::tui::dialogs::reply::{Reply, Waiting};
use crate::tui::dialogs::saving;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::shelf::{Shelf, Wanted};

const ENDINGS: &[(&str, Format)] = &[
    ("json", Format::Json),
    ("txt", Format::Text),
    ("mat", Format::Matrix),
    ("g", Format::Gap),
    ("m", Format::Magma),
    ("sage", Format::Sage),
];

pub fn save(name: &str, session: &Session) -> Reply {
    let Some(shown) = session.shelf.specimen() else { return Reply::Nothing };
    let (name, code, measure) = (name.to_owned(), shown.code.clone(), shown.measure.clone());
    let spelling = session.spelling_of(code.field().q());
    saving::in_background(move || {
        saving::save(&name, ENDINGS, |output, format| {
            report::write(output, format, &spelling, &code, measure.as_ref(), Value::Null)
        })
    })
}

pub fn ask_where(shelf: &Shelf) -> Reply {
    if let Some(map) = shelf.survey() {
        return super::surveying::ask_for_folder(map);
    }
    let Some(search) = shelf.selected().and_then(|entry| entry.search.as_ref()) else {
        return Reply::Say(
            "That is for a search. Enter starts one, and s saves a code once.".into(),
        );
    };
    let Wanted { field, length, dimension, .. } = &search.wanted;
    let kept = search.file.as_ref().map(|file| file.display().to_string());
    Reply::Ask(
        Question::Keep,
        kept.unwrap_or_else(|| format!("best-{}-{length}-{dimension}.json", field.q())),
    )
}

/// The best code so far is saved first, to see that the file will do.
pub fn keep(name: &str, shelf: &Shelf) -> Reply {
    let best = shelf.selected().and_then(|entry| entry.search.as_ref()?.best.clone());
    let name = name.trim().to_owned();
    Waiting::reply("Saving", move |control| {
        let mut keeper = BestCodeFile::new(path_of(&name), Spelling::default());
        let held = match best {
            Some(best) => keeper.offer(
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
                search.keep_with(keeper);
            }
            Reply::Say(match held {
                Some(held) => {
                    format!("{name} has distance {held}, and is kept until the search passes that.")
                }
                None => format!("Saving to {name} at each improvement."),
            })
        }))
    })
}
