//! Codes that can be written down at once, which start a wide search.

use std::cmp::Reverse;

use fastrand::Rng;

use super::parent::Parent;
use super::tuning::{BCH_LENGTH_SHARE, REED_SOLOMON_REACH};
use crate::algebra::Field;
use crate::algebra::integers::factor;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::codes::construct::{Base, Size, multiples_rows, reed_solomon_rows};
use crate::codes::matrix::Matrix;
use crate::control::Control;

/// A longer one is slow to find.
const LONGEST_BCH: usize = 4096;

/// The Reed–Solomon and BCH codes that come near a size.
pub fn algebraic(field: &Field, size: Size, control: &Control) -> Vec<Parent> {
    reed_solomon(field, size).into_iter().chain(bch(field, size, control)).collect()
}

/// A code of any size.
pub fn repetition(field: &Field, Size { length, dimension }: Size) -> Parent {
    let copies = length / dimension;
    let row = |index: usize| {
        let mut row = vec![0; length];
        row[index * copies..][..copies].fill(1);
        row[dimension * copies..].fill(1);
        row
    };
    let rows: Vec<Vec<u16>> = (0..dimension).map(row).collect();
    let matrix = Matrix::from_rows(length, &rows);

    let description = format!(
        "The [{length}, {dimension}] code that repeats each symbol of a message, and fills up with their sum."
    );
    let at_least = copies + usize::from(length > dimension * copies);
    Parent::plain(field, Base::Matrix { rows, description }, matrix, at_least as u64)
}

/// The Reed–Solomon code that comes nearest to the length, if that is near enough.
fn reed_solomon(field: &Field, wanted: Size) -> Option<Parent> {
    let (length, dimension) = (wanted.length.min(field.q() as usize + 1), wanted.dimension);
    if length <= dimension || dimension == 1 || wanted.length > length + REED_SOLOMON_REACH {
        return None;
    }
    let rows = reed_solomon_rows(field, Size { length, dimension });
    let base = Base::ReedSolomon { length: length as u64, dimension: dimension as u64 };
    Some(Parent::plain(field, base, rows, (length - dimension + 1) as u64))
}

/// A shortened primitive BCH code, with as many consecutive roots as the length leaves room for. By the
/// BCH bound, its distance is above their number.
fn bch(field: &Field, wanted: Size, control: &Control) -> Option<Parent> {
    let (q, ring) = (field.q(), Polynomials::over(field));
    let extension_degree = (wanted.length as u64 - 1).checked_ilog(q)? + 1;
    if extension_degree == 1 || wanted.length > LONGEST_BCH {
        return None;
    }
    let n = q.pow(extension_degree) - 1;
    let most_checks = wanted.length.min(n as usize).checked_sub(wanted.dimension)?;

    let mut rng = Rng::with_seed(0);
    let modulus = ring.random_irreducible(extension_degree as usize, &mut rng);
    let is_primitive = |root: &Polynomial| {
        !root.is_empty()
            && factor(n).iter().all(|&(p, _)| ring.pow_mod(root, n / p, &modulus) != [1])
    };
    let random_element = || trimmed((0..extension_degree).map(|_| rng.u64(..q) as u16).collect());
    let root = std::iter::repeat_with(random_element).find(is_primitive)?;

    // More roots are better, and then a lower degree.
    let with_roots_from = |first: u64| {
        let mut generator = vec![1];
        let mut roots = 0;
        while roots < n - 1 && !control.is_cancelled() {
            let exponent = first + roots;
            // A conjugate of an earlier root is a root already.
            let mut conjugates = (1..extension_degree).map(|power| exponent * q.pow(power) % n);
            if !conjugates.any(|conjugate| (first..exponent).contains(&conjugate)) {
                let minimal =
                    ring.minimal_polynomial(&ring.pow_mod(&root, exponent, &modulus), &modulus);
                if degree(&generator) + degree(&minimal) > most_checks {
                    break;
                }
                generator = ring.mul(&generator, &minimal);
            }
            roots += 1;
        }
        (roots, Reverse(generator.len()), generator)
    };
    let (roots, _, generator) = with_roots_from(0).max(with_roots_from(1));

    let length = wanted.dimension + degree(&generator);
    if (length as f64) < BCH_LENGTH_SHARE * wanted.length as f64 {
        return None;
    }
    let rows = multiples_rows(&generator, length);
    let base = Base::Multiples { generator, length: length as u64, is_bch: true };
    Some(Parent::plain(field, base, rows, roots + 1))
}
