//! What the commands and the screens share: reading users' text and files, spelling numbers, and
//! writing each result in each format.

/// A regular expression, which is compiled when it is first used.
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

/// What the command line asks the screens to open on.
pub struct Opening {
    pub problem: necklaces::Problem,
    pub restriction: necklaces::Restriction,
    /// The paper's example that the problem came from.
    pub example: Option<necklaces::Example>,
    /// There is none unless the user has chosen one.
    pub spelling: Option<Spelling>,
}
