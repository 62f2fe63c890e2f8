//! What the commands and the screens share: reading users' text and files, spelling numbers, and
//! writing each result in each format.

pub mod code;
pub mod compare;
mod failure;
pub mod files;
pub mod input;
pub mod list;
pub mod output;
mod page;
pub mod restriction;
pub mod sheet;
pub mod table;
pub mod text;
pub mod worked;

pub use failure::{Failure, Outcome, Wording};
pub use output::{Format, Output};
