//! The search itself, which goes in rounds of independent runs.
//!
//! A round is planned from the results of the earlier ones alone, and work is counted rather than
//! timed. So a seed gives the same search on any number of cores.

use std::cmp::Reverse;

use super::candidate::{Base, Candidate, one_generator};
use super::classical;
use super::entrants::{Draw, Entrants, Source, setting_up};
use super::fitting::Fitting;
use super::goal::Goal;
use super::light::Gathering;
use super::run::{Budget, Run};
use super::sieve::Planes;
use super::stock::Stock;
use super::tail::ShortCodes;
use crate::codes::bounds::{Bound, upper_bound};
use crate::codes::distance::Proof;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::Matrix;
use crate::codes::sliced::LARGEST_Q;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::workers;

/// The cycles of the first round and of the longest.
const FIRST_ROUND: f64 = 4e6;
const LONGEST_ROUND: f64 = 3e8;
const FEWEST_RUNS: usize = 6;
/// A source that has nothing to give so many times in a row is left out of the rest of a round.
const MOST_MISSES: u32 = 20;
/// A proof may take this many cycles in setting up; in a run, the more of the next and this share of
/// all that have been spent.
const FIRST_PROOF: f64 = 3e7;
const RUN_PROOF: f64 = 3e8;
const PROOF_SHARE: f64 = 0.3;
const FIRST_GRID: f64 = 6e7;
const RUN_OVERHEAD: f64 = 3e4;
/// The light words of a saved code that fitting looks at.
const MOST_LIGHT_WORDS: usize = 3000;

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
    is_wide: bool,
    bound: Bound,
    rng: fastrand::Rng,
    stock: Stock,
    entrants: Entrants,
    planes: Option<Planes>,
    short_codes: ShortCodes,
    best: Candidate,
    moves: u64,
    /// The cycles that it has spent, and those of the next round.
    spent: f64,
    round: f64,
}

impl Explorer {
    /// Among all the codes that it can build: blocks of mixed sizes, several generator rows, and
    /// their shortened, punctured and extended codes. It starts from the best classical code.
    pub fn any(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        goal.check()?;
        let (field, (length, k)) = (&goal.field, goal.size());
        let plain = classical::plain(field, length, k);
        let code = LinearCode::built(plain.code, plain.text);
        let first =
            Candidate::proved(code, vec![goal.length], plain.at_least, FIRST_PROOF, control)?.0;
        let mut search =
            Self::starting(goal, fastrand::Rng::with_seed(seed), Stock::wide(goal), first);
        search.is_wide = true;
        for base in
            [classical::reed_solomon(field, length, k), classical::bch(field, length, k, control)]
                .iter()
                .flatten()
        {
            // Being cancelled leaves it with what it has.
            let _ = search.fit(base, control);
        }
        Ok(search)
    }

