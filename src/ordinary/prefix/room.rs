//! Testing that a prefix leaves room for a required weight or content.

use super::Prefix;
use crate::ordinary::quota::Target;

impl Prefix {
    /// Adds the prefix's last bead to the counts, and returns whether the quota is still in reach.
    #[inline]
    pub(super) fn count_last_bead(&mut self) -> bool {
        let Some(quota) = &self.rules.quota else { return true };
        let bead = self.word[self.length - 1];
        let earlier = usize::from(self.counts[usize::from(bead)]);
        self.counts[usize::from(bead)] += 1;

        if self.rules.symmetries.is_unlabelled {
            self.widths[earlier] += 1;
            let target = &quota.alternatives[0].targets[0];
            let mut colours = 0..(self.facts().colours + 1).min(self.rules.colours as u16);
            return self.widths[earlier] <= quota.widths[earlier]
                && colours.any(|colour| self.has_room(colour, target));
        }

        let mut missed = self.facts().missed;
        for (index, alternative) in quota.alternatives.iter().enumerate() {
            let fits = missed >> index & 1 == 0
                && alternative.content.get(usize::from(bead)).is_none_or(|&most| earlier < most)
                && alternative.targets.iter().all(|target| self.has_room(target.colour, target));
            missed |= u8::from(!fits) << index;
        }
        self.facts[self.length].missed = missed;
        if missed + 1 < 1 << quota.alternatives.len() {
            return true;
        }
        // A weight treats nearly all colours alike, so the others need not be tried.
        if quota.alternatives[0].content.is_empty() && self.special_colours().all(|c| c != bead) {
            self.facts[self.length - 1].is_forced = true;
        }
        false
    }

    /// Removes from the counts a bead that has been taken off the prefix.
    #[inline]
    pub(super) fn uncount(&mut self, bead: u16) {
        let count = &mut self.counts[usize::from(bead)];
        *count -= 1;
        if self.rules.symmetries.is_unlabelled {
            self.widths[usize::from(*count)] -= 1;
        }
    }

    /// Returns the first colour from `from` on, in the direction of `step`, that a weight may allow
    /// when it has refused an ordinary colour.
    pub(super) fn forced_candidate(&self, from: i32, step: i32) -> Option<i32> {
        let ahead = self.special_colours().map(i32::from).filter(|&c| (c - from) * step >= 0);
        ahead.min_by_key(|&colour| colour * step)
    }

    /// The colours that a weight does not treat like all the rest: the word's first, and those that
    /// may stand for 0.
    fn special_colours(&self) -> impl Iterator<Item = u16> {
        let alternatives = self.rules.quota.iter().flat_map(|quota| &quota.alternatives);
        alternatives.map(|alternative| alternative.targets[0].colour).chain([self.word[0]])
    }

    /// Whether the places after the prefix can bring `colour` to the number of beads in `target`.
    #[inline(always)]
    fn has_room(&self, colour: u16, target: &Target) -> bool {
        let facts = self.facts();
        let first = self.word[0];
        let wanted = target.beads.wrapping_sub(self.counts[usize::from(colour)].into());
        let Some(others) = (self.rules.beads - self.length).checked_sub(wanted) else {
            return false;
        };
        let least_image = if self.rules.symmetries.is_unlabelled { 0 } else { target.least_image };
        if wanted == 0 || least_image < first {
            return wanted == 0;
        }

        // A least word starts with the longest run that a move could put first.
        let is_first_run_over = usize::from(facts.first_run) < self.length;
        let longest = match target.longest_run {
            _ if least_image == first && is_first_run_over => facts.first_run.into(),
            Some(longest) => longest,
            None => return true,
        };
        // The wanted beads go in the gaps around the others, but a least word of several colours
        // cannot end with its first colour.
        let gaps = others + usize::from(colour != first);
        let begun = if self.word[self.length - 1] == colour { facts.last_run } else { 0 };
        wanted + usize::from(begun) <= longest * gaps
    }
}
