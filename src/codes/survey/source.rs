//! A code that is passed on to the cells around it.
//!
//! By the trivial rules, an [N, k, d] code gives [N + 1, k, d], [N − 1, k, d − 1], [N − 1, k − 1, d] and
//! [N, k − 1, d]. Resizing with regard to its lightest words often gives 1 more.

use std::sync::OnceLock;

use fastrand::Rng;

use super::tuning::*;
use crate::codes::construct::Size;
use crate::codes::distance::lee_brickell::LowWeightSearch;
use crate::codes::generator::Generator;
use crate::codes::search::{Candidate, Parent, Resizing, SieveTable};
use crate::codes::textbook::Plan;
use crate::control::Control;
use crate::error::{Error, Result};

#[derive(Debug)]
pub struct Source {
    size: Size,
    at_least: u64,
    /// A textbook code is built from its plan when it is first wanted, for most are soon bettered.
    plan: Option<Plan>,
    parent: OnceLock<Parent>,
    /// Its words of the least weight, once they are wanted. There are none if they are too many to lift.
    lightest: OnceLock<Option<Vec<Vec<u16>>>>,
}

/// The distance that the trivial rules give at one size, from a code of another. It is 0 if they give none.
pub fn implied_distance(from: Size, distance: u64, to: Size) -> u64 {
    let Some(shortened) = from.dimension.checked_sub(to.dimension) else { return 0 };
    let punctured = (from.length - shortened).saturating_sub(to.length);
    distance.saturating_sub(punctured as u64)
}

impl Source {
    pub fn of(parent: Parent) -> Self {
        let (size, at_least) = (parent.size(), parent.at_least);
        Self { size, at_least, plan: None, parent: parent.into(), lightest: OnceLock::new() }
    }

    pub fn planned(plan: Plan) -> Self {
        let (size, at_least) = (plan.size(), plan.distance());
        Self {
            size,
            at_least,
            plan: Some(plan),
            parent: OnceLock::new(),
            lightest: OnceLock::new(),
        }
    }

    fn parent(&self, control: &Control) -> Result<&Parent> {
        if let (None, Some(plan)) = (self.parent.get(), &self.plan) {
            let _ = self.parent.set(Parent::of(&plan.build(control)?, self.at_least)?);
        }
        self.parent.get().ok_or_else(Error::cancelled)
    }

    pub fn implies(&self, size: Size) -> u64 {
        implied_distance(self.size, self.at_least, size)
    }

    /// Whether a size is near enough for careful resizing to have a chance.
    pub fn is_near(&self, size: Size) -> bool {
        let own = self.size;
        let shortened = own.dimension.wrapping_sub(size.dimension);
        let lengths = || {
            let length = own.length - shortened;
            length.saturating_sub(PUNCTURING_REACH)..=length + EXTENDING_REACH
        };
        size != own && shortened <= SHORTENING_REACH && lengths().contains(&size.length)
    }

    /// The code that the trivial rules give, with only what they show of its distance. It is wanted when time is up, so
    /// it cannot be cancelled, and must be quick.
    pub fn implied(&self, size: Size) -> Result<Candidate> {
        let control = Control::new();
        let parent = self.parent(&control)?;
        let mut resizing = Resizing::new(&parent.code, self.at_least, &control).repeating();
        resizing.run(size, None, &mut Rng::with_seed(0))?;
        resizing.at_least = self.implies(size);
        parent.resized(resizing)?.unmeasured()
    }

    /// The same code, measured.
    pub fn resized(&self, size: Size, rng: &mut Rng, control: &Control) -> Result<Candidate> {
        let parent = self.parent(control)?;
        let mut resizing = Resizing::new(&parent.code, self.at_least, control);
        resizing.run(size, None, rng)?;
        parent.resized(resizing)?.prove_if_tight(WITNESS, DERIVED_PROOF, control)
    }

    /// A code whose distance is 1 more than that, if one is found. Only the lightest words stand in its way.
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
        if !resizing.run(size, sieve_table, rng)? {
            return Ok(None);
        }
        parent.resized(resizing)?.prove(LIFTED_PROOF, control).map(Some)
    }

    fn lightest(&self, control: &Control) -> Result<&Option<Vec<Vec<u16>>>> {
        if let Some(known) = self.lightest.get() {
            return Ok(known);
        }
        let listed = self.list_lightest(control)?;
        Ok(self.lightest.get_or_init(|| listed))
    }

    fn list_lightest(&self, control: &Control) -> Result<Option<Vec<Vec<u16>>>> {
        // Resizing loses any shift, so it needs every word, and not one of each class.
        let Generator { field, matrix, .. } = &self.parent(control)?.code;
        let code = Generator::plain(field, matrix.clone());
        let limit = self.at_least as usize + 1;
        let mut light = LowWeightSearch::new(&code, limit, MOST_LIGHTEST, control).until_full();
        light.run(LIGHTEST_LISTING, &mut Rng::with_seed(0))?;
        Ok((light.words.len() < MOST_LIGHTEST).then(|| light.codewords().collect()))
    }
}
