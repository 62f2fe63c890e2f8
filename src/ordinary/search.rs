//! The depth-first search that generates the least word of each class that meets a restriction, in
//! lexicographic order. A word is split into a *head* and an *ending* of a few beads. This file
//! searches over heads, and `endings.rs` supplies the endings of each.

use std::ops::Range;
use std::sync::Arc;

use super::dead_ends;
use super::endings::{Ending, Endings};
use super::prefix::Prefix;
use super::rules::Rules;
use crate::error::Result;

/// The search pauses, to report progress or be cancelled, each time it has taken this many *steps*.
/// A step tries one bead, or takes one back.
const STEPS_BETWEEN_PAUSES: u64 = 1 << 12;
/// The search looks for a dead end once it has found nothing in this many steps for each bead of
/// the ring.
const PATIENCE: u64 = 16;
/// A test for a dead end can do about this many operations in the time of one step.
const OPERATIONS_FOR_A_STEP: u64 = 8;
/// The number of a prefix's first beads that are read to tell how far the search has come.
const BEADS_FOR_PROGRESS: usize = 48;

/// A function that the search calls now and then, and that fails to cancel it. It is told what
/// fraction of the remaining words has been ruled out since the search last found one.
pub(crate) type Pause<'a> = &'a mut dyn FnMut(f64) -> Result<()>;

/// A cursor over the least words of the classes that meet a restriction. Its memory does not grow
/// as it goes. It is on no word until it has been told to [seek](Search::seek).
#[derive(Clone, Debug)]
pub(crate) struct Search {
    prefix: Prefix,
    endings: Endings,
    /// The number of beads in a head.
    head: usize,
    /// The indices of the current head's endings that have not been passed, the current one
    /// included.
    left: Range<usize>,
    /// The direction of the search: 1 for ascending, and −1 for descending.
    step: i32,
    /// If not empty, an ascending search stops before the first word that begins with these beads
    /// or greater ones.
    end: Vec<u16>,
    /// The number of beads that the start of the prefix shares with `end`.
    agreeing: usize,
    /// The first place that the last move to another head changed.
    pub(crate) changed: usize,
    /// The number of steps left until the next pause.
    steps_to_pause: u64,
    /// The stall that the search is in, if it has found nothing since the last pause.
    stall: Option<Stall>,
    /// How many times the search has looked for a dead end.
    attempts: u32,
    /// The number of steps to take before looking again. The search gets as long as the last look
    /// took, so looking never slows it by much.
    steps_owed: u64,
}

/// A stretch of the search in which nothing has been found.
#[derive(Clone, Copy, Debug)]
struct Stall {
    /// The fraction of all words that lay ahead when the stall was noticed.
    ahead: f64,
    steps: u64,
}

impl Search {
    pub(crate) fn new(rules: &Arc<Rules>, descending: bool) -> Self {
        Self {
            prefix: Prefix::new(rules),
            endings: Endings::new(rules),
            head: rules.beads - rules.ending_length(),
            left: 0..0,
            step: if descending { -1 } else { 1 },
            end: Vec::new(),
            agreeing: 0,
            changed: 0,
            steps_to_pause: STEPS_BETWEEN_PAUSES,
            stall: None,
            attempts: 0,
            steps_owed: 0,
        }
    }

    /// The current word's head: all but its last few beads.
    #[inline]
    pub(crate) fn head(&self) -> &[u16] {
        self.prefix.beads()
    }

    /// The endings of the current head that have not been passed, ascending.
    #[inline]
    pub(crate) fn endings(&self) -> &[Ending] {
        &self.endings.current()[self.left.clone()]
    }

    /// The word that is made of the current head and one of its endings.
    pub(crate) fn word_with(&self, ending: Ending) -> Vec<u16> {
        let rules = &self.prefix.rules;
        let mut word = Vec::with_capacity(rules.n);
        word.extend_from_slice(self.head());
        word.resize(rules.beads, 0);
        let mut rest = usize::from(ending.value);
        for bead in word[self.head..].iter_mut().rev() {
            (*bead, rest) = ((rest % rules.colours) as u16, rest / rules.colours);
        }
        while word.len() < rules.n {
            word.extend_from_within(..rules.beads);
        }
        word
    }

