//! An information set of a constacyclic code that the multiplier keeps.
//!
//! If n is prime to q, then c(x) → c(x)^q = c(x^q) maps the code onto itself, and takes coordinate i to qi modulo n.
//! Take an information set that is a union of orbits of coordinates, with its rows in the order i, qi, q²i, … of each.
//! The multiplier rotates every orbit of a message. So in the first orbit where a message is not zero, it may be taken
//! to be nonzero at the first row, and to have its narrowest gap next. Any set gives the same bound, since the shifts
//! cover one block evenly.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;
use num_integer::gcd;

use super::scan::ways;
use super::sets::{InformationSet, shuffle};
use super::table::Pick;
use crate::algebra::binomial::conjugates;
use crate::codes::generator::Generator;
use crate::control::Control;
use crate::error::Result;

/// Of the rotations of a message with t nonzero symbols in an orbit, about this many in t start with a narrowest gap.
const NARROWEST_GAPS: f64 = 1.3;

/// The rows of each orbit of an information set, in order. There are none unless the multiplier keeps the set.
#[derive(Clone, Debug, Default)]
pub(super) struct Orbits(pub(super) Vec<Range<usize>>);

impl Orbits {
    /// Whether a message that need be weighed may go on from these picks to a later row.
    #[inline]
    pub(super) fn allow(&self, picks: &[Pick], row: usize) -> bool {
        if self.0.is_empty() {
            return true;
        }
        let first = picks.first().map_or(row, |pick| pick.0);
        let Ok(index) = self.0.binary_search_by_key(&first, |orbit| orbit.start) else {
            return false;
        };
        let end = self.0[index].end;
        let Some(&(last, _)) = picks.last().filter(|_| row < end) else { return true };
        let narrowest = picks.get(1).map_or(row, |pick| pick.0) - first;
        // The last gap goes round to the first row.
        row - last >= narrowest && end - row >= narrowest
    }

    /// Roughly the share that it allows of the ways to pick so many rows, if it is asked about the first `asked`.
    pub(super) fn share(&self, rows: usize, picks: usize, asked: usize) -> f64 {
        if self.0.is_empty() || asked == 0 {
            return 1.0;
        }
        let allowed = |orbit: &Range<usize>| {
            let later = rows - orbit.start - 1;
            let inside = 1.0 + ((picks - 1) * (orbit.len() - 1)) as f64 / later.max(1) as f64;
            ways(later, picks - 1) * (NARROWEST_GAPS / inside.min(asked as f64)).min(1.0)
        };
        let allowed: f64 = self.0.iter().filter(|orbit| orbit.start < rows).map(allowed).sum();
        (allowed / ways(rows, picks)).min(1.0)
    }
}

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

    let (mut rows, mut chosen, mut kept) = (code.matrix.clone(), Vec::new(), Vec::new());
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
    Ok((chosen.len() == k)
        .then(|| InformationSet { orbits: Orbits(kept), ..InformationSet::new(rows, &is_chosen) }))
}
