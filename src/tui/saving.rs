//! Saving to a file, never over one unasked.

use std::io;
use std::path::{Path, PathBuf};

use super::reply::{Question, Reply};
use crate::present::{Failure, Format, Outcome, Output, files};

/// The file that a typed name stands for.
pub fn path_of(name: &str) -> PathBuf {
    let in_home = |rest| Some(std::env::home_dir()?.join(rest));
    name.trim().strip_prefix("~/").and_then(in_home).unwrap_or_else(|| PathBuf::from(name.trim()))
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
pub fn overwrite(path: &Path, bytes: &[u8], answer: &str) -> Outcome<Reply> {
    match answer.trim().to_lowercase().as_str() {
        "y" | "yes" => report(path, files::replace(path, bytes)),
        _ => Ok(Reply::Say(format!("Nothing was saved; {} is unchanged.", path.display()))),
    }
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
