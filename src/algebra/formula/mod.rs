//! Parsing polynomials over a finite field as papers and computer algebra systems print them, such
//! as `(x + w^2)(x^3 + 1)`.
//!
//! Begin with `value.rs`, which has the grammar and evaluates it. `cursor.rs` reads tokens,
//! `names.rs` tells the variable from the field's generator, and `element.rs` parses a single field
//! element.

mod cursor;
mod element;
mod names;
mod value;

pub(crate) use cursor::{Cursor, LAYOUT};
pub(crate) use value::Formula;
