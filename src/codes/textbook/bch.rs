//! Listing good BCH codes, cyclic or constacyclic, and computing their generator polynomials. For
//! length n and a shift constant λ of order r, let δ be a root of unity of order r·n, and call
//! δ^(1 + r·i) *root i*. A BCH code has a *run* of consecutive roots among its zeros.
//!
//! The order r divides q − 1, and the run may start anywhere. If the generator vanishes at D − 1
//! consecutive roots, then the code and all its shortenings have distance at least D. If r = 1 and
//! the run starts at root 0, an overall parity check adds the zero δ⁰, and so adds 1 to the
//! distance.

use num_integer::gcd;

use crate::algebra::Field;
use crate::algebra::binomial::{self, root_of_unity};
use crate::algebra::integers::divisors;
use crate::algebra::polynomial::{Polynomial, Polynomials};
use crate::control::Control;
use crate::error::Result;

/// A BCH code is listed only if its length, before any shortening, is at most this.
const LONGEST: usize = 8192;
/// If a BCH code is longer than this, only two starting points are tried for its run of zeros, to
/// save time. They are root 0 and root n − 1.
const LONGEST_IN_FULL: usize = 1100;

/// The parameters of a BCH code, from which its generator polynomial can be computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bch {
    /// The length, before any shortening or extending.
    n: usize,
    /// The order of the shift constant λ, which is 1 for a cyclic code.
    r: usize,
    /// The index i of the first zero δ^(1 + r·i) in the run of consecutive zeros.
    first: usize,
    /// The number of consecutive zeros in the run.
    zeros: usize,
    /// The degree of the generator polynomial.
    degree: usize,
    /// Whether an overall parity check is appended.
    pub is_extended: bool,
}

/// The indices of the roots that are conjugate over GF(q) to root `i`, starting with `i` itself.
fn conjugates(q: usize, n: usize, r: usize, i: usize) -> impl Iterator<Item = usize> {
    // Root i is δ^(1 + r·i), where δ is a root of unity of order r·n.
    let order = (r * n) as u64;
    let r = r as u64;
    binomial::conjugates((1 + r * i as u64) % order, q as u64, order)
        .map(move |exponent| ((exponent + order - 1) % order / r) as usize)
}

/// Lists good BCH codes that have length at most `reach`, or can be shortened to that length.
///
/// For each length, order of λ and dimension, the list has the code with the greatest designed
/// distance found. It also has narrow-sense cyclic codes extended by a parity check.
pub fn all(field: &Field, reach: usize, control: &Control) -> Result<Vec<Bch>> {
    let q = field.q() as usize;
    let mut codes = Vec::new();
    let orders = divisors(field.q() - 1);
    // Up to the length q + 1, a Reed–Solomon code is better.
    let longest = if reach > q + 1 { LONGEST.min(q * reach) } else { 0 };
    for n in (q + 2..=longest).filter(|&n| gcd(n, q) == 1) {
        control.check()?;
        // Skip lengths whose roots have more conjugates than this, as each zero would cost too many
        // check symbols.
        let most_conjugates = 2 * n.ilog(q) as usize + 2;
        for r in orders.iter().map(|&r| r as usize) {
            if conjugates(q, n, r, 0).nth(most_conjugates).is_none() {
                codes.extend(of_length(q, n, r, reach));
            }
        }
    }
    Ok(codes)
}

/// Lists good BCH codes of length `n`, with a shift constant of order `r` and a generator
/// polynomial of degree below `reach`.
///
/// For each degree, the list has the code with the greatest designed distance found. If r = 1, it
/// also has the narrow-sense codes extended by a parity check.
fn of_length(q: usize, n: usize, r: usize, reach: usize) -> Vec<Bch> {
    // For each root, its least conjugate and the number of its conjugates.
    let mut classes = vec![(0, 0); n];
    for i in 0..n {
        if classes[i].1 == 0 {
            let size = conjugates(q, n, r, i).count();
            conjugates(q, n, r, i).for_each(|conjugate| classes[conjugate] = (i, size));
        }
    }

    // Shortening keeps the number of check symbols, so a code with `reach` or more of them is of no
    // use at length `reach`.
    let most_checks = n.min(reach);
    let mut best: Vec<Option<Bch>> = vec![None; most_checks];
    let mut extended = Vec::new();
    // For each class of conjugates, the start of the latest run that included it.
    let mut met_by = vec![usize::MAX; n];
    // For a cyclic code, root 0 is δ¹ and root n − 1 is δ⁰.
    for first in
        (0..n).filter(|&first| n <= reach.min(LONGEST_IN_FULL) || first == 0 || first == n - 1)
    {
        let mut code = Bch { n, r, first, zeros: 0, degree: 0, is_extended: false };
        while code.degree < most_checks {
            let (class, size) = classes[(first + code.zeros) % n];
            if std::mem::replace(&mut met_by[class], first) != first {
                // This root is not yet a zero of the generator, so the generator's run ends here.
                // Record that code before adding the root.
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
    /// The dimension of the code before any shortening.
    pub fn dimension(self) -> usize {
        self.n - self.degree
    }

    /// The number of check symbols: the length minus the dimension, which shortening does not
    /// change.
    pub fn checks(self) -> usize {
        self.degree + usize::from(self.is_extended)
    }

    /// The designed distance, which is a lower bound on the true distance.
    pub fn distance(self) -> u64 {
        (self.zeros + 1 + usize::from(self.is_extended)) as u64
    }

    /// Computes the generator polynomial: the product of the distinct minimal polynomials of the
    /// zeros.
    pub fn generator(self, field: &Field, control: &Control) -> Result<Polynomial> {
        let Self { n, r, first, zeros, .. } = self;
        let q = field.q() as usize;
        let ring = Polynomials::over(field);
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
