//! The divisors of xⁿ − λ that can be check polynomials, with equivalent ones left out.
//!
//! For s coprime to n, substituting c·x^s for x permutes and scales the coordinates of a block. So it
//! turns each code into an equivalent one, and only one check polynomial of each orbit need be tried.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::iter::{repeat_n, successors};

use fastrand::Rng;
use num_integer::gcd;

use super::family::Family;
use super::tuning::*;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::algebra::{Field, binomial};
use crate::codes::divisors::{Divisors, Exponents};
use crate::control::Control;

/// A substitution turns λ into any other element with the same order modulo n-th powers, so one of
/// each order is enough.
pub fn distinct_lambdas(field: &Field, n: usize) -> Vec<u16> {
    let index = gcd(n as u64, field.q() - 1);
    let lambda = |exponent: u64| field.pow(field.generator(), exponent % index) as u16;
    divisors(index).into_iter().rev().map(lambda).collect()
}

/// xⁿ − λ, factored.
pub struct Binomial<'a> {
    field: &'a Field,
    n: usize,
    lambda: u16,
    /// Each irreducible factor, with its multiplicity.
    factors: Vec<(Polynomial, usize)>,
    /// How the substitutions that keep λ permute the factors, once that is needed.
    permutations: OnceCell<Vec<Vec<usize>>>,
}

/// x → c·x^s.
#[derive(Clone, Copy)]
struct Substitution {
    c: u16,
    s: usize,
}

impl<'a> Binomial<'a> {
    pub fn new(
        field: &'a Field,
        n: usize,
        lambda: u16,
        most_degree: usize,
        control: &Control,
    ) -> Self {
        let highest = if control.is_cancelled() { HIGHEST_HURRIED_FACTOR } else { HIGHEST_FACTOR };
        let factors = binomial::factors(field, n, lambda, most_degree.min(highest));
        Self { field, n, lambda, factors, permutations: OnceCell::new() }
    }

    /// Up to `most` families of dimension k with up to `rows` generator rows, no two of which a
    /// substitution turns into each other. Once the control is cancelled, it no longer looks for equivalents.
    pub fn distinct_families(
        &self,
        rows: usize,
        k: usize,
        most: u128,
        rng: &mut Rng,
        control: &Control,
    ) -> Vec<Family> {
        // The product of the rows' check polynomials divides (xⁿ − λ)^rows.
        let repeated = self.factors.iter().map(|(factor, times)| (factor.clone(), times * rows));
        let divisors = Divisors::new(repeated.collect(), k);
        let products = divisors.of_degree(k, most, rng);
        let may_repeat = products.len() > 1 && divisors.count(k) <= SPARSE_SAMPLE * most;
        let permutations = if may_repeat { self.permutations(control) } else { &[] };

        let mut seen = HashSet::new();
        let mut families = Vec::new();
        for product in products {
            if control.is_cancelled() && families.len() >= HURRIED_FAMILIES {
                break;
            }
            if seen.insert(product.clone()) {
                families.push(self.family(&divisors, &product, rows));
                mark_equivalents(product, permutations, &mut seen, control);
            }
        }
        families
    }

    /// The first row takes as much of each factor of the product as it can, then the second, and so on.
    fn family(&self, divisors: &Divisors, product: &Exponents, rows: usize) -> Family {
        let in_row = |row: usize| -> Exponents {
            let share = |(&all, &(_, most)): (&usize, &(_, usize))| {
                all.saturating_sub(row * most).min(most)
            };
            product.iter().zip(&self.factors).map(share).collect()
        };
        let check = |row| divisors.product(Polynomials::over(self.field), &in_row(row));
        let checks = (0..rows).map(check).take_while(|check| check.len() > 1).collect();
        let first = self.factors.iter().zip(in_row(0));
        let factors =
            first.flat_map(|((factor, _), times)| repeat_n(factor, times)).cloned().collect();
        Family { n: self.n, lambda: self.lambda, checks, factors }
    }

