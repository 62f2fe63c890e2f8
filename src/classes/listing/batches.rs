//! Finding all the endings that complete a head to a representative, and caching them. A word is
//! split into a *head* and a short *ending*, and a *batch* is the list of valid endings for one
//! head.
//!
//! Which endings are valid depends on only two things. One is the head's longest tie, a suffix that
//! matches the start of the word (see `classes/prefix.rs`). The other is the word's first few
//! digits, as far as any tie reached. Both change rarely, so most heads reuse the batch of an
//! earlier head.

use crate::classes::prefix::Prefix;
use crate::classes::symmetry::WordSymmetry;

/// The most values that an ending may take, which sets its length: 7 digits for q = 2, and always
/// at least one digit. Longer endings give larger batches, but are reused less often.
const MOST_ENDINGS: usize = 200;
/// The number of tie lengths, beyond the word's leading zeros, for which batches are cached.
const CACHED_TIE_LENGTHS: usize = 8;
/// The largest q for which batches are cached.
const LARGEST_CACHED_Q: usize = 256;

/// The last few digits of a representative.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    /// The ending's digits, read as a number in base q.
    pub(super) value: u16,
    /// The period of the whole word.
    pub(super) period: u16,
}

/// All the endings that complete a head to a representative, ascending.
#[derive(Clone, Debug, Default)]
struct EndingBatch {
    endings: Vec<Ending>,
    /// Whether every ending makes a word of the full period n.
    has_usual_size: bool,
    /// The last position of the head whose digit this batch depends on.
    reach: usize,
    /// The time on the cache's clock when this batch was computed. The batch is stale if the digit
    /// at `reach` has been placed since.
    found: u64,
}

/// A cache of the valid endings of heads, keyed by the head's longest tie (the longest suffix that
/// matches the start of the word).
#[derive(Clone, Debug)]
pub(super) struct Batches {
    /// The number of digits in a head.
    pub(super) head: usize,
    /// The cached batches. Slot 0 is scratch space for heads whose batch is not worth caching.
    slots: Vec<EndingBatch>,
    /// The slot that holds the current head's batch.
    current: usize,
    /// For each position of the head, the time on `clock` when its digit was last placed.
    placed: Vec<u64>,
    /// A logical clock, which ticks each time a digit is placed.
    clock: u64,
}

impl Batches {
    pub(super) fn new(symmetry: &WordSymmetry) -> Self {
        let head = symmetry.n.saturating_sub(MOST_ENDINGS.ilog(symmetry.q).max(1) as usize);
        let slots = if symmetry.q <= LARGEST_CACHED_Q {
            1 + head + CACHED_TIE_LENGTHS * symmetry.q
        } else {
            1
        };
        Self {
            head,
            slots: vec![EndingBatch::default(); slots],
            current: 0,
            placed: vec![0; head],
            clock: 0,
        }
    }

    /// Records that the digit at position `at` has changed, which makes stale any batch that
    /// depends on it.
    #[inline]
    pub(super) fn note_placed(&mut self, at: usize) {
        self.clock += 1;
        self.placed[at] = self.clock;
    }

    /// The endings of the head last given to [`Batches::select`], ascending.
    #[inline]
    pub(super) fn endings(&self) -> &[Ending] {
        &self.slots[self.current].endings
    }

    /// Whether every ending of the current head makes a class of the largest size.
    #[inline]
    pub(super) fn has_usual_size(&self) -> bool {
        self.slots[self.current].has_usual_size
    }

    /// Makes the batch for the head in `prefix` the current batch, computing it unless a valid one
    /// is cached.
    #[inline]
    pub(super) fn select(&mut self, prefix: &mut Prefix) {
        let tie = prefix.ties[self.head];
        self.current = match (tie.length as usize).checked_sub(prefix.zeros + 1) {
            _ if prefix.zeros >= self.head || self.slots.len() == 1 => 0,
            None => 1 + tie.length as usize,
            Some(extra @ ..CACHED_TIE_LENGTHS) => {
                1 + self.head + extra * prefix.symmetry.q + tie.multiplier as usize
            }
            Some(_) => 0,
        };

        let batch = &mut self.slots[self.current];
        if self.current == 0 || batch.found < self.placed[batch.reach] {
            let zeros = prefix.zeros;
            let mut reach = prefix.zeros as u32;
            batch.endings.clear();
            collect_endings(prefix, self.head, 0, &mut batch.endings, &mut reach);
            batch.reach = (reach as usize).min(self.head.saturating_sub(1));
            batch.found = self.clock;
            prefix.zeros = zeros;
            let n = prefix.digits.len();
            batch.has_usual_size =
                batch.endings.iter().all(|ending| usize::from(ending.period) == n);
        }
    }
}

/// Appends to `endings` every way to complete the first `at` digits of `prefix` to a
/// representative, by depth-first search.
///
/// `value` is the part of the ending chosen so far, as a number in base q. `reach` is raised to the
/// longest tie met.
fn collect_endings(
    prefix: &mut Prefix,
    at: usize,
    value: usize,
    endings: &mut Vec<Ending>,
    reach: &mut u32,
) {
    *reach = prefix.ties[at].length.max(*reach);
    let q = prefix.symmetry.q;
    let mut next = 0;
    loop {
        let digit =
            if at > prefix.zeros { prefix.candidate(prefix.ties[at], next, 1) } else { next };
        if !(0..q as i32).contains(&digit) {
            return;
        }
        next = digit + 1;
        let value = value * q + digit as usize;
        if !prefix.place(at, digit as u16) {
            continue;
        }
        if at + 1 < prefix.digits.len() {
            collect_endings(prefix, at + 1, value, endings, reach);
        } else if let Some(period) = prefix.period_if_least(reach) {
            endings.push(Ending { value: value as u16, period: period as u16 });
        }
    }
}
