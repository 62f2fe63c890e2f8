//! A cache of good short codes, which serve as auxiliary codes in Construction X and as inner codes
//! in concatenation. Each is found on first use, by a small search of its own.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::search::candidate::Candidate;
use crate::control::Control;
use crate::error::Result;

/// A function that searches for a good code of a given size. It is passed in because it runs a
/// survey, and the survey module depends on this one.
type Finder = fn(&Field, Size, &Control) -> Result<Candidate>;

/// A thread-safe cache of the best short code found for each size, over one field.
#[derive(Debug)]
pub struct ShortCodes {
    known: Mutex<HashMap<Size, Arc<Candidate>>>,
    find: Finder,
}

impl ShortCodes {
    /// Creates an empty cache. `find` must always give the same code for a size, since two threads
    /// may both call it.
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
