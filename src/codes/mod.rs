//! Quasi-twisted codes: measuring them, searching for good ones, and exporting them.
//!
//! Defining polynomials b₁ … b_p give the code spanned by the rows xⁱ·(b₁, …, b_p) modulo xⁿ − λ.
//! Shifting or scaling one of them gives an equivalent code, which is why the search for good codes
//! is a search among necklaces.

mod code;
mod divisors;
mod export;
mod messages;
mod packed;
mod rows;
mod search;
mod weights;

pub use code::{Code, griesmer_bound};
pub use export::System;
pub use search::{Found, Goal, Search};
pub use weights::Weights;
