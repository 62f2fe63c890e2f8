//! The order of the steps of a necklace-counting algorithm. A *set-up* fills tables. Then each
//! scalar t has one *round*, which tests whether t^(n/g)·λ^(k/g) = 1 for every shift k, where
//! g = gcd(n, k). A division ends the run. A *position* is the number of steps taken.
//!
//! Position 0 is the start, and the current step is the last one taken. A *group* is the set of
//! shifts that share one g.

use super::groups::ShiftGroups;
use super::step::{Stage, Step};
use crate::count::methods::Algorithm;
use crate::problem::Problem;

/// The order of all the steps of one algorithm on one problem. Any step can be computed from its
/// position alone.
pub(super) struct Schedule {
    pub(super) algorithm: Algorithm,
    pub(super) groups: ShiftGroups,
    /// The number of shifts that each round tests. It is ord(λ)·n, because that many shifts return
    /// every word to itself.
    pub(super) shifts: u64,
    /// The stages of the set-up, in order, each with its number of steps.
    set_up: Vec<(Stage, u64)>,
    /// The number of steps in one round.
    round: u64,
    /// The step numbers, from 1 within a round, at which [`Algorithm::Grouped`] computes t^(n/g).
    /// There is one for each divisor g of n. The list is empty for the other algorithms.
    texp_offsets: Vec<u64>,
}

impl Algorithm {
    /// The algorithm's stages, in order.
    pub fn stages(self) -> &'static [Stage] {
        use Stage::*;
        match self {
            Self::Direct => &[Zero, Tests, Divide],
            Self::Cached => &[LambdaExps, Zero, Tests, Divide],
            Self::Grouped => &[Gcds, Distinct, Groups, LambdaExps, NByGcds, Tests, Divide],
        }
    }
}

impl Schedule {
    pub(super) fn new(problem: &Problem, algorithm: Algorithm) -> Self {
        let groups = ShiftGroups::new(problem);
        let shifts = problem.shifts() as u64;
        let length = |&stage: &Stage| match stage {
            Stage::Gcds | Stage::LambdaExps => Some((stage, shifts)),
            Stage::Distinct | Stage::Groups | Stage::NByGcds => {
                Some((stage, groups.all.len() as u64))
            }
            Stage::Zero => Some((stage, 1)),
            Stage::Tests | Stage::Divide => None,
        };
        let set_up = algorithm.stages().iter().filter_map(length).collect();
        let mut round = shifts;
        let mut texp_offsets = Vec::new();
        if algorithm == Algorithm::Grouped {
            round = 0;
            for group in &groups.all {
                texp_offsets.push(round + 1);
                round += 1 + group.size;
            }
        }
        Self { algorithm, groups, shifts, set_up, round, texp_offsets }
    }

    pub(super) fn problem(&self) -> &Problem {
        &self.groups.problem
    }

    /// The position at which the round for the scalar `t` ends. For t = 0, it is the end of the
    /// set-up.
    pub(super) fn end_of(&self, t: u64) -> u128 {
        let set_up: u64 = self.set_up.iter().map(|&(_, length)| length).sum();
        u128::from(set_up) + u128::from(t) * u128::from(self.round)
    }

    /// The position of the final division, which is the total number of steps.
    pub(super) fn last(&self) -> u128 {
        self.end_of(self.problem().scalars()) + 1
    }

    /// Returns (t, taken): the scalar whose round contains `position`, and how many steps of that
    /// round have been taken.
    ///
    /// During the set-up the result is (1, 0). At the final division it is the last t, with its
    /// whole round taken.
    pub(super) fn locate(&self, position: u128) -> (u64, u64) {
        let Some(before) = position.min(self.last() - 1).checked_sub(self.end_of(0) + 1) else {
            return (1, 0);
        };
        let round = u128::from(self.round);
        ((before / round) as u64 + 1, (before % round) as u64 + 1)
    }

    /// How many rounds are complete at a position.
    pub(super) fn rounds_done(&self, position: u128) -> u64 {
        let (t, taken) = self.locate(position);
        t - u64::from(taken < self.round)
    }

    /// How many steps of a set-up stage have been taken at `position`. `None` if the algorithm's
    /// set-up has no such stage.
    pub(super) fn taken_of(&self, stage: Stage, position: u128) -> Option<u64> {
        let index = self.set_up.iter().position(|&(other, _)| other == stage)?;
        let before: u64 = self.set_up[..index].iter().map(|&(_, length)| length).sum();
        Some(position.saturating_sub(before.into()).min(self.set_up[index].1.into()) as u64)
    }