    /// The current word.
    pub(crate) fn word(&self) -> Vec<u16> {
        let index = if self.step > 0 { self.left.start } else { self.left.end - 1 };
        self.word_with(self.endings.current()[index])
    }

    /// Moves to `word` if it is a wanted least word, and otherwise to the next that is. Returns
    /// false if there is none.
    pub(crate) fn seek(&mut self, word: &[u16], pause: Pause) -> Result<bool> {
        self.seek_before(word, &[], pause)
    }

    /// Seeks as [`Search::seek`] does, and makes an ascending search stop before the words that
    /// begin with `end`, unless that is empty. It must be no longer than a head, and come after
    /// `word`.
    pub(crate) fn seek_before(&mut self, word: &[u16], end: &[u16], pause: Pause) -> Result<bool> {
        if self.prefix.rules.is_impossible {
            return Ok(false);
        }
        end.clone_into(&mut self.end);
        self.agreeing = shared_length(word, end);
        self.changed = 0;
        self.stall = None;
        // Leave the shared beads in place, so that the cached endings stay valid.
        self.truncate(shared_length(word, self.head()));
        for &bead in &word[self.prefix.length()..self.head] {
            if !self.place(bead) {
                return Ok(self.search(self.head, bead.into(), pause)? && self.has_endings(pause)?);
            }
        }

        self.endings.select(&mut self.prefix);
        let endings = self.endings.current();
        let is_below = |&ending: &Ending| match self.word_with(ending)[..].cmp(word) {
            order if self.step > 0 => order.is_lt(),
            order => order.is_le(),
        };
        let below = endings.partition_point(is_below);
        self.left = if self.step > 0 { below..endings.len() } else { 0..below };
        Ok(!self.left.is_empty() || self.next_head(pause)?)
    }

    /// Moves to the next word. Returns false if there is none.
    pub(crate) fn advance(&mut self, pause: Pause) -> Result<bool> {
        if self.step > 0 {
            self.left.next()
        } else {
            self.left.next_back()
        };
        Ok(!self.left.is_empty() || self.next_head(pause)?)
    }

    /// Moves to the first word with a later head. Returns false if there is none.
    #[inline]
    pub(crate) fn next_head(&mut self, pause: Pause) -> Result<bool> {
        self.changed = self.head;
        Ok(self.next_prefix(pause)? && self.has_endings(pause)?)
    }

    /// Calls `visit` on each prefix with `length` beads that the search would pass through, and
    /// returns true, unless `visit` stops it by returning false. The length must be from 1 to that
    /// of a head.
    pub(crate) fn for_each_prefix(
        mut self,
        length: usize,
        mut visit: impl FnMut(&[u16]) -> bool,
        pause: Pause,
    ) -> Result<bool> {
        let mut more = self.search(length, self.first_bead(), pause)?;
        while more && visit(self.head()) {
            self.stall = None;
            more = self.next_prefix(pause)?;
        }
        Ok(!more)
    }

    /// Moves on from the head in the prefix until one has endings. Returns false if none has.
    #[inline]
    fn has_endings(&mut self, pause: Pause) -> Result<bool> {
        loop {
            let tried = self.endings.select(&mut self.prefix);
            self.steps_to_pause = self.steps_to_pause.saturating_sub(tried);
            self.left = 0..self.endings.current().len();
            if !self.left.is_empty() {
                self.stall = None;
                return Ok(true);
            }
            if !self.next_prefix(pause)? {
                return Ok(false);
            }
        }
    }

    /// Moves to the next prefix of the same length. Returns false if there is none.
    #[inline]
    fn next_prefix(&mut self, pause: Pause) -> Result<bool> {
        let length = self.prefix.length();
        let Some(last) = self.prefix.pop() else { return Ok(false) };
        self.search(length, i32::from(last) + self.step, pause)
    }

