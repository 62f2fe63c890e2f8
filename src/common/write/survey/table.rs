//! A survey's cells, and how they stand to their bounds, the known distances and each other.

use std::cmp::Reverse;

use necklaces::Field;
use necklaces::codes::Cell;

use crate::common::text::{cell_name, commas, counted};

pub struct SurveyTable<'a> {
    pub field: &'a Field,
    /// By dimension, and then by length.
    pub cells: &'a [Cell],
    /// Whether there is a table of known distances, even one that has none of these cells.
    pub has_known: bool,
}

/// How a cell's distance stands to the known one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Above(u64),
    Equal,
    Below(u64),
}

/// How many cells have each standing.
#[derive(Default)]
struct Tally {
    above: usize,
    equal: usize,
    below: usize,
}

/// There is none unless both are there.
pub fn standing(cell: &Cell) -> Option<Standing> {
    let (distance, known) = (cell.distance()?, cell.known()?);
    Some(match distance.abs_diff(known) {
        0 => Standing::Equal,
        by if distance > known => Standing::Above(by),
        by => Standing::Below(by),
    })
}

/// `[44, 6, 32]`, or `[44, 6]` while the cell has no code.
pub fn code_name(cell: &Cell) -> String {
    cell_name(cell.length(), cell.dimension(), cell.distance())
}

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

    fn distinct(&self, value: fn(&Cell) -> u64) -> Vec<u64> {
        let mut values: Vec<u64> = self.cells.iter().map(value).collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    /// The cells whose codes follow from no other's.
    pub fn corners(&self) -> Vec<&Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.distance().is_some() && self.source_of(cell).is_none())
            .collect()
    }

    /// A corner that a cell's code follows from, unless the cell is one.
    pub fn source_of(&self, cell: &Cell) -> Option<&Cell> {
        // Any cell that implied the first in this order would come before it.
        let sources = self.cells.iter().filter(|other| cell.follows_from(other));
        sources.max_by_key(|other| (other.dimension(), other.distance(), Reverse(other.length())))
    }

    /// The cell whose own code a cell's recipe starts from, with the fewest steps between them.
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

    fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        for standing in self.cells.iter().filter_map(standing) {
            match standing {
                Standing::Above(_) => tally.above += 1,
                Standing::Equal => tally.equal += 1,
                Standing::Below(_) => tally.below += 1,
            }
        }
        tally
    }

    /// `240 cells: 1 above the known distance, 200 equal, 39 below`, or how many meet the bound.
    pub fn summary(&self) -> String {
        let cells = counted(self.cells.len(), "cell", "cells");
        if !self.has_known {
            return format!(
                "{cells}, {} at the upper bound",
                commas(self.cells.iter().filter(|cell| is_optimal(cell)).count())
            );
        }
        let Tally { above, equal, below } = self.tally();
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

    /// A short line that changes with every gain.
    pub fn progress(&self) -> String {
        if !self.has_known {
            let gaps = self
                .cells
                .iter()
                .map(|cell| cell.bound().distance() - cell.distance().unwrap_or(0));
            return format!("the gaps to the bounds add up to {}", commas(gaps.sum::<u64>()));
        }
        let Tally { above, equal, below } = self.tally();
        format!("{above} above, {equal} equal, {below} below")
    }

    /// The names of the codes that pass the known distance.
    pub fn above(&self) -> Vec<String> {
        let above =
            self.cells.iter().filter(|cell| matches!(standing(cell), Some(Standing::Above(_))));
        above.map(code_name).collect()
    }
}
