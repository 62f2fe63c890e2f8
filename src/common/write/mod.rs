//! Writing each kind of result in each of its formats.

pub mod code;
pub mod compare;
pub mod list;
mod page;
pub mod sheet;
pub mod survey;
pub mod table;
pub mod worked;
