//! The names of files, as they are typed.

use std::fs::DirEntry;
use std::io;
use std::path::{PathBuf, is_separator};

/// The file that a typed name stands for.
pub fn path_of(name: &str) -> PathBuf {
    let in_home = |rest| Some(std::env::home_dir()?.join(rest));
    name.trim().strip_prefix("~/").and_then(in_home).unwrap_or_else(|| PathBuf::from(name.trim()))
}

/// A typed name with as much added as all its `choices` share.
pub struct Completion {
    pub name: String,
    pub choices: Vec<String>,
}

/// Hidden files are offered only for a name that starts with a dot, and a folder ends in a slash.
pub fn complete(typed: &str) -> Completion {
    let typed = typed.trim_start();
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let choice = |entry: io::Result<DirEntry>| {
        let entry = entry.ok()?;
        let name = entry.file_name().into_string().ok()?;
        let is_offered = name.starts_with(start) && name.starts_with('.') == start.starts_with('.');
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
        _ => start.to_owned(),
    };
    Completion { name: format!("{folder}{shared}"), choices }
}
