//! Saves the Classes screen's necklaces to a file. Each necklace is a *class* of equivalent words,
//! which are its *members*.
//!
//! The file is either a list in text, or a *sheet*: an SVG or TikZ figure that draws each word as a
//! ring of beads.

use necklaces::Control;
use necklaces::classes::{Class, Classes};

use super::browser::Browser;
use crate::common::text::{Failure, Fallible, Format, Spelling, counted};
use crate::common::write::list;
use crate::common::write::sheet::Sheet;
use crate::tui::dialogs::reply::{Reply, Waiting};
use crate::tui::dialogs::saving;

/// The file extensions under which the classes can be saved, each with its format.
const ENDINGS: &[(&str, Format)] = &[
    ("svg", Format::Svg),
    ("tex", Format::Tikz),
    ("txt", Format::Text),
    ("csv", Format::Csv),
    ("json", Format::Json),
];

/// Saves the classes to the file `name`. If the file's name contains "members", every member of
/// each class is saved too.
///
/// A sheet has limited room, and lists are held to the same limit. If the classes do not all fit,
/// this saves as many as fit, starting from the selected class.
pub fn save(name: &str, browser: &Browser, spelling: &Spelling) -> Fallible<Reply> {
    let classes = browser.list.classes.clone();
    let selected = browser.selected().cloned();
    let may_be_slow = classes.restriction().is_about_colours();
    let name = name.to_owned();
    let spelling = spelling.clone();
    let save = move |control: &Control| save_list(&name, &classes, selected, &spelling, control);
    if !may_be_slow {
        return save(&Control::new());
    }
    Ok(Waiting::reply("Saving", move |control| {
        let reply = save(control)?;
        Ok(Box::new(move |_| reply))
    }))
}

/// Does the work of [`save`], on whichever thread calls it.
fn save_list(
    name: &str,
    classes: &Classes,
    selected: Option<Class>,
    spelling: &Spelling,
    control: &Control,
) -> Fallible<Reply> {
    let file_name = std::path::Path::new(name).file_name().unwrap_or_default();
    let members = file_name.to_string_lossy().contains("members");
    let sheet =
        Sheet { problem: classes.problem(), restriction: classes.restriction(), spelling, members };
    let (mut saved, is_whole) = sheet.fill_from(classes.iter(), control)?;
    if let Some(selected) = selected.filter(|_| !is_whole) {
        let rest = classes.listing().starting_at(selected.representative())?;
        saved = sheet.fill_from(rest.iter(), control)?.0;
    }
    if saved.is_empty() && is_whole {
        return Err(Failure::input("there is no class to save", "change the question"));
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
