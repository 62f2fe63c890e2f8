//! [`Proof`], the state of a computation of a code's minimum distance. A proof raises its lower
//! bound by *scans*, each of which encodes all messages of one weight on one information set. A
//! proof can be split among several processes, called *shards*.
//!
//! This file starts a proof, reads its bounds, and gives it bounds found elsewhere. `advance.rs`
//! has the methods that do the work.

use super::bracket::{Bracket, Share};
use super::multiplier;
use super::plan::{ScanPlan, ScanShapeCache};
use super::sets::SetSeries;
use crate::codes::bounds::Bound;
use crate::codes::generator::Generator;
use crate::codes::linear::LinearCode;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::{Error, Result};

/// A proof also searches at random for low-weight codewords, to lower its upper bound. This is the
/// maximum work to spend on that, as a fraction of the work on scans.
const PROBES_FRACTION: f64 = 0.04;
/// A proof is quicker on an information set that is invariant under the code automorphism c(x) →
/// c(x^q). This is the maximum number of random attempts to find such a set.
pub(super) const MULTIPLIER_TRIES: u32 = 64;

/// A proof of a code's minimum distance by the Brouwer–Zimmermann method. It advances one step at a
/// time and can be stopped at any point, leaving a [`Bracket`] of bounds.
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
    pub(super) code: Generator,
    /// The bounds proved so far.
    pub(super) bracket: Bracket,
    /// The lower bound from a theorem that the proof started with.
    pub(super) theorem: Bound,
    /// A proof is quicker on an information set that is invariant under the code automorphism c(x)
    /// → c(x^q). This is the number of random attempts left to find such a set.
    pub(super) multiplier_tries: u32,
    /// Whether the code has been tested for being a generalised Reed–Solomon code.
    pub(super) has_tried_reed_solomon: bool,
    /// A number that divides the weight of every codeword, or 0 until that has been computed.
    pub(super) divisor: u64,
    /// The information sets to scan, in one or two lists. The lists are alternative ways to prove a
    /// lower bound. In the first list, each set is spread over all the blocks of the quasi-twisted
    /// code. In the second, each set takes as many coordinates as it can from a single block.
    pub(super) series: Vec<SetSeries>,
    pub(super) shapes: ScanShapeCache,
    /// The scans still to run.
    pub(super) plan: ScanPlan,
    /// The lower bound that `plan` was made to reach, or 0 if the plan is out of date.
    pub(super) planned_for: u64,
    /// A lower bound that satisfies the caller, so that the proof may stop there. It is `u64::MAX`
    /// when the exact distance is wanted.
    pub(super) aim: u64,
    /// This shard's result so far, or `None` if the proof is not split into shards.
    pub(super) share: Option<Share>,
    /// Whether scans use every core.
    pub(super) is_parallel: bool,
    /// The maximum work to spend on probes (random searches for low-weight codewords), as a
    /// fraction of the work on scans. Tests set it to 0. Otherwise a probe would nearly always find
    /// a minimum-weight codeword first, and hide any fault in the scans.
    pub(super) probes_fraction: f64,
    pub(super) rng: fastrand::Rng,
    pub(super) spent: CyclesSpent,
    /// The estimated processor cycles needed to finish the whole proof.
    pub(super) cycles_left: f64,
}

/// The work that a proof has done, in estimated processor cycles. Unlike elapsed time, these are
/// the same on every machine.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CyclesSpent {
    /// Cycles spent on making information sets.
    pub(super) sets: f64,
    /// Cycles spent on random searches for low-weight codewords.
    pub(super) probes: f64,
    /// Cycles spent on the planned scans.
    pub(super) steps: f64,
}

impl LinearCode {
    /// Returns the bounds on the distance that take no work: 1, and the weight of the lightest
    /// generator row. Unlike starting a [`Proof`], this builds no generator matrix.
    #[doc(hidden)]
    pub fn first_bracket(&self) -> Bracket {
        // The rows of a code with one generator row are shifts of it, and so weigh the same.
        let unlike_rows = if self.one_generator().is_some() { 1 } else { usize::MAX };
        let lightest = self.rows().take(unlike_rows).min_by_key(|row| weight(row));
        Bracket { at_least: 1, lightest: lightest.unwrap_or_default() }
    }
}

impl Proof {
    /// Starts a proof. The first upper bound is the weight of the lightest generator row, and the
    /// first lower bound is the code's [`lower_bound`](LinearCode::lower_bound) from theorems.
    pub fn new(code: &LinearCode) -> Result<Self> {
        Self::starting(code, &Control::new())
    }

