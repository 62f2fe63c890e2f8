//! Moves to the next class that need no search.

use super::{Gaps, Mark};
use crate::classes::prefix::Tie;

impl Gaps {
    /// Makes the two commonest moves, which need no search: the last mark takes its next colour, or
    /// the one before it moves back a place. Gaps narrower than any tie allows leave no rival.
    #[inline]
    pub(super) fn nudge(&mut self) -> bool {
        let greatest = self.end_value(true);
        let is_free = self.stock.is_none() || self.end_value(false) == greatest;
        let is_plain = !self.descending && !self.symmetry.restriction.is_mirrored();
        let count = self.marks.len();
        let [first, .., before, last] = &mut self.marks[..] else { return false };
        if !is_free || !is_plain || self.wanted.is_none() {
            return false;
        }
        if last.value < greatest && before.tie.length == 0 && last.gap < first.gap {
            (last.value, self.changed) = (last.value + 1, count - 1);
            return true;
        }
        let are_spent = last.value == greatest && before.value == greatest;
        if !are_spent || before.gap == 0 || last.gap + 1 >= first.gap {
            return false;
        }
        self.slide(1);
        true
    }

    /// With one colour of mark: how many of the next classes only move the last mark but one back.
    #[inline]
    pub(in crate::classes::listing) fn slides(&self) -> usize {
        let is_plain = !self.descending && !self.symmetry.restriction.is_mirrored();
        let has_one_colour = self.end_value(false) == self.end_value(true);
        match &self.marks[..] {
            [first, .., before, last] if is_plain && has_one_colour && self.wanted.is_some() => {
                before.gap.min(first.gap.saturating_sub(last.gap + 1))
            }
            _ => 0,
        }
    }

    /// Moves the last mark but one back by so many places, which must leave no rival.
    #[inline]
    pub(in crate::classes::listing) fn slide(&mut self, places: usize) {
        let (value, tie, count) = (self.end_value(false), Tie::default(), self.marks.len());
        if let [.., before, last] = &mut self.marks[..] {
            let gap = last.gap + places;
            *before =
                Mark { gap: before.gap - places, at: before.at - places, value, tie, ..*before };
            *last = Mark { gap, last_gap: gap, value, tie, ..*last };
            (self.period, self.changed) = (self.symmetry.n, count - 2);
        }
    }
}
