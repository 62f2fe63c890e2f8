//! Counting necklace classes: by a closed formula, or by the three algorithms of Venkaiah's paper,
//! *Efficient Methods in Counting Generalized Necklaces*. Those algorithms can also be followed
//! step by step.
//!
//! With r = ord(λ), S the scalars and g = gcd(n, i), Burnside's lemma gives
//!
//! ```text
//! count = 1 + (Σ (q^g − 1)) / (|S|·r·n),  over t in S and 1 ≤ i ≤ r·n with t^(n/g)·λ^(i/g) = 1
//! ```
//!
//! [`closed_form`] is the quick way to compute that number. Checking the condition for one scalar t
//! and one shift i is called a *test*, and a test whose product is 1 is a *match*.
//!
//! # Where the paper's algorithms are
//!
//! Each algorithm is one short file in `src/count/methods/`, and [`Method::run`] runs it and counts
//! its operations. Begin reading there.
//!
//! - `direct.rs` is the paper's section 2, which evaluates the sum as written.
//! - `cached.rs` is its algorithm 3.1, which stores the powers of λ.
//! - `grouped.rs` is its algorithm 3.2, which also groups the shifts by their gcd with n.
//!
//! # The other files
//!
//! - `stepper/` has [`Stepper`], which shows those algorithms one step at a time. It derives each
//!   step from its position, and does not run the three files above.
//! - `closed.rs` has the closed form, which is not in the paper.
//! - `burnside/` has [`BurnsideTable`], the working of Burnside's lemma as a textbook sets it out.
//! - `restricted.rs` reads from that table how many classes meet a
//!   [`Restriction`](crate::Restriction).
//! - `huge/` has [`Count`], which keeps a result as a formula until its digits are needed.

mod burnside;
mod closed;
mod huge;
mod methods;
mod restricted;
mod stepper;

pub use burnside::{
    BurnsideRow, BurnsideTable, Factor, Formula, Motion, MoveKind, Recolouring, Summand,
    TransitionMatrix, remainder,
};
#[doc(hidden)]
pub use closed::twist_orders;
pub use closed::{Term, TwistClass, closed_form, terms, twist_classes};
pub use huge::{Count, Summary};
pub use methods::{Algorithm, Attempt, Costs, Method, Operation, Outcome, Prediction};
pub use restricted::{restricted, restricted_to_size};
pub use stepper::{Cell, GroupState, Jump, Race, Stage, Step, Stepper, Trace, TraceRow};
