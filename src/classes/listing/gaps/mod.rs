//! The search for classes under a restriction, by the gaps between their marked beads.
//!
//! A bead is *marked* unless it is blank: zero or, for a content without zeros, its least colour. A
//! representative starts with its longest run of blanks, so it ends in a mark, and is a row of marks
//! with a gap before each. A wider gap makes a lower word. The ties of `prefix.rs` work on marks as
//! they do on digits, and a weight or a content is then just a stock of marks to use up.

mod shortcuts;

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::dead_ends;
use crate::classes::class::Class;
use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;

/// After this many tries with nothing to show, the search looks for a dead end.
const PATIENCE: u64 = 1 << 15;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    gap: usize,
    pub(super) value: u16,
    /// Its position in the word.
    pub(super) at: usize,
    /// The longest tie once it is placed.
    tie: Tie,
    /// The gap at which the candidates for this mark end.
    last_gap: usize,
}

/// It stands on one class at a time.
#[derive(Clone, Debug)]
pub(super) struct Gaps {
    symmetry: Arc<Symmetry>,
    descending: bool,
    pub(super) blank: u16,
    /// How many marks a word has, if that is fixed, and for a content how many of each colour are left.
    wanted: Option<usize>,
    stock: Option<Vec<u64>>,
    aperiodic: bool,
    marks: Vec<Mark>,
    pub(super) period: usize,
    has_image: bool,
    /// The first mark that the last move changed.
    pub(super) changed: usize,
}

impl Gaps {
    /// It meets every condition but a period below n.
    pub(super) fn new(symmetry: &Arc<Symmetry>, descending: bool) -> Self {
        let (restriction, n) = (&symmetry.restriction, symmetry.n);
        let blank =
            restriction.content().and_then(|content| content.iter().position(|&beads| beads > 0));
        let marked =
            restriction.content().zip(blank).map(|(content, blank)| n as u64 - content[blank]);
        Self {
            symmetry: Arc::clone(symmetry),
            descending,
            blank: blank.unwrap_or(0) as u16,
            wanted: marked.or(restriction.weight()).map(|marks| marks.min(n as u64 + 1) as usize),
            stock: restriction.content().map(Vec::from),
            aperiodic: restriction.is_aperiodic() || restriction.period().is_some(),
            marks: Vec::new(),
            period: 0,
            has_image: false,
            changed: 0,
        }
    }

    #[inline]
    pub(super) fn marks(&self) -> &[Mark] {
        &self.marks
    }

    pub(super) fn word(&self) -> Vec<u16> {
        let mut word = vec![self.blank; self.symmetry.n];
        self.marks.iter().for_each(|mark| word[mark.at] = mark.value);
        word
    }

    pub(super) fn class(&self) -> Class {
        Class::new(&self.symmetry, self.word(), self.period).with_image(self.has_image)
    }

    /// Whether the class has the [usual size](Symmetry::usual_size).
    #[inline]
    pub(super) fn is_regular(&self) -> bool {
        self.period == self.symmetry.n
            && self.has_image == self.symmetry.restriction.is_mirrored()
            && !self.marks.is_empty()
    }

    /// Moves to the class of `word`, or to the next one after it. Says whether there is one.
    pub(super) fn seek(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        while self.take_back().is_some() {}
        self.changed = 0;
        let first_mark = word.iter().find(|&&digit| digit != self.blank);
        if !self.descending
            && first_mark.is_none_or(|&digit| digit < self.blank)
            && self.stand_on_blanks()
        {
            return Ok(true);
        }
        let next = loop {
            let (start, gaps) = (self.start(), self.gaps());
            let gap = word[start..].iter().position(|&digit| digit != self.blank);
            let mark = gap.map(|gap| (gap, word[start + gap]));
            // The word lies below every candidate for this mark, or above them all, or among them.
            let is_above = |(gap, value): (usize, u16)| value > self.blank && gap < *gaps.start();
            let Some((gap, value)) =
                mark.filter(|&(gap, value)| value > self.blank && gaps.contains(&gap))
            else {
                break self.first().filter(|_| mark.is_some_and(is_above) == self.descending);
            };
            let mark = self.first().map(|first| Mark { gap, value, ..first });
            if start + gap + 1 == self.symmetry.n || !mark.is_some_and(|mark| self.place(mark)) {
                break mark;
            }
        };
        let may_be_blank = first_mark.is_none_or(|&digit| digit > self.blank);
        Ok(self.search(next, control)? || self.descending && may_be_blank && self.stand_on_blanks())
    }

