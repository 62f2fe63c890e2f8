//! Finding a number that divides the weight of every codeword. A proof rounds its lower bound up to
//! a multiple of that divisor.

use crate::codes::generator::Generator;
use crate::codes::matrix::{dot, weight};
use crate::control::Control;
use crate::error::Result;

/// Returns a number that divides the weight of every codeword: 2 or 4 over GF(2), 3 over GF(3), or
/// 2 over GF(4). Returns 1 if none of these divisors can be proved.
///
/// A divisor is proved by checking that it divides the weight of each generator row, and that the
/// rows are orthogonal to each other (under the Hermitian product over GF(4)). For the divisor 2
/// over GF(2), the first check is enough.
pub(super) fn of(code: &Generator, control: &Control) -> Result<u64> {
    // In these fields, a word's weight modulo the characteristic is Σ c^(q−1) over its symbols c.
    // That form is linear over GF(2), quadratic over GF(3) and Hermitian over GF(4). So it vanishes
    // on the code if it vanishes on each row and the rows are orthogonal. The same test works
    // modulo 4 over GF(2).
    let field = &code.field;
    let rows = code.matrix.rows();
    let divides_rows = |divisor| rows.clone().all(|row| weight(row).is_multiple_of(divisor));
    let (divisor, otherwise) = match field.q() {
        2 => (4, if divides_rows(2) { 2 } else { 1 }),
        3 => (3, 1),
        4 => (2, 1),
        _ => return Ok(1),
    };
    if !divides_rows(divisor) {
        return Ok(otherwise);
    }
    for (index, row) in rows.clone().enumerate() {
        control.check()?;
        let conjugate = |&c: &u16| if field.q() == 4 { field.tables().mul(c, c) } else { c };
        let conjugate: Vec<u16> = row.iter().map(conjugate).collect();
        if rows.clone().take(index).any(|other| dot(field, &conjugate, other) != 0) {
            return Ok(otherwise);
        }
    }
    Ok(divisor as u64)
}
