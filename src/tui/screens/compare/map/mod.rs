//! The Compare screen's *map*, a grid of what the grouped algorithm saves over the direct one. It
//! shows where the paper's claim of "more than 50%" holds.
//!
//! There is a column for each length n, and a row for each q or for each order of λ. This file has
//! the cursor, and computes the savings in view. `rows.rs` defines the rows, `pane.rs` draws the
//! map, and `finding.rs` says in words where the claim fails.

mod finding;
mod pane;
mod rows;

use std::collections::HashMap;
use std::ops::Range;
use std::time::{Duration, Instant};

use necklaces::{Problem, limits};
use ratatui::layout::Rect;

use self::rows::{Row, RowAxis};
use crate::common::write::savings::{CostMeasure, Saving};
use crate::tui::input::actions::Motion;
use crate::tui::session::CompareSettings;

/// The least height at which the map is worth drawing below the race, in rows.
pub const LEAST_HEIGHT: usize = 14;
/// The time spent computing savings before each frame. The rest wait for later frames.
const TIME_PER_TICK: Duration = Duration::from_millis(4);

/// The position of a cell in the map.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    /// The row's value of q, or its index among the orders of λ.
    pub row: u64,
    pub n: u64,
}

/// The state of the map: its cursor, the rows and columns in view, and their savings.
pub struct Map {
    /// The parameters at which the cursor began. They supply the values that the map does not vary.
    problem: Problem,
    axis: RowAxis,
    measure: CostMeasure,
    pub cursor: Place,
    /// The rows in view, from the top.
    rows: Vec<Row>,
    /// The values of n in view.
    lengths: Range<u64>,
    /// The cursor and the pane for which `rows` and `lengths` were chosen.
    laid_out_for: Option<(Place, Rect)>,
    /// The savings of the cells in view that have been computed so far.
    savings: HashMap<Place, Saving>,
}

impl Map {
    /// Creates a map with its cursor on `problem`.
    pub fn new(problem: &Problem, settings: &CompareSettings) -> Self {
        let axis = RowAxis::new(problem, settings.map_by_lambda);
        Self {
            problem: problem.clone(),
            cursor: Place { row: axis.key_of(problem), n: problem.n() },
            axis,
            measure: settings.measure,
            rows: Vec::new(),
            lengths: 1..1,
            laid_out_for: None,
            savings: HashMap::new(),
        }
    }

    /// Moves the cursor. [`Motion::First`] goes to the top left corner, and [`Motion::Last`]
    /// returns to where the cursor began.
    pub fn move_cursor(&mut self, motion: Motion) {
        let Place { row, n } = self.cursor;
        let walked = |down, count| {
            self.axis.keys_from(&self.problem, row, down).take(count + 1).last().unwrap_or(row)
        };
        self.cursor = match motion {
            Motion::Up | Motion::Down => Place { row: walked(motion == Motion::Down, 1), n },
            Motion::PageUp | Motion::PageDown => {
                Place { row: walked(motion == Motion::PageDown, Motion::PAGE as usize), n }
            }
            Motion::First => Place { row: self.axis.first_key(), n: 1 },
            Motion::Last => Place { row: self.axis.key_of(&self.problem), n: self.problem.n() },
            _ => Place { row, n: motion.column(n - 1, limits::N - 1) + 1 },
        };
    }

    /// Returns the parameters of the cell under the cursor.
    pub fn selection(&self) -> Option<Problem> {
        self.axis.row(&self.problem, self.cursor.row)?.problem.with_n(self.cursor.n).ok()
    }

    /// Whether some savings in view have still to be computed.
    pub fn is_busy(&self) -> bool {
        self.savings.len() < self.rows.len() * self.lengths.clone().count()
    }

    /// Brings the map up to date with the settings, the cursor and the size of its pane, `area`.
    /// Returns whether it needs to be redrawn.
    pub fn tick(&mut self, area: Rect, settings: &CompareSettings) -> bool {
        let start = Instant::now();
        if self.measure != settings.measure {
            self.measure = settings.measure;
            self.savings.clear();
        }
        let has_moved = self.laid_out_for != Some((self.cursor, area));
        if has_moved {
            self.lay_out(area);
        }
        if !self.is_busy() {
            return has_moved;
        }

        let cells = self.rows.iter().flat_map(|row| self.lengths.clone().map(move |n| (row, n)));
        for (row, n) in cells {
            let place = Place { row: row.key, n };
            if !self.savings.contains_key(&place)
                && let Ok(cell) = row.problem.with_n(n)
            {
                self.savings.insert(place, Saving::of(&cell, self.measure));
                if start.elapsed() > TIME_PER_TICK {
                    break;
                }
            }
        }
        true
    }

    /// Chooses the rows and columns in view. The view stays where it is if it holds the cursor,
    /// scrolls if the cursor is near it, and otherwise centres the cursor. A pane of a new size
    /// starts again from the top left corner.
    fn lay_out(&mut self, area: Rect) {
        let corner = match (self.rows.first(), self.laid_out_for) {
            (Some(top), Some((_, old))) if old == area => {
                Place { row: top.key, n: self.lengths.start }
            }
            _ => Place { row: self.axis.first_key(), n: 1 },
        };
        let keys = self.keys_in_view(corner.row, pane::rows_that_fit(area));
        let row = |key| match self.rows.iter().find(|row| row.key == key) {
            Some(row) => Some(row.clone()),
            None => self.axis.row(&self.problem, key),
        };
        self.rows = keys.into_iter().filter_map(row).collect();

        let room = self.columns_that_fit(area) as u64;
        let n = self.cursor.n;
        let first = match corner.n {
            first if (first - 1..=first + room).contains(&n) => {
                first.clamp((n + 1).saturating_sub(room), n)
            }
            _ if n <= room => 1,
            _ => n - room / 2,
        };
        let first = first.min(limits::N + 1 - room);
        self.lengths = first..first + room;

        self.savings.retain(|place, _| {
            self.lengths.contains(&place.n) && self.rows.iter().any(|row| row.key == place.row)
        });
        self.laid_out_for = Some((self.cursor, area));
    }

    /// Returns the keys of the rows to show, at most `room` of them, from the top. They start as
    /// near to the key `top` as the cursor allows.
    fn keys_in_view(&self, top: u64, room: usize) -> Vec<u64> {
        let from = |key, down| self.axis.keys_from(&self.problem, key, down);
        let cursor = self.cursor.row;
        let upwards: Vec<u64> = from(cursor, false).take(2 * room).collect();
        let rows_above = match upwards.iter().position(|&key| key == top) {
            Some(distance) => distance.min(room - 1),
            None if from(cursor, true).nth(1) == Some(top) => 0,
            None if upwards.len() <= room => room - 1,
            None => room / 2,
        };
        let below: Vec<u64> =
            from(cursor, true).take(room - rows_above.min(upwards.len() - 1)).skip(1).collect();
        upwards.into_iter().take(room - below.len()).rev().chain(below).collect()
    }
}