    /// Continues the search by trying the colours from `from` on as the next bead, until the prefix
    /// has `length` beads. Returns false if no such prefix is left.
    fn search(&mut self, length: usize, mut from: i32, pause: Pause) -> Result<bool> {
        loop {
            if self.steps_to_pause == 0 && self.pause_at_dead_end(pause)? {
                from = self.step * self.prefix.rules.colours as i32;
            }
            self.steps_to_pause -= 1;

            let Some(bead) = self.prefix.candidate(from, self.step) else {
                let Some(last) = self.prefix.pop() else { return Ok(false) };
                from = i32::from(last) + self.step;
                continue;
            };
            if self.prefix.length() <= self.agreeing && self.reaches_end(bead) {
                return Ok(false);
            }
            if !self.place(bead) {
                from = i32::from(bead) + self.step;
            } else if self.prefix.length() < length {
                from = self.first_bead();
            } else {
                return Ok(true);
            }
        }
    }

    /// The colour that is tried first in each place.
    #[inline]
    fn first_bead(&self) -> i32 {
        if self.step > 0 { 0 } else { self.prefix.rules.colours as i32 - 1 }
    }

    /// Appends a bead to the head. Returns false, and changes nothing, if the bead does not fit.
    #[inline(always)]
    fn place(&mut self, bead: u16) -> bool {
        let at = self.prefix.length();
        let fits = self.prefix.push(bead);
        if fits {
            self.endings.note_placed(at);
            self.changed = self.changed.min(at);
        }
        fits
    }

    fn truncate(&mut self, length: usize) {
        while self.prefix.length() > length {
            self.prefix.pop();
        }
    }

    /// Given that the prefix is a beginning of `end`, returns whether `bead` would take it as far
    /// as `end` or further.
    fn reaches_end(&mut self, bead: u16) -> bool {
        let at = self.prefix.length();
        let Some(&limit) = self.end.get(at) else { return false };
        self.agreeing = at + usize::from(bead == limit);
        bead > limit || self.agreeing == self.end.len()
    }

    /// Calls `pause`, and looks for a dead end if nothing has been found for long. If there is one,
    /// shortens the prefix to it, and returns true.
    #[cold]
    fn pause_at_dead_end(&mut self, pause: Pause) -> Result<bool> {
        self.steps_to_pause = STEPS_BETWEEN_PAUSES;
        let rules = &self.prefix.rules;
        let ahead = self.ahead();
        let stall = self.stall.get_or_insert(Stall { ahead, steps: 0 });
        pause((1.0 - ahead / stall.ahead).max(0.0))?;
        let is_stuck = stall.steps > PATIENCE * rules.beads as u64;
        stall.steps += STEPS_BETWEEN_PAUSES;
        self.steps_owed = self.steps_owed.saturating_sub(STEPS_BETWEEN_PAUSES);
        if !is_stuck || self.steps_owed > 0 {
            return Ok(false);
        }

        self.attempts = self.attempts.wrapping_add(1);
        let mut work = 0;
        let dead_end = dead_ends::find(rules, self.prefix.beads(), self.attempts, &mut work);
        self.steps_owed = work as u64 / OPERATIONS_FOR_A_STEP;
        Ok(dead_end.map(|length| self.truncate(length)).is_some())
    }

    /// The fraction of all words that the search has not yet passed.
    fn ahead(&self) -> f64 {
        let colours = self.prefix.rules.colours as f64;
        let later =
            |bead: u16| if self.step > 0 { colours - 1.0 - f64::from(bead) } else { bead.into() };
        let beads = self.head().iter().take(BEADS_FOR_PROGRESS);
        beads.rev().fold(1.0, |ahead, &bead| (later(bead) + ahead) / colours)
    }
}

/// The number of beads that two words share at their start.
fn shared_length(a: &[u16], b: &[u16]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}
