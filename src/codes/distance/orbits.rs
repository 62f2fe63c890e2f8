//! Skipping the messages that are equivalent under the *multiplier* x → x^q, on an information set
//! that is a union of the multiplier's orbits.
//!
//! The set's rows are in the order i, qi, q²i, … within each orbit, so the multiplier rotates each
//! orbit's part of a message. Call the distance from one nonzero symbol to the next, going round an
//! orbit, a *gap*. In the first orbit where a message is nonzero, some rotation is nonzero at the
//! first row and has a narrowest gap first. Only such rotations need be weighed.

use std::ops::Range;

use super::picks::{Pick, ways};

/// The average number of a message's rotations within an orbit that start with a narrowest gap. It
/// is above 1 because gaps can tie.
const NARROWEST_GAPS: f64 = 1.3;

/// The orbits of the multiplier x → x^q on an information set, each given as a range of the set's
/// rows, in ascending order. The list is empty if the set is not known to be invariant.
#[derive(Clone, Debug, Default)]
pub(super) struct MultiplierOrbits(pub(super) Vec<Range<usize>>);

impl MultiplierOrbits {
    /// Returns whether a message that starts with `picks` and continues with the later row `row`
    /// must be weighed. `false` means that some rotation of the message is weighed instead.
    #[inline]
    pub(super) fn allows(&self, picks: &[Pick], row: usize) -> bool {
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
        // The last gap wraps round from the end of the orbit to its first row.
        row - last >= narrowest && end - row >= narrowest
    }

    /// Estimates the fraction of the ways to choose `picks` of the first `rows` rows that
    /// [`allows`](Self::allows) accepts, when only the first `asked` picks are tested.
    pub(super) fn allowed_fraction(&self, rows: usize, picks: usize, asked: usize) -> f64 {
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
