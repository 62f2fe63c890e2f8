//! A search: a survey of one cell.

use std::slice;

use super::source::Source;
use super::table::{Survey, short_codes};
use crate::codes::bounds::Bound;
use crate::codes::distance::Proof;
use crate::codes::linear::LinearCode;
use crate::codes::search::{Candidate, Goal, Parent, unless_cancelled};
use crate::control::Control;
use crate::error::{Error, Result};

/// A search for a code of any length and dimension, or for a one-generator code alone.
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
    /// The code of its cell, with more of its lightest words.
    best: Candidate,
    moves: u64,
}

impl Explorer {
    /// Among all the codes that it can build: blocks of mixed sizes, several generator rows, and
    /// their shortened, punctured and extended codes. It starts from the best textbook code.
    pub fn any(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let mut survey = Survey::of(slice::from_ref(goal), short_codes(), seed);
        // The first step plans that code, and the second measures it.
        survey.settle(control)?;
        survey.settle(control)?;
        Self::starting(survey, control)
    }

    /// Among the quasi-twisted codes with one generator row. If there are none, the error names
    /// nearby parameters that work. Cancelling only cuts their list short.
    pub fn one_generator(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let mut survey = Survey::of(slice::from_ref(goal), short_codes(), seed);
        survey.confine_to_one_generator(control)?;
        Self::starting(survey, control)
    }

    fn starting(survey: Survey, control: &Control) -> Result<Self> {
        let best = shown(survey.cells()[0].code()?.clone(), control);
        Ok(Self { survey, best, moves: 0 })
    }

    /// Goes on from a code, so that no result is worse than it. A wide search takes a code of any
    /// length and dimension, and resizes it. `proof` is a proof of that code, finished or not.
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
        let (size, wanted) = (parent.size(), self.survey.cells()[0].size);
        if !self.is_wide() && (size != wanted || code.one_generator().is_none()) {
            let cause = "that code is not of the kind that this search returns";
            return Err(Error::invalid(cause, "search among all codes"));
        }

        if size == wanted {
            let given = Candidate::new(code.clone(), parent.parts(), proof);
            if parent.at_least >= self.distance() {
                self.best = shown(given.clone(), control);
            }
            return self.survey.keep(0, given);
        }
        if size.dimension < wanted.dimension {
            parent = parent.lengthened(wanted.dimension - size.dimension, &mut self.survey.rng);
        }
        // It may be better than the trivial rules say.
        let source = Source::of(parent);
        let resized = source.resized(wanted, &mut self.survey.rng, control);
        if let Some(resized) = unless_cancelled(resized.map(Some))? {
            self.survey.keep(0, resized)?;
        }
        self.survey.pass_on(source);
        self.catch_up(control)
    }

    /// Builds what follows from the codes so far, and takes the cell's code if that is better.
    fn catch_up(&mut self, control: &Control) -> Result<()> {
        while !control.is_cancelled() && (!self.survey.is_settled() || self.survey.has_lifts()) {
            match self.survey.is_settled() {
                true => self.survey.lift(control)?,
                false => self.survey.settle(control)?,
            }
        }
        let cell = &self.survey.cells()[0];
        if cell.assured() > self.distance() {
            self.best = shown(cell.code()?.clone(), control);
        }
        Ok(())
    }

    /// The best code so far.
    pub fn best(&self) -> &Candidate {
        &self.best
    }

    /// Whether it searches among all the codes that it can build.
    pub fn is_wide(&self) -> bool {
        self.survey.scheduler.is_wide()
    }

    /// The bound that no result can pass.
    pub fn bound(&self) -> Bound {
        self.survey.cells()[0].bound()
    }

    /// What is proved of the best code's distance.
    fn distance(&self) -> u64 {
        self.best.bracket().at_least()
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// How many inequivalent choices of block size, λ and check polynomials it knows of. A wide
    /// search finds more as it goes.
    pub fn families(&self) -> usize {
        self.survey.scheduler.families()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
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

fn shown(mut candidate: Candidate, control: &Control) -> Candidate {
    // These words are only for show, so being cancelled does no harm.
    let _ = candidate.add_lightest(control);
    candidate
}
