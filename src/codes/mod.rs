//! Linear codes, especially quasi-twisted ones: measuring them, searching for good ones, and
//! exporting them.
//!
//! Defining polynomials b₁ … b_p give the [`Code`] spanned by the rows xⁱ·(b₁, …, b_p) modulo
//! xⁿ − λ. Shifting or scaling one of the polynomials gives an equivalent code, which is why the
//! search for good codes is a search among necklaces. A [`LinearCode`] is any linear code,
//! quasi-twisted or not.
//!
//! To read the source, begin with `code.rs` and `linear.rs`, which define those two types. Then:
//!
//! - `construct/` has the [`Recipe`], a record of how a code is constructed, and `export/` turns a
//!   recipe into a script for GAP, Magma or SageMath.
//! - `weights/` counts the weight distribution, and `distance/` proves the minimum distance.
//! - `bounds.rs` has the upper bounds on the distance. `theorems.rs` and `zeros/` have the lower
//!   bounds.
//! - `textbook/` constructs classical codes, `search/` searches for better ones, and `survey/` runs
//!   both over a range of lengths and dimensions.
//! - `hull.rs` measures hulls, and `constacyclic.rs` lists all the constacyclic codes of a length.
//!   The other files hold shared tools, such as matrices.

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
