//! The columns of the table, and the part of it that is in view.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use necklaces::count::{TwistClass, closed_form, twist_classes};
use necklaces::{Category, Field, Problem, Restriction, limits};
use ratatui::layout::Rect;

use crate::common::text::commas;
use crate::common::write::table::CountColumn;
use crate::tui::draw::canvas::Parts;
use crate::tui::draw::widgets::{digits, window};

/// Counts that are longer than this are abbreviated.
const LONGEST: usize = 30;

/// What the columns run over. A column's key is its q, or the index of its class of λ.
pub enum Axis {
    Q,
    Lambda(Vec<TwistClass>),
}

pub struct View {
    pub rows: RangeInclusive<u64>,
    /// Each column with its key and its width.
    pub columns: VecDeque<(u64, CountColumn, usize)>,
}

impl Axis {
    /// The axis, and the key of the column that holds `problem`.
    pub fn new(problem: &Problem, by_lambda: bool) -> (Self, u64) {
        if !by_lambda {
            return (Self::Q, problem.q());
        }
        let classes = twist_classes(problem);
        let key = classes.iter().position(|class| class.order == problem.order()).unwrap_or(0);
        (Self::Lambda(classes), key as u64)
    }

    pub fn column(&self, base: &Problem, key: u64) -> Option<CountColumn> {
        match self {
            Self::Q => {
                Problem::new(key, 1, base.lambda(), base.category()).ok().map(CountColumn::new)
            }
            Self::Lambda(classes) => {
                let column = CountColumn::of_class(base, classes.get(key as usize)?).ok()?;
                Some(if column.problem.order() == base.order() {
                    CountColumn { problem: base.clone(), ..column }
                } else {
                    column
                })
            }
        }
    }

    /// The key of the next column to the right, or to the left.
    pub fn beside(&self, base: &Problem, key: u64, right: bool) -> Option<u64> {
        let keys = match self {
            Self::Q => base.lambda() + 1..=u64::MAX,
            Self::Lambda(classes) => 0..=classes.len() as u64 - 1,
        };
        let exists = |&key: &u64| {
            !matches!(self, Self::Q) || base.category() == Category::Plain || Field::exists(key)
        };
        match right {
            true => (key.checked_add(1)?..=*keys.end()).find(exists),
            false => (*keys.start()..key).rev().find(exists),
        }
    }

    pub fn heading(&self, column: &CountColumn) -> String {
        match self {
            Self::Q => format!("q = {}", column.problem.q()),
            Self::Lambda(_) => format!("λ = {}", column.lambdas),
        }
    }

    /// As many rows and columns around the cell (n, key) as `area` holds, with a row of headings.
    pub fn view(
        &self,
        base: &Problem,
        restriction: &Restriction,
        (n, key): (u64, u64),
        area: Rect,
    ) -> View {
        let rows = window(n - 1, limits::N, area.h().saturating_sub(1).max(1));
        let sized = |key| {
            let column = self.column(base, key)?;
            // A weight's count is slow to build, and its size is easy to bound.
            let whole = closed_form(&column.problem.with_n(rows.end).ok()?).log10();
            let bound =
                |weight: u64| weight as f64 * (rows.end as f64 * column.problem.q() as f64).log10();
            let length =
                restriction.weight().map_or(whole, |weight| whole.min(bound(weight))) + 1.001;
            let abbreviated = 15 + commas(length as u128).len() + " ( digits)".len();
            let cell = if (length as usize) > LONGEST {
                abbreviated.max(LONGEST)
            } else {
                length as usize
            };
            let width = cell.max(self.heading(&column).chars().count()) + 3;
            Some((key, column, width))
        };
        let mut columns: VecDeque<_> = sized(key).into_iter().collect();
        let mut room = area
            .w()
            .saturating_sub(digits(rows.end) + 2 + columns.front().map_or(0, |column| column.2));
        let mut growing = [true; 2];
        while growing != [false; 2] {
            for right in [true, false] {
                let edge = if right { columns.back() } else { columns.front() }
                    .filter(|_| growing[usize::from(right)]);
                match edge
                    .and_then(|edge| sized(self.beside(base, edge.0, right)?))
                    .filter(|next| next.2 <= room)
                {
                    Some(next) => {
                        room -= next.2;
                        columns.insert(if right { columns.len() } else { 0 }, next);
                    }
                    None => growing[usize::from(right)] = false,
                }
            }
        }
        View { rows: rows.start + 1..=rows.end, columns }
    }
}
