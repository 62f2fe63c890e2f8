//! Counting classes: by formula, by the paper's algorithms, and step by step.
//!
//! With r = ord(λ), S the scalars and g = gcd(n, i), Burnside's lemma gives
//!
//! ```text
//! count = 1 + (Σ (q^g − 1)) / (|S|·r·n),  over t in S and 1 ≤ i ≤ r·n with t^(n/g)·λ^(i/g) = 1
//! ```
//!
//! [`closed_form`] is the quick way to that number. [`Method`] runs each way of finding it and
//! counts the operations, and [`Stepper`] shows the paper's three algorithms a step at a time.

mod cached;
mod closed;
mod cost;
mod decimal;
mod direct;
mod estimate;
mod grouped;
mod meter;
mod method;
mod orbits;
mod power_sum;
mod race;
mod stepper;
mod summary;

pub use closed::{Term, TwistClass, closed_form, terms, twist_classes};
pub use cost::{Costs, Operation, Prediction};
pub use estimate::Attempt;
pub use method::{Algorithm, Method, Outcome};
pub use power_sum::Count;
pub use race::Race;
pub use stepper::{Cell, GroupState, Jump, Stage, Step, Stepper, Trace, TraceRow};
pub use summary::Summary;
