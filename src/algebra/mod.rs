//! The arithmetic that the rest of the library is built on: finite fields, integers and
//! polynomials, and parsing them from text.
//!
//! - Fields: begin with `field.rs`. It uses `conway.rs` for the modulus of GF(p^k), and `tables.rs`
//!   for logarithm tables. `lanes.rs` multiplies whole rows of elements.
//! - Polynomials: `polynomial.rs` has the arithmetic. `binomial.rs` and `berlekamp.rs` factorise
//!   xⁿ − λ, and `transform.rs` squares very long polynomials.
//! - Integers: `integers.rs` has divisors, totients and binomial coefficients.
//! - Parsing: `numeral.rs` reads integers, and `formula/` reads polynomials.
//! - `simd.rs` chooses vector instructions at run time.

pub(crate) mod berlekamp;
pub(crate) mod binomial;
mod conway;
mod field;
pub(crate) mod formula;
pub(crate) mod integers;
pub(crate) mod lanes;
pub(crate) mod numeral;
pub(crate) mod polynomial;
pub(crate) mod simd;
pub(crate) mod tables;
pub(crate) mod transform;

pub use field::Field;
pub use numeral::{parse_big_integer, parse_integer};
