//! The subcommands about codes, which are `code`, `search` and `survey`, and what only they use.

pub mod code;
mod constacyclic;
mod measuring;
mod saved;
pub mod search;
pub mod survey;
