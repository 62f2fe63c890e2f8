//! Saving the classes, as a sheet of rings or as a list.

use super::browser::Browser;
use crate::common::text::{Failure, Fallible, Format, Spelling, counted};
use crate::common::write::list;
use crate::common::write::sheet::Sheet;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;

const ENDINGS: &[(&str, Format)] = &[
    ("svg", Format::Svg),
    ("tex", Format::Tikz),
    ("txt", Format::Text),
    ("csv", Format::Csv),
    ("json", Format::Json),
];

/// Saves every class if one sheet holds them, and otherwise a sheetful from the selected one on.
pub fn save(name: &str, browser: &Browser, spelling: &Spelling) -> Fallible<Reply> {
    let file_name = std::path::Path::new(name).file_name().unwrap_or_default();
    let (classes, members) =
        (&browser.list.classes, file_name.to_string_lossy().contains("members"));
    let sheet =
        Sheet { problem: classes.problem(), restriction: classes.restriction(), spelling, members };
    let (mut saved, is_whole) = sheet.fill(classes.iter());
    if let Some(selected) = browser.selected().filter(|_| !is_whole) {
        saved = sheet.fill(classes.listing().starting_at(selected.representative())?.iter()).0;
    }
    if saved.is_empty() {
        return Err(Failure::input(
            "this class has too many members to save from here",
            "use the command necklaces list",
        ));
    }
    let reply = saving::save(name, ENDINGS, |output, format| match format {
        Format::Svg | Format::Tikz => sheet.write(output, format, &saved),
        _ => {
            let layout = list::start(output, format, spelling, members)?;
            Ok(classes.write(saved.iter().cloned(), &layout, output)?)
        }
    })?;
    Ok(match reply {
        Reply::Say(message) if !is_whole => Reply::Say(format!(
            "Only {} from this one fit. {message}",
            counted(saved.len(), "class", "classes")
        )),
        reply => reply,
    })
}
