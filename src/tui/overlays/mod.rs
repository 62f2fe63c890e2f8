//! The overlays, which are boxes that open on top of a screen and take the keys until they close.
//!
//! There is a file for each: a prompt for a typed answer, the help, the list of examples, the
//! settings of the question, the list of the ways to read a pasted code, and the box that is shown
//! while waiting for a file.

pub mod examples;
pub mod help;
mod prompt;
pub mod question_panel;
mod readings;
pub mod waiting;

pub use prompt::Prompt;
pub use readings::{Choice, Readings};
