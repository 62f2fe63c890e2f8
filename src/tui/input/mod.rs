//! What the user can ask for: the commands, the keys that give them, and the questions whose
//! answers are typed into a prompt.

pub mod actions;
pub mod command;
pub mod file_names;
pub mod keys;
pub mod question;
