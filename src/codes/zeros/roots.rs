//! The n roots of xⁿ − λ in its splitting field GF(q^m), and testing whether a polynomial vanishes
//! at one of them. The roots are numbered modulo n. Each is a power of an element γ of order r·n,
//! where r is the order of λ.
//!
//! Root i is γ^(first + r·i), where `first` is chosen so that γ^(first·n) = λ.

use std::iter::successors;

use super::budget::OperationBudget;
use crate::algebra::Field;
use crate::algebra::binomial::{conjugates, root_of_unity};
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::control::Control;
use crate::error::Result;

/// A factor in the estimated cost of constructing GF(q^m) and finding γ. The estimate is
/// `FIELD_COST`·m³·log₂(q) operations.
const FIELD_COST: f64 = 16.0;
/// The estimated slowdown in constructing GF(q^m) when q is odd and not prime. Addition in such a
/// GF(q) goes through logarithm tables, so it is slower than in other fields.
const SLOW_SUMS: f64 = 6.0;
/// The fixed overhead of computing one power of γ, in estimated operations. The whole cost of a
/// power in GF(q^m) is `POWER_COST` + m.
const POWER_COST: f64 = 100.0;
/// The fixed overhead of evaluating one term of a polynomial at a root, in estimated operations.
/// The whole cost of a term in GF(q^m) is `TERM_COST` + m.
const TERM_COST: f64 = 4.0;

/// The roots of xⁿ − λ, as powers of an element γ of the splitting field GF(q^m).
pub(super) struct Roots<'a> {
    field: &'a Field,
    /// The degree of the splitting field over GF(q).
    m: usize,
    /// The multiplicative order of λ.
    r: u64,
    /// The least exponent e for which γ^e is a root of xⁿ − λ. Root number i is then γ^(e + r·i).
    first: u64,
    /// The powers γ⁰ … γⁿ⁻¹, each as a polynomial over GF(q) of degree below m.
    powers: Vec<Polynomial>,
    /// The discrete logarithm of γⁿ, which is an element of GF(q). With it, every power of γ can be
    /// found from the first n powers.
    log_twist: u64,
}

impl<'a> Roots<'a> {
    /// Finds the roots of xⁿ − λ. Returns `None` if there are repeated roots, or if the estimated
    /// work exceeds `budget`.
    ///
    /// The estimate includes the caller's later work of evaluating polynomials at the roots.
    /// `terms` is the total number of coefficients in those polynomials.
    pub(super) fn new(
        field: &'a Field,
        n: usize,
        lambda: u16,
        terms: usize,
        budget: &mut OperationBudget,
    ) -> Result<Option<Self>> {
        let q = field.q();
        let r = field.order_of(lambda.into());
        let order = r * n as u64;
        if order.is_multiple_of(field.characteristic()) {
            return Ok(None);
        }
        let m = conjugates(1 % order, q, order).count();
        let degree = m as f64;
        let slowness = if [2, q].contains(&field.characteristic()) { 1.0 } else { SLOW_SUMS };
        let making = FIELD_COST * slowness * degree * degree * degree * f64::from(q.ilog2());
        let listing = n as f64 * (POWER_COST + degree);
        if !budget.spend((making + listing) as usize)? {
            return Ok(None);
        }

        let ring = Polynomials::over(field);
        let (modulus, gamma) = root_of_unity(field, m, order);
        // Represent the field modulo the minimal polynomial of γ. Then γ is x, and multiplying by
        // it is quick.
        let modulus = ring.minimal_polynomial(&gamma, &modulus);
        let gamma = [0, 1];
        let twist = ring.pow_mod(&gamma, n as u64, &modulus)[0];
        let twists = successors(Some(1), |&power| Some(field.tables().mul(power, twist)));
        let powers = successors(Some(vec![1]), |power| Some(ring.mul_mod(power, &gamma, &modulus)));
        let roots = Self {
            field,
            m,
            r,
            first: twists.take_while(|&power| power != lambda).count() as u64,
            powers: powers.take(n).collect(),
            log_twist: field.tables().log(twist).into(),
        };
        let classes = (0..n).filter(|&root| roots.conjugates(root).all(|other| other >= root));
        let trying = (classes.count() * terms) as f64 * (degree + TERM_COST);
        Ok(budget.spend(trying as usize)?.then_some(roots))
    }

    /// The indices of the roots that are conjugate to `root` over GF(q), including `root` itself.
    fn conjugates(&self, root: usize) -> impl Iterator<Item = usize> {
        let order = self.r * self.powers.len() as u64;
        conjugates(self.exponent(root), self.field.q(), order).map(|e| (e / self.r) as usize)
    }

    /// The exponent e for which this root is γ^e.
    fn exponent(&self, root: usize) -> u64 {
        self.first + self.r * root as u64
    }

    /// Returns `value(root)` for each root in order. `value` is called only once for each set of
    /// conjugate roots, which all share the result.
    pub(super) fn map<T: Copy>(
        &self,
        control: &Control,
        value: impl Fn(usize) -> T,
    ) -> Result<Vec<T>> {
        let mut values = vec![None; self.powers.len()];
        for root in 0..values.len() {
            if values[root].is_none() {
                control.check()?;
                let shared = Some(value(root));
                self.conjugates(root).for_each(|conjugate| values[conjugate] = shared);
            }
        }
        Ok(values.into_iter().flatten().collect())
    }

    /// Returns whether `polynomial` vanishes at the root with this index.
    pub(super) fn is_zero(&self, polynomial: &[u16], root: usize) -> bool {
        let tables = self.field.tables();
        let n = self.powers.len() as u64;
        let mut value = vec![0; self.m];
        for (j, &c) in (0..).zip(polynomial).filter(|&(_, &c)| c != 0) {
            let exponent = j * self.exponent(root);
            // γ^(a·n + b) is the scalar (γⁿ)^a times the stored power γ^b.
            let twist = tables.exp((exponent / n * self.log_twist % (self.field.q() - 1)) as u32);
            let power = &self.powers[(exponent % n) as usize];
            tables.add_multiple(&mut value, tables.mul(c, twist), power);
        }
        value.iter().all(|&c| c == 0)
    }
}
