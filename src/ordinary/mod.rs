//! Ordinary necklaces (category 0) under the symmetries and conditions that only they can have:
//! unlabelled colours, the reverse complement, no equal neighbours, and words to avoid. Both
//! counting and listing are built on this folder.
//!
//! - `symmetries.rs` has the moves that put two words in one class. Begin there.
//! - `automaton.rs` notices forbidden words.
//! - `search.rs` generates the least word of each class that meets the conditions.

mod automaton;
mod exclusion;
mod relabellings;
pub(crate) mod rings;
mod search;
mod symmetries;

pub(crate) use automaton::Automaton;
pub(crate) use exclusion::exclusion;
pub(crate) use relabellings::Relabellings;
pub(crate) use search::Search;
pub(crate) use symmetries::{Reading, RingMove, Symmetries};
