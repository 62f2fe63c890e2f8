//! Searching for the quasi-twisted code with the largest distance.
//!
//! The search goes in rounds of independent tabu runs. A round is planned from the results of the
//! earlier ones alone, so a seed gives the same search on any number of cores. Runs start short,
//! so that every family gets an early look, then lengthen and favour the families that did best.

mod entrants;
mod families;
mod goal;
mod matrix;
mod tabu;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use entrants::Entrant;
pub use goal::Goal;
use matrix::Matrix;
use tabu::{Choice, Tabu};

use super::bounds::griesmer_bound;
use super::code::Code;
use crate::control::Control;
use crate::error::Result;
use crate::workers;

const RUNS_IN_A_ROUND: usize = 8;
/// The matrix entries that a run may read, in the first round and at most.
const FIRST_EFFORT: u64 = 1 << 21;
const MOST_EFFORT: u64 = 1 << 28;
const FEWEST_MOVES: u64 = 8;
const MOST_MOVES: u64 = 2_000;

/// A search in progress.
///
/// ```
/// use necklaces::codes::{Goal, Search};
/// use necklaces::{Control, Field};
///
/// let control = Control::new();
/// let mut search = Search::new(&Goal::new(&Field::new(3)?, 22, 5), 1, &control)?;
/// while search.best().is_none_or(|best| best.distance() < 12) {
///     search.advance(u64::MAX, &control)?;
/// }
/// assert_eq!(search.code().weigh(&control)?.distance(), 12);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Debug)]
pub struct Search {
    goal: Goal,
    rng: fastrand::Rng,
    entrants: Vec<Entrant>,
    /// A code of the right dimension, for a search that is stopped before its first result.
    fallback: Code,
    best: Option<Found>,
    runs: usize,
    moves: u64,
    effort: u64,
}

/// The best code so far, with the weight matrix that it was chosen from.
#[derive(Clone, Debug)]
pub struct Found {
    code: Code,
    matrix: Arc<Matrix>,
    choice: Choice,
}

/// One tabu run on a family's weight matrix.
struct Run {
    entrant: usize,
    matrix: Arc<Matrix>,
    seed: u64,
    most_moves: u64,
}

impl Search {
    /// Finds the block sizes, values of λ and check polynomials to try. If there are none, the error
    /// names nearby parameters that work. Cancelling only cuts that list short.
    pub fn new(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut families = goal.families(&mut rng, control)?;
        for index in 1..families.len() {
            families.swap(index, rng.u64(..=index as u64) as usize);
        }
        // The block sizes take turns, the largest first: its matrix is the quickest to build.
        let mut turns = HashMap::new();
        families.sort_by_cached_key(|family| {
            (*turns.entry(family.n).and_modify(|turn| *turn += 1).or_insert(0), Reverse(family.n))
        });
        let first = &families[0];
        let messages = (0..goal.length / first.n as u64).map(|slot| {
            if slot == 0 { 1 } else { rng.u64(1..goal.field.q().pow(goal.dimension as u32)) }
        });
        let fallback = first.code(&goal.field, messages)?;
        let entrants = families.into_iter().map(Entrant::new).collect();
        Ok(Self {
            goal: goal.clone(),
            rng,
            entrants,
            fallback,
            best: None,
            runs: 0,
            moves: 0,
            effort: FIRST_EFFORT,
        })
    }

    /// The best result so far.
    pub fn best(&self) -> Option<&Found> {
        self.best.as_ref()
    }

    /// The best code so far; before the first result, some code with the right length and dimension.
    pub fn code(&self) -> &Code {
        self.best.as_ref().map_or(&self.fallback, |best| &best.code)
    }

    /// The Griesmer bound, which no result can pass.
    pub fn bound(&self) -> u64 {
        griesmer_bound(&self.goal.field, self.goal.length, self.goal.dimension)
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// How many inequivalent choices of block size, λ and check polynomial it searches among.
    pub fn families(&self) -> usize {
        self.entrants.len()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        let before = self.best.as_ref().map(Found::distance);
        let runs = self.plan(most_moves, control);
        let work = |results: &mut Vec<_>, task: u64| {
            results.push((task, self.carry_out(&runs[task as usize], control)));
            true
        };
        let mut results = workers::share(runs.len() as u64, Vec::new, work).concat();
        results.sort_by_key(|&(task, _)| task);
        for (run, (_, (choice, moves))) in runs.iter().zip(results) {
            self.moves += moves;
            self.record(run.entrant, &run.matrix, choice)?;
        }
        self.effort = MOST_EFFORT.min(self.effort + self.effort / 4);
        Ok(self.best.as_ref().map(Found::distance) > before)
    }

    /// The runs of a round, less any whose matrix was cut short by cancelling.
    fn plan(&mut self, most_moves: u64, control: &Control) -> Vec<Run> {
        let runs = most_moves.min(RUNS_IN_A_ROUND as u64);
        let turns: Vec<_> = (0..runs).map(|_| (self.next_entrant(), self.rng.u64(..))).collect();
        let matrices = self.matrices(&turns, control);
        let run = |((entrant, seed), matrix): (_, Option<_>)| {
            Some(Run { entrant, seed, matrix: matrix?, most_moves: most_moves / runs })
        };
        turns.into_iter().zip(matrices).filter_map(run).collect()
    }

    /// The best choice that a run meets, and the moves that it makes.
    fn carry_out(&self, run: &Run, control: &Control) -> (Choice, u64) {
        let slots = self.goal.length as usize / self.entrants[run.entrant].family.n;
        let affordable = self.effort / Tabu::move_cost(&run.matrix, slots);
        let moves = affordable.clamp(FEWEST_MOVES, MOST_MOVES).min(run.most_moves);

        // Some runs aim two higher, for codes whose weights share a factor and so skip a distance.
        let (mut rng, bound) = (fastrand::Rng::with_seed(run.seed), self.bound());
        let aim = |best: &Found| bound.min(best.distance() + 1 + u64::from(rng.u8(..3) == 0));
        let target = self.best.as_ref().map_or(0, aim);
        let mut tabu = Tabu::new(&run.matrix, slots, rng);
        (tabu.run(moves, target, bound, control), tabu.moves.max(1))
    }

    fn record(&mut self, index: usize, matrix: &Arc<Matrix>, choice: Choice) -> Result<()> {
        let entrant = &mut self.entrants[index];
        if self.best.as_ref().is_none_or(|best| choice.distance > best.distance()) {
            let code = entrant.family.code(
                &self.goal.field,
                choice.columns.iter().map(|&column| matrix.blocks[column]),
            )?;
            self.best = Some(Found { code, matrix: Arc::clone(matrix), choice: choice.clone() });
        }
        entrant.note(choice);
        Ok(())
    }
}

impl Found {
    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Its distance, as the search reckons it. [`Code::weigh`] finds it independently.
    pub fn distance(&self) -> u64 {
        self.choice.distance
    }

    /// The blocks of the weight matrix that make up the code.
    pub fn chosen(&self) -> &[usize] {
        &self.choice.columns
    }

    /// How many blocks the weight matrix offers, and how many classes of messages it weighs.
    pub fn matrix_size(&self) -> (usize, usize) {
        (self.matrix.blocks.len(), self.matrix.rows)
    }

    /// The weight that a class of messages has in a block, if both are in the matrix.
    pub fn weight(&self, block: usize, message: usize) -> Option<u64> {
        self.matrix.weight(block, message).map(u64::from)
    }
}
