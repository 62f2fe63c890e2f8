//! Which trial runs next, and for how long.
//!
//! The [`Explorer`] goes in rounds. It draws families from a `pool`, and `trials` shares each round among
//! their orbit types. A `run` is one stretch of work on one trial.

mod auxiliary_codes;
mod classical;
mod explorer;
mod parent;
mod pool;
mod round;
mod run;
mod trials;
mod tuning;

pub use explorer::Explorer;
