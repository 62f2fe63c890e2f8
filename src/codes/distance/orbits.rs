//! Skipping equivalent messages in a distance proof. The *multiplier* x → x^q is an automorphism
//! that permutes coordinates. If an information set is a union of its orbits, the multiplier
//! *rotates* a message within each orbit, without changing the codeword's weight.
//!
//! The set's rows are in the order i, qi, q²i, … within each orbit. Call the distance from one
//! nonzero symbol to the next, going round an orbit, a *gap*. In the first orbit where a message is
//! nonzero, some rotation is nonzero at the first row and has a narrowest gap first. Only such
//! rotations need be encoded.

use std::ops::Range;

use super::picks::{Pick, ways};

/// The average number of a message's rotations that a proof encodes, for estimating its running
/// time. Ideally it would be 1, but the quick test for skipping rotations sometimes keeps several.
const NARROWEST_GAPS: f64 = 1.3;

/// The multiplier's orbits on an information set, each stored as a range of message positions. The
/// ranges ascend. The list is empty unless the set is known to be a union of orbits.
#[derive(Clone, Debug, Default)]
pub(super) struct MultiplierOrbits(pub(super) Vec<Range<usize>>);

impl MultiplierOrbits {
    /// Returns whether to extend the partial message `picks` with a nonzero symbol at position
    /// `row`. It returns false if all the resulting messages can be skipped, because rotations of
    /// them are encoded instead.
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
        // A rotation is kept if its first gap is a narrowest one, so several may be kept. Of those
        // with gaps (2, 2, 5), (2, 5, 2) and (5, 2, 2), the first two are.
        let narrowest = picks.get(1).map_or(row, |pick| pick.0) - first;
        // The last gap wraps round from the end of the orbit to its first row.
        row - last >= narrowest && end - row >= narrowest
    }

    /// Estimates the fraction of the messages of length `rows` and weight `picks` that are not
    /// skipped as rotations of others. Only a message's first `asked` nonzero symbols are examined
    /// in deciding whether to skip it.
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
