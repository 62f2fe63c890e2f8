//! Saving to a file, never over one unasked.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::screens::Reply;
use super::session::Question;
use crate::present::{Format, Outcome, Output};

/// Saves what `write` gives for the format that the name's ending stands for.
pub fn save(
    name: &str,
    endings: &[(&str, Format)],
    write: impl FnOnce(&mut Output, Format) -> Outcome,
) -> Result<Reply, String> {
    let in_home = |rest| Some(std::env::home_dir()?.join(rest));
    let path = name
        .trim()
        .strip_prefix("~/")
        .and_then(in_home)
        .unwrap_or_else(|| PathBuf::from(name.trim()));
    let ending = path.extension().unwrap_or_default();
    let Some(&(_, format)) = endings.iter().find(|(known, _)| ending.eq_ignore_ascii_case(known))
    else {
        let known: Vec<String> = endings.iter().map(|(ending, _)| format!(".{ending}")).collect();
        return Err(format!("the name's ending sets the format; use one of {}", known.join(" ")));
    };
    let bytes = Output::collect(|output| write(output, format)).map_err(|failure| {
        failure
            .message(&crate::present::Wording { parameter: |_| None, remedy: |_, fix| fix.into() })
    })?;
    match create(&path, &bytes) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            Ok(Reply::Ask(Question::Overwrite(path, bytes), String::new()))
        }
        result => report(&path, result),
    }
}

/// Takes the answer to [`Question::Overwrite`]. The old file stays whole unless the new one is.
pub fn overwrite(path: &Path, bytes: &[u8], answer: &str) -> Result<Reply, String> {
    match answer.trim().to_lowercase().as_str() {
        "y" | "yes" => {
            let draft = path.with_added_extension(format!("{}.part", std::process::id()));
            let replaced = create(&draft, bytes)
                .and_then(|()| fs::rename(&draft, path).inspect_err(|_| discard(&draft)));
            report(path, replaced)
        }
        _ => Ok(Reply::Say(format!("Nothing was saved; {} is unchanged.", path.display()))),
    }
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    File::create_new(path)?.write_all(bytes).inspect_err(|_| discard(path))
}

fn discard(unfinished: &Path) {
    let _ = fs::remove_file(unfinished);
}

fn report(path: &Path, result: io::Result<()>) -> Result<Reply, String> {
    match result {
        Ok(()) => Ok(Reply::Say(format!("Saved {}.", path.display()))),
        Err(error) => Err(format!("cannot write {}: {error}; try another name", path.display())),
    }
}
