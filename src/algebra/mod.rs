//! Fields, integers and polynomials.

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
