//! The search itself: where it starts, and its rounds.

use std::slice;

use fastrand::Rng;

use super::auxiliary_codes::AuxiliaryCodes;
use super::classical;
use super::joint::{JointSearch, Turn};
use super::parent::Parent;
use super::pool::Pool;
use super::run::unless_cancelled;
use super::scope::Scope;
use super::tuning::*;
use crate::codes::bounds::{Bound, upper_bound};
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::search::candidate::{Candidate, Unproved};
use crate::codes::search::cycles;
use crate::codes::search::families::WHOLE;
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{Resizing, ShortCode};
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
    goal: Goal,
    search: JointSearch,
    bound: Bound,
    rng: Rng,
    best: Candidate,
    moves: u64,
    /// The cycles of the next round.
    round_budget: f64,
}

impl Explorer {
    /// Among all the codes that it can build: blocks of mixed sizes, several generator rows, and
    /// their shortened, punctured and extended codes. It starts from the best classical code.
    pub fn any(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let (field, size) = (&goal.field, goal.size());
        let first = classical::repetition(field, size).unchanged().prove(FIRST_PROOF, control)?;
        let joint = JointSearch::wide(slice::from_ref(goal), Scope::Wide, auxiliary_codes(), seed);
        let mut search = Self::starting(goal, joint, Rng::with_seed(seed), first);

        for parent in classical::algebraic(field, size, control) {
            search.offer_resized(&parent, control)?;
        }
        Ok(search)
    }

    /// Among the quasi-twisted codes with one generator row. If there are none, the error names
    /// nearby parameters that work. Cancelling only cuts their list short.
    pub fn one_generator(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let mut rng = Rng::with_seed(seed);
        let pool = Pool::of(goal, &goal.one_generator_families(&mut rng, control)?);

        let space = &pool.cache(pool.len() - 1, &mut rng).space;
        let others =
            (1..goal.length as usize / space.family.n).map(|_| space.random_block(WHOLE, &mut rng));
        let blocks: Vec<_> = [space.unit_block()].into_iter().chain(others).collect();
        let first = Unproved::one_generator(space.one_generator(&blocks)?, 1)
            .prove(FIRST_PROOF, control)?;
        Ok(Self::starting(goal, JointSearch::among(goal, pool, auxiliary_codes()), rng, first))
    }

    fn starting(goal: &Goal, search: JointSearch, rng: Rng, best: Candidate) -> Self {
        Self {
            goal: goal.clone(),
            search,
            bound: upper_bound(&goal.field, goal.length, goal.dimension),
            rng,
            best,
            moves: 0,
            round_budget: FIRST_ROUND,
        }
    }

    /// Goes on from a code, so that no result is worse than it. A wide search takes a code of any
    /// length and dimension, and resizes it. `proof` is a proof of that code, finished or not.
    pub fn start_from(
        &mut self,
        code: &LinearCode,
        proof: &Proof,
        control: &Control,
    ) -> Result<()> {
        let field = &self.goal.field;
        if code.field().q() != field.q() {
            let cause = format!("the code to start from is over {}, not {field}", code.field());
            return Err(Error::invalid(cause, "search over its field"));
        }
        let mut parent = Parent::proved(code, proof)?;
        let (size, wanted) = (parent.size(), self.goal.size());
        if !self.search.is_wide() && (size != wanted || code.one_generator().is_none()) {
            let cause = "that code is not of the kind that this search returns";
            return Err(Error::invalid(cause, "search among all codes"));
        }

        if size == wanted {
            if parent.at_least >= self.distance() {
                self.keep(Candidate::new(code.clone(), parent.parts(), proof), control);
            }
            return Ok(());
        }
        if size.dimension < wanted.dimension {
            parent = parent.lengthened(wanted.dimension - size.dimension, &mut self.rng);
        }
        self.offer_resized(&parent, control)
    }

