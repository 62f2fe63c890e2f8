//! What opens on top of a screen.

pub mod examples;
pub mod help;
mod prompt;

pub use prompt::Prompt;
