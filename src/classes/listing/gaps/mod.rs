//! The depth-first search for necklace classes under a restriction, such as a fixed weight. It
//! builds each class's least word (its *representative*) from *marks*, the non-blank digits. Before
//! each mark is a *gap* of zero or more *blanks*. The blank digit is usually 0.
//!
//! A restriction may fix the *content*, which is how often each digit occurs. If that content has
//! no zeros, the blank is the least digit that occurs. For example, with the blank 0, `0001012` has
//! the marks 1, 1 and 2, with gaps of 3, 1 and 0. A representative starts with its longest run of
//! blanks, so it ends in a mark. A wider gap makes a smaller word.
//!
//! The search follows `classes/prefix.rs`, with a (gap, mark) pair in place of a digit. A *tie* is
//! a suffix of the marks that, times a constant, matches the first marks. A weight or a content
//! then just fixes the supply of marks. `shortcuts.rs` has the steps that need no search.

mod shortcuts;

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::dead_ends;
use crate::classes::class::Class;
use crate::classes::prefix::{Prefix, Tie};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;

/// If the search tries this many marks without finding a class, it tests whether the marks so far
/// can be completed at all. It also checks for cancellation once in this many tries.
const TRIES_BEFORE_CHECK: u64 = 1 << 15;

/// A mark: one non-blank digit of a word, with the gap before it and the state needed to backtrack
/// to it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MarkedBead {
    /// The number of blanks just before this mark.
    gap: usize,
    /// The mark's digit.
    pub(super) value: u16,
    /// The mark's index in the word. Index 0 is the leftmost digit, which is the coefficient of
    /// xⁿ⁻¹ when the word is read as a polynomial.
    pub(super) at: usize,
    /// The longest proper suffix of the marks so far that repeats the start of the word, up to a
    /// constant factor. It limits the next mark, because no shift of the word may be smaller than
    /// the word itself.
    tie: Tie,
    /// The last width that the search will try for the gap before this mark. A wider gap makes a
    /// smaller word, so an ascending search ends with the narrowest allowed gap, and a descending
    /// search with the widest.
    last_gap: usize,
}

/// A cursor over the classes that meet a restriction, in ascending or descending order. It holds
/// the current representative as a list of marks and gaps.
#[derive(Clone, Debug)]
pub(super) struct GapSearch {
    symmetry: Arc<WordSymmetry>,
    descending: bool,
    /// The digit that fills the gaps. It is 0, unless the restriction says exactly how often each
    /// digit occurs and allows no zeros. Then it is the least digit that occurs.
    pub(super) blank: u16,
    /// The number of marks that a word must have, or `None` if the restriction does not fix that
    /// number.
    mark_count: Option<usize>,
    /// If the restriction says how often each digit occurs, this holds how many more times each
    /// digit may be used as a mark.
    stock: Option<Vec<u64>>,
    /// Whether to skip periodic words. A word is periodic if a shift by fewer than its n digits
    /// only multiplies it by an allowed scalar.
    aperiodic: bool,
    marks: Vec<MarkedBead>,
    /// The current word's period: the least positive shift that only multiplies the word by an
    /// allowed scalar. For example, `0101` has period 2. It is 0 for the zero word.
    pub(super) period: usize,
    /// Whether reversal doubles the size of the current class. It does if reversed words count as
    /// equivalent, and the current word's reversal is not already one of its scaled shifts.
    has_image: bool,
    /// The index of the first mark that differs between the previous representative and the current
    /// one. Callers need not examine the earlier marks again.
    pub(super) changed: usize,
}