    /// Moves to the next class. Says whether there is one.
    #[inline]
    pub(super) fn advance(&mut self, control: &Control) -> Result<bool> {
        if self.nudge() {
            return Ok(true);
        }
        let next = match self.take_back() {
            Some(mark) => self.after(mark),
            None if self.descending => return Ok(false),
            None => self.first(),
        };
        self.changed = self.marks.len();
        Ok(self.search(next, control)? || self.descending && self.stand_on_blanks())
    }

    /// Stands on the word with no marks, if that is one of the classes.
    fn stand_on_blanks(&mut self) -> bool {
        let (symmetry, is_zero) = (&*self.symmetry, self.blank == 0);
        (self.period, self.has_image) = (usize::from(!is_zero), false);
        match is_zero {
            true => symmetry.restriction.admits_zero(&symmetry.problem),
            false => self.wanted == Some(0) && (!self.aperiodic || symmetry.n == 1),
        }
    }

    /// Goes on from a candidate for the next mark, or from having none left.
    #[inline]
    fn search(&mut self, mut candidate: Option<Mark>, control: &Control) -> Result<bool> {
        let (mut tries, mut patience) = (0, PATIENCE);
        loop {
            let Some(mark) = candidate else {
                let Some(last) = self.take_back() else { return Ok(false) };
                (candidate, self.changed) = (self.after(last), self.changed.min(self.marks.len()));
                continue;
            };
            tries += 1;
            if tries % PATIENCE == 0 {
                control.check()?;
            }
            if !self.place(mark) {
                candidate = self.after(mark);
            } else if self.start() == self.symmetry.n {
                if self.close() {
                    return Ok(true);
                }
                candidate = None;
            } else if tries < patience {
                candidate = self.first();
            } else if self.leave_dead_end(control)? {
                (candidate, patience) = (None, tries + PATIENCE);
            } else {
                (candidate, patience) = (self.first(), 2 * tries);
            }
        }
    }

    /// If the marks so far have no completion, keeps only the fewest that have none.
    #[cold]
    fn leave_dead_end(&mut self, control: &Control) -> Result<bool> {
        let (mut prefix, word) = (Prefix::new(&self.symmetry), self.word());
        let placed = (0..self.start()).take_while(|&at| prefix.place(at, word[at])).count();
        let weight = self.symmetry.restriction.fixed_weight().map(|weight| weight as usize);
        let Some(length) = dead_ends::shortest(&prefix, placed, weight, control)? else {
            return Ok(false);
        };
        while self.marks.last().is_some_and(|mark| mark.at - mark.gap >= length) {
            self.take_back();
        }
        Ok(true)
    }

    /// The position at which the next gap starts.
    #[inline]
    fn start(&self) -> usize {
        self.marks.last().map_or(0, |mark| mark.at + 1)
    }

    /// The gaps that the next mark may have. No gap is wider than the first, so the marks that are
    /// left must be able to take up the blanks that are left.
    #[inline]
    fn gaps(&self) -> RangeInclusive<usize> {
        let room = self.symmetry.n - self.start();
        let widest =
            self.marks.last().map_or(room, |last| self.marks[last.tie.length as usize].gap);
        let Some(left) = self.wanted.map(|wanted| wanted - self.marks.len()) else {
            return 0..=widest.min(room - 1);
        };
        match (room.checked_sub(left).filter(|_| left > 0), self.marks.first()) {
            (None, _) => RangeInclusive::new(1, 0),
            (Some(blanks), None) => blanks.div_ceil(left)..=blanks,
            (Some(blanks), Some(first)) => {
                blanks.saturating_sub((left - 1) * first.gap)..=blanks.min(widest)
            }
        }
    }

    #[inline]
    fn first(&self) -> Option<Mark> {
        let (narrowest, widest) = self.gaps().into_inner();
        let (gap, last_gap) =
            if self.descending { (narrowest, widest) } else { (widest, narrowest) };
        (narrowest <= widest).then(|| Mark {
            gap,
            last_gap,
            value: self.end_value(self.descending),
            ..Mark::default()
        })
    }

    #[inline]
    fn after(&self, mark: Mark) -> Option<Mark> {
        let step = if self.descending { -1 } else { 1 };
        if mark.value != self.end_value(!self.descending) {
            return Some(Mark { value: mark.value.wrapping_add_signed(step), ..mark });
        }
        let gap = mark.gap.wrapping_add_signed((-step).into());
        (mark.gap != mark.last_gap).then(|| Mark {
            gap,
            value: self.end_value(self.descending),
            ..mark
        })
    }

