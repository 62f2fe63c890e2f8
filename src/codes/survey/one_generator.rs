//! The first interface to the search, which is kept for the programs that use it.

#![allow(deprecated)]

use super::explorer::Explorer;
use crate::codes::code::Code;
use crate::codes::search::{Candidate, Goal};
use crate::control::Control;
use crate::error::{Error, Result};

/// A search among the quasi-twisted codes with one generator row, whose results are [`Code`]s.
/// [`Explorer`] can search more widely.
///
/// ```
/// # #![allow(deprecated)]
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
#[deprecated(note = "use `Explorer::one_generator`")]
#[derive(Debug)]
pub struct Search {
    explorer: Explorer,
    found: Found,
}

/// The best code so far, with the weights of its lightest messages in its blocks.
#[deprecated(note = "use `Candidate`")]
#[derive(Clone, Debug)]
pub struct Found {
    code: Code,
    candidate: Candidate,
    chosen: Vec<usize>,
}

impl Search {
    /// Finds the block sizes, values of λ and check polynomials to try. If there are none, the error
    /// names nearby parameters that work. Cancelling only cuts that list short.
    pub fn new(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let explorer = Explorer::one_generator(goal, seed, control)?;
        Ok(Self { found: Found::new(explorer.best())?, explorer })
    }

    /// The best result so far, once a round has been run.
    pub fn best(&self) -> Option<&Found> {
        Some(&self.found).filter(|_| self.moves() > 0)
    }

    /// The best code so far; before the first result, some code with the right length and dimension.
    pub fn code(&self) -> &Code {
        &self.found.code
    }

    /// The Griesmer bound, which no result can pass.
    pub fn bound(&self) -> u64 {
        self.found.code.griesmer_bound()
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.explorer.moves()
    }

    /// How many inequivalent choices of block size, λ and check polynomial it searches among.
    pub fn families(&self) -> usize {
        self.explorer.families()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        let before = self.best().map(Found::distance);
        if self.explorer.advance(most_moves, control)? {
            self.found = Found::new(self.explorer.best())?;
        }
        Ok(self.best().map(Found::distance) > before)
    }
}

impl Found {
    fn new(candidate: &Candidate) -> Result<Self> {
        let refusal =
            || Error::invalid("the code has several generator rows", "search with an Explorer");
        let code = candidate.code().one_generator().ok_or_else(refusal)?.clone();
        Ok(Self {
            chosen: (0..code.polynomials().len()).collect(),
            code,
            candidate: candidate.clone(),
        })
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Its distance, as far as the search has proved it. [`Code::weigh`] finds it independently.
    pub fn distance(&self) -> u64 {
        self.candidate.bracket().at_least()
    }

    /// The indices of its blocks, for [`weight`](Self::weight): all from 0 up.
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// How many blocks the weight matrix holds, and how many classes of messages. It keeps the
    /// chosen blocks and the lightest messages.
    pub fn matrix_size(&self) -> (usize, usize) {
        (self.chosen.len(), self.candidate.lightest().len())
    }

    /// The weight that a class of messages has in a block, if both are in the matrix.
    pub fn weight(&self, block: usize, message: usize) -> Option<u64> {
        self.candidate.lightest().get(message)?.get(block).copied()
    }
}
