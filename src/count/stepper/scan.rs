//! Crossing many values of t at once.
//!
//! There are two ways, and a jump takes the cheaper. One tries each t in turn. The other lists the
//! t that match a group, in no useful order: they lie in a subgroup of GF(q)* with at most r·m
//! elements, so that way is bounded by the stepping limits however large q is.

use std::ops::Range;

use super::groups::{Group, Groups};
use crate::control::Control;
use crate::error::Result;

/// Trying one t on one group costs about as much as listing this many subgroup elements.
const TRY_COST: u64 = 32;
const CHECK_EVERY: u64 = 1 << 12;

impl Groups {
    /// Each group's matches over all scalars below `t`, given the same for the scalars below `from`.
    pub(super) fn hits_before(
        &self,
        t: u64,
        from: u64,
        known: &[u64],
        control: &Control,
    ) -> Result<Vec<u64>> {
        let end = self.problem.scalars() + 1;
        let in_all: Vec<u64> = self.all.iter().map(|group| group.hits_in_all).collect();
        let none = vec![0; in_all.len()];
        let anchors = [(from, known), (1, &none[..]), (end, &in_all[..])];
        let (anchor, known) =
            anchors.into_iter().min_by_key(|(at, _)| at.abs_diff(t)).unwrap_or(anchors[0]);

        let crossed = self.hits_within(anchor.min(t)..anchor.max(t), control)?;
        let combine = |(known, crossed): (&u64, u64)| {
            if t > anchor { known + crossed } else { known - crossed }
        };
        Ok(known.iter().zip(crossed).map(combine).collect())
    }

    fn hits_within(&self, range: Range<u64>, control: &Control) -> Result<Vec<u64>> {
        let mut hits = vec![0; self.all.len()];
        if range.end - range.start > self.tries_worth_making() {
            self.for_each_matching(control, |j, t| {
                hits[j] += u64::from(range.contains(&t)) * self.all[j].hits_each;
            })?;
            return Ok(hits);
        }
        for (done, t) in (1..).zip(range.clone()) {
            self.check_now_and_then(done, range.end - range.start, control)?;
            hits.iter_mut().zip(&self.all).for_each(|(hits, group)| *hits += self.hits(t, group));
        }
        Ok(hits)
    }

    /// The nearest scalar after `t`, or before it, that has a match.
    pub(super) fn nearest_matching(
        &self,
        t: u64,
        forward: bool,
        control: &Control,
    ) -> Result<Option<u64>> {
        let room = if forward { self.problem.scalars() - t } else { t - 1 };
        // Matching scalars are either common, or so rare that trying more would be wasted.
        let tries = room.min(self.tries_worth_making()).min(4096);
        for distance in 1..=tries {
            self.check_now_and_then(distance, tries, control)?;
            let near = if forward { t + distance } else { t - distance };
            if self.all.iter().any(|group| self.hits(near, group) > 0) {
                return Ok(Some(near));
            }
        }
        let mut nearest: Option<u64> = None;
        if tries < room {
            self.for_each_matching(control, |_, other| {
                let on_the_way = if forward { other > t } else { other < t };
                if on_the_way && nearest.is_none_or(|best| other.abs_diff(t) < best.abs_diff(t)) {
                    nearest = Some(other);
                }
            })?;
        }
        Ok(nearest)
    }

    fn check_now_and_then(&self, done: u64, total: u64, control: &Control) -> Result<()> {
        let every = (CHECK_EVERY / TRY_COST / self.all.len() as u64).max(1);
        if done.is_multiple_of(every) { control.report(done as f64 / total as f64) } else { Ok(()) }
    }

    /// The order of the subgroup that holds every t which matches `group`. Only with scaling.
    fn subgroup(&self, group: &Group) -> u64 {
        self.problem.order() * self.problem.roots_of_lambda(group.m)
    }

    fn listing_cost(&self) -> u64 {
        self.all.iter().map(|group| self.subgroup(group)).sum()
    }

    fn tries_worth_making(&self) -> u64 {
        1 + self.listing_cost() / (TRY_COST * self.all.len() as u64)
    }

    /// Visits (index of the group, t) for each t that matches each group.
    ///
    /// If ω generates the subgroup then ω^m generates the powers of λ, so ω^s matches exactly when
    /// s avoids the primes that m and r share.
    fn for_each_matching(
        &self,
        control: &Control,
        mut visit: impl FnMut(usize, u64),
    ) -> Result<()> {
        let field = self.problem.scalar_field();
        let (mut done, total) = (0u64, self.listing_cost() as f64);
        for (j, group) in self.all.iter().enumerate().filter(|(_, group)| group.hits_in_all > 0) {
            let order = self.subgroup(group);
            let (generator, mut t) = (field.root_of_unity(order), 1);
            for s in 0..order {
                if group.shared_primes.iter().all(|&p| !s.is_multiple_of(p)) {
                    visit(j, t);
                }
                t = field.mul(t, generator);
                done += 1;
                if done.is_multiple_of(CHECK_EVERY) {
                    control.report(done as f64 / total)?;
                }
            }
        }
        Ok(())
    }
}
