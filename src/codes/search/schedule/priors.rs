//! Learns to forecast a local search's *cost*: the total weight that its best code's codewords lack
//! to reach the target distance. The forecast of ln(1 + cost) is the *hardness*, an estimate for
//! random codes, plus a learnt *effect* for each *feature* of the code's structure, such as its
//! block size.
//!
//! Real families of codes are far from random, but a family departs from the hardness in much the
//! same way at every length. So the effects are learnt from the first search of each structure, at
//! all lengths together.
//!
//! The error of a forecast is shared among those effects in proportion to their variances, as in a
//! Kalman filter. Each variance then falls as the variance of a plain mean would.

use std::collections::HashMap;

use libm::{log, log1p};

use super::symmetry::PrescribedSymmetry;
use super::tuning::*;
use crate::codes::search::families::{Family, LargerGroup, MessageSpace, OrbitType};
use crate::codes::weights::messages::monic_count;

/// The assumed variance of the random noise in one search's ln(1 + cost). It is also the variance
/// that each feature's effect starts with, before anything has been learnt.
const VARIANCE: f64 = 1.0;
/// The estimated bytes that one effect takes, with its key and its share of the hash table.
const EFFECT_BYTES: usize = 320;

/// The learnt effects of all features, from the searches so far for codes of one dimension.
#[derive(Debug, Default)]
pub struct Priors {
    effects: HashMap<Feature, FeatureEffect>,
}

/// A property that many code structures share. An effect on the forecast is learnt for each such
/// property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Feature {
    /// The rough layout of a code's columns, such as how many orbits they form and whether
    /// Construction X is used. Codes with different check polynomials can have the same shape.
    // `is_grouped` says whether automorphisms beyond the shift are imposed. `orbits` counts the
    // full-size orbits of columns. `short` counts the columns in smaller orbits, rounded up to a
    // power of 2. `divisor` must divide every weight.
    Shape { is_grouped: bool, orbits: usize, short: usize, divisor: u64, has_auxiliary: bool },
    /// A block size `n` together with a number of rows of generator polynomials, whatever the check
    /// polynomials are.
    Shift { n: usize, generator_rows: usize },
    /// One family of codes (a shift with its check polynomials), given by its index in the list of
    /// families.
    Family(usize),
    /// The most specific feature: a code's shift and check polynomials, together with its other
    /// requirements, such as divisible weights. Codes of different lengths can have the same
    /// variety.
    Variety {
        // The index in the list of families.
        family: usize,
        // The number that must divide every weight.
        divisor: u64,
        // Which part of the message each auxiliary code of Construction X encodes.
        quotients: [Option<usize>; 2],
        // The group of automorphisms imposed, if it is larger than the shift's.
        group: Option<LargerGroup>,
    },
}

/// An estimate of what one feature adds to a search's ln(1 + cost), with the variance of that
/// estimate.
#[derive(Clone, Copy, Debug)]
struct FeatureEffect {
    mean: f64,
    variance: f64,
}

impl Default for FeatureEffect {
    fn default() -> Self {
        Self { mean: 0.0, variance: VARIANCE }
    }
}

impl Priors {
    /// The learnt correction to the hardness of all codes in `family`, however many blocks they
    /// have. `index` is the family's index in the list of families.
    pub fn family_correction(&self, index: usize, family: &Family) -> f64 {
        self.sum(&family_features(index, family)).optimistic()
    }

    /// The learnt amount to add to the hardness when forecasting a search for codes with the
    /// structure `symmetry`. It is negative for a structure that is expected to do better than
    /// random codes.
    pub fn correction(&self, symmetry: &PrescribedSymmetry, space: &MessageSpace) -> f64 {
        // The search does not measure the cost of a single block in full, so nothing is learnt
        // about it.
        if symmetry.orbit_type.has_one_block() {
            return 0.0;
        }
        self.sum(&features(symmetry, space)).optimistic()
    }

    /// The sum of the effects of `features`. The variances are added too, as if the effects were
    /// independent.
    fn sum(&self, features: &[Feature]) -> FeatureEffect {
        let effects = features.iter().map(|own| self.effects.get(own).copied().unwrap_or_default());
        effects.fold(FeatureEffect { mean: 0.0, variance: 0.0 }, |sum, effect| FeatureEffect {
            mean: sum.mean + effect.mean,
            variance: sum.variance + effect.variance,
        })
    }

