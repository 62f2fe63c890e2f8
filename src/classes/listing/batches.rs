//! All the endings that complete one head, found together and remembered.
//!
//! A word is a *head* and a short *ending*. Which endings work depends only on the head's longest
//! tie and on the first few digits, as far as any rival got. Those change rarely, so most heads
//! reuse the batch of an earlier one.

use crate::classes::prefix::Prefix;
use crate::classes::symmetry::Symmetry;

/// An ending has as many digits as keep it to this many values, and at least one. Longer endings
/// give larger batches, but they are reused less often.
const ENDINGS: usize = 200;
/// Batches are remembered for ties up to this much longer than the leading zeros.
const REMEMBERED_LENGTHS: usize = 8;
const REMEMBERED_Q: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    /// Its digits, as a number in base q.
    pub(super) value: u16,
    /// The period of the whole word.
    pub(super) period: u16,
}

#[derive(Clone, Debug, Default)]
struct Batch {
    endings: Vec<Ending>,
    /// Whether every one of them makes a word of full period.
    is_regular: bool,
    /// The last position that it depends on, and when it was found.
    reach: usize,
    found: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Batches {
    /// The length of a head.
    pub(super) head: usize,
    /// The first is for heads whose batch is not worth keeping.
    slots: Vec<Batch>,
    current: usize,
    /// When each digit of the head was last placed.
    placed: Vec<u64>,
    clock: u64,
}

impl Batches {
    pub(super) fn new(symmetry: &Symmetry) -> Self {
        let head = symmetry.n.saturating_sub(ENDINGS.ilog(symmetry.q).max(1) as usize);
        let slots =
            if symmetry.q <= REMEMBERED_Q { 1 + head + REMEMBERED_LENGTHS * symmetry.q } else { 1 };
        Self {
            head,
            slots: vec![Batch::default(); slots],
            current: 0,
            placed: vec![0; head],
            clock: 0,
        }
    }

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

    /// Whether all those endings make classes of the largest size.
    #[inline]
    pub(super) fn is_regular(&self) -> bool {
        self.slots[self.current].is_regular
    }

    #[inline]
    pub(super) fn select(&mut self, prefix: &mut Prefix) {
        let tie = prefix.ties[self.head];
        self.current = match (tie.length as usize).checked_sub(prefix.zeros + 1) {
            _ if prefix.zeros >= self.head || self.slots.len() == 1 => 0,
            None => 1 + tie.length as usize,
            Some(extra @ ..REMEMBERED_LENGTHS) => {
                1 + self.head + extra * prefix.symmetry.q + tie.multiplier as usize
            }
            Some(_) => 0,
        };
        let batch = &mut self.slots[self.current];
        if self.current == 0 || batch.found < self.placed[batch.reach] {
            let (zeros, mut reach) = (prefix.zeros, prefix.zeros as u32);
            batch.endings.clear();
            collect(prefix, self.head, 0, &mut batch.endings, &mut reach);
            (batch.reach, batch.found) =
                ((reach as usize).min(self.head.saturating_sub(1)), self.clock);
            prefix.zeros = zeros;
            let n = prefix.digits.len();
            batch.is_regular = batch.endings.iter().all(|ending| usize::from(ending.period) == n);
        }
    }
}

fn collect(
    prefix: &mut Prefix,
    at: usize,
    value: usize,
    endings: &mut Vec<Ending>,
    reach: &mut u32,
) {
    *reach = prefix.ties[at].length.max(*reach);
    let (q, mut next) = (prefix.symmetry.q, 0);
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
            collect(prefix, at + 1, value, endings, reach);
        } else if let Some(period) = prefix.close(reach) {
            endings.push(Ending { value: value as u16, period: period as u16 });
        }
    }
}
