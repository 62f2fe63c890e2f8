//! A *survey* finds the best code that it can for each *cell* of a table, where a cell is one
//! length and dimension. A search for a single code is run as a survey of one cell.
//!
//! 1. Each cell starts from its best textbook code.
//! 2. In each round, a few cells have a turn of the search, as `codes::search` describes. `odds`
//!    chooses the cells. Cells of one dimension share their families, so a weight matrix that is
//!    built for one length serves every length.
//! 3. Each better code is *propagated* to every cell that it improves by shortening, puncturing or
//!    padding (`source`). Such a cell gets its distance at once, but its code is *pending* until it
//!    is built and measured. A cell with no pending code is *settled*.
//!
//! Begin reading with [`Survey`] in `table`, and its [`Cell`]. `range` checks the requested lengths
//! and dimensions, and `tuning` has the fitted constants. [`Explorer`] wraps a survey of one cell,
//! and `one_generator` is its deprecated predecessor.
//!
//! Work is counted and never timed, so a seed gives the same steps on any number of cores. The
//! exact promise is in `search/seeds.rs`.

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
