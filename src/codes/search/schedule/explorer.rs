//! The search itself: where it starts, and its rounds.

use std::cmp::Reverse;

use fastrand::Rng;

use super::auxiliary_codes::AuxiliaryCodes;
use super::classical;
use super::parent::Parent;
use super::pool::Pool;
use super::round::Round;
use super::run::{Report, Run, Shared, unless_cancelled};
use super::trials::{Drawing, Trials};
use super::tuning::*;
use crate::codes::bounds::{Bound, upper_bound};
use crate::codes::construct::Size;
use crate::codes::distance::Proof;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::search::candidate::{Candidate, Unproved};
use crate::codes::search::cycles;
use crate::codes::search::families::WHOLE;
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::{Resizing, ShortCode, SieveTable};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

/// Lengthening, removing, a parity check and further check symbols.
const MOST_STEPS: usize = 4;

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
    shared: Shared,
    is_wide: bool,
    bound: Bound,
    rng: Rng,
    pool: Pool,
    trials: Trials,
    best: Candidate,
    moves: u64,
    /// The cycles of all its rounds so far.
    spent: f64,
    /// Those of the next.
    round_budget: f64,
}

impl Explorer {
    /// Among all the codes that it can build: blocks of mixed sizes, several generator rows, and
    /// their shortened, punctured and extended codes. It starts from the best classical code.
    pub fn any(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let (field, size) = (&goal.field, goal.size());
        let first = classical::repetition(field, size).unchanged().prove(FIRST_PROOF, control)?;
        let mut search = Self::starting(goal, Rng::with_seed(seed), Pool::wide(goal), first);
        search.is_wide = true;

        let starts = [classical::reed_solomon(field, size), classical::bch(field, size, control)];
        for parent in starts.iter().flatten() {
            search.offer_resized(parent, control)?;
        }
        Ok(search)
    }

    /// Among the quasi-twisted codes with one generator row. If there are none, the error names
    /// nearby parameters that work. Cancelling only cuts their list short.
    pub fn one_generator(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let mut rng = Rng::with_seed(seed);
        let mut pool = Pool::of(goal, &goal.one_generator_families(&mut rng, control)?);

        let space = &pool.cache(pool.len() - 1, &mut rng).space;
        let others =
            (1..goal.length as usize / space.family.n).map(|_| space.random_block(WHOLE, &mut rng));
        let blocks: Vec<_> = [space.unit_block()].into_iter().chain(others).collect();
        let first = Unproved::one_generator(space.one_generator(&blocks)?, 1)
            .prove(FIRST_PROOF, control)?;
        Ok(Self::starting(goal, rng, pool, first))
    }

    fn starting(goal: &Goal, rng: Rng, pool: Pool, best: Candidate) -> Self {
        Self {
            shared: Shared {
                goal: goal.clone(),
                sieve_table: SieveTable::new(&goal.field),
                auxiliary_codes: AuxiliaryCodes::new(find_short_code),
            },
            is_wide: false,
            bound: upper_bound(&goal.field, goal.length, goal.dimension),
            rng,
            pool,
            trials: Trials::default(),
            best,
            moves: 0,
            spent: 0.0,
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
        let generator = code.generator()?.into_owned();
        let field = &self.shared.goal.field;
        if code.field().q() != field.q() {
            let cause = format!("the code to start from is over {}, not {field}", code.field());
            return Err(Error::invalid(cause, "search over its field"));
        }
        if !proof.is_of(&generator) {
            return Err(Error::invalid(
                "the proof is of another code",
                "give one of the code to start from",
            ));
        }
        proof.check()?;
        let (size, wanted) = (Size::of(&generator.matrix), self.shared.goal.size());
        if !self.is_wide && (size != wanted || code.one_generator().is_none()) {
            let cause = "that code is not of the kind that this search returns";
            return Err(Error::invalid(cause, "search among all codes"));
        }

        let at_least = proof.bracket().at_least();
        if size == wanted {
            let parts = Parent::parts_of(&generator).into_iter().map(|size| size as u64).collect();
            if at_least >= self.distance() {
                self.keep(Candidate::new(code.clone(), parts, proof), control);
            }
            return Ok(());
        }
        let mut parent = Parent::new(generator, at_least, code.recipe_with_room(MOST_STEPS));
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
        let (code, size) = (&parent.code, self.shared.goal.size());
        let wanted_length = self.shared.goal.length_before_shortening(code.dimension());
        let punctured = code.length().saturating_sub(wanted_length);
        let is_large = cycles::elimination(code.length(), code.dimension()) > FIRST_PROOF;

        let mut target = 0;
        let mut words = Vec::new();
        loop {
            let mut resizing = Resizing::new(code, parent.at_least, control).lifting(words, target);
            if !resizing.run(size, self.shared.sieve_table.as_ref(), &mut self.rng)? {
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
        self.is_wide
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
        self.pool.len()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        let before = self.distance();
        self.pool.list_more(self.round_budget, &mut self.rng, control);
        let runs = self.plan(most_moves, control);

        let mut best: Option<Candidate> = None;
        let mut moves = 0;
        for (run, report) in self.carry_out(&runs, control)? {
            moves += report.budget.moves.max(1);
            self.spent += report.budget.spent;
            self.trials.all[run.trial].note(report.outcome, &report.budget);
            if report.found.as_ref().map(merit) > best.as_ref().map(merit) {
                best = report.found;
            }
        }
        if let Some(best) = best.filter(|best| best.bracket().at_least() > before) {
            self.keep(best, control);
        }

        // A round with nothing to try still counts, so that a budget of moves runs out.
        let fewest_moves = u64::from(!control.is_cancelled());
        self.moves += moves.max(fewest_moves).min(most_moves);
        self.round_budget = (self.round_budget * ROUND_GROWTH).min(LONGEST_ROUND);
        self.pool.tidy();
        Ok(self.distance() > before)
    }

    fn plan(&mut self, most_moves: u64, control: &Control) -> Vec<Run> {
        let round = Round {
            is_wide: self.is_wide,
            budget: self.round_budget,
            most_moves,
            spent: self.spent,
            bound: self.bound.distance(),
        };
        let target = self.distance() + 1;
        let mut drawing = Drawing {
            goal: &self.shared.goal,
            pool: &mut self.pool,
            target,
            rng: &mut self.rng,
            control,
        };
        round.plan(&mut self.trials, &mut drawing)
    }

    /// Shares the runs among the cores, and gives their reports in order. One that is cancelled may have none.
    fn carry_out<'a>(&self, runs: &'a [Run], control: &Control) -> Result<Vec<(&'a Run, Report)>> {
        let work = |results: &mut Vec<_>, task: u64| {
            let index = task as usize;
            results.push((index, runs[index].carry_out(&self.shared, control)));
            !control.is_cancelled()
        };
        let mut results: Vec<_> =
            workers::share(runs.len() as u64, Vec::new, work).into_iter().flatten().collect();
        results.sort_by_key(|&(index, _)| index);

        let mut reports = Vec::new();
        for (index, result) in results {
            reports
                .extend(unless_cancelled(result.map(Some))?.map(|report| (&runs[index], report)));
        }
        Ok(reports)
    }
}

/// Of equal distances, a code that is plainly one-generator is the more useful, and then one of few blocks.
fn merit(found: &Candidate) -> impl PartialOrd + use<> {
    let is_one_generator = found.code().one_generator().is_some();
    (found.bracket().at_least(), is_one_generator, Reverse(found.parts().len()))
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
