//! Fields, integers, words and their notations.

mod conway;
mod field;
pub(crate) mod integers;
pub(crate) mod lanes;
pub(crate) mod numeral;
pub(crate) mod tables;

pub use field::Field;
pub use numeral::parse_integer;
