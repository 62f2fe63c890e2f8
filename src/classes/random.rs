//! Sampling classes uniformly at random, by the method of Dixon and Wilf.
//!
//! Taking the class of a random word would favour large classes. Instead, pick a term of the closed
//! form with probability proportional to its value, and then a random word among those that the
//! term counts. By Burnside's lemma, every class is then equally likely, whatever its size.

use std::sync::Arc;

use num_bigint::BigUint;

use super::class::Class;
use super::classify::classify;
use super::symmetry::WordSymmetry;
use crate::count::terms;

/// An endless iterator of uniformly random classes. It is empty under a restriction.
pub(super) struct Sampler {
    symmetry: Arc<WordSymmetry>,
    rng: fastrand::Rng,
    /// For each term of the closed form, its g and the sum of all the terms up to and including it.
    sums: Vec<(usize, BigUint)>,
    /// The sum of all the terms, plus |T|·n for the zero word's class. Every class accounts for
    /// |T|·n of this total, where T is the group that λ and the scalars generate.
    total: BigUint,
}

impl Sampler {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, seed: u64) -> Self {
        let problem = &symmetry.problem;
        let mut total = BigUint::ZERO;
        let mut sums = Vec::new();
        for term in terms(problem) {
            total += (BigUint::from(problem.q()).pow(term.g as u32) - 1u8) * term.coefficient();
            sums.push((term.g as usize, total.clone()));
        }
        total += problem.multipliers() * problem.n();
        Self { symmetry: Arc::clone(symmetry), rng: fastrand::Rng::with_seed(seed), sums, total }
    }

    /// Draws a uniformly random integer below `total`, by rejection sampling.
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

    /// Draws a random nonzero word with x^g · word = c · word, for a random c with c^(n/g) = λ in
    /// the group that λ and the scalars generate.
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
