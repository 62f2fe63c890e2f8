//! The dialog for saving to a file. It asks before it replaces a file that exists.

use std::io;
use std::path::Path;

use super::reply::{Reply, Waiting};
use crate::common::text::{Failure, Fallible, Format, Output};
use crate::common::work::files;
use crate::tui::input::file_names::path_of;
use crate::tui::input::question::Question;
use crate::tui::overlays::Prompt;

/// Saves the output of `write` to the file `name`, or asks first if that file exists. The file's
/// extension chooses the format, and must be one of `endings`. A read-only file is refused.
pub fn save(
    name: &str,
    endings: &[(&str, Format)],
    write: impl FnOnce(&mut Output, Format) -> Fallible,
) -> Fallible<Reply> {
    let path = path_of(name);
    let format = format_of(name, endings)?;
    let bytes = Output::collect(|output| write(output, format))?;
    match files::create(&path, &bytes) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            files::replaceable(&path).map_err(|error| files::unwritable(&path, error))?;
            Ok(Reply::Ask(Question::Overwrite(path, bytes), String::new()))
        }
        result => report(&path, result),
    }
}

/// Returns the format that `endings` gives for the extension of the file `name`.
pub fn format_of(name: &str, endings: &[(&str, Format)]) -> Fallible<Format> {
    let path = path_of(name);
    let ending = path.extension().unwrap_or_default();
    let found = endings.iter().find(|(known, _)| ending.eq_ignore_ascii_case(known));
    found.map(|&(_, format)| format).ok_or_else(|| {
        let known: Vec<String> = endings.iter().map(|(ending, _)| format!(".{ending}")).collect();
        let fix = format!("use one of {}", known.join(" "));
        Failure::input("the name's ending sets the format", fix)
    })
}

/// Handles the answer to [`Question::Overwrite`]: replaces the file if the answer is `y` or `yes`.
pub fn overwrite(path: &Path, bytes: &[u8], answer: &str) -> Reply {
    if !["y", "yes"].contains(&answer.trim().to_lowercase().as_str()) {
        return Reply::Say(format!("Nothing was saved; {} is unchanged.", path.display()));
    }
    let path = path.to_owned();
    let bytes = bytes.to_vec();
    in_background(move || report(&path, files::replace(&path, &bytes)))
}

/// Whether `message`, the reply to `prompt`, says that a LaTeX file has been saved.
pub fn is_latex(prompt: &Prompt, message: &str) -> bool {
    let path = match &prompt.question {
        Question::File(_) => path_of(prompt.answer()),
        Question::Overwrite(path, _) => path.clone(),
        _ => return false,
    };
    message.contains(&saved_message(&path))
        && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tex"))
}

/// Starts `save` on a background thread, and returns a request that the application wait for it.
pub fn in_background(save: impl FnOnce() -> Fallible<Reply> + Send + 'static) -> Reply {
    Waiting::reply("Saving", move |_| {
        let reply = save()?;
        Ok(Box::new(move |_| reply))
    })
}

/// Turns the result of writing a file into a `Saved` message or a failure.
fn report(path: &Path, result: io::Result<()>) -> Fallible<Reply> {
    match result {
        Ok(()) => Ok(Reply::Say(saved_message(path))),
        Err(error) => Err(files::unwritable(path, error)),
    }
}

/// The sentence which says that the file at `path` has been written.
fn saved_message(path: &Path) -> String {
    format!("Saved {}.", path.display())
}
