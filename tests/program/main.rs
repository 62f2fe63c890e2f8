//! The real binary: its commands through pipes, and its screen through a pseudo-terminal.

#![allow(clippy::unwrap_used, clippy::panic)]

mod alphabets;
mod codes;
mod comparing;
mod counting;
mod folders;
mod listing;
mod manners;
#[cfg(unix)]
mod manual;
mod new_codes;
mod pages;
mod pastes;
#[cfg(unix)]
mod pty;
mod recipes;
mod restricting;
mod run;
mod seeds;
mod structure;
mod surveying;
#[cfg(unix)]
mod terminal;
mod textbook;
