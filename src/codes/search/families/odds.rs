//! Estimates how hard it is for a quasi-twisted code to reach a target distance. A *class* is an
//! orbit of codewords under the code's symmetries and scalars. The *hardness* is ln of the number
//! of classes that a random code is expected to have below the target weight, with fitted
//! corrections.
//!
//! A codeword or class is *light* if its weight is below the target.
//!
//! This is the first-moment method. A random word is light with the probability of a binomial tail,
//! which is approximated by its Chernoff exponent and Stirling's formula. These estimates only
//! steer the search, and no proof depends on them.

use libm::{exp, log};

use super::divisible::Divisible;
use super::family::Family;
use super::tuning::*;
use crate::codes::search::goal::Goal;

/// A tiny positive floor on the ratio weight ÷ length, which keeps the ratio's logarithm finite.
const LEAST_SHARE: f64 = 1e-9;
/// The cap on the estimated ratio A(w − 1) / A(w), where A(w) is the number of words of weight w.
/// It makes the model treat lighter words as rarer, even when w is above the mean weight.
const MOST_RATIO: f64 = 0.99;
/// The cap on the natural logarithm of an expected number of classes, so that the number itself
/// fits an `f64`.
const MOST_EXPONENT: f64 = 600.0;

/// A model of a random quasi-twisted code over GF(q). It treats each class of codewords as one
/// uniformly random word, independent of the other classes.
#[derive(Clone, Copy)]
pub struct RandomCodes {
    pub q: u64,
    /// The order of the code's automorphism group, ignoring scalars. This is the block size if the
    /// only automorphisms imposed are the shifts, and otherwise a multiple of the block size.
    pub n: usize,
    // The coordinates that are left over after the last whole block are an example.
    /// The code's effective length, which may be fractional. A coordinate counts as less than 1 if
    /// it is expected to add less weight than a random coordinate.
    pub length: f64,
    pub dimension: usize,
}

impl RandomCodes {
    /// The natural logarithm of the probability that a random word has a weight below `distance`.
    fn ln_light(self, distance: u64) -> f64 {
        let q = self.q as f64;
        let length = self.length;
        let share = ((distance as f64 - 1.0) / length).max(LEAST_SHARE);
        let mean = 1.0 - 1.0 / q;
        if share >= mean {
            // The probability is near 1 here, but a greater distance must still look harder.
            return (share - mean) * length / DISTANCE_PER_UNIT;
        }

        let divergence =
            share * log(share / mean) + (1.0 - share) * log((1.0 - share) / (1.0 - mean));
        let peak = (std::f64::consts::TAU * length * share * (1.0 - share)).max(1.0).sqrt();
        let tail = 1.0 - share / (1.0 - share) / (q - 1.0);
        -length * divergence - log((peak * tail).max(1.0))
    }

    /// The natural logarithm of the expected number of classes of codewords with a weight below
    /// `distance`.
    fn ln_light_classes(self, distance: u64) -> f64 {
        let q = self.q as f64;
        let ln_classes = self.dimension as f64 * log(q) - log((q - 1.0) * self.n as f64);
        ln_classes + self.ln_light(distance)
    }

    /// The expected number of classes of codewords with a weight below `distance`, in a code whose
    /// weights are all multiples of `divisor`.
    pub fn light_classes(self, distance: u64, divisor: u64) -> f64 {
        // Each multiple of the divisor collects the codewords that would otherwise be spread over
        // `divisor` consecutive weights.
        let below = distance.next_multiple_of(divisor) - divisor;
        let zeros = (self.length - below as f64).max(1.0);
        let ratio = (below as f64 / zeros / (self.q - 1) as f64).min(MOST_RATIO);
        let gathered = divisor as f64 / (0..divisor).fold(0.0, |sum, _| sum * ratio + 1.0);

        gathered * exp(self.ln_light_classes(below + 1).min(MOST_EXPONENT))
    }
}

/// The greatest distance d for which a random code is expected to have at most `classes` classes of
/// codewords with a weight below d. The result is clamped to `1..=most`.
pub fn distance_with(codes: RandomCodes, classes: f64, most: u64) -> u64 {
    let is_rare = |&distance: &u64| codes.ln_light_classes(distance) <= log(classes);
    (1..=most).take_while(is_rare).last().unwrap_or(1)
}

/// Scores how hard it is to find a code that reaches the target distance. Lower is more promising.
///
/// The main input is `classes`, the expected number of classes below the target weight. `whole` is
/// the number of full-size blocks that the search may choose, and more choice lowers the score.
pub fn hardness(classes: f64, divisible: Divisible, q: u64, family: &Family, whole: usize) -> f64 {
    // Under a larger group than the shifts, `whole` counts that group's full-size orbits. The score
    // also rises if the required divisibility is rare, or if the check polynomials have many
    // factors.
    let ln_blocks = (family.dimension() - 1) as f64 * log(q as f64) - log(family.n as f64);
    let ln_choices = (whole.saturating_sub(1) as f64 * ln_blocks.max(1.0)).min(MOST_LN_CHOICES);
    // Where no class is likely to be light, little choice is needed. The charge for lack of choice
    // then fades, so that codes of a few large blocks, which are tidier, are not ruled out.
    let for_choice = CHOICE_WORTH * (MOST_LN_CHOICES - ln_choices) * classes.min(1.0);
    let for_factors = FACTORS_POWER * log((family.factors.len() * family.checks.len()) as f64);

    log(classes + RARITY_COST * divisible.ln_rarity + for_choice) + for_factors
}

/// A quick estimate of how hard it is to reach the distance `target` with a code of `family`. Lower
/// is more promising. A family is a choice of block size, shift constant and check polynomials.
pub fn rough_hardness(goal: &Goal, family: &Family, target: u64) -> f64 {
    let q = goal.field.q();
    let n = family.n;
    let dimension = family.dimension();
    let wanted = goal.length_before_shortening(dimension);
    let least = |divisible: Divisible| {
        let with = |length: f64, distance, whole| {
            let codes = RandomCodes { q, n, length, dimension };
            hardness(codes.light_classes(distance, divisible.divisor), divisible, q, family, whole)
        };

        // First option: round the length up to whole blocks, and puncture the excess.
        let over = wanted.next_multiple_of(n) - wanted;
        let punctured = with((wanted + over) as f64, target + over as u64, wanted.div_ceil(n));
        // Second option: round the length down to whole blocks, and fill the rest in some way.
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

/// Estimates how many slightly light codewords can be tolerated in a code that will be shortened,
/// punctured or extended to fit `goal`. Such a codeword could end up 1 below the distance `target`,
/// but a careful choice of coordinates saves it. For example, one can puncture only where it is
/// zero.
///
/// `shortened` is the number of coordinates to shorten. `surplus` is the number to puncture, and is
/// negative if columns are to be added instead.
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
        // The best of the q^k possible columns is nonzero on about k·q·ln q given codewords.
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