impl GapSearch {
    /// Makes a search that is not yet on any class. If the restriction fixes the period, this
    /// search finds only aperiodic words, and the caller must repeat them to make periodic ones.
    pub(super) fn new(symmetry: &Arc<WordSymmetry>, descending: bool) -> Self {
        let restriction = &symmetry.restriction;
        let n = symmetry.n;
        let blank =
            restriction.content().and_then(|content| content.iter().position(|&beads| beads > 0));
        let marked =
            restriction.content().zip(blank).map(|(content, blank)| n as u64 - content[blank]);
        Self {
            symmetry: Arc::clone(symmetry),
            descending,
            blank: blank.unwrap_or(0) as u16,
            mark_count: marked
                .or(restriction.weight())
                .map(|marks| marks.min(n as u64 + 1) as usize),
            stock: restriction.content().map(Vec::from),
            // To list the words of period p, `representatives.rs` searches the aperiodic words of
            // length p, and repeats each.
            aperiodic: restriction.is_aperiodic() || restriction.period().is_some(),
            marks: Vec::new(),
            period: 0,
            has_image: false,
            changed: 0,
        }
    }

    #[inline]
    pub(super) fn marks(&self) -> &[MarkedBead] {
        &self.marks
    }

    /// The current word's n digits, from left to right. As a polynomial, that is from the
    /// coefficient of xⁿ⁻¹ down to the constant term.
    pub(super) fn word(&self) -> Vec<u16> {
        let mut word = vec![self.blank; self.symmetry.n];
        self.marks.iter().for_each(|mark| word[mark.at] = mark.value);
        word
    }

    pub(super) fn class(&self) -> Class {
        Class::new(&self.symmetry, self.word(), self.period).with_image(self.has_image)
    }

    /// Whether the current class has the [largest possible size](WordSymmetry::usual_size), as
    /// nearly all classes do.
    #[inline]
    pub(super) fn has_usual_size(&self) -> bool {
        // It does if shifting, scaling and (where allowed) reversing its word never give the same
        // word in two ways.
        self.period == self.symmetry.n
            && self.has_image == self.symmetry.restriction.is_mirrored()
            && !self.marks.is_empty()
    }

    /// Moves to the first class whose representative is at least `word`, or in a descending search
    /// at most `word`. Returns false if there is no such class.
    pub(super) fn seek(&mut self, word: &[u16], control: &Control) -> Result<bool> {
        while self.pop_mark().is_some() {}
        self.changed = 0;
        let first_mark = word.iter().find(|&&digit| digit != self.blank);
        if !self.descending
            && first_mark.is_none_or(|&digit| digit < self.blank)
            && self.move_to_blank_word()
        {
            return Ok(true);
        }

        let next = loop {
            let start = self.next_position();
            let gaps = self.allowed_gaps();
            let gap = word[start..].iter().position(|&digit| digit != self.blank);
            let mark = gap.map(|gap| (gap, word[start + gap]));
            // Place the word's own marks for as long as they are allowed. The word's next mark may
            // lie below every candidate for this mark, above them all, or among them.
            let is_above = |(gap, value): (usize, u16)| value > self.blank && gap < *gaps.start();
            let Some((gap, value)) =
                mark.filter(|&(gap, value)| value > self.blank && gaps.contains(&gap))
            else {
                break self
                    .first_candidate()
                    .filter(|_| mark.is_some_and(is_above) == self.descending);
            };
            let mark = self.first_candidate().map(|first| MarkedBead { gap, value, ..first });
            if start + gap + 1 == self.symmetry.n || !mark.is_some_and(|mark| self.place(mark)) {
                break mark;
            }
        };

        let may_be_blank = first_mark.is_none_or(|&digit| digit > self.blank);
        Ok(self.search(next, control)?
            || self.descending && may_be_blank && self.move_to_blank_word())
    }

    /// Moves to the next class. Returns false if there is none.
    #[inline]
    pub(super) fn advance(&mut self, control: &Control) -> Result<bool> {
        if self.try_shortcut() {
            return Ok(true);
        }
        let next = match self.pop_mark() {
            Some(mark) => self.next_candidate(mark),
            None if self.descending => return Ok(false),
            None => self.first_candidate(),
        };
        self.changed = self.marks.len();
        Ok(self.search(next, control)? || self.descending && self.move_to_blank_word())
    }

