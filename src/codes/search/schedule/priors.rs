//! What a new trial is expected to cost, from the runs so far at all lengths.
//!
//! The hardness of an orbit type is that of random codes, but real families are far from random, and
//! a family errs much alike at every length. So the logarithm of the cost that a first run will reach is *forecast*
//! as the hardness plus an *effect* for each of its features. The error of a forecast is shared among those effects in
//! proportion to their variances, as in a Kalman filter. Each variance then falls as that of a plain mean would.

use std::collections::HashMap;

use libm::{log, log1p};

use super::symmetry::Symmetry;
use super::tuning::*;
use crate::codes::search::families::{Family, Group, MessageSpace, OrbitType};
use crate::codes::weights::messages::monic_count;

/// The variance of one run's error, and that of an effect before any run.
const VARIANCE: f64 = 1.0;
/// The memory that an effect takes, with its key and its share of the table.
const EFFECT_BYTES: usize = 320;

#[derive(Debug, Default)]
pub struct Priors {
    effects: HashMap<Feature, Effect>,
}

/// Something that many trials have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Feature {
    /// The form of an orbit type, in any family. `short` is a measure of the coordinates outside its full orbits.
    Shape {
        is_grouped: bool,
        orbits: usize,
        short: usize,
        divisor: u64,
        has_auxiliary: bool,
    },
    Shift {
        n: usize,
        generator_rows: usize,
    },
    Family(usize),
    /// One way to use a family, at any length.
    Variety {
        family: usize,
        divisor: u64,
        quotients: [Option<usize>; 2],
        group: Option<Group>,
    },
}

#[derive(Clone, Copy, Debug)]
struct Effect {
    mean: f64,
    variance: f64,
}

impl Default for Effect {
    fn default() -> Self {
        Self { mean: 0.0, variance: VARIANCE }
    }
}

impl Priors {
    /// What to add to the hardness of a family, whatever its orbit type.
    pub fn family_correction(&self, index: usize, family: &Family) -> f64 {
        self.sum(&family_features(index, family)).hoped_for()
    }

    /// What to add to the hardness of a symmetry. A single block's cost is only counted up to a limit, so it has no correction.
    pub fn correction(&self, symmetry: &Symmetry, space: &MessageSpace) -> f64 {
        if symmetry.orbit_type.has_one_block() {
            return 0.0;
        }
        self.sum(&features(symmetry, space)).hoped_for()
    }

    fn sum(&self, features: &[Feature]) -> Effect {
        let effects = features.iter().map(|own| self.effects.get(own).copied().unwrap_or_default());
        effects.fold(Effect { mean: 0.0, variance: 0.0 }, |sum, effect| Effect {
            mean: sum.mean + effect.mean,
            variance: sum.variance + effect.variance,
        })
    }

    /// Takes the cost that a symmetry's first run has reached.
    pub fn note_cost(&mut self, symmetry: &Symmetry, space: &MessageSpace, target: u64, cost: f64) {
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

    pub fn bytes(&self) -> usize {
        self.effects.len() * EFFECT_BYTES
    }

    /// They are the most numerous features, and those of larger groups hold only while the families keep their seeds.
    pub fn forget_varieties(&mut self) {
        self.effects.retain(|feature, _| !matches!(feature, Feature::Variety { .. }));
    }
}

impl Effect {
    /// What is little known is taken to be better than its mean, so that it is tried.
    fn hoped_for(self) -> f64 {
        self.mean - HOPE * self.variance.sqrt()
    }
}

/// How much less a low cost promises in one orbit type than in another, for some come near their targets often but
/// seldom reach them. The terms are from a Poisson regression of the gains of surveys on the features of their runs.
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

fn family_features(index: usize, family: &Family) -> [Feature; 2] {
    [Feature::Shift { n: family.n, generator_rows: family.checks.len() }, Feature::Family(index)]
}

fn features(Symmetry { family, orbit_type }: &Symmetry, space: &MessageSpace) -> [Feature; 4] {
    let (divisor, group) = (orbit_type.divisor(), orbit_type.group());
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
        let symmetry = |family, blocks: u64| Symmetry {
            family,
            orbit_type: OrbitType::exact(&Goal::new(&field, 15 * blocks, 4), &space),
        };

        // The costs of one family are e times those of the other.
        let (mut priors, ln_costs) = (Priors::default(), [2.0, 3.0]);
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
