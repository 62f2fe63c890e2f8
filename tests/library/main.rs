//! The library against the paper, reference data and brute force.

#![allow(clippy::unwrap_used, clippy::panic)]

mod counts;
mod stepping;
mod support;