    /// Starts a proof as [`new`](Self::new) does, but can be cancelled. If `control` is cancelled
    /// before the bound from theorems is ready, the proof starts from the lower bound 1.
    pub fn starting(code: &LinearCode, control: &Control) -> Result<Self> {
        let mut proof = Self::without_theorem(code)?;
        proof.theorem = match code.lower_bound(control) {
            Err(_) if control.is_cancelled() => Bound::TRIVIAL,
            bound => bound?,
        };
        proof.assume(proof.theorem.distance());
        Ok(proof)
    }

    /// Starts a proof from the lower bound 1, without computing a bound from theorems. This suits a
    /// caller that already has a bound to [`assume`](Self::assume).
    pub fn without_theorem(code: &LinearCode) -> Result<Self> {
        let mut proof = Self::on_one_core(code.generator()?.into_owned());
        proof.is_parallel = true;
        if multiplier::applies(&proof.code) {
            proof.multiplier_tries = MULTIPLIER_TRIES;
        }
        Ok(proof)
    }

    /// Starts a single-threaded proof with minimal set-up, for callers that run many short proofs.
    /// Its lower bound starts at 1.
    pub(in crate::codes) fn on_one_core(code: Generator) -> Self {
        let lightest =
            code.matrix.rows().min_by_key(|row| weight(row)).unwrap_or_default().to_vec();
        let has_long_blocks = code.blocks.len() > 1 && code.blocks[0] >= code.dimension();
        let kinds = [false, true]
            .into_iter()
            .filter(|&by_blocks| !by_blocks || has_long_blocks && code.dimension() > 2);
        Self {
            series: kinds.map(|by_blocks| SetSeries::new(&code, by_blocks)).collect(),
            code,
            bracket: Bracket { at_least: 1, lightest },
            theorem: Bound::TRIVIAL,
            // Do not seek an information set that is invariant under c(x) → c(x^q).
            multiplier_tries: 0,
            has_tried_reed_solomon: false,
            divisor: 0,
            shapes: ScanShapeCache::default(),
            plan: ScanPlan::default(),
            planned_for: 0,
            aim: u64::MAX,
            share: None,
            is_parallel: false,
            probes_fraction: PROBES_FRACTION,
            rng: fastrand::Rng::with_seed(0),
            spent: CyclesSpent::default(),
            cycles_left: 0.0,
        }
    }

    /// Makes this proof do the work of shard `index` out of `count` shards, counting from 1. Every
    /// shard runs the quick early scans in full. From the first long scan on, each shard runs only
    /// its own part of the work. A shard's result is a [`Share`].
    pub fn shard(self, index: u64, count: u64) -> Result<Self> {
        let share = Share::new(index, count, self.bracket.at_least, 0)?;
        Ok(Self { share: Some(share), ..self })
    }

    /// The lower and upper bounds proved so far.
    pub fn bracket(&self) -> &Bracket {
        &self.bracket
    }

    /// The lower bound from a theorem that the proof started with.
    pub fn theorem(&self) -> Bound {
        self.theorem
    }

    /// This shard's result so far, or `None` if the proof is not a [shard](Self::shard).
    pub fn share(&self) -> Option<Share> {
        let at_least =
            |share: &Share| share.at_least.max(self.bracket.at_least).min(self.bracket.at_most());
        self.share.map(|share| Share { at_least: at_least(&share), ..share })
    }

    /// Raises the lower bound to a value that was proved elsewhere, such as from the weight
    /// distribution or by [joining](Share::join) the results of all shards. The value is trusted,
    /// but [`check`](Self::check) fails if a codeword of smaller weight is ever found.
    pub fn assume(&mut self, at_least: u64) {
        self.bracket.at_least = self.bracket.at_least.max(at_least);
    }

    /// Fails if a known codeword has a weight below the lower bound. That can happen only after a
    /// wrong bound was passed to [`assume`](Self::assume).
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

    /// Tries to lower the upper bound to the weight of `word`, and returns whether `word` is a
    /// codeword. A non-codeword or the zero word changes nothing. Fails if the upper bound ends up
    /// below the lower bound.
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

    /// Returns whether the lower and upper bounds are equal or, for a shard, whether its part of
    /// the work is done.
    pub fn is_finished(&self) -> bool {
        let at_least = self.share().map_or(self.bracket.at_least, |share| share.at_least);
        at_least >= self.bracket.at_most() && self.check().is_ok()
    }

    /// Returns whether this is a proof for exactly this generator matrix.
    pub(in crate::codes) fn is_of(&self, code: &Generator) -> bool {
        self.code == *code
    }
}
