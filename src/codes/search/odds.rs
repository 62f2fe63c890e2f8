//! What to expect of a random code. These figures only steer the search.

use super::divisible::Divisible;
use super::families::Family;

/// In light classes: what each factor e in the rarity of being divisible costs, and what each factor
/// e in the choice of blocks is worth, for up to so many of those.
const RARITY_COST: f64 = 1.3;
const CHOICE_WORTH: f64 = 0.45;
const MOST_LN_CHOICES: f64 = 36.0;
/// Each factor of a check polynomial gives a subcode, whose words are light more often than by chance.
const FACTORS_POWER: f64 = 0.15;

/// The logarithm of the classes that random blocks leave light, adjusted for what else tells for or
/// against a design with so many whole blocks.
pub(super) fn hardness(
    classes: f64,
    divisible: Divisible,
    q: u64,
    family: &Family,
    whole: usize,
) -> f64 {
    let ln_blocks = (family.dimension() - 1) as f64 * (q as f64).ln() - (family.n as f64).ln();
    let ln_choices = (whole.saturating_sub(1) as f64 * ln_blocks.max(1.0)).min(MOST_LN_CHOICES);
    // Where no class is likely to be light, no choice is needed, and large blocks make the tidier code.
    let for_choice = CHOICE_WORTH * (MOST_LN_CHOICES - ln_choices) * classes.min(1.0);
    let for_factors = FACTORS_POWER * ((family.factors.len() * family.checks.len()) as f64).ln();
    (classes + RARITY_COST * divisible.ln_rarity + for_choice).ln() + for_factors
}

/// The logarithm of the chance that a random word has a weight below `distance`.
fn ln_light(q: f64, length: f64, distance: f64) -> f64 {
    let (share, mean) = (((distance - 1.0) / length).max(1e-9), 1.0 - 1.0 / q);
    if share >= mean {
        // The chance is near 1, but a greater distance must still look harder.
        return (share - mean) * length / 4.0;
    }
    let divergence =
        share * (share / mean).ln() + (1.0 - share) * ((1.0 - share) / (1.0 - mean)).ln();
    let peak = (std::f64::consts::TAU * length * share * (1.0 - share)).max(1.0).sqrt();
    let tail = 1.0 - share / (1.0 - share) / (q - 1.0);
    -length * divergence - (peak * tail).max(1.0).ln()
}

/// The logarithm of the number of classes of messages that are lighter than `distance`.
fn ln_light_classes(q: u64, dimension: usize, n: usize, length: f64, distance: u64) -> f64 {
    let q = q as f64;
    dimension as f64 * q.ln() - ((q - 1.0) * n as f64).ln() + ln_light(q, length, distance as f64)
}

/// Their number, in a code whose weights are all multiples of `divisor`.
pub(super) fn light_classes(
    q: u64,
    dimension: usize,
    n: usize,
    length: f64,
    distance: u64,
    divisor: u64,
) -> f64 {
    // Each multiple of the divisor gathers the words of that many weights.
    let below = distance.next_multiple_of(divisor) - divisor;
    let ratio = (below as f64 / (length - below as f64).max(1.0) / (q - 1) as f64).min(0.99);
    let gathered = divisor as f64 / (0..divisor).fold(0.0, |sum, _| sum * ratio + 1.0);
    gathered * ln_light_classes(q, dimension, n, length, below + 1).min(600.0).exp()
}

/// The greatest distance up to `most` below which about `classes` classes are expected, or fewer.
pub(super) fn distance_with(
    q: u64,
    dimension: usize,
    n: usize,
    length: usize,
    classes: f64,
    most: u64,
) -> u64 {
    let is_rare = |distance: &u64| {
        ln_light_classes(q, dimension, n, length as f64, *distance) <= classes.ln()
    };
    (1..=most).take_while(is_rare).last().unwrap_or(1)
}
