//! Forecasts the cost (total shortfall from the target) that a new trial will reach, from the runs
//! so far at all lengths. A *feature* is something that trials share, such as a family, and its
//! *effect* is the learnt correction to their forecasts.
//!
//! An orbit type's hardness assumes random codes. Real families are far from random, but a family
//! departs from the estimate in much the same way at every length. So ln(1 + cost) of a first run
//! is forecast as the hardness plus the effect of each of the trial's features.
//!
//! The error of a forecast is shared among those effects in proportion to their variances, as in a
//! Kalman filter. Each variance then falls as the variance of a plain mean would.

use std::collections::HashMap;

use libm::{log, log1p};

use super::symmetry::PrescribedSymmetry;
use super::tuning::*;
use crate::codes::search::families::{Family, LargerGroup, MessageSpace, OrbitType};
use crate::codes::weights::messages::monic_count;

/// The variance of the noise in one run's ln(1 + cost), and also the variance of an effect before
/// any run.
const VARIANCE: f64 = 1.0;
/// The estimated bytes that one effect takes, with its key and its share of the hash table.
const EFFECT_BYTES: usize = 320;

/// The corrections to estimated hardness that have been learnt from the runs of one pool.
#[derive(Debug, Default)]
pub struct Priors {
    effects: HashMap<Feature, FeatureEffect>,
}

/// A property that many trials share, for which a correction to their hardness is learnt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Feature {
    /// The outline of an orbit type, in any family. `orbits` counts its full-length orbits, and
    /// `short` is the number of other coordinates, rounded up to a power of 2.
    Shape { is_grouped: bool, orbits: usize, short: usize, divisor: u64, has_auxiliary: bool },
    /// A block size and a number of generator rows, in any family.
    Shift { n: usize, generator_rows: usize },
    /// One family, by its index in the pool.
    Family(usize),
    /// One way to use a family at any length: with this divisor, these quotients for Construction
    /// X, and this larger group.
    Variety {
        family: usize,
        divisor: u64,
        quotients: [Option<usize>; 2],
        group: Option<LargerGroup>,
    },
}

/// An estimate of what one feature adds to a trial's ln(1 + cost), with its uncertainty.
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
    /// The learnt correction to the hardness of a family, whatever its orbit type. `index` is the
    /// family's index in the pool.
    pub fn family_correction(&self, index: usize, family: &Family) -> f64 {
        self.sum(&family_features(index, family)).optimistic()
    }

    /// The learnt correction to the hardness of a symmetry. It is 0 for a single block, whose cost
    /// is counted only up to a limit and so cannot be learnt from.
    pub fn correction(&self, symmetry: &PrescribedSymmetry, space: &MessageSpace) -> f64 {
        if symmetry.orbit_type.has_one_block() {
            return 0.0;
        }
        self.sum(&features(symmetry, space)).optimistic()
    }

    /// The combined effect of several features, which are taken to be independent.
    fn sum(&self, features: &[Feature]) -> FeatureEffect {
        let effects = features.iter().map(|own| self.effects.get(own).copied().unwrap_or_default());
        effects.fold(FeatureEffect { mean: 0.0, variance: 0.0 }, |sum, effect| FeatureEffect {
            mean: sum.mean + effect.mean,
            variance: sum.variance + effect.variance,
        })
    }

    /// Updates the effects with the `cost` that a symmetry's first run reached, aiming at the
    /// distance `target`.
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

    /// Forgets the effects of every [`Feature::Variety`]. These take most of the memory, and those
    /// of larger groups are valid only while the families keep their seeds.
    pub fn forget_varieties(&mut self) {
        self.effects.retain(|feature, _| !matches!(feature, Feature::Variety { .. }));
    }
}

impl FeatureEffect {
    /// An optimistic value for the effect: its mean, less a fraction of its standard deviation.
    /// This makes sure that features about which little is known get tried.
    fn optimistic(self) -> f64 {
        self.mean - HOPE * self.variance.sqrt()
    }
}

/// An addition to an orbit type's forecast ln cost, for the kinds of orbit type that often come
/// near their targets but seldom reach them. The terms come from a Poisson regression of surveys'
/// improvements on the features of their runs.
pub fn penalty(orbit_type: &OrbitType, space: &MessageSpace) -> f64 {
    let order = orbit_type.order(space) as f64;
    let classes = monic_count(&space.field, space.dimension()) / order;
    let shortage = |value: f64, ample: f64| log(ample / value.min(ample));

    let resized = orbit_type.shortened() as f64 + orbit_type.added() as f64;
    let shortages = shortage(classes, AMPLE_CLASSES)
        + shortage(orbit_type.orbits(space) as f64, AMPLE_ORBITS)
        + shortage(order, AMPLE_ORDER);
    PENALTY * (resized + log(orbit_type.divisor() as f64) + shortages)
}

/// The features that depend on the family alone.
fn family_features(index: usize, family: &Family) -> [Feature; 2] {
    [Feature::Shift { n: family.n, generator_rows: family.checks.len() }, Feature::Family(index)]
}

/// All the features of a symmetry.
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
