//! The roots of xⁿ − λ, in its splitting field GF(q^m).
//!
//! Let λ have order r, and γ have order rn. The roots are γ^(first + ri) for i modulo n, where γ^(first·n) = λ.
//! Root i goes by that number.

use std::iter::successors;

use super::budget::Budget;
use crate::algebra::Field;
use crate::algebra::binomial::{conjugates, root_of_unity};
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::control::Control;
use crate::error::Result;

/// Making GF(q^m) and finding γ takes about this many operations, times m³·log₂(q).
const FIELD_COST: f64 = 16.0;
/// It takes this many times as long if q is odd and not prime, as sums then go by logarithms.
const SLOW_SUMS: f64 = 6.0;
/// Listing a power of γ takes this many operations, and m more.
const POWER_COST: f64 = 100.0;
/// Adding a term to a value takes this many operations, and m more.
const TERM_COST: f64 = 4.0;

pub(super) struct Roots<'a> {
    field: &'a Field,
    m: usize,
    r: u64,
    first: u64,
    /// γ^j for j below n.
    powers: Vec<Polynomial>,
    /// The logarithm of γⁿ, which is in GF(q).
    log_twist: u64,
}

impl<'a> Roots<'a> {
    /// There are none if they are repeated, or if the budget does not cover trying them in polynomials with so
    /// many terms in all.
    pub(super) fn new(
        field: &'a Field,
        n: usize,
        lambda: u16,
        terms: usize,
        budget: &mut Budget,
    ) -> Result<Option<Self>> {
        let (q, r) = (field.q(), field.order_of(lambda.into()));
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
        // Modulo its own minimal polynomial γ is x, by which it is quick to multiply.
        let (modulus, gamma) = (ring.minimal_polynomial(&gamma, &modulus), [0, 1]);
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

    fn conjugates(&self, root: usize) -> impl Iterator<Item = usize> {
        let order = self.r * self.powers.len() as u64;
        conjugates(self.exponent(root), self.field.q(), order).map(|e| (e / self.r) as usize)
    }

    fn exponent(&self, root: usize) -> u64 {
        self.first + self.r * root as u64
    }

    /// A value for each root, which is worked out once for all of a root's conjugates.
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

    pub(super) fn is_zero(&self, polynomial: &[u16], root: usize) -> bool {
        let (tables, n) = (self.field.tables(), self.powers.len() as u64);
        let mut value = vec![0; self.m];
        for (j, &c) in (0..).zip(polynomial).filter(|&(_, &c)| c != 0) {
            let exponent = j * self.exponent(root);
            let twist = tables.exp((exponent / n * self.log_twist % (self.field.q() - 1)) as u32);
            let power = &self.powers[(exponent % n) as usize];
            tables.add_multiple(&mut value, tables.mul(c, twist), power);
        }
        value.iter().all(|&c| c == 0)
    }
}
