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
    /// The mark's position in the word, counting from the highest degree.
    pub(super) at: usize,
    /// The longest suffix of the marks up to this one that repeats the word's first marks and gaps,
    /// up to a constant factor. It is used to detect a shift that is smaller than the word. Its
    /// length counts marks, not digits.
    tie: Tie,
    /// The search tries a range of widths for the gap before this mark, and stops after this width.
    /// It is the narrowest allowed when listing in ascending order, and the widest when descending.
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
    /// Whether to skip periodic words: those that repeat after fewer than n digits, up to an
    /// allowed constant factor.
    aperiodic: bool,
    marks: Vec<MarkedBead>,
    /// The number of digits after which the current word repeats, up to an allowed constant factor.
    /// It is 0 for the zero word.
    pub(super) period: usize,
    /// Whether the current class includes a separate mirror image, which doubles its size. That
    /// happens if reversed words count as equivalent, and shifting and scaling alone do not reach
    /// them.
    has_image: bool,
    /// The index of the first mark that the last `seek` or `advance` changed. Callers use it to
    /// avoid comparing the unchanged marks again.
    pub(super) changed: usize,
}

impl GapSearch {
    /// Makes a cursor that is not yet on any class. If the restriction requires a period, the
    /// cursor finds the words of period n, whichever period was asked for. `representatives.rs`
    /// builds the words of shorter periods from those.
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

    /// The current word's n digits, highest degree first.
    pub(super) fn word(&self) -> Vec<u16> {
        let mut word = vec![self.blank; self.symmetry.n];
        self.marks.iter().for_each(|mark| word[mark.at] = mark.value);
        word
    }

    pub(super) fn class(&self) -> Class {
        Class::new(&self.symmetry, self.word(), self.period).with_image(self.has_image)
    }

    /// Whether the current word has no symmetry of its own, so that its class has the [largest
    /// possible size](WordSymmetry::usual_size).
    #[inline]
    pub(super) fn has_usual_size(&self) -> bool {
        self.period == self.symmetry.n
            && self.has_image == self.symmetry.restriction.is_mirrored()
            && !self.marks.is_empty()
    }

    /// Moves to the first class whose representative is `word` or comes after it in the cursor's
    /// direction. Returns false if there is no such class.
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

    /// Tests whether the marks so far can be completed to a representative. If they cannot, removes
    /// marks down to the shortest prefix that cannot be completed, and returns true.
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

    /// Extends a `tie`, the longest suffix of the marks that repeats the word's first marks up to a
    /// constant factor. Returns the longest such suffix after one more mark with this `gap` and
    /// `value`. `None` if the word could then no longer be the least of its class.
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

    /// Finishes checking a word whose marks are all placed, by comparing it with its shifts that
    /// wrap round its end. Returns whether the word is a representative that meets the restriction.
    /// Also sets `period` and `has_image`.
    #[inline]
    fn finish_word(&mut self) -> bool {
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

    /// Compares a mirror image of the word with the word itself, over the first `length` marks. The
    /// mirror image is the word read backwards, starting with the gap before mark number `from`.
    /// `Less` means that the mirror image is smaller.
    fn compare_reflection(&self, from: usize, length: usize) -> Ordering {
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
