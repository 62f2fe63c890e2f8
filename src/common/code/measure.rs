//! Measuring a code: its distance by a proof, and its weights if there are few enough words.

use std::time::{Duration, Instant};

use necklaces::codes::{Bound, Bracket, LinearCode, Proof, Share, Spectrum};
use necklaces::{Control, ErrorKind, Result};

/// The proof goes first for this long, so that there are bounds to show while the words are weighed.
const HEAD_START: Duration = Duration::from_millis(3);
/// Once it is stopped, the proof may have this long to give some bounds.
const LAST_LOOK: Duration = Duration::from_millis(50);
/// A lower bound below this is not worth naming.
const LEAST_NAMED: u64 = 3;

/// What is known of a code's words.
#[derive(Clone)]
pub struct Measure {
    pub bracket: Bracket,
    /// The lower bound that the proof started from, unless that says next to nothing.
    pub theorem: Option<Bound>,
    /// An upper bound that needs no word, once it is [capped](Self::capped).
    pub cap: u64,
    pub weights: Option<Spectrum>,
    pub share: Option<Share>,
    /// Whether the bounds are only a search's own, with no time left to prove them again.
    pub is_unchecked: bool,
    /// Whether the weights were wanted, and the work was stopped before they were found.
    pub lacks_weights: bool,
}

/// The work that is going on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MeasuringStage {
    Proving,
    Weighing,
}

/// A measurement, which can be stopped and taken up again.
pub struct Measuring {
    code: LinearCode,
    pub proof: Proof,
    wants_weights: bool,
    weights: Option<Spectrum>,
    /// Whether the lower bound is a search's own.
    is_trusting: bool,
    /// How long the proof goes first.
    pub head_start: Duration,
}

impl Measure {
    /// A search's own result.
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

    /// It with the code's upper bound, which may be below the weight of any word that has been met.
    pub fn capped(&self, upper_bound: Bound) -> Self {
        Self { cap: upper_bound.distance(), ..self.clone() }
    }

    pub fn at_most(&self) -> u64 {
        self.bracket.at_most().min(self.cap)
    }

    pub fn distance(&self) -> Option<u64> {
        Some(self.at_most()).filter(|&at_most| at_most == self.bracket.at_least())
    }

    /// `d = 7`, or `5 ≤ d ≤ 7`.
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
    pub fn new(code: &LinearCode, wants_weights: bool, control: &Control) -> Result<Self> {
        Ok(Self::with_proof(code, Proof::starting(code, control)?, wants_weights))
    }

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

    /// Takes a search's lightest word. Its lower bound is taken on trust too, unless the weights will check it.
    pub fn take_found(&mut self, found: &Bracket) -> Result<()> {
        self.proof.offer(found.lightest(), &Control::new())?;
        if !self.wants_weights {
            self.proof.assume(found.at_least());
            self.is_trusting = true;
        }
        Ok(())
    }

    pub fn measure(&self) -> Measure {
        Measure {
            bracket: self.proof.bracket().clone(),
            theorem: Some(self.proof.theorem()).filter(|bound| bound.distance() >= LEAST_NAMED),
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

    /// Goes on with the proof until it has shown a distance, or is finished or cancelled.
    pub fn prove_at_least(&mut self, distance: u64, control: &Control) {
        while self.proof.bracket().at_least() < distance
            && !self.proof.is_finished()
            && self.proof.advance(control).is_ok()
        {}
    }

    pub fn is_finished(&self) -> bool {
        self.proof.is_finished() && !self.lacks_weights()
    }

    /// Goes on until it is finished or cancelled, and tells `show` what is known before each step.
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
                let last_look = Control::new().within(LAST_LOOK.saturating_sub(start.elapsed()));
                self.prove_at_least(u64::MAX, &last_look);
                Ok(())
            }
            result => result,
        }
    }
}
