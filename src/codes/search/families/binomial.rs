//! Lists the *families* for one block size n and shift constant λ. A family is the set of
//! quasi-twisted codes with given check polynomials, which divide xⁿ − λ. A *substitution*
//! x → c·x^s turns a family into an equivalent one, so only one of the two is listed.
//!
//! For s coprime to n, substituting c·x^s for x permutes and scales the coordinates of a block. So
//! the substitution turns each code into an equivalent one, and only one check polynomial from each
//! orbit of the substitutions need be tried.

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

/// When xⁿ − λ is factored, irreducible factors above this degree are left out, because they take
/// too long to find.
const HIGHEST_FACTOR: usize = 128;
/// A cancelled search must still return some code, but quickly. So after cancellation, the
/// irreducible factors of xⁿ − λ are found only up to this degree.
const HIGHEST_HURRIED_FACTOR: usize = 32;
/// A cancelled search must still return some code, but quickly. So after cancellation, at most this
/// many families are listed for each n and λ.
const HURRIED_FAMILIES: usize = 8;
/// When a family is listed, up to about this many equivalent families are ruled out. The limit
/// saves time, at the risk of listing some equivalent families.
const MOST_EQUIVALENTS: usize = 500;

/// The shift constants λ that are worth trying with the block size `n`. Any other constant gives
/// codes that are equivalent to those of a listed one.
pub fn distinct_lambdas(field: &Field, n: usize) -> Vec<u16> {
    // Constants give equivalent codes if they have the same order in the quotient of GF(q)* by its
    // n-th powers. So take one constant of each order.
    let index = gcd(n as u64, field.q() - 1);
    let lambda = |exponent: u64| field.pow(field.generator(), exponent % index) as u16;
    divisors(index).into_iter().rev().map(lambda).collect()
}

/// The polynomial xⁿ − λ, with its irreducible factors up to some degree.
pub struct Binomial<'a> {
    field: &'a Field,
    n: usize,
    lambda: u16,
    /// Each irreducible factor, with its multiplicity.
    factors: Vec<(Polynomial, usize)>,
    /// How the substitutions x → c·x^s permute the irreducible factors, which is used to detect
    /// equivalent families. There is one permutation for each generator of the group of
    /// substitutions, computed on first use.
    permutations: OnceCell<Vec<Vec<usize>>>,
}

/// The substitution x → c·x^s.
#[derive(Clone, Copy)]
struct MonomialSubstitution {
    c: u16,
    s: usize,
}

impl<'a> Binomial<'a> {
    /// Finds the irreducible factors of xⁿ − λ up to the degree `most_degree` or
    /// [`HIGHEST_FACTOR`], whichever is less.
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

    /// Lists the families of dimension `k` that have at most `rows` check polynomials, leaving out
    /// those found to be equivalent to an earlier one. If there are more than `most` families, it
    /// lists from a random sample of that size.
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
        // Equivalence is not tested if the sample is so sparse that it will hold few equivalent
        // pairs, or once `control` is cancelled.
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

    /// Builds a family by splitting the polynomial `product` into at most `rows` check polynomials,
    /// each of which divides xⁿ − λ.
    fn family(&self, divisors: &Divisors, product: &Exponents, rows: usize) -> Family {
        // The first row takes as many copies of each irreducible factor as it can while still
        // dividing xⁿ − λ. The second row does the same with the remaining copies, and so on.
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

    /// For each generator of the group of substitutions, the permutation that it induces on the
    /// irreducible factors of xⁿ − λ.
    fn permutations(&self, control: &Control) -> &[Vec<usize>] {
        self.permutations.get_or_init(|| {
            let wanted = self.substitutions().into_iter().take_while(|_| !control.is_cancelled());
            wanted.map(|substitution| self.permutation(substitution)).collect()
        })
    }

    /// Returns generators of the group of substitutions x → c·x^s that map codes to equivalent
    /// codes with the same λ. These are the substitutions with s coprime to n and cⁿ·λ^s = λ.
    fn substitutions(&self) -> Vec<MonomialSubstitution> {
        let field = self.field;
        let n = self.n;
        let units = field.q() as usize - 1;
        let log_lambda = field.tables().log(self.lambda) as usize;
        let index = gcd(n, units);

        let mut generators = Vec::new();
        if index > 1 {
            generators
                .push(MonomialSubstitution { c: field.root_of_unity(index as u64) as u16, s: 1 });
        }
        // The subgroup of exponents s, modulo n, that the generators so far generate.
        let mut generated = vec![1 % n];
        for s in (2..n).filter(|&s| gcd(s, n) == 1 && ((s - 1) * log_lambda).is_multiple_of(index))
        {
            if generated.contains(&s) {
                continue;
            }
            let log_c =
                (0..units).find(|log_c| (log_c * n + (s - 1) * log_lambda).is_multiple_of(units));
            generators.extend(
                log_c.map(|log_c| MonomialSubstitution { c: field.tables().exp(log_c as u32), s }),
            );

            let powers = successors(Some(s), |power| Some(power * s % n))
                .take_while(|power| !generated.contains(power));
            let cosets: Vec<usize> =
                powers.flat_map(|power| generated.iter().map(move |old| old * power % n)).collect();
            generated.extend(cosets);
        }
        generators
    }

    /// The permutation of the factors that a substitution induces. Entry i is the index of the
    /// factor whose roots are c·α^s, for the roots α of factor i.
    fn permutation(&self, MonomialSubstitution { c, s }: MonomialSubstitution) -> Vec<usize> {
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

/// Adds to `seen` the families that are equivalent to a given one, so that they will be skipped.
/// The family is given as the `product` of its check polynomials. At most about
/// [`MOST_EQUIVALENTS`] are added.
fn mark_equivalents(
    product: Exponents,
    permutations: &[Vec<usize>],
    seen: &mut HashSet<Exponents>,
    control: &Control,
) {
    let most = seen.len() + MOST_EQUIVALENTS;
    // A product is stored as the exponent of each irreducible factor. The equivalent families come
    // from applying `permutations` to the factors repeatedly.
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
            let field = Field::new(q).unwrap();
            let control = Control::new();
            let binomial = Binomial::new(&field, n, 1, k, &control);
            binomial.distinct_families(1, k, MOST_CHECKS, &mut Rng::with_seed(0), &control).len()
        };
        // The two Hamming codes are equivalent, and so are the two Golay codes.
        assert_eq!(
            [count(2, 7, 3), count(2, 7, 4), count(2, 23, 12), count(3, 11, 6)],
            [1, 1, 1, 1]
        );
        // x¹⁵ − 1 has three quartic factors: two equivalent primitive ones, and one of period 5.
        assert_eq!(count(2, 15, 4), 2);
        // A quadratic has two of the 6th roots of unity in GF(7), whose exponents differ by 1, 2 or
        // 3.
        assert_eq!(count(7, 6, 2), 3);
    }
}
