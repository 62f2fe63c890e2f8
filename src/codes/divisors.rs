//! The divisors of a given degree of a factored polynomial.

use crate::algebra::polynomial::{Polynomial, Polynomials, degree};

/// How often each irreducible factor is taken.
pub(super) type Exponents = Vec<usize>;

pub(super) struct Divisors {
    pub(super) factors: Vec<(Polynomial, usize)>,
    /// `ways[i][d]` counts the divisors of degree d made from factor i and those after it.
    ways: Vec<Vec<u128>>,
}

impl Divisors {
    pub(super) fn new(factors: Vec<(Polynomial, usize)>, most_degree: usize) -> Self {
        let mut ways = vec![vec![0u128; most_degree + 1]; factors.len() + 1];
        ways[factors.len()][0] = 1;
        for (index, (factor, multiplicity)) in factors.iter().enumerate().rev() {
            for d in 0..=most_degree {
                let taken =
                    (0..=*multiplicity).map_while(|times| d.checked_sub(times * degree(factor)));
                ways[index][d] =
                    taken.fold(0, |sum, rest| sum.saturating_add(ways[index + 1][rest]));
            }
        }
        Self { factors, ways }
    }

    pub(super) fn count(&self, d: usize) -> u128 {
        self.ways[0][d]
    }

    /// All the divisors of a degree or, if there are over `most`, that many at random.
    pub(super) fn of_degree(
        &self,
        d: usize,
        most: u128,
        rng: &mut fastrand::Rng,
    ) -> Vec<Exponents> {
        let total = self.count(d);
        (0..total.min(most))
            .map(|rank| self.ranked(d, if total > most { rng.u128(..total) } else { rank }))
            .collect()
    }

    fn ranked(&self, mut d: usize, mut rank: u128) -> Exponents {
        let exponent = |((factor, _), later): (&(Polynomial, usize), &Vec<u128>)| {
            let mut times = 0;
            while rank >= later[d] {
                (rank, d, times) = (rank - later[d], d - degree(factor), times + 1);
            }
            times
        };
        self.factors.iter().zip(&self.ways[1..]).map(exponent).collect()
    }

    pub(super) fn product(&self, ring: Polynomials, exponents: &[usize]) -> Polynomial {
        let taken = self
            .factors
            .iter()
            .zip(exponents)
            .flat_map(|((factor, _), &times)| std::iter::repeat_n(factor, times));
        taken.fold(vec![1], |product, factor| ring.mul(&product, factor))
    }
}