    fn permutations(&self, control: &Control) -> &[Vec<usize>] {
        self.permutations.get_or_init(|| {
            let wanted = self.substitutions().into_iter().take_while(|_| !control.is_cancelled());
            wanted.map(|substitution| self.permutation(substitution)).collect()
        })
    }

    /// Generators of the substitutions with (c·x^s)ⁿ = λ.
    fn substitutions(&self) -> Vec<Substitution> {
        let (field, n) = (self.field, self.n);
        let units = field.q() as usize - 1;
        let log_lambda = field.tables().log(self.lambda) as usize;
        let index = gcd(n, units);

        let mut generators = Vec::new();
        if index > 1 {
            generators.push(Substitution { c: field.root_of_unity(index as u64) as u16, s: 1 });
        }
        // The exponents s that the generators so far give.
        let mut generated = vec![1 % n];
        for s in (2..n).filter(|&s| gcd(s, n) == 1 && ((s - 1) * log_lambda).is_multiple_of(index))
        {
            if generated.contains(&s) {
                continue;
            }
            let log_c =
                (0..units).find(|log_c| (log_c * n + (s - 1) * log_lambda).is_multiple_of(units));
            generators
                .extend(log_c.map(|log_c| Substitution { c: field.tables().exp(log_c as u32), s }));

            let powers = successors(Some(s), |power| Some(power * s % n))
                .take_while(|power| !generated.contains(power));
            let cosets: Vec<usize> =
                powers.flat_map(|power| generated.iter().map(move |old| old * power % n)).collect();
            generated.extend(cosets);
        }
        generators
    }

    /// For each factor, the index of the one whose roots are c·α^s for its roots α.
    fn permutation(&self, Substitution { c, s }: Substitution) -> Vec<usize> {
        let ring = Polynomials::over(self.field);
        let image = |(own, (modulus, _)): (usize, &(Polynomial, usize))| {
            let root = ring.mul(&[c], &ring.pow_mod(&[0, 1], s as u64, modulus));
            let image = ring.minimal_polynomial(&root, modulus);
            let found =
                self.factors.binary_search_by_key(&(image.len(), &image), |(f, _)| (f.len(), f));
            found.unwrap_or(own)
        };
        self.factors.iter().enumerate().map(image).collect()
    }
}

/// Adds the orbit of a product under the permutations, or as much of it as is worth the time.
fn mark_equivalents(
    product: Exponents,
    permutations: &[Vec<usize>],
    seen: &mut HashSet<Exponents>,
    control: &Control,
) {
    let most = seen.len() + MOST_EQUIVALENTS;
    let mut open = vec![product];
    while let Some(exponents) = open.pop()
        && seen.len() < most
        && !control.is_cancelled()
    {
        let image =
            |from: &Vec<usize>| from.iter().map(|&index| exponents[index]).collect::<Exponents>();
        open.extend(permutations.iter().map(image).filter(|image| seen.insert(image.clone())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equivalent_checks_are_left_out_and_others_kept() {
        let count = |q, n, k| {
            let (field, control) = (Field::new(q).unwrap(), Control::new());
            let binomial = Binomial::new(&field, n, 1, k, &control);
            binomial.distinct_families(1, k, MOST_CHECKS, &mut Rng::with_seed(0), &control).len()
        };
        // The two Hamming codes are equivalent, and so are the two Golay codes.
        assert_eq!(
            [count(2, 7, 3), count(2, 7, 4), count(2, 23, 12), count(3, 11, 6)],
            [1, 1, 1, 1]
        );
        // Of x¹⁵ − 1's quartics two are primitive, and one has period 5.
        assert_eq!(count(2, 15, 4), 2);
        // Pairs of the 6 roots of unity in GF(7) lie 1, 2 or 3 apart.
        assert_eq!(count(7, 6, 2), 3);
    }
}
