//! Sets up a list of necklaces (classes of words) as text, CSV or JSON, with one line for each
//! class. A [`Layout`] is the template for such a line.

use necklaces::classes::Layout;
use serde_json::Value;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Fallible, Format, Output, Spelling};

/// Writes the header line, if the format has one, and returns the layout of each class's line. If
/// `members` is set, each line includes every member of its class.
pub fn start(
    output: &mut Output,
    format: Format,
    spelling: &Spelling,
    members: bool,
) -> Fallible<Layout> {
    let line = match spelling {
        Spelling::Notation(notation) => Layout::new(*notation),
        Spelling::Alphabet(alphabet) => {
            let names: Vec<_> = alphabet.names().iter().map(|name| escaped(name, format)).collect();
            Layout::named(&names, alphabet.separator())
        }
    };
    Ok(match format {
        Format::Json => {
            let line = line
                .text(r#"{"representative":""#)
                .representative()
                .text(r#"","size":"#)
                .json_size();
            if members {
                line.text(r#","members":[""#).members(r#"",""#).text(r#""]}"#)
            } else {
                line.text("}")
            }
        }
        Format::Csv => {
            output.line(if members {
                "representative,size,members"
            } else {
                "representative,size"
            })?;
            csv(line, spelling, members)
        }
        _ if members => line.members(", "),
        _ => line.representative(),
    })
}

/// Escapes the user's name for a symbol, such as `red`, for use between double quotes in JSON or
/// CSV.
fn escaped(name: &str, format: Format) -> String {
    match format {
        Format::Json => {
            let quoted = Value::from(name).to_string();
            quoted[1..quoted.len() - 1].into()
        }
        Format::Csv => name.replace('"', "\"\""),
        _ => name.into(),
    }
}

/// Adds the CSV fields to the template `line`: the class's least word, its size and, if `members`
/// is set, all its words.
fn csv(line: Layout, spelling: &Spelling, members: bool) -> Layout {
    let alphabet = spelling.alphabet();
    let has_commas = spelling.term_separator() == Some(',');
    let names = alphabet.map_or(&[][..], Alphabet::names);
    let quote =
        if has_commas || names.iter().any(|name| name.contains(['"', '#'])) { "\"" } else { "" };
    let guard = alphabet.map_or("", Alphabet::spreadsheet_guard);
    let line = line.text(quote).text(guard).representative().text(quote).text(",").size();
    if !members {
        return line;
    }
    // If spaces already separate the beads of a word, commas must separate the members.
    let has_spaces = alphabet.is_some_and(|alphabet| !alphabet.separator().is_empty());
    let (quote, between) = if has_spaces { ("\"", ", ") } else { (quote, " ") };
    line.text(",").text(quote).text(guard).members(between).text(quote)
}
