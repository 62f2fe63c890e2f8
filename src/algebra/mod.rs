//! Fields, integers, words and their notations.

mod conway;
mod field;
pub(crate) mod integers;
pub(crate) mod lanes;
pub(crate) mod notation;
pub(crate) mod numeral;
mod parse;
pub(crate) mod polynomial;
pub(crate) mod simd;
pub(crate) mod tables;
pub(crate) mod word;

pub use field::Field;
pub use notation::Notation;
pub use numeral::parse_integer;
pub use word::Word;
