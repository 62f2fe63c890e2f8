//! Surveying a table: the best code for each of many lengths and dimensions.
//!
//! A survey alternates between two kinds of step.
//!
//! 1. In a *round*, a few cells each have a turn of the search. `odds` chooses them. The cells of one
//!    dimension draw on the same families, so a weight matrix that one has built serves every length.
//! 2. Each better code becomes a `source`, and is *passed on*: resized for every cell that it improves.
//!
//! Work is counted and never timed, so a seed gives the same steps on any number of cores.

mod cell;
mod odds;
mod source;
mod tuning;

use std::sync::Arc;

pub use cell::Cell;
use fastrand::Rng;
use odds::Record;
use source::Source;
use tuning::*;

use super::construct::Size;
use super::distance::lee_brickell::LowWeightSearch;
use super::linear::LinearCode;
use super::search::{
    Candidate, Goal, Harvest, JointSearch, Parent, Turn, auxiliary_codes, classical, unless_cancelled,
};
use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::{limits, workers};

/// A search for the best code of each of many lengths and dimensions over one field.
///
/// ```
/// use necklaces::codes::Survey;
/// use necklaces::{Control, Field};
///
/// let mut survey = Survey::new(&Field::new(2)?, 7..=8, 3..=4, 1)?;
/// while !survey.is_finished() {
///     survey.advance(&Control::new())?;
/// }
/// let distances: Vec<_> = survey.cells().iter().flat_map(|cell| cell.distance()).collect();
/// assert_eq!(distances, [4, 4, 3, 4]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Debug)]
pub struct Survey {
    field: Field,
    cells: Vec<Cell>,
    /// One for each cell.
    records: Vec<Record>,
    search: JointSearch,
    /// The sources that have yet to be resized with care, each with the index of a cell to resize it for.
    lifts: Vec<(Arc<Source>, usize)>,
}

impl Survey {
    /// It has a cell for each length and each dimension that is no greater.
    pub fn new(
        field: &Field,
        lengths: impl IntoIterator<Item = u64>,
        dimensions: impl IntoIterator<Item = u64>,
        seed: u64,
    ) -> Result<Self> {
        let goals = goals(field, &distinct(lengths)?, &distinct(dimensions)?)?;
        let unstoppable = Control::new();
        let cells = workers::each(&goals, &unstoppable, |goal| Cell::new(field, goal.size()));
        Ok(Self {
            field: field.clone(),
            cells: cells.into_iter().flatten().collect(),
            records: goals.iter().map(|_| Record::default()).collect(),
            search: JointSearch::wide(&goals, auxiliary_codes(), seed),
            lifts: Vec::new(),
        })
    }

