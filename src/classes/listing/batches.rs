//! Speeds up the listing of *representatives*, the least words of the necklace classes. A word is
//! split into a *head* and an *ending* of a few digits. A *batch* is the list of endings that
//! complete one head to a representative. Batches are cached, as many heads share one.
//!
//! Which endings are valid depends on only two things. One is the head's longest tie, a suffix that
//! matches the start of the word (see `classes/prefix.rs`). The other is the word's first few
//! digits, as far as any tie reached. Both change rarely, so most heads reuse the batch of an
//! earlier head.

use crate::classes::prefix::Prefix;
use crate::classes::symmetry::WordSymmetry;

/// The limit on the number of possible endings, which decides how many digits an ending has. For q
/// = 2 an ending has 7 digits, because 2⁷ ≤ 200 < 2⁸.
const MOST_ENDINGS: usize = 200;
/// A limit that keeps the cache small. If the end of a head repeats the head's leading zeros and
/// more than this many further digits, up to a constant factor, then its batch is not cached.
const CACHED_TIE_LENGTHS: usize = 8;
/// If q is larger than this, batches are not cached.
const LARGEST_CACHED_Q: usize = 256;

/// The last few digits of a representative.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    /// The ending's digits, read as a number in base q.
    pub(super) value: u16,
    /// The period of the whole word (head and ending), which determines the size of its class. It
    /// is the least number of shifts that give the word again, up to scaling if the classes allow
    /// scaling. It is 0 for the zero word.
    pub(super) period: u16,
}

/// All the endings that complete a head to a representative, ascending.
#[derive(Clone, Debug, Default)]
struct EndingBatch {
    endings: Vec<Ending>,
    /// Whether all these endings give words of the full period n, whose classes have the largest
    /// possible size.
    has_usual_size: bool,
    /// The cached batch stays valid only while the head's digits at positions `0..=reach` are
    /// unchanged.
    reach: usize,
    /// When this batch was computed, as a timestamp from [`Batches::clock`]. The batch is out of
    /// date if a digit that it depends on has a later timestamp.
    found: u64,
}

/// A cache of batches, which saves searching for the valid endings of every head afresh.
#[derive(Clone, Debug)]
pub(super) struct Batches {
    /// The number of digits in a head.
    pub(super) head: usize,
    /// The cached batches. Slot 0 is scratch space for heads whose batch is not worth caching.
    slots: Vec<EndingBatch>,
    /// The index in `slots` of the batch for the head last given to [`Batches::select`].
    current: usize,
    /// For each position of the head, a timestamp of when its digit was last set. A cached batch is
    /// out of date if it depends on a digit that was set after the batch was computed.
    placed: Vec<u64>,
    /// A counter that goes up each time a digit of the head is set. It gives the timestamps that
    /// show whether a cached batch is older than the digits that it depends on.
    clock: u64,
}

impl Batches {
    pub(super) fn new(symmetry: &WordSymmetry) -> Self {
        // An ending has at least one digit. Longer endings give larger batches, but those are
        // reused less often.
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

    /// Records that the head's digit at position `at` has changed, so that any cached batch that
    /// depends on that digit will be recomputed.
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

    /// Whether every word in the current head's batch has a class of the largest possible size. If
    /// so, the caller need not work out each class's size.
    #[inline]
    pub(super) fn has_usual_size(&self) -> bool {
        self.slots[self.current].has_usual_size
    }

    /// Finds the batch for the head in `prefix`, so that [`Batches::endings`] returns it. The batch
    /// is computed unless an up-to-date copy is cached.
    #[inline]
    pub(super) fn select(&mut self, prefix: &mut Prefix) {
        // A batch is filed under its head's longest tie: the longest proper suffix that equals the
        // head's start, up to a constant factor. For `0010001` that is `001`. Heads with the same
        // longest tie and the same first few digits have the same batch.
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

/// Appends to `endings` every ending that completes the first `at` digits of `prefix` to a
/// representative. `value` is the part of the ending chosen so far, as a number in base q.
///
/// `reach` is an output for the cache. It is raised to record how far into the word's start the
/// search had to look.
fn collect_endings(
    prefix: &mut Prefix,
    at: usize,
    value: usize,
    endings: &mut Vec<Ending>,
    reach: &mut u32,
) {
    // To test that no shift is smaller, later digits are compared with the word's first digits. The
    // length of a tie is the position that it is compared with next.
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
