//! Reading users' text and saved files into values, with any doubts about what they meant.

pub mod code;
pub mod content;
pub mod doubt;
pub mod input;
pub mod known;
pub mod saved;
