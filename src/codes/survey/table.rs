//! [`Survey`] searches for the best code in each *cell* of a table, which is one length and
//! dimension. A cell starts with a *textbook code*, from a standard construction. It improves by
//! search, or by *propagation*: shortening, puncturing or extending another code.
//!
//! The survey works a step at a time. A step gives some cells their textbook codes, runs a round of
//! search, builds the codes that follow by propagation, or tries some *lifts*. A lift chooses the
//! coordinates for propagation to suit a code's minimum-weight codewords, and so gains 1 in
//! distance.

use std::sync::Arc;

use fastrand::Rng;

use super::cell::Cell;
use super::odds::{self, TurnHistory};
use super::range;
use super::source::PropagationSource;
use super::tuning::*;
use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::{Effort, LowWeightSearch};
use crate::codes::linear::LinearCode;
use crate::codes::search::{
    Candidate, Goal, Parent, Scheduler, ShortCodes, SieveTable, Turn, TurnResult, unless_cancelled,
};
use crate::codes::textbook::Textbook;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

/// One call to [`Survey::advance`] or [`Survey::settle`] builds at most this many codes by
/// propagation. The limit lets the caller save its results between calls.
const CODES_PER_STEP: usize = 64;
/// [`Survey::offer`] tests a code's claimed distance by searching for a codeword of lower weight.
/// This is the effort spent on that search.
const REFUTATION: Effort = Effort { expected_hits: 8.0, budget: 2e7 };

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
    /// For each entry of `cells`, a summary of the searching done on it so far. The summaries
    /// decide which cells are searched next.
    histories: Vec<TurnHistory>,
    pub(super) scheduler: Scheduler,
    textbook: Textbook,
    pub(super) rng: Rng,
    // The survey works backwards from the greatest dimension, because codes of that dimension give
    // the most to other cells by propagation.
    /// The number of cells that have yet to get their textbook codes. They are the first entries of
    /// `cells`.
    unstarted: usize,
    /// The queue of *lifts*: attempts to gain 1 in distance by choosing carefully where to shorten
    /// or puncture a code, or which columns to add. Each entry is the code to start from, and the
    /// index of the cell that it might improve.
    lifts: Vec<(Arc<PropagationSource>, usize)>,
}

impl Survey {
    /// Creates a survey with a cell for each pair of a length and a dimension with
    /// dimension ≤ length. Returns an error if there is no such pair, or the survey exceeds its
    /// [limits](crate::limits).
    pub fn new(
        field: &Field,
        lengths: impl IntoIterator<Item = u64>,
        dimensions: impl IntoIterator<Item = u64>,
        seed: u64,
    ) -> Result<Self> {
        Ok(Self::of(&range::goals(field, lengths, dimensions)?, short_codes(), seed))
    }

    /// Creates a survey with one cell for each of `goals`. The goals must already have been
    /// validated, and be sorted by dimension and then by length. There must be at least one.
    pub(super) fn of(goals: &[Goal], short_codes: ShortCodes, seed: u64) -> Self {
        let field = &goals[0].field;
        let cells = workers::each(goals, &Control::new(), |goal| Cell::new(field, goal.size()));
        let longest = goals.iter().map(|goal| goal.size().length).max().unwrap_or(0);
        Self {
            field: field.clone(),
            cells: cells.into_iter().flatten().collect(),
            histories: goals.iter().map(|_| TurnHistory::default()).collect(),
            scheduler: Scheduler::new(goals, short_codes, seed),
            textbook: Textbook::new(field, longest),
            rng: Rng::with_seed(seed),
            unstarted: goals.len(),
            lifts: Vec::new(),
        }
    }

    /// Restricts a survey of one cell to one-generator quasi-twisted codes. The cell starts from a
    /// random code of that kind, in place of a textbook code.
    pub(super) fn confine_to_one_generator(&mut self, control: &Control) -> Result<()> {
        let first = self.scheduler.confine_to_one_generator(&mut self.rng, control)?;
        self.unstarted = 0;
        self.keep(0, first.prove(DERIVED_PROOF, control)?)
    }

    /// The field over which the survey's codes are defined.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The survey's cells, sorted by dimension and then by length.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The index of the cell with this length and dimension, if the survey has one.
    fn index(&self, length: u64, dimension: u64) -> Option<usize> {
        let place = |cell: &Cell| (cell.dimension(), cell.length());
        self.cells.binary_search_by_key(&(dimension, length), place).ok()
    }

    /// Tells the survey the best distances that are known from elsewhere. `known(length,
    /// dimension)` returns a cell's record, or `None` if there is none. The survey then favours the
    /// cells where raising its own best distance by 1 would equal or beat the record.
    pub fn aim_at(&mut self, known: impl Fn(u64, u64) -> Option<u64>) {
        for cell in &mut self.cells {
            cell.known = known(cell.length(), cell.dimension());
        }
    }

