//! The method of the paper's section 2: evaluate the Burnside sum as written, computing both powers
//! afresh for every scalar t and shift i.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the classes by testing t^(n/g)·λ^(i/g) = 1 for every t and i, where g = gcd(n, i).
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
