//! What a run has worked out so far: its tables and its count.

use std::ops::RangeInclusive;

use super::{Stage, Step, Stepper};
use crate::count::huge::Count;
use crate::count::methods::Operation;

/// A group G_j as the run knows it at present.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupState {
    /// Its number, from 1.
    pub j: usize,
    /// Its gcd g_j.
    pub g: u64,
    /// How many members it has.
    pub size: u64,
    /// Whether g_j has been met.
    pub found: bool,
    /// Whether its members have been collected.
    pub collected: bool,
    /// n/g_j, once it is known.
    pub nbygcd: Option<u64>,
    /// t^(n/g_j) for the current t, once it is raised.
    pub texp: Option<u64>,
    /// Its matches so far, over all t.
    pub hits: u64,
}

/// One shift's column in the tables, as the run knows it at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The shift.
    pub k: u64,
    /// gcd(n, k), once it is known.
    pub g: Option<u64>,
    /// λ^(k/g), once it is raised.
    pub lambda_exp: Option<u64>,
    /// texp · λ-exp for the current t, once it is tested.
    pub product: Option<u64>,
}

impl Stepper {
    /// The scalar under test, or the last one after the tests; `None` before them.
    pub fn t(&self) -> Option<u64> {
        (self.taken() > 0).then_some(self.t)
    }

    /// How many tests have been made.
    pub fn tests_made(&self) -> u128 {
        self.schedule.tests_and_texps(self.position).0
    }

    /// How many tests the whole run makes.
    pub fn total_tests(&self) -> u128 {
        self.schedule.tests_and_texps(self.total_steps()).0
    }

    /// The field exponentiations and multiplications made so far.
    pub fn operations(&self) -> u128 {
        self.schedule.spent(self.position)
    }

    /// The exponentiations, the multiplications or the gcds made so far; `None` for another kind.
    pub fn operations_of(&self, operation: Operation) -> Option<u128> {
        let (tests, taken) = (self.tests_made(), |stage| self.set_up_steps(stage).map(u128::from));
        match operation {
            Operation::Exponentiation => Some(self.operations() - tests),
            Operation::Multiplication => Some(tests),
            Operation::Gcd => {
                taken(Stage::Gcds).or(Some(taken(Stage::LambdaExps).unwrap_or(0) + tests))
            }
            _ => None,
        }
    }

    /// The steps taken so far in a stage of the set-up; `None` if the algorithm has no such stage.
    pub fn set_up_steps(&self, stage: Stage) -> Option<u64> {
        self.schedule.taken_of(stage, self.position)
    }

    /// The field exponentiations and multiplications of the whole run.
    pub fn total_operations(&self) -> u128 {
        self.schedule.spent(self.total_steps())
    }

    /// The paper's variable `count`: the sum of q^g − 1 over the matches so far.
    pub fn running_count(&self) -> Count {
        self.count_of(&self.hits(), 1, 0)
    }

    /// The value that `count` will have after the last test.
    pub fn final_count(&self) -> Count {
        let hits: Vec<u64> =
            self.schedule.groups.all.iter().map(|group| group.hits_in_all).collect();
        self.count_of(&hits, 1, 0)
    }

    /// What the current step added to the count, and the count before it, if it is a match.
    pub fn last_addition(&self) -> Option<(Count, Count)> {
        let Some(Step::Test { j, g, product: 1, .. }) = self.current() else { return None };
        let mut before = self.hits();
        before[j - 1] -= 1;
        Some((Count::new(self.problem().q(), [(g, 1)], 1, 0), self.count_of(&before, 1, 0)))
    }

    /// The number of classes, once the run has divided.
    pub fn result(&self) -> Option<Count> {
        self.is_finished().then(|| self.count_of(&self.hits(), self.total_tests(), 1))
    }

    /// (t, the count after t) for each completed t, the latest first.
    pub fn history(&self) -> impl Iterator<Item = (u64, Count)> {
        let (groups, done) = (&self.schedule.groups, self.schedule.rounds_done(self.position));
        let mut hits = if done == self.t { self.hits() } else { self.hits_before.clone() };
        (1..=done).rev().map(move |t| {
            let count = self.count_of(&hits, 1, 0);
            hits.iter_mut()
                .zip(&groups.all)
                .for_each(|(hits, group)| *hits -= groups.hits(t, group));
            (t, count)
        })
    }

    /// Every group, in order. The first two algorithms form no groups, but their tests fall into
    /// the same ones.
    pub fn groups(&self) -> Vec<GroupState> {
        let groups = &self.schedule.groups;
        let state = |(index, hits): (usize, u64)| {
            let (j, group) = (index + 1, &groups.all[index]);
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
        self.hits().into_iter().enumerate().map(state).collect()
    }

    /// The member of G_j at `index`, counting from 0, if there is one.
    pub fn member(&self, j: usize, index: u64) -> Option<Cell> {
        let group = self.schedule.groups.all.get(j.checked_sub(1)?)?;
        (index < group.size).then(|| self.shift(group.member(index)))?
    }

    /// The j of the group that holds the shift `k`, if 1 ≤ k ≤ ord(λ)·n.
    pub fn group_of(&self, k: u64) -> Option<usize> {
        (1..=self.schedule.shifts).contains(&k).then(|| self.schedule.groups.index_of(k) + 1)
    }

    /// The column of the shift `k`, if 1 ≤ k ≤ ord(λ)·n.
    pub fn shift(&self, k: u64) -> Option<Cell> {
        let (groups, index) = (&self.schedule.groups, self.group_of(k)? - 1);
        let (group, tested) =
            (&groups.all[index], self.schedule.offset_of(index, k) <= self.taken());
        let raised = self.has_done(Stage::LambdaExps, k).unwrap_or(tested);
        let lambda_exp = raised.then(|| groups.lambda_exp(k, group));
        let times_texp =
            |value| self.problem().scalar_field().mul(groups.texp(self.t, group), value);
        let g = self.has_done(Stage::Gcds, k).unwrap_or(raised).then_some(group.g);
        Some(Cell { k, g, lambda_exp, product: lambda_exp.filter(|_| tested).map(times_texp) })
    }

    /// (j, index) of the member that the current step is about, or of the group's first member.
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

    /// Part of the t × i grid, a row for each t: the product of each test, or `None` if it is yet
    /// to be made. The ranges are cut to the scalars and shifts that exist.
    pub fn grid(
        &self,
        scalars: RangeInclusive<u64>,
        shifts: RangeInclusive<u64>,
    ) -> Vec<Vec<Option<u64>>> {
        let (groups, field) = (&self.schedule.groups, self.problem().scalar_field());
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

    /// The steps taken in the current round.
    fn taken(&self) -> u64 {
        self.schedule.locate(self.position).1
    }

    /// Whether a stage has reached its step `number`; `None` if the algorithm has no such stage.
    fn has_done(&self, stage: Stage, number: u64) -> Option<bool> {
        self.set_up_steps(stage).map(|taken| taken >= number)
    }

    fn hits(&self) -> Vec<u64> {
        let taken = self.taken();
        let so_far = |matches: &Vec<u64>| matches.partition_point(|&offset| offset <= taken) as u64;
        self.hits_before
            .iter()
            .zip(&self.matches)
            .map(|(before, now)| before + so_far(now))
            .collect()
    }

    fn count_of(&self, hits: &[u64], divisor: u128, plus: u8) -> Count {
        let terms =
            self.schedule.groups.all.iter().zip(hits).map(|(group, &hits)| (group.g, hits.into()));
        Count::new(self.problem().q(), terms, divisor, plus)
    }
}
