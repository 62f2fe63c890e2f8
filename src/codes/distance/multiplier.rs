//! Finding an information set of a constacyclic code that is invariant under the *multiplier*, the
//! automorphism x → x^q. On such a set, a distance proof can skip most messages, because they are
//! equivalent to others.
//!
//! If n is prime to q, then c(x) → c(x)^q = c(x^q) maps the code onto itself, and takes coordinate
//! i to qi modulo n. An invariant set is a union of orbits i, qi, q²i, … of coordinates, and its
//! rows are kept in that order. `orbits.rs` says which messages can then be skipped.
//!
//! Choosing this set loses nothing: any information set gives the same lower bound, since its
//! shifts cover the single block evenly.

use std::cmp::Reverse;

use fastrand::Rng;
use num_integer::gcd;

use super::orbits::MultiplierOrbits;
use super::sets::{InformationSet, shuffle};
use crate::algebra::binomial::conjugates;
use crate::codes::generator::Generator;
use crate::control::Control;
use crate::error::Result;

/// Returns whether the multiplier x → x^q can save work in a distance proof for this code. The code
/// must be constacyclic (a single block), with its length n prime to q. Also q must not be 1 modulo
/// n, or the multiplier would leave every coordinate in place.
pub(super) fn applies(code: &Generator) -> bool {
    let (q, n) = (code.field.q(), code.length() as u64);
    code.blocks.len() == 1 && gcd(q, n) == 1 && q % n > 1
}

/// Makes one random attempt to find an information set that is a union of orbits of the multiplier.
/// Returns `None` if the attempt fails.
///
/// The orbits are tried in a random order, and an orbit is kept if its columns are independent of
/// each other and of the columns already kept.
pub(super) fn invariant_set(
    code: &Generator,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<InformationSet>> {
    let q = code.field.q();
    let n = code.length() as u64;
    let k = code.dimension();
    let least = (0..n).filter(|&i| conjugates(i, q, n).all(|other| other >= i));
    let orbit = |i| Vec::from_iter(conjugates(i, q, n).map(|coordinate| coordinate as usize));
    let mut orbits = Vec::from_iter(least.map(orbit));
    shuffle(&mut orbits, rng);
    // Large orbits save the most work, so half of the attempts try them first. The rest do not,
    // because the large orbits' sizes may not add up to k.
    if rng.bool() {
        orbits.sort_by_key(|orbit| Reverse(orbit.len()));
    }

    let mut rows = code.matrix.clone();
    let mut chosen = Vec::new();
    let mut kept = Vec::new();
    for orbit in orbits {
        let rank = chosen.len();
        let is_pivot =
            |(row, &column)| !control.is_cancelled() && rows.pivot(&code.field, row, column);
        if rank + orbit.len() <= k && (rank..).zip(&orbit).all(is_pivot) {
            kept.push(rank..rank + orbit.len());
            chosen.extend(orbit);
        }
    }
    control.check()?;
    let mut is_chosen = vec![false; code.length()];
    chosen.iter().for_each(|&coordinate| is_chosen[coordinate] = true);
    Ok((chosen.len() == k).then(|| InformationSet {
        orbits: MultiplierOrbits(kept),
        ..InformationSet::new(rows, &is_chosen)
    }))
}
