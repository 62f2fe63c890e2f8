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
mod range;
mod source;
mod tuning;

use std::sync::Arc;

pub use cell::Cell;
use fastrand::Rng;
use odds::Record;
use source::{Origin, Source};
use tuning::*;

use super::construct::Size;
use super::distance::Proof;
use super::distance::lee_brickell::LowWeightSearch;
use super::linear::LinearCode;
use super::search::{
    Candidate, Harvest, JointSearch, Parent, Scope, SieveTable, Turn, auxiliary_codes, classical,
    unless_cancelled,
};
use crate::algebra::Field;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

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
    rng: Rng,
    /// How many of the first cells have yet to be given their classical codes. The last cells go first, as
    /// their codes imply the most.
    unstarted: usize,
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
        let goals = range::goals(field, lengths, dimensions)?;
        let unstoppable = Control::new();
        let cells = workers::each(&goals, &unstoppable, |goal| Cell::new(field, goal.size()));
        Ok(Self {
            field: field.clone(),
            cells: cells.into_iter().flatten().collect(),
            records: goals.iter().map(|_| Record::default()).collect(),
            search: JointSearch::wide(&goals, Scope::Survey, auxiliary_codes(), seed),
            rng: Rng::with_seed(seed),
            unstarted: goals.len(),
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

    /// Tells it the distance that is known for each length and dimension, if any, which it then aims to reach and to pass.
    pub fn aim_at(&mut self, known: impl Fn(u64, u64) -> Option<u64>) {
        for cell in &mut self.cells {
            cell.known = known(cell.length(), cell.dimension());
        }
    }

    /// Takes a code of any length and dimension, with a proof of it, finished or not. What that proof has
    /// only [assumed](Proof::assume) is put to a short test: it is an error if a lighter word is found.
    pub fn offer(&mut self, code: &LinearCode, proof: &Proof, control: &Control) -> Result<()> {
        if code.field().q() != self.field.q() {
            let cause = format!("the code is over {}, not {}", code.field(), self.field);
            return Err(Error::invalid(cause, "survey its field"));
        }
        let parent = Parent::proved(code, proof)?;
        let index = self.index(code.length(), code.dimension());
        let bound = index.map_or_else(|| code.upper_bound(), |index| self.cells[index].bound());
        if parent.at_least > bound.distance() {
            let (claim, name, bound) = (parent.at_least, bound.name(), bound.distance());
            let cause = format!(
                "the distance is claimed to be at least {claim}, but the {name} bound is {bound}"
            );
            return Err(Error::invalid(cause, "measure the code afresh"));
        }
        let mut light =
            LowWeightSearch::new(&parent.code, parent.at_least as usize, 1, control).until_full();
        light.run(REFUTATION, &mut self.rng)?;
        if let Some(word) = light.codewords().next() {
            proof.clone().offer(&word, control)?;
        }

        match index {
            Some(index) => self.keep(
                index,
                Candidate::new(code.clone(), parent.parts(), proof),
                Origin::Found,
            )?,
            None => self.pass_on(parent, Origin::Found),
        }
        Ok(())
    }

    /// Whether every cell has a code that meets its bound.
    pub fn is_finished(&self) -> bool {
        self.is_settled() && self.cells.iter().all(Cell::is_at_bound)
    }

    /// Whether every cell has a code, and none is owed a better one that follows from another's.
    pub fn is_settled(&self) -> bool {
        self.unstarted == 0 && self.cells.iter().all(|cell| cell.owed_by.is_none())
    }

    /// Makes one step. Cancelling ends it early, and keeps what it had found.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        // Until every cell has had a turn, most codes that follow from others would soon be bettered.
        let is_young = self.open().any(|index| self.records[index].is_new());
        let has_gaps = self.cells.iter().any(|cell| cell.best.is_none());
        if has_gaps || !is_young && !self.is_settled() {
            self.settle(control)
        } else if !is_young && !self.lifts.is_empty() {
            self.lift(control)
        } else {
            self.run_round(control)
        }
    }

    /// Makes a step that searches for nothing, but builds classical codes, or those that follow from others.
    /// A survey that is to end should make these until it [is settled](Self::is_settled).
    pub fn settle(&mut self, control: &Control) -> Result<()> {
        if self.unstarted > 0 {
            self.start_cells(control);
            return Ok(());
        }
        let owed = self
            .cells
            .iter()
            .enumerate()
            .filter_map(|(index, cell)| Some((cell.owed_by.clone()?, index)));
        let mut owed: Vec<_> = owed.collect();
        owed.sort_by_key(|&(_, index)| self.cells[index].best.is_some());
        owed.truncate(CODES_PER_STEP);
        self.build(&owed, control, |source, size, _, rng| {
            source.resized(size, rng, control).map(Some)
        })
    }

    fn start_cells(&mut self, control: &Control) {
        let first = self.unstarted.saturating_sub(CODES_PER_STEP);
        let starts = workers::each(&self.cells[first..self.unstarted], control, |cell| {
            let mut starts = classical::algebraic(&self.field, cell.size, control);
            starts.push(classical::repetition(&self.field, cell.size));
            starts
        });
        if !control.is_cancelled() {
            self.unstarted = first;
            starts
                .into_iter()
                .flatten()
                .flatten()
                .for_each(|parent| self.pass_on(parent, Origin::Classical));
        }
    }

    fn lift(&mut self, control: &Control) -> Result<()> {
        let cells = &self.cells;
        self.lifts.retain(|(source, index)| cells[*index].could_gain_by_lifting(source));
        let lifts = self.lifts.split_off(self.lifts.len().saturating_sub(CODES_PER_STEP));
        self.build(&lifts, control, |source, size, sieve_table, rng| {
            source.lifted(size, sieve_table, rng, control)
        })?;
        if control.is_cancelled() {
            self.lifts.extend(lifts);
        }
        Ok(())
    }

    /// Makes a code of each source for its cell, on every core, and keeps those that are better.
    fn build(
        &mut self,
        tasks: &[(Arc<Source>, usize)],
        control: &Control,
        make: impl Fn(&Source, Size, Option<&SieveTable>, &mut Rng) -> Result<Option<Candidate>> + Sync,
    ) -> Result<()> {
        let seed = self.rng.u64(..);
        let made = workers::each(tasks, control, |(source, index)| {
            let mut rng = Rng::with_seed(seed ^ *index as u64);
            make(source, self.cells[*index].size, self.search.sieve_table(), &mut rng)
        });
        for ((source, index), made) in tasks.iter().zip(made) {
            if let Some(code) = unless_cancelled(made.unwrap_or(Ok(None)))? {
                self.keep(*index, code, source.origin)?;
            }
        }
        Ok(())
    }

    /// The indices of the cells that may still gain.
    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&index| !self.cells[index].is_at_bound())
    }

    fn run_round(&mut self, control: &Control) -> Result<()> {
        let chosen = odds::choose(self.open().collect(), &self.cells, &self.records, &mut self.rng);
        let turn = |&index: &usize| Turn {
            search: index,
            target: self.cells[index].assured() + 1,
            bound: self.cells[index].bound().distance(),
            budget: self.records[index].next_budget(),
            most_moves: u64::MAX,
        };
        let turns: Vec<Turn> = chosen.iter().map(turn).collect();

        let harvests = self.search.run(&turns, &mut self.rng, control)?;
        for (turn, Harvest { found, parents, cycles, .. }) in turns.iter().zip(harvests) {
            let prospect = self.search.prospect(turn.search, turn.target);
            if !control.is_cancelled() {
                self.records[turn.search].note(turn.target, cycles, prospect);
            }
            if let Some(found) = found {
                self.keep(turn.search, found, Origin::Found)?;
            }
            parents.into_iter().for_each(|parent| self.pass_on(parent, Origin::Found));
        }
        Ok(())
    }

    /// Takes a code for a cell if it is better than the cell's own, and passes it on if it is news.
    fn keep(&mut self, index: usize, code: Candidate, origin: Origin) -> Result<()> {
        let (cell, distance) = (&mut self.cells[index], code.bracket().at_least());
        if distance <= cell.built() {
            return Ok(());
        }
        let is_news = distance > cell.assured();
        let parent = is_news.then(|| Parent::of(code.code(), distance)).transpose()?;

        cell.owed_by.take_if(|source| source.implies(cell.size) <= distance);
        cell.best = Some(Arc::new(code));
        parent.into_iter().for_each(|parent| self.pass_on(parent, origin));
        Ok(())
    }

    /// Notes what each cell is owed by a code, and where resizing it with care could bring one more.
    fn pass_on(&mut self, parent: Parent, origin: Origin) {
        let source = Arc::new(Source::new(parent, origin));
        for (index, cell) in self.cells.iter_mut().enumerate() {
            if source.implies(cell.size) > cell.assured() {
                cell.owe(&source);
            }
            if cell.could_gain_by_lifting(&source) {
                self.lifts.push((Arc::clone(&source), index));
            }
        }
    }
}
