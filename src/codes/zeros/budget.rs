//! The work that one bound may take. It is counted, so a bound is the same on every machine.

use crate::control::Control;
use crate::error::Result;

/// In operations on one symbol, of which this many take some tenths of a second.
const OPERATIONS: usize = 1 << 27;

pub(super) struct Budget<'a> {
    left: usize,
    control: &'a Control,
}

impl<'a> Budget<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { left: OPERATIONS, control }
    }

    pub(super) fn left(&self) -> usize {
        self.left
    }

    /// Says whether there were so many operations left. If not, there are now none.
    pub(super) fn spend(&mut self, operations: usize) -> Result<bool> {
        self.control.check()?;
        self.left = self.left.saturating_sub(operations);
        Ok(self.left > 0)
    }
}