    #[inline]
    fn end_value(&self, greatest: bool) -> u16 {
        if greatest { (self.symmetry.q - 1) as u16 } else { self.blank + 1 }
    }

    /// Adds a mark, unless its colour has run out or a rival would win.
    #[inline(always)]
    fn place(&mut self, mark: Mark) -> bool {
        let colour = usize::from(mark.value);
        if self.stock.as_ref().is_some_and(|stock| stock[colour] == 0) {
            return false;
        }
        let tie = match self.marks.last() {
            Some(last) => self.feed(last.tie, mark.gap, mark.value),
            None => (self.symmetry.lowest[colour].0 == mark.value).then(Tie::default),
        };
        let Some(tie) = tie else { return false };
        self.marks.push(Mark { at: self.start() + mark.gap, tie, ..mark });
        self.stock.iter_mut().for_each(|stock| stock[colour] -= 1);

        let latest = self.marks.len() - 1;
        let is_beaten =
            self.symmetry.restriction.is_mirrored() && self.backward(latest, latest).is_lt();
        if is_beaten {
            self.take_back();
        }
        !is_beaten
    }

    #[inline]
    fn take_back(&mut self) -> Option<Mark> {
        let mark = self.marks.pop()?;
        self.stock.iter_mut().for_each(|stock| stock[usize::from(mark.value)] += 1);
        Some(mark)
    }

    /// The longest tie once the rivals have read one more mark; `None` if one of them wins.
    #[inline(always)]
    fn feed(&self, mut tie: Tie, gap: usize, value: u16) -> Option<Tie> {
        // The longest tie allows the narrowest gap, so a gap that is narrower still ends them all.
        if gap < self.marks[tie.length as usize].gap {
            return Some(Tie::default());
        }
        let (symmetry, mut longest) = (&*self.symmetry, None);
        loop {
            let ours = &self.marks[tie.length as usize];
            let multiplier = if tie.length == 0 {
                symmetry.lowest[usize::from(value)].1
            } else {
                tie.multiplier
            };
            match ours.gap.cmp(&gap).then(symmetry.times(multiplier, value).cmp(&ours.value)) {
                Ordering::Less => return None,
                Ordering::Equal => {
                    longest = longest.or(Some(Tie { length: tie.length + 1, multiplier }))
                }
                Ordering::Greater => {}
            }
            let Some(last) = (tie.length as usize).checked_sub(1) else {
                return Some(longest.unwrap_or_default());
            };
            let inner = self.marks[last].tie;
            tie = Tie {
                length: inner.length,
                multiplier: symmetry.product(tie.multiplier, inner.multiplier),
            };
        }
    }

    /// With every mark placed, follows the rivals round the end. Says whether the word is a
    /// representative that meets the restriction.
    #[inline]
    fn close(&mut self) -> bool {
        let (count, symmetry) = (self.marks.len(), &*self.symmetry);
        let (mut tie, mut read) = (self.marks[count - 1].tie, 0);
        while tie.length as usize > read && (tie.length as usize) < count {
            let Mark { gap, value, .. } = self.marks[read];
            let Some(next) = self.feed(tie, gap, symmetry.times(symmetry.twist, value)) else {
                return false;
            };
            (tie, read) = (next, read + 1);
        }
        self.period =
            if tie.length as usize == count { self.marks[read - 1].at + 1 } else { symmetry.n };
        if self.aperiodic && self.period < symmetry.n {
            return false;
        }
        if symmetry.restriction.is_mirrored() {
            let least = (0..count).map(|from| self.backward(from, count)).min();
            self.has_image = least == Some(Ordering::Greater);
            return least != Some(Ordering::Less);
        }
        true
    }

    /// How the word compares when it is read backward from the gap of the mark `from`, for `length`
    /// marks, with the word itself.
    fn backward(&self, from: usize, length: usize) -> Ordering {
        let (symmetry, count) = (&*self.symmetry, self.marks.len());
        let mut multiplier = None;
        for (read, ours) in self.marks[..length].iter().enumerate() {
            let gap = self.marks[(from + count - read) % count].gap;
            if gap != ours.gap {
                return ours.gap.cmp(&gap);
            }
            // Going back past the start divides by λ, which is to multiply by it.
            let value = self.marks[(from + 2 * count - read - 1) % count].value;
            let value = if read < from { value } else { symmetry.times(symmetry.twist, value) };
            let theirs = symmetry
                .times(*multiplier.get_or_insert(symmetry.lowest[usize::from(value)].1), value);
            if theirs != ours.value {
                return theirs.cmp(&ours.value);
            }
        }
        Ordering::Equal
    }
}
