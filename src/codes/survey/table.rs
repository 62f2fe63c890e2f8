//! The cells of a survey, and the steps that better them.

use std::sync::Arc;

use fastrand::Rng;

use super::cell::Cell;
use super::odds::{self, Record};
use super::range;
use super::source::Source;
use super::tuning::*;
use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::linear::LinearCode;
use crate::codes::search::{
    Candidate, Goal, Parent, Scheduler, ShortCodes, SieveTable, Turn, TurnResult, unless_cancelled,
};
use crate::codes::textbook::Textbook;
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
    pub(super) scheduler: Scheduler,
    textbook: Textbook,
    pub(super) rng: Rng,
    /// How many of the first cells have yet to be given their textbook codes. The last cells go first, as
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
        Ok(Self::of(&range::goals(field, lengths, dimensions)?, short_codes(), seed))
    }

    /// There is at least one goal, and they are in order of dimension and then of length.
    pub(super) fn of(goals: &[Goal], short_codes: ShortCodes, seed: u64) -> Self {
        let field = &goals[0].field;
        let cells = workers::each(goals, &Control::new(), |goal| Cell::new(field, goal.size()));
        let longest = goals.iter().map(|goal| goal.size().length).max().unwrap_or(0);
        Self {
            field: field.clone(),
            cells: cells.into_iter().flatten().collect(),
            records: goals.iter().map(|_| Record::default()).collect(),
            scheduler: Scheduler::new(goals, short_codes, seed),
            textbook: Textbook::new(field, longest),
            rng: Rng::with_seed(seed),
            unstarted: goals.len(),
            lifts: Vec::new(),
        }
    }

    /// Confines a survey of one cell to codes with one generator row.
    pub(super) fn confine_to_one_generator(&mut self, control: &Control) -> Result<()> {
        let first = self.scheduler.confine_to_one_generator(&mut self.rng, control)?;
        self.unstarted = 0;
        self.keep(0, first.prove(DERIVED_PROOF, control)?)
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
        self.take(code, proof, Some(control))
    }

    /// The same without that test, for a caller who has no time for it.
    pub fn adopt(&mut self, code: &LinearCode, proof: &Proof) -> Result<()> {
        self.take(code, proof, None)
    }

    fn take(&mut self, code: &LinearCode, proof: &Proof, testing: Option<&Control>) -> Result<()> {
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
        if let Some(control) = testing {
            control.check()?;
            let mut light =
                LowWeightSearch::new(&parent.code, parent.at_least as usize, 1, control)
                    .until_full();
            light.run(REFUTATION, &mut self.rng)?;
            if let Some(word) = light.codewords().next() {
                proof.clone().offer(&word, control)?;
            }
        }

        match index {
            Some(index) => self.keep(index, Candidate::new(code.clone(), parent.parts(), proof))?,
            None => self.pass_on(Source::of(parent)),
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
        if self.unstarted > 0 || !is_young && !self.is_settled() {
            self.settle(control)
        } else if !is_young && self.has_lifts() {
            self.lift(control)
        } else {
            self.run_round(u64::MAX, control).map(drop)
        }
    }

    /// Makes a step that searches for nothing, but finds textbook codes, or those that follow from others.
    /// A survey that is to end should make these until it [is settled](Self::is_settled).
    pub fn settle(&mut self, control: &Control) -> Result<()> {
        if self.unstarted > 0 {
            return self.start_cells(control);
        }
        let owed = self
            .cells
            .iter()
            .enumerate()
            .filter_map(|(index, cell)| Some((cell.owed_by.clone()?, index)));
        let owed: Vec<_> = owed.take(CODES_PER_STEP).collect();
        self.build(&owed, control, |source, size, _, rng| {
            source.resized(size, rng, control).map(Some)
        })
    }

    /// Gives the cells of one more dimension their textbook codes. If it is cancelled they get the best so far, and
    /// are started again.
    fn start_cells(&mut self, control: &Control) -> Result<()> {
        let dimension = self.cells[self.unstarted - 1].size.dimension;
        let first = self.cells.partition_point(|cell| cell.size.dimension < dimension);
        let wanted =
            self.cells[first..self.unstarted].iter().map(|cell| (cell.size.length, cell.assured()));
        let inner_code = |size| {
            let found = self.scheduler.short_code(&self.field, size, control)?;
            Ok((found.code().recipe(), found.bracket().at_least()))
        };
        let plans = self.textbook.plans(dimension, &Vec::from_iter(wanted), inner_code, control)?;
        plans.into_iter().for_each(|plan| self.pass_on(Source::planned(plan)));
        if !control.is_cancelled() {
            self.unstarted = first;
        }
        Ok(())
    }

    pub(super) fn has_lifts(&self) -> bool {
        !self.lifts.is_empty()
    }

    pub(super) fn lift(&mut self, control: &Control) -> Result<()> {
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
            make(source, self.cells[*index].size, self.scheduler.sieve_table(), &mut rng)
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

    /// Each turn has at most so many moves. Gives the moves of all.
    pub(super) fn run_round(&mut self, most_moves: u64, control: &Control) -> Result<u64> {
        let chosen = odds::choose(self.open().collect(), &self.cells, &self.records, &mut self.rng);
        let turn = |&cell: &usize| Turn {
            cell,
            target: self.cells[cell].assured() + 1,
            bound: self.cells[cell].bound().distance(),
            budget: self.records[cell].next_budget(chosen.len()),
            most_moves,
        };
        let turns: Vec<Turn> = chosen.iter().map(turn).collect();

        let results = self.scheduler.run(&turns, &mut self.rng, control)?;
        let moves = results.iter().map(|result| result.moves).sum();
        for (turn, TurnResult { found, parents, cycles, .. }) in turns.iter().zip(results) {
            if !control.is_cancelled() {
                let difficulty = self.scheduler.difficulty(turn.cell, turn.target);
                // A turn that had nothing to try must still count, or the cell would take them all.
                self.records[turn.cell].note(turn.target, cycles.max(turn.budget), difficulty);
            }
            if let Some(found) = found {
                self.keep(turn.cell, found)?;
            }
            parents.into_iter().for_each(|parent| self.pass_on(Source::of(parent)));
        }
        Ok(moves)
    }

    /// Takes a code for a cell if it is better than the cell's own, and passes it on if it is news.
    pub(super) fn keep(&mut self, index: usize, code: Candidate) -> Result<()> {
        let (cell, distance) = (&mut self.cells[index], code.bracket().at_least());
        if distance <= cell.built() {
            return Ok(());
        }
        let is_news = distance > cell.assured();
        let parent = is_news.then(|| Parent::of(code.code(), distance)).transpose()?;

        cell.owed_by.take_if(|source| source.implies(cell.size) <= distance);
        cell.best = Some(Arc::new(code));
        parent.into_iter().for_each(|parent| self.pass_on(Source::of(parent)));
        Ok(())
    }

    /// Notes what each cell is owed by a code, and where resizing it with care could bring one more.
    pub(super) fn pass_on(&mut self, source: Source) {
        let source = Arc::new(source);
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

pub fn short_codes() -> ShortCodes {
    ShortCodes::new(|field, size, control| short_code(field, size, SHORT_CODE_ROUNDS, control))
}

/// A search that was cut short would give another code each time, so that is an error.
fn short_code(field: &Field, size: Size, rounds: usize, control: &Control) -> Result<Candidate> {
    // Its own auxiliary codes are not searched for, or the searches would multiply.
    let unsearched = ShortCodes::new(|field, size, control| short_code(field, size, 0, control));
    let goal = Goal::new(field, size.length as u64, size.dimension as u64);
    let mut survey = Survey::of(&[goal], unsearched, 0);
    survey.textbook.leave_out_concatenation();
    survey.start_cells(control)?;
    for _ in 0..rounds {
        survey.run_round(u64::MAX, control)?;
    }
    survey.settle(control)?;
    control.check()?;
    survey.cells[0].code().cloned()
}
