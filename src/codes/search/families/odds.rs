//! The first-moment estimate: how many classes of light words a random code of some shape would have.
//!
//! A random word is light with the probability of a binomial tail, which is approximated by its
//! Chernoff exponent and Stirling's formula. The *hardness* of a shape is the logarithm of the light
//! classes to expect, with fitted corrections. These figures only steer the search.

use libm::{exp, log};

use super::divisible::Divisible;
use super::family::Family;
use super::tuning::*;
use crate::codes::search::goal::Goal;

/// These keep the formulas finite at their edges.
const LEAST_SHARE: f64 = 1e-9;
const MOST_RATIO: f64 = 0.99;
const MOST_EXPONENT: f64 = 600.0;

/// Random codes over GF(q) that are quasi-twisted, with blocks of n.
#[derive(Clone, Copy)]
pub struct RandomCodes {
    pub q: u64,
    pub n: usize,
    /// It need not be whole, for some coordinates are worth less than others.
    pub length: f64,
    pub dimension: usize,
}

impl RandomCodes {
    /// The logarithm of the chance that a word has a weight below `distance`.
    fn ln_light(self, distance: u64) -> f64 {
        let (q, length) = (self.q as f64, self.length);
        let share = ((distance as f64 - 1.0) / length).max(LEAST_SHARE);
        let mean = 1.0 - 1.0 / q;
        if share >= mean {
            // The chance is near 1, but a greater distance must still look harder.
            return (share - mean) * length / DISTANCE_PER_UNIT;
        }

        let divergence =
            share * log(share / mean) + (1.0 - share) * log((1.0 - share) / (1.0 - mean));
        let peak = (std::f64::consts::TAU * length * share * (1.0 - share)).max(1.0).sqrt();
        let tail = 1.0 - share / (1.0 - share) / (q - 1.0);
        -length * divergence - log((peak * tail).max(1.0))
    }

    /// The logarithm of the number of classes of messages that are lighter than `distance`.
    fn ln_light_classes(self, distance: u64) -> f64 {
        let q = self.q as f64;
        let ln_classes = self.dimension as f64 * log(q) - log((q - 1.0) * self.n as f64);
        ln_classes + self.ln_light(distance)
    }

    /// Their number, in a code whose weights are all multiples of `divisor`.
    pub fn light_classes(self, distance: u64, divisor: u64) -> f64 {
        // Each multiple of the divisor gathers the words of that many weights.
        let below = distance.next_multiple_of(divisor) - divisor;
        let zeros = (self.length - below as f64).max(1.0);
        let ratio = (below as f64 / zeros / (self.q - 1) as f64).min(MOST_RATIO);
        let gathered = divisor as f64 / (0..divisor).fold(0.0, |sum, _| sum * ratio + 1.0);

        gathered * exp(self.ln_light_classes(below + 1).min(MOST_EXPONENT))
    }
}

/// The greatest distance up to `most` below which no more than `classes` classes are expected.
pub fn distance_with(codes: RandomCodes, classes: f64, most: u64) -> u64 {
    let is_rare = |&distance: &u64| codes.ln_light_classes(distance) <= log(classes);
    (1..=most).take_while(is_rare).last().unwrap_or(1)
}

/// The hardness of leaving none of `classes` light classes, with a choice of `whole` whole blocks.
pub fn hardness(classes: f64, divisible: Divisible, q: u64, family: &Family, whole: usize) -> f64 {
    let ln_blocks = (family.dimension() - 1) as f64 * log(q as f64) - log(family.n as f64);
    let ln_choices = (whole.saturating_sub(1) as f64 * ln_blocks.max(1.0)).min(MOST_LN_CHOICES);
    // Where no class is likely to be light, no choice is needed, and large blocks make the tidier code.
    let for_choice = CHOICE_WORTH * (MOST_LN_CHOICES - ln_choices) * classes.min(1.0);
    let for_factors = FACTORS_POWER * log((family.factors.len() * family.checks.len()) as f64);

    log(classes + RARITY_COST * divisible.ln_rarity + for_choice) + for_factors
}

/// A guess at the hardness of a family's best orbit type, which is quicker than drawing some.
pub fn rough_hardness(goal: &Goal, family: &Family, target: u64) -> f64 {
    let (q, n, dimension) = (goal.field.q(), family.n, family.dimension());
    let wanted = goal.length_before_shortening(dimension);
    let least = |divisible: Divisible| {
        let with = |length: f64, distance, whole| {
            let codes = RandomCodes { q, n, length, dimension };
            hardness(codes.light_classes(distance, divisible.divisor), divisible, q, family, whole)
        };

        // Either take a block too many and puncture,
        let over = wanted.next_multiple_of(n) - wanted;
        let punctured = with((wanted + over) as f64, target + over as u64, wanted.div_ceil(n));
        // or a block too few and fill up.
        let distance = target.next_multiple_of(divisible.divisor);
        let length = wanted + (distance - target) as usize;
        let worth = length as f64 - LEFT_OVER_LOSS * (length % n) as f64;
        match length / n {
            0 => punctured,
            whole => punctured.min(with(worth, distance, whole)),
        }
    };
    let guess = Divisible::guessed(&goal.field, family);
    guess.into_iter().map(least).fold(least(Divisible::ANY), f64::min)
}

/// Roughly how many words that are one too light can be lifted to `target` by resizing a code: first by
/// shortening, and then by puncturing `surplus` coordinates, or adding some if that is negative.
pub fn liftable_words(goal: &Goal, target: u64, shortened: usize, surplus: i64) -> f64 {
    let q = goal.field.q() as f64;
    let nonzero_share = target as f64 / goal.length as f64;
    let grown = |start: f64, ratio: f64, times: usize| {
        (0..times.min(MOST_GROWTHS)).fold(start, |value, _| value * ratio)
    };

    let count = surplus.unsigned_abs() as usize;
    let lifted = match surplus {
        0 => 0.0,
        1.. => grown(SPARED_AT_ONCE + SPARED_BY_EACH * count as f64, 1.0 / nonzero_share, count),
        // One of q^k columns is nonzero on about k·q·ln q random words.
        _ => grown(q * log(q) * goal.dimension as f64, 1.0 + q * GROWTH_PER_COLUMN, count - 1),
    };
    let surviving = (1.0 - nonzero_share).max(LEAST_SURVIVING);
    grown(lifted + SPARED_BY_EACH * shortened as f64, 1.0 / surviving, shortened).min(MOST_LIFTED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_is_near_the_exact_binomial_tail() {
        for (q, length, distance) in [(2, 100, 36), (3, 60, 28), (7, 44, 31), (9, 100, 78)] {
            let term = |weight: u64| {
                let ways =
                    (0..weight).map(|i| (length - i) as f64 / (i + 1) as f64 * (q - 1) as f64);
                ways.product::<f64>() / (q as f64).powi(length as i32)
            };
            let exact: f64 = (0..distance).map(term).sum();
            let codes = RandomCodes { q, n: 1, length: length as f64, dimension: 1 };
            let ratio = exp(codes.ln_light(distance)) / exact;
            assert!((0.8..1.25).contains(&ratio), "{q}: {ratio}");
        }
    }
}
