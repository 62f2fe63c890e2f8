//! Counting by brute force, with no formula: visit all qⁿ words, and mark the whole class of each
//! word that has not been seen before.

use num_bigint::BigUint;

use super::meter::Meter;
use crate::error::Result;
use crate::problem::Problem;

/// Counts the classes by brute force. A word is stored as the integer whose base-q digits are its
/// coefficients, and a bitmap records the words seen.
pub(super) fn run(problem: &Problem, meter: &mut Meter) -> Result<BigUint> {
    let q = problem.q();
    let n = problem.n() as u32;
    let words = q.pow(n);
    let top_place = q.pow(n - 1);
    let mut seen = vec![0u64; words.div_ceil(64) as usize];
    meter.store(size_of_val(&seen[..]));
    let is_seen = |seen: &[u64], word: u64| seen[word as usize / 64] >> (word % 64) & 1 == 1;

    let scalar = problem.scalar_field().root_of_unity(problem.scalars());
    let mut classes = 0u64;
    for first in 0..words {
        meter.advance(0)?;
        classes += u64::from(!is_seen(&seen, first));
        // Mark every shift of each multiple of `first`, stopping at the first multiple that is
        // already marked. `scalar` generates all the scalars.
        let mut multiple = first;
        while !is_seen(&seen, multiple) {
            let mut word = multiple;
            while !is_seen(&seen, word) {
                seen[word as usize / 64] |= 1 << (word % 64);
                word = word % top_place * q + times(meter, problem.lambda(), word / top_place);
                meter.advance(1)?;
            }
            if scalar != 1 {
                let places = (0..n).map(|degree| q.pow(degree));
                multiple = places.map(|at| meter.mul(scalar, multiple / at % q) * at).sum();
            }
        }
    }
    Ok(classes.into())
}

/// Multiplies a coefficient by a constant. If the constant is 1, no field arithmetic is used,
/// because ordinary necklaces allow a q for which there is no field GF(q).
fn times(meter: &mut Meter, constant: u64, coefficient: u64) -> u64 {
    if constant == 1 { coefficient } else { meter.mul(constant, coefficient) }
}
