//! The deprecated [`Search`] and [`Found`], which wrap a one-generator [`Explorer`]. They are kept
//! for the programs that use them.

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

/// The best code that a [`Search`] has found. It also records a few of the code's lowest-weight
/// codewords, as the weight that each has in each block of coordinates.
#[deprecated(note = "use `Candidate`")]
#[derive(Clone, Debug)]
pub struct Found {
    code: Code,
    candidate: Candidate,
    chosen: Vec<usize>,
}

impl Search {
    /// Starts a search, by listing the block sizes, shift constants and check polynomials to try.
    /// If none fit the goal, the error suggests nearby lengths and dimensions. Cancelling `control`
    /// is not an error, but cuts the list short.
    pub fn new(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let explorer = Explorer::one_generator(goal, seed, control)?;
        Ok(Self { found: Found::new(explorer.best())?, explorer })
    }

    /// The best result so far, or `None` until [`advance`](Self::advance) has done some searching.
    pub fn best(&self) -> Option<&Found> {
        Some(&self.found).filter(|_| self.moves() > 0)
    }

    /// The best code so far. Before the first call to [`advance`](Self::advance), this is the code
    /// that the search starts from.
    pub fn code(&self) -> &Code {
        &self.found.code
    }

    /// The Griesmer bound, which no code's distance can exceed.
    pub fn bound(&self) -> u64 {
        self.found.code.griesmer_bound()
    }

    /// The number of moves made so far. A move is one step of local search, which swaps one block
    /// of the code for another.
    pub fn moves(&self) -> u64 {
        self.explorer.moves()
    }

    /// The number of inequivalent choices of block size, λ and check polynomial that the search
    /// covers.
    pub fn families(&self) -> usize {
        self.explorer.families()
    }

    /// Runs one batch of local searches, and returns whether the best distance rose. The batch
    /// makes at most `most_moves` [moves](Self::moves), each of which replaces one block of a code.
    /// Cancelling ends the batch early, and keeps what it has found.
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

    /// The code that was found.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The lower bound that the search has proved on the code's distance. [`Code::weigh`] finds the
    /// distance independently.
    pub fn distance(&self) -> u64 {
        self.candidate.bracket().at_least()
    }

    /// The indices of the code's blocks. For a code with 3 blocks, this is always `[0, 1, 2]`. Each
    /// is a valid `block` argument for [`weight`](Self::weight).
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// Returns (the number of blocks in the code, the number of low-weight codewords that the
    /// search recorded). These are the limits for the two indices of [`weight`](Self::weight),
    /// which gives one such codeword's weight in one block.
    pub fn matrix_size(&self) -> (usize, usize) {
        (self.chosen.len(), self.candidate.lightest().len())
    }

    /// The weight of one low-weight codeword within block number `block`. The search records a few
    /// such codewords, the lightest first, and `message` is the position in that list. Returns
    /// `None` if either index is out of range (see [`matrix_size`](Self::matrix_size)).
    pub fn weight(&self, block: usize, message: usize) -> Option<u64> {
        self.candidate.lightest().get(message)?.get(block).copied()
    }
}
