//! A number that divides every weight, where the rows prove one.

use crate::codes::generator::Generator;
use crate::codes::matrix::{dot, weight};
use crate::control::Control;
use crate::error::Result;

/// Over GF(2), GF(3) and GF(4), a weight modulo p is Σ c^(q−1): linear, quadratic and Hermitian in
/// turn. So it vanishes on the code if it does on each row and the rows are orthogonal. The same
/// holds modulo 4 over GF(2).
pub(super) fn of(code: &Generator, control: &Control) -> Result<u64> {
    let (field, rows) = (&code.field, code.matrix.rows());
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
