//! Measures a code: proves its minimum distance and, if it has few enough codewords, finds its
//! weight distribution, which is called *weighing* it.
//!
//! [`Measuring`] is the work in progress, and [`Measure`] is a snapshot of what it has found.

use std::time::{Duration, Instant};

use necklaces::codes::{Bound, Bracket, LinearCode, Proof, Share, Spectrum};
use necklaces::{Control, ErrorKind, Result};

/// The default time spent on proving the distance before work on the weight distribution starts.
/// The head start gives the user some distance bounds to see while waiting for the weights.
const HEAD_START: Duration = Duration::from_millis(3);
/// If [`Measuring::run`] is cancelled very early, it still works on the distance proof until this
/// long after the call began. That ensures that there are some bounds to report.
const LEAST_PROOF_TIME: Duration = Duration::from_millis(50);
/// A theorem, such as the BCH bound, is mentioned to the user only if it shows that the distance is
/// at least this value.
const LEAST_REPORTED_BOUND: u64 = 3;

/// What is known so far about a code's minimum distance and weight distribution.
#[derive(Clone)]
pub struct Measure {
    /// The lower and upper bounds on the distance, and the lightest codeword found.
    pub bracket: Bracket,
    /// The lower bound that a theorem, such as the BCH bound, gave before the proof began. `None`
    /// if no theorem shows a distance of at least [`LEAST_REPORTED_BOUND`].
    pub theorem: Option<Bound>,
    /// A theoretical upper bound on the distance, such as Griesmer's. It is `u64::MAX` until
    /// [`capped`](Self::capped) sets it.
    pub cap: u64,
    /// The weight distribution, if it has been found.
    pub weights: Option<Spectrum>,
    /// A distance proof can be split among several jobs. If it was, this is the result of this
    /// job's part.
    pub share: Option<Share>,
    /// Whether the distance bounds were taken on trust from the search that found the code, instead
    /// of being proved again.
    pub is_unchecked: bool,
    /// Whether the weight distribution is wanted but has not been found.
    pub lacks_weights: bool,
}

/// What a measurement is working on: proving the distance, or finding the weight distribution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MeasuringStage {
    Proving,
    Weighing,
}

/// A measurement of a code's distance and weights, which can be cancelled and resumed.
pub struct Measuring {
    code: LinearCode,
    pub proof: Proof,
    /// Whether the weight distribution was asked for, and the code is small enough to find it.
    wants_weights: bool,
    weights: Option<Spectrum>,
    /// Whether the lower bound on the distance was taken on trust from the search that found the
    /// code, instead of being proved again.
    is_trusting: bool,
    /// How long the distance proof runs before work on the weight distribution starts.
    pub head_start: Duration,
}

impl Measure {
    /// Wraps the distance bounds reported by the search that found a code, without proving them
    /// again.
    pub fn unchecked(bracket: Bracket) -> Self {
        Self {
            bracket,
            theorem: None,
            cap: u64::MAX,
            weights: None,
            share: None,
            is_unchecked: true,
            lacks_weights: true,
        }
    }

    /// Returns the bounds that take no work, for a code that there was no time to measure.
    pub fn untried(code: &LinearCode) -> Self {
        Self {
            cap: code.griesmer_bound(),
            is_unchecked: false,
            lacks_weights: false,
            ..Self::unchecked(code.first_bracket())
        }
    }

    /// Returns a copy that also records a theoretical upper bound on the distance, such as
    /// Griesmer's. Such a bound can be tighter than the least weight of the codewords found so far.
    pub fn capped(&self, upper_bound: Bound) -> Self {
        Self { cap: upper_bound.distance(), ..self.clone() }
    }

    /// The best upper bound on the distance. It is the least weight of the nonzero codewords found,
    /// or the theoretical upper bound if that is smaller.
    pub fn at_most(&self) -> u64 {
        self.bracket.at_most().min(self.cap)
    }

