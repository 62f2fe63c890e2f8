//! [`Explorer`] is the library's search for the best code of one length and dimension. It wraps a
//! [`Survey`], which searches a table of lengths and dimensions, and gives that table a single
//! entry, or *cell*.

use std::slice;

use super::source::PropagationSource;
use super::table::{Survey, short_codes};
use crate::codes::bounds::Bound;
use crate::codes::distance::Proof;
use crate::codes::linear::LinearCode;
use crate::codes::search::{Candidate, Goal, Parent, best_regrouped, unless_cancelled};
use crate::control::Control;
use crate::error::{Error, Result};

/// A search for the code with the largest distance, at one length and dimension. It covers either
/// [any code](Self::any) that it can build, or only [one-generator codes](Self::one_generator).
///
/// ```
/// use necklaces::codes::{Explorer, Goal};
/// use necklaces::{Control, Field};
///
/// let control = Control::new();
/// let mut search = Explorer::any(&Goal::new(&Field::new(2)?, 29, 5), 1, &control)?;
/// while search.best().bracket().at_least() < 14 {
///     search.advance(u64::MAX, &control)?;
/// }
/// assert_eq!(search.best().code().distance(&control)?, 14);
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Debug)]
pub struct Explorer {
    survey: Survey,
    /// The best code so far, with extra low-weight codewords listed for display.
    best: Candidate,
    moves: u64,
}

impl Explorer {
    /// Starts a search among all the codes that the library can build. These include quasi-twisted
    /// codes with blocks of mixed sizes or several generator rows, and the results of shortening,
    /// puncturing and extending them. The search starts from the best code that a standard
    /// construction gives.
    pub fn any(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let mut survey = Survey::of(slice::from_ref(goal), short_codes(), seed);
        // The first step plans the textbook code, and the second builds and measures it.
        survey.settle(control)?;
        survey.settle(control)?;
        let mut explorer = Self::starting(survey, control)?;
        // Unless n or λ is fixed, the constacyclic codes are among the families to be searched.
        if goal.is_pinned() {
            explorer.try_regrouped(goal, seed, control)?;
        }
        Ok(explorer)
    }

    /// Starts a search among the quasi-twisted codes with one generator row. If no such code fits
    /// the goal, the error suggests nearby lengths and dimensions.
    ///
    /// This call lists the block sizes and check polynomials to try. It also looks for a good code
    /// to start from, among the constacyclic codes whose coordinates can be regrouped into blocks.
    /// Cancelling `control` cuts both short, but still returns a usable search.
    pub fn one_generator(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let mut survey = Survey::of(slice::from_ref(goal), short_codes(), seed);
        survey.confine_to_one_generator(control)?;
        let mut explorer = Self::starting(survey, control)?;
        explorer.try_regrouped(goal, seed, control)?;
        Ok(explorer)
    }

    /// Replaces the best code if a constacyclic code, regrouped into blocks, is better.
    fn try_regrouped(&mut self, goal: &Goal, seed: u64, control: &Control) -> Result<()> {
        // The survey is not given this code. Its local search makes the same moves as it would
        // without it, so this start can never lead to a worse result.
        let bound = self.bound().distance();
        if let Some(code) = best_regrouped(goal, self.distance(), bound, seed, control)? {
            self.best = with_lightest_words(code, control);
        }
        Ok(())
    }

    /// Makes an explorer from a one-cell survey, taking that cell's code as the best so far. Fails
    /// if the cell has no code yet.
    fn starting(survey: Survey, control: &Control) -> Result<Self> {
        let best = with_lightest_words(survey.cells()[0].code()?.clone(), control);
        Ok(Self { survey, best, moves: 0 })
    }

