//! Planning a distance proof: choosing the cheapest scans that raise the lower bound to a target. A
//! *scan* encodes all the messages of one weight on one information set. A *series* is a list of
//! information sets whose scans combine into one lower bound. A proof may have several series.

use std::collections::VecDeque;

use super::sets::SetSeries;
use super::shape::ScanShape;
use crate::algebra::Field;

/// One scan in a plan: encoding all the messages of one weight on one information set.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedScan {
    /// The index of the series (list of information sets) that holds the set to scan.
    pub(super) series: usize,
    /// The index of the information set within its series.
    pub(super) set: usize,
    /// The weight of the messages.
    pub(super) level: usize,
    pub(super) shape: ScanShape,
}

/// The scans that will raise the lower bound to a target, in the order in which they are to run.
#[derive(Clone, Debug, Default)]
pub(super) struct ScanPlan {
    pub(super) steps: VecDeque<PlannedScan>,
}

/// A cache of the method and cost ([`ScanShape`]) of a scan, for each message weight from 1 up.
#[derive(Clone, Debug, Default)]
pub(super) struct ScanShapeCache([Vec<ScanShape>; 2]);

impl ScanPlan {
    /// Returns the cheapest plan that raises the lower bound to `target`. A plan uses the first m
    /// information sets of one series, and this tries every series in `all` with every m. Each
    /// series must have at least one set.
    pub(super) fn cheapest(
        field: &Field,
        all: &[SetSeries],
        target: u64,
        shapes: &mut ScanShapeCache,
    ) -> Self {
        let mut best = Self::default();
        let mut least = f64::INFINITY;
        for (index, series) in all.iter().enumerate() {
            let mut next_step = |set: usize, level: usize| {
                // A scan can skip rotated messages if its information set is exactly one block of a
                // quasi-twisted code. So such sets have a cache of their own.
                let known = &mut shapes.0[usize::from(series.sets[set].is_block)];
                while known.len() < level {
                    known.push(ScanShape::of(field, &series.sets[set], known.len() + 1));
                }
                PlannedScan { series: index, set, level, shape: known[level - 1] }
            };
            let k = series.sets[0].rows.height();
            for sets in (1..=series.sets.len()).rev() {
                // Every scan adds 1 to the sum of the levels, so take the cheapest each time. Once
                // a set reaches level k, every codeword has been weighed and no more is needed.
                let mut levels = series.levels[..sets].to_vec();
                let total: u64 = levels.iter().map(|&level| level as u64 + 1).sum();
                let mut plan = Self::default();
                let mut cost = 0.0;
                for _ in total..series.total_needed(sets, target) {
                    if levels.contains(&k) || cost >= least {
                        break;
                    }
                    let steps = (0..sets).map(|set| next_step(set, levels[set] + 1));
                    let Some(step) = steps.min_by(|a, b| a.shape.cost.total_cmp(&b.shape.cost))
                    else {
                        break;
                    };
                    levels[step.set] = step.level;
                    cost += step.shape.cost;
                    plan.steps.push_back(step);
                }
                if cost < least {
                    best = plan;
                    least = cost;
                }
            }
        }
        best
    }

    /// The estimated processor cycles to run all the scans.
    pub(super) fn cost(&self) -> f64 {
        self.steps.iter().map(|step| step.shape.cost).sum()
    }
}
