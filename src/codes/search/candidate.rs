//! A code that a search has found.

use super::cycles;
use crate::codes::code::Code;
use crate::codes::distance::lee_brickell::{Effort, LowWeightSearch};
use crate::codes::distance::{Bracket, Proof};
use crate::codes::linear::LinearCode;
use crate::codes::matrix::weight;
use crate::control::Control;
use crate::error::Result;

/// About a screenful of the lightest words is kept for show.
const LIGHTEST_KEPT: usize = 48;
/// They are of up to this many weights.
const LIGHTEST_WEIGHTS: usize = 4;
/// Finding them takes about a millisecond.
const LIGHTEST_LISTING: Effort = Effort { expected_hits: 2.0, budget: 2e6 };

/// A code of the right length and dimension, with what is proved of its distance.
#[derive(Clone, Debug)]
pub struct Candidate {
    code: LinearCode,
    bracket: Bracket,
    parts: Vec<u64>,
    lightest: Vec<Vec<u64>>,
    /// What its proof cost.
    pub(super) proof_cycles: f64,
}

/// A code with only what its construction shows of its distance.
pub struct Unproved {
    pub code: LinearCode,
    pub parts: Vec<u64>,
    pub at_least: u64,
}

impl Unproved {
    pub fn one_generator(code: Code, at_least: u64) -> Self {
        let code = LinearCode::from(code);
        Self { parts: code.blocks(), code, at_least }
    }

    /// Proves what `budget` cycles allow. It is an error if that refutes the construction's bound.
    pub fn prove(self, budget: f64, control: &Control) -> Result<Candidate> {
        let proof = Proof::on_one_core(self.code.generator()?.into_owned());
        self.finish(proof, budget, control)
    }

    /// It with no more than the construction shows.
    pub fn unmeasured(self) -> Result<Candidate> {
        let mut proof = Proof::on_one_core(self.code.generator()?.into_owned());
        proof.assume(self.at_least);
        proof.check().map(|()| Candidate::new(self.code, self.parts, &proof))
    }

    /// Proves where that bound is likely to be the distance, so that one light word would end the proof.
    pub fn prove_if_tight(
        self,
        looking: Effort,
        budget: f64,
        control: &Control,
    ) -> Result<Candidate> {
        let code = self.code.generator()?.into_owned();
        let mut light =
            LowWeightSearch::new(&code, self.at_least as usize + 1, 1, control).until_full();
        light.run(looking, &mut fastrand::Rng::with_seed(0))?;
        let word = light.codewords().next();

        let mut proof = Proof::on_one_core(code);
        word.map(|word| proof.offer(&word, control)).transpose()?;
        self.finish(proof, budget, control)
    }

    fn finish(self, mut proof: Proof, budget: f64, control: &Control) -> Result<Candidate> {
        proof.assume(self.at_least);
        // A proof that is cut short has still proved its bounds.
        let _ = proof.settle(None, budget, control);
        proof.check()?;
        Ok(Candidate::new(self.code, self.parts, &proof))
    }
}

impl Candidate {
    pub(in crate::codes) fn new(code: LinearCode, parts: Vec<u64>, proof: &Proof) -> Self {
        let bracket = proof.bracket().clone();
        let lightest = vec![weights_in(&parts, bracket.lightest())];
        Self { code, bracket, parts, lightest, proof_cycles: proof.cost() }
    }

    /// The code.
    pub fn code(&self) -> &LinearCode {
        &self.code
    }

    /// The bounds on its distance. They meet unless that was too costly to prove.
    pub fn bracket(&self) -> &Bracket {
        &self.bracket
    }

    /// The sizes of its blocks, as shortening and puncturing have left them, and then those of any
    /// auxiliary code and extension.
    pub fn parts(&self) -> &[u64] {
        &self.parts
    }

    /// Some of the words that hold the distance down, the lightest first: the weight of each in
    /// each of the [parts](Self::parts).
    pub fn lightest(&self) -> &[Vec<u64>] {
        &self.lightest
    }

    /// Looks for more of its lightest words.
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

fn weights_in(parts: &[u64], mut word: &[u16]) -> Vec<u64> {
    let next_part =
        |&size: &u64| word.split_off(..size as usize).map_or(0, |part| weight(part) as u64);
    parts.iter().map(next_part).collect()
}