    /// The field of its codes.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Its cells, by dimension and then by length.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    fn index(&self, length: u64, dimension: u64) -> Option<usize> {
        let place = |cell: &Cell| (cell.dimension(), cell.length());
        self.cells.binary_search_by_key(&(dimension, length), place).ok()
    }

    /// Tells it a distance that is known for a cell, which it then aims to reach and to pass. It
    /// changes nothing if there is no such cell.
    pub fn aim_at(&mut self, length: u64, dimension: u64, known: u64) {
        if let Some(index) = self.index(length, dimension) {
            self.cells[index].known = Some(known);
        }
    }

    /// Takes a code of any length and dimension, whose distance was proved elsewhere to be at least
    /// `at_least`. It is an error if a search for a lighter word finds one.
    pub fn offer(&mut self, code: &LinearCode, at_least: u64, control: &Control) -> Result<()> {
        if code.field().q() != self.field.q() {
            let cause = format!("the code is over {}, not {}", code.field(), self.field);
            return Err(Error::invalid(cause, "survey its field"));
        }
        let parent = Parent::of(code, at_least)?;
        let mut light = LowWeightSearch::new(&parent.code, at_least as usize, 1, control).until_full();
        light.run(REFUTATION, &mut Rng::with_seed(0))?;
        if let Some(word) = light.words.first() {
            let cause = format!("its distance is claimed to be {at_least}, but a word has weight {}", word.weight);
            return Err(Error::invalid(cause, "measure the code afresh"));
        }

        match self.index(code.length(), code.dimension()) {
            Some(index) => self.keep(index, parent.as_code(code).prove(DERIVED_PROOF, control)?),
            None => {
                self.pass_on(parent);
                Ok(())
            }
        }
    }

    /// Whether every cell has a code that meets its bound.
    pub fn is_finished(&self) -> bool {
        self.is_settled() && self.cells.iter().all(Cell::is_at_bound)
    }

    /// Whether no cell is still owed a code that follows from another.
    pub fn is_settled(&self) -> bool {
        self.cells.iter().all(|cell| cell.owed_by.is_none())
    }

    /// Makes one step. Cancelling ends it early, and keeps what it had found.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        let is_young = self.open().any(|index| self.records[index].is_new());
        match () {
            _ if is_young => self.run_round(control),
            _ if !self.is_settled() => self.settle(control),
            _ if !self.lifts.is_empty() => self.lift(control),
            _ => self.run_round(control),
        }
    }

    /// Makes a step that only builds codes which follow from others. Before its results are read for the
    /// last time, a survey should make these until it [is settled](Self::is_settled).
    pub fn settle(&mut self, control: &Control) -> Result<()> {
        let owed = self.cells.iter().enumerate().filter_map(|(index, cell)| Some((cell.owed_by.clone()?, index)));
        let owed: Vec<_> = owed.take(CODES_PER_STEP).collect();
        self.build(&owed, control, |source, size, _, rng| source.resized(size, rng, control).map(Some))
    }

    fn lift(&mut self, control: &Control) -> Result<()> {
        let cells = &self.cells;
        self.lifts.retain(|(source, index)| {
            let cell = &cells[*index];
            source.implies(cell.size) == cell.assured() && !cell.is_at_bound()
        });
        let lifts = self.lifts.split_off(self.lifts.len().saturating_sub(CODES_PER_STEP));
        self.build(&lifts, control, |source, size, search, rng| {
            source.lifted(size, search.shared.sieve_table.as_ref(), rng, control)
        })
    }

    /// Makes a code of each source for its cell, on every core, and keeps those that are better.
    fn build(
        &mut self,
        tasks: &[(Arc<Source>, usize)],
        control: &Control,
        make: impl Fn(&Source, Size, &JointSearch, &mut Rng) -> Result<Option<Candidate>> + Sync,
    ) -> Result<()> {
        let seed = self.search.rng.u64(..);
        let made = workers::each(tasks, control, |(source, index)| {
            make(source, self.cells[*index].size, &self.search, &mut Rng::with_seed(seed ^ *index as u64))
        });
        for ((_, index), made) in tasks.iter().zip(made) {
            if let Some(code) = unless_cancelled(made.unwrap_or(Ok(None)))? {
                self.keep(*index, code)?;
            }
        }
        Ok(())
    }

    /// The indices of the cells that may still gain.
    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&index| !self.cells[index].is_at_bound())
    }

    fn run_round(&mut self, control: &Control) -> Result<()> {
        let mut chosen: Vec<(usize, f64)> =
            self.open().map(|index| (index, self.records[index].turn(&self.cells[index]))).collect();
        chosen.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        chosen.truncate(TURNS_PER_ROUND);

        for &(index, _) in &chosen {
            if self.records[index].is_new() {
                let size = self.cells[index].size;
                classical::starts(&self.field, size, control).for_each(|parent| self.pass_on(parent));
            }
        }
        let turn = |&(index, _): &(usize, f64)| Turn {
            search: index,
            target: self.cells[index].assured() + 1,
            bound: self.cells[index].bound().distance(),
            budget: self.records[index].next_budget().min(LONGEST_ROUND / chosen.len() as f64),
            most_moves: u64::MAX,
        };
        let turns: Vec<Turn> = chosen.iter().map(turn).filter(|turn| turn.target <= turn.bound).collect();

        let harvests = self.search.run(&turns, control)?;
        for (turn, Harvest { found, parents, cycles, .. }) in turns.iter().zip(harvests) {
            let prospect = self.search.prospect(turn.search, turn.target);
            if std::env::var("LOG").is_ok() {
                let cell = &self.cells[turn.search];
                eprintln!("T {} {} {} {} {} {:?} {}", cell.length(), cell.dimension(), turn.target, cycles, found.as_ref().map_or(0, |f| f.bracket().at_least()), prospect.hardness, prospect.cost);
            }
            self.records[turn.search].note(turn.target, cycles, prospect);
            if let Some(found) = found {
                self.keep(turn.search, found)?;
            }
            parents.into_iter().for_each(|parent| self.pass_on(parent));
        }
        Ok(())
    }

    /// Takes a code for a cell if it is better than the cell's own, and passes it on if it is news.
    fn keep(&mut self, index: usize, code: Candidate) -> Result<()> {
        let (cell, distance) = (&mut self.cells[index], code.bracket().at_least());
        if Some(distance) <= cell.distance() {
            return Ok(());
        }
        let is_news = distance > cell.assured();
        let parent = is_news.then(|| Parent::of(code.code(), distance)).transpose()?;

        cell.owed_by.take_if(|source| source.implies(cell.size) <= distance);
        cell.best = Some(Arc::new(code));
        parent.into_iter().for_each(|parent| self.pass_on(parent));
        Ok(())
    }

    /// Notes what each cell is owed by a code, and where resizing it with care could bring one more.
    fn pass_on(&mut self, parent: Parent) {
        let source = Arc::new(Source::new(parent));
        for (index, cell) in self.cells.iter_mut().enumerate() {
            let implied = source.implies(cell.size);
            if implied > cell.assured() {
                cell.owed_by = Some(Arc::clone(&source));
            }
            if implied == cell.assured() && source.is_near(cell.size) && env("LIFT", 1.0) > 0.0 {
                self.lifts.push((Arc::clone(&source), index));
            }
        }
    }
}

