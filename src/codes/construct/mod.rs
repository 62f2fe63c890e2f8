//! Recipes. A [`Recipe`] records how a code is constructed: a base code, and the steps applied to
//! it, such as puncturing or extending.
//!
//! Begin with `recipe.rs`, which defines the types. `build.rs` turns a recipe into a generator
//! matrix, using `compound.rs` for concatenated and juxtaposed codes. The other files write a
//! recipe out: `prose.rs` as English sentences, `instructions.rs` as terse lines for a table, and
//! `json.rs` as JSON, which it also reads back.

mod build;
mod compound;
mod instructions;
mod json;
mod prose;
mod recipe;

pub(super) use build::{apply, build, build_base};
pub(super) use json::{RecipeReader, printable};
pub(super) use prose::GIVEN_MATRIX;
pub(super) use recipe::Size;
pub use recipe::{Base, Block, Concatenation, ConstructionX, Recipe, Step};
