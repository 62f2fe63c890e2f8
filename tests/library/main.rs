//! Tests of the library's public interface, against the paper's examples, the reference data in
//! `tests/data`, and brute force.
//!
//! Each module tests one area of the library, except for three that hold shared helpers.
//! `questions` answers questions about ordinary necklaces by brute force, `reference`
//! is the independent arithmetic that brute force uses, and `support` builds problems and random
//! words. `counts` is the simplest place to begin reading.

#![allow(clippy::unwrap_used, clippy::panic)]

mod burnside;
mod classes;
mod codes;
mod counts;
mod distance;
mod ordinary;
mod questions;
mod recipes;
mod reference;
mod regrouping;
mod restricted;
mod searching;
mod stepping;
mod support;
mod surveying;
mod theorems;
mod words;
