//! What opens on top of a screen.

pub mod examples;
pub mod help;
mod prompt;
mod readings;
pub mod waiting;

pub use prompt::Prompt;
pub use readings::{Choice, Readings};
