//! Uniformly random classes, by the method of Dixon and Wilf.
//!
//! A random word favours large classes. Instead, pick a term of the closed form in proportion to
//! its value, then a random word that repeats as that term says. A class of any size is then
//! reached equally often, which is Burnside's lemma read as a way of sampling.

use std::sync::Arc;

use num_bigint::BigUint;

use super::class::Class;
use super::classify::classify;
use super::symmetry::Symmetry;
use crate::count::terms;

pub(super) struct Sampler {
    symmetry: Arc<Symmetry>,
    rng: fastrand::Rng,
    /// Each term's g, with the sum of the terms up to it.
    sums: Vec<(usize, BigUint)>,
    /// The sum of all the terms, and the zero class's weight.
    total: BigUint,
}

impl Sampler {
    pub(super) fn new(symmetry: &Arc<Symmetry>, seed: u64) -> Self {
        let (problem, mut total) = (&symmetry.problem, BigUint::ZERO);
        let mut sums = Vec::new();
        for term in terms(problem) {
            total += (BigUint::from(problem.q()).pow(term.g as u32) - 1u8) * term.coefficient();
            sums.push((term.g as usize, total.clone()));
        }
        total += problem.multipliers() * problem.n();
        Self { symmetry: Arc::clone(symmetry), rng: fastrand::Rng::with_seed(seed), sums, total }
    }

    fn below_total(&mut self) -> BigUint {
        let bits = self.total.bits();
        loop {
            let limbs = (0..bits.div_ceil(32)).map(|_| self.rng.u32(..)).collect();
            let draw = BigUint::new(limbs) >> (bits.next_multiple_of(32) - bits);
            if draw < self.total {
                return draw;
            }
        }
    }

    /// A nonzero word with x^g · word = c · word for some multiplier c, which makes c^(n/g) = λ.
    fn repeating_word(&mut self, g: usize) -> Vec<u16> {
        let symmetry = &*self.symmetry;
        let mut word = vec![0; symmetry.n];
        while word.iter().all(|&digit| digit == 0) {
            word[..g].fill_with(|| self.rng.u16(..=(symmetry.q - 1) as u16));
        }
        if g < symmetry.n {
            let roots = symmetry.roots_of_twist((symmetry.n / g) as u64);
            let root = roots[self.rng.u32(..roots.len() as u32) as usize];
            symmetry.repeat(&mut word, g, root);
        }
        word
    }
}

impl Iterator for Sampler {
    type Item = Class;

    fn next(&mut self) -> Option<Class> {
        self.symmetry.restriction.is_none().then_some(())?;
        let draw = self.below_total();
        let word = match self.sums.iter().find(|(_, sum)| draw < *sum) {
            Some(&(g, _)) => self.repeating_word(g),
            None => vec![0; self.symmetry.n],
        };
        Some(classify(&self.symmetry, &word).class().clone())
    }
}
