//! The characters of T, the group that λ and the scalars generate, computed modulo enough primes to
//! recover any count of classes.
//!
//! Each walk that `walks.rs` counts has a *label*: the element of T by which the walk changes its
//! tie's multiplier. The walks must be counted separately for each label. A character turns labels
//! into numbers that simply multiply, so the count becomes one small sum for each character.

use machine_prime::is_prime;
use num_bigint::BigUint;

use crate::algebra::integers::factor;
use crate::algebra::transform::{Squarer, inverse, power};
use crate::classes::symmetry::WordSymmetry;
use crate::count::{Term, terms};

/// The data for summing over the characters of T, the group that λ and the scalars generate.
#[derive(Debug)]
pub(super) struct Characters {
    /// The order of T. An element of T is written as its logarithm e < |T|, called a label.
    /// Character number k maps the label e to ω^(k·e), where ω is a root of unity of order |T|.
    pub(super) order: usize,
    /// The primes to compute modulo. Their product exceeds qⁿ.
    pub(super) moduli: Vec<Modulus>,
    /// The nonzero terms of the closed form.
    pub(super) repeats: Vec<Repeat>,
}

/// A prime below 2³¹ that is 1 modulo |T|, with the powers modulo that prime of a root of unity ω
/// of order |T|.
#[derive(Debug)]
pub(super) struct Modulus {
    pub(super) prime: u64,
    pub(super) powers: Vec<u32>,
}

/// A term of the closed form. It counts the words that g shifts multiply by some c in T with
/// c^(n/g) = λ.
#[derive(Debug)]
pub(super) struct Repeat {
    pub(super) g: usize,
    /// φ(n/g) times `roots`.
    pub(super) coefficient: u64,
    /// The number of c in T with c^(n/g) = λ. Summed over these c, character number k gives 0
    /// unless k is a multiple of this number.
    pub(super) roots: usize,
    /// The logarithm in T of one c with c^(n/g) = λ.
    pub(super) root: usize,
}

impl Characters {
    pub(super) fn new(symmetry: &WordSymmetry) -> Self {
        let order = symmetry.problem.multipliers();
        let mut primes =
            (1..(1 << 31) / order).rev().map(|k| k * order + 1).filter(|&p| is_prime(p));
        let mut moduli = Vec::new();
        let mut bits = 0.0;
        while bits < symmetry.n as f64 * (symmetry.q as f64).log2() + 1.0 {
            let prime = primes.next().expect("the limits leave primes to spare");
            bits += (prime as f64).log2();
            moduli.push(Modulus::new(prime, order));
        }

        let index = symmetry.units() / order as u32;
        let repeat = |term: Term| {
            let root = (symmetry.roots_of_twist(term.m).first()? / index) as usize;
            Some(Repeat {
                g: term.g as usize,
                coefficient: term.coefficient() as u64,
                roots: term.h as usize,
                root,
            })
        };
        Self {
            order: order as usize,
            moduli,
            repeats: terms(&symmetry.problem).into_iter().filter_map(repeat).collect(),
        }
    }

    /// Returns the number that has these residues modulo the primes, by the Chinese remainder
    /// theorem.
    pub(super) fn join(&self, residues: &[u64]) -> BigUint {
        let (mut number, mut product) = (BigUint::ZERO, BigUint::from(1u8));
        for (&Modulus { prime, .. }, residue) in self.moduli.iter().zip(residues) {
            let reduced = |value: &BigUint| u64::try_from(value % prime).unwrap_or(0);
            let gap =
                (residue + prime - reduced(&number)) * inverse(reduced(&product), prime) % prime;
            number += &product * gap;
            product *= prime;
        }
        number
    }
}

impl Modulus {
    fn new(prime: u64, order: u64) -> Self {
        let primes = factor(order);
        let is_primitive =
            |&root: &u64| primes.iter().all(|&(p, _)| power(root, order / p, prime) != 1);
        let root = (2..prime)
            .map(|base| power(base, (prime - 1) / order, prime))
            .find(is_primitive)
            .unwrap_or(1);
        let powers = std::iter::successors(Some(1), |&last| Some(last * root % prime));
        Self { prime, powers: powers.take(order as usize).map(|value| value as u32).collect() }
    }

    /// The sum of character number `k` over `labels`, modulo the prime.
    pub(super) fn value(&self, labels: &[u32], k: usize) -> u64 {
        labels
            .iter()
            .map(|&label| u64::from(self.powers[label as usize * k % self.powers.len()]))
            .sum::<u64>()
            % self.prime
    }

    /// The sum of each character over `labels`, for all |T| characters at once: a discrete Fourier
    /// transform, computed by Bluestein's method.
    ///
    /// Since k·e = C(k + e, 2) − C(k, 2) − C(e, 2), the sums are coefficients of one product of
    /// polynomials. That product is computed as a difference of two squares.
    pub(super) fn spectrum(&self, labels: &[u32]) -> Vec<u32> {
        let order = self.powers.len();
        let prime = self.prime;
        let triangle = |e: usize| e * e.saturating_sub(1) / 2 % order;
        let down = |e: usize| u64::from(self.powers[(order - triangle(e)) % order]);
        let chirp: Vec<u64> = (0..2 * order - 1).map(|e| self.powers[triangle(e)].into()).collect();
        let (mut sum, mut difference) = (chirp.clone(), chirp);
        for &label in labels {
            let at = order - 1 - label as usize;
            let value = down(label as usize);
            (sum[at], difference[at]) =
                ((sum[at] + value) % prime, (difference[at] + prime - value) % prime);
        }

        let quarter = inverse(4, prime);
        let [mut first, mut second] = <[Squarer; 2]>::default();
        let squares =
            first.square(&sum).map(i128::from).zip(second.square(&difference).map(i128::from));
        let products = squares.skip(order - 1);
        let scaled = |(k, (a, b)): (usize, (i128, i128))| {
            ((a - b).rem_euclid(prime.into()) as u64 * quarter % prime * down(k) % prime) as u32
        };
        (0..order).zip(products).map(scaled).collect()
    }
}
