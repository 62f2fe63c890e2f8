//! The recipe of a code: what it is, how to build a code from one, and how to say it in words.

mod build;
mod recipe;
mod words;

pub(super) use build::{apply, build_base, multiples_rows, reed_solomon_rows};
pub(super) use recipe::Size;
pub use recipe::{Base, Block, ConstructionX, Recipe, Step};
pub(super) use words::GIVEN_MATRIX;
