//! Where a command's words come from: its arguments, a file or standard input.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::stderr::note;
use crate::present::Outcome;
use crate::present::alphabet::Alphabet;
use crate::present::input::Input;
use crate::present::text::Charset;

#[derive(clap::Args)]
pub struct Source {
    /// Words, such as 2x^2+x+1; put -- before any that starts with a minus
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,

    /// Read the words from a file instead of standard input
    #[arg(long, value_name = "FILE", conflicts_with = "words")]
    file: Option<PathBuf>,
}

impl Source {
    pub fn open(&self, charset: Charset, alphabet: Option<&Alphabet>) -> Outcome<Input> {
        // In an alphabet such as .x, a word can look like the name of a file.
        let are_beads = |alphabet: &&Alphabet| {
            !self.words.is_empty() && self.words.iter().all(|word| alphabet.beads(word).is_ok())
        };
        let is_meant = |path: &PathBuf| {
            let has_dots =
                |alphabet: &Alphabet| alphabet.names().iter().any(|name| name.contains('.'));
            self.file.is_some() || path.exists() || !alphabet.is_some_and(has_dots)
        };
        match self.file().filter(|path| alphabet.filter(are_beads).is_none() && is_meant(path)) {
            Some(path) => Input::file(&path),
            None if !self.words.is_empty() => Ok(match alphabet {
                Some(alphabet) => Input::named_arguments(self.words.clone(), alphabet),
                None => Input::arguments(self.words.clone()),
            }),
            None if io::stdin().is_terminal() => {
                note(charset, "Type words, one a line, and end with Ctrl-D.");
                Ok(Input::typed())
            }
            None => Input::piped(),
        }
    }

    /// For a command whose arguments are all names of files.
    pub fn open_files(&self, charset: Charset) -> Outcome<Vec<Input>> {
        match self.words.is_empty() {
            true => Ok(vec![self.open(charset, None)?]),
            false => self.words.iter().map(|name| Input::file(name.as_ref())).collect(),
        }
    }

    fn file(&self) -> Option<PathBuf> {
        let named = self.file.clone().filter(|path| path.as_os_str() != "-");
        // A lone argument with a dot or a slash is a file, if it exists or has an ending of letters.
        let lone =
            self.words.first().filter(|name| self.words.len() == 1 && name.contains(['.', '/']));
        let is_file_name = |path: &PathBuf| {
            let ending = path.extension().unwrap_or_default().to_string_lossy();
            path.exists() || ending.starts_with(char::is_alphabetic)
        };
        named.or(lone.map(PathBuf::from).filter(is_file_name))
    }
}
