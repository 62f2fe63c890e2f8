//! The [`TransitionMatrix`] behind a count of rings that avoid some words, for showing to a reader.

use super::avoiding::ForbiddenWords;
use super::fixed::WordSet;
use crate::problem::Problem;
use crate::restriction::Restriction;

/// The matrix M of an automaton that reads beads and looks for a restriction's words to avoid. The
/// trace of Mᵍ is the number of rings of g beads that avoid them.
///
/// ```
/// use necklaces::{Category, Problem, Restriction, count::TransitionMatrix};
///
/// let problem = Problem::new(2, 9, 1, Category::Plain)?;
/// let restriction = Restriction::default().with_avoided(vec![vec![0, 0]]);
/// let matrix = TransitionMatrix::new(&problem, &restriction, 8).expect("it has two states");
/// assert_eq!(matrix.states(), [vec![], vec![0]]);
/// assert_eq!(matrix.rows(), [[1, 1], [1, 0]]);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TransitionMatrix {
    pub(super) states: Vec<Vec<u64>>,
    pub(super) rows: Vec<Vec<u64>>,
}

impl TransitionMatrix {
    /// Returns the matrix that the formulas of [`BurnsideTable`](super::BurnsideTable) use for this
    /// question. Returns `None` if they use none, or if it has more than `most_states` states.
    pub fn new(problem: &Problem, restriction: &Restriction, most_states: usize) -> Option<Self> {
        restriction.check(problem).ok()?;
        WordSet::of(problem, restriction).filter(|&words| words == WordSet::Avoiding)?;
        ForbiddenWords::new(problem, restriction).matrix(most_states)
    }

    /// The colours of the beads that each state remembers: the longest ending of what has been read
    /// that begins a word to avoid. The first state remembers none.
    pub fn states(&self) -> &[Vec<u64>] {
        &self.states
    }

    /// The rows of the matrix. Entry j of row i is the number of colours that lead from state i to
    /// state j.
    pub fn rows(&self) -> &[Vec<u64>] {
        &self.rows
    }
}
