//! A search for the best code of one length and dimension, shared by the command line and the
//! terminal interface. The library's [`Explorer`] does the searching, and this module saves each
//! improved code to a file.

use necklaces::Control;
use necklaces::codes::{Candidate, Explorer, Goal};
use serde_json::{Value, json};

use super::best_code_file::{BestCodeFile, SaveError};
use crate::common::code::Measure;
use crate::common::text::Failure;
use crate::common::text::output::{integer, merged};

/// A search in progress, with its seed and the file, if any, that its best code is saved to.
pub struct SearchRun {
    pub explorer: Explorer,
    pub seed: u64,
    /// The file in which each better code is saved, or `None` if codes are not being saved.
    pub best_file: Option<BestCodeFile>,
}

impl SearchRun {
    /// Starts a search for `goal`. If `is_wide` is set (the `--any` flag), the search covers every
    /// kind of code that the library can build. Otherwise it covers only one-generator
    /// quasi-twisted codes.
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
        Ok(Self { explorer, seed, best_file: None })
    }

    pub fn best(&self) -> &Candidate {
        self.explorer.best()
    }

    /// The proved lower bound on the distance of the best code so far.
    pub fn distance(&self) -> u64 {
        self.best().bracket().at_least()
    }

    /// Whether the best code meets the upper bound on the distance, and so is optimal.
    pub fn is_at_bound(&self) -> bool {
        self.distance() >= self.explorer.bound().distance()
    }

    /// Returns a JSON object that records the search's progress. It has the random `seed`, and the
    /// number of local search steps made so far, as `moves`.
    pub fn progress_keys(&self) -> Value {
        json!({"seed": integer(self.seed), "moves": self.explorer.moves()})
    }

    /// Saves the best code with the distance bounds that the search found. Does nothing if the
    /// search has no file.
    pub fn save(&mut self, control: &Control) -> Result<(), SaveError> {
        self.save_measured(&Measure::unchecked(self.best().bracket().clone()), json!({}), control)
            .map(drop)
    }

    /// Returns a warning if the best code has been saved without its file's lock. It is returned
    /// only once.
    pub fn take_warning(&mut self) -> Option<Failure> {
        self.best_file.as_mut()?.take_warning()
    }

    /// Saves the best code, with the distance bounds and weights in `measure` and the `extra` JSON
    /// keys. Does nothing if the search has no file. If the file already holds another code that is
    /// at least as good, leaves that code there and returns its distance.
    pub fn save_measured(
        &mut self,
        measure: &Measure,
        extra: Value,
        control: &Control,
    ) -> Result<Option<u64>, SaveError> {
        let extra = merged([self.progress_keys(), extra]);
        let code = self.explorer.best().code();
        self.best_file
            .as_mut()
            .map_or(Ok(None), |best_file| best_file.offer(code, measure, extra, control))
    }
}