    /// The minimum distance, or `None` while its lower and upper bounds differ.
    pub fn distance(&self) -> Option<u64> {
        Some(self.at_most()).filter(|&at_most| at_most == self.bracket.at_least())
    }

    /// Formats the bounds on the distance, as in `d = 7` or `5 ≤ d ≤ 7`.
    pub fn bounds(&self) -> String {
        let (at_least, at_most) = (self.bracket.at_least(), self.at_most());
        if at_least == at_most {
            format!("d = {at_most}")
        } else {
            format!("{at_least} ≤ d ≤ {at_most}")
        }
    }
}

impl Measuring {
    /// Prepares to measure `code`, starting from any lower bound that a theorem gives.
    pub fn new(code: &LinearCode, wants_weights: bool, control: &Control) -> Result<Self> {
        Ok(Self::with_proof(code, Proof::starting(code, control)?, wants_weights))
    }

    /// Prepares to measure `code`, continuing from the given distance proof.
    pub fn with_proof(code: &LinearCode, proof: Proof, wants_weights: bool) -> Self {
        Self {
            code: code.clone(),
            proof,
            wants_weights: wants_weights && code.can_be_weighed(),
            weights: None,
            is_trusting: false,
            head_start: HEAD_START,
        }
    }

    /// Reuses the distance bounds `found` by the search that produced the code. The search's
    /// lowest-weight codeword becomes the upper bound. The search's lower bound is taken on trust,
    /// unless the weight distribution is going to be computed, which will give the true distance.
    pub fn take_found(&mut self, found: &Bracket) -> Result<()> {
        self.proof.offer(found.lightest(), &Control::new())?;
        if !self.wants_weights {
            self.proof.assume(found.at_least());
            self.is_trusting = true;
        }
        Ok(())
    }

    /// Returns a snapshot of what is known so far.
    pub fn measure(&self) -> Measure {
        Measure {
            bracket: self.proof.bracket().clone(),
            theorem: Some(self.proof.theorem())
                .filter(|bound| bound.distance() >= LEAST_REPORTED_BOUND),
            cap: u64::MAX,
            weights: self.weights.clone(),
            share: self.proof.share(),
            is_unchecked: self.is_trusting,
            lacks_weights: self.lacks_weights(),
        }
    }

    fn lacks_weights(&self) -> bool {
        self.wants_weights && self.weights.is_none()
    }

    /// Advances the proof until its lower bound reaches `distance`, or it finishes or is cancelled.
    pub fn prove_at_least(&mut self, distance: u64, control: &Control) {
        while self.proof.bracket().at_least() < distance
            && !self.proof.is_finished()
            && self.proof.advance(control).is_ok()
        {}
    }

    pub fn is_finished(&self) -> bool {
        self.proof.is_finished() && !self.lacks_weights()
    }

    /// Works until the measurement is finished or `control` is cancelled, which is not an error.
    /// Before each step, calls `show` with the stage and what is known so far.
    pub fn run(
        &mut self,
        control: &Control,
        mut show: impl FnMut(MeasuringStage, Measure),
    ) -> Result<()> {
        let start = Instant::now();
        let mut work = |this: &mut Self| -> Result<()> {
            while !this.is_finished() {
                let is_proofs_turn = !this.proof.is_finished() && start.elapsed() < this.head_start;
                if is_proofs_turn || !this.lacks_weights() {
                    show(MeasuringStage::Proving, this.measure());
                    this.proof.advance(control)?;
                } else {
                    show(MeasuringStage::Weighing, this.measure());
                    let weights = this.weights.insert(this.code.weigh(control)?);
                    this.proof.assume(weights.distance());
                }
            }
            Ok(())
        };

        match work(self) {
            Err(error) if error.kind() == ErrorKind::Cancelled => {
                let remaining =
                    Control::new().within(LEAST_PROOF_TIME.saturating_sub(start.elapsed()));
                self.prove_at_least(u64::MAX, &remaining);
                Ok(())
            }
            result => result,
        }
    }
}
