//! The subcommands about codes: `code` measures a code, `search` looks for the best code of one
//! length and dimension, and `survey` does so over ranges. Begin with `code`.
//!
//! `constacyclic` is `code --all`. `saved` handles saved codes as input, including `code --join`.
//! `measuring` shows the progress of a measurement, for both `code` and `search`.

pub mod code;
mod constacyclic;
mod measuring;
mod saved;
pub mod search;
pub mod survey;
