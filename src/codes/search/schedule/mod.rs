//! Which trial runs next, and for how long.
//!
//! A [`JointSearch`] goes in rounds, for the one goal of an [`Explorer`] or the many of a survey. A goal's turn is
//! shared by `queues` among the sources that its `scope` names. One source reruns the best of its `trials`, and the
//! others are ways of `drawing` new ones from a `pool` of families. A `run` is one stretch of work on one trial.
//!
//! In a survey, the goals of one dimension have one pool. Each run adds to its `lessons`, which steer the
//! draws of all of them, as does a `handicap`.

mod auxiliary_codes;
mod cache;
pub mod classical;
mod drawing;
mod experience;
mod explorer;
mod groups;
mod handicap;
mod joint;
mod leaders;
mod lessons;
mod parent;
mod pool;
mod queues;
mod round;
mod run;
mod scope;
mod survey_tuning;
mod trial;
mod trials;
mod tuning;

pub use explorer::{Explorer, auxiliary_codes};
pub use joint::{Harvest, JointSearch, Prospect, Turn};
pub use parent::Parent;
pub use run::unless_cancelled;
pub use scope::Scope;
