//! The generator matrices of codes that are made from other codes, by concatenation or by
//! juxtaposition (placing generator matrices side by side).

use super::recipe::{Concatenation, Recipe};
use crate::algebra::Field;
use crate::algebra::polynomial::{Polynomials, degree, trimmed};
use crate::codes::generator::{Generator, check_size};
use crate::codes::matrix::Matrix;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;

/// Builds the concatenation of an outer Reed–Solomon code with the inner code whose generator
/// matrix is `inner`. See G. D. Forney, *Concatenated Codes* (1966).
pub fn concatenated(
    field: &Field,
    concatenation: &Concatenation,
    inner: &Matrix,
    control: &Control,
) -> Result<Generator> {
    check(field, concatenation, inner)?;
    let ring = Polynomials::over(field);
    let modulus = concatenation.modulus();
    let points = Vec::from_iter(concatenation.points().into_iter().map(trimmed));
    let has_infinity = concatenation.length() > points.len() as u64;

    let mut matrix = Matrix::empty(concatenation.length() as usize * inner.width());
    let mut powers = vec![vec![1]; points.len()];
    for power in 1..=concatenation.dimension() {
        control.check()?;
        let top = if power == concatenation.dimension() { vec![1] } else { Vec::new() };
        let mut symbols = Vec::from_iter(powers.iter().cloned().chain(has_infinity.then_some(top)));
        // Each row of the outer code gives m rows over GF(q): its multiples by 1, x, …, x^(m−1).
        for _ in 0..degree(modulus) {
            matrix.push(&Vec::from_iter(
                symbols.iter().flat_map(|symbol| inner.combine(field, symbol)),
            ));
            symbols.iter_mut().for_each(|symbol| *symbol = ring.mul_mod(symbol, &[0, 1], modulus));
        }
        for (power, point) in powers.iter_mut().zip(&points) {
            *power = ring.mul_mod(power, point, modulus);
        }
    }
    Ok(Generator::plain(field, matrix))
}

/// Checks that a concatenated code can be built. The polynomial that defines the outer code's field
/// must be monic and irreducible, and its degree must equal the inner code's dimension. The outer
/// Reed–Solomon code must exist, and the concatenated code must fit the size limits.
///
/// These checks ensure that the distance is at least the product of the outer and inner distances.
fn check(field: &Field, concatenation: &Concatenation, inner: &Matrix) -> Result<()> {
    let modulus = concatenation.modulus();
    let m = inner.height();
    let elements = field.q().checked_pow(m as u32).filter(|&size| size <= limits::PRIME_POWER);
    let Some(elements) = elements else {
        let cause =
            format!("an outer field of {}^{m} elements is past the limit of 65,536", field.q());
        return Err(Error::limit(cause, "use an inner code of a smaller dimension"));
    };
    let is_monic = degree(modulus) == m
        && modulus[m] == 1
        && modulus.iter().all(|&c| u64::from(c) < field.q());
    if !is_monic || !Polynomials::over(field).factors(modulus, m / 2).is_empty() {
        let fix = format!(
            "give a monic irreducible polynomial of degree {m}, the inner code's dimension"
        );
        return Err(Error::invalid("the modulus does not make the outer code's field", fix));
    }
    let (length, dimension) = (concatenation.length(), concatenation.dimension());
    check_reed_solomon(elements, length, dimension)?;
    check_size(dimension * m as u64, length * inner.width() as u64)
}

/// Fails unless a Reed–Solomon code with this length and dimension exists over GF(q).
pub fn check_reed_solomon(q: u64, length: u64, dimension: u64) -> Result<()> {
    if length <= q + 1 && (1..=length).contains(&dimension) {
        return Ok(());
    }
    let cause = format!("there is no [{length}, {dimension}] Reed–Solomon code over GF({q})");
    Err(Error::invalid(cause, format!("use 1 ≤ dimension ≤ length ≤ {}", q + 1)))
}

/// The total length of juxtaposed codes, each given with its number of copies.
pub fn juxtaposed_length(parts: &[(Recipe, u64)]) -> u64 {
    let lengths =
        parts.iter().map(|(part, copies)| copies.saturating_mul(part.size().length as u64));
    lengths.fold(0, u64::saturating_add)
}

/// Builds a juxtaposed code by placing generator matrices side by side. Each matrix in `parts` is
/// paired with its number of copies.
pub fn juxtaposed(field: &Field, parts: &[(Matrix, u64)]) -> Result<Generator> {
    let dimension = parts.first().map_or(0, |(part, _)| part.height());
    if dimension == 0
        || parts.iter().any(|(part, copies)| part.height() != dimension || *copies == 0)
    {
        let fix = "give at least one copy of each, and codes of one dimension";
        return Err(Error::invalid("the codes cannot be juxtaposed", fix));
    }
    let row = |row: usize| {
        Vec::from_iter(
            parts.iter().flat_map(|(part, copies)| part.row(row).repeat(*copies as usize)),
        )
    };
    Ok(Generator::plain(field, Matrix::from_rows(row(0).len(), (0..dimension).map(row))))
}
