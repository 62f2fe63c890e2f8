//! Lets the stepper jump over many scalars t at once. A scalar t and a shift i *match* if
//! t^(n/g)·λ^(i/g) = 1, where g = gcd(n, i). A *group* is the set of shifts that share one g.
//! Matches are found by testing each t in turn, or by generating just the t that have a match.
//!
//! A jump takes the cheaper way. The scalars that match a group are generated, in no useful order,
//! from a subgroup of GF(q)* with at most ord(λ)·n elements. The stepper limits ord(λ)·n, so that
//! cost is bounded however large q is.

use std::ops::Range;

use super::groups::{ShiftGroup, ShiftGroups};
use crate::control::Control;
use crate::error::Result;

/// The cost of testing whether one scalar matches one group of shifts, in field multiplications. It
/// is used to decide whether to test each scalar in turn, or to generate the matching scalars at
/// about one multiplication each.
const TRY_COST: u64 = 32;
/// The amount of work between checks for cancellation, in field multiplications.
const CHECK_EVERY: u64 = 1 << 12;
/// The maximum number of consecutive scalars to test when looking for the nearest scalar that has a
/// match. If none of them has one, the search generates all the scalars that do, and picks the
/// nearest.
const MOST_NEAR_TRIES: u64 = 4096;

impl ShiftGroups {
    /// For each group of shifts, returns its number of matches with the scalars below `t`. To save
    /// work, the caller passes an earlier result: `known` is the answer for t = `from`.
    pub(super) fn matches_before(
        &self,
        t: u64,
        from: u64,
        known: &[u64],
        control: &Control,
    ) -> Result<Vec<u64>> {
        // Count from whichever is nearest to `t`: `from`, the first scalar or the last.
        let end = self.problem.scalars() + 1;
        let in_all: Vec<u64> = self.all.iter().map(|group| group.total_matches).collect();
        let none = vec![0; in_all.len()];
        let anchors = [(from, known), (1, &none[..]), (end, &in_all[..])];
        let (anchor, known) =
            anchors.into_iter().min_by_key(|(at, _)| at.abs_diff(t)).unwrap_or(anchors[0]);

        let crossed = self.matches_within(anchor.min(t)..anchor.max(t), control)?;
        let combine = |(known, crossed): (&u64, u64)| {
            if t > anchor { known + crossed } else { known - crossed }
        };
        Ok(known.iter().zip(crossed).map(combine).collect())
    }

    /// Returns each group's number of matches over the scalars in `range`.
    fn matches_within(&self, range: Range<u64>, control: &Control) -> Result<Vec<u64>> {
        let mut counts = vec![0; self.all.len()];
        if range.end - range.start > self.tries_worth_making() {
            self.for_each_matching(control, |j, t| {
                counts[j] += u64::from(range.contains(&t)) * self.all[j].matches_per_t;
            })?;
            return Ok(counts);
        }
        for (done, t) in (1..).zip(range.clone()) {
            self.check_now_and_then(done, range.end - range.start, control)?;
            counts
                .iter_mut()
                .zip(&self.all)
                .for_each(|(count, group)| *count += self.match_count(t, group));
        }
        Ok(counts)
    }

    /// Returns the nearest scalar that has a match, after `t` if `forward` and otherwise before it.
    /// `None` if no scalar in that direction has a match.
    pub(super) fn nearest_matching(
        &self,
        t: u64,
        forward: bool,
        control: &Control,
    ) -> Result<Option<u64>> {
        let room = if forward { self.problem.scalars() - t } else { t - 1 };
        // Matching scalars are either so common that a few tries find one, or so rare that listing
        // them is cheaper.
        let tries = room.min(self.tries_worth_making()).min(MOST_NEAR_TRIES);
        for distance in 1..=tries {
            self.check_now_and_then(distance, tries, control)?;
            let near = if forward { t + distance } else { t - distance };
            if self.all.iter().any(|group| self.match_count(near, group) > 0) {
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

    /// Reports progress and checks for cancellation, once in every few scalars tried.
    fn check_now_and_then(&self, done: u64, total: u64, control: &Control) -> Result<()> {
        let every = (CHECK_EVERY / TRY_COST / self.all.len() as u64).max(1);
        if done.is_multiple_of(every) { control.report(done as f64 / total as f64) } else { Ok(()) }
    }

    /// The scalars that match `group` are found by running through a subgroup of GF(q)* that
    /// contains them all. Returns that subgroup's order.
    fn subgroup_order(&self, group: &ShiftGroup) -> u64 {
        // This is meaningful only if the necklaces are counted up to scaling.
        self.problem.order() * self.problem.roots_of_lambda(group.m)
    }

    /// The cost, in field multiplications, of generating all the scalars that have a match.
    fn listing_cost(&self) -> u64 {
        self.all.iter().map(|group| self.subgroup_order(group)).sum()
    }

    /// The break-even point between the two ways of finding matches. For up to this many scalars,
    /// testing each in turn is cheaper than generating all the scalars that have a match.
    fn tries_worth_making(&self) -> u64 {
        1 + self.listing_cost() / (TRY_COST * self.all.len() as u64)
    }

    /// For each group of shifts, calls `visit(index of the group, t)` with every scalar t that
    /// matches some shift in that group.
    fn for_each_matching(
        &self,
        control: &Control,
        mut visit: impl FnMut(usize, u64),
    ) -> Result<()> {
        // Let ω generate the subgroup of GF(q)* that holds a group's matching scalars, and let
        // m = n/g. Then ω^m generates the powers of λ. So ω^s matches exactly when s is divisible
        // by none of the primes that m and ord(λ) share.
        let field = self.problem.scalar_field();
        let mut done = 0u64;
        let total = self.listing_cost() as f64;
        for (j, group) in self.all.iter().enumerate().filter(|(_, group)| group.total_matches > 0) {
            let order = self.subgroup_order(group);
            let generator = field.root_of_unity(order);
            let mut t = 1;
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