/// Some lengths or dimensions, in order and each once.
fn distinct(values: impl IntoIterator<Item = u64>) -> Result<Vec<u64>> {
    let mut distinct = std::collections::BTreeSet::new();
    for value in values {
        if !(1..=limits::SURVEY_LENGTH).contains(&value) {
            let most = with_commas(limits::SURVEY_LENGTH);
            let cause = format!("a survey has no length or dimension {value}");
            return Err(Error::limit(cause, format!("keep them from 1 to {most}; a search takes a longer code")));
        }
        distinct.insert(value);
    }
    Ok(distinct.into_iter().collect())
}

fn goals(field: &Field, lengths: &[u64], dimensions: &[u64]) -> Result<Vec<Goal>> {
    let sizes = || {
        dimensions.iter().flat_map(|&k| lengths.iter().filter(move |&&length| k <= length).map(move |&length| (length, k)))
    };
    let (cells, entries) = (sizes().count() as u64, sizes().map(|(length, k)| length * k).sum::<u64>());
    let fix = "survey it in parts, which may share a folder";
    if cells == 0 {
        return Err(Error::invalid("no code has any of those lengths and dimensions", "use 1 ≤ dimension ≤ length"));
    }
    if cells > limits::SURVEY_CELLS {
        let (cells, most) = (with_commas(cells), with_commas(limits::SURVEY_CELLS));
        return Err(Error::limit(format!("a survey of {cells} cells is past the limit of {most}"), fix));
    }
    if entries > limits::SURVEY_ENTRIES {
        let (entries, most) = (with_commas(entries), with_commas(limits::SURVEY_ENTRIES));
        let cause = format!("the cells' matrices would hold {entries} entries, which is past the limit of {most}");
        return Err(Error::limit(cause, fix));
    }
    let goal = |(length, k)| {
        let goal = Goal::new(field, length, k);
        goal.check().map(|()| goal)
    };
    sizes().map(goal).collect()
}