    /// Among the quasi-twisted codes with one generator row. If there are none, the error names
    /// nearby parameters that work. Cancelling only cuts their list short.
    pub fn one_generator(goal: &Goal, seed: u64, control: &Control) -> Result<Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut stock = Stock::of(&goal.field, goal.families(&mut rng, control)?);
        let module = &stock.ground(stock.len() - 1, &mut rng).module;
        let others =
            (1..goal.length as usize / module.family.n).map(|_| module.random_block(0, &mut rng));
        let blocks: Vec<_> = [module.unit_block()].into_iter().chain(others).collect();
        let (code, parts) =
            (one_generator(module, &blocks)?, vec![module.family.n as u64; blocks.len()]);
        let first = Candidate::proved(code.into(), parts, 1, FIRST_PROOF, control)?.0;
        Ok(Self::starting(goal, rng, stock, first))
    }

    fn starting(goal: &Goal, rng: fastrand::Rng, stock: Stock, best: Candidate) -> Self {
        Self {
            goal: goal.clone(),
            is_wide: false,
            bound: upper_bound(&goal.field, goal.length, goal.dimension),
            rng,
            stock,
            entrants: Entrants::default(),
            planes: (goal.field.q() <= LARGEST_Q).then(|| Planes::new(&goal.field)),
            short_codes: ShortCodes::new(),
            best,
            moves: 0,
            spent: 0.0,
            round: FIRST_ROUND,
        }
    }

    /// Goes on from a code, so that no result is worse than it. A wide search takes a code of any
    /// length and dimension, and fits it. `proof` is a proof of that code, finished or not.
    pub fn start_from(
        &mut self,
        code: &LinearCode,
        proof: &Proof,
        control: &Control,
    ) -> Result<()> {
        let (field, (length, k)) = (&self.goal.field.clone(), self.goal.size());
        let (bracket, size) =
            (proof.bracket(), (code.length() as usize, code.dimension() as usize));
        if code.field().q() != field.q() || !proof.is_of(&*code.generator()?) {
            let cause = format!("the code to start from is over {}, not {field}", code.field());
            return Err(Error::invalid(
                cause,
                "search over its field, with a proof of that same code",
            ));
        }
        if !self.is_wide && (size != (length, k) || code.one_generator().is_none()) {
            return Err(Error::invalid(
                "that code is not of the kind that this search returns",
                "search among all codes",
            ));
        }
        if size == (length, k) {
            let parts =
                Some(code.blocks()).filter(|blocks| blocks[0] > 1).unwrap_or(vec![length as u64]);
            let mut candidate =
                Candidate::proved(code.clone(), parts, bracket.at_least(), 0.0, control)?.0;
            candidate.take_bracket(bracket);
            if candidate.bracket.at_least() >= self.best.bracket.at_least() {
                self.keep(candidate, control);
            }
            return Ok(());
        }
        let mut text = format!("A saved [{}, {}] code.", size.0, size.1);
        match (code.one_generator(), code.construction()) {
            (Some(code), _) => {
                let listed: Vec<String> =
                    code.polynomials().iter().map(ToString::to_string).collect();
                text += &format!(
                    " It is quasi-twisted, with n = {}, λ = {} and the polynomials\n  {}",
                    code.problem().n(),
                    code.problem().lambda(),
                    listed.join("\n  ")
                );
            }
            (_, construction) => text += &format!(" {}", construction.unwrap_or_default()),
        }
        let mut base = Base::new(code.generator()?.into_owned(), bracket.at_least(), text);
        if size.1 < k {
            // Each new row has a place of its own, which keeps the rows independent.
            let (old, more) = (&base.code.matrix, k - size.1);
            let mut matrix = old.select(&Vec::from_iter(0..size.0), size.0 + more);
            for unit in Matrix::identity(more).rows() {
                matrix.push(&Vec::from_iter(
                    (0..size.0)
                        .map(|_| self.rng.u64(..field.q()) as u16)
                        .chain(unit.iter().copied()),
                ));
            }
            let text = format!(
                "{}\nLengthened by {more} in both length and dimension, with random rows.",
                base.text
            );
            base = Base::new(Generator::plain(field, matrix), 1, text);
        }
        self.fit(&base, control)
            .or_else(|error| if control.is_cancelled() { Ok(()) } else { Err(error) })
    }

    /// Fits a code to the goal: plainly, and then with regard to its light words for as long as that gains.
    fn fit(&mut self, base: &Base, control: &Control) -> Result<()> {
        let (size, code) = (self.goal.size(), &base.code);
        let surplus = (code.length() + size.1).saturating_sub(code.dimension() + size.0);
        let (mut target, mut words) = (0, Vec::new());
        loop {
            let mut fitting = Fitting::new(code, base.at_least, words);
            if !fitting.fit(size, target, self.planes.as_ref(), &mut self.rng, control)? {
                return Ok(());
            }
            let at_least = fitting.at_least;
            let (fitted, parts) = base.fitted(fitting);
            let candidate = Candidate::proved(fitted, parts, at_least, FIRST_PROOF, control)?.0;
            let reached = candidate.bracket.at_least() as usize;
            if reached as u64 > self.best.bracket.at_least() {
                self.keep(candidate, control);
            }
            let is_large = (code.dimension().pow(2) * code.length()) as f64 > FIRST_PROOF;
            if reached < target.max(self.best.bracket.at_least() as usize)
                || self.is_done()
                || is_large
            {
                return Ok(());
            }
            target = reached + 1;
            let plain = Generator::plain(&code.field, code.matrix.clone());
            let mut light = Gathering::new(&plain, target + surplus, MOST_LIGHT_WORDS, control);
            light.run(8.0, FIRST_PROOF, &mut self.rng)?;
            words = light
                .words
                .iter()
                .map(|light| code.matrix.combine(&code.field, &light.message))
                .collect();
        }
    }

    fn keep(&mut self, mut candidate: Candidate, control: &Control) {
        // These words are only for show.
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

    pub(super) fn is_done(&self) -> bool {
        self.best.bracket.at_least() >= self.bound.distance()
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// How many inequivalent choices of block size, λ and check polynomials it knows of. A wide
    /// search finds more as it goes.
    pub fn families(&self) -> usize {
        self.stock.len()
    }

    /// Runs one round, of at most `most_moves` moves, and says whether the distance rose. Cancelling
    /// ends the round early, and keeps what it had found.
    pub fn advance(&mut self, most_moves: u64, control: &Control) -> Result<bool> {
        if !self.stock.is_open() {
            self.stock.open(&self.goal, self.round, &mut self.rng, control);
        }
        let (before, runs) = (self.best.bracket.at_least(), self.plan(most_moves, control));
        let work = |reports: &mut Vec<_>, task: u64| {
            let (entrant, run) = &runs[task as usize];
            reports.extend(
                run.carry_out(&self.goal, self.planes.as_ref(), &self.short_codes, control)
                    .map(|report| (task, *entrant, report)),
            );
            !control.is_cancelled()
        };
        let mut reports: Vec<_> =
            workers::share(runs.len() as u64, Vec::new, work).into_iter().flatten().collect();
        reports.sort_by_key(|report| report.0);

        let (mut found, mut moves): (Option<Candidate>, u64) = (None, 0);
        for (_, entrant, report) in reports {
            (moves, self.spent) =
                (moves + report.budget.moves.max(1), self.spent + report.budget.spent);
            self.entrants.all[entrant].note(report.outcome, &report.budget);
            // Of equals, a code that is plainly one-generator is the more useful, then one of few blocks.
            let merit = |found: &Candidate| {
                (
                    found.bracket.at_least(),
                    found.code.one_generator().is_some(),
                    Reverse(found.parts().len()),
                )
            };
            if report.found.as_ref().map(merit) > found.as_ref().map(merit) {
                found = report.found;
            }
        }
        if let Some(found) = found.filter(|found| found.bracket.at_least() > before) {
            self.keep(found, control);
        }
        // A round with nothing to try still counts, so that a budget of moves runs out.
        self.moves += moves.max((!control.is_cancelled()).into()).min(most_moves);
        self.round = (self.round * 1.35).min(LONGEST_ROUND);
        self.stock.tidy();
        Ok(self.best.bracket.at_least() > before)
    }

    /// The runs of a round with their entrants, the longest first.
    fn plan(&mut self, most_moves: u64, control: &Control) -> Vec<(usize, Run)> {
        let target = self.best.bracket.at_least() + 1;
        let mut favourites = self.entrants.favourites(target, 256).into_iter().cycle();
        // Each source, its share, the cycles that it has had, and how often it has had nothing to give.
        let mut sources = Source::shares().map(|(source, share)| (source, share, 0.0, 0));
        let (mut runs, mut given) = (Vec::new(), 0.0);
        while (given < self.round || runs.len() < FEWEST_RUNS)
            && (runs.len() as u64) < most_moves
            && !control.is_cancelled()
        {
            let open = sources.iter_mut().filter(|(.., misses)| *misses < MOST_MISSES);
            let Some((source, _, had, misses)) =
                open.min_by(|a, b| (a.2 / a.1).total_cmp(&(b.2 / b.1)))
            else {
                break;
            };
            let (goal, stock, rng) = (&self.goal, &mut self.stock, &mut self.rng);
            let mut draw = Draw { goal, is_wide: self.is_wide, stock, target, rng, control };
            let Some(index) = self.entrants.next(*source, &mut favourites, &mut draw) else {
                *misses += 1;
                continue;
            };
            *misses = 0;
            let entrant = &mut self.entrants.all[index];
            let (ground, cycles) =
                (self.stock.ground(entrant.family, &mut self.rng), entrant.next_run());
            // A weight matrix that is slow to build waits until there are some results.
            let setting_up = setting_up(&ground, &entrant.design)
                .filter(|&cost| cost <= FIRST_GRID.max(self.spent));
            let cost = cycles + setting_up.unwrap_or(0.0) + RUN_OVERHEAD;
            (*had, given) = (*had + cost, given + cost);
            let for_proof = RUN_PROOF.max(PROOF_SHARE * self.spent);
            let run = Run {
                ground,
                design: entrant.design.clone(),
                uses_grid: setting_up.is_some(),
                start: entrant.nearest.clone(),
                target,
                bound: self.bound.distance().max(target),
                budget: Budget { cycles, most_moves, for_proof, spent: 0.0, moves: 0 },
                seed: self.rng.u64(..),
            };
            runs.push((cost, index, run));
        }
        runs.sort_by(|a, b| b.0.total_cmp(&a.0));
        let each = most_moves / runs.len().max(1) as u64;
        runs.into_iter()
            .map(|(_, index, run)| {
                (index, Run { budget: Budget { most_moves: each, ..run.budget }, ..run })
            })
            .collect()
    }
}
