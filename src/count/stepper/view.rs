//! What a [`Stepper`] has computed so far. Its algorithm counts necklaces by testing each scalar t
//! with each shift k. If t^(n/g)·λ^(k/g) = 1, where g = gcd(n, k), the test is a *match* and adds
//! q^g − 1 to a running sum. A *group* is the set of shifts that share one g.
//!
//! Venkaiah's paper calls the running sum `count`, the j-th group G_j, and its gcd g_j.

use std::ops::RangeInclusive;

use super::{Stage, Step, Stepper};
use crate::count::huge::Count;
use crate::count::methods::Operation;

/// What a [`Stepper`] has computed so far about one group of shifts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupState {
    /// The group's number, counting from 1 in ascending order of gcd.
    pub j: usize,
    /// gcd(n, k), which is the same for every shift k in the group.
    pub g: u64,
    /// The number of shifts in the group.
    pub size: u64,
    /// Whether the algorithm has added this group's g to its list of the distinct gcds.
    pub found: bool,
    /// Whether the algorithm has listed the shifts that belong to this group.
    pub collected: bool,
    /// n/g, the power to which each scalar t is raised in this group's tests. `None` until it has
    /// been computed.
    pub nbygcd: Option<u64>,
    /// t^(n/g) for the current scalar t: the factor that all of this group's tests of t share.
    /// `None` until it has been computed.
    pub texp: Option<u64>,
    /// The number of matches so far among this group's shifts, over all scalars.
    pub hits: u64,
}

/// The values that a [`Stepper`] has computed so far for one shift k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The shift, as a number of positions.
    pub k: u64,
    /// gcd(n, k), or `None` until it has been computed.
    pub g: Option<u64>,
    /// λ^(k/g), the factor in this shift's tests that does not depend on the scalar. `None` until
    /// it has been computed.
    pub lambda_exp: Option<u64>,
    /// t^(n/g)·λ^(k/g) for the current scalar t. The test is a match if this product is 1. `None`
    /// until the test has been made.
    pub product: Option<u64>,
}

impl Stepper {
    /// The scalar t that is being tested. It is `None` before the tests begin, and stays at the
    /// last scalar after they end.
    pub fn t(&self) -> Option<u64> {
        (self.taken() > 0).then_some(self.t)
    }

    /// How many pairs of a scalar and a shift have been tested so far.
    pub fn tests_made(&self) -> u128 {
        self.schedule.tests_and_texps(self.position).0
    }

    /// How many pairs of a scalar and a shift the whole run tests.
    pub fn total_tests(&self) -> u128 {
        self.schedule.tests_and_texps(self.total_steps()).0
    }

    /// The number of field exponentiations and multiplications performed so far.
    pub fn operations(&self) -> u128 {
        self.schedule.spent(self.position)
    }

    /// How many times one kind of `operation`, such as a gcd or a field multiplication, has been
    /// performed so far. `None` for big-integer operations, which a stepper does not count.
    pub fn operations_of(&self, operation: Operation) -> Option<u128> {
        let tests = self.tests_made();
        let taken = |stage| self.set_up_steps(stage).map(u128::from);
        match operation {
            Operation::Exponentiation => Some(self.operations() - tests),
            Operation::Multiplication => Some(tests),
            Operation::Gcd => {
                taken(Stage::Gcds).or(Some(taken(Stage::LambdaExps).unwrap_or(0) + tests))
            }
            _ => None,
        }
    }

    /// The number of steps taken so far in `stage`, a preparatory stage such as filling a table
    /// before the tests. `None` if the algorithm has no such preparatory stage.
    pub fn set_up_steps(&self, stage: Stage) -> Option<u64> {
        self.schedule.taken_of(stage, self.position)
    }

    /// The number of field exponentiations and multiplications in the whole run.
    pub fn total_operations(&self) -> u128 {
        self.schedule.spent(self.total_steps())
    }

