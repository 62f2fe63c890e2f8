//! The digits of the numbers in Burnside's table. A table can have 200,000 rows of numbers with
//! millions of digits, so only those near the view are found, and slow ones in the background.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use necklaces::Control;
use necklaces::count::Summary;

use super::working::{RowRun, Working};
use crate::common::text::burnside;
use crate::tui::counting::is_small;
use crate::tui::jobs::Job;

/// A cache is emptied when it holds more values than this.
const MOST_CACHED: usize = 4096;
/// The time allowed for finding the figures of a small table on the drawing thread.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(1);
/// A formula is cut short after this many terms, and a denominator after this many factorials.
const MOST_TERMS: usize = 6;

/// The figures in one row of the table, ready to print.
pub struct RowFigures {
    /// The formula for `fixed`. It is `None` if there is none, or if it is just that number.
    pub formula: Option<String>,
    /// The number of words that each of the row's moves fixes.
    pub fixed: Summary,
    /// The number of moves times `fixed`.
    pub product: Summary,
}

/// The figures that have been found so far for one table.
#[derive(Default)]
pub struct Figures {
    rows: Cache<RowFigures>,
    /// The running sums, by the number of rows that they add up. They have a job of their own,
    /// because one sum can take longer than all the rows in view.
    sums: Cache<Summary>,
}

impl Figures {
    /// The figures of the row with this index, or `None` if they have not been found yet.
    pub fn row(&self, index: usize) -> Option<&RowFigures> {
        self.rows.known.get(&index)
    }

    /// The sum of the first `rows` products, or `None` if it has not been found yet.
    pub fn sum_of_first(&self, rows: usize) -> Option<&Summary> {
        self.sums.known.get(&rows)
    }

    /// Starts or continues finding the figures of `rows`, and the running sums at and beside the
    /// run's position. Returns whether any new figure was found.
    pub fn find(&mut self, run: &RowRun, rows: Range<usize>) -> bool {
        let working = &run.working;
        let done = run.rows_done();
        let sums = [done, done.saturating_sub(1), working.rows().len().min(done + 1)];
        let sum = |working: &Working, rows| working.table.sum_of_first(rows).summary();
        let has_new_rows = self.rows.find(working, rows, row_figures);
        self.sums.find(working, sums, sum) || has_new_rows
    }

    /// Whether some figures are being found in the background.
    pub fn is_busy(&self) -> bool {
        self.rows.job.is_some() || self.sums.job.is_some()
    }
}

/// Finds the figures of the row with this index.
fn row_figures(working: &Working, index: usize) -> RowFigures {
    let row = &working.rows()[index];
    let fixed = row.fixed().summary();
    let formula = row.formula().map(|formula| burnside::abridged_formula(formula, MOST_TERMS));
    let formula = formula.filter(|text| Some(&text[..]) != fixed.whole());
    RowFigures { formula, fixed, product: row.product().summary() }
}

/// Values that are computed from a table, each stored under the number that it was computed for.
struct Cache<T> {
    known: HashMap<usize, T>,
    /// The background job that is computing some missing values.
    job: Option<Job<Vec<(usize, T)>>>,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self { known: HashMap::new(), job: None }
    }
}

impl<T: Send + 'static> Cache<T> {
    /// Collects a finished job's values, and sets about computing any of `wanted` that are still
    /// missing. Returns whether any value was added.
    fn find(
        &mut self,
        working: &Arc<Working>,
        wanted: impl IntoIterator<Item = usize>,
        compute: fn(&Working, usize) -> T,
    ) -> bool {
        if self.known.len() > MOST_CACHED {
            self.known.clear();
        }
        let before = self.known.len();
        self.collect();

        let compute_all = move |working: &Working, keys: &[usize], control: &Control| {
            let in_time = keys.iter().take_while(|_| !control.is_cancelled());
            Vec::from_iter(in_time.map(|&key| (key, compute(working, key))))
        };
        let mut missing = Vec::from_iter(wanted);
        missing.retain(|key| !self.known.contains_key(key));
        if is_small(&working.problem) {
            let quick = Control::new().within(FOREGROUND_TIME_LIMIT);
            self.known.extend(compute_all(working, &missing, &quick));
            missing.retain(|key| !self.known.contains_key(key));
        }
        if self.job.is_none() && !missing.is_empty() {
            let working = Arc::clone(working);
            self.job = Some(Job::spawn(move |control| compute_all(&working, &missing, control)));
            self.collect();
        }
        self.known.len() > before
    }

    /// Stores the background job's values, if it has finished.
    fn collect(&mut self) {
        self.known.extend(Job::take_result(&mut self.job).into_iter().flatten());
    }
}