    /// Gives the search a code to continue from, so that no result is worse than that code. `proof`
    /// supplies bounds on the code's distance, and need not be finished.
    ///
    /// A search made by [`any`](Self::any) accepts a code of any length and dimension, and converts
    /// it to the wanted ones. A search made by [`one_generator`](Self::one_generator) accepts only
    /// a one-generator code of the wanted length and dimension.
    pub fn start_from(
        &mut self,
        code: &LinearCode,
        proof: &Proof,
        control: &Control,
    ) -> Result<()> {
        let field = self.survey.field();
        if code.field().q() != field.q() {
            let cause = format!("the code to start from is over {}, not {field}", code.field());
            return Err(Error::invalid(cause, "search over its field"));
        }

        let mut parent = Parent::proved(code, proof)?;
        let size = parent.size();
        let wanted = self.survey.cells()[0].size;
        if !self.is_wide() && (size != wanted || code.one_generator().is_none()) {
            let cause = "that code is not of the kind that this search returns";
            return Err(Error::invalid(cause, "search among all codes"));
        }

        if size == wanted {
            let given = Candidate::new(code.clone(), parent.parts(), proof);
            if parent.at_least >= self.distance() {
                self.best = with_lightest_words(given.clone(), control);
            }
            return self.survey.keep(0, given);
        }
        if size.dimension < wanted.dimension {
            parent = parent.lengthened(wanted.dimension - size.dimension, &mut self.survey.rng);
        }

        // Measure the resized code, whose distance may exceed what the propagation rules give.
        let source = PropagationSource::of(parent);
        let resized = source.resized(wanted, &mut self.survey.rng, control);
        if let Some(resized) = unless_cancelled(resized.map(Some))? {
            self.survey.keep(0, resized)?;
        }
        self.survey.propagate(source);
        self.catch_up(control)
    }

    /// Shortens, punctures or extends the codes found so far, where that could improve the result
    /// at the wanted length and dimension. Then updates `best` if the distance has risen.
    fn catch_up(&mut self, control: &Control) -> Result<()> {
        while !control.is_cancelled() && (!self.survey.is_settled() || self.survey.has_lifts()) {
            match self.survey.is_settled() {
                true => self.survey.lift(control)?,
                false => self.survey.settle(control)?,
            }
        }
        let cell = &self.survey.cells()[0];
        if cell.guaranteed_distance() > self.distance() {
            self.best = with_lightest_words(cell.code()?.clone(), control);
        }
        Ok(())
    }

    /// The best code so far.
    pub fn best(&self) -> &Candidate {
        &self.best
    }

    /// Whether the search covers [every kind of code](Self::any) that it can build, and not just
    /// one-generator codes.
    pub fn is_wide(&self) -> bool {
        self.survey.scheduler.is_wide()
    }

    /// The upper bound on the distance of any code of this length and dimension.
    pub fn bound(&self) -> Bound {
        self.survey.cells()[0].bound()
    }

    /// The proved lower bound on the best code's distance.
    fn distance(&self) -> u64 {
        self.best.bracket().at_least()
    }

    /// The number of moves made so far. A move is one step of local search, which replaces one
    /// block of a quasi-twisted code by another. Trying a code without replacing any block also
    /// counts as one move.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// The number of families of quasi-twisted codes that the search has listed so far. A family is
    /// a choice of block size, shift constant and check polynomials, up to equivalence. A search
    /// made by [`any`](Self::any) lists more families as it runs.
    pub fn families(&self) -> usize {
        self.survey.scheduler.families()
    }

    /// Runs one batch of local searches, and returns whether the best distance rose. The batch
    /// makes at most `most_moves` [moves](Self::moves), each of which replaces one block of a code.
    /// Cancelling ends the batch early, and keeps what it has found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        let before = self.distance();
        let moves = self.survey.run_round(most_moves, control)?;
        self.catch_up(control)?;

        // A round with nothing to try still counts, so that a budget of moves runs out.
        let fewest_moves = u64::from(!control.is_cancelled());
        self.moves += moves.max(fewest_moves).min(most_moves);
        Ok(self.distance() > before)
    }
}

/// Returns `candidate` with more of its low-weight codewords listed, for display.
fn with_lightest_words(mut candidate: Candidate, control: &Control) -> Candidate {
    // The codewords are only for display, so cancellation does no harm.
    let _ = candidate.add_lightest(control);
    candidate
}
