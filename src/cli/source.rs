//! Where a command reads its input words (polynomials or strings of symbols) from: its arguments, a
//! file or standard input.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use necklaces::Notation;

use super::stderr::note;
use crate::common::read::input::Input;
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Failure, Fallible, Spelling, quoted};

// The arguments with which `classify` and `code` are given their input.
#[derive(clap::Args)]
pub struct WordSource {
    /// The input words, such as 2x^2+x+1; put -- before any word that starts with a minus sign
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,

    /// Read the words from a file instead of standard input
    #[arg(long, value_name = "FILE", conflicts_with = "words")]
    file: Option<PathBuf>,
}

impl WordSource {
    /// Opens the input: the named file, or else the arguments, or else standard input. Prints a
    /// prompt if the user is to type the words at a terminal.
    pub fn open(&self, charset: Charset, spelling: &Spelling) -> Fallible<Input> {
        let alphabet = spelling.alphabet();
        match self.file(alphabet)? {
            Some(path) => Input::file(&path),
            None if *spelling == Spelling::Notation(Notation::Set) && !self.words.is_empty() => {
                Input::arguments(&self.sets(charset), None)
            }
            None if !self.words.is_empty() => Input::arguments(&self.words, alphabet),
            None if io::stdin().is_terminal() => {
                note(charset, "Type words, one a line, and end with Ctrl-D.");
                Ok(Input::typed())
            }
            None => Input::piped(),
        }
    }

    /// Treats each positional argument as a file name, and opens those files. With no such
    /// arguments, opens `--file` or standard input. This is how `code --join` reads its input.
    pub fn open_files(&self, charset: Charset) -> Fallible<Vec<Input>> {
        match self.words.is_empty() {
            true => Ok(vec![self.open(charset, &Spelling::default())?]),
            false => self.words.iter().map(|name| Input::file(name.as_ref())).collect(),
        }
    }

    /// Whether the command line has any words or a `--file`.
    pub fn is_given(&self) -> bool {
        !self.words.is_empty() || self.file.is_some()
    }

    /// Returns the arguments as sets of places. A shell splits an unquoted `{0,4,7}` into an
    /// argument for each place, so each run of lone places is joined again, with a note.
    fn sets(&self, charset: Charset) -> Vec<String> {
        let joined = |run: &[String]| {
            if let [set] = run {
                return set.clone();
            }
            let places = Vec::from_iter(run.iter().map(|word| word.trim_matches(',')));
            let set = format!("{{{}}}", places.join(","));
            let which =
                if run.len() == self.words.len() { "the".into() } else { run.len().to_string() };
            note(charset, format!("note: read {which} arguments as {set}; put each set in quotes"));
            set
        };
        self.words.chunk_by(|a, b| is_place(a) && is_place(b)).map(joined).collect()
    }

    /// Returns the file to read, if any. A file is named by `--file`, or by a lone positional
    /// argument that looks like a file name. `--file -` names no file. Fails if one of several
    /// arguments names a file.
    fn file(&self, alphabet: Option<&Alphabet>) -> Fallible<Option<PathBuf>> {
        if let [lone] = &self.words[..] {
            return Ok(is_file_name(lone, alphabet).then(|| lone.into()));
        }
        let is_file = |word: &&String| Path::new(word).is_file() && is_file_name(word, alphabet);
        match self.words.iter().find(is_file) {
            Some(name) => Err(Failure::input(
                format!("'{}' is a file, but it is not the only argument", quoted(name)),
                "give one file at a time, or join the files with cat and pipe them in",
            )),
            None => Ok(self.file.clone().filter(|path| path.as_os_str() != "-")),
        }
    }
}

/// Whether an argument is one place of a set: a number or a letter, perhaps with a comma.
fn is_place(word: &str) -> bool {
    let word = word.trim_matches(',');
    let is_number = word.parse::<u64>().is_ok_and(|place| place.to_string() == word);
    is_number || word.parse::<char>().is_ok_and(|letter| letter.is_ascii_alphabetic())
}

/// Whether an argument looks like the name of a file, rather than a word.
fn is_file_name(argument: &str, alphabet: Option<&Alphabet>) -> bool {
    // An argument with a dot or a slash names a file if that file exists, or if its extension starts
    // with a letter. But in an alphabet such as `.x`, words have dots too. The argument then names a
    // file only if the file exists and the argument is not a valid word.
    let path = Path::new(argument);
    let has_ending =
        path.extension().unwrap_or_default().to_string_lossy().starts_with(char::is_alphabetic);
    let is_file = match alphabet.filter(|alphabet| alphabet.names().concat().contains(['.', '/'])) {
        Some(alphabet) => path.exists() && alphabet.beads(argument).is_err(),
        None => path.exists() || has_ending && !argument.contains(['(', '[']),
    };
    is_file && argument.contains(['.', '/'])
}
