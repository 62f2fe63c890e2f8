//! Derives codes of nearby sizes from one good code, the *source*. The *propagation rules* give the
//! distance that shortening, puncturing or padding is sure to leave. A *lift* beats the rules by 1,
//! by choosing the coordinates to suit the source's minimum-weight codewords.
//!
//! By the rules, an [N, k, d] code gives [N + 1, k, d], [N − 1, k, d − 1], [N − 1, k − 1, d] and
//! [N, k − 1, d] codes.

use std::sync::OnceLock;

use fastrand::Rng;

use super::tuning::*;
use crate::codes::construct::Size;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::search::{Candidate, Parent, Resizing, SieveTable};
use crate::codes::textbook::TextbookPlan;
use crate::control::Control;
use crate::error::{Error, Result};

/// A lift needs a list of the source's minimum-weight codewords. If the list reaches this length,
/// the listing stops and no lift is tried. This bounds the memory and work for one source.
const MOST_LIGHTEST: usize = 3000;

/// A code from which codes of other lengths and dimensions are derived, by shortening, puncturing
/// and extending.
#[derive(Debug)]
pub struct PropagationSource {
    size: Size,
    /// A lower bound on the code's distance.
    at_least: u64,
    /// Instructions for building the source by a standard construction, or `None` if the source was
    /// supplied already built. Building is put off until first use, because the search soon beats
    /// most standard codes.
    plan: Option<TextbookPlan>,
    /// The code itself, once it is built.
    parent: OnceLock<Parent>,
    /// A cache of the source's minimum-weight codewords, which a lift needs. It holds `None` if
    /// there are too many to list.
    lightest: OnceLock<Option<Vec<Vec<u16>>>>,
}

/// The distance that the propagation rules guarantee at the size `to`, given a code of size `from`
/// with this `distance`. Returns 0 if they guarantee nothing.
pub fn implied_distance(from: Size, distance: u64, to: Size) -> u64 {
    let Some(shortened) = from.dimension.checked_sub(to.dimension) else { return 0 };
    let punctured = (from.length - shortened).saturating_sub(to.length);
    distance.saturating_sub(punctured as u64)
}

impl PropagationSource {
    /// Makes a source of a code that is already built.
    pub fn of(parent: Parent) -> Self {
        let size = parent.size();
        let at_least = parent.at_least;
        Self { size, at_least, plan: None, parent: parent.into(), lightest: OnceLock::new() }
    }

    /// Makes a source from the plan of a standard construction, without building the code yet.
    pub fn planned(plan: TextbookPlan) -> Self {
        let size = plan.size();
        let at_least = plan.distance();
        Self {
            size,
            at_least,
            plan: Some(plan),
            parent: OnceLock::new(),
            lightest: OnceLock::new(),
        }
    }

    /// Returns the source's code. If only the plan of its construction is stored so far, this call
    /// builds the code.
    fn parent(&self, control: &Control) -> Result<&Parent> {
        if let (None, Some(plan)) = (self.parent.get(), &self.plan) {
            let _ = self.parent.set(Parent::of(&plan.build(control)?, self.at_least)?);
        }
        self.parent.get().ok_or_else(Error::cancelled)
    }

    /// The distance that the propagation rules guarantee at `size` from this code, or 0 if they
    /// guarantee nothing.
    pub fn implies(&self, size: Size) -> u64 {
        implied_distance(self.size, self.at_least, size)
    }

    /// Whether the length and dimension in `size` are close enough to the source's for a lift to be
    /// worth trying. Returns `false` for the source's own length and dimension.
    pub fn is_near(&self, size: Size) -> bool {
        let own = self.size;
        let shortened = own.dimension.wrapping_sub(size.dimension);
        let lengths = || {
            let length = own.length - shortened;
            length.saturating_sub(PUNCTURING_REACH)..=length + EXTENDING_REACH
        };
        size != own && shortened <= SHORTENING_REACH && lengths().contains(&size.length)
    }

    /// Builds the code of `size` that the propagation rules give, without measuring its distance.
    /// Callers need this code even after the search's time limit has passed, so the work must be
    /// quick and cannot be cancelled.
    pub fn implied(&self, size: Size) -> Result<Candidate> {
        let control = Control::new();
        let parent = self.parent(&control)?;
        let mut resizing = Resizing::new(&parent.code, self.at_least, &control).repeating();
        resizing.run(size, None, &mut Rng::with_seed(0))?;
        resizing.at_least = self.implies(size);
        parent.resized(resizing)?.unmeasured()
    }

    /// Builds a code of `size` by the propagation rules, and measures its distance within a small
    /// budget. Any added columns are random, so the distance may exceed what the rules guarantee.
    pub fn resized(&self, size: Size, rng: &mut Rng, control: &Control) -> Result<Candidate> {
        let parent = self.parent(control)?;
        let mut resizing = Resizing::new(&parent.code, self.at_least, control);
        resizing.run(size, None, rng)?;
        parent.resized(resizing)?.prove_if_tight(WITNESS, DERIVED_PROOF, control)
    }

    /// Tries to build a code of `size` whose distance is 1 more than the propagation rules give.
    /// Returns `None` if the attempt is abandoned. A returned code may still fall short, so the
    /// caller must check its proved distance.
    pub fn lifted(
        &self,
        size: Size,
        sieve_table: Option<&SieveTable>,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<Candidate>> {
        let Some(words) = self.lightest(control)? else { return Ok(None) };
        let target = self.implies(size) + 1;
        let parent = self.parent(control)?;
        let mut resizing =
            Resizing::new(&parent.code, self.at_least, control).lifting(words.clone(), target);
        // Only the minimum-weight codewords are checked here. Others may also end below `target`.
        if !resizing.run(size, sieve_table, rng)? {
            return Ok(None);
        }
        parent.resized(resizing)?.prove(LIFTED_PROOF, control).map(Some)
    }

    /// The source's minimum-weight codewords, which are listed on first use. Returns `None` if
    /// there are too many to list.
    fn lightest(&self, control: &Control) -> Result<&Option<Vec<Vec<u16>>>> {
        if let Some(known) = self.lightest.get() {
            return Ok(known);
        }
        let listed = self.list_lightest(control)?;
        Ok(self.lightest.get_or_init(|| listed))
    }

    fn list_lightest(&self, control: &Control) -> Result<Option<Vec<Vec<u16>>>> {
        // Resizing destroys any shift symmetry, so list every codeword, and not just one of each
        // class.
        let Generator { field, matrix, .. } = &self.parent(control)?.code;
        let code = Generator::plain(field, matrix.clone());
        // Assume that the known lower bound is the true distance.
        let limit = self.at_least as usize + 1;
        let mut light = LowWeightSearch::new(&code, limit, MOST_LIGHTEST, control).until_full();
        light.run(LIGHTEST_LISTING, &mut Rng::with_seed(0))?;
        Ok((light.words.len() < MOST_LIGHTEST).then(|| light.codewords().collect()))
    }
}
