//! How much less a low cost promises in one orbit type than in another.
//!
//! A survey weighs many kinds of trial against each other, and some come near their targets often but seldom
//! reach them. The *handicap* allows for that, in the unit of hardness. Its terms are from a Poisson regression of
//! the gains of surveys on the features of their runs.

use libm::log;

use super::survey_tuning::*;
use crate::codes::search::families::{MessageSpace, OrbitType};
use crate::codes::weights::messages::monic_count;

pub fn handicap(orbit_type: &OrbitType, space: &MessageSpace) -> f64 {
    let order = orbit_type.order(space) as f64;
    let classes = monic_count(&space.field, space.dimension()) / order;
    let orbits = orbit_type.orbits(space) as f64;
    let ln_lack = |value: f64, ample: f64| log(ample / value.min(ample));

    let for_resizing = SHORTENING_HANDICAP * orbit_type.shortened() as f64
        + PUNCTURING_HANDICAP * orbit_type.punctured().min(1) as f64
        + EXTENDING_HANDICAP * orbit_type.added().min(MOST_HANDICAPPED_ADDED) as f64;
    for_resizing
        + DIVISOR_HANDICAP * log(orbit_type.divisor() as f64)
        + FEW_CLASSES_HANDICAP * ln_lack(classes, AMPLE_CLASSES)
        + FEW_ORBITS_HANDICAP * ln_lack(orbits, AMPLE_ORBITS)
        + SMALL_GROUP_HANDICAP * (ln_lack(order, AMPLE_ORDER) - ln_lack(USUAL_ORDER, AMPLE_ORDER))
}
