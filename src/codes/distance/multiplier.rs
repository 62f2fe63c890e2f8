//! An information set of a constacyclic code that the multiplier keeps.
//!
//! If n is prime to q, then c(x) → c(x)^q = c(x^q) maps the code onto itself, and takes coordinate i to qi modulo n.
//! Take an information set that is a union of orbits of coordinates, with its rows in order of their orbits. The
//! multiplier moves a message's first nonzero symbol to the first row of its orbit, so only messages that start at
//! such a *leader* need be weighed. Any set gives the same bound, since the shifts cover one block evenly.

use std::cmp::Reverse;

use fastrand::Rng;
use num_integer::gcd;

use super::sets::{InformationSet, shuffle};
use crate::algebra::binomial::conjugates;
use crate::codes::generator::Generator;
use crate::control::Control;
use crate::error::Result;

/// Whether the code has one block, and a multiplier that moves some coordinate.
pub(super) fn applies(code: &Generator) -> bool {
    let (q, n) = (code.field.q(), code.length() as u64);
    code.blocks.len() == 1 && gcd(q, n) == 1 && q % n > 1
}

/// One try: it takes the orbits in a random order, and keeps each that adds its whole size to the rank.
pub(super) fn invariant_set(
    code: &Generator,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<InformationSet>> {
    let (q, n, k) = (code.field.q(), code.length() as u64, code.dimension());
    let least = (0..n).filter(|&i| conjugates(i, q, n).all(|other| other >= i));
    let orbit = |i| Vec::from_iter(conjugates(i, q, n).map(|coordinate| coordinate as usize));
    let mut orbits = Vec::from_iter(least.map(orbit));
    shuffle(&mut orbits, rng);
    // Large orbits save the most, but their sizes may not add up to k.
    if rng.bool() {
        orbits.sort_by_key(|orbit| Reverse(orbit.len()));
    }

    let (mut rows, mut chosen, mut leaders) = (code.matrix.clone(), Vec::new(), Vec::new());
    for orbit in orbits {
        let rank = chosen.len();
        let is_pivot =
            |(row, &column)| !control.is_cancelled() && rows.pivot(&code.field, row, column);
        if rank + orbit.len() <= k && (rank..).zip(&orbit).all(is_pivot) {
            leaders.push(rank);
            chosen.extend(orbit);
        }
    }
    control.check()?;
    let mut is_chosen = vec![false; code.length()];
    chosen.iter().for_each(|&coordinate| is_chosen[coordinate] = true);
    Ok((chosen.len() == k)
        .then(|| InformationSet { leaders, ..InformationSet::new(rows, &is_chosen) }))
}
