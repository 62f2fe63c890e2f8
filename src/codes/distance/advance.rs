//! Advancing a minimum-distance [`Proof`]. A *scan* encodes all messages of one weight on one
//! information set, and a *plan* is a list of scans that raises the lower bound. A *probe* looks
//! for a low-weight codeword on a random information set, to lower the upper bound.
//!
//! Each step of a proof runs a scan, runs a probe, or makes another information set, which may
//! allow a cheaper plan. Probes and information sets each get a fixed fraction of the work that
//! goes to scans.
//!
//! Costs are in estimated processor cycles, so that the choices are the same on every machine.

use std::ops::ControlFlow;

use super::lee_brickell::Iteration;
use super::plan::{ScanPlan, ScanShapeCache};
use super::proof::Proof;
use super::sweep::Sweep;
use super::{cauchy, divisor, multiplier};
use crate::codes::linear::LinearCode;
use crate::control::Control;
use crate::error::Result;

/// The maximum number of information sets whose scans a proof combines into one lower bound.
const MOST_SETS: usize = 48;
/// The estimated memory for one information set, as a multiple of the size of the generator matrix.
const ENTRIES_PER_SET: usize = 4;
/// The memory budget for all the information sets of a proof, counted in matrix entries.
const SET_ENTRIES: usize = 1 << 26;
/// The maximum time to spend on making information sets, as a fraction of the time for scans.
const SETS_FRACTION: f64 = 0.25;
/// The factor by which probes get extra time when they are the best hope of finishing the proof.
/// [`Proof::fraction_for_probes`] decides when that is.
const THEOREM_PROBES_FACTOR: f64 = 25.0;
/// The expected cost of one probe, as a multiple of the cost of making an information set.
const TYPICAL_PROBE_IN_SETS: f64 = 8.0;
/// The maximum cost of the messages of one weight in a probe, as a multiple of the cost of making
/// an information set.
const LONGEST_PROBE_IN_SETS: f64 = 16.0;
/// The greatest cost, in cycles, that the next scan is counted as when time is allotted to probes.
/// Probes get time in proportion to that cost, so without a cap they would long delay a huge scan.
const MOST_PROBED_CYCLES: f64 = 1e10;
/// How many times cheaper a partial plan must be to replace a very long full plan. The partial plan
/// raises the lower bound by just 1.
const NEARER_RATIO: f64 = 8.0;
/// The cost, in cycles, above which a scan is worth dividing among the processes that share a
/// proof.
const SHORT_SCAN_CYCLES: f64 = 3e8;
/// The cost, in cycles, above which a plan is treated as too long to be likely to finish.
const DISTANT_PLAN_CYCLES: f64 = 1e12;

impl LinearCode {
    /// Computes the minimum distance, by running a [`Proof`] to the end on every core.
    pub fn distance(&self, control: &Control) -> Result<u64> {
        let mut proof = Proof::starting(self, control)?;
        while !proof.is_finished() {
            proof.advance(control)?;
        }
        Ok(proof.bracket.at_most())
    }
}

impl Proof {
    /// Runs one step of the proof. The progress reported to `control` is an estimate for the whole
    /// proof. If the step is cancelled, any improvement that it made to the upper bound is kept.
    pub fn advance(&mut self, control: &Control) -> Result<()> {
        self.check()?;
        // A shard does only its part of the scans.
        if !self.is_finished() && self.share.is_none() {
            self.try_reed_solomon(control)?;
        }
        if !self.is_finished() {
            self.advance_within(f64::INFINITY, control)?;
        }
        self.check()
    }

    /// Finishes the proof if the code is a generalised Reed–Solomon code. The test runs once, when
    /// the lightest known codeword has the weight that such a code's distance would be.
    fn try_reed_solomon(&mut self, control: &Control) -> Result<()> {
        let singleton = (self.code.length() - self.code.dimension() + 1) as u64;
        if !self.has_tried_reed_solomon && self.bracket.at_most() == singleton {
            if cauchy::is_reed_solomon(&self.code, control)? {
                self.assume(singleton);
            }
            self.has_tried_reed_solomon = true;
        }
        Ok(())
    }

