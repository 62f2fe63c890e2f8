//! Chooses which rows and columns are in view in the Table screen's table of necklace counts.
//!
//! A row is a word length n. A column is a field size q, or else a multiplicative order of λ, the
//! constant of the constacyclic shift. A column's *key* is an integer that identifies it.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use necklaces::count::{TwistClass, closed_form, twist_classes};
use necklaces::{Category, Field, Problem, Restriction, limits};
use ratatui::layout::Rect;

use crate::common::write::table::CountColumn;
use crate::tui::draw::canvas::Parts;
use crate::tui::draw::widgets::{digits, window};

/// The width that a count may always take before it is shortened, in terminal cells. It holds nine
/// digits and their commas.
const LEAST_COUNT_ROOM: usize = "999,999,999".len();
/// The width of a rounded count without its exponent, in terminal cells. It is measured in ASCII,
/// where it is widest.
const ROUNDED_WIDTH: usize = "~1.23*10^".len();
/// The width that a column needs beside its counts, for a gap and the selection's brackets.
const PADDING: usize = " []".len();

/// The parameter that varies from column to column: q, or the order of λ.
pub enum Axis {
    /// A column for each valid q. The key is q.
    Q,
    /// A column for each set of values of λ that have the same order. The key is an index into this
    /// list.
    Lambda(Vec<TwistClass>),
}

/// The part of the table that is in view.
pub struct Viewport {
    /// The values of n in view.
    pub rows: RangeInclusive<u64>,
    /// The columns in view from left to right, each as (key, column, width in terminal cells).
    pub columns: VecDeque<(u64, CountColumn, usize)>,
    /// The width that a count may take before it is shortened, in terminal cells.
    pub count_room: usize,
}

/// Returns the width of the column that holds the values of n, of which `last` is the greatest.
pub fn label_width(last: u64) -> usize {
    digits(last) + "▶ ".chars().count()
}

impl Axis {
    /// Returns the axis, and the key of the column that contains `problem`. The columns vary λ if
    /// `by_lambda` is true, and otherwise they vary q.
    pub fn new(problem: &Problem, by_lambda: bool) -> (Self, u64) {
        if !by_lambda {
            return (Self::Q, problem.q());
        }
        let classes = twist_classes(problem);
        let key = classes.iter().position(|class| class.order == problem.order()).unwrap_or(0);
        (Self::Lambda(classes), key as u64)
    }

    /// Returns the column with this key, or `None` if there is no such column. The parameters that
    /// do not vary along the axis come from `base`.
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

    /// Returns the key of the next column on the right if `right` is true, and otherwise on the
    /// left. Returns `None` at the edge of the table.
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

    /// Returns the width that a count may take before it is shortened, if the columns have `width`
    /// terminal cells in all. The columns by λ are few, and differ only in their later digits, so
    /// they share out the whole width.
    fn count_room(&self, width: usize) -> usize {
        match self {
            Self::Q => LEAST_COUNT_ROOM,
            Self::Lambda(classes) => {
                (width / classes.len()).saturating_sub(PADDING).max(LEAST_COUNT_ROOM)
            }
        }
    }

    /// Chooses as many rows and columns around the table cell (n, key) as fit in `area`, leaving
    /// one row for the headings.
    pub fn view(
        &self,
        base: &Problem,
        restriction: &Restriction,
        (n, key): (u64, u64),
        area: Rect,
    ) -> Viewport {
        let rows = window(n - 1, limits::N, area.h().saturating_sub(1).max(1));
        let width = area.w().saturating_sub(label_width(rows.end));
        let count_room = self.count_room(width);
        let sized = |key| {
            let column = self.column(base, key)?;
            // Size the column from a bound on its longest count, since a count that is restricted
            // to one weight is slow to compute.
            let whole = closed_form(&column.problem.with_n(rows.end).ok()?).log10();
            let bound =
                |weight: u64| weight as f64 * (rows.end as f64 * column.problem.q() as f64).log10();
            let length =
                restriction.weight().map_or(whole, |weight| whole.min(bound(weight))) + 1.001;
            let with_commas = (length + (length - 1.0) / 3.0) as usize;
            let cell = match with_commas <= count_room {
                true => with_commas,
                false => count_room.max(ROUNDED_WIDTH + digits(length as u128)),
            };
            let width = cell.max(self.heading(&column).chars().count()) + PADDING;
            Some((key, column, width))
        };

        let mut columns: VecDeque<_> = sized(key).into_iter().collect();
        let mut room = width.saturating_sub(columns.front().map_or(0, |column| column.2));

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
        Viewport { rows: rows.start + 1..=rows.end, columns, count_room }
    }
}
