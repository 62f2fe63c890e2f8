//! Facts about a code that are needed both when reading input (`read/`) and when writing output
//! (`write/`): its minimum distance, weights, hulls and construction.
//!
//! Begin with `measure`, which finds a code's distance and weights. `hull` finds its hulls.
//! `recipe` converts its recipe (the record of how it is constructed) to and from JSON, and
//! `blocks` extracts the defining polynomials from a recipe.

mod blocks;
mod hull;
mod measure;
pub mod recipe;

pub use blocks::{BlockWords, block_words};
pub use hull::Hull;
pub use measure::{Measure, Measuring, MeasuringStage};