    /// Makes the word of n blanks the current word, and returns whether it meets the restriction.
    /// The list of marks must be empty when this is called.
    fn move_to_blank_word(&mut self) -> bool {
        let symmetry = &*self.symmetry;
        let is_zero = self.blank == 0;
        self.period = usize::from(!is_zero);
        self.has_image = false;
        match is_zero {
            true => symmetry.restriction.admits_zero(&symmetry.problem),
            false => self.mark_count == Some(0) && (!self.aperiodic || symmetry.n == 1),
        }
    }

    /// Continues the depth-first search until it reaches a representative, and returns false if
    /// there is none left. `candidate` is the next mark to try, or `None` to backtrack first.
    #[inline]
    fn search(&mut self, mut candidate: Option<MarkedBead>, control: &Control) -> Result<bool> {
        let mut tries = 0;
        let mut next_check = TRIES_BEFORE_CHECK;
        loop {
            let Some(mark) = candidate else {
                let Some(last) = self.pop_mark() else { return Ok(false) };
                candidate = self.next_candidate(last);
                self.changed = self.changed.min(self.marks.len());
                continue;
            };
            tries += 1;
            if tries % TRIES_BEFORE_CHECK == 0 {
                control.check()?;
            }
            if !self.place(mark) {
                candidate = self.next_candidate(mark);
            } else if self.next_position() == self.symmetry.n {
                if self.finish_word() {
                    return Ok(true);
                }
                candidate = None;
            } else if tries < next_check {
                candidate = self.first_candidate();
            } else if self.leave_dead_end(control)? {
                candidate = None;
                next_check = tries + TRIES_BEFORE_CHECK;
            } else {
                candidate = self.first_candidate();
                next_check = 2 * tries;
            }
        }
    }

    /// Returns true if the search is at a dead end, where no representative starts with the marks
    /// so far. In that case it also removes the marks after the one that caused the dead end, so
    /// that backtracking changes that mark next.
    #[cold]
    fn leave_dead_end(&mut self, control: &Control) -> Result<bool> {
        let mut prefix = Prefix::new(&self.symmetry);
        let word = self.word();
        let placed = (0..self.next_position()).take_while(|&at| prefix.place(at, word[at])).count();
        let weight = self.symmetry.restriction.fixed_weight().map(|weight| weight as usize);
        let Some(length) = dead_ends::shortest(&prefix, placed, weight, control)? else {
            return Ok(false);
        };
        while self.marks.last().is_some_and(|mark| mark.at - mark.gap >= length) {
            self.pop_mark();
        }
        Ok(true)
    }

    /// The position just after the last mark, where the next gap starts.
    #[inline]
    fn next_position(&self) -> usize {
        self.marks.last().map_or(0, |mark| mark.at + 1)
    }

