//! The codes that a search finds. A code is [`Unproved`] when it has just been built. It becomes a
//! [`Candidate`] once a *proof*, which is a computation of lower and upper bounds on the minimum
//! distance, has been run on it.

use super::cycles;
use crate::codes::code::Code;
use crate::codes::distance::lee_brickell::{Effort, LowWeightSearch};
use crate::codes::distance::{Bracket, Proof};
use crate::codes::linear::LinearCode;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::Result;

/// The maximum number of low-weight codewords to collect for display with a search's result. It is
/// about a screenful.
const LIGHTEST_KEPT: usize = 48;
/// The number of consecutive weights from which codewords are collected for display with a search's
/// result. With the value 4, if the lightest known codeword has weight 20, then weights up to 23
/// are collected.
const LIGHTEST_WEIGHTS: usize = 4;
/// The effort spent on finding low-weight codewords to display: about a millisecond.
const LIGHTEST_LISTING: Effort = Effort { expected_hits: 2.0, budget: 2e6 };

/// A code that a search has found, of the length and dimension that were asked for, with proved
/// bounds on its distance.
#[derive(Clone, Debug)]
pub struct Candidate {
    code: LinearCode,
    bracket: Bracket,
    parts: Vec<u64>,
    lightest: Vec<Vec<u64>>,
    /// The estimated processor cycles that proving the bounds took.
    pub(super) proof_cycles: f64,
}

/// A code whose distance has not been measured, with the lower bound that its construction gives.
pub struct Unproved {
    pub code: LinearCode,
    /// A codeword splits into consecutive parts, such as the blocks of a quasi-twisted code. These
    /// are the parts' lengths, as in [`Candidate::parts`].
    pub parts: Vec<u64>,
    /// The lower bound on the distance that the construction gives.
    pub at_least: u64,
}

impl Unproved {
    /// Wraps a one-generator quasi-twisted code whose distance is known to be `at_least` or more.
    pub fn one_generator(code: Code, at_least: u64) -> Self {
        let code = LinearCode::from(code);
        Self { parts: code.blocks(), code, at_least }
    }

    /// Proves the best bounds on the distance that it can within `budget` estimated processor
    /// cycles. Returns an error if the distance turns out to be less than `self.at_least`.
    pub fn prove(self, budget: f64, control: &Control) -> Result<Candidate> {
        let proof = Proof::on_one_core(self.code.generator()?.into_owned());
        self.finish(proof, budget, control)
    }

    /// Converts this into a [`Candidate`] without running a proof. The candidate's lower bound on
    /// the distance is just `self.at_least`.
    pub fn unmeasured(self) -> Result<Candidate> {
        let mut proof = Proof::on_one_core(self.code.generator()?.into_owned());
        proof.assume(self.at_least);
        proof.check().map(|()| Candidate::new(self.code, self.parts, &proof))
    }

    /// Like [`prove`](Self::prove), but first spends `effort` looking for a codeword of weight
    /// `self.at_least`, the known lower bound. The bound is often exact, and finding such a
    /// codeword then proves the distance at once.
    pub fn prove_if_tight(
        self,
        effort: Effort,
        budget: f64,
        control: &Control,
    ) -> Result<Candidate> {
        let code = self.code.generator()?.into_owned();
        let mut light =
            LowWeightSearch::new(&code, self.at_least as usize + 1, 1, control).until_full();
        light.run(effort, &mut fastrand::Rng::with_seed(0))?;
        let word = light.codewords().next();

        let mut proof = Proof::on_one_core(code);
        word.map(|word| proof.offer(&word, control)).transpose()?;
        self.finish(proof, budget, control)
    }

    /// Gives `proof` the known lower bound `self.at_least`, and then runs the proof for up to
    /// `budget` estimated processor cycles.
    fn finish(self, mut proof: Proof, budget: f64, control: &Control) -> Result<Candidate> {
        proof.assume(self.at_least);
        // The bounds that a cancelled proof has reached are still valid.
        let _ = proof.settle(None, budget, control);
        proof.check()?;
        Ok(Candidate::new(self.code, self.parts, &proof))
    }
}

impl Candidate {
    /// Pairs a code with the distance bounds that `proof` has reached. `parts` has the lengths of
    /// the code's consecutive parts, such as its blocks: see [`Self::parts`].
    pub(in crate::codes) fn new(code: LinearCode, parts: Vec<u64>, proof: &Proof) -> Self {
        let bracket = proof.bracket().clone();
        let lightest = vec![weights_in(&parts, bracket.lightest())];
        Self { code, bracket, parts, lightest, proof_cycles: proof.cost() }
    }

    /// The code that was found.
    pub fn code(&self) -> &LinearCode {
        &self.code
    }

    /// The lower and upper bounds on the code's distance. They are equal unless the exact distance
    /// was too costly to prove.
    pub fn bracket(&self) -> &Bracket {
        &self.bracket
    }

    /// The lengths of the consecutive parts into which a codeword splits. The quasi-twisted blocks
    /// come first, then any coordinates that Construction X appended, and then any that were added
    /// by extending. Each length is what remains after shortening and puncturing.
    pub fn parts(&self) -> &[u64] {
        &self.parts
    }

    /// Some of the code's lowest-weight codewords, the lightest first. Each codeword is given as a
    /// list of weights, one for each of the code's blocks or other [parts](Self::parts).
    pub fn lightest(&self) -> &[Vec<u64>] {
        &self.lightest
    }

    /// Searches briefly for more low-weight codewords to add to [`lightest`](Self::lightest). Does
    /// nothing if the code is too large for that to be quick.
    pub(in crate::codes) fn add_lightest(&mut self, control: &Control) -> Result<()> {
        let code = self.code.generator()?;
        if cycles::elimination(code.length(), code.dimension()) > LIGHTEST_LISTING.budget {
            return Ok(());
        }
        let limit = self.bracket.at_most() as usize + LIGHTEST_WEIGHTS;
        let mut light = LowWeightSearch::new(&code, limit, LIGHTEST_KEPT, control);
        light.run(LIGHTEST_LISTING, &mut fastrand::Rng::with_seed(0))?;

        self.lightest.extend(light.codewords().map(|word| weights_in(&self.parts, &word)));
        self.lightest.sort_by_cached_key(|weights| (weights.iter().sum::<u64>(), weights.clone()));
        self.lightest.dedup();
        Ok(())
    }
}

/// The weight of `word` in each of its consecutive parts, whose lengths are `parts`.
fn weights_in(parts: &[u64], mut word: &[u16]) -> Vec<u64> {
    let next_part =
        |&size: &u64| word.split_off(..size as usize).map_or(0, |part| weight(part) as u64);
    parts.iter().map(next_part).collect()
}
