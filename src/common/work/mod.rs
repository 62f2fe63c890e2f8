//! Runs searches for good codes, on behalf of both the command line and the terminal interface. The
//! codes found are saved along the way, so that an interrupted job loses nothing.
//!
//! Begin with `search`, which looks for one code, and then `survey/`, which covers ranges of
//! lengths and dimensions. Both save a code through `best_code_file`, which never overwrites a
//! better one. `files` has the atomic writes underneath.

pub mod best_code_file;
pub mod files;
pub mod search;
pub mod survey;
