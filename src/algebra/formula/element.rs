//! Parsing a single field element, in any form that a polynomial's coefficient may take.

use super::cursor::Cursor;
use super::value::Formula;
use crate::algebra::Field;
use crate::error::{Error, Result, quoted};
use crate::limits;

impl Field {
    /// Parses an element: an integer below q or, in GF(p^k), a power of the primitive element, such
    /// as `a` or `a^5`. Either form may have a minus sign.
    ///
    /// Also accepts the forms that papers and algebra systems print, such as `w^2 + 1`, Sage's `z2`
    /// and GAP's `Z(9)^5`.
    pub fn parse_element(&self, text: &str) -> Result<u64> {
        self.parse_plain_element(text).or_else(|error| {
            let is_named = text.contains(char::is_alphabetic) || text.contains("$.1");
            let named = (is_named && self.q() <= limits::WORD_Q)
                .then(|| element(self, &text.replace("$.1", "F.1")));
            match named {
                Some(Ok(value)) => Ok(value),
                Some(Err(other)) if text.contains(['w', 'ω', 'Z']) => {
                    Err(Error::invalid(other.cause(), other.fix()))
                }
                _ => Err(error),
            }
        })
    }
}

/// Parses an element by evaluating `text` as a formula, which must not contain a variable.
fn element(field: &Field, text: &str) -> Result<u64> {
    let mut formula = Formula::new(Cursor::new(text), field.q(), Some(field), 1);
    let value = formula.whole()?;
    match formula.variable {
        Some(name) if name == "w" => Err(field.no_generator(&name)),
        Some(name) => {
            Err(Error::invalid(format!("{} is not an element", quoted(&name)), "write a number"))
        }
        None => Ok(value.first().map_or(0, |&c| c.into())),
    }
}
