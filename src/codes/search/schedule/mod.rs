//! Decides what the code search tries next, and for how long. A *trial* is one structure for a
//! quasi-twisted code: its shift and check polynomials (a *family*) and its block sizes (an *orbit
//! type*). A *run* is one local search on a trial, and a *cell* is a length and dimension to find a
//! code for.
//!
//! The same policy serves one cell or many.
//!
//! The [`Scheduler`] works in *rounds*. The caller gives some cells a [`Turn`] each, with a target
//! distance and a budget of cycles. A round then has five steps:
//!
//! 1. Each cell divides its budget among several sources of trials (`queues`, `round`).
//! 2. Most sources draw new trials (`drawing`) from a `pool` of families, and favour those that the
//!    `priors` forecast to do well.
//! 3. One source reruns old trials by successive halving, so that the trials of lowest cost get
//!    ever longer runs (`trial`).
//! 4. The runs are carried out in parallel (`run`).
//! 5. Their results update the priors and the `leaders`, which all cells of one dimension share.
//!
//! Begin reading with `scheduler`. `symmetry` identifies a trial. `cache`, `groups` and
//! `short_codes` keep what is costly to build, and `tuning` has the fitted constants.

mod cache;
mod drawing;
mod groups;
mod leaders;
mod pool;
mod priors;
mod queues;
mod round;
mod run;
mod scheduler;
mod short_codes;
mod symmetry;
mod trial;
mod tuning;

pub use run::unless_cancelled;
pub use scheduler::{Scheduler, Turn, TurnResult};
pub use short_codes::ShortCodes;
