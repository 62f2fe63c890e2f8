//! Which trial runs next, and for how long. There is one policy, for one cell or for many.
//!
//! A *trial* prescribes a symmetry: a family, and an orbit type of it. A *run* is one stretch of work on a trial,
//! whose *cost* is how far its best blocks fall short of the cell's target. The [`Scheduler`] goes in rounds:
//!
//! 1. Each cell that has a turn shares its budget among some sources of trials (`queues`, `round`).
//! 2. Most sources draw new trials from a `pool` of families, the likelier first by the `priors` (`drawing`).
//! 3. One reruns old trials by successive halving: those of the least cost get ever longer runs (`trial`).
//! 4. The runs are carried out on every core (`run`).
//! 5. Their costs update the priors and the `leaders`, which all the cells of one dimension share.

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
