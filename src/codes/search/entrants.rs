//! Sharing the search among the families: whose turn it is, and with what weight matrix.

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use super::families::Family;
use super::matrix::Matrix;
use super::tabu::Choice;
use super::{RUNS_IN_A_ROUND, Search};
use crate::control::Control;
use crate::workers;

/// Matrices are kept for later runs up to this many entries in all.
const KEPT_ENTRIES: usize = 1 << 27;
/// Building a matrix may take about this long, and a nanosecond more for each entry of effort.
const FIRST_BUILD_NANOSECONDS: u64 = 10_000_000;
/// A sample of columns is drawn afresh when it can be doubled, and otherwise once in this many runs.
const RUNS_ON_A_SAMPLE: u64 = 16;

/// A family, and how it has fared.
#[derive(Debug)]
pub(super) struct Entrant {
    pub(super) family: Family,
    matrix: Option<Arc<Matrix>>,
    best: Option<Choice>,
    /// How often a run has only equalled that best, which shows a family that is running dry.
    repeats: u64,
    runs: u64,
}

impl Entrant {
    pub(super) fn new(family: Family) -> Self {
        Self { family, matrix: None, best: None, repeats: 0, runs: 0 }
    }

    /// Takes the result of a run.
    pub(super) fn note(&mut self, choice: Choice) {
        match Some(choice.merit()).cmp(&self.best.as_ref().map(Choice::merit)) {
            Ordering::Greater => (self.best, self.repeats) = (Some(choice), 0),
            Ordering::Equal => self.repeats += 1,
            Ordering::Less => {}
        }
    }
}

impl Search {
    /// Half the runs take the families in turn. The others go to the most promising of a few
    /// drawn at random.
    pub(super) fn next_entrant(&mut self) -> usize {
        // A family with a single block has nothing more to give after one run.
        let is_open = |&index: &usize| {
            self.entrants[index].best.is_none()
                || self.entrants[index].family.n as u64 != self.goal.length
        };
        let open: Vec<usize> = (0..self.entrants.len()).filter(is_open).collect();
        self.runs += 1;
        if self.runs <= open.len().min(RUNS_IN_A_ROUND) || self.runs.is_multiple_of(2) {
            let index =
                open.into_iter().min_by_key(|&index| self.entrants[index].runs).unwrap_or(0);
            self.entrants[index].runs += 1;
            return index;
        }
        let drawn =
            (0..open.len().div_ceil(2)).map(|_| open[self.rng.u64(..open.len() as u64) as usize]);
        let promise = |entrant: &Entrant| {
            (entrant.best.as_ref().map(|best| best.distance), Reverse(entrant.repeats))
        };
        drawn.max_by_key(|&index| promise(&self.entrants[index])).unwrap_or(0)
    }

    /// The matrix for each run, unless cancelling came first.
    pub(super) fn matrices(
        &mut self,
        plan: &[(usize, u64)],
        control: &Control,
    ) -> Vec<Option<Arc<Matrix>>> {
        let kept: usize = self
            .entrants
            .iter()
            .filter_map(|entrant| entrant.matrix.as_ref())
            .map(|matrix| matrix.entries())
            .sum();
        if kept > KEPT_ENTRIES {
            self.entrants.iter_mut().for_each(|entrant| entrant.matrix = None);
        }
        let mut wanted = plan.to_vec();
        wanted.sort_unstable();
        wanted.dedup_by_key(|&mut (index, _)| index);
        // With a single block, every choice of full rank gives the same weights.
        let columns = |family: &Family, rows| match self.goal.length == family.n as u64 {
            true => 1,
            false => Matrix::affordable_columns(
                &self.goal.field,
                family,
                rows,
                FIRST_BUILD_NANOSECONDS + self.effort,
            ),
        };
        wanted.retain(|&(index, seed)| {
            let Entrant { family, matrix: Some(matrix), .. } = &self.entrants[index] else {
                return true;
            };
            let (has, could_have) = (matrix.blocks.len(), columns(family, matrix.rows));
            could_have > 1
                && has < matrix.rows
                && (could_have >= matrix.rows.min(2 * has) || seed.is_multiple_of(RUNS_ON_A_SAMPLE))
        });
        let build = |index: usize, seed: u64| {
            let (field, Entrant { family, matrix, .. }) = (&self.goal.field, &self.entrants[index]);
            let messages = matrix.as_ref().map_or_else(
                || family.messages(field, control),
                |old| Ok(Arc::clone(&old.messages)),
            )?;
            let columns = columns(family, messages.len());
            Matrix::build(
                field,
                family,
                messages,
                columns,
                &mut fastrand::Rng::with_seed(seed),
                control,
            )
        };
        let build = |built: &mut Vec<_>, task: u64| {
            let (index, seed) = wanted[task as usize];
            build(index, seed).map(|matrix| built.push((index, matrix))).is_ok()
        };
        for (index, matrix) in
            workers::share(wanted.len() as u64, Vec::new, build).into_iter().flatten()
        {
            self.entrants[index].matrix = Some(Arc::new(matrix));
        }
        plan.iter().map(|&(index, _)| self.entrants[index].matrix.clone()).collect()
    }
}
