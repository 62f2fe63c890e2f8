//! The table of Conway polynomials, which fixes how each GF(p^k) is numbered.

const TABLE: &str = include_str!("../../assets/conway.csv");

/// The Conway polynomial of the field with `q` elements, constant term first.
pub(super) fn polynomial(q: u64) -> Option<Vec<u16>> {
    let start = format!("{q},");
    let row = TABLE.lines().find(|row| row.starts_with(&start))?;
    row.rsplit(',').next()?.split(' ').rev().map(|c| c.parse().ok()).collect()
}
