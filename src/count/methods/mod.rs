//! The five methods of counting necklace classes, one in each file, and the measurement of what
//! they cost. Three of the methods come from Venkaiah's paper.
//!
//! The paper's algorithms are `direct.rs` (its section 2), `cached.rs` (algorithm 3.1) and
//! `grouped.rs` (algorithm 3.2); begin with them. `closed.rs` evaluates the closed form, and
//! `orbits.rs` counts by brute force.
//!
//! `method.rs` chooses and runs a method. Every method does its arithmetic through `meter.rs`,
//! which counts the operations listed in `cost.rs`. `prediction.rs` gives those counts in advance,
//! `timing.rs` times a run, and `estimate.rs` estimates the time without running.

mod cached;
mod closed;
mod cost;
mod direct;
mod estimate;
mod grouped;
mod meter;
mod method;
mod orbits;
mod prediction;
mod timing;

pub use cost::{Costs, Operation};
pub use estimate::Attempt;
pub use method::{Algorithm, Method, Outcome};
pub use prediction::Prediction;
