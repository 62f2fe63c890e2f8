//! The depth-first search that lists all necklace classes in order, by finding their least words
//! (*representatives*). A word is split into a *head* and an *ending* of a few digits. This file
//! searches over heads, and `batches.rs` supplies the endings that complete each head.

use std::sync::Arc;

use super::batches::{Batches, Ending};
use super::dead_ends;
use crate::classes::class::Class;
use crate::classes::prefix::Prefix;
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;

/// The number of digits that the search may try, for each position of the head, before it checks
/// whether it is stuck on a prefix that no representative has. [`EXTRA_PLACEMENTS`] more are
/// allowed in total.
const PLACEMENTS_PER_DIGIT: usize = 8;
/// The search checks whether it is stuck if it tries too many digits without finding a
/// representative. This is the fixed part of that allowance. The rest grows with the head's length.
const EXTRA_PLACEMENTS: usize = 256;

/// A cursor over the heads of representatives (all but their last few digits). It stops only on
/// heads that at least one ending completes to a representative.
#[derive(Clone, Debug)]
pub(super) struct HeadWalker {
    prefix: Prefix,
    batches: Batches,
    /// The direction of the search: 1 for ascending, and −1 for descending.
    step: i32,
    /// Whether `prefix` holds a complete head.
    has_head: bool,
    /// The first position of the head that the last `seek` or `advance` changed. Callers use it to
    /// avoid formatting or comparing the unchanged digits again.
    pub(super) changed: usize,
}

impl HeadWalker {
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, descending: bool) -> Self {
        let step = if descending { -1 } else { 1 };
        Self {
            prefix: Prefix::new(symmetry),
            batches: Batches::new(symmetry),
            step,
            has_head: false,
            changed: 0,
        }
    }

    pub(super) fn symmetry(&self) -> &Arc<WordSymmetry> {
        &self.prefix.symmetry
    }

    pub(super) fn head_length(&self) -> usize {
        self.batches.head
    }

    #[inline]
    pub(super) fn head(&self) -> &[u16] {
        &self.prefix.digits[..self.batches.head]
    }

    /// The endings that complete the current head to a representative, ascending.
    #[inline]
    pub(super) fn endings(&self) -> &[Ending] {
        self.batches.endings()
    }

    /// Whether every ending of the current head gives a word of the full period n. The classes then
    /// all have the same size, which lets their lines be formatted faster.
    #[inline]
    pub(super) fn has_usual_size(&self) -> bool {
        self.batches.has_usual_size()
    }

    /// The class whose representative is the current head followed by `ending`.
    pub(super) fn class(&self, ending: Ending) -> Class {
        let mut word = self.prefix.digits.clone();
        let mut rest = usize::from(ending.value);
        let q = self.symmetry().q;
        for digit in word[self.batches.head..].iter_mut().rev() {
            (*digit, rest) = ((rest % q) as u16, rest / q);
        }
        Class::new(self.symmetry(), word, ending.period.into())
    }

    /// Counts the representatives that have the current head and are less than `word`. If
    /// `or_equal` is true, one equal to `word` counts too.
    pub(super) fn count_below(&self, word: &[u16], or_equal: bool) -> usize {
        let (head, ending) = word.split_at(self.batches.head);
        let value =
            ending.iter().fold(0, |value, &digit| value * self.symmetry().q + usize::from(digit));
        match self.head().cmp(head) {
            std::cmp::Ordering::Less => self.endings().len(),
            std::cmp::Ordering::Equal => self
                .endings()
                .partition_point(|e| usize::from(e.value) < value + usize::from(or_equal)),
            std::cmp::Ordering::Greater => 0,
        }
    }

    /// Moves to the head of `word` if it has endings, and otherwise to the next head that does.
    /// Returns false if there is no such head.
    pub(super) fn seek(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        // Leave the shared leading digits in place, so that the cached endings stay valid.
        let kept = if self.has_head {
            self.head().iter().zip(word).take_while(|(a, b)| a == b).count()
        } else {
            0
        };
        self.changed = 0;
        for (at, &digit) in word.iter().enumerate().take(self.batches.head).skip(kept) {
            if !self.place(at, digit) {
                return self.search(at, i32::from(digit) + self.step, control);
            }
        }
        self.batches.select(&mut self.prefix);
        self.has_head = true;
        if self.endings().is_empty() { self.advance(control) } else { Ok(true) }
    }

    /// Moves to the next head that has endings. Returns false if there is none.
    #[inline]
    pub(super) fn advance(&mut self, control: &Control) -> Result<bool> {
        let Some(last) = self.batches.head.checked_sub(1) else { return Ok(false) };
        self.changed = last;
        self.search(last, i32::from(self.prefix.digits[last]) + self.step, control)
    }

    /// Sets the head's digit at position `at`, and records the change so that outdated cached
    /// endings are not reused. Returns false, and changes nothing, if a word with that digit could
    /// not be the least of its class.
    #[inline]
    fn place(&mut self, at: usize, digit: u16) -> bool {
        let placed = self.prefix.place(at, digit);
        if placed {
            self.batches.note_placed(at);
        }
        placed
    }

    /// Continues the depth-first search by trying `digit` at position `at`, until it reaches a head
    /// that has endings. Returns false if there is none left.
    #[inline]
    fn search(&mut self, mut at: usize, mut digit: i32, control: &Control) -> Result<bool> {
        let q = self.symmetry().q as i32;
        let head = self.batches.head;
        let first = if self.step > 0 { 0 } else { q - 1 };
        // Placing many digits without finding a class suggests a dead end: a prefix that cannot be
        // completed. After one dead end has been found, every further digit is tested as it is
        // placed.
        let mut placed = 0;
        let mut tests_every_digit = false;
        self.has_head = false;
        loop {
            if at > self.prefix.zeros {
                digit = self.prefix.candidate(self.prefix.ties[at], digit, self.step);
            }
            if !(0..q).contains(&digit) {
                let Some(earlier) = at.checked_sub(1) else { return Ok(false) };
                at = earlier;
                self.changed = self.changed.min(at);
                digit = i32::from(self.prefix.digits[at]);
            } else if self.place(at, digit as u16) {
                placed += 1;
                let dead = if tests_every_digit {
                    (!dead_ends::completable(&self.prefix, at + 1, None, control)?)
                        .then_some(at + 1)
                } else if placed > PLACEMENTS_PER_DIGIT * head + EXTRA_PLACEMENTS {
                    placed = 0;
                    dead_ends::shortest(&self.prefix, at + 1, None, control)?
                } else {
                    None
                };
                if let Some(length) = dead {
                    at = length - 1;
                    self.changed = self.changed.min(at);
                    tests_every_digit = true;
                    digit = i32::from(self.prefix.digits[at]);
                } else if at + 1 < head {
                    (at, digit) = (at + 1, first);
                    continue;
                } else {
                    self.batches.select(&mut self.prefix);
                    if !self.endings().is_empty() {
                        self.has_head = true;
                        return Ok(true);
                    }
                }
            }
            digit += self.step;
        }
    }
}
