//! A cache of good short codes, which serve as auxiliary codes in Construction X and as inner codes
//! in concatenation. Each is found on first use, by a small search of its own.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::search::candidate::Candidate;
use crate::control::Control;
use crate::error::Result;

/// A function that searches for a good code of a given length and dimension. It is passed in as a
/// pointer to avoid a circular dependency: the search lives in `codes::survey`, which depends on
/// this module.
type Finder = fn(&Field, Size, &Control) -> Result<Candidate>;

/// A thread-safe cache of the best short code found for each length and dimension, over one field.
#[derive(Debug)]
pub struct ShortCodes {
    known: Mutex<HashMap<Size, Arc<Candidate>>>,
    find: Finder,
}

impl ShortCodes {
    /// Creates an empty cache. Two threads may both call `find` for the same length and dimension,
    /// so it must return the same code each time.
    pub fn new(find: Finder) -> Self {
        Self { known: Mutex::default(), find }
    }

    /// Returns a good code of this size, searching for one if none is cached. Every call must pass
    /// the same field.
    pub fn get(&self, field: &Field, size: Size, control: &Control) -> Result<Arc<Candidate>> {
        if let Some(known) = self.known.lock().ok().and_then(|known| known.get(&size).cloned()) {
            return Ok(known);
        }
        let found = Arc::new((self.find)(field, size, control)?);
        if let Ok(mut known) = self.known.lock() {
            known.insert(size, Arc::clone(&found));
        }
        Ok(found)
    }
}
