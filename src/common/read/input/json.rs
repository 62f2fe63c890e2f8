//! Reads this program's own JSON output back as input. That JSON is either a *saved code*, which is
//! an object that describes a linear code, or the output of the `list` and `classify` commands,
//! which has one word (a necklace or polynomial) on each line.

use std::borrow::Cow;

use serde_json::Value;

use super::Input;
use super::lines::{LONGEST_JSON, LONGEST_LINE};
use super::margin::{comment_start, content_and_comment};
use crate::common::text::{Failure, Fallible};

/// The JSON keys under which the `list` and `classify` commands write a word. If an object has both
/// keys, the first is used.
const WORD_KEYS: [&str; 2] = ["word", "representative"];

impl Input {
    /// If the input consists of codes saved as JSON, consumes the input and returns the JSON
    /// objects, each of which may span several lines. Otherwise returns an empty list and consumes
    /// nothing.
    pub fn saved_codes(&mut self) -> Fallible<Vec<Value>> {
        /// Comments and blank lines may come before the JSON. This is the maximum number of lines
        /// to search for its start.
        const LINES_SEARCHED: usize = 1_000;
        let content = |line: &str| line[content_and_comment(&without_escapes(line)).0].to_owned();
        self.is_typed = false;
        let mut first = String::new();
        for index in 0..LINES_SEARCHED {
            let Some(line) = self.peek(index)? else { break };
            first += &content(&line.text);
            if !["", "{"].contains(&first.trim()) {
                break;
            }
        }
        if !is_object(&first) || WORD_KEYS.iter().any(|key| has_key(&first, key)) {
            return Ok(Vec::new());
        }
        let mut text = String::new();
        let mut has_matrix = false;
        while let Some(line) = self.raw_line()? {
            text.extend([&content(&line.text), "\n"]);
            has_matrix |= line.text.contains("\"matrix\"");
            let most = if has_matrix { LONGEST_JSON } else { LONGEST_LINE };
            if text.len() > most {
                let cause = format!("the JSON is past the limit of {} MiB", most >> 20);
                return Err(Failure::input(cause, "check fewer codes at a time"));
            }
        }
        let objects: Result<_, _> = serde_json::Deserializer::from_str(&text).into_iter().collect();
        let fix = "give what code or search printed";
        objects.map_err(|error| Failure::input(format!("the JSON is broken: {error}"), fix))
    }
}

/// Hides the escapes `\\` and `\"` in a line of JSON, so that each remaining quote starts or ends a
/// string. Every other byte keeps its offset.
fn without_escapes(line: &str) -> Cow<'_, str> {
    match line.contains('\\') {
        true => line.replace(r"\\", "__").replace("\\\"", "__").into(),
        false => line.into(),
    }
}

/// Returns whether some JSON text has `key` as a key, rather than as a value.
fn has_key(json: &str, key: &str) -> bool {
    let json = without_escapes(json);
    json.split(&format!("\"{key}\"")).skip(1).any(|rest| rest.trim_start().starts_with(':'))
}

/// Returns whether a line starts a JSON object, such as `{"q": 2`, rather than a set in braces,
/// such as `{000, 111}` or `{}`.
pub fn is_object(line: &str) -> bool {
    line.trim_start().starts_with('{')
        && pattern!(r#"^\s*\{\s*(["']?\w+["']?\s*:|"[a-z_]*"?\s*$)"#).is_match(line)
}

/// Returns the text of the word in a line of JSON that `list` or `classify` printed.
pub fn word_in(line: &str) -> Fallible<String> {
    let refusal = |cause: &str| {
        Failure::input(cause, "give the output of list or classify, an object a line")
    };
    let mut values = serde_json::Deserializer::from_str(line).into_iter::<Value>();
    let first = values.next();
    let rest = &line[values.byte_offset()..];
    let is_alone = rest[..comment_start(rest)].trim().is_empty();
    let object = first.and_then(Result::ok).filter(|_| is_alone);
    let object = object.ok_or_else(|| refusal("the JSON is broken"))?;
    let word = WORD_KEYS.into_iter().find_map(|key| object[key].as_str());
    word.map(String::from).ok_or_else(|| refusal("the JSON holds no word"))
}
