//! Codes that can be written down at once, which start a wide search.

use super::candidate::Base;
use crate::algebra::Field;
use crate::algebra::integers::factor;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::codes::generator::Generator;
use crate::codes::matrix::Matrix;
use crate::control::Control;

const LONGEST_BCH: usize = 4096;

/// A code of any length and dimension.
pub(super) fn plain(field: &Field, length: usize, k: usize) -> Base {
    let (copies, mut matrix) = ((length / k).max(1), Matrix::empty(length));
    for index in 0..k {
        let mut row = vec![0; length];
        row[index * copies..][..copies].fill(1);
        row[k * copies..].fill(1);
        matrix.push(&row);
    }
    let at_least = copies + usize::from(length > k * copies);
    let text = format!(
        "The [{length}, {k}] code that repeats each symbol of a message, and fills up with their sum."
    );
    Base::new(Generator::plain(field, matrix), at_least as u64, text)
}

/// The values of the polynomials of degree below k, with the top coefficient as the last if need be.
pub(super) fn reed_solomon(field: &Field, length: usize, k: usize) -> Option<Base> {
    let q = field.q() as usize;
    let length = Some(length.min(q + 1)).filter(|&own| own > k && k > 1 && length <= own + 2)?;
    let row = |power: usize| {
        let value = |at: usize| {
            if at == q {
                (power == k - 1).into()
            } else {
                field.pow(at as u64, power as u64) as u16
            }
        };
        Vec::from_iter((0..length).map(value))
    };
    let end = if length > q { ", and their top coefficients" } else { "" };
    let text = format!(
        "The [{length}, {k}] Reed–Solomon code: the values of the polynomials of degree below {k} at the first {} elements{end}.",
        length.min(q)
    );
    let code = Generator::plain(field, Matrix::from_rows(length, (0..k).map(row)));
    Some(Base::new(code, (length - k + 1) as u64, text))
}

/// The shortest multiples of the generator of a primitive BCH code, with as many consecutive roots
/// as the length leaves room for.
pub(super) fn bch(field: &Field, length: usize, k: usize, control: &Control) -> Option<Base> {
    let (q, ring) = (field.q(), Polynomials::over(field));
    let m = (length as u64 - 1).checked_ilog(q).filter(|&m| m > 0 && length <= LONGEST_BCH)? + 1;
    let (n, mut rng) = (q.pow(m) - 1, fastrand::Rng::with_seed(0));
    let modulus = ring.random_irreducible(m as usize, &mut rng);
    let is_primitive = |root: &Polynomial| {
        !root.is_empty()
            && factor(n).iter().all(|&(p, _)| ring.pow_mod(root, n / p, &modulus) != [1])
    };
    let root = std::iter::repeat_with(|| trimmed((0..m).map(|_| rng.u64(..q) as u16).collect()))
        .find(is_primitive)?;
    let room = (length as u64).min(n).checked_sub(k as u64)? as usize;
    let with_roots_from = |first: u64| {
        let (mut generator, mut roots) = (vec![1], 0);
        while roots < n - 1 && !control.is_cancelled() {
            let exponent = first + roots;
            // A conjugate of an earlier root is a root already.
            if !(1..m).any(|power| (first..exponent).contains(&(exponent * q.pow(power) % n))) {
                let minimal =
                    ring.minimal_polynomial(&ring.pow_mod(&root, exponent, &modulus), &modulus);
                if degree(&generator) + degree(&minimal) > room {
                    break;
                }
                generator = ring.mul(&generator, &minimal);
            }
            roots += 1;
        }
        (roots, std::cmp::Reverse(generator.len()), generator)
    };
    let (roots, _, generator) = with_roots_from(0).max(with_roots_from(1));
    let width = Some(k + degree(&generator)).filter(|&width| 4 * width >= 3 * length)?;
    let row = |shift: usize| [&vec![0; shift][..], &generator, &vec![0; k - 1 - shift]].concat();
    let cut =
        if (width as u64) < n { format!(", shortened to [{width}, {k}]") } else { String::new() };
    let text = format!(
        "A cyclic BCH code of length {n}{cut}. Its generator polynomial:\n  {}",
        super::candidate::spelled(&generator)
    );
    Some(Base::new(
        Generator::plain(field, Matrix::from_rows(width, (0..k).map(row))),
        roots + 1,
        text,
    ))
}
