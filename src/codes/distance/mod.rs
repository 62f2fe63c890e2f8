//! The minimum distance, by the method of Brouwer and Zimmermann.
//!
//! See M. Grassl, "Searching for linear codes with large minimum distance", in *Discovering Mathematics with
//! Magma* (2006).
//!
//! Light messages are weighed on several information sets, until every word that has not been met
//! must be as heavy as the lightest that has. `sets` has the bound, `plan` chooses the steps, and
//! `scan` carries one out.

mod bracket;
mod divisor;
pub(super) mod lee_brickell;
mod multiplier;
mod plan;
mod scan;
pub(super) mod sets;
mod sweep;
mod table;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

pub use bracket::{Bracket, Share};
use lee_brickell::Iteration;
use plan::{Plan, Shapes};
use sets::Series;
use sweep::Sweep;

use super::bounds::Bound;
use super::generator::Generator;
use super::linear::LinearCode;
use super::matrix::weight;
use crate::control::Control;
use crate::error::{Error, Result};

const MOST_SETS: usize = 48;
/// The entries that the sets may hold in all.
const SET_ENTRIES: usize = 1 << 26;
/// This share of the work may go to making sets.
const SETS_SHARE: f64 = 0.25;
/// This share may go to *probes*, which look for light words on random sets.
const PROBES_SHARE: f64 = 0.04;
/// Probes get this many times their share while only a theorem bounds the distance, and the plan is [`DISTANT`].
const THEOREM_PROBES: f64 = 25.0;
/// So many tries are made for a set that the multiplier keeps.
const MULTIPLIER_TRIES: u32 = 64;
/// A probe is expected to cost as much as making this many sets.
const TYPICAL_PROBE: f64 = 8.0;
/// It begins no level that costs more than making this many.
const LONGEST_PROBE: f64 = 16.0;
/// The share for probes is of no more than this many cycles of the next step.
const LONGEST_PROBED_STEP: f64 = 1e10;
/// A nearer target is taken first if it is this many times cheaper than a distant one.
const NEARER_RATIO: f64 = 8.0;
/// Every shard makes the steps that cost fewer cycles than this, so that all agree on the plan.
const SHARED_STEP: f64 = 3e8;
/// A plan that costs more cycles than this may never be finished, so the bound is raised by ones.
const DISTANT: f64 = 1e12;

/// A proof of a code's distance, which goes step by step and can be stopped at any time.
///
/// ```
/// use necklaces::codes::{Code, Proof};
/// use necklaces::{Category, Control, Notation, Problem, Word};
///
/// let problem = Problem::new(2, 23, 1, Category::TwistedScaled)?;
/// let generator = Word::parse(&problem, "x^11+x^9+x^7+x^6+x^5+x+1", Notation::Poly)?;
/// let mut proof = Proof::new(&Code::new(&problem, vec![generator])?.into())?;
/// while !proof.is_finished() {
///     proof.advance(&Control::new())?;
///     assert!(proof.bracket().at_least() <= 7 && 7 <= proof.bracket().at_most());
/// }
/// assert_eq!(proof.bracket().distance(), Some(7));
/// # Ok::<(), necklaces::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    code: Generator,
    bracket: Bracket,
    theorem: Bound,
    /// The tries that are left for a set that the multiplier keeps.
    multiplier_tries: u32,
    /// It divides every weight. It is 0 until it has been worked out.
    divisor: u64,
    series: Vec<Series>,
    shapes: Shapes,
    plan: Plan,
    /// The target that the plan was made for, or 0 if it is out of date.
    planned_for: u64,
    /// The bound that is enough, if that is less than the distance.
    aim: u64,
    share: Option<Share>,
    is_parallel: bool,
    /// Tests set it to 0, for probes find nearly every word first, and would hide a fault in the scan.
    probes_share: f64,
    rng: fastrand::Rng,
    spent: Spent,
    /// What a plan for the whole proof would still cost.
    left: f64,
}

/// Estimated cycles, which unlike time are the same on every machine.
#[derive(Clone, Copy, Debug, Default)]
struct Spent {
    sets: f64,
    probes: f64,
    steps: f64,
}

impl LinearCode {
    /// The minimum distance, by a [`Proof`] on every core.
    pub fn distance(&self, control: &Control) -> Result<u64> {
        let mut proof = Proof::starting(self, control)?;
        while !proof.is_finished() {
            proof.advance(control)?;
        }
        Ok(proof.bracket.at_most())
    }
}

