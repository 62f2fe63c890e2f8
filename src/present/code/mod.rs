//! Codes: reading, measuring, searching for, keeping and reporting them.

mod blocks;
mod hull;
mod hunt;
pub mod keeper;
mod measure;
pub mod reading;
mod recipe;
mod report;
mod saved;

pub use blocks::{BlockWords, block_words};
pub use hull::Hull;
pub use hunt::Hunt;
pub use measure::{Measure, Measuring, Stage};
pub use report::{
    FORMATS, address, blocks, capitalised, command, name, needs_measure, standing, symbols, write,
};
pub use saved::Saved;
