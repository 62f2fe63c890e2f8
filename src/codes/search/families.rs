//! The choices of block size, λ and check polynomial, with equivalent ones left out.

use std::cell::OnceCell;
use std::collections::HashSet;

use num_integer::gcd;

use super::goal::Goal;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials, degree};
use crate::algebra::{Field, binomial};
use crate::codes::divisors::{Divisors, Exponents};
use crate::codes::weights::messages::monic_count;
use crate::control::Control;

/// Larger blocks are slow to weigh, so they are tried only when asked for.
pub(super) const LARGEST_BLOCK: u64 = 1024;
/// Factors of a higher degree take too long to find.
const HIGHEST_FACTOR: usize = 128;
/// Check polynomials tried for one n, λ and dimension: in a search for one generator row, and in a
/// wide search with one row and with several. Then the equivalents marked for each.
const MOST_CHECKS: u128 = 400;
const MOST_WIDE_CHECKS: [u128; 2] = [100, 24];
const MOST_EQUIVALENTS: usize = 500;
/// A sample that is this many times smaller than the whole holds few equivalents.
const SPARSE_SAMPLE: u128 = 8;

/// The codes whose defining polynomials in each generator row are multiples of (xⁿ − λ)/check.
#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) n: usize,
    pub(super) lambda: u16,
    /// Each divides the one before it.
    pub(super) checks: Vec<Polynomial>,
    /// The irreducible factors of the first, each as often as it divides it.
    pub(super) factors: Vec<Polynomial>,
}

impl Family {
    pub(super) fn dimension(&self) -> usize {
        self.checks.iter().map(|check| degree(check)).sum()
    }
}

/// The families with one generator row whose block size divides the length. Once the control is
/// cancelled, it stops as soon as it has found any.
pub(super) fn exact(goal: &Goal, rng: &mut fastrand::Rng, control: &Control) -> Vec<Family> {
    let (field, k) = (&goal.field, goal.dimension as usize);
    let allowed = |&n: &u64| {
        n >= goal.dimension && goal.block_size.map_or(n <= LARGEST_BLOCK, |pinned| n == pinned)
    };
    let mut families = Vec::new();
    for n in divisors(goal.length).into_iter().filter(allowed).map(|n| n as usize) {
        for lambda in goal.lambdas(n) {
            if control.is_cancelled() && !families.is_empty() || !can_have_period(goal, n, k) {
                return families;
            }
            let binomial = Binomial::new(field, n, lambda, k, control);
            let checks = binomial.distinct(1, k, MOST_CHECKS, rng, control);
            families.extend(checks.into_iter().filter(|family| is_wanted(goal, family)));
        }
    }
    families
}

/// For each dimension, the families with one generator row and those with several.
pub(super) fn wide(
    goal: &Goal,
    n: usize,
    lambda: u16,
    dimensions: std::ops::RangeInclusive<usize>,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Vec<Vec<Family>> {
    if !can_have_period(goal, n, *dimensions.end()) {
        return Vec::new();
    }
    let (binomial, mut lists) =
        (Binomial::new(&goal.field, n, lambda, *dimensions.end(), control), Vec::new());
    for k in dimensions.take_while(|_| !control.is_cancelled()) {
        let most_rows = (k.div_ceil(n) + 1).min(goal.length as usize / n);
        for (rows, most) in
            [1, most_rows].into_iter().zip(MOST_WIDE_CHECKS).take(most_rows.clamp(1, 2))
        {
            // Each place that must be shortened halves the sample.
            let most = (most >> (k - goal.dimension as usize)).max(4);
            let mut families = binomial.distinct(rows, k, most, rng, control);
            families.retain(|family| {
                (family.checks.len() > 1) == (rows > 1) && is_wanted(goal, family)
            });
            lists.push(families);
        }
    }
    lists
}

/// Unless n or λ is pinned, a shift of a shorter period is left to that smaller block, where it has
/// more freedom.
fn is_wanted(goal: &Goal, family: &Family) -> bool {
    goal.is_pinned() || Polynomials::over(&goal.field).period(&family.checks[0]) == family.n
}

fn can_have_period(goal: &Goal, n: usize, dimension: usize) -> bool {
    goal.is_pinned() || n as f64 <= monic_count(&goal.field, dimension)
}

/// xⁿ − λ, factored.
struct Binomial<'a> {
    field: &'a Field,
    n: usize,
    lambda: u16,
    factors: Vec<(Polynomial, usize)>,
    /// How the substitutions that keep λ permute the factors, once that is needed.
    permutations: OnceCell<Vec<Vec<usize>>>,
}

/// Substituting c·x^s for x permutes and scales a block's places, for s coprime to n. That turns λ
/// into any other element with the same order modulo n-th powers, so one of each order is enough.
pub(super) fn distinct_lambdas(field: &Field, n: usize) -> Vec<u16> {
    let index = gcd(n as u64, field.q() - 1);
    divisors(index)
        .into_iter()
        .rev()
        .map(|e| field.pow(field.generator(), e % index) as u16)
        .collect()
}

