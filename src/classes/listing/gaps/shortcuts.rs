//! Fast steps from one restricted class to the next that need no search. They change only the last
//! two *marks* (non-blank beads) of the word.

use super::{GapSearch, MarkedBead};
use crate::classes::prefix::Tie;

impl GapSearch {
    /// Tries the two commonest steps to the next class, and returns whether one applied. Either the
    /// last mark takes its next colour, or the second-last mark moves one place towards the start.
    ///
    /// Neither step needs a check that the word is still least, because the last gap stays narrower
    /// than the first, so no shift that starts there can be smaller.
    #[inline]
    pub(super) fn try_shortcut(&mut self) -> bool {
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

    /// The number of following classes that differ from the current one only in that the
    /// second-last mark moves towards the start, one place each. It is 0 unless marks have a single
    /// colour.
    #[inline]
    pub(in crate::classes::listing) fn slides(&self) -> usize {
        let is_plain = !self.descending && !self.symmetry.restriction.is_mirrored();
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

    /// Moves the second-last mark `places` places towards the start, and resets the last two marks
    /// to the least colour. The caller must ensure that the result is a representative.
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
