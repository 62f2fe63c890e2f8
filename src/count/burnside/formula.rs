//! A [`Formula`] for the number of words that a move fixes. The number is computed from the
//! formula, so the working that a program prints cannot disagree with its result.

use std::collections::HashMap;

/// A whole number written as a sum of products, such as 2⁶ − 2³ − 2² + 2¹ or C(3, 2)·4². With no
/// summands, it is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    summands: Vec<Summand>,
}

/// One term of a [`Formula`]: a coefficient times any number of factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summand {
    coefficient: i128,
    factors: Vec<Factor>,
}

/// A number that a [`Formula`] is built from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Factor {
    /// `base` raised to `exponent`.
    #[non_exhaustive]
    Power {
        /// The number of choices for each cycle of places.
        base: u64,
        /// The number of cycles.
        exponent: u64,
    },
    /// The binomial coefficient C(`n`, `k`).
    #[non_exhaustive]
    Choose {
        /// The number of cycles to choose from.
        n: u64,
        /// The number of those cycles that hold nonzero beads.
        k: u64,
    },
    /// The multinomial coefficient (a + b + …)! / (a!·b!·…) of these positive numbers.
    Multinomial(Vec<u64>),
    /// The number of rings of `beads` beads that avoid the restriction's words. It is the trace of
    /// M^`beads`, where M is the [`TransitionMatrix`](super::TransitionMatrix) of those words.
    #[non_exhaustive]
    AvoidingRings {
        /// The length of the rings.
        beads: u64,
    },
    /// The number of rings that avoid the restriction's words, and that a reflection fixes.
    #[non_exhaustive]
    AvoidingHalves {
        /// The number of beads on the reflection's axis.
        axis_beads: u64,
        /// The number of pairs of beads that the reflection swaps.
        pairs: u64,
    },
    /// The number of partitions of the places into at most q parts that a move fixes. Such a
    /// partition is a word whose colours are unlabelled.
    #[non_exhaustive]
    Partitions {
        /// The number of beads on the move's axis, if it is a reflection, and otherwise 0.
        axis_beads: u64,
        /// The number of the move's other cycles.
        cycles: u64,
        /// The length of each of those cycles.
        length: u64,
    },
}

impl Formula {
    /// The terms of the sum. No two have the same factors, and none has the coefficient 0.
    pub fn summands(&self) -> &[Summand] {
        &self.summands
    }

    /// Adds up summands, merging those that have the same factors, and keeping their order.
    pub(super) fn sum(mut summands: Vec<Summand>) -> Self {
        if summands.len() > 1 {
            let mut places = HashMap::new();
            for index in 0..summands.len() {
                let first = *places.entry(summands[index].factors.clone()).or_insert(index);
                let coefficient = std::mem::take(&mut summands[index].coefficient);
                summands[first].coefficient += coefficient;
            }
        }
        summands.retain(|summand| summand.coefficient != 0);
        Self { summands }
    }
}

impl Summand {
    /// Makes the product of `coefficient` and `factors`. Factors that offer no choice, such as q⁰
    /// and 1ᵍ, are left out, and a power of 0 makes the coefficient 0.
    pub(super) fn new(coefficient: i128, factors: impl IntoIterator<Item = Factor>) -> Self {
        let is_trivial = |factor: &Factor| {
            matches!(
                factor,
                Factor::Power { base: 1, .. }
                    | Factor::Power { exponent: 0, .. }
                    | Factor::Choose { n: 0, .. }
            )
        };
        let factors: Vec<_> = factors.into_iter().filter(|factor| !is_trivial(factor)).collect();
        let is_zero = factors.iter().any(|factor| matches!(factor, Factor::Power { base: 0, .. }));
        Self { coefficient: if is_zero { 0 } else { coefficient }, factors }
    }

    /// Returns this summand multiplied by `multiplier`.
    pub(super) fn times(self, multiplier: i128) -> Self {
        Self { coefficient: self.coefficient * multiplier, ..self }
    }

    /// The whole number that multiplies the factors. It may be negative.
    pub fn coefficient(&self) -> i128 {
        self.coefficient
    }

    /// The factors of the product. With none, the summand is just its coefficient.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}
