//! Counting necklace classes by algorithm 3.2 of Venkaiah's paper. Burnside's lemma needs
//! t^(n/g)·λ^(i/g) for each scalar t and shift i, where g = gcd(n, i). This algorithm sorts the
//! shifts into groups by g, so that one t^(n/g) serves a whole group.
//!
//! The step numbers and the names of the variables are the paper's.
//!
//! The step-by-step view of this algorithm does not run this file.
//! [`Stepper`](crate::count::Stepper), in `count/stepper/`, derives each step from its position, so
//! a change to the steps here must be made there too. The test
//! `steps_add_up_to_what_the_methods_find_and_spend` in `tests/library/stepping.rs` checks that the
//! two agree.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::meter::Meter;
use crate::algebra::lanes::ElementRow;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the necklace classes by Burnside's lemma. For each scalar t, the power t^(n/g) is
/// computed once for all the shifts i with gcd(n, i) = g. `meter` does the arithmetic, and counts
/// the operations.
pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let n = problem.n();
    let shifts = problem.shifts() as u32;

    // Step 1: store gcdiv[i] = gcd(n, i) for each shift.
    let mut gcdiv = Vec::with_capacity(shifts as usize);
    for i in 1..=shifts {
        gcdiv.push(meter.gcd(n, i.into()) as u32);
        meter.advance(0)?;
    }
    meter.store(size_of_val(&gcdiv[..]));

    // Steps 2 and 3: find the distinct gcds g_j, and the group G_j of shifts that has each.
    let mut groups = BTreeMap::<u64, Vec<u32>>::new();
    for (i, &g) in (1..).zip(&gcdiv) {
        groups.entry(g.into()).or_default().push(i);
    }

    // Steps 4 and 5: store λ-exp[i] = λ^(i/g) and nbygcd[j] = n/g_j. A group's λ-exp values lie
    // side by side, in the order in which step 6 reads them.
    let mut rows = Vec::with_capacity(groups.len());
    for (&g, members) in &groups {
        let mut lambda_exp = ElementRow::with_capacity(problem.scalar_field(), members.len());
        for &i in members {
            lambda_exp.push(meter.pow(problem.lambda(), u64::from(i) / g)?);
        }
        meter.store(size_of_val(&members[..]) + lambda_exp.bytes() + size_of::<[u64; 2]>());
        rows.push((g, n / g, lambda_exp));
    }

    // Step 6: add q^g − 1 to count for each k in G_j with texp[j]·λ-exp[k] = 1. The paper starts
    // count at 0.0; here it is an exact integer.
    for t in 1..=problem.scalars() {
        for (g, nbygcd, lambda_exp) in &rows {
            let texp = meter.pow(t, *nbygcd)?;
            for _ in 0..meter.count_unit_products(texp, lambda_exp)? {
                meter.add_match(*g)?;
            }
        }
    }

    // Step 7: divide by the number of tests, and add 1 for the zero word.
    Ok(meter.divide(u128::from(problem.scalars()) * problem.shifts()))
}
