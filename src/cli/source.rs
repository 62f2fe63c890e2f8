//! Where a command's words come from: its arguments, a file or standard input.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::stderr::note;
use crate::common::read::input::Input;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Fallible};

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
    pub fn open(&self, charset: Charset, alphabet: Option<&Alphabet>) -> Fallible<Input> {
        match self.file(alphabet) {
            Some(path) => Input::file(&path),
            None if !self.words.is_empty() => Input::arguments(&self.words, alphabet),
            None if io::stdin().is_terminal() => {
                note(charset, "Type words, one a line, and end with Ctrl-D.");
                Ok(Input::typed())
            }
            None => Input::piped(),
        }
    }

    /// For a command whose arguments are all names of files.
    pub fn open_files(&self, charset: Charset) -> Fallible<Vec<Input>> {
        match self.words.is_empty() {
            true => Ok(vec![self.open(charset, None)?]),
            false => self.words.iter().map(|name| Input::file(name.as_ref())).collect(),
        }
    }

    pub fn is_given(&self) -> bool {
        !self.words.is_empty() || self.file.is_some()
    }

    fn file(&self, alphabet: Option<&Alphabet>) -> Option<PathBuf> {
        let [lone] = &self.words[..] else {
            return self.file.clone().filter(|path| path.as_os_str() != "-");
        };
        // A lone argument with a dot or a slash is a file, if it exists or has an ending of letters.
        // In an alphabet such as .x a word looks so too, and then only what is no word can be a file.
        let path = PathBuf::from(lone);
        let has_ending =
            path.extension().unwrap_or_default().to_string_lossy().starts_with(char::is_alphabetic);
        let is_file =
            match alphabet.filter(|alphabet| alphabet.names().concat().contains(['.', '/'])) {
                Some(alphabet) => path.exists() && alphabet.beads(lone).is_err(),
                None => path.exists() || has_ending && !lone.contains(['(', '[']),
            };
        (is_file && lone.contains(['.', '/'])).then_some(path)
    }
}
