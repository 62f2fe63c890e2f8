//! Writes each kind of result in each of its output formats, for both front ends.
//!
//! There is a module for each kind: `list` (classes as lines), `sheet` (classes as pictures),
//! `table` (counts), `compare` (the counting methods' costs), `worked` (a worked example),
//! `burnside` (Burnside's table), `code` and `survey`. `page` writes the documents that several of
//! them produce. `list` is the shortest place to begin.
//!
//! `savings` says how much the paper's best method saves on one problem. `savings_grid` writes that
//! for ranges of problems, and `figure` draws it.

pub mod burnside;
mod caption;
pub mod code;
pub mod compare;
pub mod figure;
pub mod list;
mod page;
pub mod savings;
pub mod savings_grid;
pub mod sheet;
pub mod survey;
pub mod table;
pub mod worked;
