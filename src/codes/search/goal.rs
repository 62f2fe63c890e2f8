//! The goal of a search: the field, length and dimension of the code that is wanted.

use crate::algebra::Field;
use crate::algebra::numeral::with_commas;
use crate::category::Category;
use crate::codes::code::check_length;
use crate::codes::construct::Size;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::Problem;
use crate::words;

/// The field, length and dimension of the code that a search looks for.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(in crate::codes) field: Field,
    pub(super) length: u64,
    pub(super) dimension: u64,
    /// The block size n of the quasi-twisted codes to search, if the caller has fixed it.
    pub(super) block_size: Option<u64>,
    /// The shift constant λ of the quasi-twisted codes to search, if the caller has fixed it.
    pub(super) lambda: Option<u64>,
}

impl Goal {
    /// Creates a goal for any code with this field, length and dimension.
    pub fn new(field: &Field, length: u64, dimension: u64) -> Self {
        Self { field: field.clone(), length, dimension, block_size: None, lambda: None }
    }

    /// Restricts the search to quasi-twisted codes of block size `n`.
    ///
    /// The restriction covers only the codes that are searched.
    /// [`Explorer::any`](crate::codes::Explorer::any) may still return a code from a standard
    /// construction, which it takes as its starting point.
    pub fn block_size(self, n: u64) -> Self {
        Self { block_size: Some(n), ..self }
    }

    /// Restricts the search to quasi-twisted codes with the shift constant `lambda`.
    ///
    /// The restriction covers only the codes that are searched.
    /// [`Explorer::any`](crate::codes::Explorer::any) may still return a code from a standard
    /// construction, which it takes as its starting point.
    pub fn lambda(self, lambda: u64) -> Self {
        Self { lambda: Some(lambda), ..self }
    }

    pub(in crate::codes) fn size(&self) -> Size {
        Size { length: self.length as usize, dimension: self.dimension as usize }
    }

    /// The length that a code of this `dimension` must have, for shortening to turn it into a code
    /// of the goal's length and dimension. For the goal [50, 8], a code of dimension 10 needs
    /// length 52.
    pub(super) fn length_before_shortening(&self, dimension: usize) -> usize {
        self.length as usize + dimension - self.dimension as usize
    }

    /// Whether the caller has fixed the block size or the shift constant λ.
    pub(in crate::codes) fn is_pinned(&self) -> bool {
        self.block_size.is_some() || self.lambda.is_some()
    }

    /// Returns an error if the parameters are invalid, or too large to search.
    pub(in crate::codes) fn check(&self) -> Result<()> {
        let q = self.field.q();
        let length = self.length;
        let k = self.dimension;
        let n = self.block_size.unwrap_or(1);
        let lambda = self.lambda.unwrap_or(1);
        words::check_size(&Problem::new(q, n, lambda, Category::TwistedScaled)?).map_err(
            |error| {
                // The original advice is to count the classes instead, which is no use in a search.
                let refusal = Error::limit(error.cause(), "use a smaller one");
                error.parameter().into_iter().fold(refusal, Error::about)
            },
        )?;

        check_length(length)?;
        if !(1..=length).contains(&k) {
            return Err(Error::invalid(
                format!("no code has length {length} and dimension {k}"),
                "use 1 ≤ dimension ≤ length",
            ));
        }
        if length * k > limits::SEARCH_ENTRIES {
            let cause = format!("[{length}, {k}] is too large for its distance to be proved");
            let fix =
                format!("keep length × dimension within {}", with_commas(limits::SEARCH_ENTRIES));
            return Err(Error::limit(cause, fix));
        }
        Ok(())
    }
}
