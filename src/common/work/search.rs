//! A search as both front ends run it: it saves each better code as it goes.

use necklaces::Control;
use necklaces::codes::{Candidate, Explorer, Goal};
use serde_json::{Value, json};

use super::keeper::BestCodeFile;
use crate::common::code::Measure;
use crate::common::text::Fallible;
use crate::common::text::output::{integer, merged};

pub struct SearchRun {
    pub explorer: Explorer,
    pub seed: u64,
    /// Where each better code is saved.
    pub keeper: Option<BestCodeFile>,
}

impl SearchRun {
    /// A wide search is among all codes, and any other among those with one generator row.
    pub fn new(
        goal: &Goal,
        is_wide: bool,
        seed: u64,
        control: &Control,
    ) -> necklaces::Result<Self> {
        let explorer = match is_wide {
            true => Explorer::any(goal, seed, control)?,
            false => Explorer::one_generator(goal, seed, control)?,
        };
        Ok(Self { explorer, seed, keeper: None })
    }

    pub fn best(&self) -> &Candidate {
        self.explorer.best()
    }

    /// What is proved of the best code's distance.
    pub fn distance(&self) -> u64 {
        self.best().bracket().at_least()
    }

    pub fn is_at_bound(&self) -> bool {
        self.distance() >= self.explorer.bound().distance()
    }

    /// The keys that say how far it has come.
    pub fn progress(&self) -> Value {
        json!({"seed": integer(self.seed), "moves": self.explorer.moves()})
    }

    /// Saves the best code with the search's own bounds, if there is a file for it.
    pub fn save(&mut self, control: &Control) -> Fallible {
        self.save_measured(&Measure::unchecked(self.best().bracket().clone()), json!({}), control)
            .map(drop)
    }

    /// The same with a measure and further keys. Gives the distance of a better code that the file holds.
    pub fn save_measured(
        &mut self,
        measure: &Measure,
        extra: Value,
        control: &Control,
    ) -> Fallible<Option<u64>> {
        let extra = merged([self.progress(), extra]);
        let code = self.explorer.best().code();
        self.keeper.as_mut().map_or(Ok(None), |keeper| keeper.offer(code, measure, extra, control))
    }
}
