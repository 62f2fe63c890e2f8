//! JSON in the input: saved codes, and the lines that `list` and `classify` print.

use serde_json::Value;

use super::Input;
use super::lines::{LONGEST_JSON, LONGEST_LINE};
use super::table::without_comment;
use crate::present::{Failure, Outcome};

impl Input {
    /// The objects of saved codes, if that is what the input holds. They may be spread over lines.
    pub fn saved_codes(&mut self) -> Outcome<Vec<Value>> {
        let Some(first) = self.next_line()? else { return Ok(Vec::new()) };
        if !is_object(&first.text) || word_in(&first.text).is_ok() {
            self.ahead.push_front(first);
            return Ok(Vec::new());
        }
        let mut text = without_comment(&first.text).to_owned();
        let mut has_matrix = text.contains("\"matrix\"");
        while let Some(line) = self.next_line()? {
            text.extend(["\n", without_comment(&line.text)]);
            has_matrix |= line.text.contains("\"matrix\"");
            let most = if has_matrix { LONGEST_JSON } else { LONGEST_LINE };
            if text.len() > most {
                return Err(Failure::input(
                    format!("the JSON is past the limit of {} MiB", most >> 20),
                    "check fewer codes at a time",
                ));
            }
        }
        let objects: Result<_, _> = serde_json::Deserializer::from_str(&text).into_iter().collect();
        objects.map_err(|error| {
            Failure::input(
                format!("the JSON is broken: {error}"),
                "give what code or search printed",
            )
        })
    }
}

/// Whether a line starts a JSON object, rather than a list in braces.
pub fn is_object(line: &str) -> bool {
    line.trim_start().strip_prefix('{').is_some_and(|rest| {
        rest.trim().is_empty() || rest.contains(['"', ':']) || !rest.contains(['x', ','])
    })
}

/// The word in a line of JSON from `list` or `classify`.
pub fn word_in(line: &str) -> Outcome<String> {
    let refusal = |cause: &str| {
        Failure::input(cause, "give the output of list or classify, an object a line")
    };
    let object: Value = serde_json::from_str(line).map_err(|_| refusal("the JSON is broken"))?;
    let word = ["word", "representative"].into_iter().find_map(|key| object[key].as_str());
    word.map(String::from).ok_or_else(|| refusal("the JSON holds no word"))
}
