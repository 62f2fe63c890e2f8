//! What the user can ask for: the commands, the keys that give them, and the questions whose
//! answers are typed into a prompt.
//!
//! Begin with [`command`], which lists the commands. [`actions`] has the commands that belong to
//! particular screens, and [`keys`] binds keys to both. [`question`] has the text of each prompt,
//! and [`file_names`] expands and completes the file names that are typed there.

pub mod actions;
pub mod command;
pub mod file_names;
pub mod keys;
pub mod question;
