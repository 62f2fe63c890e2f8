//! BCH codes, cyclic or constacyclic, with any first zero.
//!
//! Let δ have order r·n, where r divides q − 1. A code whose generator has the zeros δ^(1 + r·i) for D − 1
//! consecutive i has distance at least D, and so has each of its shortenings. If r = 1 and those i start at 0,
//! an overall parity check adds the zero δ⁰, and so 1 to the distance.

use num_integer::gcd;

use crate::algebra::Field;
use crate::algebra::binomial::{self, root_of_unity};
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::control::Control;
use crate::error::Result;

/// No longer code is listed.
const LONGEST: usize = 8192;
/// Every first zero is tried up to this length. Past it, only those beside δ⁰ are.
const LONGEST_IN_FULL: usize = 1100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bch {
    n: usize,
    r: usize,
    /// The first i, and how many follow in a row, that one included.
    first: usize,
    zeros: usize,
    /// That of its generator.
    degree: usize,
    pub is_extended: bool,
}

/// The i whose zeros are conjugate to that of another, which comes first.
fn conjugates(q: usize, n: usize, r: usize, i: usize) -> impl Iterator<Item = usize> {
    // The zero of i is the power 1 + r·i of a root of unity of order r·n.
    let (r, order) = (r as u64, (r * n) as u64);
    binomial::conjugates((1 + r * i as u64) % order, q as u64, order)
        .map(move |exponent| ((exponent + order - 1) % order / r) as usize)
}

/// The best for each n, r and degree, as far as they could be shortened to a length of `reach`.
pub fn all(field: &Field, reach: usize, control: &Control) -> Result<Vec<Bch>> {
    let (q, mut codes) = (field.q() as usize, Vec::new());
    let orders = divisors(field.q() - 1);
    // Up to the length q + 1, a Reed–Solomon code is better.
    let longest = if reach > q + 1 { LONGEST.min(q * reach) } else { 0 };
    for n in (q + 2..=longest).filter(|&n| gcd(n, q) == 1) {
        control.check()?;
        // Zeros with more conjugates than this cost too many checks.
        let most_conjugates = 2 * n.ilog(q) as usize + 2;
        for r in orders.iter().map(|&r| r as usize) {
            if conjugates(q, n, r, 0).nth(most_conjugates).is_none() {
                codes.extend(of_length(q, n, r, reach));
            }
        }
    }
    Ok(codes)
}

fn of_length(q: usize, n: usize, r: usize, reach: usize) -> Vec<Bch> {
    // For each i, the least of its conjugates and their number.
    let mut classes = vec![(0, 0); n];
    for i in 0..n {
        if classes[i].1 == 0 {
            let size = conjugates(q, n, r, i).count();
            conjugates(q, n, r, i).for_each(|conjugate| classes[conjugate] = (i, size));
        }
    }

    let most_checks = n.min(reach);
    let mut best: Vec<Option<Bch>> = vec![None; most_checks];
    let mut extended = Vec::new();
    // For each class, the last first zero whose run has met it.
    let mut met_by = vec![usize::MAX; n];
    for first in
        (0..n).filter(|&first| n <= reach.min(LONGEST_IN_FULL) || first == 0 || first == n - 1)
    {
        let mut code = Bch { n, r, first, zeros: 0, degree: 0, is_extended: false };
        while code.degree < most_checks {
            let (class, size) = classes[(first + code.zeros) % n];
            if std::mem::replace(&mut met_by[class], first) != first {
                // The run of the generator so far ends here.
                if best[code.degree].is_none_or(|held| held.zeros < code.zeros) {
                    best[code.degree] = Some(code);
                }
                extended
                    .extend((r == 1 && first == 0).then_some(Bch { is_extended: true, ..code }));
                code.degree += size;
            }
            code.zeros += 1;
        }
    }
    best.into_iter().flatten().chain(extended).filter(|code| code.zeros > 0).collect()
}

impl Bch {
    /// Before it is shortened.
    pub fn dimension(self) -> usize {
        self.n - self.degree
    }

    /// Its length less its dimension.
    pub fn checks(self) -> usize {
        self.degree + usize::from(self.is_extended)
    }

    pub fn distance(self) -> u64 {
        (self.zeros + 1 + usize::from(self.is_extended)) as u64
    }

    pub fn generator(self, field: &Field, control: &Control) -> Result<Polynomial> {
        let Self { n, r, first, zeros, .. } = self;
        let (q, ring) = (field.q() as usize, Polynomials::over(field));
        let (modulus, delta) = root_of_unity(field, conjugates(q, n, r, 0).count(), (r * n) as u64);

        let mut is_zero = vec![false; n];
        let mut generator = vec![1];
        for i in (first..first + zeros).map(|i| i % n) {
            if !is_zero[i] {
                control.check()?;
                conjugates(q, n, r, i).for_each(|conjugate| is_zero[conjugate] = true);
                let zero = ring.pow_mod(&delta, (1 + r * i) as u64, &modulus);
                generator = ring.mul(&generator, &ring.minimal_polynomial(&zero, &modulus));
            }
        }
        Ok(generator)
    }
}
