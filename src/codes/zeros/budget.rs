//! A limit on the work spent computing one lower bound from a code's zeros. The work is counted in
//! operations rather than timed, so the bound is the same on every machine.

use crate::control::Control;
use crate::error::Result;

/// The maximum number of operations on single symbols for computing one lower bound. They take a
/// few tenths of a second.
const OPERATIONS: usize = 1 << 27;

/// The number of operations still allowed for computing one lower bound.
pub(super) struct OperationBudget<'a> {
    left: usize,
    control: &'a Control,
}

impl<'a> OperationBudget<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { left: OPERATIONS, control }
    }

    pub(super) fn left(&self) -> usize {
        self.left
    }

    /// Deducts `operations` from the budget, stopping at zero. Returns whether any budget remains,
    /// and fails if the work has been cancelled.
    pub(super) fn spend(&mut self, operations: usize) -> Result<bool> {
        self.control.check()?;
        self.left = self.left.saturating_sub(operations);
        Ok(self.left > 0)
    }
}
