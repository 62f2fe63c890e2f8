//! All the irreducible factors of xⁿ − λ, by Berlekamp's method. It suits a few factors of any degree, where
//! `binomial` suits many of low degree.
//!
//! Modulo x^m − c with m prime to q, a polynomial with a^q = a is a constant modulo each factor, and those constants
//! are free. Raising to the power q only moves and scales the terms, so such an a is a sum over orbits of terms.

use std::iter::successors;

use super::binomial::{conjugates, without_repeats};
use super::field::Field;
use super::polynomial::{Polynomial, Polynomials, degree, trimmed};
use crate::control::Control;
use crate::error::Result;

pub(crate) struct Berlekamp<'a> {
    field: &'a Field,
    /// x^m − c, of which xⁿ − λ is a power.
    radical: Polynomial,
    /// That power.
    pub(crate) multiplicity: usize,
    /// A basis of the polynomials with a^q = a, each as its exponents and coefficients.
    basis: Vec<Vec<(u64, u64)>>,
}

impl<'a> Berlekamp<'a> {
    pub(crate) fn new(field: &'a Field, n: usize, lambda: u16) -> Self {
        let (q, (m, constant)) = (field.q(), without_repeats(field, n, lambda));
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

    /// The number of distinct factors.
    pub(crate) fn count(&self) -> usize {
        self.basis.len()
    }

    /// Each factor with its multiplicity.
    pub(crate) fn factors(&self, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
        let (field, ring) = (self.field, Polynomials::over(self.field));
        let (mut factors, mut rng) = (vec![self.radical.clone()], fastrand::Rng::with_seed(0));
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
