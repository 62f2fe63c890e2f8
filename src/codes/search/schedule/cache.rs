//! What the runs of one family share: its message space, and its weight matrix once that is wanted.

use std::sync::{Arc, OnceLock};

use super::tuning::*;
use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::search::families::{Family, MessageSpace};
use crate::codes::search::optimise::{Numbering, WeightMatrix};
use crate::codes::sliced::LARGEST_Q;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;

/// What a message space takes besides its matrices.
const SPACE_BYTES: usize = 1500;

#[derive(Debug)]
pub struct Cache {
    pub space: Arc<MessageSpace>,
    /// There is none if the family is too large for a weight matrix.
    pub numbering: Option<Arc<Numbering>>,
    /// It holds `None` if building it was cancelled.
    matrix: OnceLock<Option<WeightMatrix>>,
    /// It chooses the columns, and the multipliers of larger groups.
    pub seed: u64,
}

impl Cache {
    /// Whether a family is small enough for a weight matrix.
    pub fn fits_matrix(field: &Field, family: &Family) -> bool {
        let messages = monic_count(field, family.dimension());
        let most = if field.q() <= LARGEST_Q { MOST_MESSAGES } else { MOST_MESSAGES_WITHOUT_SIEVE };
        let classes = messages / Polynomials::over(field).period(&family.checks[0]) as f64;
        messages <= most && classes <= MOST_CLASSES && WeightMatrix::has_room(field, family)
    }

    pub fn new(space: MessageSpace, numbering: Option<Arc<Numbering>>, seed: u64) -> Self {
        Self { space: Arc::new(space), numbering, matrix: OnceLock::new(), seed }
    }

    pub fn can_have_matrix(&self) -> bool {
        self.numbering.is_some()
    }

    /// The cycles that must still be spent on its weight matrix.
    pub fn matrix_cost(&self) -> f64 {
        if self.matrix.get().is_some() { 0.0 } else { WeightMatrix::cost(&self.space) }
    }

    /// Builds it if need be. There is none if that is cancelled.
    pub fn matrix(&self, control: &Control) -> Option<&WeightMatrix> {
        let numbering = self.numbering.as_ref()?;
        let build = || WeightMatrix::new(&self.space, numbering, self.seed, control).ok();
        self.matrix.get_or_init(build).as_ref()
    }

    /// An estimate of the memory that it takes.
    pub fn bytes(&self) -> usize {
        let matrix = self.matrix.get().and_then(Option::as_ref);
        self.space_bytes() + matrix.map_or(0, WeightMatrix::bytes)
    }

    /// That of its message space alone.
    pub fn space_bytes(&self) -> usize {
        let entries = (self.space.kinds.len() + 2) * self.space.dimension().pow(2);
        SPACE_BYTES + entries * size_of::<u16>()
    }

    pub fn was_cut_short(&self) -> bool {
        self.matrix
            .get()
            .is_some_and(|matrix| matrix.as_ref().is_none_or(WeightMatrix::was_cut_short))
    }
}