impl Proof {
    /// It starts from the lightest row, and from the code's [`lower_bound`](LinearCode::lower_bound).
    pub fn new(code: &LinearCode) -> Result<Self> {
        Self::starting(code, &Control::new())
    }

    /// The same, but it starts from no theorem if the control is cancelled before that is worked out.
    pub fn starting(code: &LinearCode, control: &Control) -> Result<Self> {
        let mut proof = Self::without_theorem(code)?;
        proof.theorem = match code.lower_bound(control) {
            Err(_) if control.is_cancelled() => Bound::TRIVIAL,
            bound => bound?,
        };
        proof.assume(proof.theorem.distance());
        Ok(proof)
    }

    /// It starts from the lightest row alone, for a caller who has a bound to [`assume`](Self::assume).
    pub fn without_theorem(code: &LinearCode) -> Result<Self> {
        let mut proof = Self::on_one_core(code.generator()?.into_owned());
        proof.is_parallel = true;
        if multiplier::applies(&proof.code) {
            proof.multiplier_tries = MULTIPLIER_TRIES;
        }
        Ok(proof)
    }

    /// For the many short proofs of a search. It uses no theorem and no multiplier.
    pub(super) fn on_one_core(code: Generator) -> Self {
        let lightest =
            code.matrix.rows().min_by_key(|row| weight(row)).unwrap_or_default().to_vec();
        let has_long_blocks = code.blocks.len() > 1 && code.blocks[0] >= code.dimension();
        let kinds = [false, true]
            .into_iter()
            .filter(|&by_blocks| !by_blocks || has_long_blocks && code.dimension() > 2);
        Self {
            series: kinds.map(|by_blocks| Series::new(&code, by_blocks)).collect(),
            code,
            bracket: Bracket { at_least: 1, lightest },
            theorem: Bound::TRIVIAL,
            multiplier_tries: 0,
            divisor: 0,
            shapes: Shapes::default(),
            plan: Plan::default(),
            planned_for: 0,
            aim: u64::MAX,
            share: None,
            is_parallel: false,
            probes_share: PROBES_SHARE,
            rng: fastrand::Rng::with_seed(0),
            spent: Spent::default(),
            left: 0.0,
        }
    }

    /// Does only shard `index` of `count` of the long steps, counting from 1. See [`Share`].
    pub fn shard(self, index: u64, count: u64) -> Result<Self> {
        let share = Share::new(index, count, self.bracket.at_least, 0)?;
        Ok(Self { share: Some(share), ..self })
    }

    /// What is proved so far.
    pub fn bracket(&self) -> &Bracket {
        &self.bracket
    }

    /// The lower bound that it started from.
    pub fn theorem(&self) -> Bound {
        self.theorem
    }

    /// What this shard has shown, if it is one.
    pub fn share(&self) -> Option<Share> {
        let at_least =
            |share: &Share| share.at_least.max(self.bracket.at_least).min(self.bracket.at_most());
        self.share.map(|share| Share { at_least: at_least(&share), ..share })
    }

    /// Takes a lower bound that was proved elsewhere, as by the weights or by [`Share::join`]. If a
    /// lighter word is known or is met later, the proof fails its [`check`](Self::check).
    pub fn assume(&mut self, at_least: u64) {
        self.bracket.at_least = self.bracket.at_least.max(at_least);
    }

    /// It is an error if a word is lighter than the lower bound, as only a wrong assumption can bring about.
    pub fn check(&self) -> Result<()> {
        let (at_least, at_most) = (self.bracket.at_least, self.bracket.at_most());
        if at_least <= at_most {
            return Ok(());
        }
        Err(Error::invalid(
            format!(
                "the distance is claimed to be at least {at_least}, but a word has weight {at_most}"
            ),
            "measure the code afresh",
        ))
    }

    /// Takes a word, if it is a codeword that is lighter than any so far. Says whether it is in the code.
    pub fn offer(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        let is_word = word.len() == self.code.length()
            && word.iter().all(|&c| u64::from(c) < self.code.field.q());
        let is_member = is_word && self.code.span(control)?.contains(word);
        if is_member && (1..self.bracket.at_most()).contains(&(weight(word) as u64)) {
            self.bracket.lightest = word.to_vec();
        }
        self.check()?;
        Ok(is_member)
    }

    /// Whether the bounds have met or, for a shard, whether its part is done.
    pub fn is_finished(&self) -> bool {
        let at_least = self.share().map_or(self.bracket.at_least, |share| share.at_least);
        at_least >= self.bracket.at_most() && self.check().is_ok()
    }

