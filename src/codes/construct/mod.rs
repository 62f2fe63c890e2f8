//! The recipe of a code: what it is, how to build a code from one, and how to say it in words and in JSON.

mod build;
mod compound;
mod instructions;
mod json;
mod recipe;
mod words;

pub(super) use build::{apply, build, build_base};
pub(super) use json::{Reader, printable};
pub(super) use recipe::Size;
pub use recipe::{Base, Block, Concatenation, ConstructionX, Recipe, Step};
pub(super) use words::GIVEN_MATRIX;
