//! Counting, listing and sampling the divisors of a given degree of a polynomial whose irreducible
//! factors are known.

use crate::algebra::polynomial::{Polynomial, Polynomials, degree};

/// A divisor of the polynomial, given as the exponent of each irreducible factor in
/// [`Divisors::factors`].
pub(super) type Exponents = Vec<usize>;

/// The divisors of a factored polynomial, counted by degree.
pub(super) struct Divisors {
    /// The polynomial's irreducible factors, each with its multiplicity.
    pub(super) factors: Vec<(Polynomial, usize)>,
    /// `ways[i][d]` is the number of divisors of degree d that use only factors i, i + 1, ….
    ways: Vec<Vec<u128>>,
}

impl Divisors {
    /// Counts the divisors of each degree up to `most_degree`, given the irreducible factors and
    /// their multiplicities.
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

    /// The number of divisors of degree `d`, saturating at `u128::MAX`.
    pub(super) fn count(&self, d: usize) -> u128 {
        self.ways[0][d]
    }

    /// Returns all the divisors of degree `d`. If there are more than `most`, returns `most` random
    /// ones instead, which may include repeats.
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

    /// Returns the divisor with index `rank` among those of degree `d`, in lexicographic order of
    /// their exponents.
    fn ranked(&self, mut d: usize, mut rank: u128) -> Exponents {
        let exponent = |((factor, _), later): (&(Polynomial, usize), &Vec<u128>)| {
            let mut times = 0;
            while rank >= later[d] {
                rank -= later[d];
                d -= degree(factor);
                times += 1;
            }
            times
        };
        self.factors.iter().zip(&self.ways[1..]).map(exponent).collect()
    }

    /// Multiplies out the divisor that has these exponents.
    pub(super) fn product(&self, ring: Polynomials, exponents: &[usize]) -> Polynomial {
        let taken = self
            .factors
            .iter()
            .zip(exponents)
            .flat_map(|((factor, _), &times)| std::iter::repeat_n(factor, times));
        taken.fold(vec![1], |product, factor| ring.mul(&product, factor))
    }
}
