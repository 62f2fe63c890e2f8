//! Short codes for Construction X, each found once by a small search of its own.

use std::sync::OnceLock;

use crate::codes::search::families::{LONGEST_AUXILIARY, MOST_AUXILIARY_ROWS};
use crate::codes::search::goal::Goal;
use crate::codes::search::optimise::ShortCode;
use crate::control::Control;
use crate::error::Result;

/// A search for a short code. It is handed in, because it is the very search that uses these.
type Finder = fn(&Goal, &Control) -> Result<ShortCode>;

#[derive(Debug)]
pub struct AuxiliaryCodes {
    /// One for each length and dimension.
    known: Vec<OnceLock<ShortCode>>,
    find: Finder,
}

impl AuxiliaryCodes {
    pub fn new(find: Finder) -> Self {
        let known = (0..LONGEST_AUXILIARY * MOST_AUXILIARY_ROWS).map(|_| OnceLock::new()).collect();
        Self { known, find }
    }

    pub fn get(&self, goal: &Goal, control: &Control) -> Result<&ShortCode> {
        let size = goal.size();
        let cell = &self.known[(size.length - 1) * MOST_AUXILIARY_ROWS + size.dimension - 1];
        if let Some(known) = cell.get() {
            return Ok(known);
        }
        let found = (self.find)(goal, control)?;
        Ok(cell.get_or_init(|| found))
    }
}
