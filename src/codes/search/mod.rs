//! Searching for the linear code of a given length and dimension that has the largest distance.
//!
//! A code is a set of columns. The search prescribes a constacyclic shift that permutes the
//! columns, so that it need only choose among the shift's orbits, which are the code's *blocks*.
//! The method is that of M. Braun, A. Kohnert and A. Wassermann, "Optimal linear codes from matrix
//! groups", IEEE Trans. Inform. Theory 51 (2005).
//!
//! # The search from start to finish
//!
//! Each step names the module that defines its terms in full.
//!
//! 1. A [`Goal`] gives the field, length and dimension, which is one cell of a table of codes. The
//!    *target* is the distance that would be an improvement: 1 more than the best so far.
//! 2. The search lists *families* (`families::family`). A family fixes the shift: a block size n, a
//!    constant λ, and check polynomials that divide xⁿ − λ.
//! 3. For a family it draws an *orbit type* (`families::orbit_type`), which says how many blocks of
//!    each size the code takes, such as "three blocks of 21 columns and one of 7". The *hardness*
//!    (`families::odds`) estimates how unlikely such a code is to reach the target.
//! 4. A family with one orbit type is a *trial* (`schedule::trial`). Only the blocks themselves are
//!    left to choose.
//! 5. A *run* (`schedule::run`) works on one trial for a fixed budget. It is a local search that
//!    *swaps* one block at a time for another, to lower the *cost*: how far the codewords fall
//!    short of the target (`optimise`). At cost 0 the target is met.
//! 6. The blocks may give a code of slightly the wrong size, called a [`Parent`]. *Resizing*
//!    (`optimise::resizing`) shortens, punctures and extends it to fit the goal. The result, with
//!    proved bounds on its distance, is a [`Candidate`].
//! 7. A *round* (`schedule`) is a batch of runs, carried out in parallel. Most are of new trials,
//!    and the rest continue the trials of lowest cost. The part of a round that serves one cell is
//!    that cell's *turn*.
//!
//! This module runs one round at a time. `codes::survey` calls it in a loop, decides which cells
//! have turns, and keeps the best codes. A search is a survey of one cell.
//!
//! A search is *wide* if it may use all of the above (`search --any`). A *one-generator* search
//! uses only one generator row and blocks of n columns, and never resizes. It starts from the best
//! constacyclic code that can be regrouped into such blocks (`regrouping`).
//!
//! # Where things are
//!
//! | folder | its question |
//! | --- | --- |
//! | `families` | Which shifts are there, and how can their orbits fill the length? |
//! | `optimise` | Which blocks are best, for one such choice? |
//! | `schedule` | Which choice is tried next, and for how long? |
//!
//! Each folder imports only from the folders above it in the table, so read them in that order.
//! Work is counted in estimated processor cycles (`cycles`) and never timed, so that a seed
//! repeats. `seeds` states exactly what a seed promises.
//!
//! # Tuning
//!
//! Each folder has a `tuning.rs` for the constants that were fitted, or chosen by experiment, to
//! find good codes. The score was the share of table cells in which the search reaches the
//! best-known distance, on random cells other than the benchmark's. `tests/bench/tune` scores other
//! values. Limits on memory, size and work are kept beside the code that they bound, or in
//! `families/limits.rs`. Changing a constant of either kind can change what a seed finds.

mod candidate;
mod cycles;
mod families;
mod goal;
mod optimise;
mod parent;
mod regrouping;
mod schedule;
mod seeds;

pub use candidate::Candidate;
pub use goal::Goal;

// The parts of the search that `codes::survey` uses.
pub(super) use optimise::{Resizing, SieveTable};
pub(super) use parent::Parent;
pub(super) use regrouping::best_regrouped;
pub(super) use schedule::{Scheduler, ShortCodes, Turn, TurnResult, unless_cancelled};
