//! The table of Conway polynomials. The Conway polynomial of GF(p^k) is its modulus, and so fixes
//! how the field's elements are numbered.

const TABLE: &str = include_str!("../../assets/conway.csv");

/// The Conway polynomial of the field with `q` elements, constant term first. `None` unless
/// q = p^k ≤ 65,536 with k ≥ 2.
pub(super) fn polynomial(q: u64) -> Option<Vec<u16>> {
    let start = format!("{q},");
    let row = TABLE.lines().find(|row| row.starts_with(&start))?;
    row.rsplit(',').next()?.split(' ').rev().map(|c| c.parse().ok()).collect()
}
