//! Summarises a survey, which is a search for the best code in each *cell*, or (length, dimension)
//! pair. A cell's distance is compared with its upper bound, with other cells, and with its *known
//! distance*, which comes from a table that the user supplies.

use std::cmp::Reverse;

use necklaces::Field;
use necklaces::codes::Cell;

use crate::common::text::{code_parameters, commas, counted};

/// A view of a survey's results, for summarising and printing them.
pub struct SurveyTable<'a> {
    pub field: &'a Field,
    /// The survey's cells, sorted by dimension and then by length.
    pub cells: &'a [Cell],
    /// Whether the user gave a table of known distances. It is true even if that table covers none
    /// of these cells.
    pub has_known: bool,
}

/// Whether the distance found for a cell is above or below the known distance, and by how much.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Above(u64),
    Equal,
    Below(u64),
}

/// The numbers of cells whose distances are above, equal to and below the known distance.
#[derive(Default)]
struct StandingCounts {
    above: usize,
    equal: usize,
    below: usize,
}

/// Compares a cell's distance with the known distance. Returns `None` if the cell has no code or no
/// known distance.
pub fn standing(cell: &Cell) -> Option<Standing> {
    let distance = cell.distance()?;
    let known = cell.known()?;
    Some(match distance.abs_diff(known) {
        0 => Standing::Equal,
        by if distance > known => Standing::Above(by),
        by => Standing::Below(by),
    })
}

/// Formats the parameters of a cell's code as `[44, 6, 32]`, or as `[44, 6]` if it has no code yet.
pub fn code_name(cell: &Cell) -> String {
    code_parameters(cell.length(), cell.dimension(), cell.distance())
}

/// Whether a cell's distance meets its upper bound.
pub(super) fn is_optimal(cell: &Cell) -> bool {
    cell.distance() == Some(cell.bound().distance())
}

impl SurveyTable<'_> {
    pub fn lengths(&self) -> Vec<u64> {
        self.distinct(Cell::length)
    }

    pub fn dimensions(&self) -> Vec<u64> {
        self.distinct(Cell::dimension)
    }

    /// Returns the distinct results of `value` over all the cells, in ascending order.
    fn distinct(&self, value: fn(&Cell) -> u64) -> Vec<u64> {
        let mut values: Vec<u64> = self.cells.iter().map(value).collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    /// Returns the *corners*: the cells whose distance cannot be obtained by shortening, puncturing
    /// or padding another cell's code. Cells with no code are left out.
    pub fn corners(&self) -> Vec<&Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.distance().is_some() && self.source_of(cell).is_none())
            .collect()
    }

    /// Returns another cell whose code can be shortened, punctured or padded to reach `cell`'s
    /// distance, or `None` if there is none. The returned cell cannot itself be obtained in that
    /// way, so it is one of the [corners](Self::corners).
    pub fn source_of(&self, cell: &Cell) -> Option<&Cell> {
        // The greatest source in this order is a corner: any cell that it followed from would be a
        // greater source.
        let sources = self.cells.iter().filter(|other| cell.follows_from(other));
        sources.max_by_key(|other| (other.dimension(), other.distance(), Reverse(other.length())))
    }

    /// Returns the cell whose code was modified to build `cell`'s code, if any, judging by the
    /// codes' recorded constructions. If several cells qualify, returns the one that is the fewest
    /// construction steps away.
    pub fn parent_of(&self, cell: &Cell) -> Option<&Cell> {
        let recipe = cell.best()?.code().recipe();
        (0..recipe.steps().len()).rev().find_map(|steps| {
            let size = recipe.size_after(steps)?;
            let other =
                self.cells.iter().find(|other| (other.length(), other.dimension()) == size)?;
            let theirs = other.best()?.code().recipe();
            let is_start =
                theirs.base() == recipe.base() && theirs.steps() == &recipe.steps()[..steps];
            is_start.then_some(other)
        })
    }

    fn tally(&self) -> StandingCounts {
        let mut tally = StandingCounts::default();
        for standing in self.cells.iter().filter_map(standing) {
            match standing {
                Standing::Above(_) => tally.above += 1,
                Standing::Equal => tally.equal += 1,
                Standing::Below(_) => tally.below += 1,
            }
        }
        tally
    }

    /// Sums up the survey in a line, such as `240 cells: 1 above the known distance, 200 equal, 39
    /// below`. Without known distances, it says how many cells meet the upper bound.
    pub fn summary(&self) -> String {
        let cells = counted(self.cells.len(), "cell", "cells");
        if !self.has_known {
            return format!(
                "{cells}, {} at the upper bound",
                commas(self.cells.iter().filter(|cell| is_optimal(cell)).count())
            );
        }
        let StandingCounts { above, equal, below } = self.tally();
        let others = match self.cells.len() - above - equal - below {
            0 => String::new(),
            others => format!(", {} not compared", commas(others)),
        };
        format!(
            "{cells}: {} above the known distance, {} equal, {} below{others}",
            commas(above),
            commas(equal),
            commas(below)
        )
    }

    /// Returns a short status line that says how many cells are above, equal to and below their
    /// known distances. If there are no known distances, it says how far the cells are below their
    /// upper bounds in total.
    pub fn progress(&self) -> String {
        if !self.has_known {
            let gaps = self
                .cells
                .iter()
                .map(|cell| cell.bound().distance() - cell.distance().unwrap_or(0));
            return format!("the gaps to the bounds add up to {}", commas(gaps.sum::<u64>()));
        }
        let StandingCounts { above, equal, below } = self.tally();
        format!("{above} above, {equal} equal, {below} below")
    }

    /// Returns the parameters, such as `[44, 6, 32]`, of each code that beats the known distance.
    pub fn above(&self) -> Vec<String> {
        let above =
            self.cells.iter().filter(|cell| matches!(standing(cell), Some(Standing::Above(_))));
        above.map(code_name).collect()
    }
}
