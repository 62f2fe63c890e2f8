//! The paper's section 2: evaluate the sum as it is written.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::error::Result;
use crate::problem::Problem;

pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let (n, lambda, shifts) = (problem.n(), problem.lambda(), problem.shifts() as u64);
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
