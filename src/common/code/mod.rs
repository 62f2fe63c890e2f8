//! Facts about a code that both the readers and the writers need: its measured distance and
//! weights, its hulls, and its recipe.

mod blocks;
mod hull;
mod measure;
pub mod recipe;

pub use blocks::{BlockWords, block_words};
pub use hull::Hull;
pub use measure::{Measure, Measuring, MeasuringStage};
