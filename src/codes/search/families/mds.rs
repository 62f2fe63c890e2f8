//! The constacyclic Reed–Solomon codes of lengths q − 1 and q + 1. The k roots of such a code's
//! check polynomial are consecutive roots of x^N − μ. So by the BCH bound the code is *MDS*: its
//! distance is N − k + 1, which is the greatest possible.

use super::family::Family;
use crate::algebra::Field;
use crate::algebra::binomial::root_of_unity;
use crate::algebra::polynomial::{Polynomial, Polynomials};

/// The family of one block that holds an MDS constacyclic code of this `length` and dimension `k`.
/// The length must be q − 1 or q + 1, and at least `k`.
pub fn reed_solomon(field: &Field, length: usize, k: usize) -> Family {
    let q = field.q();
    let ring = Polynomials::over(field);
    let order = q * q - 1;
    let (modulus, primitive) = root_of_unity(field, 2, order);
    let power = |exponent: u64| ring.pow_mod(&primitive, exponent, &modulus);

    // At length q − 1 the roots lie in GF(q). At length q + 1 they start where conjugation, which
    // multiplies an exponent by q, takes the first root to the last.
    let first = if (length as u64) < q { 0 } else { k as u64 - 1 };
    let step = order / length as u64;
    let factors: Vec<Polynomial> = (0..k as u64)
        .map(|index| (first + index * step) % order)
        .filter(|&exponent| exponent <= exponent * q % order)
        .map(|exponent| ring.minimal_polynomial(&power(exponent), &modulus))
        .collect();

    let check = factors.iter().fold(vec![1], |product, factor| ring.mul(&product, factor));
    Family { n: length, lambda: power(first * length as u64)[0], checks: vec![check], factors }
}
