//! The paper's algorithm 3.2: group the shifts by their gcd with n, and raise t once a group.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::meter::Meter;
use crate::algebra::lanes::Lanes;
use crate::error::Result;
use crate::problem::Problem;

pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let (n, shifts) = (problem.n(), problem.shifts() as u32);

    // Step 1.
    let mut gcdiv = Vec::with_capacity(shifts as usize);
    for i in 1..=shifts {
        gcdiv.push(meter.gcd(n, i.into()) as u32);
        meter.advance(0)?;
    }
    meter.store(size_of_val(&gcdiv[..]));

    // Steps 2 and 3.
    let mut groups = BTreeMap::<u64, Vec<u32>>::new();
    for (i, &g) in (1..).zip(&gcdiv) {
        groups.entry(g.into()).or_default().push(i);
    }

    // Steps 4 and 5. A group's λ-exp values lie side by side, as step 6 will read them.
    let mut rows = Vec::with_capacity(groups.len());
    for (&g, members) in &groups {
        let mut lambda_exp = Lanes::with_capacity(problem.scalar_field(), members.len());
        for &i in members {
            lambda_exp.push(meter.pow(problem.lambda(), u64::from(i) / g)?);
        }
        meter.store(size_of_val(&members[..]) + lambda_exp.bytes() + size_of::<[u64; 2]>());
        rows.push((g, n / g, lambda_exp));
    }

    // Step 6. The paper starts count at 0.0; here it is an exact integer.
    for t in 1..=problem.scalars() {
        for (g, nbygcd, lambda_exp) in &rows {
            let texp = meter.pow(t, *nbygcd)?;
            for _ in 0..meter.count_unit_products(texp, lambda_exp)? {
                meter.add_match(*g)?;
            }
        }
    }

    // Step 7.
    Ok(meter.divide(u128::from(problem.scalars()) * problem.shifts()))
}
