//! Linear codes, above all quasi-twisted ones: measuring, searching for and exporting them.
//!
//! Defining polynomials b₁ … b_p give the [`Code`] spanned by the rows xⁱ·(b₁, …, b_p) modulo
//! xⁿ − λ. Shifting or scaling one of them gives an equivalent code, which is why the search for
//! good codes is a search among necklaces. A [`LinearCode`] is that or any other.

mod bounds;
mod code;
mod constacyclic;
mod construct;
mod distance;
mod divisors;
mod export;
mod generator;
mod hull;
mod linear;
mod matrix;
mod search;
mod shift;
mod sliced;
mod survey;
mod textbook;
mod theorems;
mod weights;
mod zeros;

pub use bounds::{Bound, griesmer_bound, upper_bound};
pub use code::Code;
pub use construct::{Base, Block, Concatenation, ConstructionX, Recipe, Step};
pub use distance::{Bracket, Proof, Share};
pub use export::System;
pub use linear::LinearCode;
pub use search::{Candidate, Goal};
pub use survey::{Cell, Explorer, Survey};
#[allow(deprecated)]
pub use survey::{Found, Search};
pub use weights::{Spectrum, Weights};
