//! Generalized necklaces: classes of words over GF(q) under twisted shifts and scaling.
//!
//! A *word* is a polynomial of degree below n, and the *shift* multiplies it by x modulo xⁿ − λ. A
//! *class*, or generalized necklace, is an orbit of words under the shift and, optionally, under
//! multiplication by nonzero scalars. A [`Problem`] holds q, n, λ and the [`Category`], which says
//! whether scalars act too.
//!
//! - [`count`] counts the classes, and steps through the algorithms of V. Ch. Venkaiah, *Efficient
//!   Methods in Counting Generalized Necklaces* (arXiv:1808.03155), which these pages call "the
//!   paper".
//! - [`classes`] lists the classes, samples them, and finds the class of a [`Word`].
//! - [`codes`] measures the quasi-twisted codes that words define, and searches for good codes.
//!
//! ```
//! use necklaces::{Category, Problem, count::closed_form};
//!
//! let problem = Problem::new(11, 2, 3, Category::TwistedScaled)?;
//! assert_eq!(closed_form(&problem).to_biguint()?, 8u32.into());
//! # Ok::<(), necklaces::Error>(())
//! ```
//!
//! With `default-features = false` the crate builds without the terminal program's dependencies.

mod algebra;
mod category;
pub mod classes;
pub mod codes;
mod control;
pub mod count;
mod error;
mod example;
pub mod limits;
mod memory;
mod ordinary;
mod problem;
mod restriction;
mod words;
mod workers;

pub use algebra::{Field, parse_big_integer, parse_integer};
pub use category::Category;
pub use control::Control;
pub use error::{Error, ErrorKind, Parameter, Remedy, Result};
pub use example::Example;
#[doc(hidden)]
pub use memory::ensure_memory;
pub use num_bigint::BigUint;
pub use problem::Problem;
pub use restriction::Restriction;
pub use words::{Move, Notation, Reader, Word};

/// The README's Rust example runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
