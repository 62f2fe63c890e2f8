//! What a [`Stepper`] has computed at its current position: the paper's tables, the running count,
//! and the number of operations so far.

use std::ops::RangeInclusive;

use super::{Stage, Step, Stepper};
use crate::count::huge::Count;
use crate::count::methods::Operation;

/// What a [`Stepper`] has computed so far about one group G_j, the shifts whose gcd with n is g_j.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupState {
    /// The group's number, from 1.
    pub j: usize,
    /// g_j, the gcd of n and each shift in the group.
    pub g: u64,
    /// The number of shifts in the group.
    pub size: u64,
    /// Whether the algorithm has listed g_j among the distinct gcds yet.
    pub found: bool,
    /// Whether the algorithm has collected the group's shifts yet.
    pub collected: bool,
    /// n/g_j, or `None` until it has been computed.
    pub nbygcd: Option<u64>,
    /// t^(n/g_j) for the current scalar t, or `None` until it has been computed.
    pub texp: Option<u64>,
    /// How many tests of the group's shifts have given 1 so far, over all scalars.
    pub hits: u64,
}

/// What a [`Stepper`] has computed so far about one shift k: its entries in the paper's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The shift.
    pub k: u64,
    /// gcd(n, k), or `None` until it has been computed.
    pub g: Option<u64>,
    /// λ^(k/g), or `None` until it has been computed.
    pub lambda_exp: Option<u64>,
    /// t^(n/g)·λ^(k/g) for the current scalar t, or `None` until that test has been made.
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

    /// The number of operations of one kind performed so far. `None` for big-integer operations,
    /// which a stepper does not count.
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

    /// The number of steps taken so far in one of the stages before the tests. `None` if `stage` is
    /// not among this algorithm's stages before the tests.
    pub fn set_up_steps(&self, stage: Stage) -> Option<u64> {
        self.schedule.taken_of(stage, self.position)
    }

    /// The number of field exponentiations and multiplications in the whole run.
    pub fn total_operations(&self) -> u128 {
        self.schedule.spent(self.total_steps())
    }

    /// The paper's variable `count`: the sum of q^g − 1 over the tests so far whose product was 1.
    pub fn running_count(&self) -> Count {
        self.count_of(&self.match_counts(), 1, 0)
    }

    /// The value that the paper's variable `count` will have after the last test, before the
    /// division.
    pub fn final_count(&self) -> Count {
        let hits: Vec<u64> =
            self.schedule.groups.all.iter().map(|group| group.total_matches).collect();
        self.count_of(&hits, 1, 0)
    }

    /// If the current step is a match, returns what it added to the running count, and then the
    /// count before that addition. `None` for any other step.
    pub fn last_addition(&self) -> Option<(Count, Count)> {
        let Some(Step::Test { j, g, product: 1, .. }) = self.current() else { return None };
        let mut before = self.match_counts();
        before[j - 1] -= 1;
        Some((Count::new(self.problem().q(), [(g, 1)], 1, 0), self.count_of(&before, 1, 0)))
    }

    /// The number of classes, or `None` until the final division has been made.
    pub fn result(&self) -> Option<Count> {
        self.is_finished().then(|| self.count_of(&self.match_counts(), self.total_tests(), 1))
    }

    /// Returns (t, the running count after t) for each scalar t whose tests are complete, latest
    /// first.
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

    /// Returns the state of every group of shifts G_j, in order of j. Only the grouped algorithm
    /// forms groups, but the other two algorithms' tests are reported under the same groups.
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

    /// The table entries of the shift at `index` in the group G_j, where `index` counts from 0 and
    /// `j` from 1. `None` if there is no such group or member.
    pub fn member(&self, j: usize, index: u64) -> Option<Cell> {
        let group = self.schedule.groups.all.get(j.checked_sub(1)?)?;
        (index < group.size).then(|| self.shift(group.member(index)))?
    }

    /// The number j of the group that contains the shift `k`. `None` unless 1 ≤ k ≤ ord(λ)·n.
    pub fn group_of(&self, k: u64) -> Option<usize> {
        (1..=self.schedule.shifts).contains(&k).then(|| self.schedule.groups.index_of(k) + 1)
    }

    /// The table entries of the shift `k`. `None` unless 1 ≤ k ≤ ord(λ)·n.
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

    /// Returns (j, index) for the shift that the current step is about, as [`Stepper::member`]
    /// takes them. A step about a whole group gives index 0. `None` if the step is about neither.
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

    /// Returns part of the grid of tests, with a row for each scalar and a column for each shift.
    /// An entry is the test's product, or `None` if the test has not been made yet. The ranges are
    /// clipped to the scalars and shifts that exist.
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

    /// Whether step `number` of a set-up stage has been taken. `None` if the algorithm has no such
    /// stage.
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

    /// Returns (Σ matches·(q^g − 1)) / `divisor` + `plus`, summed over the groups. `hits` holds
    /// each group's number of matches.
    fn count_of(&self, hits: &[u64], divisor: u128, plus: u8) -> Count {
        let terms =
            self.schedule.groups.all.iter().zip(hits).map(|(group, &hits)| (group.g, hits.into()));
        Count::new(self.problem().q(), terms, divisor, plus)
    }
}
