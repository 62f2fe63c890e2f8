//! A survey searches for the best code at each of many lengths and dimensions. A [`Cell`] holds one
//! length and dimension, with its best code so far. A better code is *pending* if it is known to
//! follow from another code by shortening, puncturing or padding, but has not been built yet.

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
    /// The best distance known for this length and dimension from outside the survey, if the caller
    /// has supplied one.
    pub(super) known: Option<u64>,
    /// The best code that has been built for the cell. A pending code may be better.
    pub(super) best: Option<Arc<Candidate>>,
    /// A code that can be shortened, punctured or padded to give this cell a better code than
    /// `best`. It is reset to `None` once the better code has been built.
    pub(super) pending_source: Option<Arc<PropagationSource>>,
    /// The pending code, built quickly for a caller who asks for it before the survey has built it.
    /// Its distance has not been measured.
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

    /// The best-known distance for this length and dimension, if the caller has supplied one
    /// through [`Survey::aim_at`](super::Survey::aim_at).
    pub fn known(&self) -> Option<u64> {
        self.known
    }

    /// The best code so far, or `None` if the survey has not reached this cell yet.
    pub fn best(&self) -> Option<&Candidate> {
        self.code().ok()
    }

    /// The best code so far. If that code is pending, this call builds it. If the cell has no code
    /// yet, the result is a cancellation error.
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
    /// The bound includes whatever follows from other cells' codes by shortening, puncturing or
    /// padding.
    pub fn distance(&self) -> Option<u64> {
        Some(self.guaranteed_distance()).filter(|&distance| distance > 0)
    }

    /// Whether the survey has finished building and measuring this cell's best code so far. If not,
    /// [`best`](Self::best) still returns a code, but the cell's distance may rise once that code
    /// is measured.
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

    /// Whether this cell's distance can be matched or beaten by shortening, puncturing or padding
    /// the code of the `other` cell. Returns `false` if `other` is this cell, or if either cell has
    /// no code.
    pub fn follows_from(&self, other: &Self) -> bool {
        let (Some(own), Some(theirs)) = (self.distance(), other.distance()) else { return false };
        self.size != other.size && implied_distance(other.size, theirs, self.size) >= own
    }

    /// The proved lower bound on the distance of the cell's best code, whether that code is built
    /// or pending. It is 0 if the cell has no code.
    pub(super) fn guaranteed_distance(&self) -> u64 {
        let pending = self.pending_source.as_ref().map(|source| source.implies(self.size));
        pending.unwrap_or(0).max(self.built_distance())
    }

    /// Whether this cell's distance might be raised by 1, by shortening, puncturing or extending
    /// the code `source` at well-chosen coordinates.
    pub(super) fn could_gain_by_lifting(&self, source: &PropagationSource) -> bool {
        // Good coordinates gain 1 over arbitrary ones, so arbitrary ones must already give the
        // cell's distance.
        source.implies(self.size) == self.guaranteed_distance()
            && source.is_near(self.size)
            && !self.is_at_bound()
    }

    /// Whether the cell's distance has reached its upper bound, so that its code is optimal.
    pub(super) fn is_at_bound(&self) -> bool {
        self.guaranteed_distance() >= self.bound.distance()
    }
}
