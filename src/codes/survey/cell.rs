//! A [`Cell`] of a survey: one length and dimension, with its best code so far.
//!
//! A better code may be *pending*: known to follow from another cell's code, but not yet built and
//! measured.

use std::sync::{Arc, OnceLock};

use super::source::{PropagationSource, implied_distance};
use crate::algebra::Field;
use crate::codes::bounds::{Bound, upper_bound};
use crate::codes::construct::Size;
use crate::codes::search::Candidate;
use crate::error::{Error, Result};

/// One length and dimension of a [`Survey`](super::Survey), with the best code found for them.
#[derive(Clone, Debug)]
pub struct Cell {
    pub(super) size: Size,
    bound: Bound,
    /// The best-known distance that the caller has supplied, if any.
    pub(super) known: Option<u64>,
    /// The best code that has been built for the cell. A pending code may be better.
    pub(super) best: Option<Arc<Candidate>>,
    /// A code from which a better code than `best` follows by the propagation rules. `None` once
    /// that better code has been built.
    pub(super) pending_source: Option<Arc<PropagationSource>>,
    /// The code that follows from `pending_source`, unmeasured. It is built only if a caller asks
    /// for the cell's code before the survey has settled the cell.
    early: OnceLock<Result<Arc<Candidate>>>,
}

impl Cell {
    pub(super) fn new(field: &Field, size: Size) -> Self {
        let bound = upper_bound(field, size.length as u64, size.dimension as u64);
        Self { size, bound, known: None, best: None, pending_source: None, early: OnceLock::new() }
    }

    /// The length of the cell's codes.
    pub fn length(&self) -> u64 {
        self.size.length as u64
    }

    /// The dimension of the cell's codes.
    pub fn dimension(&self) -> u64 {
        self.size.dimension as u64
    }

    /// The upper bound on the distance of any code of this length and dimension.
    pub fn bound(&self) -> Bound {
        self.bound
    }

    /// The known distance that the survey was told to [aim at](super::Survey::aim_at) in this cell,
    /// if any.
    pub fn known(&self) -> Option<u64> {
        self.known
    }

    /// The best code so far, or `None` if the survey has not reached this cell yet.
    pub fn best(&self) -> Option<&Candidate> {
        self.code().ok()
    }

    /// The best code so far, which is built now if it is pending. Returns a cancellation error if
    /// the cell has no code yet.
    pub(super) fn code(&self) -> Result<&Candidate> {
        let Some(source) = &self.pending_source else {
            return self.best.as_deref().ok_or_else(Error::cancelled);
        };
        self.early
            .get_or_init(|| source.implied(self.size).map(Arc::new))
            .as_deref()
            .map_err(Clone::clone)
    }

    /// The proved lower bound on the best code's distance, or `None` if the cell has no code yet.
    /// It is never less than shortening, puncturing or padding another cell's code gives.
    pub fn distance(&self) -> Option<u64> {
        Some(self.guaranteed_distance()).filter(|&distance| distance > 0)
    }

    /// Whether the cell has no code waiting to be derived from another code and measured. While a
    /// code is waiting, [`best`](Self::best) builds it on demand, and its distance may later prove
    /// to be greater.
    pub fn is_settled(&self) -> bool {
        self.pending_source.is_none()
    }

    /// The proved distance of the best code that has been built for the cell, ignoring any pending
    /// code. It is 0 if none has been built.
    pub(super) fn built_distance(&self) -> u64 {
        self.best.as_ref().map_or(0, |best| best.bracket().at_least())
    }

    /// Records that a better code for this cell follows from `source`, and is yet to be built.
    pub(super) fn set_pending(&mut self, source: &Arc<PropagationSource>) {
        self.pending_source = Some(Arc::clone(source));
        self.early = OnceLock::new();
    }

    /// Whether shortening, puncturing or padding the code of the `other` cell gives at least this
    /// cell's distance. It is false for the same cell, or if either cell has no code.
    pub fn follows_from(&self, other: &Self) -> bool {
        let (Some(own), Some(theirs)) = (self.distance(), other.distance()) else { return false };
        self.size != other.size && implied_distance(other.size, theirs, self.size) >= own
    }

    /// The distance that the cell is sure of, from its built code or its pending one. It is 0 if
    /// the cell has neither.
    pub(super) fn guaranteed_distance(&self) -> u64 {
        let pending = self.pending_source.as_ref().map(|source| source.implies(self.size));
        pending.unwrap_or(0).max(self.built_distance())
    }

    /// Whether it is worth resizing `source` carefully for this cell. That needs the source to be
    /// near in size, the propagation rules to tie with the cell's distance, and the cell to be
    /// below its bound.
    pub(super) fn could_gain_by_lifting(&self, source: &PropagationSource) -> bool {
        source.implies(self.size) == self.guaranteed_distance()
            && source.is_near(self.size)
            && !self.is_at_bound()
    }

    /// Whether the cell's distance has reached its upper bound, so that its code is optimal.
    pub(super) fn is_at_bound(&self) -> bool {
        self.guaranteed_distance() >= self.bound.distance()
    }
}
