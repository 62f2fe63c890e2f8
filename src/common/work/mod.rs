//! Runs searches for good codes, on behalf of both the command line and the terminal interface. The
//! codes found are saved along the way, so that an interrupted job loses nothing.
//!
//! Begin with `search`, which looks for one code, and then `survey/`, which covers ranges of
//! lengths and dimensions. Both save a code through `best_code_file`, which never overwrites a
//! better one. Underneath, `shared_file` and `lock` let several processes replace one file, and
//! `files` has the atomic writes.

pub mod best_code_file;
pub mod files;
mod lock;
pub mod search;
mod shared_file;
pub mod survey;
