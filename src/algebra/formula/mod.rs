//! Formulas in a variable and in the generator of a field, as papers and algebra systems print them.

mod cursor;
mod element;
mod names;
mod value;

pub(crate) use cursor::{Cursor, LAYOUT};
pub(crate) use value::Formula;
