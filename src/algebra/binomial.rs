//! Finds the irreducible factors of low degree of xⁿ − λ over GF(q). A factor of degree d is found
//! as the minimal polynomial of one of its roots in GF(q^d).
//!
//! Those roots lie in one cyclic group. Working in that group takes time proportional to n, whereas
//! splitting xⁿ − λ itself would take n² for each product.

use std::collections::HashSet;

use num_bigint::BigUint;
use num_integer::gcd;

use super::field::Field;
use super::integers::factor;
use super::polynomial::{Polynomial, Polynomials, trimmed};

/// Returns the irreducible factors of xⁿ − λ of degree at most `most_degree`, each with its
/// multiplicity. They are sorted by degree and then by coefficients.
pub(crate) fn factors(
    field: &Field,
    n: usize,
    lambda: u16,
    most_degree: usize,
) -> Vec<(Polynomial, usize)> {
    let (m, constant) = without_repeats(field, n, lambda);
    let mut factors = Vec::new();
    let mut left = m as usize;
    for degree in 1..=most_degree {
        if degree > left {
            break;
        }
        let mut found = of_degree(field, m, constant, degree);
        found.sort_unstable();
        left -= degree * found.len();
        factors.extend(found.into_iter().map(|factor| (factor, n / m as usize)));
    }
    factors
}

/// Returns (m, c) such that x^m − c is the squarefree part of xⁿ − λ. Then m is coprime to q, and
/// xⁿ − λ is a power of x^m − c.
pub(super) fn without_repeats(field: &Field, n: usize, lambda: u16) -> (u64, u64) {
    // In characteristic p, x^(p·m) − λ is the p-th power of x^m − λ^(q/p).
    let q = field.q();
    let p = field.characteristic();
    let mut m = n as u64;
    let mut constant = u64::from(lambda);
    while m.is_multiple_of(p) {
        (m, constant) = (m / p, field.pow(constant, q / p));
    }
    (m, constant)
}

/// Iterates over the cyclotomic coset e, eq, eq², … modulo `order`, which must be coprime to q.
pub(crate) fn conjugates(e: u64, q: u64, order: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(e), move |&at| Some(at * q % order).filter(|&next| next != e))
}

/// Returns an irreducible polynomial that defines GF(q^`degree`), and an element of that field
/// whose multiplicative order is `order`. `order` must divide q^`degree` − 1.
pub(crate) fn root_of_unity(field: &Field, degree: usize, order: u64) -> (Polynomial, Polynomial) {
    let q = field.q();
    let ring = Polynomials::over(field);
    let cofactor = (BigUint::from(q).pow(degree as u32) - 1u8) / order;
    let mut rng = fastrand::Rng::with_seed(0);
    let modulus = ring.random_irreducible(degree, &mut rng);
    loop {
        let random = trimmed((0..degree).map(|_| rng.u64(..q) as u16).collect());
        let power = ring.big_pow_mod(&random, &cofactor, &modulus);
        let is_full = |&(p, _): &(u64, u32)| ring.pow_mod(&power, order / p, &modulus) != [1];
        if !power.is_empty() && factor(order).iter().all(is_full) {
            return (modulus, power);
        }
    }
}

/// Returns the irreducible factors of x^m − `constant` whose degree is exactly `degree`. `m` must
/// be coprime to q.
fn of_degree(field: &Field, m: u64, constant: u64, degree: usize) -> Vec<Polynomial> {
    let q = field.q();
    let ring = Polynomials::over(field);
    let units = BigUint::from(q).pow(degree as u32) - 1u8;
    // Every root has an order that divides m·ord(constant).
    let bound = m * field.order_of(constant);
    let order = gcd(bound, u64::try_from(&units % bound).unwrap_or(0));
    let roots = gcd(order, m);
    let conjugates = |e: u64| conjugates(e, q, order);
    if !(order / roots).is_multiple_of(field.order_of(constant))
        || conjugates(1 % order).count() != degree
    {
        return Vec::new();
    }

    let (modulus, generator) = root_of_unity(field, degree, order);
    let step = u64::from(ring.pow_mod(&generator, m, &modulus)[0]);
    let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, step)));
    let first = powers.take_while(|&power| power != constant).count() as u64;

    let mut seen = HashSet::new();
    let mut found = Vec::new();
    for e in (0..roots).map(|index| first + index * (order / roots)) {
        if conjugates(e).filter(|&conjugate| seen.insert(conjugate)).count() == degree {
            found.push(ring.minimal_polynomial(&ring.pow_mod(&generator, e, &modulus), &modulus));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_are_those_that_splitting_finds() {
        for field in [2, 3, 4, 5, 7, 8, 9, 13, 16].map(|q| Field::new(q).unwrap()) {
            let ring = Polynomials::over(&field);
            for (n, lambda) in
                (1..=42).flat_map(|n| (1..field.q().min(5) as u16).map(move |l| (n, l)))
            {
                let expected = ring.factors(&ring.binomial(n, lambda), 10);
                assert_eq!(factors(&field, n, lambda, 10), expected, "{field}, {n}, {lambda}");
            }
        }
    }
}
