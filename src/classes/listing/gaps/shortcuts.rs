//! Fast ways to go from one necklace class to the next, in a sorted list of fixed weight. The
//! class's least word is held as *marks* (usually its nonzero digits), each after a *gap* (usually
//! of zeros). The shortcuts change only the last two marks, and need no search.

use super::{GapSearch, MarkedBead};
use crate::classes::prefix::Tie;

impl GapSearch {
    /// Tries to reach the next class without a search, and returns whether it did. Either the last
    /// mark's digit goes up by one, or the second-last mark moves one position towards the start.
    #[inline]
    pub(super) fn try_shortcut(&mut self) -> bool {
        // Neither change needs a check that the word is still the least of its class. The last gap
        // stays narrower than the first, so no shift that starts there can be smaller.
        let greatest = self.end_value(true);
        let is_free = self.stock.is_none() || self.end_value(false) == greatest;
        let is_plain = !self.descending && !self.symmetry.restriction.is_mirrored();
        let count = self.marks.len();
        let [first, .., before, last] = &mut self.marks[..] else { return false };
        if !is_free || !is_plain || self.mark_count.is_none() {
            return false;
        }
        if last.value < greatest && before.tie.length == 0 && last.gap < first.gap {
            last.value += 1;
            self.changed = count - 1;
            return true;
        }
        let are_both_greatest = last.value == greatest && before.value == greatest;
        if !are_both_greatest || before.gap == 0 || last.gap + 1 >= first.gap {
            return false;
        }
        self.slide(1);
        true
    }

    /// Returns how many of the next classes can be reached just by moving the second-last mark one
    /// position left each time. For 000010011 the answer is 2, because 000010101 and 000011001 come
    /// next.
    #[inline]
    pub(in crate::classes::listing) fn slides(&self) -> usize {
        let is_plain = !self.descending && !self.symmetry.restriction.is_mirrored();
        // If a mark can take several values, other classes lie between those positions.
        let has_one_colour = self.end_value(false) == self.end_value(true);
        match &self.marks[..] {
            [first, .., before, last]
                if is_plain && has_one_colour && self.mark_count.is_some() =>
            {
                before.gap.min(first.gap.saturating_sub(last.gap + 1))
            }
            _ => 0,
        }
    }

    /// Jumps ahead in the list by moving the second-last mark `places` positions left. The last two
    /// marks restart at their smallest allowed value. The caller must ensure that the new word is
    /// the least of its class.
    #[inline]
    pub(in crate::classes::listing) fn slide(&mut self, places: usize) {
        let value = self.end_value(false);
        let tie = Tie::default();
        let count = self.marks.len();
        if let [.., before, last] = &mut self.marks[..] {
            let gap = last.gap + places;
            *before = MarkedBead {
                gap: before.gap - places,
                at: before.at - places,
                value,
                tie,
                ..*before
            };
            *last = MarkedBead { gap, last_gap: gap, value, tie, ..*last };
            self.period = self.symmetry.n;
            self.changed = count - 2;
        }
    }
}