impl<'a> Binomial<'a> {
    fn new(field: &'a Field, n: usize, lambda: u16, most_degree: usize, control: &Control) -> Self {
        // Once it is cancelled, only what is quick is still done.
        let highest = if control.is_cancelled() { HIGHEST_FACTOR / 4 } else { HIGHEST_FACTOR };
        let factors = binomial::factors(field, n, lambda, most_degree.min(highest));
        Self { field, n, lambda, factors, permutations: OnceCell::new() }
    }

    /// Families of dimension k with up to `rows` generator rows, no two of which a substitution
    /// turns into each other. Once the control is cancelled, it no longer looks for equivalents.
    fn distinct(
        &self,
        rows: usize,
        k: usize,
        most: u128,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Vec<Family> {
        let ring = Polynomials::over(self.field);
        let repeated = self.factors.iter().map(|(factor, times)| (factor.clone(), times * rows));
        let divisors = Divisors::new(repeated.collect(), k);
        let candidates = divisors.of_degree(k, most, rng);
        let find_permutations = || {
            let wanted = substitutions(self.field, self.n, self.lambda)
                .into_iter()
                .take_while(|_| !control.is_cancelled());
            wanted.map(|(c, s)| permutation(ring, &self.factors, c, s)).collect()
        };
        let permutations = if candidates.len() > 1 && divisors.count(k) <= SPARSE_SAMPLE * most {
            &self.permutations.get_or_init(find_permutations)[..]
        } else {
            &[]
        };
        // The first row takes as much of each factor as it can, then the second, and so on.
        let checks = |exponents: &Exponents| {
            let in_row = |row: usize| {
                let taken = exponents
                    .iter()
                    .zip(&self.factors)
                    .map(|(&all, (_, most))| all.saturating_sub(row * most).min(*most));
                divisors.product(ring, &Vec::from_iter(taken))
            };
            (0..rows).map(in_row).take_while(|check| check.len() > 1).collect()
        };

        let (mut seen, mut families) = (HashSet::<Exponents>::new(), Vec::new());
        for candidate in candidates {
            if control.is_cancelled() && families.len() >= 8 {
                break;
            }
            if !seen.insert(candidate.clone()) {
                continue;
            }
            let taken = self.factors.iter().zip(&candidate);
            let factors = taken
                .flat_map(|((factor, most), &all)| std::iter::repeat_n(factor, all.min(*most)))
                .cloned()
                .collect();
            families.push(Family {
                n: self.n,
                lambda: self.lambda,
                checks: checks(&candidate),
                factors,
            });
            let (mut open, most) = (vec![candidate], seen.len() + MOST_EQUIVALENTS);
            while let Some(exponents) =
                open.pop().filter(|_| seen.len() < most && !control.is_cancelled())
            {
                let images = permutations
                    .iter()
                    .map(|from| from.iter().map(|&index| exponents[index]).collect::<Exponents>());
                open.extend(images.filter(|image| seen.insert(image.clone())));
            }
        }
        families
    }
}

/// Generators (c, s) of the substitutions x → c·x^s with (c·x^s)ⁿ = λ.
fn substitutions(field: &Field, n: usize, lambda: u16) -> Vec<(u16, usize)> {
    let (tables, units) = (field.tables(), field.q() as usize - 1);
    let (log, index) = (tables.log(lambda) as usize, gcd(n, units));
    let mut generators =
        Vec::from_iter((index > 1).then(|| (field.root_of_unity(index as u64) as u16, 1)));
    let mut generated = vec![1 % n];
    for s in (2..n).filter(|&s| gcd(s, n) == 1 && ((s - 1) * log).is_multiple_of(index)) {
        if !generated.contains(&s) {
            let c = (0..units).find(|c| (c * n + (s - 1) * log).is_multiple_of(units));
            generators.extend(c.map(|c| (tables.exp(c as u32), s)));
            let powers = std::iter::successors(Some(s), |power| Some(power * s % n))
                .take_while(|power| !generated.contains(power));
            let cosets: Vec<usize> =
                powers.flat_map(|power| generated.iter().map(move |old| old * power % n)).collect();
            generated.extend(cosets);
        }
    }
    generators
}

/// For each factor, the index of the one whose roots are c·α^s for its roots α.
fn permutation(ring: Polynomials, factors: &[(Polynomial, usize)], c: u16, s: usize) -> Vec<usize> {
    let image = |(own, (modulus, _)): (usize, &(Polynomial, usize))| {
        let root = ring.mul(&[c], &ring.pow_mod(&[0, 1], s as u64, modulus));
        let image = ring.minimal_polynomial(&root, modulus);
        factors.binary_search_by_key(&(image.len(), &image), |(f, _)| (f.len(), f)).unwrap_or(own)
    };
    factors.iter().enumerate().map(image).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equivalent_checks_are_left_out_and_others_kept() {
        let count = |q, n, k| {
            let (field, control) = (Field::new(q).unwrap(), Control::new());
            let binomial = Binomial::new(&field, n, 1, k, &control);
            binomial.distinct(1, k, MOST_CHECKS, &mut fastrand::Rng::with_seed(0), &control).len()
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
