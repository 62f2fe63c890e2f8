//! Counting necklace classes by Burnside's lemma with nothing cached, as in section 2 of Venkaiah's
//! paper. A scalar t combined with a shift by i fixes q^g − 1 nonzero words if t^(n/g)·λ^(i/g) = 1,
//! where g = gcd(n, i), and none otherwise.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the classes, computing both t^(n/g) and λ^(i/g) afresh for every scalar t and shift i.
pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let n = problem.n();
    let lambda = problem.lambda();
    let shifts = problem.shifts() as u64;

    for t in 1..=problem.scalars() {
        for i in 1..=shifts {
            let g = meter.gcd(n, i);
            let texp = meter.pow(t, n / g)?;
            let lambda_exp = meter.pow(lambda, i / g)?;
            if meter.mul(texp, lambda_exp) == 1 {
                meter.add_match(g)?;
            }
        }
    }

    Ok(meter.divide(u128::from(problem.scalars()) * problem.shifts()))
}
