//! Ordinary necklaces (category 0) under the symmetries and conditions that only they can have:
//! unlabelled colours, the reverse complement, no equal neighbours, and words to avoid. Both
//! counting and listing are built on this folder.
//!
//! Begin with `symmetries.rs`, which has the moves that put two words in one class. It works on one
//! whole word, as do `rings.rs` and `relabellings.rs`.
//!
//! The other files generate the least word of each class that meets the conditions.
//!
//! - `rules.rs` prepares a restriction for the search, with `avoided.rs` (built on `automaton.rs`)
//!   for the words to avoid, and `quota.rs` for a weight or content.
//! - `prefix/` decides, bead by bead, whether a word can still be the least of a wanted class.
//! - `search.rs` is the depth-first search. It takes the last few beads from `endings.rs`, and asks
//!   `dead_ends.rs` for help when it is stuck.
//! - `estimate.rs` says beforehand how long a search would take.

mod automaton;
mod avoided;
mod dead_ends;
mod endings;
mod estimate;
mod prefix;
mod quota;
mod relabellings;
pub(crate) mod rings;
mod rules;
mod search;
mod symmetries;

pub(crate) use automaton::Automaton;
pub(crate) use endings::Ending;
pub(crate) use estimate::Estimate;
pub(crate) use relabellings::Relabellings;
pub(crate) use rules::Rules;
pub(crate) use search::Search;
pub(crate) use symmetries::{Reading, RingMove, Symmetries};