    /// The widths that the gap before the next mark may have.
    #[inline]
    fn allowed_gaps(&self) -> RangeInclusive<usize> {
        // No gap is wider than the first, so this gap must leave no more blanks than the later gaps
        // can hold.
        let room = self.symmetry.n - self.next_position();
        let widest =
            self.marks.last().map_or(room, |last| self.marks[last.tie.length as usize].gap);
        let Some(left) = self.mark_count.map(|mark_count| mark_count - self.marks.len()) else {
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

    /// The first choice of gap and digit to try for the next mark, or `None` if no width of gap is
    /// allowed.
    #[inline]
    fn first_candidate(&self) -> Option<MarkedBead> {
        let (narrowest, widest) = self.allowed_gaps().into_inner();
        let (gap, last_gap) =
            if self.descending { (narrowest, widest) } else { (widest, narrowest) };
        (narrowest <= widest).then(|| MarkedBead {
            gap,
            last_gap,
            value: self.end_value(self.descending),
            ..MarkedBead::default()
        })
    }

    /// The choice to try in place of `mark`: the next digit with the same gap, or else the first
    /// digit with the next width of gap. `None` if `mark` was the last choice.
    #[inline]
    fn next_candidate(&self, mark: MarkedBead) -> Option<MarkedBead> {
        let step = if self.descending { -1 } else { 1 };
        if mark.value != self.end_value(!self.descending) {
            return Some(MarkedBead { value: mark.value.wrapping_add_signed(step), ..mark });
        }
        let gap = mark.gap.wrapping_add_signed((-step).into());
        (mark.gap != mark.last_gap).then(|| MarkedBead {
            gap,
            value: self.end_value(self.descending),
            ..mark
        })
    }

    /// The greatest digit that a mark can have if `greatest` is true, and otherwise the least.
    #[inline]
    fn end_value(&self, greatest: bool) -> u16 {
        if greatest { (self.symmetry.q - 1) as u16 } else { self.blank + 1 }
    }

    /// Appends a mark. Returns false, and changes nothing, if the restriction allows no more of
    /// that digit, or if the word could then no longer be the least of its class.
    #[inline(always)]
    fn place(&mut self, mark: MarkedBead) -> bool {
        let colour = usize::from(mark.value);
        if self.stock.as_ref().is_some_and(|stock| stock[colour] == 0) {
            return false;
        }
        let tie = match self.marks.last() {
            Some(last) => self.feed(last.tie, mark.gap, mark.value),
            None => (self.symmetry.lowest[colour].0 == mark.value).then(Tie::default),
        };
        let Some(tie) = tie else { return false };
        self.marks.push(MarkedBead { at: self.next_position() + mark.gap, tie, ..mark });
        self.stock.iter_mut().for_each(|stock| stock[colour] -= 1);

        let latest = self.marks.len() - 1;
        let is_beaten = self.symmetry.restriction.is_mirrored()
            && self.compare_reflection(latest, latest).is_lt();
        if is_beaten {
            self.pop_mark();
        }
        !is_beaten
    }

    /// Removes the last mark and returns it. If the restriction limits how often each digit occurs,
    /// the mark's digit becomes available again.
    #[inline]
    fn pop_mark(&mut self) -> Option<MarkedBead> {
        let mark = self.marks.pop()?;
        self.stock.iter_mut().for_each(|stock| stock[usize::from(mark.value)] += 1);
        Some(mark)
    }

    /// Checks the next mark, which has this `gap` and `value`. Returns `None` if the mark would
    /// make some shifted and scaled copy of the word smaller than the word itself. Otherwise
    /// returns the [`Tie`] to store with the new mark, given the previous mark's `tie`.
    #[inline(always)]
    fn feed(&self, mut tie: Tie, gap: usize, value: u16) -> Option<Tie> {
        // Of all the ties, the longest expects the narrowest gap. A still narrower gap ends them
        // all.
        if gap < self.marks[tie.length as usize].gap {
            return Some(Tie::default());
        }
        let symmetry = &*self.symmetry;
        let mut longest = None;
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

    /// Returns whether a word whose marks are all placed is a representative that meets the
    /// restriction. It also sets `period` and `has_image`, the two fields that determine the size
    /// of the word's class.
    #[inline]
    fn finish_word(&mut self) -> bool {
        // Only the comparisons that need the whole word are left: with shifts that wrap round its
        // end and, where allowed, with reversals.
        let count = self.marks.len();
        let symmetry = &*self.symmetry;
        let mut tie = self.marks[count - 1].tie;
        let mut read = 0;
        while tie.length as usize > read && (tie.length as usize) < count {
            let MarkedBead { gap, value, .. } = self.marks[read];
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
            let least = (0..count).map(|from| self.compare_reflection(from, count)).min();
            self.has_image = least == Some(Ordering::Greater);
            return least != Some(Ordering::Less);
        }
        true
    }

    /// Compares the word read backwards, starting just before mark number `from`, with the word
    /// read forwards from its start. Only `length` marks are compared. `Less` means that the
    /// backward reading is smaller.
    fn compare_reflection(&self, from: usize, length: usize) -> Ordering {
        // The backward reading wraps round the word. It is scaled to make its first mark as small
        // as possible.
        let symmetry = &*self.symmetry;
        let count = self.marks.len();
        let mut multiplier = None;
        for (read, ours) in self.marks[..length].iter().enumerate() {
            let gap = self.marks[(from + count - read) % count].gap;
            if gap != ours.gap {
                return ours.gap.cmp(&gap);
            }
            // Going back past the start divides by λ. That equals multiplying by λ, since λ² = 1.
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
