//! Counting necklace classes by the [closed formula](crate::count::closed_form), a sum over the
//! divisors of n. This version tallies its operations, so that its cost can be compared with that
//! of the other counting methods.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::algebra::integers::divisors_with_totients;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the classes by summing one term for each divisor m of n.
pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    for (m, totient) in divisors_with_totients(problem.n()) {
        let h = meter.gcd(m, problem.multipliers());
        // T is the group that λ and the scalars generate. λ is an h-th power in T exactly when its
        // order divides |T|/h.
        if (problem.multipliers() / h).is_multiple_of(problem.order()) {
            meter.add_multiple(problem.n() / m, u128::from(totient) * u128::from(h))?;
        }
    }
    Ok(meter.divide(u128::from(problem.multipliers()) * u128::from(problem.n())))
}