    /// Advances until it is known whether the distance is at least `aim`, or until the proof's
    /// total cost exceeds `budget` cycles. If `aim` is `None`, the goal is the exact distance.
    pub(in crate::codes) fn settle(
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

    /// The estimated processor cycles that the proof has spent so far.
    pub(in crate::codes) fn cost(&self) -> f64 {
        self.spent.sets + self.spent.probes + self.spent.steps
    }

    /// The lower bound that the proof is trying to reach. It is the current upper bound, or the
    /// value that the caller asked to have proved, whichever is smaller.
    fn target(&self) -> u64 {
        self.aim.min(self.bracket.at_most())
    }

    /// Does the next piece of work, such as running one scan or one probe. If the next scan would
    /// cost more than `budget` cycles, it is not run.
    fn advance_within(&mut self, budget: f64, control: &Control) -> Result<()> {
        control.check()?;
        if self.divisor == 0 {
            self.divisor = divisor::of(&self.code, control)?;
        }
        if self.series.iter().any(|series| series.sets.is_empty()) {
            return self.add_sets(control);
        }

        // Once the work is split among shards, the plan and the information sets must not change.
        let is_split = self.share.is_some_and(|share| share.plan != 0);
        if !is_split && (self.planned_for != self.target() || self.plan.steps.is_empty()) {
            self.make_plan();
        }
        let Some(&step) = self.plan.steps.front() else {
            self.update_lower_bound(is_split);
            return Ok(());
        };

        let shards = self.share.filter(|_| is_split).map_or(1.0, |share| share.count as f64);
        let cost = step.shape.cost / shards;
        let is_long = step.shape.cost > SHORT_SCAN_CYCLES;
        // Every process runs the early, cheap scans in full. From the first long scan onwards, each
        // process runs only its own part.
        let must_split = self.share.is_some() && !is_split && is_long;

        // Before the scan, give information sets and probes their fractions of the work.
        let foreseen =
            if must_split { self.cycles_left } else { self.spent.steps + cost.min(budget) };
        if !is_split && self.spent.sets + self.set_cost() < SETS_FRACTION * foreseen {
            if self.can_add_set() {
                return self.add_sets(control);
            }
            if self.multiplier_tries > 0 {
                return self.try_multiplier(control);
            }
        }
        let probed = self.spent.steps + cost.min(budget).min(MOST_PROBED_CYCLES);
        if self.spent.probes + TYPICAL_PROBE_IN_SETS * self.set_cost()
            < self.fraction_for_probes() * probed
        {
            return self.probe(control);
        }

        if must_split {
            self.split_among_shards();
            return Ok(());
        }
        if cost > budget {
            // Count the budget as spent, so that the caller stops.
            self.spent.steps += budget + 1.0;
            return Ok(());
        }

        let whole = self.spent.steps + self.cycles_left.max(cost);
        let sweep = Sweep {
            shard: self.share.filter(|_| is_split).map_or((1, 1), |share| share.place()),
            progress: Some((self.spent.steps / whole, cost / whole)),
            ..self.sweep(control)
        };
        let set = &self.series[step.series].sets[step.set];
        if sweep.run(&self.code.field, set, step.level, &mut self.bracket.lightest)? {
            self.series[step.series].levels[step.set] = step.level;
            self.plan.steps.pop_front();
            self.update_lower_bound(is_split);
        }
        self.spent.steps += cost;
        self.cycles_left -= cost;
        Ok(())
    }

    /// Returns the default settings for a scan, which looks for a codeword of weight below the
    /// current upper bound.
    fn sweep<'a>(&self, control: &'a Control) -> Sweep<'a> {
        // When the caller gave an aim, one codeword of weight below the aim decides the question.
        let stop_weight = if self.aim == u64::MAX { self.bracket.at_least } else { self.aim - 1 };
        Sweep {
            // Every weight is a multiple of the divisor, so a lighter codeword is lighter by at
            // least the divisor.
            limit: (self.bracket.at_most() + 1 - self.divisor.max(1)) as usize,
            stop_weight: stop_weight as usize,
            shard: (1, 1),
            is_parallel: self.is_parallel,
            progress: None,
            control,
        }
    }

    /// Raises the lower bound to what the completed scans prove.
    ///
    /// If `is_split`, this process ran only its own part of each scan. The bound is then stored as
    /// a partial result, to be combined with those of the other processes.
    fn update_lower_bound(&mut self, is_split: bool) {
        let bounds =
            self.series.iter().map(|series| match series.levels.contains(&self.code.dimension()) {
                true => u64::MAX,
                false => series.bound(&series.levels),
            });
        let bound =
            bounds.max().unwrap_or(1).min(self.bracket.at_most()).next_multiple_of(self.divisor);
        match &mut self.share {
            // This bound holds only if the other processes also find no lighter codeword.
            Some(share) if is_split => share.at_least = share.at_least.max(bound),
            _ => self.assume(bound),
        }
    }

    /// Returns the cheapest plan that proves that the distance is at least `target`. It makes use
    /// of any common divisor of the weights: if all weights are multiples of 4, then proving 9 is
    /// enough for a target of 12.
    fn plan_for(&mut self, target: u64) -> ScanPlan {
        let needed = target.next_multiple_of(self.divisor) - self.divisor + 1;
        ScanPlan::cheapest(&self.code.field, &self.series, needed, &mut self.shapes)
    }

    /// Plans the scans that will finish the proof. If they would take very long, it may instead
    /// plan only enough scans to raise the lower bound by 1.
    fn make_plan(&mut self) {
        self.plan = self.plan_for(self.target());
        self.planned_for = self.target();
        self.cycles_left = self.plan.cost();
        if self.cycles_left > DISTANT_PLAN_CYCLES && self.share.is_none() {
            let nearer = self.plan_for(self.bracket.at_least + 1);
            if nearer.cost() < self.cycles_left / NEARER_RATIO {
                self.plan = nearer;
            }
        }
    }

    /// Starts dividing the work among the processes (shards) that share this proof. The plan is
    /// frozen and its hash is recorded. From then on, this process runs only its own part of each
    /// scan.
    ///
    /// All the processes have the same plan, because until now they have done exactly the same
    /// work.
    fn split_among_shards(&mut self) {
        let Some(share) = &mut self.share else { return };
        let steps = self.plan.steps.iter().flat_map(|step| {
            let rows = self.series[step.series].sets[step.set].rows.rows().flatten();
            [step.level as u32, step.shape.tasks as u32].into_iter().chain(rows.map(|&c| c.into()))
        });
        // The hash is FNV-1a. It is made nonzero because 0 means that the work is not yet split.
        share.plan =
            steps.fold(0x811c_9dc5, |hash, value| (hash ^ value).wrapping_mul(0x0100_0193)).max(1);
        self.rng = fastrand::Rng::with_seed(share.index);
        self.cycles_left /= share.count as f64;
    }

    /// A rough estimate of the processor cycles to make one information set.
    fn set_cost(&self) -> f64 {
        let (k, length) = (self.code.dimension() as f64, self.code.length() as f64);
        let setting_up = 5e3;
        let per_coordinate = 60.0 + 4.0 * k;
        let per_row_operation = 30.0 + length / 4.0;
        setting_up + length * per_coordinate + k * k * per_row_operation
    }

    /// Returns whether another information set could help and would fit the limits on memory.
    fn can_add_set(&self) -> bool {
        let entries = ENTRIES_PER_SET * self.code.dimension() * self.code.length();
        // A code with one block needs only one set, because that set's shifts cover the block
        // evenly.
        self.code.blocks.len() > 1
            && self.series[0].sets.len() < MOST_SETS.min(SET_ENTRIES / entries)
    }

    /// Makes more information sets, which may allow a cheaper plan.
    pub(super) fn add_sets(&mut self, control: &Control) -> Result<()> {
        let cost = self.set_cost();
        // The proof keeps alternative series of sets, each chosen by a different rule.
        for series in &mut self.series {
            // A series that builds each set around one block needs no more sets than blocks.
            if !series.by_blocks || series.sets.len() < self.code.blocks.len() {
                series.grow(&self.code, &mut self.rng, control)?;
                self.spent.sets += cost;
            }
        }
        self.planned_for = 0;
        Ok(())
    }

    /// Makes one attempt to find an information set that is invariant under the code's automorphism
    /// c(x) → c(x^q). Scans on such a set are faster, because they can skip messages that the
    /// automorphism maps to each other.
    pub(super) fn try_multiplier(&mut self, control: &Control) -> Result<()> {
        let found = multiplier::invariant_set(&self.code, &mut self.rng, control)?;
        self.multiplier_tries -= 1;
        // An attempt may pivot on every column, rather than on only k of them.
        self.spent.sets += self.set_cost() * (self.code.length() / self.code.dimension()) as f64;
        if let Some(set) = found {
            // The new set replaces the first one, and is scanned afresh from weight 1.
            self.series[0].sets[0] = set;
            self.series[0].levels[0] = 0;
            self.shapes = ScanShapeCache::default();
            self.planned_for = 0;
            self.multiplier_tries = 0;
        }
        Ok(())
    }

    /// The maximum time to spend on probes, as a fraction of the time for scans.
    fn fraction_for_probes(&self) -> f64 {
        let at_least = self.bracket.at_least;
        let rests_on_theorem = at_least > 1 && at_least == self.theorem.distance();
        let is_distant = self.cycles_left > DISTANT_PLAN_CYCLES;
        // A lower bound from a theorem is often exact, and then a probe can end the proof by
        // finding one codeword of that weight. So favour probes if the scans may never finish.
        let factor = if rests_on_theorem && is_distant { THEOREM_PROBES_FACTOR } else { 1.0 };
        self.probes_fraction * factor
    }

    /// Runs one probe: an iteration of the Lee–Brickell search, looking for a codeword of weight
    /// below the upper bound.
    fn probe(&mut self, control: &Control) -> Result<()> {
        self.spent.probes += self.set_cost();
        let Some(iteration) = Iteration::draw(&self.code, &mut self.rng, control)? else {
            return Ok(());
        };
        iteration.run(|level| {
            // Try messages of weight 1, then 2, and so on, until a weight costs too much.
            if level.weight > 1 && level.cost > LONGEST_PROBE_IN_SETS * self.set_cost()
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
