//! Which trial runs next, and for how long.
//!
//! A [`JointSearch`] goes in rounds, for the one goal of an [`Explorer`] or the many of a survey. It draws
//! families from a `pool`, and `trials` shares each goal's turn among their orbit types. A `run` is one
//! stretch of work on one trial.

mod auxiliary_codes;
mod cache;
pub mod classical;
mod explorer;
mod groups;
mod joint;
mod parent;
mod pool;
mod round;
mod run;
mod trial;
mod trials;
mod tuning;

pub use explorer::{Explorer, auxiliary_codes};
pub use joint::{Harvest, JointSearch, Turn};
pub use parent::Parent;
pub use run::unless_cancelled;
pub use trials::{Prospect, Scope};
