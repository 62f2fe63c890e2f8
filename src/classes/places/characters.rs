//! The characters of T, modulo enough primes to hold any count of classes.
//!
//! A walk among the ties has a *label*: the element of T by which its tie's multiplier changes. Under
//! a character, labels become numbers that simply multiply, so each character is one small sum.

use machine_prime::is_prime;
use num_bigint::BigUint;

use crate::algebra::integers::factor;
use crate::algebra::transform::{Squarer, inverse, power};
use crate::classes::symmetry::Symmetry;
use crate::count::terms;

#[derive(Debug)]
pub(super) struct Characters {
    /// |T|. A label is a logarithm below it, and the character k takes the label e to ω^(k·e).
    pub(super) order: usize,
    pub(super) moduli: Vec<Modulus>,
    pub(super) repeats: Vec<Repeat>,
}

/// A prime below 2³¹ that is 1 modulo |T|, and the powers of a root of unity ω of that order.
#[derive(Debug)]
pub(super) struct Modulus {
    pub(super) prime: u64,
    pub(super) powers: Vec<u32>,
}

/// A term of the closed form: words that g shifts multiply by some c with c^(n/g) = λ.
#[derive(Debug)]
pub(super) struct Repeat {
    pub(super) g: usize,
    /// φ(n/g) times the number of such c.
    pub(super) coefficient: u64,
    /// How many such c there are, and the label of one. Only the characters whose k is a multiple of
    /// that number survive the sum over them.
    pub(super) roots: usize,
    pub(super) root: usize,
}

impl Characters {
    pub(super) fn new(symmetry: &Symmetry) -> Self {
        let order = symmetry.problem.multipliers();
        let mut primes =
            (1..(1 << 31) / order).rev().map(|k| k * order + 1).filter(|&p| is_prime(p));
        let (mut moduli, mut bits) = (Vec::new(), 0.0);
        while bits < symmetry.n as f64 * (symmetry.q as f64).log2() + 1.0 {
            let prime = primes.next().expect("the limits leave primes to spare");
            bits += (prime as f64).log2();
            moduli.push(Modulus::new(prime, order));
        }
        let index = symmetry.units() / order as u32;
        let repeat = |term: crate::count::Term| {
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

    /// The number with these residues, by the Chinese remainder theorem.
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

    /// The sum of some labels under one character.
    pub(super) fn value(&self, labels: &[u32], k: usize) -> u64 {
        labels
            .iter()
            .map(|&label| u64::from(self.powers[label as usize * k % self.powers.len()]))
            .sum::<u64>()
            % self.prime
    }

    /// The same under every character, by Bluestein's method: as k·e = C(k + e, 2) − C(k, 2) − C(e, 2),
    /// the sums are the coefficients of one product, and a product is a difference of squares.
    pub(super) fn spectrum(&self, labels: &[u32]) -> Vec<u32> {
        let (order, prime) = (self.powers.len(), self.prime);
        let triangle = |e: usize| e * e.saturating_sub(1) / 2 % order;
        let down = |e: usize| u64::from(self.powers[(order - triangle(e)) % order]);
        let chirp: Vec<u64> = (0..2 * order - 1).map(|e| self.powers[triangle(e)].into()).collect();
        let (mut sum, mut difference) = (chirp.clone(), chirp);
        for &label in labels {
            let (at, value) = (order - 1 - label as usize, down(label as usize));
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
