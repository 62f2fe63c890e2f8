//! Classes as lines of text, CSV or JSON.

use necklaces::Notation;
use necklaces::classes::Layout;

use super::{Format, Outcome, Output};

/// Writes the format's header if it has one, and gives the layout of the lines below it.
pub fn start(
    output: &mut Output,
    format: Format,
    notation: Notation,
    members: bool,
) -> Outcome<Layout> {
    let line = Layout::new(notation);
    Ok(match format {
        Format::Json => {
            let line =
                line.text(r#"{"representative":""#).representative().text(r#"","size":"#).size();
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
            let line = line.representative().text(",").size();
            if members { line.text(",").members(" ") } else { line }
        }
        _ if members => line.members(", "),
        _ => line.representative(),
    })
}
