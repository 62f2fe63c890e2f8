//! The rows of the Compare screen's map. A row is identified by its *key*: its value of q, or its
//! index among the multiplicative orders of λ.

use std::iter::successors;

use necklaces::Problem;
use necklaces::count::{TwistClass, twist_classes};

use crate::tui::screens::compare::other_fields;

/// The parameter that varies from row to row.
pub enum RowAxis {
    /// A row for each valid q.
    Q,
    /// A row for each order of λ. Values of λ with the same order have the same costs.
    Lambda(Vec<TwistClass>),
}

/// One row of the map.
#[derive(Clone)]
pub struct Row {
    pub key: u64,
    /// The row's q and λ. Each cell of the row replaces n with its own.
    pub problem: Problem,
}

impl RowAxis {
    pub fn new(problem: &Problem, by_lambda: bool) -> Self {
        if by_lambda { Self::Lambda(twist_classes(problem)) } else { Self::Q }
    }

    /// The key of the top row.
    pub fn first_key(&self) -> u64 {
        if matches!(self, Self::Q) { 2 } else { 0 }
    }

    /// The key of the row that contains `problem`.
    pub fn key_of(&self, problem: &Problem) -> u64 {
        match self {
            Self::Q => problem.q(),
            Self::Lambda(classes) => {
                classes.iter().position(|class| class.order == problem.order()).unwrap_or(0) as u64
            }
        }
    }

    /// Lists the keys from `key` to the bottom of the map if `down` is true, and otherwise to the
    /// top. `base` has the parameters that do not vary.
    pub fn keys_from(&self, base: &Problem, key: u64, down: bool) -> impl Iterator<Item = u64> {
        let last = match self {
            Self::Q => u64::MAX,
            Self::Lambda(classes) => classes.len() as u64 - 1,
        };
        let next = move |&key: &u64| match down {
            true => (key < last).then(|| key + 1),
            false => key.checked_sub(1),
        };
        successors(Some(key), next)
            .filter(move |&key| !matches!(self, Self::Q) || other_fields::is_valid(base, key))
    }

    /// Returns the row with this key. `base` has the parameters that do not vary.
    pub fn row(&self, base: &Problem, key: u64) -> Option<Row> {
        let problem = match self {
            _ if key == self.key_of(base) => base.clone(),
            Self::Q => other_fields::with_q(base, key)?,
            Self::Lambda(classes) => {
                base.with_lambda(*classes.get(key as usize)?.lambdas.first()?).ok()?
            }
        };
        Some(Row { key, problem })
    }
}