    /// The running sum: the total of q^g − 1 over the matches so far.
    pub fn running_count(&self) -> Count {
        self.count_of(&self.match_counts(), 1, 0)
    }

    /// The value that the running sum will have after the last test, before it is divided to give
    /// the number of classes.
    pub fn final_count(&self) -> Count {
        let hits: Vec<u64> =
            self.schedule.groups.all.iter().map(|group| group.total_matches).collect();
        self.count_of(&hits, 1, 0)
    }

    /// If the current step is a match, returns (the amount that it added, the running sum before
    /// that addition). `None` for any other step.
    pub fn last_addition(&self) -> Option<(Count, Count)> {
        let Some(Step::Test { j, g, product: 1, .. }) = self.current() else { return None };
        let mut before = self.match_counts();
        before[j - 1] -= 1;
        Some((Count::new(self.problem().q(), [(g, 1)], 1, 0), self.count_of(&before, 1, 0)))
    }

    /// The number of necklace classes, or `None` until the algorithm has taken its last step.
    pub fn result(&self) -> Option<Count> {
        self.is_finished().then(|| self.count_of(&self.match_counts(), self.total_tests(), 1))
    }

    /// Returns (t, the running sum after the tests of t) for each scalar t whose tests are
    /// complete, latest first.
    pub fn history(&self) -> impl Iterator<Item = (u64, Count)> {
        let groups = &self.schedule.groups;
        let done = self.schedule.rounds_done(self.position);
        let mut hits =
            if done == self.t { self.match_counts() } else { self.matches_before.clone() };
        (1..=done).rev().map(move |t| {
            let count = self.count_of(&hits, 1, 0);
            hits.iter_mut()
                .zip(&groups.all)
                .for_each(|(hits, group)| *hits -= groups.match_count(t, group));
            (t, count)
        })
    }

    /// Returns the state of every group of shifts, in ascending order of gcd. It works whichever
    /// algorithm is being stepped through, even one that does not itself sort the shifts into
    /// groups.
    pub fn groups(&self) -> Vec<GroupState> {
        let groups = &self.schedule.groups;
        let state = |(index, hits): (usize, u64)| {
            let j = index + 1;
            let group = &groups.all[index];
            let past = |stage| self.has_done(stage, j as u64).unwrap_or(true);
            GroupState {
                j,
                g: group.g,
                size: group.size,
                found: past(Stage::Distinct),
                collected: past(Stage::Groups),
                nbygcd: past(Stage::NByGcds).then_some(group.m),
                texp: self
                    .schedule
                    .has_texp(index, self.taken())
                    .then(|| groups.texp(self.t, group)),
                hits,
            }
        };
        self.match_counts().into_iter().enumerate().map(state).collect()
    }

    /// The values computed so far for one shift: the one at `index` (from 0) in group number `j`
    /// (from 1). `None` if there is no such group or shift.
    pub fn member(&self, j: usize, index: u64) -> Option<Cell> {
        let group = self.schedule.groups.all.get(j.checked_sub(1)?)?;
        (index < group.size).then(|| self.shift(group.member(index)))?
    }

    /// The number, from 1, of the group that contains the shift `k`. `None` unless
    /// 1 ≤ k ≤ ord(λ)·n.
    pub fn group_of(&self, k: u64) -> Option<usize> {
        (1..=self.schedule.shifts).contains(&k).then(|| self.schedule.groups.index_of(k) + 1)
    }

    /// The values computed so far for the shift `k`. `None` unless 1 ≤ k ≤ ord(λ)·n.
    pub fn shift(&self, k: u64) -> Option<Cell> {
        let groups = &self.schedule.groups;
        let index = self.group_of(k)? - 1;
        let group = &groups.all[index];
        let tested = self.schedule.offset_of(index, k) <= self.taken();

        let raised = self.has_done(Stage::LambdaExps, k).unwrap_or(tested);
        let lambda_exp = raised.then(|| groups.lambda_exp(k, group));
        let times_texp =
            |value| self.problem().scalar_field().mul(groups.texp(self.t, group), value);
        let g = self.has_done(Stage::Gcds, k).unwrap_or(raised).then_some(group.g);
        Some(Cell { k, g, lambda_exp, product: lambda_exp.filter(|_| tested).map(times_texp) })
    }

