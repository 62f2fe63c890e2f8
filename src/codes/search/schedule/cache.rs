//! Caches what all searches in one *family* (quasi-twisted codes with the same shift and check
//! polynomials) share. That is the space of messages, and the *weight matrix*: the table of each
//! codeword's weight in each candidate block of columns, which tabu search needs.

use std::sync::{Arc, OnceLock};

use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::search::families::{Family, MessageSpace};
use crate::codes::search::optimise::{Numbering, WeightMatrix};
use crate::codes::sliced::LARGEST_Q;
use crate::codes::weights::messages::monic_count;
use crate::control::Control;

/// The estimated fixed overhead, in bytes, of storing one family's [`MessageSpace`]. The parts that
/// grow with the code's dimension are counted separately.
const SPACE_BYTES: usize = 1500;

/// The maximum number of messages, up to scalars, for which a weight matrix is built. Building one
/// visits every message, so larger families are searched without a matrix, by
/// [`Replacement`](crate::codes::search::optimise::Replacement).
const MOST_MESSAGES: f64 = 1.2e6;
/// The maximum number of messages, up to scalars, for which a weight matrix is built over a field
/// of size above [`LARGEST_Q`]. The limit is generous because, over such fields, a search without a
/// matrix can only try blocks at random.
const MOST_MESSAGES_WITHOUT_SIEVE: f64 = 1e8;
/// The maximum number of rows in a weight matrix, which has one row for each message up to shifts
/// and scalars. This bounds the matrix's memory, and the time for one step of tabu search.
const MOST_CLASSES: f64 = 3e5;

/// One family's message space and weight matrix, which all searches in that family share.
#[derive(Debug)]
pub struct FamilyCache {
    pub space: Arc<MessageSpace>,
    /// Lookup tables for fast arithmetic on messages, which are needed to build the weight matrix.
    /// `None` if the family has too many messages for a matrix.
    pub numbering: Option<Arc<Numbering>>,
    /// The weight matrix, built on first use. The inner value is `None` if building it was
    /// cancelled.
    matrix: OnceLock<Option<WeightMatrix>>,
    /// The seed for the family's random choices, such as which candidate blocks go into the weight
    /// matrix.
    pub seed: u64,
}

impl FamilyCache {
    /// Whether a family is small enough for a weight matrix.
    pub fn fits_matrix(field: &Field, family: &Family) -> bool {
        let messages = monic_count(field, family.dimension());
        // The bit-sliced sieve, which needs no matrix, works only up to `LARGEST_Q`.
        let most = if field.q() <= LARGEST_Q { MOST_MESSAGES } else { MOST_MESSAGES_WITHOUT_SIEVE };
        let classes = messages / Polynomials::over(field).period(&family.checks[0]) as f64;
        messages <= most && classes <= MOST_CLASSES && WeightMatrix::has_room(field, family)
    }

    pub fn new(space: MessageSpace, numbering: Option<Arc<Numbering>>, seed: u64) -> Self {
        Self { space: Arc::new(space), numbering, matrix: OnceLock::new(), seed }
    }

    /// Whether the family has few enough messages for a weight matrix. The matrix need not have
    /// been built yet.
    pub fn can_have_matrix(&self) -> bool {
        self.numbering.is_some()
    }

    /// The estimated CPU cycles to build the weight matrix, or 0 if it is already built.
    pub fn matrix_build_cycles(&self) -> f64 {
        if self.matrix.get().is_some() { 0.0 } else { WeightMatrix::build_cycles(&self.space) }
    }

    /// Returns the weight matrix, building it on first use. Returns `None` if the family is too
    /// large for one, or building it was cancelled.
    pub fn matrix(&self, control: &Control) -> Option<&WeightMatrix> {
        let numbering = self.numbering.as_ref()?;
        let build = || WeightMatrix::new(&self.space, numbering, self.seed, control).ok();
        self.matrix.get_or_init(build).as_ref()
    }

    /// The estimated bytes of memory that the message space and any weight matrix take.
    pub fn bytes(&self) -> usize {
        let matrix = self.matrix.get().and_then(Option::as_ref);
        self.space_bytes() + matrix.map_or(0, WeightMatrix::bytes)
    }

    /// The estimated bytes of memory that the message space takes.
    pub fn space_bytes(&self) -> usize {
        let entries = (self.space.kinds.len() + 2) * self.space.dimension().pow(2);
        SPACE_BYTES + entries * size_of::<u16>()
    }

    /// Whether building the weight matrix or some of its columns was cancelled.
    pub fn was_cut_short(&self) -> bool {
        self.matrix
            .get()
            .is_some_and(|matrix| matrix.as_ref().is_none_or(WeightMatrix::was_cut_short))
    }
}
