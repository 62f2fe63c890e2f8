//! Tests that run the real `necklaces` binary: its subcommands through pipes, and its terminal
//! interface through a pseudo-terminal.
//!
//! Each module tests one feature, except for two that hold shared helpers. `run` starts the binary
//! with pipes, and `pty` starts it in a pseudo-terminal. Begin reading with `run`, and then
//! `counting`. Longer expected output is kept in `snapshots/`.

#![allow(clippy::unwrap_used, clippy::panic)]

mod alphabets;
mod beads;
mod bounds_lists_and_hulls;
mod classifying;
mod codes;
mod comparing;
mod comparing_ranges;
mod counting;
mod explaining;
mod folders;
mod help_and_output;
mod large_lists;
mod listing;
mod listing_questions;
#[cfg(unix)]
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod misreadings;
mod new_codes;
mod pages;
mod pastes;
#[cfg(unix)]
mod pty;
mod questions;
mod reading;
mod recipes;
mod restricting;
mod run;
mod saving;
mod seeds;
mod sets;
mod surveying;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod terminal_input;
mod textbook;