    /// Learns from one search, by moving the effects so that the forecast comes closer to the
    /// `cost` that the search reached. The search was for a code with the structure `symmetry` and
    /// the distance `target`.
    pub fn note_cost(
        &mut self,
        symmetry: &PrescribedSymmetry,
        space: &MessageSpace,
        target: u64,
        cost: f64,
    ) {
        if symmetry.orbit_type.has_one_block() || cost.is_infinite() {
            return;
        }

        let features = features(symmetry, space);
        let sum = self.sum(&features);
        let forecast = symmetry.orbit_type.hardness(space, target) + sum.mean;
        let error = log1p(cost).min(HOPELESS_LN_COST) - forecast.clamp(0.0, HOPELESS_LN_COST);

        for feature in features {
            let effect = self.effects.entry(feature).or_default();
            effect.mean += error * effect.variance / (sum.variance + VARIANCE);
            effect.variance *= VARIANCE / (effect.variance + VARIANCE);
        }
    }

    /// The estimated bytes of memory that the effects take.
    pub fn bytes(&self) -> usize {
        self.effects.len() * EFFECT_BYTES
    }

    /// Forgets the effects of the most specific features, [`Feature::Variety`]. Call this to free
    /// memory, or when the search's random seed changes.
    pub fn forget_varieties(&mut self) {
        // A variety names its random automorphism by number. With a new seed, the same number means
        // a different automorphism.
        self.effects.retain(|feature, _| !matches!(feature, Feature::Variety { .. }));
    }
}

impl FeatureEffect {
    /// An optimistic value for the effect: its mean minus a fraction of its standard deviation. The
    /// search prefers low forecasts, so this makes it try features about which little is known.
    fn optimistic(self) -> f64 {
        self.mean - HOPE * self.variance.sqrt()
    }
}

/// A penalty that makes the search less keen on structures that often come near the target distance
/// but seldom reach it. Examples are codes that must be shortened or extended, and codes with few
/// orbits of columns.
pub fn penalty(orbit_type: &OrbitType, space: &MessageSpace) -> f64 {
    // The formula was fitted by Poisson regression, to predict whether a search would improve a
    // table of best known codes. The result is added to the forecast of ln(1 + cost).
    let order = orbit_type.order(space) as f64;
    let classes = monic_count(&space.field, space.dimension()) / order;
    let shortage = |value: f64, ample: f64| log(ample / value.min(ample));

    let resized = orbit_type.shortened() as f64 + orbit_type.added() as f64;
    let shortages = shortage(classes, AMPLE_CLASSES)
        + shortage(orbit_type.orbits(space) as f64, AMPLE_ORBITS)
        + shortage(order, AMPLE_ORDER);
    PENALTY * (resized + log(orbit_type.divisor() as f64) + shortages)
}

/// The features that depend only on a code's shift and check polynomials (its `family`), and not on
/// how many blocks it has.
fn family_features(index: usize, family: &Family) -> [Feature; 2] {
    [Feature::Shift { n: family.n, generator_rows: family.checks.len() }, Feature::Family(index)]
}

/// All the features of one code structure.
fn features(
    PrescribedSymmetry { family, orbit_type }: &PrescribedSymmetry,
    space: &MessageSpace,
) -> [Feature; 4] {
    let divisor = orbit_type.divisor();
    let group = orbit_type.group();
    let shape = Feature::Shape {
        is_grouped: group.is_some(),
        orbits: orbit_type.full_orbits(space),
        short: orbit_type.short_length(space).next_power_of_two(),
        divisor,
        has_auxiliary: !orbit_type.auxiliary.is_empty(),
    };
    let quotients = [0, 1].map(|index| orbit_type.auxiliary.get(index).map(|size| size.quotient));
    let variety = Feature::Variety { family: *family, divisor, quotients, group };
    let [shift, family] = family_features(*family, &space.family);
    [shift, family, shape, variety]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;
    use crate::codes::search::goal::Goal;

    #[test]
    fn what_a_family_does_at_some_lengths_is_forecast_at_another() {
        let field = Field::new(2).unwrap();
        let check = vec![1, 1, 0, 0, 1];
        let family = Family { n: 15, lambda: 1, checks: vec![check.clone()], factors: vec![check] };
        let space = MessageSpace::new(&field, family);
        let symmetry = |family, blocks: u64| PrescribedSymmetry {
            family,
            orbit_type: OrbitType::of_whole_blocks(&Goal::new(&field, 15 * blocks, 4), &space),
        };

        // Family 1's runs cost about e times as much as family 0's, so its correction should be
        // about 1 greater.
        let mut priors = Priors::default();
        let ln_costs = [2.0, 3.0];
        for blocks in [2, 3, 4].repeat(5) {
            for (family, ln_cost) in ln_costs.into_iter().enumerate() {
                let cost = f64::exp_m1(ln_cost);
                priors.note_cost(&symmetry(family, blocks), &space, 8 * blocks, cost);
            }
        }
        let [good, bad] = [0, 1].map(|family| priors.correction(&symmetry(family, 5), &space));
        assert!((bad - good - 1.0).abs() < 0.35, "{good} {bad}");
    }
}
