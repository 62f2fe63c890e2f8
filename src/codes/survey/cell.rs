//! One length and dimension of a survey.

use std::sync::{Arc, OnceLock};

use super::source::{Source, implied_distance};
use crate::algebra::Field;
use crate::codes::bounds::{Bound, upper_bound};
use crate::codes::construct::Size;
use crate::codes::search::Candidate;
use crate::error::{Error, Result};

/// One length and dimension of a [`Survey`](super::Survey), with the best code that it has for them.
#[derive(Clone, Debug)]
pub struct Cell {
    pub(super) size: Size,
    bound: Bound,
    pub(super) known: Option<u64>,
    pub(super) best: Option<Arc<Candidate>>,
    /// A code from which a better one than that follows, until it is built.
    pub(super) owed_by: Option<Arc<Source>>,
    /// That better one, unmeasured, for a caller who wants it sooner.
    early: OnceLock<Result<Arc<Candidate>>>,
}

impl Cell {
    pub(super) fn new(field: &Field, size: Size) -> Self {
        let bound = upper_bound(field, size.length as u64, size.dimension as u64);
        Self { size, bound, known: None, best: None, owed_by: None, early: OnceLock::new() }
    }

    /// The length of its codes.
    pub fn length(&self) -> u64 {
        self.size.length as u64
    }

    /// Their dimension.
    pub fn dimension(&self) -> u64 {
        self.size.dimension as u64
    }

    /// The bound that none of them can pass.
    pub fn bound(&self) -> Bound {
        self.bound
    }

    /// The distance that the survey was told to [aim at](super::Survey::aim_at).
    pub fn known(&self) -> Option<u64> {
        self.known
    }

    /// The best code so far. There is none until the survey has come to the cell.
    pub fn best(&self) -> Option<&Candidate> {
        self.code().ok()
    }

    pub(super) fn code(&self) -> Result<&Candidate> {
        let Some(source) = &self.owed_by else {
            return self.best.as_deref().ok_or_else(Error::cancelled);
        };
        self.early
            .get_or_init(|| source.implied(self.size).map(Arc::new))
            .as_deref()
            .map_err(Clone::clone)
    }

    /// What is proved of that code's distance. It is never less than another cell's code gives.
    pub fn distance(&self) -> Option<u64> {
        Some(self.assured()).filter(|&distance| distance > 0)
    }

    /// Whether the survey has measured that code. Until then it is built only if it is asked for, and its
    /// distance may prove to be greater.
    pub fn is_settled(&self) -> bool {
        self.owed_by.is_none()
    }

    /// What is proved of the last code that the survey has built for it; 0 if there is none.
    pub(super) fn built(&self) -> u64 {
        self.best.as_ref().map_or(0, |best| best.bracket().at_least())
    }

    pub(super) fn owe(&mut self, source: &Arc<Source>) {
        self.owed_by = Some(Arc::clone(source));
        self.early = OnceLock::new();
    }

    /// Whether shortening, puncturing or padding the code of another cell gives as much as this one has.
    pub fn follows_from(&self, other: &Self) -> bool {
        let (Some(own), Some(theirs)) = (self.distance(), other.distance()) else { return false };
        self.size != other.size && implied_distance(other.size, theirs, self.size) >= own
    }

    /// The distance that it has, or will have once what it is owed is built.
    pub(super) fn assured(&self) -> u64 {
        let owed = self.owed_by.as_ref().map(|source| source.implies(self.size));
        owed.unwrap_or(0).max(self.built())
    }

    /// Whether a source is near, and 1 more than it implies would be a gain.
    pub(super) fn could_gain_by_lifting(&self, source: &Source) -> bool {
        source.implies(self.size) == self.assured()
            && source.is_near(self.size)
            && !self.is_at_bound()
    }

    pub(super) fn is_at_bound(&self) -> bool {
        self.assured() >= self.bound.distance()
    }
}
