//! Finds all the irreducible factors of xⁿ − λ over GF(q), by Berlekamp's method. This method suits
//! a few factors of any degree, whereas `binomial.rs` suits many factors of low degree.
//!
//! Work modulo x^m − c, with m coprime to q. A polynomial a with a^q = a is a constant modulo each
//! irreducible factor, and those constants can be chosen independently. Raising to the power q only
//! permutes and scales the terms, so such an a is a sum over orbits of terms. A product of two
//! such sums is another, so only one coefficient of each orbit needs to be computed.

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
    /// The constant c of the squarefree part, x^m − c.
    constant: u64,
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
        Self { field, radical, constant, multiplicity: n / m as usize, basis }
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
            let test = trimmed(self.splitter(&self.combination(|_| rng.u64(..field.q()))));
            let parts = |f: &Polynomial| {
                let part = ring.gcd(f, &test);
                [ring.div_rem(f, &part).0, part]
            };
            factors = factors.iter().flat_map(parts).filter(|part| degree(part) > 0).collect();
        }
        Ok(factors.into_iter().map(|factor| (factor, self.multiplicity)).collect())
    }

    /// Returns the m coefficients of a sum of multiples of the basis polynomials. `scalar` gives
    /// each one's multiple, from the least exponent of its orbit.
    fn combination(&self, mut scalar: impl FnMut(usize) -> u64) -> Vec<u16> {
        let mut sum = vec![0; degree(&self.radical)];
        for orbit in &self.basis {
            let scalar = scalar(orbit[0].0 as usize);
            orbit.iter().for_each(|&(e, c)| sum[e as usize] = self.field.mul(scalar, c) as u16);
        }
        sum
    }

    /// Multiplies two [combinations](Self::combination) of the basis modulo x^m − c.
    fn product(&self, a: &[u16], b: &[u16]) -> Vec<u16> {
        let tables = self.field.tables();
        let convolved = |a: &[u16], b: &[u16]| {
            a.iter().zip(b.iter().rev()).fold(0, |sum, (&a, &b)| tables.add(sum, tables.mul(a, b)))
        };
        self.combination(|e| {
            let wrapped = tables.mul(self.constant as u16, convolved(&a[e + 1..], &b[e + 1..]));
            tables.add(convolved(&a[..=e], &b[..=e]), wrapped).into()
        })
    }

    /// Given a random [combination](Self::combination) `a`, returns one that about half of the
    /// irreducible factors divide. It is the trace of `a` if q is even, and otherwise
    /// a^((q − 1)/2) + 1.
    fn splitter(&self, a: &[u16]) -> Vec<u16> {
        let q = self.field.q();
        let tables = self.field.tables();
        let mut result = a.to_vec();
        if q.is_multiple_of(2) {
            for _ in 1..q.ilog2() {
                result = self.product(&result, &result);
                tables.add_multiple(&mut result, 1, a);
            }
            return result;
        }

        let exponent = q / 2;
        for bit in (0..exponent.ilog2()).rev() {
            result = self.product(&result, &result);
            if exponent >> bit & 1 == 1 {
                result = self.product(&result, a);
            }
        }
        result[0] = tables.add(result[0], 1);
        result
    }
}
