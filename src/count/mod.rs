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

mod closed;
mod huge;
mod methods;
mod restricted;
mod stepper;

pub use closed::{Term, TwistClass, closed_form, terms, twist_classes};
pub use huge::{Count, Summary};
pub use methods::{Algorithm, Attempt, Costs, Method, Operation, Outcome, Prediction};
pub use restricted::{restricted, restricted_to_size};
pub use stepper::{Cell, GroupState, Jump, Race, Stage, Step, Stepper, Trace, TraceRow};
