//! The cheapest way to raise the lower bound to a target.

use std::collections::VecDeque;

use super::scan::Shape;
use super::sets::Series;
use crate::algebra::Field;

/// Weighing the messages of one weight on one set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) series: usize,
    pub(super) set: usize,
    pub(super) level: usize,
    pub(super) shape: Shape,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    pub(super) steps: VecDeque<Step>,
}

/// The shape of each level, for a plain set and for a whole block. They are made as they are needed.
#[derive(Clone, Debug, Default)]
pub(super) struct Shapes([Vec<Shape>; 2]);

impl Plan {
    /// Every series must have a set.
    pub(super) fn cheapest(
        field: &Field,
        all: &[Series],
        target: u64,
        shapes: &mut Shapes,
    ) -> Self {
        let (mut best, mut least) = (Self::default(), f64::INFINITY);
        for (index, series) in all.iter().enumerate() {
            let mut next_step = |set: usize, level: usize| {
                let known = &mut shapes.0[usize::from(series.sets[set].is_block)];
                while known.len() < level {
                    known.push(Shape::of(field, &series.sets[set], known.len() + 1));
                }
                Step { series: index, set, level, shape: known[level - 1] }
            };
            let k = series.sets[0].rows.height();
            for sets in (1..=series.sets.len()).rev() {
                // Each step adds 1 to the total, so the cheapest goes first. A set that is weighed
                // to the end settles everything.
                let mut levels = series.levels[..sets].to_vec();
                let total: u64 = levels.iter().map(|&level| level as u64 + 1).sum();
                let (mut plan, mut cost) = (Self::default(), 0.0);
                for _ in total..series.total_needed(sets, target) {
                    if levels.contains(&k) || cost >= least {
                        break;
                    }
                    let steps = (0..sets).map(|set| next_step(set, levels[set] + 1));
                    let Some(step) = steps.min_by(|a, b| a.shape.cost.total_cmp(&b.shape.cost))
                    else {
                        break;
                    };
                    (levels[step.set], cost) = (step.level, cost + step.shape.cost);
                    plan.steps.push_back(step);
                }
                if cost < least {
                    (best, least) = (plan, cost);
                }
            }
        }
        best
    }

    pub(super) fn cost(&self) -> f64 {
        self.steps.iter().map(|step| step.shape.cost).sum()
    }
}
