//! Short codes, for Construction X and for concatenation. Each is found once, by a small search of its own.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::algebra::Field;
use crate::codes::construct::Size;
use crate::codes::search::candidate::Candidate;
use crate::control::Control;
use crate::error::Result;

/// It is handed in, because it is the very search that uses these.
type Finder = fn(&Field, Size, &Control) -> Result<Candidate>;

#[derive(Debug)]
pub struct ShortCodes {
    known: Mutex<HashMap<Size, Arc<Candidate>>>,
    find: Finder,
}

impl ShortCodes {
    pub fn new(find: Finder) -> Self {
        Self { known: Mutex::default(), find }
    }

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
