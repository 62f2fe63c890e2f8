//! Finds all the irreducible factors of xⁿ − λ over GF(q), by Berlekamp's method. This method suits
//! a few factors of any degree, whereas `binomial.rs` suits many factors of low degree.
//!
//! Work modulo x^m − c, with m coprime to q. A polynomial a with a^q = a is a constant modulo each
//! irreducible factor, and those constants can be chosen independently. Raising to the power q only
//! permutes and scales the terms, so such an a is a sum over orbits of terms.

use std::iter::successors;

use super::binomial::{conjugates, without_repeats};
use super::field::Field;
use super::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::control::Control;
use crate::error::Result;

/// The result of the first stage of Berlekamp's factorisation of xⁿ − λ. It gives the number of
/// irreducible factors at once, and finds the factors themselves only on request.
pub(crate) struct Berlekamp<'a> {
    field: &'a Field,
    /// The squarefree part of xⁿ − λ, which has the form x^m − c.
    radical: Polynomial,
    /// The multiplicity of each irreducible factor of xⁿ − λ. All the factors have the same
    /// multiplicity.
    pub(crate) multiplicity: usize,
    /// A basis of the space of polynomials f with f^q = f modulo `radical`, the squarefree part of
    /// xⁿ − λ. Each basis polynomial is a list of (exponent, coefficient) pairs.
    basis: Vec<Vec<(u64, u64)>>,
}

impl<'a> Berlekamp<'a> {
    pub(crate) fn new(field: &'a Field, n: usize, lambda: u16) -> Self {
        let q = field.q();
        let (m, constant) = without_repeats(field, n, lambda);
        let raised =
            |&(e, c): &(u64, u64)| (e * q % m, field.mul(c, field.pow(constant, e * q / m)));
        let mut basis = Vec::new();
        for least in (0..m).filter(|&e| conjugates(e, q, m).all(|other| other >= e)) {
            let terms = successors(Some((least, 1)), |term| Some(raised(term)));
            let orbit = Vec::from_iter(terms.take(conjugates(least, q, m).count()));
            if orbit.last().map(raised) == Some((least, 1)) {
                basis.push(orbit);
            }
        }
        let radical = Polynomials::over(field).binomial(m as usize, constant as u16);
        Self { field, radical, multiplicity: n / m as usize, basis }
    }

    /// The number of distinct irreducible factors of xⁿ − λ.
    pub(crate) fn count(&self) -> usize {
        self.basis.len()
    }

    /// Returns each irreducible factor of xⁿ − λ with its multiplicity.
    pub(crate) fn factors(&self, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
        let field = self.field;
        let ring = Polynomials::over(self.field);
        let mut factors = vec![self.radical.clone()];
        let mut rng = fastrand::Rng::with_seed(0);
        while factors.len() < self.count() {
            control.check()?;
            let mut a = vec![0; self.radical.len()];
            for orbit in &self.basis {
                let scalar = rng.u64(..field.q());
                orbit.iter().for_each(|&(e, c)| a[e as usize] = field.mul(scalar, c) as u16);
            }
            let test = ring.splitter(&trimmed(a), field.q(), &self.radical);
            let parts = |f: &Polynomial| {
                let part = ring.gcd(f, &test);
                [ring.div_rem(f, &part).0, part]
            };
            factors = factors.iter().flat_map(parts).filter(|part| degree(part) > 0).collect();
        }
        Ok(factors.into_iter().map(|factor| (factor, self.multiplicity)).collect())
    }
}
