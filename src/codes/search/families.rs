//! The choices of block size, λ and check polynomial, with equivalent ones left out.

use std::collections::HashSet;

use num_integer::gcd;

use super::goal::Goal;
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::algebra::{Field, binomial};
use crate::codes::code::check_words;
use crate::codes::divisors::{Divisors, Exponents};
use crate::codes::weights::messages::monic_count;
use crate::control::Control;
use crate::limits;

/// Larger blocks are slow to weigh, so they are tried only when asked for.
pub(super) const LARGEST_BLOCK: u64 = 1024;
/// Check polynomials tried for one n and λ, and equivalents marked for each.
const MOST_CHECKS: u128 = 400;
const MOST_EQUIVALENTS: usize = 500;

/// The codes whose defining polynomials are multiples of (xⁿ − λ)/check.
#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) n: usize,
    pub(super) lambda: u16,
    pub(super) check: Polynomial,
}

pub(super) enum Obstacle {
    NoFit,
    TooLarge,
}

/// Once the control is cancelled, it stops as soon as it has found any.
pub(super) fn of(
    goal: &Goal,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Result<Vec<Family>, Obstacle> {
    let field = &goal.field;
    check_words(field, goal.dimension).map_err(|_| Obstacle::TooLarge)?;
    let (ring, k) = (Polynomials::over(field), goal.dimension as usize);
    let allowed = |&n: &u64| {
        n >= goal.dimension && goal.block_size.map_or(n <= LARGEST_BLOCK, |pinned| n == pinned)
    };
    let fits = |period: usize| {
        (monic_count(field, k) / period as f64).powi(2) <= limits::MATRIX_ENTRIES as f64
    };
    // A check polynomial of a shorter period turns up again with that smaller block, and more freedom.
    let free = goal.block_size.is_none() && goal.lambda.is_none();

    let (mut families, mut obstacle) = (Vec::new(), Obstacle::NoFit);
    for n in divisors(goal.length).into_iter().filter(allowed).map(|n| n as usize) {
        if !fits(n) {
            obstacle = Obstacle::TooLarge;
            continue;
        }
        if free && n as f64 > monic_count(field, k) {
            break;
        }
        for lambda in
            goal.lambda.map_or_else(|| distinct_lambdas(field, n), |lambda| vec![lambda as u16])
        {
            if control.is_cancelled() && !families.is_empty() {
                return Ok(families);
            }
            for check in distinct_checks(field, n, lambda, k, rng, control) {
                if control.is_cancelled() && !families.is_empty() {
                    return Ok(families);
                }
                match ring.period(&check) {
                    period if free && period < n => {}
                    period if !fits(period) => obstacle = Obstacle::TooLarge,
                    _ => families.push(Family { n, lambda, check }),
                }
            }
        }
    }
    if families.is_empty() { Err(obstacle) } else { Ok(families) }
}

/// Substituting c·x^s for x permutes and scales a block's places, for s coprime to n. That turns λ
/// into any other element with the same order modulo n-th powers, so one of each order is enough.
fn distinct_lambdas(field: &Field, n: usize) -> Vec<u16> {
    let index = gcd(n as u64, field.q() - 1);
    divisors(index)
        .into_iter()
        .rev()
        .map(|e| field.pow(field.generator(), e % index) as u16)
        .collect()
}

/// Divisors of xⁿ − λ of degree k, no two of which a substitution that keeps λ turns into each other.
/// Once the control is cancelled, it no longer looks for equivalents.
fn distinct_checks(
    field: &Field,
    n: usize,
    lambda: u16,
    k: usize,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Vec<Polynomial> {
    let ring = Polynomials::over(field);
    let divisors = Divisors::new(binomial::factors(field, n, lambda, k), k);
    let candidates = divisors.of_degree(k, MOST_CHECKS, rng);
    let substitutions =
        if candidates.len() > 1 { substitutions(field, n, lambda) } else { Vec::new() };
    let permutations: Vec<_> = substitutions
        .into_iter()
        .take_while(|_| !control.is_cancelled())
        .map(|(c, s)| permutation(ring, &divisors.factors, c, s))
        .collect();

    let (mut seen, mut checks) = (HashSet::<Exponents>::new(), Vec::new());
    for candidate in candidates {
        if !seen.insert(candidate.clone()) {
            continue;
        }
        checks.push(divisors.product(ring, &candidate));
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
    checks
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
            distinct_checks(
                &Field::new(q).unwrap(),
                n,
                1,
                k,
                &mut fastrand::Rng::with_seed(0),
                &Control::new(),
            )
            .len()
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
