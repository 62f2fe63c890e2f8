//! Surveying a table: the best code for each of many lengths and dimensions. A search is a survey of one cell.
//!
//! 1. Each cell starts from its best textbook code.
//! 2. In a *round*, a few cells each have a turn of the search. `odds` chooses them. The cells of one
//!    dimension draw on the same families, so a weight matrix that one has built serves every length.
//! 3. Each better code becomes a `source`, and is *passed on* to every cell that it improves. Such a cell has its
//!    distance at once, and its code when that is wanted.
//!
//! Work is counted and never timed, so a seed gives the same steps on any number of cores.

mod cell;
mod explorer;
mod odds;
mod one_generator;
mod range;
mod source;
mod table;
mod tuning;

pub use cell::Cell;
pub use explorer::Explorer;
#[allow(deprecated)]
pub use one_generator::{Found, Search};
pub use table::Survey;
#[cfg(test)]
pub(super) use table::short_codes;
