//! Turns a file name that is typed into a prompt into a path, and completes a partly typed name.

use std::fs::DirEntry;
use std::io;
use std::path::{PathBuf, is_separator};

/// The path for a typed file name. Surrounding spaces are dropped, and a leading `~/` stands for
/// the home folder.
pub fn path_of(name: &str) -> PathBuf {
    let in_home = |rest| Some(std::env::home_dir()?.join(rest));
    name.trim().strip_prefix("~/").and_then(in_home).unwrap_or_else(|| PathBuf::from(name.trim()))
}

/// The result of completing a partly typed file name.
pub struct Completion {
    /// The typed text, extended to the longest prefix that all the `choices` share.
    pub name: String,
    /// The names of the matching files and folders, sorted, and without their parent folder.
    pub choices: Vec<String>,
}

/// Completes a partly typed file name. Hidden files match only if the typed name starts with a dot.
/// The name of a folder is given a final slash.
pub fn complete(typed: &str) -> Completion {
    let typed = typed.trim_start();
    let (folder, prefix) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let choice = |entry: io::Result<DirEntry>| {
        let entry = entry.ok()?;
        let name = entry.file_name().into_string().ok()?;
        let is_offered =
            name.starts_with(prefix) && name.starts_with('.') == prefix.starts_with('.');
        (is_offered && !name.contains(char::is_control))
            .then(|| if entry.path().is_dir() { name + "/" } else { name })
    };
    let entries = path_of(if folder.is_empty() { "." } else { folder }).read_dir();
    let mut choices: Vec<String> = entries.into_iter().flatten().filter_map(choice).collect();
    choices.sort_unstable();

    let shared = match (choices.first(), choices.last()) {
        (Some(first), Some(last)) => {
            first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
        }
        _ => prefix.to_owned(),
    };
    Completion { name: format!("{folder}{shared}"), choices }
}
