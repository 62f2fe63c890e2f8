//! The iterator over a stretch of the list.

use std::ops::Range;
use std::sync::Arc;

use super::walker::Walker;
use crate::classes::class::Class;
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;

/// A lazy iterator over classes in order. Its memory does not grow as it goes.
#[derive(Clone, Debug)]
pub struct Representatives {
    walker: Walker,
    descending: bool,
    /// The word to seek before the next class is taken.
    start: Option<Vec<u16>>,
    end: Option<Vec<u16>>,
    left: Option<u64>,
    /// The endings of the walker's head that are yet to be given.
    endings: Range<usize>,
}

impl Representatives {
    pub(super) fn new(
        walker: Walker,
        start: Vec<u16>,
        end: Option<Vec<u16>>,
        left: Option<u64>,
        descending: bool,
    ) -> Self {
        Self { walker, descending, start: Some(start), end, left, endings: 0..0 }
    }

    pub(in crate::classes) fn descending(symmetry: &Arc<Symmetry>, start: Vec<u16>) -> Self {
        Self::new(Walker::new(symmetry, true), start, None, None, true)
    }

    /// Carries on from another word.
    pub(super) fn skip_to(&mut self, word: Vec<u16>) {
        (self.start, self.endings) = (Some(word), 0..0);
    }

    /// As `next`, but it can be cancelled, which ends the iteration. A step is nearly always instant;
    /// near the end of the list for a long scaled word it can take seconds.
    pub fn try_next(&mut self, control: &Control) -> Result<Option<Class>> {
        while self.left != Some(0) {
            let index =
                if self.descending { self.endings.next_back() } else { self.endings.next() };
            if let Some(ending) = index.map(|index| self.walker.endings()[index]) {
                let class = self.walker.class(ending);
                if self
                    .end
                    .as_ref()
                    .is_some_and(|end| class.representative().coefficients() >= &end[..])
                {
                    break;
                }
                self.left = self.left.map(|left| left - 1);
                return Ok(Some(class));
            }
            if !self.next_head(control)? {
                break;
            }
        }
        self.left = Some(0);
        Ok(None)
    }

    fn next_head(&mut self, control: &Control) -> Result<bool> {
        let Some(start) = &self.start else {
            let found = self.walker.advance(control).inspect_err(|_| self.left = Some(0))?;
            self.endings = 0..self.walker.endings().len();
            return Ok(found);
        };
        let found = self.walker.seek(start, control).inspect_err(|_| self.left = Some(0))?;
        let split = self.walker.count_below(start, self.descending);
        self.endings = if self.descending { 0..split } else { split..self.walker.endings().len() };
        self.start = None;
        Ok(found)
    }
}

impl Iterator for Representatives {
    type Item = Class;

    fn next(&mut self) -> Option<Class> {
        self.try_next(&Control::new()).ok()?
    }
}

impl std::iter::FusedIterator for Representatives {}
