//! The library against the paper, reference data and brute force.

#![allow(clippy::unwrap_used, clippy::panic)]

mod classes;
mod codes;
mod counts;
mod distance;
mod recipes;
mod reference;
mod restricted;
mod searching;
mod stepping;
mod support;
mod surveying;
mod theorems;
mod words;