    /// Goes on until the distance is known to be at least `aim`, or less, or until the cost passes
    /// `budget`. With no aim, it goes on to the end.
    pub(super) fn settle(
        &mut self,
        aim: Option<u64>,
        budget: f64,
        control: &Control,
    ) -> Result<()> {
        self.aim = aim.unwrap_or(u64::MAX);
        let is_refuted = |proof: &Self| aim.is_some_and(|aim| proof.bracket.at_most() < aim);
        while self.bracket.at_least < self.target() && !is_refuted(self) && self.cost() <= budget {
            self.advance_within(budget - self.cost(), control)?;
        }
        Ok(())
    }

    pub(super) fn is_of(&self, code: &Generator) -> bool {
        self.code == *code
    }

    /// The cycles that it has taken, roughly.
    pub(super) fn cost(&self) -> f64 {
        self.spent.sets + self.spent.probes + self.spent.steps
    }

    fn target(&self) -> u64 {
        self.aim.min(self.bracket.at_most())
    }

    /// Makes one step. The control's progress is that of the whole proof, as far as that can be
    /// foreseen. A step that is cancelled keeps any lighter word that it has met.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        self.check()?;
        if !self.is_finished() {
            self.advance_within(f64::INFINITY, control)?;
        }
        self.check()
    }

    fn advance_within(&mut self, budget: f64, control: &Control) -> Result<()> {
        control.check()?;
        if self.divisor == 0 {
            self.divisor = divisor::of(&self.code, control)?;
        }
        if self.series.iter().any(|series| series.sets.is_empty()) {
            return self.add_sets(control);
        }
        let is_dealt = self.share.is_some_and(|share| share.plan != 0);
        if !is_dealt && (self.planned_for != self.target() || self.plan.steps.is_empty()) {
            self.make_plan();
        }
        let Some(&step) = self.plan.steps.front() else {
            self.note_bound(is_dealt);
            return Ok(());
        };
        let parts = self.share.filter(|_| is_dealt).map_or(1.0, |share| share.count as f64);
        let (cost, is_long) = (step.shape.cost / parts, step.shape.cost > SHARED_STEP);
        let is_dealing = self.share.is_some() && !is_dealt && is_long;
        let foreseen = if is_dealing { self.left } else { self.spent.steps + cost.min(budget) };
        if !is_dealt && self.spent.sets + self.set_cost() < SETS_SHARE * foreseen {
            if self.has_room() {
                return self.add_sets(control);
            }
            if self.multiplier_tries > 0 {
                return self.try_multiplier(control);
            }
        }
        let probed = self.spent.steps + cost.min(budget).min(LONGEST_PROBED_STEP);
        if self.spent.probes + TYPICAL_PROBE * self.set_cost() < self.share_for_probes() * probed {
            return self.probe(control);
        }
        if is_dealing {
            self.deal();
            return Ok(());
        }
        if cost > budget {
            self.spent.steps += budget + 1.0;
            return Ok(());
        }

        let whole = self.spent.steps + self.left.max(cost);
        let sweep = Sweep {
            part: self.share.filter(|_| is_dealt).map_or((1, 1), |share| share.place()),
            progress: Some((self.spent.steps / whole, cost / whole)),
            ..self.sweep(control)
        };
        let set = &self.series[step.series].sets[step.set];
        if sweep.run(&self.code.field, set, step.level, &mut self.bracket.lightest)? {
            self.series[step.series].levels[step.set] = step.level;
            self.plan.steps.pop_front();
            self.note_bound(is_dealt);
        }
        self.spent.steps += cost;
        self.left -= cost;
        Ok(())
    }

    fn sweep<'a>(&self, control: &'a Control) -> Sweep<'a> {
        // A search needs only one word below its aim.
        let enough = if self.aim == u64::MAX { self.bracket.at_least } else { self.aim - 1 };
        Sweep {
            // A lighter word is lighter by the whole divisor.
            limit: (self.bracket.at_most() + 1 - self.divisor.max(1)) as usize,
            enough: enough as usize,
            part: (1, 1),
            is_parallel: self.is_parallel,
            progress: None,
            control,
        }
    }

    fn note_bound(&mut self, is_dealt: bool) {
        let bounds =
            self.series.iter().map(|series| match series.levels.contains(&self.code.dimension()) {
                true => u64::MAX,
                false => series.bound(&series.levels),
            });
        let bound =
            bounds.max().unwrap_or(1).min(self.bracket.at_most()).next_multiple_of(self.divisor);
        match &mut self.share {
            Some(share) if is_dealt => share.at_least = share.at_least.max(bound),
            _ => self.assume(bound),
        }
    }

    /// The cheapest plan for a bound that rounds up to `target`.
    fn plan_for(&mut self, target: u64) -> Plan {
        let needed = target.next_multiple_of(self.divisor) - self.divisor + 1;
        Plan::cheapest(&self.code.field, &self.series, needed, &mut self.shapes)
    }

    fn make_plan(&mut self) {
        self.plan = self.plan_for(self.target());
        self.planned_for = self.target();
        self.left = self.plan.cost();
        if self.left > DISTANT && self.share.is_none() {
            let nearer = self.plan_for(self.bracket.at_least + 1);
            if nearer.cost() < self.left / NEARER_RATIO {
                self.plan = nearer;
            }
        }
    }

    /// Fixes the plan, which is the same in every shard as nothing so far depended on which it is.
    fn deal(&mut self) {
        let Some(share) = &mut self.share else { return };
        let steps = self.plan.steps.iter().flat_map(|step| {
            let rows = self.series[step.series].sets[step.set].rows.rows().flatten();
            [step.level as u32, step.shape.tasks as u32].into_iter().chain(rows.map(|&c| c.into()))
        });
        // FNV-1a.
        share.plan =
            steps.fold(0x811c_9dc5, |hash, value| (hash ^ value).wrapping_mul(0x0100_0193)).max(1);
        self.rng = fastrand::Rng::with_seed(share.index);
        self.left /= share.count as f64;
    }

    /// The cycles that making an information set takes.
    fn set_cost(&self) -> f64 {
        let (k, length) = (self.code.dimension() as f64, self.code.length() as f64);
        5e3 + length * (60.0 + 4.0 * k) + k * k * (30.0 + length / 4.0)
    }

    fn has_room(&self) -> bool {
        let entries = 4 * self.code.dimension() * self.code.length();
        // The shifts of one set cover a single block evenly.
        self.code.blocks.len() > 1
            && self.series[0].sets.len() < MOST_SETS.min(SET_ENTRIES / entries)
    }

    fn add_sets(&mut self, control: &Control) -> Result<()> {
        let cost = self.set_cost();
        for series in &mut self.series {
            if !series.by_blocks || series.sets.len() < self.code.blocks.len() {
                series.grow(&self.code, &mut self.rng, control)?;
                self.spent.sets += cost;
            }
        }
        self.planned_for = 0;
        Ok(())
    }

    /// Starts again on a set that the multiplier keeps, if one try finds it.
    fn try_multiplier(&mut self, control: &Control) -> Result<()> {
        let found = multiplier::invariant_set(&self.code, &mut self.rng, control)?;
        self.multiplier_tries -= 1;
        // A try may pivot on every column.
        self.spent.sets += self.set_cost() * (self.code.length() / self.code.dimension()) as f64;
        if let Some(set) = found {
            self.series[0].sets[0] = set;
            self.series[0].levels[0] = 0;
            self.shapes = Shapes::default();
            self.planned_for = 0;
            self.multiplier_tries = 0;
        }
        Ok(())
    }

    /// A theorem's bound is often the distance, and then one word ends the proof.
    fn share_for_probes(&self) -> f64 {
        let at_least = self.bracket.at_least;
        let rests_on_theorem = at_least > 1 && at_least == self.theorem.distance();
        self.probes_share
            * if rests_on_theorem && self.left > DISTANT { THEOREM_PROBES } else { 1.0 }
    }

    /// Looks for a lighter word, by one iteration of Lee and Brickell's search.
    fn probe(&mut self, control: &Control) -> Result<()> {
        self.spent.probes += self.set_cost();
        let Some(iteration) = Iteration::draw(&self.code, &mut self.rng, control)? else {
            return Ok(());
        };
        iteration.run(|level| {
            if level.weight > 1 && level.cost > LONGEST_PROBE * self.set_cost()
                || self.is_finished()
            {
                return Ok(ControlFlow::Break(()));
            }
            self.sweep(control).run(
                &self.code.field,
                level.set,
                level.weight,
                &mut self.bracket.lightest,
            )?;
            self.spent.probes += level.cost;
            Ok(ControlFlow::Continue(()))
        })
    }
}