    /// Resizes a code to the goal, and keeps it if it is the best. Being cancelled leaves what was kept.
    fn offer_resized(&mut self, parent: &Parent, control: &Control) -> Result<()> {
        unless_cancelled(self.resize_while_it_gains(parent, control).map(Some)).map(drop)
    }

    /// Resizes it plainly, and then with regard to its light words, for one more at a time.
    fn resize_while_it_gains(&mut self, parent: &Parent, control: &Control) -> Result<()> {
        let (code, size) = (&parent.code, self.goal.size());
        let wanted_length = self.goal.length_before_shortening(code.dimension());
        let punctured = code.length().saturating_sub(wanted_length);
        let is_large = cycles::elimination(code.length(), code.dimension()) > FIRST_PROOF;

        let mut target = 0;
        let mut words = Vec::new();
        loop {
            let mut resizing = Resizing::new(code, parent.at_least, control).lifting(words, target);
            if !resizing.run(size, self.search.sieve_table(), &mut self.rng)? {
                return Ok(());
            }
            let candidate = parent.resized(resizing)?.prove(FIRST_PROOF, control)?;
            let reached = candidate.bracket().at_least();
            if reached > self.distance() {
                self.keep(candidate, control);
            }
            if reached < target.max(self.distance()) || self.is_done() || is_large {
                return Ok(());
            }

            // Resizing loses any shift, so it needs every light word, and not one of each class.
            target = reached + 1;
            let plain = Generator::plain(&code.field, code.matrix.clone());
            let mut light = LowWeightSearch::new(
                &plain,
                target as usize + punctured,
                MOST_START_WORDS,
                control,
            );
            light.run(START_LISTING, &mut self.rng)?;
            words = light.codewords().collect();
        }
    }

    fn keep(&mut self, mut candidate: Candidate, control: &Control) {
        // These words are only for show, so being cancelled does no harm.
        let _ = candidate.add_lightest(control);
        self.best = candidate;
    }

    /// The best code so far.
    pub fn best(&self) -> &Candidate {
        &self.best
    }

    /// Whether it searches among all the codes that it can build.
    pub fn is_wide(&self) -> bool {
        self.search.is_wide()
    }

    /// The bound that no result can pass.
    pub fn bound(&self) -> Bound {
        self.bound
    }

    /// What is proved of the best code's distance.
    fn distance(&self) -> u64 {
        self.best.bracket().at_least()
    }

    fn is_done(&self) -> bool {
        self.distance() >= self.bound.distance()
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// How many inequivalent choices of block size, λ and check polynomials it knows of. A wide
    /// search finds more as it goes.
    pub fn families(&self) -> usize {
        self.search.families()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        let before = self.distance();
        let turn = Turn {
            search: 0,
            target: before + 1,
            bound: self.bound.distance(),
            budget: self.round_budget,
            most_moves,
        };
        let harvest = self.search.run(&[turn], &mut self.rng, control)?.pop().unwrap_or_default();
        if let Some(best) = harvest.found.filter(|best| best.bracket().at_least() > before) {
            self.keep(best, control);
        }

        // A round with nothing to try still counts, so that a budget of moves runs out.
        let fewest_moves = u64::from(!control.is_cancelled());
        self.moves += harvest.moves.max(fewest_moves).min(most_moves);
        self.round_budget = (self.round_budget * ROUND_GROWTH).min(LONGEST_ROUND);
        Ok(self.distance() > before)
    }
}

/// They are found by searches of their own, as they are wanted.
pub fn auxiliary_codes() -> AuxiliaryCodes {
    AuxiliaryCodes::new(find_short_code)
}

fn find_short_code(goal: &Goal, control: &Control) -> Result<ShortCode> {
    let mut search = Explorer::any(goal, 0, control)?;
    for _ in 0..AUXILIARY_ROUNDS {
        if !search.is_done() {
            search.advance(u64::MAX, control)?;
        }
    }
    // A search that was cut short would give another code each time.
    control.check()?;
    Ok(ShortCode {
        matrix: search.best.code().generator()?.matrix.clone(),
        distance: search.distance(),
    })
}
