//! Counting necklace classes by algorithm 3.1 of Venkaiah's paper. Burnside's lemma needs
//! t^(n/g)·λ^(i/g) for each scalar t and shift i, where g = gcd(n, i). This algorithm computes each
//! λ^(i/g) once, and reuses it for every t.
//!
//! The step numbers and the names of the variables are the paper's.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::algebra::lanes::ElementRow;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the necklace classes, first tabulating λ^(i/g) for every shift i. All arithmetic goes
/// through `meter`, which counts the operations.
pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let n = problem.n();
    let shifts = problem.shifts() as u64;

    // Step 1: store λ-exp[i] = λ^(i/gcd(n, i)) for each shift.
    let mut lambda_exp = ElementRow::with_capacity(problem.scalar_field(), shifts as usize);
    for i in 1..=shifts {
        let g = meter.gcd(n, i);
        lambda_exp.push(meter.pow(problem.lambda(), i / g)?);
    }
    meter.store(lambda_exp.bytes());

    // Steps 2 to 4: test every t and i, adding q^g − 1 to count whenever the product is 1.
    for t in 1..=problem.scalars() {
        for i in 1..=shifts {
            let g = meter.gcd(n, i);
            let texp = meter.pow(t, n / g)?;
            if meter.mul(texp, lambda_exp.get(i as usize - 1)) == 1 {
                meter.add_match(g)?;
            }
        }
    }

    // Step 5: divide by the number of tests, and add 1 for the zero word.
    Ok(meter.divide(u128::from(problem.scalars()) * problem.shifts()))
}
