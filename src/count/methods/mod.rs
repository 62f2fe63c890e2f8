//! The five ways of counting, a file each, and what they cost.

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
