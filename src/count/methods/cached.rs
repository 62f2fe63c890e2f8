//! The paper's algorithm 3.1: raise λ once for each i, and look it up for each t.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::algebra::lanes::Lanes;
use crate::error::Result;
use crate::problem::Problem;

pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let (n, shifts) = (problem.n(), problem.shifts() as u64);

    // Step 1.
    let mut lambda_exp = Lanes::with_capacity(problem.scalar_field(), shifts as usize);
    for i in 1..=shifts {
        let g = meter.gcd(n, i);
        lambda_exp.push(meter.pow(problem.lambda(), i / g)?);
    }
    meter.store(lambda_exp.bytes());

    // Steps 2 to 4.
    for t in 1..=problem.scalars() {
        for i in 1..=shifts {
            let g = meter.gcd(n, i);
            let texp = meter.pow(t, n / g)?;
            if meter.mul(texp, lambda_exp.get(i as usize - 1)) == 1 {
                meter.add_match(g)?;
            }
        }
    }

    // Step 5.
    Ok(meter.divide(u128::from(problem.scalars()) * problem.shifts()))
}