    /// Gives the survey a code of any length and dimension, to use in every cell that the code
    /// improves. `proof` supplies bounds on the code's distance, and need not be finished.
    ///
    /// The proof's lower bound may have been merely [assumed](Proof::assume). So this method
    /// searches briefly for a codeword that weighs less than the bound, and returns an error if it
    /// finds one.
    pub fn offer(&mut self, code: &LinearCode, proof: &Proof, control: &Control) -> Result<()> {
        self.take(code, proof, Some(control))
    }

    /// Gives the survey a code, to use in every cell that the code improves. Unlike
    /// [`offer`](Self::offer), this trusts the lower bound in `proof`, and so saves the time of
    /// searching for a codeword that refutes the bound.
    pub fn adopt(&mut self, code: &LinearCode, proof: &Proof) -> Result<()> {
        self.take(code, proof, None)
    }

    /// Validates a caller's code, and uses it in every cell that it improves. If `testing` is
    /// `Some`, this first searches briefly for a codeword that weighs less than the lower bound in
    /// `proof`.
    fn take(&mut self, code: &LinearCode, proof: &Proof, testing: Option<&Control>) -> Result<()> {
        if code.field().q() != self.field.q() {
            let cause = format!("the code is over {}, not {}", code.field(), self.field);
            return Err(Error::invalid(cause, "survey its field"));
        }

        let parent = Parent::proved(code, proof)?;
        let index = self.index(code.length(), code.dimension());
        let bound = index.map_or_else(|| code.upper_bound(), |index| self.cells[index].bound());
        if parent.at_least > bound.distance() {
            let claim = parent.at_least;
            let name = bound.name();
            let bound = bound.distance();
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
            None => self.propagate(PropagationSource::of(parent)),
        }
        Ok(())
    }

    /// Whether there is nothing left to do, because every cell's code has been built and meets the
    /// upper bound on its distance.
    pub fn is_finished(&self) -> bool {
        self.is_settled() && self.cells.iter().all(Cell::is_at_bound)
    }

    /// Whether every cell's best code has been built. Returns `false` while a cell has no code, or
    /// while a better code for a cell follows from another code but has yet to be built.
    pub fn is_settled(&self) -> bool {
        self.unstarted == 0 && self.cells.iter().all(|cell| cell.pending_source.is_none())
    }

