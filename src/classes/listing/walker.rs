//! The depth-first search over heads, in either direction.

use std::sync::Arc;

use super::batches::{Batches, Ending};
use super::dead_ends;
use crate::classes::class::Class;
use crate::classes::prefix::Prefix;
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;

/// It stands on one head at a time, and only ever stops on a head that has endings.
#[derive(Clone, Debug)]
pub(super) struct Walker {
    prefix: Prefix,
    batches: Batches,
    /// 1 ascending, and −1 descending.
    step: i32,
    /// Whether the prefix holds a whole head.
    standing: bool,
    /// The first position that the last move changed.
    pub(super) changed: usize,
}

impl Walker {
    pub(super) fn new(symmetry: &Arc<Symmetry>, descending: bool) -> Self {
        let step = if descending { -1 } else { 1 };
        Self {
            prefix: Prefix::new(symmetry),
            batches: Batches::new(symmetry),
            step,
            standing: false,
            changed: 0,
        }
    }

    pub(super) fn symmetry(&self) -> &Arc<Symmetry> {
        &self.prefix.symmetry
    }

    pub(super) fn head_length(&self) -> usize {
        self.batches.head
    }

    #[inline]
    pub(super) fn head(&self) -> &[u16] {
        &self.prefix.digits[..self.batches.head]
    }

    #[inline]
    pub(super) fn endings(&self) -> &[Ending] {
        self.batches.endings()
    }

    #[inline]
    pub(super) fn is_regular(&self) -> bool {
        self.batches.is_regular()
    }

    /// The class of the head followed by an ending.
    pub(super) fn class(&self, ending: Ending) -> Class {
        let (mut word, mut rest, q) =
            (self.prefix.digits.clone(), usize::from(ending.value), self.symmetry().q);
        for digit in word[self.batches.head..].iter_mut().rev() {
            (*digit, rest) = ((rest % q) as u16, rest / q);
        }
        Class::new(self.symmetry(), word, ending.period.into())
    }

    /// How many of the endings make a word below `word`, or with `or_equal` at most `word`.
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

    /// Moves to the head of `word`, or to the next head after it. Says whether there is one.
    pub(super) fn seek(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        // Digits that stay in place keep their batches valid.
        let kept = if self.standing {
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
        self.standing = true;
        if self.endings().is_empty() { self.advance(control) } else { Ok(true) }
    }

    /// Moves to the next head. Says whether there is one.
    #[inline]
    pub(super) fn advance(&mut self, control: &Control) -> Result<bool> {
        let Some(last) = self.batches.head.checked_sub(1) else { return Ok(false) };
        self.changed = last;
        self.search(last, i32::from(self.prefix.digits[last]) + self.step, control)
    }

    #[inline]
    fn place(&mut self, at: usize, digit: u16) -> bool {
        let placed = self.prefix.place(at, digit);
        if placed {
            self.batches.note_placed(at);
        }
        placed
    }

    /// Goes on from trying `digit` at position `at`.
    #[inline]
    fn search(&mut self, mut at: usize, mut digit: i32, control: &Control) -> Result<bool> {
        let (q, head) = (self.symmetry().q as i32, self.batches.head);
        let first = if self.step > 0 { 0 } else { q - 1 };
        // Many digits placed with nothing to show for them are the sign of a dead end. Once one has
        // been met, each further digit is tested as it is placed.
        let (mut placed, mut is_wary) = (0, false);
        self.standing = false;
        loop {
            if at > self.prefix.zeros {
                digit = self.prefix.candidate(self.prefix.ties[at], digit, self.step);
            }
            if !(0..q).contains(&digit) {
                let Some(earlier) = at.checked_sub(1) else { return Ok(false) };
                (at, self.changed) = (earlier, self.changed.min(earlier));
                digit = i32::from(self.prefix.digits[at]);
            } else if self.place(at, digit as u16) {
                placed += 1;
                let dead = if is_wary {
                    (!dead_ends::completable(&self.prefix, at + 1, None, control)?)
                        .then_some(at + 1)
                } else if placed > 8 * head + 256 {
                    placed = 0;
                    dead_ends::shortest(&self.prefix, at + 1, None, control)?
                } else {
                    None
                };
                if let Some(length) = dead {
                    (at, self.changed, is_wary) = (length - 1, self.changed.min(length - 1), true);
                    digit = i32::from(self.prefix.digits[at]);
                } else if at + 1 < head {
                    (at, digit) = (at + 1, first);
                    continue;
                } else {
                    self.batches.select(&mut self.prefix);
                    if !self.endings().is_empty() {
                        self.standing = true;
                        return Ok(true);
                    }
                }
            }
            digit += self.step;
        }
    }
}
