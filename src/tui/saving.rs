//! Naming a file, and saving to it, never over one unasked.

use std::fs::DirEntry;
use std::io;
use std::path::{Path, PathBuf, is_separator};

use super::overlays::Waiting;
use super::reply::{Question, Reply};
use crate::present::{Failure, Format, Outcome, Output, files};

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

/// Saves what `write` gives for the format that the name's ending stands for.
pub fn save(
    name: &str,
    endings: &[(&str, Format)],
    write: impl FnOnce(&mut Output, Format) -> Outcome,
) -> Outcome<Reply> {
    let path = path_of(name);
    let ending = path.extension().unwrap_or_default();
    let Some(&(_, format)) = endings.iter().find(|(known, _)| ending.eq_ignore_ascii_case(known))
    else {
        let known: Vec<String> = endings.iter().map(|(ending, _)| format!(".{ending}")).collect();
        return Err(Failure::input(
            "the name's ending sets the format",
            format!("use one of {}", known.join(" ")),
        ));
    };
    let bytes = Output::collect(|output| write(output, format))?;
    match files::create(&path, &bytes) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            Ok(Reply::Ask(Question::Overwrite(path, bytes), String::new()))
        }
        result => report(&path, result),
    }
}

/// Takes the answer to [`Question::Overwrite`].
pub fn overwrite(path: &Path, bytes: &[u8], answer: &str) -> Reply {
    if !["y", "yes"].contains(&answer.trim().to_lowercase().as_str()) {
        return Reply::Say(format!("Nothing was saved; {} is unchanged.", path.display()));
    }
    let (path, bytes) = (path.to_owned(), bytes.to_vec());
    in_background(move || report(&path, files::replace(&path, &bytes)))
}

/// Saves off the drawing thread.
pub fn in_background(save: impl FnOnce() -> Outcome<Reply> + Send + 'static) -> Reply {
    Waiting::reply("Saving", move |_| {
        let reply = save()?;
        Ok(Box::new(move |_| reply))
    })
}

fn report(path: &Path, result: io::Result<()>) -> Outcome<Reply> {
    match result {
        Ok(()) => Ok(Reply::Say(format!("Saved {}.", path.display()))),
        Err(error) => Err(Failure::input(
            format!("cannot write {}: {error}", path.display()),
            "try another name",
        )),
    }
}