    /// Does the next step of the survey. A step finds textbook codes, searches a few cells, or
    /// derives codes from other codes. Cancelling ends the step early, and keeps what it has found.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        // Until every cell has had a turn, most derived codes would soon be beaten, so building
        // them is put off.
        let has_untried_cells = self.open().any(|index| self.histories[index].is_new());
        if self.unstarted > 0 || !has_untried_cells && !self.is_settled() {
            self.settle(control)
        } else if !has_untried_cells && self.has_lifts() {
            self.lift(control)
        } else {
            self.run_round(u64::MAX, control).map(drop)
        }
    }

    /// Does one step of the survey without searching: it finds textbook codes, or builds codes that
    /// follow from other codes. Before ending a survey, call this until
    /// [`is_settled`](Self::is_settled) returns `true`.
    pub fn settle(&mut self, control: &Control) -> Result<()> {
        if self.unstarted > 0 {
            return self.start_cells(control);
        }
        let pending = self
            .cells
            .iter()
            .enumerate()
            .filter_map(|(index, cell)| Some((cell.pending_source.clone()?, index)));
        let pending: Vec<_> = pending.take(CODES_PER_STEP).collect();
        self.build(&pending, control, |source, size, _, rng| {
            source.resized(size, rng, control).map(Some)
        })
    }

    /// Chooses textbook codes for the cells of one dimension, the greatest that has not been done
    /// yet. If `control` is cancelled, those cells get the best choices so far, and the next call
    /// repeats that dimension.
    fn start_cells(&mut self, control: &Control) -> Result<()> {
        let dimension = self.cells[self.unstarted - 1].size.dimension;
        let first = self.cells.partition_point(|cell| cell.size.dimension < dimension);
        let wanted = self.cells[first..self.unstarted]
            .iter()
            .map(|cell| (cell.size.length, cell.guaranteed_distance()));
        let inner_code = |size| {
            let found = self.scheduler.short_code(&self.field, size, control)?;
            Ok((found.code().recipe(), found.bracket().at_least()))
        };
        let plans = self.textbook.plans(dimension, &Vec::from_iter(wanted), inner_code, control)?;
        plans.into_iter().for_each(|plan| self.propagate(PropagationSource::planned(plan)));
        if !control.is_cancelled() {
            self.unstarted = first;
        }
        Ok(())
    }

    /// Whether any *lift* is queued. A lift is an attempt to gain 1 in distance by choosing
    /// carefully where to shorten or puncture a code, or which columns to add.
    pub(super) fn has_lifts(&self) -> bool {
        !self.lifts.is_empty()
    }

    /// Tries a batch of the queued *lifts*, and keeps the codes that improve their cells. A lift is
    /// an attempt to gain 1 in distance by choosing carefully where to shorten or puncture a code,
    /// or which columns to add. If `control` is cancelled, the batch is queued again.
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

    /// Calls `make` for each task in parallel, and keeps each resulting code that improves its
    /// cell. A task holds a code to derive from, and the index of the cell to derive a code for.
    fn build(
        &mut self,
        tasks: &[(Arc<PropagationSource>, usize)],
        control: &Control,
        make: impl Fn(
            &PropagationSource,
            Size,
            Option<&SieveTable>,
            &mut Rng,
        ) -> Result<Option<Candidate>>
        + Sync,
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

    /// The indices of the cells that are below their upper bounds, and so may still improve.
    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&index| !self.cells[index].is_at_bound())
    }

    /// Chooses a few cells, and searches each of them for a limited budget. Returns the total
    /// number of swaps made, where a swap replaces one block of a code by another. Each cell may
    /// make at most `most_swaps` swaps.
    pub(super) fn run_round(&mut self, most_swaps: u64, control: &Control) -> Result<u64> {
        let chosen =
            odds::choose(self.open().collect(), &self.cells, &self.histories, &mut self.rng);
        let turn = |&cell: &usize| Turn {
            cell,
            target: self.cells[cell].guaranteed_distance() + 1,
            bound: self.cells[cell].bound().distance(),
            budget: self.histories[cell].next_budget(chosen.len()),
            most_swaps,
        };
        let turns: Vec<Turn> = chosen.iter().map(turn).collect();

        let results = self.scheduler.run(&turns, &mut self.rng, control)?;
        let swaps = results.iter().map(|result| result.swaps).sum();
        for (turn, TurnResult { found, parents, cycles, .. }) in turns.iter().zip(results) {
            if !control.is_cancelled() {
                let difficulty = self.scheduler.difficulty(turn.cell, turn.target);
                // A turn with nothing to try is still charged its budget, or its cell would get
                // every turn.
                self.histories[turn.cell].note(turn.target, cycles.max(turn.budget), difficulty);
            }
            if let Some(found) = found {
                self.keep(turn.cell, found)?;
            }
            parents.into_iter().for_each(|parent| self.propagate(PropagationSource::of(parent)));
        }
        Ok(swaps)
    }

    /// Stores `code` in the cell at `index`, if it beats the code that is stored there, and uses it
    /// to improve other cells by propagation.
    pub(super) fn keep(&mut self, index: usize, code: Candidate) -> Result<()> {
        let cell = &mut self.cells[index];
        let distance = code.bracket().at_least();
        if distance <= cell.built_distance() {
            return Ok(());
        }
        // If this cell is waiting for a code at least as good to be derived from another code, then
        // `code` is not propagated.
        let beats_pending = distance > cell.guaranteed_distance();
        let parent = beats_pending.then(|| Parent::of(code.code(), distance)).transpose()?;

        cell.pending_source.take_if(|source| source.implies(cell.size) <= distance);
        cell.best = Some(Arc::new(code));
        parent.into_iter().for_each(|parent| self.propagate(PropagationSource::of(parent)));
        Ok(())
    }

    /// Finds the cells that `source` improves by shortening, puncturing or padding, and marks their
    /// new codes to be built later. Where `source` would only tie with a nearby cell, this queues
    /// an attempt to gain 1 by choosing the affected coordinates carefully.
    pub(super) fn propagate(&mut self, source: PropagationSource) {
        let source = Arc::new(source);
        for (index, cell) in self.cells.iter_mut().enumerate() {
            if source.implies(cell.size) > cell.guaranteed_distance() {
                cell.set_pending(&source);
            }
            if cell.could_gain_by_lifting(&source) {
                self.lifts.push((Arc::clone(&source), index));
            }
        }
    }
}

/// Creates an empty cache for the small codes that serve as auxiliary codes in Construction X, or
/// as inner codes in concatenation. The cache finds each code by a brief survey of one cell.
pub fn short_codes() -> ShortCodes {
    ShortCodes::new(|field, size, control| short_code(field, size, SHORT_CODE_ROUNDS, control))
}

/// Finds a small code for use in Construction X or concatenation, by running `rounds` batches of
/// search with a fixed seed. Cancellation is an error, because an interrupted search would not
/// always give the same code.
fn short_code(field: &Field, size: Size, rounds: usize, control: &Control) -> Result<Candidate> {
    // This search takes its own auxiliary codes from the textbook, or the searches would multiply.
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
