//! The code that the two front ends, the command line (`cli`) and the terminal interface (`tui`),
//! share: reading users' input, writing results, and running searches.
//!
//! The folders are floors of a building. Each imports only those after it in this list:
//!
//! - `work/` runs a search or a survey, and keeps the files in which their codes are saved.
//! - `read/` parses users' input: words, matrices, saved codes and tables of known distances.
//! - `write/` writes each kind of result in each output format.
//! - `code/` has the few facts about a code that `read/` and `write/` both need.
//! - `text/` turns numbers, words and errors into text, and has the output stream.
//!
//! Begin with `text/failure.rs` and `text/output.rs`, whose types appear almost everywhere.

/// Returns a `&'static Regex` for a pattern, which is compiled once, on first use.
macro_rules! pattern {
    ($text:expr) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> =
            std::sync::LazyLock::new(|| regex_lite::Regex::new($text).expect("a valid pattern"));
        &*PATTERN
    }};
}

pub mod code;
pub mod read;
pub mod text;
pub mod work;
pub mod write;

use text::Spelling;

/// The settings with which the terminal interface starts, taken from the command-line flags.
pub struct Opening {
    pub problem: necklaces::Problem,
    pub restriction: necklaces::Restriction,
    /// The worked example in the paper from which the initial q, n and λ were taken, if any.
    pub example: Option<necklaces::Example>,
    /// How words are to be read and written, or `None` if the user has not chosen.
    pub spelling: Option<Spelling>,
}