    /// The number of the step that tests the shift `k`, counting from 1 within a round. `index`
    /// must be the index of gcd(n, k) in the ascending list of n's divisors.
    pub(super) fn offset_of(&self, index: usize, k: u64) -> u64 {
        match self.texp_offsets.get(index) {
            Some(texp) => texp + self.groups.all[index].members_up_to(k),
            None => k,
        }
    }

    /// Whether t^(n/g) has been computed after `taken` steps of a round. g is entry `index` in the
    /// ascending list of n's divisors.
    pub(super) fn has_texp(&self, index: usize, taken: u64) -> bool {
        taken >= self.texp_offsets.get(index).copied().unwrap_or(self.groups.all[index].g)
    }

    /// Returns how many tests have been made up to `position`, and how many separate steps have
    /// computed a power t^(n/g). Only [`Algorithm::Grouped`] has such steps. The other algorithms
    /// compute the power within each test.
    pub(super) fn tests_and_texps(&self, position: u128) -> (u128, u128) {
        let (t, taken) = self.locate(position);
        let texps = self.texp_offsets.partition_point(|&offset| offset <= taken) as u128;
        let texps = texps + u128::from(t - 1) * self.texp_offsets.len() as u128;
        (u128::from(t - 1) * u128::from(self.round) + u128::from(taken) - texps, texps)
    }

    /// The number of field exponentiations and multiplications performed up to `position`.
    pub(super) fn spent(&self, position: u128) -> u128 {
        let (tests, texps) = self.tests_and_texps(position);
        // Every test multiplies once. Cached also computes the power of t, and direct that of λ
        // too.
        let each_test = match self.algorithm {
            Algorithm::Direct => 3,
            Algorithm::Cached => 2,
            Algorithm::Grouped => 1,
        };
        u128::from(self.taken_of(Stage::LambdaExps, position).unwrap_or(0))
            + texps
            + each_test * tests
    }

    /// The step at `position`, or `None` for position 0.
    pub(super) fn step(&self, position: u128) -> Option<Step> {
        let mut left = position;
        for &(stage, length) in &self.set_up {
            if left <= length.into() {
                return (left > 0).then(|| self.set_up_step(stage, left as u64));
            }
            left -= u128::from(length);
        }
        let (t, taken) = self.locate(position);
        Some(if position == self.last() { Step::Divide } else { self.round_step(t, taken) })
    }

    /// Returns step `number`, counting from 1, of one stage of the set-up.
    fn set_up_step(&self, stage: Stage, number: u64) -> Step {
        // Depending on the stage, the step deals with shift i, or with the j-th smallest divisor of
        // n.
        let (i, j) = (number, number as usize);
        let of_shift = || &self.groups.all[self.groups.index_of(i)];
        let numbered = || &self.groups.all[j - 1];
        match stage {
            Stage::Gcds => Step::Gcd { i, g: of_shift().g },
            Stage::Distinct => Step::Distinct { j, g: numbered().g },
            Stage::Groups => Step::Group { j, g: numbered().g, size: numbered().size },
            Stage::LambdaExps => {
                Step::LambdaExp { i, g: of_shift().g, value: self.groups.lambda_exp(i, of_shift()) }
            }
            Stage::NByGcds => Step::NByGcd { j, g: numbered().g, value: numbered().m },
            Stage::Zero | Stage::Tests | Stage::Divide => Step::Zero,
        }
    }

    /// Returns step number `taken`, counting from 1, of the round for the scalar `t`.
    fn round_step(&self, t: u64, taken: u64) -> Step {
        let index = match self.algorithm {
            Algorithm::Grouped => self.texp_offsets.partition_point(|&offset| offset <= taken) - 1,
            _ => self.groups.index_of(taken),
        };
        let j = index + 1;
        let group = &self.groups.all[index];
        let texp = self.groups.texp(t, group);
        let k = match self.texp_offsets.get(index) {
            Some(&offset) if offset == taken => {
                return Step::Texp { t, j, exponent: group.m, value: texp };
            }
            Some(&offset) => group.member(taken - offset - 1),
            None => taken,
        };
        let lambda_exp = self.groups.lambda_exp(k, group);
        let product = self.problem().scalar_field().mul(texp, lambda_exp);
        Step::Test { t, j, k, g: group.g, texp, lambda_exp, product }
    }
}