    /// Returns the shift that the current step works on, as the two arguments for
    /// [`Stepper::member`]. A step that works on a whole group gives the group's first shift.
    /// `None` if the step concerns no shift or group.
    pub fn focus(&self) -> Option<(usize, u64)> {
        match self.current()? {
            Step::Gcd { i: k, .. } | Step::LambdaExp { i: k, .. } | Step::Test { k, .. } => {
                let index = self.schedule.groups.index_of(k);
                Some((index + 1, self.schedule.groups.all[index].members_up_to(k) - 1))
            }
            Step::Distinct { j, .. }
            | Step::Group { j, .. }
            | Step::NByGcd { j, .. }
            | Step::Texp { j, .. } => Some((j, 0)),
            Step::Zero | Step::Divide => None,
        }
    }

    /// Returns a table of the tests, with a row for each scalar t in `scalars` and a column for
    /// each shift k in `shifts`. An entry is t^(n/g)·λ^(k/g), or `None` if that test has not been
    /// made yet. The ranges are clipped to the scalars and shifts that exist.
    pub fn grid(
        &self,
        scalars: RangeInclusive<u64>,
        shifts: RangeInclusive<u64>,
    ) -> Vec<Vec<Option<u64>>> {
        let groups = &self.schedule.groups;
        let field = self.problem().scalar_field();
        let cut =
            |range: RangeInclusive<u64>, last: u64| *range.start().max(&1)..=last.min(*range.end());
        let column = |k| {
            let index = groups.index_of(k);
            (index, groups.lambda_exp(k, &groups.all[index]), self.schedule.offset_of(index, k))
        };
        let columns: Vec<_> = cut(shifts, self.schedule.shifts).map(column).collect();

        let row = |t| {
            let mut texps = vec![None; groups.all.len()];
            let taken = self.position.saturating_sub(self.schedule.end_of(t - 1));
            let test = |&(index, lambda_exp, offset): &(usize, u64, u64)| {
                let texp = *texps[index].get_or_insert_with(|| groups.texp(t, &groups.all[index]));
                (u128::from(offset) <= taken).then(|| field.mul(texp, lambda_exp))
            };
            columns.iter().map(test).collect()
        };
        cut(scalars, self.problem().scalars()).map(row).collect()
    }

    /// The number of steps taken so far for the current scalar t.
    fn taken(&self) -> u64 {
        self.schedule.locate(self.position).1
    }

    /// Whether the algorithm has taken at least `number` steps of `stage`, a preparatory stage such
    /// as filling a table before the tests. `None` if the algorithm has no such stage.
    fn has_done(&self, stage: Stage, number: u64) -> Option<bool> {
        self.set_up_steps(stage).map(|taken| taken >= number)
    }

    /// Each group's number of matches so far, over all scalars.
    fn match_counts(&self) -> Vec<u64> {
        let taken = self.taken();
        let so_far = |matches: &Vec<u64>| matches.partition_point(|&offset| offset <= taken) as u64;
        self.matches_before
            .iter()
            .zip(&self.match_offsets)
            .map(|(before, now)| before + so_far(now))
            .collect()
    }

    /// Returns S / `divisor` + `plus`, where S is the running sum when each group has the number of
    /// matches given in `hits`.
    fn count_of(&self, hits: &[u64], divisor: u128, plus: u8) -> Count {
        let terms =
            self.schedule.groups.all.iter().zip(hits).map(|(group, &hits)| (group.g, hits.into()));
        // Dividing the final sum by the number of tests, and adding 1 for the zero word, gives the
        // number of classes.
        Count::new(self.problem().q(), terms, divisor, plus)
    }
}
